/* The vector layer (see vector_portable.h) on AVX2 with FMA. */
#ifndef LIMBER_KERNELS_VECTOR_AVX2_H
#define LIMBER_KERNELS_VECTOR_AVX2_H

#include "kernels/kernels.h"
#include "kernels/x86_points.h"

#include <immintrin.h>

#define VEC_KERNEL LIMBER_KERNEL_AVX2
#define VEC_WIDTH 8
typedef __m256 vec;
typedef __m256 vec_mask;

// clang-format off
LIMBER_INLINE vec vec_splat(float x) { return _mm256_set1_ps(x); }
LIMBER_INLINE void vec_store(float *to, vec v) { _mm256_storeu_ps(to, v); }
LIMBER_INLINE vec vec_add(vec a, vec b) { return _mm256_add_ps(a, b); }
LIMBER_INLINE vec vec_sub(vec a, vec b) { return _mm256_sub_ps(a, b); }
LIMBER_INLINE vec vec_mul(vec a, vec b) { return _mm256_mul_ps(a, b); }
LIMBER_INLINE vec vec_div(vec a, vec b) { return _mm256_div_ps(a, b); }
LIMBER_INLINE vec vec_mul_add(vec a, vec b, vec sum) { return _mm256_fmadd_ps(a, b, sum); }
LIMBER_INLINE vec vec_mul_sub(vec a, vec b, vec sum) { return _mm256_fnmadd_ps(a, b, sum); }
LIMBER_INLINE vec vec_min(vec a, vec b) { return _mm256_min_ps(a, b); }
LIMBER_INLINE vec vec_max(vec a, vec b) { return _mm256_max_ps(a, b); }
LIMBER_INLINE vec vec_abs(vec a) { return _mm256_andnot_ps(vec_splat(-0.0f), a); }
LIMBER_INLINE vec vec_sqrt(vec a) { return _mm256_sqrt_ps(a); }
LIMBER_INLINE vec_mask vec_less(vec a, vec b) { return _mm256_cmp_ps(a, b, _CMP_LT_OQ); }
LIMBER_INLINE vec_mask vec_equal(vec a, vec b) { return _mm256_cmp_ps(a, b, _CMP_EQ_OQ); }
LIMBER_INLINE vec_mask vec_both(vec_mask a, vec_mask b) { return _mm256_and_ps(a, b); }
LIMBER_INLINE bool vec_all(vec_mask mask) { return _mm256_movemask_ps(mask) == 0xff; }
LIMBER_INLINE vec vec_select(vec_mask mask, vec a, vec b) { return _mm256_blendv_ps(b, a, mask); }
LIMBER_INLINE vec vec_keep(vec_mask mask, vec a) { return _mm256_and_ps(mask, a); }
// clang-format on

/* Loads are what bounds skinning. GCC folds an ordinary one into every instruction that uses its
 * value, and so repeats it; this one it cannot fold. */
LIMBER_INLINE vec vec_load(const float *from) {
    return _mm256_castsi256_ps(_mm256_lddqu_si256((const void *)from));
}

LIMBER_INLINE __m128 load_row(const void *base, int32_t index, size_t stride) {
    return _mm_loadu_ps((const void *)((const char *)base + (size_t)index * stride));
}

LIMBER_INLINE void store_row(void *base, int32_t index, size_t stride, __m128 row) {
    _mm_storeu_ps((void *)((char *)base + (size_t)index * stride), row);
}

/* Transposes the low and the high halves as two 4x4 matrices. */
LIMBER_INLINE void transpose_halves(const vec in[4], vec out[4]) {
    const vec low01 = _mm256_unpacklo_ps(in[0], in[1]);
    const vec low23 = _mm256_unpacklo_ps(in[2], in[3]);
    const vec high01 = _mm256_unpackhi_ps(in[0], in[1]);
    const vec high23 = _mm256_unpackhi_ps(in[2], in[3]);
    out[0] = _mm256_shuffle_ps(low01, low23, _MM_SHUFFLE(1, 0, 1, 0));
    out[1] = _mm256_shuffle_ps(low01, low23, _MM_SHUFFLE(3, 2, 3, 2));
    out[2] = _mm256_shuffle_ps(high01, high23, _MM_SHUFFLE(1, 0, 1, 0));
    out[3] = _mm256_shuffle_ps(high01, high23, _MM_SHUFFLE(3, 2, 3, 2));
}

LIMBER_INLINE void vec_load_rows(const void *base, const int32_t *index, size_t stride,
                                 vec columns[4]) {
    vec rows[4];
    for (int n = 0; n < 4; n++) {
        const vec low = _mm256_castps128_ps256(load_row(base, index[n], stride));
        rows[n] = _mm256_insertf128_ps(low, load_row(base, index[n + 4], stride), 1);
    }
    transpose_halves(rows, columns);
}

LIMBER_INLINE void vec_store_rows(void *base, const int32_t *index, size_t stride,
                                  const vec columns[4]) {
    vec rows[4];
    transpose_halves(columns, rows);
    for (int n = 0; n < 4; n++) {
        store_row(base, index[n], stride, _mm256_castps256_ps128(rows[n]));
        store_row(base, index[n + 4], stride, _mm256_extractf128_ps(rows[n], 1));
    }
}

LIMBER_INLINE void vec_store_points(char *base, const int32_t *index, size_t stride, vec x, vec y) {
    const vec low = _mm256_unpacklo_ps(x, y);
    const vec high = _mm256_unpackhi_ps(x, y);
    store_two_points(base, index, stride, _mm256_castps256_ps128(low));
    store_two_points(base, index + 2, stride, _mm256_castps256_ps128(high));
    store_two_points(base, index + 4, stride, _mm256_extractf128_ps(low, 1));
    store_two_points(base, index + 6, stride, _mm256_extractf128_ps(high, 1));
}

#endif
