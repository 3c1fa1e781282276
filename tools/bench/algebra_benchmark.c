/* The cost table of Matsuda, Kaji and Ochiai, with measured times beside its operation counts. */
#include "bench/presentations.h"
#include "bench/race.h"

#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 256, OPERATIONS = 3, PRESENTATIONS = 4 }; /* each loop stays in the first cache */

typedef struct operands {
    limber_dcn dcn[COUNT + 1], dcn_out[COUNT];
    limber_dual_quaternion dual[COUNT + 1], dual_out[COUNT];
    limber_complex_matrix complex[COUNT + 1], complex_out[COUNT];
    real_matrix real[COUNT + 1], real_out[COUNT];
    limber_vec2 points[COUNT], points_out[COUNT];
    limber_affine affine_out[COUNT];
} operands;

/* A contestant that runs one statement for each i, over the operands `o`. */
#define LOOP(name, statement)                                                                      \
    static void name(void *user) {                                                                 \
        operands *o = user;                                                                        \
        for (int i = 0; i < COUNT; i++) {                                                          \
            (statement);                                                                           \
        }                                                                                          \
    }

LOOP(transform_dcn, o->points_out[i] = limber_dcn_apply(o->dcn[i], o->points[i]))
LOOP(compose_dcn, o->dcn_out[i] = limber_dcn_mul(o->dcn[i], o->dcn[i + 1]))
LOOP(convert_dcn, o->affine_out[i] = limber_dcn_to_affine(o->dcn[i]))
LOOP(transform_dual, o->points_out[i] = dual_quaternion_apply(o->dual[i], o->points[i]))
LOOP(compose_dual, o->dual_out[i] = dual_quaternion_mul(o->dual[i], o->dual[i + 1]))
LOOP(transform_complex, o->points_out[i] = complex_matrix_apply(o->complex[i], o->points[i]))
LOOP(compose_complex, o->complex_out[i] = complex_matrix_mul(o->complex[i], o->complex[i + 1]))
LOOP(convert_complex, o->affine_out[i] = complex_matrix_to_affine(o->complex[i]))
LOOP(transform_real, o->points_out[i] = real_matrix_apply(o->real[i], o->points[i]))
LOOP(compose_real, o->real_out[i] = real_matrix_mul(o->real[i], o->real[i + 1]))
LOOP(convert_real, o->dcn_out[i] = real_matrix_to_dcn(o->real[i]))

static const struct presentation {
    const char *name;
    size_t size;
    int counts[OPERATIONS]; /* the paper's */
    void (*loops[OPERATIONS])(void *user);
} presentations[PRESENTATIONS] = {
    {"DCN", sizeof(limber_dcn), {22, 20, 15}, {transform_dcn, compose_dcn, convert_dcn}},
    {"dual quaternion",
     sizeof(limber_dual_quaternion),
     {92, 88, 0},
     {transform_dual, compose_dual, NULL}},
    {"2x2 complex",
     sizeof(limber_complex_matrix),
     {112, 56, 15},
     {transform_complex, compose_complex, convert_complex}},
    {"3x3 real", sizeof(real_matrix), {15, 45, 18}, {transform_real, compose_real, convert_real}},
};

static void fill_operands(operands *o) {
    for (int i = 0; i <= COUNT; i++) {
        o->points[i % COUNT] = limber_vec2_make((float)(i % 17), (float)(i % 13));
        o->dcn[i] = limber_dcn_motion((float)i, limber_vec2_make((float)(i % 7), (float)(i % 11)));
        o->dual[i] = limber_dcn_to_dual_quaternion(o->dcn[i]);
        o->complex[i] = limber_dcn_to_complex_matrix(o->dcn[i]);
        o->real[i] = real_matrix_of(o->dcn[i]);
    }
}

/* The race is fair only if all four compute the same thing. */
static bool all_agree(const operands *o) {
    const limber_vec2 point = o->points[5];
    const limber_vec2 results[] = {
        limber_dcn_apply(limber_dcn_mul(o->dcn[1], o->dcn[2]), point),
        dual_quaternion_apply(dual_quaternion_mul(o->dual[1], o->dual[2]), point),
        complex_matrix_apply(complex_matrix_mul(o->complex[1], o->complex[2]), point),
        real_matrix_apply(real_matrix_mul(o->real[1], o->real[2]), point),
    };
    bool agree = true;
    for (int i = 1; i < PRESENTATIONS; i++) {
        agree &= hypotf(results[i].x - results[0].x, results[i].y - results[0].y) < 1e-4f;
    }
    return agree;
}

int main(void) {
    static operands data;
    fill_operands(&data);
    if (!all_agree(&data)) {
        (void)fputs("the presentations disagree\n", stderr);
        return EXIT_FAILURE;
    }
    bench_contestant contestants[PRESENTATIONS * OPERATIONS];
    int32_t count = 0;
    for (int i = 0; i < PRESENTATIONS * OPERATIONS; i++) {
        contestants[count] =
            (bench_contestant){presentations[i / OPERATIONS].loops[i % OPERATIONS], &data, 0};
        count += contestants[count].run != NULL;
    }
    bench_race(contestants, count, 1);

    const bench_contestant *result = contestants;
    printf("Nanoseconds (the paper's operation count)\n%-16s %13s %13s %13s  bytes\n", "",
           "transform", "compose", "convert");
    for (const struct presentation *row = presentations; row < presentations + PRESENTATIONS;
         row++) {
        printf("%-16s", row->name);
        for (int i = 0; i < OPERATIONS; i++) {
            if (row->loops[i]) {
                printf(" %7.2f (%3d)", result++->best * 1e9 / COUNT, row->counts[i]);
            } else {
                printf(" %13s", "-");
            }
        }
        printf(" %6zu\n", row->size);
    }
    return EXIT_SUCCESS;
}
