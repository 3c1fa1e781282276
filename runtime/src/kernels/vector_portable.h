/* The vector layer in plain C, one lane wide. It is also the layer's reference: every other
 * vector_*.h has the same names with the same meanings. */
#ifndef LIMBER_KERNELS_VECTOR_PORTABLE_H
#define LIMBER_KERNELS_VECTOR_PORTABLE_H

#include "kernels/kernels.h"

#include <string.h>

#define VEC_KERNEL LIMBER_KERNEL_PORTABLE
#define VEC_WIDTH 1
typedef float vec;
typedef bool vec_mask;

// clang-format off
LIMBER_INLINE vec vec_splat(float x) { return x; }
LIMBER_INLINE vec vec_load(const float *from) { return *from; }
LIMBER_INLINE void vec_store(float *to, vec v) { *to = v; }
LIMBER_INLINE vec vec_add(vec a, vec b) { return a + b; }
LIMBER_INLINE vec vec_sub(vec a, vec b) { return a - b; }
LIMBER_INLINE vec vec_mul(vec a, vec b) { return a * b; }
LIMBER_INLINE vec vec_div(vec a, vec b) { return a / b; }
LIMBER_INLINE vec vec_mul_add(vec a, vec b, vec sum) { return sum + a * b; }
LIMBER_INLINE vec vec_mul_sub(vec a, vec b, vec sum) { return sum - a * b; }
LIMBER_INLINE vec vec_min(vec a, vec b) { return a < b ? a : b; } /* neither may be NaN */
LIMBER_INLINE vec vec_max(vec a, vec b) { return a > b ? a : b; }
LIMBER_INLINE vec vec_abs(vec a) { return fabsf(a); }
LIMBER_INLINE vec vec_sqrt(vec a) { return sqrtf(a); }
LIMBER_INLINE vec_mask vec_less(vec a, vec b) { return a < b; }
LIMBER_INLINE vec_mask vec_equal(vec a, vec b) { return a == b; }
LIMBER_INLINE vec_mask vec_both(vec_mask a, vec_mask b) { return a && b; }
LIMBER_INLINE bool vec_all(vec_mask mask) { return mask; }
LIMBER_INLINE vec vec_select(vec_mask mask, vec a, vec b) { return mask ? a : b; }
LIMBER_INLINE vec vec_keep(vec_mask mask, vec a) { return mask ? a : 0; }
// clang-format on

/* Lane n of the four `columns` is the four floats at base + index[n] * stride bytes. */
LIMBER_INLINE void vec_load_rows(const void *base, const int32_t *index, size_t stride,
                                 vec columns[4]) {
    memcpy(columns, (const char *)base + (size_t)index[0] * stride, 4 * sizeof(float));
}

LIMBER_INLINE void vec_store_rows(void *base, const int32_t *index, size_t stride,
                                  const vec columns[4]) {
    memcpy((char *)base + (size_t)index[0] * stride, columns, 4 * sizeof(float));
}

/* The same for rows of two floats. */
LIMBER_INLINE void vec_store_points(char *base, const int32_t *index, size_t stride, vec x, vec y) {
    const float point[2] = {x, y};
    memcpy(base + (size_t)index[0] * stride, point, sizeof point);
}

#endif
