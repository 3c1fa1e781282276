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

LIMBER_INLINE float greatest_lane(vec v) {
    float lanes[VEC_WIDTH];
    vec_store(lanes, v);
    for (int half = VEC_WIDTH / 2; half > 0; half /= 2) {
        for (int lane = 0; lane < half; lane++) {
            lanes[lane] = limber_max(lanes[lane], lanes[lane + half]);
        }
    }
    return lanes[0];
}

LIMBER_INLINE float least_lane(vec v) {
    return -greatest_lane(vec_sub(vec_splat(0), v));
}

typedef struct turn_lanes {
    cvec rotor;
    vec area, size;
} turn_lanes;

LIMBER_INLINE turn_lanes measure_turn(const vec axes[4], cvec rotor, const limber_rest_block *rest,
                                      int lane) {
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
    return (turn_lanes){
        {vec_add(vec_abs(since_rest.x), idle), vec_mul(since_rest.y, vec_sign(since_rest.x))},
        area,
        vec_mul_add(norm, vec_load(rest->inverse_size + lane), idle)};
}

LIMBER_INLINE void store_turn(float *rows, const vec axes[4], cvec origin, turn_lanes turn) {
    const cvec x_axis = cvec_conjugate_mul(turn.rotor, (cvec){axes[0], axes[2]});
    const cvec y_axis = cvec_conjugate_mul(turn.rotor, (cvec){axes[1], axes[3]});
    origin = cvec_conjugate_mul(turn.rotor, origin);
    const vec fields[] = {x_axis.x, y_axis.x,     x_axis.y,     y_axis.y,  origin.x,
                          origin.y, turn.rotor.x, turn.rotor.y, turn.area, turn.size};
    for (size_t row = 0; row < LIMBER_TURN_BLOCK / LIMBER_LANES; row++) {
        vec_store(rows + row * LIMBER_LANES, fields[row]);
    }
}

static void find_turns(const limber_skin_job *job, const int32_t *bones,
                       const limber_rest_block *rest, int32_t block_count,
                       limber_turn_range *range) {
    const limber_bone_pose *world = job->world;
    float *turns = job->turns;
    vec least_sine = vec_splat(INFINITY);
    vec least_area = vec_splat(INFINITY);
    vec greatest_sine = vec_splat(-INFINITY);
    vec greatest_area = vec_splat(-INFINITY);
    vec greatest_size = vec_splat(-INFINITY);
    for (const limber_rest_block *end = rest + block_count; rest < end; rest++) {
        for (int lane = 0; lane < LIMBER_LANES; lane += VEC_WIDTH) {
            vec axes[4];
            vec motion[4];
            vec_load_rows(world, bones + lane, sizeof *world, axes);
            vec_load_rows((const char *)world + SECOND_ROW, bones + lane, sizeof *world, motion);
            const turn_lanes turn = measure_turn(axes, (cvec){motion[2], motion[3]}, rest, lane);
            store_turn(turns + lane, axes, (cvec){motion[0], motion[1]}, turn);
            least_sine = vec_min(least_sine, turn.rotor.y);
            least_area = vec_min(least_area, turn.area);
            greatest_sine = vec_max(greatest_sine, turn.rotor.y);
            greatest_area = vec_max(greatest_area, turn.area);
            greatest_size = vec_max(greatest_size, turn.size);
        }
        bones += LIMBER_LANES;
        turns += LIMBER_TURN_BLOCK;
    }
    *range = (limber_turn_range){least_lane(least_sine), greatest_lane(greatest_sine),
                                 least_lane(least_area), greatest_lane(greatest_area),
                                 greatest_lane(greatest_size)};
}

#endif
