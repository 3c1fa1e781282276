/* Complex numbers and small helpers on top of any vector layer. */
#ifndef LIMBER_KERNELS_VECTOR_MATH_H
#define LIMBER_KERNELS_VECTOR_MATH_H

#include "support/scalar.h"

/* For vec_store_rows, when the rows lie side by side. */
static const int32_t in_order[LIMBER_LANES] = {0, 1, 2, 3, 4, 5, 6, 7};

/* A limber_bone_pose is two rows of four floats: (a, b, c, d), then (x, y, rotor). */
#define SECOND_ROW offsetof(limber_affine, x)

/* A point or complex number in each lane. */
typedef struct cvec {
    vec x, y;
} cvec;

LIMBER_INLINE cvec cvec_splat(limber_vec2 z) {
    return (cvec){vec_splat(z.x), vec_splat(z.y)};
}

LIMBER_INLINE cvec cvec_zero(void) {
    return (cvec){vec_splat(0), vec_splat(0)};
}

LIMBER_INLINE cvec cvec_add(cvec z, cvec w) {
    return (cvec){vec_add(z.x, w.x), vec_add(z.y, w.y)};
}

LIMBER_INLINE cvec cvec_scale(cvec z, vec k) {
    return (cvec){vec_mul(z.x, k), vec_mul(z.y, k)};
}

/* sum + k z */
LIMBER_INLINE cvec cvec_scale_add(cvec z, vec k, cvec sum) {
    return (cvec){vec_mul_add(z.x, k, sum.x), vec_mul_add(z.y, k, sum.y)};
}

LIMBER_INLINE cvec cvec_mul(cvec z, cvec w) {
    return (cvec){vec_mul_sub(z.y, w.y, vec_mul(z.x, w.x)),
                  vec_mul_add(z.y, w.x, vec_mul(z.x, w.y))};
}

LIMBER_INLINE vec cvec_dot(cvec z, cvec w) {
    return vec_mul_add(z.y, w.y, vec_mul(z.x, w.x));
}

/* ~z w */
LIMBER_INLINE cvec cvec_conjugate_mul(cvec z, cvec w) {
    return (cvec){cvec_dot(z, w), vec_mul_sub(z.y, w.x, vec_mul(z.x, w.y))};
}

LIMBER_INLINE cvec cvec_select(vec_mask mask, cvec z, cvec w) {
    return (cvec){vec_select(mask, z.x, w.x), vec_select(mask, z.y, w.y)};
}

LIMBER_INLINE vec vec_clamp(vec v, float low, float high) {
    return vec_min(vec_max(v, vec_splat(low)), vec_splat(high));
}

/* -1 where v is below 0, else 1. */
LIMBER_INLINE vec vec_sign(vec v) {
    return vec_select(vec_less(v, vec_splat(0)), vec_splat(-1), vec_splat(1));
}

/* One step of Horner's rule. */
LIMBER_INLINE vec vec_horner(vec so_far, vec x, float coefficient) {
    return vec_mul_add(so_far, x, vec_splat(coefficient));
}

/* limber_rotor in each lane. */
LIMBER_INLINE cvec cvec_rotor(vec angle) {
    const vec shifted = vec_horner(angle, vec_splat(1 / LIMBER_FULL_TURN), LIMBER_ROUNDER);
    const vec turns = vec_sub(shifted, vec_splat(LIMBER_ROUNDER));
    vec x = vec_mul_sub(turns, vec_splat(LIMBER_PI_HIGH), vec_mul(angle, vec_splat(0.5f)));
    x = vec_clamp(vec_mul_sub(turns, vec_splat(LIMBER_PI_LOW), x), -1.6f, 1.6f);
    const vec x2 = vec_mul(x, x);

    vec cosine = vec_horner(vec_splat(1.0f / 479001600), x2, -1.0f / 3628800);
    cosine = vec_horner(vec_horner(cosine, x2, 1.0f / 40320), x2, -1.0f / 720);
    cosine = vec_horner(vec_horner(cosine, x2, 1.0f / 24), x2, -1.0f / 2);
    vec sinc = vec_horner(vec_splat(-1.0f / 39916800), x2, 1.0f / 362880);
    sinc = vec_horner(vec_horner(sinc, x2, -1.0f / 5040), x2, 1.0f / 120);
    sinc = vec_horner(vec_horner(sinc, x2, -1.0f / 6), x2, 1);
    return (cvec){vec_horner(cosine, x2, 1), vec_mul(x, sinc)};
}

#endif
