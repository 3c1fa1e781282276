#include "exact.h"

point point_of(limber_vec2 v) {
    return (double)v.x + (double)v.y * I;
}

limber_vec2 vec2_of(point p) {
    return (limber_vec2){(float)creal(p), (float)cimag(p)};
}

point turn(double angle) {
    return cos(angle) + sin(angle) * I;
}

matrix matrix_of(limber_affine m) {
    return (matrix){m.a + m.c * I, m.b + m.d * I, m.x + m.y * I};
}

matrix rigid_matrix(double angle, point origin) {
    return (matrix){turn(angle), I * turn(angle), origin};
}

matrix local_matrix(limber_local local) {
    const double rotation = local.rotation;
    return (matrix){local.scale_x * turn(rotation + local.shear_x),
                    local.scale_y * turn(rotation + local.shear_y + PI / 2), local.x + local.y * I};
}

static point carry(matrix m, point direction) {
    return m.x_axis * creal(direction) + m.y_axis * cimag(direction);
}

point matrix_apply(matrix m, point p) {
    return carry(m, p) + m.origin;
}

matrix matrix_mul(matrix outer, matrix inner) {
    return (matrix){carry(outer, inner.x_axis), carry(outer, inner.y_axis),
                    matrix_apply(outer, inner.origin)};
}

double matrix_determinant(matrix m) {
    return cimag(conj(m.x_axis) * m.y_axis);
}

matrix matrix_inverse(matrix m) {
    const double determinant = matrix_determinant(m);
    matrix inverse = {(cimag(m.y_axis) - cimag(m.x_axis) * I) / determinant,
                      (creal(m.x_axis) * I - creal(m.y_axis)) / determinant, 0};
    inverse.origin = carry(inverse, -m.origin);
    return inverse;
}

double polar_angle(matrix m) {
    return carg(m.x_axis - I * m.y_axis);
}

static uint64_t random_state;

void seed_random(uint32_t seed) {
    random_state = seed;
}

float random_between(double low, double high) {
    random_state = random_state * 6364136223846793005u + 1442695040888963407u;
    return (float)(low + (high - low) * (double)(random_state >> 40) / (1 << 24));
}

int32_t random_below(int32_t limit) {
    return (int32_t)random_between(0, limit) % limit;
}

limber_vec2 random_vec2(double reach) {
    const float x = random_between(-reach, reach);
    return (limber_vec2){x, random_between(-reach, reach)};
}

void check_near(point actual, point expected, double tolerance, const char *file, int line) {
    if (!(cabs(actual - expected) <= tolerance)) {
        print_error("(%.9g, %.9g) is not within %g of (%.9g, %.9g)\n", creal(actual), cimag(actual),
                    tolerance, creal(expected), cimag(expected));
        _fail(file, line);
    }
}

void check_matrix(matrix actual, matrix expected, double tolerance, const char *file, int line) {
    check_near(actual.x_axis, expected.x_axis, tolerance, file, line);
    check_near(actual.y_axis, expected.y_axis, tolerance, file, line);
    check_near(actual.origin, expected.origin, tolerance, file, line);
}
