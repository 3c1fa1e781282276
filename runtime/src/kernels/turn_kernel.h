/* How each bone has turned since the rest pose: all that DLB needs beyond what LBS does. */
#ifndef LIMBER_KERNELS_TURN_KERNEL_H
#define LIMBER_KERNELS_TURN_KERNEL_H

#include "kernels/vector_math.h"

/* The rotor of a matrix's polar rotation. A mirroring matrix is taken as a mirror in the x axis
 * followed by that rotation. */
LIMBER_INLINE cvec polar_rotor(const vec axes[4], vec determinant) {
    const vec hand = vec_sign(determinant);
    const cvec turn = {vec_mul_add(hand, axes[3], axes[0]), vec_mul_sub(hand, axes[1], axes[2])};
    const vec longer = vec_add(vec_sqrt(cvec_dot(turn, turn)), vec_abs(turn.x));
    /* Both point along a square root of `turn`; each is the accurate one on its half plane. */
    const cvec root =
        cvec_select(vec_less(turn.x, vec_splat(0)), (cvec){turn.y, longer}, (cvec){longer, turn.y});
    const vec length = vec_sqrt(vec_max(cvec_dot(root, root), vec_splat(1e-30f)));
    return cvec_scale(root, vec_div(vec_splat(1), length));
}

/* The four fields of a limber_turn. */
LIMBER_INLINE void measure_turn(const vec axes[4], cvec rotor, const limber_rest_block *rest,
                                int lane, vec turn[4]) {
    const cvec top = {axes[0], axes[1]};
    const cvec bottom = {axes[2], axes[3]};
    const vec determinant = cvec_conjugate_mul(top, bottom).y;
    const vec norm = vec_add(cvec_dot(top, top), cvec_dot(bottom, bottom));
    const vec idle = vec_load(rest->idle + lane);
    if (!vec_all(vec_less(vec_splat(0), cvec_dot(rotor, rotor)))) {
        rotor = polar_rotor(axes, determinant);
    }
    /* A bone that has mirrored since the rest pose had the mirror image of its rotor. */
    const vec area = vec_mul_add(determinant, vec_load(rest->inverse_area + lane), idle);
    const cvec rest_rotor = {vec_load(rest->rotor_x + lane),
                             vec_mul(vec_load(rest->rotor_y + lane), vec_sign(area))};
    const cvec since_rest = cvec_conjugate_mul(rest_rotor, rotor);
    turn[0] = vec_add(vec_abs(since_rest.x), idle);
    turn[1] = vec_mul(since_rest.y, vec_sign(since_rest.x));
    turn[2] = area;
    turn[3] = vec_mul_add(norm, vec_load(rest->inverse_size + lane), idle);
}

LIMBER_INLINE void store_folded(limber_bone_pose *folded, const int32_t *bones, const vec axes[4],
                                cvec origin, cvec turn) {
    const cvec x_axis = cvec_conjugate_mul(turn, (cvec){axes[0], axes[2]});
    const cvec y_axis = cvec_conjugate_mul(turn, (cvec){axes[1], axes[3]});
    origin = cvec_conjugate_mul(turn, origin);
    vec_store_rows(folded, bones, sizeof *folded,
                   (const vec[]){x_axis.x, y_axis.x, x_axis.y, y_axis.y});
    vec_store_rows((char *)folded + SECOND_ROW, bones, sizeof *folded,
                   (const vec[]){origin.x, origin.y, turn.x, turn.y});
}

/* Folds the lanes of four fields into one limber_turn, by their minimum or maximum. */
LIMBER_INLINE limber_turn fold_lanes(const vec fields[4], bool greatest) {
    float lanes[VEC_WIDTH][4];
    vec_store_rows(lanes, in_order, sizeof lanes[0], fields);
    for (int lane = 1; lane < VEC_WIDTH; lane++) {
        for (int i = 0; i < 4; i++) {
            lanes[0][i] = greatest ? limber_max(lanes[0][i], lanes[lane][i])
                                   : limber_min(lanes[0][i], lanes[lane][i]);
        }
    }
    return (limber_turn){{lanes[0][0], lanes[0][1]}, lanes[0][2], lanes[0][3]};
}

static void find_turns(const limber_skin_job *job, const int32_t *bones,
                       const limber_rest_block *rest, int32_t block_count,
                       limber_turn_range *range) {
    const limber_skin_job own = *job;
    vec low[4];
    vec high[4];
    for (int i = 0; i < 4; i++) {
        low[i] = vec_splat(INFINITY);
        high[i] = vec_splat(-INFINITY);
    }
    for (int32_t block = 0; block < block_count; block++, rest++, bones += LIMBER_LANES) {
        for (int lane = 0; lane < LIMBER_LANES; lane += VEC_WIDTH) {
            vec axes[4];
            vec motion[4];
            vec turn[4];
            vec_load_rows(own.world, bones + lane, sizeof *own.world, axes);
            vec_load_rows((const char *)own.world + SECOND_ROW, bones + lane, sizeof *own.world,
                          motion);
            measure_turn(axes, (cvec){motion[2], motion[3]}, rest, lane, turn);
            vec_store_rows(own.turns, bones + lane, sizeof *own.turns, turn);
            store_folded(own.folded, bones + lane, axes, (cvec){motion[0], motion[1]},
                         (cvec){turn[0], turn[1]});
            for (int i = 0; i < 4; i++) {
                low[i] = vec_min(low[i], turn[i]);
                high[i] = vec_max(high[i], turn[i]);
            }
        }
    }
    *range = (limber_turn_range){fold_lanes(low, false), fold_lanes(high, true)};
}

#endif
