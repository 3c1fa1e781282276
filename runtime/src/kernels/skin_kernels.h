/* Skinning. With x_i the place where bone i alone would carry a vertex, and r_i the rotor of that
 * bone's turn since the rest pose:
 *
 *     LBS:  sum w_i x_i
 *     DLB:  sum (w_i ~r_i x_i) / sum (w_i ~r_i), times sum w_i
 *
 * For rigid bones that is the paper's DLB without its square root. The last factor keeps the two
 * equal at rest when weights do not sum to exactly 1.
 *
 * What makes it fast: the vertices of a block share their bones, so a bone is broadcast to all
 * lanes rather than gathered, and the only shuffle is in the final store. With ~r_i folded into
 * the bone's matrix, DLB is LBS plus two more sums and one division. */
#ifndef LIMBER_KERNELS_SKIN_KERNELS_H
#define LIMBER_KERNELS_SKIN_KERNELS_H

#include "kernels/easing.h"

typedef enum skin_method { METHOD_LBS, METHOD_DLB, METHOD_EASED } skin_method;

/* The arguments of a kernel. Those that are constants where it is inlined choose its code. */
typedef struct skin_pass {
    skin_method method;
    const limber_bone_pose *world;
    const float *turns;
    limber_packed_vertices packed;
    bool deformed;
    const float *deform;
    float dlb;
} skin_pass;

/* A place in the parallel arrays of terms. */
typedef struct term_cursor {
    const limber_term *lanes;
    const limber_term_source *source;
    const int32_t *influences;
} term_cursor;

/* A skinned point is `direction` times `scale`. Keeping the two apart lets DLB's division run
 * beside the placement. */
typedef struct scaled_point {
    cvec direction;
    vec scale;
} scaled_point;

LIMBER_INLINE term_cursor skip_terms(term_cursor term, size_t count) {
    return (term_cursor){term.lanes + count, term.source + count,
                         term.influences + count * LIMBER_LANES};
}

/* A term's points in its bone's space, times their weights. */
LIMBER_INLINE cvec local_points(const skin_pass *pass, term_cursor term, int lane, vec weight) {
    const limber_term *lanes = term.lanes;
    const cvec points = {vec_load(lanes->x + lane), vec_load(lanes->y + lane)};
    if (!pass->deformed) {
        return points;
    }
    vec offsets[4];
    vec_load_rows(pass->deform, term.influences + lane, sizeof(limber_vec2), offsets);
    return cvec_scale_add((cvec){offsets[0], offsets[1]}, weight, points);
}

LIMBER_INLINE limber_affine folded_matrix(const float *turn) {
    return (limber_affine){turn[LIMBER_TURN_A], turn[LIMBER_TURN_B], turn[LIMBER_TURN_C],
                           turn[LIMBER_TURN_D], turn[LIMBER_TURN_X], turn[LIMBER_TURN_Y]};
}

/* The three sums of the formulas. */
typedef struct blend_sums {
    cvec points, rotor;
    vec weight;
} blend_sums;

/* One term's w x and w. For METHOD_DLB, w ~r x instead, and r. */
typedef struct term_share {
    cvec point, rotor;
    vec weight;
} term_share;

LIMBER_INLINE term_share weigh_term(const skin_pass *pass, term_cursor term, int lane) {
    const bool folds = pass->method == METHOD_DLB;
    const float *turn = folds ? pass->turns + term.source->turn : NULL;
    const limber_affine m = folds ? folded_matrix(turn) : pass->world[term.source->bone].matrix;
    const vec weight = vec_load(term.lanes->weight + lane);
    const cvec local = local_points(pass, term, lane, weight);
    cvec point = cvec_scale(cvec_splat(limber_origin(m)), weight);
    point = cvec_scale_add(cvec_splat(limber_x_axis(m)), local.x, point);
    point = cvec_scale_add(cvec_splat(limber_y_axis(m)), local.y, point);
    return (term_share){point, folds ? cvec_splat(limber_turn_rotor(turn)) : cvec_zero(), weight};
}

LIMBER_INLINE blend_sums add_share(blend_sums sums, term_share share) {
    return (blend_sums){cvec_add(sums.points, share.point),
                        cvec_scale_add(share.rotor, share.weight, sums.rotor),
                        vec_add(sums.weight, share.weight)};
}

/* points / ~rotor, times the weight. */
LIMBER_INLINE scaled_point divide_out(blend_sums sums, vec rotor_squared) {
    return (scaled_point){cvec_mul(sums.points, sums.rotor), vec_div(sums.weight, rotor_squared)};
}

/* Skins the lanes from `lane` on, of a block whose terms run up to `end`. A term's products do not
 * wait for those of the one before: only an addition does. */
LIMBER_INLINE scaled_point blend_terms(const skin_pass *pass, term_cursor term, term_cursor end,
                                       int lane) {
    const term_share first = weigh_term(pass, term, lane);
    blend_sums sums = {first.point, cvec_scale(first.rotor, first.weight), first.weight};
    for (term = skip_terms(term, 1); term.source < end.source; term = skip_terms(term, 1)) {
        sums = add_share(sums, weigh_term(pass, term, lane));
    }
    return pass->method == METHOD_LBS ? (scaled_point){sums.points, vec_splat(1)}
                                      : divide_out(sums, cvec_dot(sums.rotor, sums.rotor));
}

/* The same with signs chosen per vertex, and only as much DLB as each can take. */
LIMBER_INLINE scaled_point ease_terms(const skin_pass *pass, term_cursor term, term_cursor end,
                                      int lane) {
    cvec linear = cvec_zero();
    blend_sums sums = {cvec_zero(), cvec_zero(), vec_splat(0)};
    bone_spread spread = no_spread();
    for (; term.source < end.source; term = skip_terms(term, 1)) {
        const term_share share = weigh_term(pass, term, lane);
        const cvec turn = widen_spread(&spread, pass->turns + term.source->turn, share.weight);
        linear = cvec_add(linear, share.point);
        sums = add_share(sums,
                         (term_share){cvec_conjugate_mul(turn, share.point), turn, share.weight});
    }
    const vec amount = vec_mul(trust(&spread), vec_splat(pass->dlb));
    /* Rotors cancel only where the amount is 0. */
    const scaled_point dual =
        divide_out(sums, vec_select(vec_less(vec_splat(0), amount),
                                    cvec_dot(sums.rotor, sums.rotor), vec_splat(1)));
    const cvec change =
        cvec_scale_add(linear, vec_splat(-1), cvec_scale(dual.direction, dual.scale));
    return (scaled_point){cvec_scale_add(change, amount, linear), vec_splat(1)};
}

LIMBER_INLINE void skin_blocks(skin_pass pass, const limber_affine *placement, char *positions,
                               size_t stride) {
    const cvec x_axis = cvec_splat(limber_x_axis(*placement));
    const cvec y_axis = cvec_splat(limber_y_axis(*placement));
    const cvec origin = cvec_splat(limber_origin(*placement));
    const limber_vertex_block *last = pass.packed.blocks + pass.packed.block_count;
    term_cursor term = {pass.packed.terms, pass.packed.term_sources, pass.packed.term_influences};
    for (const limber_vertex_block *block = pass.packed.blocks; block < last; block++) {
        const term_cursor next = skip_terms(term, (size_t)block->term_count);
        for (int lane = 0; lane < LIMBER_LANES; lane += VEC_WIDTH) {
            const scaled_point point = pass.method == METHOD_EASED
                                           ? ease_terms(&pass, term, next, lane)
                                           : blend_terms(&pass, term, next, lane);
            const cvec offset =
                cvec_scale_add(y_axis, point.direction.y, cvec_scale(x_axis, point.direction.x));
            const cvec placed = cvec_scale_add(offset, point.scale, origin);
            vec_store_points(positions, block->vertices + lane, stride, placed.x, placed.y);
        }
        term = next;
    }
}

/* The branches look alike, but each is compiled knowing its condition. */
LIMBER_INLINE void skin_by(skin_method method, const limber_skin_job *job,
                           const limber_packed_vertices *vertices, const float *deform, float dlb,
                           char *positions) {
    skin_pass pass = {method, job->world, job->turns, *vertices, false, deform, dlb};
    if (deform) {
        pass.deformed = true;
        skin_blocks(pass, &job->placement, positions, job->stride);
    } else if (method != METHOD_EASED && job->stride == sizeof(limber_vec2)) {
        skin_blocks(pass, &job->placement, positions, sizeof(limber_vec2));
    } else {
        skin_blocks(pass, &job->placement, positions, job->stride);
    }
}

static void skin_lbs(const limber_skin_job *job, const limber_packed_vertices *vertices,
                     const float *deform, float dlb, char *positions) {
    skin_by(METHOD_LBS, job, vertices, deform, dlb, positions);
}

static void skin_dlb(const limber_skin_job *job, const limber_packed_vertices *vertices,
                     const float *deform, float dlb, char *positions) {
    skin_by(METHOD_DLB, job, vertices, deform, dlb, positions);
}

static void skin_eased(const limber_skin_job *job, const limber_packed_vertices *vertices,
                       const float *deform, float dlb, char *positions) {
    skin_by(METHOD_EASED, job, vertices, deform, dlb, positions);
}

#endif
