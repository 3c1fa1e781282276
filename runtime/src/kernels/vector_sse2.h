/* The vector layer (see vector_portable.h) on SSE2. */
#ifndef LIMBER_KERNELS_VECTOR_SSE2_H
#define LIMBER_KERNELS_VECTOR_SSE2_H

#include "kernels/kernels.h"
#include "kernels/x86_points.h"

#define VEC_KERNEL LIMBER_KERNEL_SSE2
#define VEC_WIDTH 4
typedef __m128 vec;
typedef __m128 vec_mask;

// clang-format off
LIMBER_INLINE vec vec_splat(float x) { return _mm_set1_ps(x); }
LIMBER_INLINE vec vec_load(const float *from) { return _mm_loadu_ps(from); }
LIMBER_INLINE void vec_store(float *to, vec v) { _mm_storeu_ps(to, v); }
LIMBER_INLINE vec vec_add(vec a, vec b) { return _mm_add_ps(a, b); }
LIMBER_INLINE vec vec_sub(vec a, vec b) { return _mm_sub_ps(a, b); }
LIMBER_INLINE vec vec_mul(vec a, vec b) { return _mm_mul_ps(a, b); }
LIMBER_INLINE vec vec_div(vec a, vec b) { return _mm_div_ps(a, b); }
LIMBER_INLINE vec vec_mul_add(vec a, vec b, vec sum) { return vec_add(sum, vec_mul(a, b)); }
LIMBER_INLINE vec vec_mul_sub(vec a, vec b, vec sum) { return vec_sub(sum, vec_mul(a, b)); }
LIMBER_INLINE vec vec_min(vec a, vec b) { return _mm_min_ps(a, b); }
LIMBER_INLINE vec vec_max(vec a, vec b) { return _mm_max_ps(a, b); }
LIMBER_INLINE vec vec_abs(vec a) { return _mm_andnot_ps(vec_splat(-0.0f), a); }
LIMBER_INLINE vec vec_sqrt(vec a) { return _mm_sqrt_ps(a); }
LIMBER_INLINE vec_mask vec_less(vec a, vec b) { return _mm_cmplt_ps(a, b); }
LIMBER_INLINE vec_mask vec_equal(vec a, vec b) { return _mm_cmpeq_ps(a, b); }
LIMBER_INLINE vec_mask vec_both(vec_mask a, vec_mask b) { return _mm_and_ps(a, b); }
LIMBER_INLINE bool vec_all(vec_mask mask) { return _mm_movemask_ps(mask) == 0xf; }
LIMBER_INLINE vec vec_keep(vec_mask mask, vec a) { return _mm_and_ps(mask, a); }
// clang-format on

LIMBER_INLINE vec vec_select(vec_mask mask, vec a, vec b) {
    return _mm_or_ps(_mm_and_ps(mask, a), _mm_andnot_ps(mask, b));
}

LIMBER_INLINE void transpose(const vec in[4], vec out[4]) {
    memcpy(out, in, 4 * sizeof(vec));
    _MM_TRANSPOSE4_PS(out[0], out[1], out[2], out[3]);
}

LIMBER_INLINE void vec_store_points(char *base, const int32_t *index, size_t stride, vec x, vec y) {
    store_two_points(base, index, stride, _mm_unpacklo_ps(x, y));
    store_two_points(base, index + 2, stride, _mm_unpackhi_ps(x, y));
}

#include "kernels/four_rows.h"

#endif
