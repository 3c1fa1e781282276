/* The rig that the measures are tested on: a strip 200 long and 40 wide over two bones, with a
 * 50/50 column at the elbow. Vertices 0 to 2 are its lower side, and 3 to 5 its upper. */
#ifndef TESTS_METRICS_ARM_H
#define TESTS_METRICS_ARM_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include <limber/limber.h>

#include "metrics/mesh.h"

enum { ARM_UPPER, ARM_FORE };

typedef struct arm {
    limber_rig *rig;
    limber_instance *instance;
    metrics_pose rest, pose;
    metrics_mesh mesh;
} arm;

/* With a timeline, the instance plays it. Its slot shows "arm"; "spare" is the same mesh again. */
void arm_init(arm *subject, const limber_timeline_def *timeline);

/* The same bones under a mesh of the test's own. */
void arm_init_mesh(arm *subject, limber_vertices_def vertices, const int32_t *triangles,
                   int32_t triangle_count, const limber_timeline_def *timeline);

void arm_free(arm *subject);

/* Turns and scales a bone, and captures the pose. */
void arm_set(arm *subject, int32_t bone, float degrees, float scale_x, float scale_y, float dlb);

float arm_radians(float degrees);

/* cmocka's own comparison takes NaN as equal to anything. */
#define assert_near(actual, expected, tolerance)                                                   \
    do {                                                                                           \
        const double got = (actual);                                                               \
        if (!(fabs(got - (expected)) <= (tolerance))) {                                            \
            fail_msg("%s is %g, not %g", #actual, got, (double)(expected));                        \
        }                                                                                          \
    } while (0)

#endif
