/* The work on bones that does not depend on their order in the hierarchy. */
#ifndef LIMBER_KERNELS_BONE_KERNELS_H
#define LIMBER_KERNELS_BONE_KERNELS_H

#include "kernels/vector_math.h"

LIMBER_INLINE cvec direction_of(vec angle) {
    const cvec rotor = cvec_rotor(angle);
    return cvec_mul(rotor, rotor);
}

/* limber_local_pose (pose/hierarchy.h) in each lane. */
static void make_locals(const float *rows, int32_t stride, limber_bone_pose *locals) {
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

#endif
