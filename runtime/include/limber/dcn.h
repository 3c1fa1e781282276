/* Anti-commutative dual complex numbers (DCN), after Matsuda, Kaji and Ochiai, arXiv 1601.01754.
 * Usable on its own, from C and C++: it needs affine.h and libm, and no library.
 *
 * A DCN is p = p0 + p1 e with complex p0 and p1, e e = 0 and e z = ~z e, where ~ is the complex
 * conjugate. A unit DCN (|p0| = 1) is a rigid motion, v -> p0^2 v + 2 p0 p1. Its p0 is the rotor,
 * which holds half the angle, so p and -p are the same motion.
 *
 * Where a result is undefined the function returns false and leaves its output alone. */
#ifndef LIMBER_DCN_H
#define LIMBER_DCN_H

#include "affine.h"

#include <stddef.h>

typedef limber_vec2 limber_complex;

typedef struct limber_dcn {
    limber_complex p0, p1;
} limber_dcn;

/* real + dual e, each quaternion as the coefficients of 1, i, j, k. */
typedef struct limber_dual_quaternion {
    float real[4], dual[4];
} limber_dual_quaternion;

/* m[row][column] */
typedef struct limber_complex_matrix {
    limber_complex m[2][2];
} limber_complex_matrix;

/* ---- Complex numbers ---- */

static inline limber_complex limber_complex_add(limber_complex z, limber_complex w) {
    return limber_vec2_make(z.x + w.x, z.y + w.y);
}

static inline limber_complex limber_complex_scale(limber_complex z, float k) {
    return limber_vec2_make(z.x * k, z.y * k);
}

static inline limber_complex limber_complex_mul(limber_complex z, limber_complex w) {
    return limber_vec2_make(z.x * w.x - z.y * w.y, z.x * w.y + z.y * w.x);
}

static inline limber_complex limber_complex_conjugate(limber_complex z) {
    return limber_vec2_make(z.x, -z.y);
}

static inline float limber_complex_dot(limber_complex z, limber_complex w) {
    return z.x * w.x + z.y * w.y;
}

/* ---- The ring ---- */

static inline limber_dcn limber_dcn_make(limber_complex p0, limber_complex p1) {
    const limber_dcn p = {p0, p1};
    return p;
}

static inline limber_dcn limber_dcn_identity(void) {
    return limber_dcn_make(limber_vec2_make(1, 0), limber_vec2_make(0, 0));
}

static inline limber_dcn limber_dcn_add(limber_dcn p, limber_dcn q) {
    return limber_dcn_make(limber_complex_add(p.p0, q.p0), limber_complex_add(p.p1, q.p1));
}

static inline limber_dcn limber_dcn_scale(limber_dcn p, float k) {
    return limber_dcn_make(limber_complex_scale(p.p0, k), limber_complex_scale(p.p1, k));
}

/* p0 q0 + (p1 ~q0 + p0 q1) e. As motions: q first, then p. */
static inline limber_dcn limber_dcn_mul(limber_dcn p, limber_dcn q) {
    const limber_complex from_p = limber_complex_mul(p.p1, limber_complex_conjugate(q.p0));
    const limber_complex from_q = limber_complex_mul(p.p0, q.p1);
    return limber_dcn_make(limber_complex_mul(p.p0, q.p0), limber_complex_add(from_p, from_q));
}

/* ~p0 + p1 e */
static inline limber_dcn limber_dcn_conjugate(limber_dcn p) {
    return limber_dcn_make(limber_complex_conjugate(p.p0), p.p1);
}

/* |p0| */
static inline float limber_dcn_modulus(limber_dcn p) {
    return hypotf(p.p0.x, p.p0.y);
}

/* p / |p|. Undefined at modulus 0. */
static inline bool limber_dcn_normalize(limber_dcn p, limber_dcn *unit) {
    const float modulus = limber_dcn_modulus(p);
    if (!(modulus > 1e-18f && isfinite(modulus))) {
        return false;
    }
    *unit = limber_dcn_scale(p, 1 / modulus);
    return true;
}

/* The inverse of a unit DCN: ~p0 - p1 e. */
static inline limber_dcn limber_dcn_unit_inverse(limber_dcn p) {
    return limber_dcn_make(limber_complex_conjugate(p.p0), limber_complex_scale(p.p1, -1));
}

/* The inverse of any DCN. Undefined at modulus 0. */
static inline bool limber_dcn_inverse(limber_dcn p, limber_dcn *inverse) {
    limber_dcn unit;
    if (!limber_dcn_normalize(p, &unit)) {
        return false;
    }
    *inverse = limber_dcn_scale(limber_dcn_unit_inverse(unit), 1 / limber_dcn_modulus(p));
    return true;
}

/* ---- Rigid motions (unit DCNs) ---- */

/* p0^2 v + 2 p0 p1 */
static inline limber_vec2 limber_dcn_apply(limber_dcn p, limber_vec2 point) {
    const limber_complex half_turned = limber_complex_mul(p.p0, point);
    return limber_complex_mul(p.p0, limber_complex_add(half_turned, limber_complex_scale(p.p1, 2)));
}

static inline limber_dcn limber_dcn_rotation(float angle) {
    const limber_complex rotor = limber_vec2_make(cosf(angle / 2), sinf(angle / 2));
    return limber_dcn_make(rotor, limber_vec2_make(0, 0));
}

static inline limber_dcn limber_dcn_translation(limber_vec2 offset) {
    return limber_dcn_make(limber_vec2_make(1, 0), limber_complex_scale(offset, 0.5f));
}

/* Turns about the origin, then moves by `offset`. */
static inline limber_dcn limber_dcn_motion(float angle, limber_vec2 offset) {
    return limber_dcn_mul(limber_dcn_translation(offset), limber_dcn_rotation(angle));
}

static inline limber_dcn limber_dcn_rotation_about(float angle, limber_vec2 center) {
    const limber_dcn to_origin = limber_dcn_translation(limber_complex_scale(center, -1));
    return limber_dcn_mul(limber_dcn_motion(angle, center), to_origin);
}

/* How far p turns, from -2 pi to 2 pi: -p turns the other way round to the same heading. */
static inline float limber_dcn_angle(limber_dcn p) {
    return 2 * atan2f(p.p0.y, p.p0.x);
}

/* Where p takes the origin. */
static inline limber_vec2 limber_dcn_offset(limber_dcn p) {
    return limber_complex_scale(limber_complex_mul(p.p0, p.p1), 2);
}

/* ---- Other presentations ---- */

static inline limber_affine limber_dcn_to_affine(limber_dcn p) {
    const limber_complex turn = limber_complex_mul(p.p0, p.p0);
    const limber_vec2 offset = limber_dcn_offset(p);
    const limber_affine m = {turn.x, -turn.y, turn.y, turn.x, offset.x, offset.y};
    return m;
}

/* The rigid motion nearest to `m`, with Re p0 >= 0: its polar rotation and its translation.
 * Undefined if `m` mirrors or flattens the plane. */
static inline bool limber_dcn_from_affine(limber_affine m, limber_dcn *motion) {
    const limber_complex turn = limber_vec2_make(m.a + m.d, m.c - m.b);
    const float length = hypotf(turn.x, turn.y);
    /* Both point along the square root of `turn`; each is the accurate one on its half plane. */
    const limber_complex root =
        turn.x >= 0 ? limber_vec2_make(length + turn.x, turn.y)
                    : limber_vec2_make(fabsf(turn.y), copysignf(length - turn.x, turn.y));
    limber_dcn rotation = limber_dcn_make(root, limber_vec2_make(0, 0));
    if (!(limber_affine_determinant(m) > 0) || !limber_dcn_normalize(rotation, &rotation)) {
        return false;
    }
    *motion = limber_dcn_mul(limber_dcn_translation(limber_vec2_make(m.x, m.y)), rotation);
    return true;
}

/* p0 + p1 j e, a ring homomorphism. The plane is spanned by j and k. */
static inline limber_dual_quaternion limber_dcn_to_dual_quaternion(limber_dcn p) {
    const limber_dual_quaternion q = {{p.p0.x, p.p0.y, 0, 0}, {0, 0, p.p1.x, p.p1.y}};
    return q;
}

/* The upper triangular matrix with rows (p0, p1) and (0, ~p0), a ring homomorphism. */
static inline limber_complex_matrix limber_dcn_to_complex_matrix(limber_dcn p) {
    const limber_complex_matrix m = {{{p.p0, p.p1}, {{0, 0}, limber_complex_conjugate(p.p0)}}};
    return m;
}

/* ---- Interpolation ---- */

/* With p0 = s + i t: e^s (e^(i t) + (sin t / t) p1 e), and its limit at t = 0. */
static inline limber_dcn limber_dcn_exp(limber_dcn p) {
    const float t = p.p0.y;
    const float sinc = t == 0 ? 1 : sinf(t) / t;
    const limber_dcn unit =
        limber_dcn_make(limber_vec2_make(cosf(t), sinf(t)), limber_complex_scale(p.p1, sinc));
    return limber_dcn_scale(unit, expf(p.p0.x));
}

/* The inverse of limber_dcn_exp, with |Im p0| < pi. Undefined at modulus 0, and where p0 is a
 * negative real number: a full turn has no single centre. */
static inline bool limber_dcn_log(limber_dcn p, limber_dcn *logarithm) {
    limber_dcn unit;
    if (!limber_dcn_normalize(p, &unit) || (unit.p0.x < 0 && fabsf(unit.p0.y) < 1e-6f)) {
        return false;
    }
    const float t = atan2f(unit.p0.y, unit.p0.x);
    const float inverse_sinc = unit.p0.y == 0 ? 1 : t / unit.p0.y;
    *logarithm = limber_dcn_make(limber_vec2_make(logf(limber_dcn_modulus(p)), t),
                                 limber_complex_scale(unit.p1, inverse_sinc));
    return true;
}

/* exp(t log p). Undefined where the logarithm is. */
static inline bool limber_dcn_pow(limber_dcn p, float t, limber_dcn *power) {
    limber_dcn logarithm;
    if (!limber_dcn_log(p, &logarithm)) {
        return false;
    }
    *power = limber_dcn_exp(limber_dcn_scale(logarithm, t));
    return true;
}

/* p or -p, whichever is the shorter arc from `reference`. */
static inline limber_dcn limber_dcn_nearest(limber_dcn p, limber_dcn reference) {
    return limber_complex_dot(p.p0, reference.p0) < 0 ? limber_dcn_scale(p, -1) : p;
}

/* (q / p)^t p for unit p and q: from p to q along the shorter arc, at uniform angular velocity. */
static inline limber_dcn limber_dcn_slerp(limber_dcn p, limber_dcn q, float t) {
    const limber_dcn whole = limber_dcn_mul(limber_dcn_nearest(q, p), limber_dcn_unit_inverse(p));
    limber_dcn part = limber_dcn_identity();
    (void)limber_dcn_pow(whole, t, &part); /* always defined: Re p0 >= 0 on the shorter arc */
    return limber_dcn_mul(part, p);
}

/* Dual linear blending: the weighted sum of unit DCNs, normalised. Each takes the sign nearest to
 * the one with the greatest weight. Undefined if the sum vanishes. */
static inline bool limber_dcn_blend(const limber_dcn *motions, const float *weights, size_t count,
                                    limber_dcn *blend) {
    size_t heaviest = 0;
    float total = 0;
    for (size_t i = 0; i < count; i++) {
        heaviest = fabsf(weights[i]) > fabsf(weights[heaviest]) ? i : heaviest;
        total += fabsf(weights[i]);
    }
    limber_dcn sum = {{0, 0}, {0, 0}};
    for (size_t i = 0; i < count; i++) {
        const limber_dcn aligned = limber_dcn_nearest(motions[i], motions[heaviest]);
        sum = limber_dcn_add(sum, limber_dcn_scale(aligned, weights[i]));
    }
    return limber_dcn_modulus(sum) > 1e-6f * total && limber_dcn_normalize(sum, blend);
}

#endif
