/* Points, colours and 2x3 matrices. Usable on its own, from C and C++. */
#ifndef LIMBER_AFFINE_H
#define LIMBER_AFFINE_H

#include <math.h>
#include <stdbool.h>

#define LIMBER_PI 3.14159265358979323846f

/* A point or a direction; also the complex number x + iy. */
typedef struct limber_vec2 {
    float x, y;
} limber_vec2;

/* Maps (u, v) to (a u + b v + x, c u + d v + y): the x axis is (a, c), the y axis (b, d). */
typedef struct limber_affine {
    float a, b, c, d, x, y;
} limber_affine;

/* Straight (not premultiplied), each channel from 0 to 1. */
typedef struct limber_color {
    float r, g, b, a;
} limber_color;

static inline limber_vec2 limber_vec2_make(float x, float y) {
    const limber_vec2 v = {x, y};
    return v;
}

static inline limber_affine limber_affine_identity(void) {
    const limber_affine m = {1, 0, 0, 1, 0, 0};
    return m;
}

static inline float limber_affine_determinant(limber_affine m) {
    return m.a * m.d - m.b * m.c;
}

/* Carries a direction: the translation plays no part. */
static inline limber_vec2 limber_affine_direction(limber_affine m, limber_vec2 v) {
    return limber_vec2_make(m.a * v.x + m.b * v.y, m.c * v.x + m.d * v.y);
}

static inline limber_vec2 limber_affine_apply(limber_affine m, limber_vec2 point) {
    const limber_vec2 v = limber_affine_direction(m, point);
    return limber_vec2_make(v.x + m.x, v.y + m.y);
}

/* The map that applies `inner`, then `outer`. */
static inline limber_affine limber_affine_mul(limber_affine outer, limber_affine inner) {
    const limber_vec2 x_axis = limber_affine_direction(outer, limber_vec2_make(inner.a, inner.c));
    const limber_vec2 y_axis = limber_affine_direction(outer, limber_vec2_make(inner.b, inner.d));
    const limber_vec2 origin = limber_affine_apply(outer, limber_vec2_make(inner.x, inner.y));
    const limber_affine m = {x_axis.x, y_axis.x, x_axis.y, y_axis.y, origin.x, origin.y};
    return m;
}

/* Returns false, and leaves `inverse` alone, if `m` flattens the plane. */
static inline bool limber_affine_invert(limber_affine m, limber_affine *inverse) {
    const float determinant = limber_affine_determinant(m);
    if (!(fabsf(determinant) > 1e-20f)) {
        return false;
    }
    const float k = 1 / determinant;
    limber_affine result = {m.d * k, -m.b * k, -m.c * k, m.a * k, 0, 0};
    const limber_vec2 origin = limber_affine_direction(result, limber_vec2_make(-m.x, -m.y));
    result.x = origin.x;
    result.y = origin.y;
    *inverse = result;
    return true;
}

#endif
