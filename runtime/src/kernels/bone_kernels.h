/* The work on bones that does not depend on their order in the hierarchy. */
#ifndef LIMBER_KERNELS_BONE_KERNELS_H
#define LIMBER_KERNELS_BONE_KERNELS_H

#include "kernels/vector_math.h"

/* A limber_bone_pose is two rows of four floats: (a, b, c, d), then (x, y, rotor). */
#define SECOND_ROW offsetof(limber_affine, x)

LIMBER_INLINE cvec direction_of(vec angle) {
    const cvec rotor = cvec_rotor(angle);
    return cvec_mul(rotor, rotor);
}

/* limber_local_pose (pose/hierarchy.h) in each lane. */
static void make_locals(const float *rows, int32_t stride, limber_bone_pose *locals) {
    static const int32_t in_order[LIMBER_LANES] = {0, 1, 2, 3, 4, 5, 6, 7};
    const vec zero = vec_splat(0);
    for (int32_t bone = 0; bone < stride; bone += VEC_WIDTH) {
        vec local[LIMBER_ROW_INHERIT];
        for (int row = 0; row < LIMBER_ROW_INHERIT; row++) {
            local[row] = vec_load(rows + (size_t)row * stride + bone);
        }
        const vec scale_x = local[LIMBER_ROW_SCALE_X];
        const vec scale_y = local[LIMBER_ROW_SCALE_Y];
        const cvec rotor = cvec_rotor(local[LIMBER_ROW_ROTATION]);
        cvec along = cvec_mul(rotor, rotor);
        cvec across = along;
        const vec_mask square = vec_both(vec_equal(local[LIMBER_ROW_SHEAR_X], zero),
                                         vec_equal(local[LIMBER_ROW_SHEAR_Y], zero));
        if (!vec_all(square)) {
            along = direction_of(vec_add(local[LIMBER_ROW_ROTATION], local[LIMBER_ROW_SHEAR_X]));
            across = direction_of(vec_add(local[LIMBER_ROW_ROTATION], local[LIMBER_ROW_SHEAR_Y]));
        }
        const vec_mask uniform =
            vec_both(square, vec_both(vec_equal(scale_x, scale_y), vec_less(zero, scale_x)));

        const vec axes[4] = {vec_mul(along.x, scale_x), vec_mul_sub(across.y, scale_y, zero),
                             vec_mul(along.y, scale_x), vec_mul(across.x, scale_y)};
        const vec motion[4] = {local[LIMBER_ROW_X], local[LIMBER_ROW_Y], vec_keep(uniform, rotor.x),
                               vec_keep(uniform, rotor.y)};
        vec_store_rows(&locals[bone], in_order, sizeof *locals, axes);
        vec_store_rows((char *)&locals[bone] + SECOND_ROW, in_order, sizeof *locals, motion);
    }
}

static void tame_poses(limber_bone_pose *poses, int32_t count) {
    float *numbers = (void *)poses;
    const size_t number_count = (size_t)count * (sizeof *poses / sizeof(float));
    const vec limit = vec_splat(LIMBER_MAX_VALUE);
    vec_mask tame = vec_equal(limit, limit);
    for (size_t i = 0; i < number_count; i += VEC_WIDTH) {
        tame = vec_both(tame, vec_less(vec_abs(vec_load(numbers + i)), limit));
    }
    if (vec_all(tame)) {
        return;
    }
    for (int32_t bone = 0; bone < count; bone++) {
        poses[bone] = (limber_bone_pose){.matrix = limber_tame_affine(poses[bone].matrix)};
    }
}

/* The rotor of a matrix's polar rotation. A mirroring matrix is taken as a mirror in the x axis
 * followed by that rotation. */
LIMBER_INLINE cvec polar_rotor(const vec axes[4], vec determinant) {
    const vec hand = vec_sign(determinant);
    const cvec turn = {vec_mul_add(hand, axes[3], axes[0]), vec_mul_sub(hand, axes[1], axes[2])};
    const vec far = vec_add(vec_sqrt(cvec_dot(turn, turn)), vec_abs(turn.x));
    /* Both point along a square root of `turn`; each is the accurate one on its half plane. */
    const cvec root =
        cvec_select(vec_less(turn.x, vec_splat(0)), (cvec){turn.y, far}, (cvec){far, turn.y});
    const vec length = vec_sqrt(vec_max(cvec_dot(root, root), vec_splat(1e-30f)));
    return cvec_scale(root, vec_div(vec_splat(1), length));
}

static void find_turns(const limber_bone_pose *world, const int32_t *bones,
                       const limber_rest_block *rest, int32_t block_count, limber_turn *turns) {
    for (int32_t block = 0; block < block_count; block++, rest++, bones += LIMBER_LANES) {
        for (int lane = 0; lane < LIMBER_LANES; lane += VEC_WIDTH) {
            vec axes[4];
            vec motion[4];
            vec_load_rows(world, bones + lane, sizeof *world, axes);
            vec_load_rows((const char *)world + SECOND_ROW, bones + lane, sizeof *world, motion);
            const cvec top = {axes[0], axes[1]};
            const cvec bottom = {axes[2], axes[3]};
            const vec determinant = cvec_conjugate_mul(top, bottom).y;
            const vec norm = vec_add(cvec_dot(top, top), cvec_dot(bottom, bottom));

            cvec rotor = {motion[2], motion[3]};
            if (!vec_all(vec_less(vec_splat(0), cvec_dot(rotor, rotor)))) {
                rotor = polar_rotor(axes, determinant);
            }

            /* A bone that has mirrored since the rest pose had the mirror image of its rotor. */
            const vec area = vec_mul(determinant, vec_load(rest->inverse_area + lane));
            const cvec rest_rotor = {vec_load(rest->rotor_x + lane),
                                     vec_mul(vec_load(rest->rotor_y + lane), vec_sign(area))};
            cvec turn = cvec_conjugate_mul(rest_rotor, rotor);
            turn = cvec_scale(turn, vec_sign(turn.x));
            const vec size = vec_mul(norm, vec_load(rest->inverse_size + lane));
            const vec fields[4] = {turn.x, turn.y, area, size};
            vec_store_rows(turns, bones + lane, sizeof *turns, fields);
        }
    }
}

#endif
