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
 * lanes rather than gathered, and the only shuffle is in the final store. */
#ifndef LIMBER_KERNELS_SKIN_KERNELS_H
#define LIMBER_KERNELS_SKIN_KERNELS_H

#include "kernels/vector_math.h"

#include <string.h>

typedef enum skin_method { METHOD_LBS, METHOD_DLB, METHOD_EASED } skin_method;

typedef struct blend_sums {
    cvec linear; /* sum w x */
    cvec turned; /* sum w ~r x */
    cvec rotor;  /* sum w r */
    vec weight;
} blend_sums;

/* How far apart the bones of each lane are. */
typedef struct bone_spread {
    cvec first;           /* the rotor that the others are measured from; zero until it is met */
    cvec lowest, highest; /* the two that are turned farthest from it, relative to it */
    vec least_area, greatest_area, greatest_size;
} bone_spread;

/* m (x, y) + weight * origin */
LIMBER_INLINE cvec carry(const limber_affine *m, cvec point, vec weight) {
    const cvec origin = cvec_scale(cvec_splat(limber_origin(*m)), weight);
    const cvec along = cvec_scale_add(cvec_splat(limber_x_axis(*m)), point.x, origin);
    return cvec_scale_add(cvec_splat(limber_y_axis(*m)), point.y, along);
}

LIMBER_INLINE cvec gather_offsets(const float *deform, const int32_t *influences) {
    float x[VEC_WIDTH];
    float y[VEC_WIDTH];
    for (int lane = 0; lane < VEC_WIDTH; lane++) {
        x[lane] = deform[2 * (size_t)influences[lane]];
        y[lane] = deform[2 * (size_t)influences[lane] + 1];
    }
    return (cvec){vec_load(x), vec_load(y)};
}

/* Takes in one more bone, and returns its rotor with the sign that is nearest to the first. */
LIMBER_INLINE cvec widen_spread(bone_spread *spread, const limber_turn *turn, vec weight) {
    const vec zero = vec_splat(0);
    const vec_mask present = vec_less(zero, vec_abs(weight));
    const vec_mask is_first =
        vec_both(present, vec_equal(cvec_dot(spread->first, spread->first), zero));
    const cvec rotor = cvec_splat(turn->rotor);
    spread->first = cvec_select(is_first, rotor, spread->first);

    cvec relative = cvec_conjugate_mul(spread->first, rotor);
    const vec sign = vec_sign(relative.x);
    relative = cvec_scale(relative, vec_keep(present, sign));
    spread->lowest = cvec_select(vec_less(relative.y, spread->lowest.y), relative, spread->lowest);
    spread->highest =
        cvec_select(vec_less(spread->highest.y, relative.y), relative, spread->highest);

    const vec area = vec_splat(turn->area);
    spread->least_area = vec_select(present, vec_min(spread->least_area, area), spread->least_area);
    spread->greatest_area =
        vec_select(present, vec_max(spread->greatest_area, area), spread->greatest_area);
    spread->greatest_size =
        vec_max(spread->greatest_size, vec_keep(present, vec_splat(turn->size)));
    return cvec_scale(rotor, sign);
}

/* 0 at or below 0, 1 at or above `full`, and smooth. */
LIMBER_INLINE vec ease(vec amount, vec full) {
    const vec t = vec_div(vec_min(vec_max(amount, vec_splat(0)), full), full);
    return vec_mul(vec_mul(t, t), vec_horner(t, vec_splat(-2), 3));
}

/* How much of DLB is meaningful, from 0 to 1. It is 0 wherever a sign would have to jump. */
LIMBER_INLINE vec trust(const bone_spread *spread) {
    const vec arc = cvec_dot(spread->lowest, spread->highest);
    const vec common_area =
        vec_max(spread->least_area, vec_sub(vec_splat(0), spread->greatest_area));
    return vec_mul(ease(arc, vec_splat(LIMBER_EASE_ARC)),
                   ease(common_area, vec_mul(spread->greatest_size, vec_splat(LIMBER_EASE_AREA))));
}

/* turned / ~rotor, times the total weight. */
LIMBER_INLINE cvec divide_out(const blend_sums *sums, vec rotor_squared) {
    return cvec_scale(cvec_mul(sums->turned, sums->rotor), vec_div(sums->weight, rotor_squared));
}

LIMBER_INLINE cvec ease_to_dlb(const blend_sums *sums, vec amount) {
    /* Rotors cancel only where the amount is 0. */
    const vec rotor_squared = vec_select(vec_less(vec_splat(0), amount),
                                         cvec_dot(sums->rotor, sums->rotor), vec_splat(1));
    const cvec change =
        cvec_scale_add(sums->linear, vec_splat(-1), divide_out(sums, rotor_squared));
    return cvec_scale_add(change, amount, sums->linear);
}

/* Skins the lanes from `lane` on, of the block whose terms are first <= term < end. `method` is a
 * constant, so each caller keeps only the sums that it reads. */
LIMBER_INLINE cvec blend_terms(const limber_skin_job *job, const limber_packed_vertices *packed,
                               size_t first, size_t end, int lane, skin_method method) {
    const vec zero = vec_splat(0);
    const cvec origin = {zero, zero};
    const cvec unturned = {vec_splat(1), zero};
    blend_sums sums = {origin, origin, origin, zero};
    bone_spread spread = {origin,           unturned,          unturned,
                          vec_splat(1e37f), vec_splat(-1e37f), vec_splat(LIMBER_LEAST_SIZE)};
    size_t term = first;
    do {
        const limber_term *lanes = &packed->terms[term];
        const size_t bone = packed->term_bones[term];
        const vec weight = vec_load(lanes->weight + lane);
        cvec local = {vec_load(lanes->x + lane), vec_load(lanes->y + lane)};
        if (job->deform) {
            const int32_t *influences = packed->term_influences + term * LIMBER_LANES + lane;
            local = cvec_scale_add(gather_offsets(job->deform, influences), weight, local);
        }
        const cvec carried = carry(&job->world[bone].matrix, local, weight);
        sums.linear = cvec_add(sums.linear, carried);
        if (method != METHOD_LBS) {
            const cvec rotor = method == METHOD_DLB
                                   ? cvec_splat(job->turns[bone].rotor)
                                   : widen_spread(&spread, &job->turns[bone], weight);
            sums.turned = cvec_add(sums.turned, cvec_conjugate_mul(rotor, carried));
            sums.rotor = cvec_scale_add(rotor, weight, sums.rotor);
            sums.weight = vec_add(sums.weight, weight);
        }
    } while (++term < end);

    if (method == METHOD_LBS) {
        return sums.linear;
    }
    if (method == METHOD_DLB) {
        return divide_out(&sums, cvec_dot(sums.rotor, sums.rotor));
    }
    return ease_to_dlb(&sums, vec_mul(trust(&spread), vec_splat(job->dlb)));
}

LIMBER_INLINE void skin_blocks(const limber_skin_job *shared_job, skin_method method) {
    /* Copies, or the compiler must reload them after every store to the caller's buffer. */
    const limber_skin_job job = *shared_job;
    const limber_packed_vertices packed = *job.vertices;
    const limber_output output = *job.output;
    size_t term = 0;
    for (int32_t i = 0; i < packed.block_count; i++) {
        const limber_vertex_block *block = &packed.blocks[i];
        const size_t end = term + (size_t)block->term_count;
        for (int lane = 0; lane < LIMBER_LANES; lane += VEC_WIDTH) {
            const cvec skinned = blend_terms(&job, &packed, term, end, lane, method);
            const cvec placed = carry(&output.placement, skinned, vec_splat(1));
            vec_store_points(output.positions, block->vertices + lane, output.stride, placed.x,
                             placed.y);
        }
        term = end;
    }
}

static void skin_lbs(const limber_skin_job *job) {
    skin_blocks(job, METHOD_LBS);
}

static void skin_dlb(const limber_skin_job *job) {
    skin_blocks(job, METHOD_DLB);
}

static void skin_eased(const limber_skin_job *job) {
    skin_blocks(job, METHOD_EASED);
}

static void skin_rigid(const limber_vec2 *positions, const float *deform, int32_t count,
                       const limber_affine *bone, const limber_output *output) {
    const limber_affine placed = limber_affine_mul(output->placement, *bone);
    const size_t stride = output->stride;
    char *out = output->positions;
    for (size_t i = 0; i < (size_t)count; i++, out += stride) {
        limber_vec2 point = positions[i];
        if (deform) {
            point = limber_vec2_make(point.x + deform[2 * i], point.y + deform[2 * i + 1]);
        }
        point = limber_affine_apply(placed, point);
        memcpy(out, &point, sizeof point);
    }
}

#endif
