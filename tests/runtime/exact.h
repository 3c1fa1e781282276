/* Where expected values come from: plane geometry in double precision, with points as complex
 * numbers. Nothing here calls the library. */
#ifndef TESTS_RUNTIME_EXACT_H
#define TESTS_RUNTIME_EXACT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <limber/limber.h>

#include <complex.h>

#define PI 3.14159265358979323846
#define DEGREES (PI / 180)
#define COUNT(array) ((int32_t)(sizeof(array) / sizeof((array)[0])))

typedef double complex point;

/* As limber_affine. */
typedef struct matrix {
    point x_axis, y_axis, origin;
} matrix;

point point_of(limber_vec2 v);
limber_vec2 vec2_of(point p);
point turn(double angle); /* the unit vector at that angle */

matrix matrix_of(limber_affine m);
matrix rigid_matrix(double angle, point origin);
matrix local_matrix(limber_local local);
matrix matrix_mul(matrix outer, matrix inner);
matrix matrix_inverse(matrix m);
point matrix_apply(matrix m, point p);
double matrix_determinant(matrix m);
double polar_angle(matrix m); /* of the nearest rotation */

/* The same sequence on every platform, from the same seed. */
void seed_random(uint32_t seed);
float random_between(double low, double high);
int32_t random_below(int32_t limit);
limber_vec2 random_vec2(double reach);

/* These fail on NaN too. */
#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, __FILE__, __LINE__)
#define assert_point(actual, expected, tolerance) assert_near(point_of(actual), expected, tolerance)
#define assert_heading(actual, expected, tolerance)                                                \
    assert_near(turn(actual), turn(expected), tolerance)
#define assert_matrix(actual, expected, tolerance)                                                 \
    check_matrix(matrix_of(actual), expected, tolerance, __FILE__, __LINE__)

void check_near(point actual, point expected, double tolerance, const char *file, int line);
void check_matrix(matrix actual, matrix expected, double tolerance, const char *file, int line);

#endif
