/* Arithmetic on single numbers and directions. The trigonometry is inline polynomials, good to
 * about 2e-7: libm's calls would cost more than the rest of a constraint. */
#ifndef LIMBER_SUPPORT_SCALAR_H
#define LIMBER_SUPPORT_SCALAR_H

#include <limber/base.h>
#include <limber/dcn.h>

#if defined(__FAST_MATH__) || defined(_M_FP_FAST)
#error "Limber's rounding and NaN guards need IEEE arithmetic: build it without fast math"
#endif

#define LIMBER_FULL_TURN (2 * LIMBER_PI)
#define LIMBER_QUARTER_TURN (LIMBER_PI / 2)

/* Adding this to a float and taking it away again rounds to a whole number. */
#define LIMBER_ROUNDER 12582912.0f

/* pi in two parts, the first so short that its multiples are exact. */
#define LIMBER_PI_HIGH 3.140625f
#define LIMBER_PI_LOW 9.67653589793e-4f

/* Each gives `b` if `a` is NaN. */
static inline float limber_min(float a, float b) {
    return a < b ? a : b;
}

static inline float limber_max(float a, float b) {
    return a > b ? a : b;
}

static inline int32_t limber_max_int(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static inline int32_t limber_min_int(int32_t a, int32_t b) {
    return a < b ? a : b;
}

/* NaN becomes `low`. */
static inline float limber_clamp(float value, float low, float high) {
    return limber_min(limber_max(value, low), high);
}

static inline float limber_saturate(float value) {
    return limber_clamp(value, 0, 1);
}

/* What becomes of any number that a caller passes in. */
static inline float limber_tame(float value) {
    return isnan(value) ? 0 : limber_clamp(value, -LIMBER_MAX_VALUE, LIMBER_MAX_VALUE);
}

static inline double limber_tame_time(double seconds) {
    const double limit = LIMBER_MAX_VALUE;
    return isnan(seconds) ? 0 : seconds < -limit ? -limit : seconds > limit ? limit : seconds;
}

static inline bool limber_in_range(int32_t index, int32_t count) {
    return index >= 0 && index < count;
}

static inline float limber_lerp(float from, float to, float t) {
    return from + t * (to - from);
}

static inline float limber_nearest_whole(float value) {
    const float shifted = value + LIMBER_ROUNDER;
    return shifted - LIMBER_ROUNDER;
}

/* How many of the rising `times` are at or before `time`, without a branch to mispredict. */
static inline int32_t limber_count_through(const float *times, int32_t count, float time) {
    if (count == 0) {
        return 0;
    }
    int32_t low = 0;
    for (; count > 1; count -= count / 2) {
        low += times[low + count / 2] <= time ? count / 2 : 0;
    }
    return low + (times[low] <= time);
}

/* ---- Vectors ---- */

static inline limber_vec2 limber_sub(limber_vec2 a, limber_vec2 b) {
    return limber_vec2_make(a.x - b.x, a.y - b.y);
}

static inline limber_vec2 limber_lerp_point(limber_vec2 from, limber_vec2 to, float t) {
    return limber_vec2_make(limber_lerp(from.x, to.x, t), limber_lerp(from.y, to.y, t));
}

static inline float limber_cross(limber_vec2 a, limber_vec2 b) {
    return a.x * b.y - a.y * b.x;
}

static inline float limber_length(limber_vec2 v) {
    return sqrtf(limber_complex_dot(v, v));
}

/* The zero vector points along x. */
static inline limber_vec2 limber_unit(limber_vec2 v) {
    const float length = limber_length(v);
    return length > 1e-18f ? limber_complex_scale(v, 1 / length) : limber_vec2_make(1, 0);
}

/* `to` turned back by the angle of `from`, and scaled by its length. */
static inline limber_complex limber_relative(limber_complex to, limber_complex from) {
    return limber_complex_mul(to, limber_complex_conjugate(from));
}

/* ---- Angles ---- */

/* The same direction, within half a turn of 0. */
static inline float limber_wrap(float angle) {
    return angle - LIMBER_FULL_TURN * limber_nearest_whole(angle * (1 / LIMBER_FULL_TURN));
}

/* Like limber_wrap, but by at most one turn, as the editors' constraints do. */
static inline float limber_fold(float angle) {
    return angle > LIMBER_PI    ? angle - LIMBER_FULL_TURN
           : angle < -LIMBER_PI ? angle + LIMBER_FULL_TURN
                                : angle;
}

/* (cos, sin) of half the angle, up to sign. Because the sign is free, reducing to a half circle is
 * enough, and Taylor series need no quadrants. */
static inline limber_complex limber_rotor(float angle) {
    const float turns = limber_nearest_whole(angle * (1 / LIMBER_FULL_TURN));
    const float reduced = angle / 2 - turns * LIMBER_PI_HIGH - turns * LIMBER_PI_LOW;
    const float x = limber_clamp(reduced, -1.6f, 1.6f); /* only absurd angles need it */
    const float x2 = x * x;
    const float x4 = x2 * x2;
    const float x8 = x4 * x4;
    const float cosine = (1 - x2 / 2) + x4 * (1.0f / 24 - x2 * (1.0f / 720)) +
                         x8 * (1.0f / 40320 - x2 * (1.0f / 3628800) + x4 * (1.0f / 479001600));
    const float sinc = (1 - x2 * (1.0f / 6)) + x4 * (1.0f / 120 - x2 * (1.0f / 5040)) +
                       x8 * (1.0f / 362880 - x2 * (1.0f / 39916800));
    return limber_vec2_make(cosine, x * sinc);
}

/* (cos, sin) of the angle. */
static inline limber_complex limber_direction(float angle) {
    const limber_complex rotor = limber_rotor(angle);
    return limber_complex_mul(rotor, rotor);
}

/* atan2(v.y, v.x), and 0 for the zero vector. The polynomial is Abramowitz and Stegun's 4.4.49. */
static inline float limber_angle(limber_vec2 v) {
    const float across = fabsf(v.x);
    const float up = fabsf(v.y);
    const float x = limber_min(across, up) / limber_max(limber_max(across, up), 1e-37f);
    const float x2 = x * x;
    const float x4 = x2 * x2;
    const float low = (1 - 0.3333314528f * x2) + x4 * (0.1999355085f - 0.1420889944f * x2);
    const float high = (0.1065626393f - 0.0752896400f * x2) +
                       x4 * (0.0429096138f - 0.0161657367f * x2 + 0.0028662257f * x4);
    const float in_octant = x * (low + x4 * x4 * high);
    const float in_quadrant = up > across ? LIMBER_QUARTER_TURN - in_octant : in_octant;
    const float in_half = v.x < 0 ? LIMBER_PI - in_quadrant : in_quadrant;
    return v.y < 0 ? -in_half : in_half;
}

/* ---- Matrices ---- */

static inline limber_vec2 limber_x_axis(limber_affine m) {
    return limber_vec2_make(m.a, m.c);
}

static inline limber_vec2 limber_y_axis(limber_affine m) {
    return limber_vec2_make(m.b, m.d);
}

static inline limber_vec2 limber_origin(limber_affine m) {
    return limber_vec2_make(m.x, m.y);
}

static inline limber_affine limber_from_axes(limber_vec2 x_axis, limber_vec2 y_axis,
                                             limber_vec2 origin) {
    return (limber_affine){x_axis.x, y_axis.x, x_axis.y, y_axis.y, origin.x, origin.y};
}

static inline limber_vec2 limber_perpendicular(limber_vec2 v) {
    return limber_vec2_make(-v.y, v.x);
}

/* The direction that `m` carries to `v`, or zero if |det m| is not above `epsilon`. */
static inline limber_vec2 limber_undo(limber_affine m, limber_vec2 v, float epsilon) {
    const float determinant = limber_affine_determinant(m);
    const float k = fabsf(determinant) > epsilon ? 1 / determinant : 0;
    return limber_vec2_make((m.d * v.x - m.b * v.y) * k, (m.a * v.y - m.c * v.x) * k);
}

/* An epsilon for limber_undo that only keeps the division finite. */
#define LIMBER_SINGULAR 1e-20f

static inline limber_affine limber_tame_affine(limber_affine m) {
    return (limber_affine){limber_tame(m.a), limber_tame(m.b), limber_tame(m.c),
                           limber_tame(m.d), limber_tame(m.x), limber_tame(m.y)};
}

#endif
