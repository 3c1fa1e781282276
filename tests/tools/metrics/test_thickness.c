#include "arm.h"
#include "metrics/joints.h"

/* Of the mesh's only joint, in the captured pose. */
static float thickness(const arm *subject) {
    metrics_joints joints;
    assert_true(metrics_find_joints(&joints, &subject->mesh, 2));
    assert_int_equal(joints.count, 1);
    assert_int_equal(joints.joints[0].bones[0], ARM_UPPER);
    assert_int_equal(joints.joints[0].bones[1], ARM_FORE);
    const float result =
        metrics_thickness(&joints, 0, &subject->mesh, subject->pose.positions, subject->pose.bones);
    metrics_joints_free(&joints);
    return result;
}

enum { COLUMNS = 40, ROWS = 7, GRID = COLUMNS * ROWS, GRID_TRIANGLES = 2 * 39 * 6 };

/* A finer arm. Its weights cross over between two columns, along a line that leans by `lean`. */
static void init_grid(arm *subject, float lean) {
    limber_vec2 positions[GRID];
    limber_influence influences[GRID][2];
    int32_t counts[GRID];
    int32_t triangles[GRID_TRIANGLES][3];
    int32_t made = 0;
    for (int32_t v = 0; v < GRID; v++) {
        const int32_t column = v % COLUMNS;
        const int32_t row = v / COLUMNS;
        positions[v] = limber_vec2_make(200.0f * (float)column / (COLUMNS - 1),
                                        40.0f * (float)row / (ROWS - 1) - 20);
        const float fore =
            fminf(1, fmaxf(0, 0.5f + (positions[v].x - 100 + lean * positions[v].y) / 80));
        influences[v][0] = (limber_influence){.bone = ARM_UPPER, .weight = 1 - fore};
        influences[v][1] = (limber_influence){.bone = ARM_FORE, .weight = fore};
        counts[v] = 2;
        for (int half = 0; half < 2 && column > 0 && row > 0; half++, made++) {
            triangles[made][0] = v;
            triangles[made][1] = half ? v - 1 : v - COLUMNS;
            triangles[made][2] = v - COLUMNS - 1;
        }
    }
    arm_init_mesh(subject, (limber_vertices_def){GRID, positions, &influences[0][0], counts},
                  &triangles[0][0], made, NULL);
}

static void lbs_keeps_the_cosine_of_half_the_bend_and_dlb_keeps_all(void **state) {
    (void)state;
    arm subject;
    arm_init(&subject, NULL);
    for (int degrees = -165; degrees <= 165; degrees += 15) {
        const float half_cosine = cosf(arm_radians((float)degrees) / 2);
        arm_set(&subject, ARM_FORE, (float)degrees, 1, 1, 0);
        assert_near(thickness(&subject), half_cosine, 1e-5);
        arm_set(&subject, ARM_FORE, (float)degrees, 1, 1, 1);
        assert_near(thickness(&subject), 1, 1e-5);
        arm_set(&subject, ARM_FORE, (float)degrees, 1, 1, 0.5f);
        assert_near(thickness(&subject), (1 + half_cosine) / 2, 1e-5);
    }
    arm_free(&subject);
}

static void a_slanted_border_between_vertices_gives_the_same(void **state) {
    (void)state;
    arm subject;
    init_grid(&subject, 0.4f);
    arm_set(&subject, ARM_FORE, 120, 1, 1, 0);
    assert_near(thickness(&subject), 0.5, 0.01);
    arm_set(&subject, ARM_FORE, 120, 1, 1, 1);
    assert_near(thickness(&subject), 1, 0.01);
    arm_free(&subject);
}

static void bones_that_are_only_scaled_or_moved_lose_nothing(void **state) {
    (void)state;
    static const float scales[][2] = {{2, 2}, {0.3f, 0.3f}, {3, 1}, {1, 0.25f}, {0.5f, 2}};
    arm subject;
    init_grid(&subject, 0.4f);
    limber_local moved = limber_get_local(subject.instance, ARM_FORE);
    moved.x += 30;
    moved.y -= 10;
    limber_set_local(subject.instance, ARM_FORE, moved);
    for (int i = 0; i < 20; i++) {
        arm_set(&subject, i % 2, 0, scales[i / 4][0], scales[i / 4][1], (float)(i / 2 % 2));
        assert_near(thickness(&subject), 1, 1e-4);
    }
    arm_free(&subject);
}

static void a_turned_scaled_or_mirrored_root_changes_nothing(void **state) {
    (void)state;
    arm subject;
    arm_init(&subject, NULL);
    arm_set(&subject, ARM_FORE, 120, 1, 1, 0);
    arm_set(&subject, ARM_UPPER, 70, 3, 3, 0);
    assert_near(thickness(&subject), 0.5, 1e-5);
    arm_set(&subject, ARM_UPPER, 70, -0.5f, 0.5f, 0);
    assert_near(thickness(&subject), 0.5, 1e-5);
    arm_free(&subject);
}

static void it_is_read_from_the_vertices_whatever_the_method(void **state) {
    (void)state;
    arm subject;
    arm_init(&subject, NULL);
    arm_set(&subject, ARM_FORE, 0, 1, 1, 1);
    subject.pose.positions[4].y = -10;
    assert_near(thickness(&subject), 0.25, 1e-5);
    arm_free(&subject);
}

static void a_flat_or_mirrored_forearm_has_no_thickness_to_judge(void **state) {
    (void)state;
    arm subject;
    arm_init(&subject, NULL);
    arm_set(&subject, ARM_FORE, 30, 1, -1, 1);
    assert_true(isnan(thickness(&subject)));
    arm_set(&subject, ARM_FORE, 30, 0.01f, 1, 1);
    assert_true(isnan(thickness(&subject)));
    arm_set(&subject, ARM_FORE, 30, 0, 0, 1);
    assert_true(isnan(thickness(&subject)));
    arm_free(&subject);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lbs_keeps_the_cosine_of_half_the_bend_and_dlb_keeps_all),
        cmocka_unit_test(a_slanted_border_between_vertices_gives_the_same),
        cmocka_unit_test(bones_that_are_only_scaled_or_moved_lose_nothing),
        cmocka_unit_test(a_turned_scaled_or_mirrored_root_changes_nothing),
        cmocka_unit_test(it_is_read_from_the_vertices_whatever_the_method),
        cmocka_unit_test(a_flat_or_mirrored_forearm_has_no_thickness_to_judge),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
