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
    const limber_bone_pose *bones; /* folded for METHOD_DLB */
    const limber_turn *turns;
    limber_packed_vertices packed;
    bool deformed;
    const float *deform;
    float dlb;
} skin_pass;

/* A place in the parallel arrays of terms. */
typedef struct term_cursor {
    const limber_term *lanes;
    const uint16_t *bone;
    const int32_t *influences;
} term_cursor;

LIMBER_INLINE term_cursor skip_terms(term_cursor term, size_t count) {
    return (term_cursor){term.lanes + count, term.bone + count,
                         term.influences + count * LIMBER_LANES};
}

/* sum + m (x, y) + weight * origin */
LIMBER_INLINE cvec carry(const limber_affine *m, cvec point, vec weight, cvec sum) {
    sum = cvec_scale_add(cvec_splat(limber_origin(*m)), weight, sum);
    sum = cvec_scale_add(cvec_splat(limber_x_axis(*m)), point.x, sum);
    return cvec_scale_add(cvec_splat(limber_y_axis(*m)), point.y, sum);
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

/* turned / ~rotor, times the total weight. */
LIMBER_INLINE cvec divide_out(cvec turned, cvec rotor, vec rotor_squared, vec total) {
    return cvec_scale(cvec_mul(turned, rotor), vec_div(total, rotor_squared));
}

/* Skins the lanes from `lane` on, of a block whose terms run up to `end`. */
LIMBER_INLINE cvec blend_terms(const skin_pass *pass, term_cursor term, const uint16_t *end,
                               int lane, vec total) {
    cvec sum = cvec_zero();
    cvec rotor = cvec_zero();
    do {
        const limber_bone_pose *bone = &pass->bones[*term.bone];
        const vec weight = vec_load(term.lanes->weight + lane);
        sum = carry(&bone->matrix, local_points(pass, term, lane, weight), weight, sum);
        rotor = cvec_scale_add(cvec_splat(bone->rotor), weight, rotor);
        term = skip_terms(term, 1);
    } while (term.bone < end);
    return pass->method == METHOD_LBS ? sum : divide_out(sum, rotor, cvec_dot(rotor, rotor), total);
}

/* The same with signs chosen per vertex, and only as much DLB as each can take. */
LIMBER_INLINE cvec ease_terms(const skin_pass *pass, term_cursor term, const uint16_t *end,
                              int lane, vec total) {
    cvec linear = cvec_zero();
    cvec turned = cvec_zero();
    cvec rotor = cvec_zero();
    bone_spread spread = no_spread();
    for (; term.bone < end; term = skip_terms(term, 1)) {
        const size_t bone = *term.bone;
        const vec weight = vec_load(term.lanes->weight + lane);
        const cvec carried = carry(&pass->bones[bone].matrix,
                                   local_points(pass, term, lane, weight), weight, cvec_zero());
        const cvec turn = widen_spread(&spread, &pass->turns[bone], weight);
        linear = cvec_add(linear, carried);
        turned = cvec_add(turned, cvec_conjugate_mul(turn, carried));
        rotor = cvec_scale_add(turn, weight, rotor);
    }
    const vec amount = vec_mul(trust(&spread), vec_splat(pass->dlb));
    /* Rotors cancel only where the amount is 0. */
    const vec rotor_squared =
        vec_select(vec_less(vec_splat(0), amount), cvec_dot(rotor, rotor), vec_splat(1));
    const cvec change =
        cvec_scale_add(linear, vec_splat(-1), divide_out(turned, rotor, rotor_squared, total));
    return cvec_scale_add(change, amount, linear);
}

LIMBER_INLINE void skin_blocks(skin_pass pass, const limber_affine *placement, char *positions,
                               size_t stride) {
    const cvec x_axis = cvec_splat(limber_x_axis(*placement));
    const cvec y_axis = cvec_splat(limber_y_axis(*placement));
    const cvec origin = cvec_splat(limber_origin(*placement));
    const limber_vertex_block *last = pass.packed.blocks + pass.packed.block_count;
    term_cursor term = {pass.packed.terms, pass.packed.term_bones, pass.packed.term_influences};
    for (const limber_vertex_block *block = pass.packed.blocks; block < last; block++) {
        const term_cursor next = skip_terms(term, (size_t)block->term_count);
        const uint16_t *end = next.bone;
        for (int lane = 0; lane < LIMBER_LANES; lane += VEC_WIDTH) {

            const vec total = vec_load(block->totals + lane);
            const cvec skinned = pass.method == METHOD_EASED
                                     ? ease_terms(&pass, term, end, lane, total)
                                     : blend_terms(&pass, term, end, lane, total);
            const cvec placed =
                cvec_scale_add(y_axis, skinned.y, cvec_scale_add(x_axis, skinned.x, origin));
            vec_store_points(positions, block->vertices + lane, stride, placed.x, placed.y);
        }
        term = next;
    }
}

/* The branches look alike, but each is compiled knowing its condition. */
LIMBER_INLINE void skin_by(skin_method method, const limber_skin_job *job,
                           const limber_packed_vertices *vertices, const float *deform, float dlb,
                           char *positions) {
    skin_pass pass = {method,     method == METHOD_DLB ? job->folded : job->world,
                      job->turns, *vertices,
                      false,      deform,
                      dlb};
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
