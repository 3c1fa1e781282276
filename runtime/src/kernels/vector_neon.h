/* The vector layer (see vector_portable.h) on AArch64 NEON. */
#ifndef LIMBER_KERNELS_VECTOR_NEON_H
#define LIMBER_KERNELS_VECTOR_NEON_H

#include "kernels/kernels.h"

#include <arm_neon.h>

#define VEC_KERNEL LIMBER_KERNEL_NEON
#define VEC_WIDTH 4
typedef float32x4_t vec;
typedef uint32x4_t vec_mask;

// clang-format off
LIMBER_INLINE vec vec_splat(float x) { return vdupq_n_f32(x); }
LIMBER_INLINE vec vec_load(const float *from) { return vld1q_f32(from); }
LIMBER_INLINE void vec_store(float *to, vec v) { vst1q_f32(to, v); }
LIMBER_INLINE vec vec_add(vec a, vec b) { return vaddq_f32(a, b); }
LIMBER_INLINE vec vec_sub(vec a, vec b) { return vsubq_f32(a, b); }
LIMBER_INLINE vec vec_mul(vec a, vec b) { return vmulq_f32(a, b); }
LIMBER_INLINE vec vec_div(vec a, vec b) { return vdivq_f32(a, b); }
LIMBER_INLINE vec vec_mul_add(vec a, vec b, vec sum) { return vfmaq_f32(sum, a, b); }
LIMBER_INLINE vec vec_mul_sub(vec a, vec b, vec sum) { return vfmsq_f32(sum, a, b); }
LIMBER_INLINE vec vec_min(vec a, vec b) { return vminq_f32(a, b); }
LIMBER_INLINE vec vec_max(vec a, vec b) { return vmaxq_f32(a, b); }
LIMBER_INLINE vec vec_abs(vec a) { return vabsq_f32(a); }
LIMBER_INLINE vec vec_sqrt(vec a) { return vsqrtq_f32(a); }
LIMBER_INLINE vec_mask vec_less(vec a, vec b) { return vcltq_f32(a, b); }
LIMBER_INLINE vec_mask vec_equal(vec a, vec b) { return vceqq_f32(a, b); }
LIMBER_INLINE vec_mask vec_both(vec_mask a, vec_mask b) { return vandq_u32(a, b); }
LIMBER_INLINE bool vec_all(vec_mask mask) { return vminvq_u32(mask) != 0; }
LIMBER_INLINE vec vec_select(vec_mask mask, vec a, vec b) { return vbslq_f32(mask, a, b); }
LIMBER_INLINE vec vec_keep(vec_mask mask, vec a) { return vbslq_f32(mask, a, vec_splat(0)); }
// clang-format on

LIMBER_INLINE void transpose(const vec in[4], vec out[4]) {
    const float32x4x2_t even = vzipq_f32(in[0], in[2]);
    const float32x4x2_t odd = vzipq_f32(in[1], in[3]);
    out[0] = vzip1q_f32(even.val[0], odd.val[0]);
    out[1] = vzip2q_f32(even.val[0], odd.val[0]);
    out[2] = vzip1q_f32(even.val[1], odd.val[1]);
    out[3] = vzip2q_f32(even.val[1], odd.val[1]);
}

LIMBER_INLINE void vec_store_points(char *base, const int32_t *index, size_t stride, vec x, vec y) {
    const float32x4x2_t points = vzipq_f32(x, y);
    for (size_t n = 0; n < 2; n++) {
        vst1_f32((void *)(base + (size_t)index[2 * n] * stride), vget_low_f32(points.val[n]));
        vst1_f32((void *)(base + (size_t)index[2 * n + 1] * stride), vget_high_f32(points.val[n]));
    }
}

#include "kernels/four_rows.h"

#endif
