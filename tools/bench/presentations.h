/* The other presentations of a rigid motion that the paper compares DCNs with. They are written in
 * general form, with no use of entries known to be 0 or 1, as the paper counts them. */
#ifndef BENCH_PRESENTATIONS_H
#define BENCH_PRESENTATIONS_H

#include <limber/dcn.h>

/* ---- Dual quaternions ---- */

static inline void quaternion_mul_add(const float p[4], const float q[4], float sum[4]) {
    sum[0] += p[0] * q[0] - p[1] * q[1] - p[2] * q[2] - p[3] * q[3];
    sum[1] += p[0] * q[1] + p[1] * q[0] + p[2] * q[3] - p[3] * q[2];
    sum[2] += p[0] * q[2] - p[1] * q[3] + p[2] * q[0] + p[3] * q[1];
    sum[3] += p[0] * q[3] + p[1] * q[2] - p[2] * q[1] + p[3] * q[0];
}

static inline limber_dual_quaternion dual_quaternion_mul(limber_dual_quaternion p,
                                                         limber_dual_quaternion q) {
    /* Adding to -0 changes nothing, so it costs nothing. */
    limber_dual_quaternion product = {{-0.0f, -0.0f, -0.0f, -0.0f}, {-0.0f, -0.0f, -0.0f, -0.0f}};
    quaternion_mul_add(p.real, q.real, product.real);
    quaternion_mul_add(p.real, q.dual, product.dual);
    quaternion_mul_add(p.dual, q.real, product.dual);
    return product;
}

static inline limber_dcn point_as_dcn(limber_vec2 point) {
    return limber_dcn_make(limber_vec2_make(1, 0), point);
}

static inline limber_vec2 dual_quaternion_apply(limber_dual_quaternion p, limber_vec2 point) {
    const limber_dual_quaternion conjugate = {{p.real[0], -p.real[1], -p.real[2], -p.real[3]},
                                              {-p.dual[0], p.dual[1], p.dual[2], p.dual[3]}};
    const limber_dual_quaternion v = limber_dcn_to_dual_quaternion(point_as_dcn(point));
    const limber_dual_quaternion moved = dual_quaternion_mul(dual_quaternion_mul(p, v), conjugate);
    return limber_vec2_make(moved.dual[2], moved.dual[3]);
}

/* ---- 2x2 complex matrices ---- */

static inline limber_complex_matrix complex_matrix_mul(limber_complex_matrix p,
                                                       limber_complex_matrix q) {
    limber_complex_matrix product;
    for (int row = 0; row < 2; row++) {
        for (int column = 0; column < 2; column++) {
            product.m[row][column] =
                limber_complex_add(limber_complex_mul(p.m[row][0], q.m[0][column]),
                                   limber_complex_mul(p.m[row][1], q.m[1][column]));
        }
    }
    return product;
}

static inline limber_vec2 complex_matrix_apply(limber_complex_matrix p, limber_vec2 point) {
    const limber_complex_matrix conjugate = {{{p.m[1][1], p.m[0][1]}, {p.m[1][0], p.m[0][0]}}};
    const limber_complex_matrix v = limber_dcn_to_complex_matrix(point_as_dcn(point));
    return complex_matrix_mul(complex_matrix_mul(p, v), conjugate).m[0][1];
}

static inline limber_affine complex_matrix_to_affine(limber_complex_matrix p) {
    return limber_dcn_to_affine(limber_dcn_make(p.m[0][0], p.m[0][1]));
}

/* ---- 3x3 real matrices ---- */

typedef struct real_matrix {
    float m[3][3];
} real_matrix;

static inline real_matrix real_matrix_of(limber_dcn p) {
    const limber_affine m = limber_dcn_to_affine(p);
    return (real_matrix){{{m.a, m.b, m.x}, {m.c, m.d, m.y}, {0, 0, 1}}};
}

static inline real_matrix real_matrix_mul(real_matrix p, real_matrix q) {
    real_matrix product;
    for (int row = 0; row < 3; row++) {
        for (int column = 0; column < 3; column++) {
            product.m[row][column] = p.m[row][0] * q.m[0][column] + p.m[row][1] * q.m[1][column] +
                                     p.m[row][2] * q.m[2][column];
        }
    }
    return product;
}

static inline limber_affine real_matrix_top(real_matrix p) {
    return (limber_affine){p.m[0][0], p.m[0][1], p.m[1][0], p.m[1][1], p.m[0][2], p.m[1][2]};
}

static inline limber_vec2 real_matrix_apply(real_matrix p, limber_vec2 point) {
    return limber_affine_apply(real_matrix_top(p), point);
}

static inline limber_dcn real_matrix_to_dcn(real_matrix p) {
    limber_dcn motion = limber_dcn_identity();
    (void)limber_dcn_from_affine(real_matrix_top(p), &motion);
    return motion;
}

#endif
