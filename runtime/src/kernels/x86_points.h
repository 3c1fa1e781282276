/* The store that the SSE2 and AVX2 vector layers share. */
#ifndef LIMBER_KERNELS_X86_POINTS_H
#define LIMBER_KERNELS_X86_POINTS_H

#include "kernels/kernels.h"

#include <emmintrin.h>
#include <string.h>

/* By memcpy, because the points may be aligned only as floats are. */
LIMBER_INLINE void store_two_points(char *base, const int32_t *index, size_t stride,
                                    __m128 points) {
    double pair[2];
    _mm_storel_pd(&pair[0], _mm_castps_pd(points));
    _mm_storeh_pd(&pair[1], _mm_castps_pd(points));
    memcpy(base + (size_t)index[0] * stride, &pair[0], sizeof(double));
    memcpy(base + (size_t)index[1] * stride, &pair[1], sizeof(double));
}

#endif
