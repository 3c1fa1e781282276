#include "arm.h"
#include "metrics/distortion.h"

static metrics_distortion measure(const arm *subject) {
    metrics_bone_scale scales[2];
    metrics_bone_scales(&subject->rest, &subject->pose, scales);
    return metrics_measure_distortion(&subject->mesh, subject->pose.positions, scales, 0.01f);
}

static void assert_undistorted(const arm *subject) {
    const metrics_distortion distortion = measure(subject);
    assert_near(distortion.rest_area, 200 * 40, 0.01);
    assert_near(distortion.area_error, 0, 1e-5);
    assert_near(distortion.stretch, 0, 1e-5);
    assert_int_equal(distortion.flipped, 0);
}

static void scaled_and_mirrored_bones_are_not_distortion(void **state) {
    (void)state;
    arm subject;
    arm_init(&subject, NULL);
    arm_set(&subject, ARM_UPPER, 40, -2, 0.5f, 1);
    assert_undistorted(&subject);
    arm_set(&subject, ARM_FORE, 0, 3, 1, 1);
    assert_undistorted(&subject);
    arm_free(&subject);
}

/* At 90 degrees LBS puts the elbow's vertices at (110, -10) and (90, 10). By the shoelace formula
 * the four triangles, each 2000 at rest, then measure 1200, 1800, 2200 and 800. */
static void a_right_angle_under_lbs_has_the_areas_worked_out_on_paper(void **state) {
    (void)state;
    static const float areas[] = {1200, 1800, 2200, 800};
    arm subject;
    arm_init(&subject, NULL);
    arm_set(&subject, ARM_FORE, 90, 1, 1, 0);
    metrics_bone_scale scales[2];
    metrics_bone_scales(&subject.rest, &subject.pose, scales);
    for (int32_t t = 0; t < 4; t++) {
        metrics_triangle triangle;
        assert_true(
            metrics_measure_triangle(&subject.mesh, t, subject.pose.positions, scales, &triangle));
        assert_near(triangle.area, areas[t] / 2000 - 1, 1e-5);
    }
    assert_near(measure(&subject).area_error, (0.4 + 0.1 + 0.1 + 0.6) / 4, 1e-5);
    arm_free(&subject);
}

static void pulling_the_hand_out_stretches_the_forearm(void **state) {
    (void)state;
    arm subject;
    arm_init(&subject, NULL);
    arm_set(&subject, ARM_FORE, 0, 1, 1, 0);
    subject.pose.positions[2].x = subject.pose.positions[5].x = 250;
    assert_near(measure(&subject).stretch, 0.5 / 2, 1e-5);
    assert_near(measure(&subject).area_error, 0.25, 1e-5);
    arm_free(&subject);
}

static void a_vertex_pushed_through_the_far_side_flips_its_triangle(void **state) {
    (void)state;
    arm subject;
    arm_init(&subject, NULL);
    arm_set(&subject, ARM_FORE, 0, 1, 1, 0);
    subject.pose.positions[3].y = -19.9f;
    assert_int_equal(measure(&subject).flipped, 0);
    assert_int_equal(measure(&subject).doubtful, 1);
    subject.pose.positions[3].y = -30;
    assert_int_equal(measure(&subject).flipped, 1);
    assert_int_equal(measure(&subject).doubtful, 0);
    arm_free(&subject);
}

static void a_rig_scaled_to_nothing_has_nothing_to_measure(void **state) {
    (void)state;
    arm subject;
    arm_init(&subject, NULL);
    arm_set(&subject, ARM_UPPER, 0, 0, 0, 1);
    assert_near(measure(&subject).rest_area, 0, 0);
    assert_near(measure(&subject).area_error, 0, 0);
    arm_free(&subject);
}

static void the_methods_are_farthest_apart_at_the_elbow(void **state) {
    (void)state;
    arm linear;
    arm dual;
    arm_init(&linear, NULL);
    arm_init(&dual, NULL);
    arm_set(&linear, ARM_FORE, 120, 1, 1, 0);
    arm_set(&dual, ARM_FORE, 120, 1, 1, 1);
    int32_t vertex = 0;
    assert_near(metrics_distance(linear.pose.positions, dual.pose.positions, 6, &vertex),
                20 * (1 - 0.5), 1e-4);
    assert_true(vertex == 1 || vertex == 4);
    arm_free(&linear);
    arm_free(&dual);
}

static void thousands_of_weights_and_triangles_on_one_vertex_are_a_tangle(void **state) {
    (void)state;
    enum { MANY = 2000 };
    static const int32_t all_at_vertex_0[3 * MANY];
    metrics_mesh mesh = {.vertex_count = 1,
                         .first_influence = (int32_t[]){0, MANY},
                         .triangles = all_at_vertex_0,
                         .triangle_count = MANY};
    assert_true(metrics_mesh_is_tangled(&mesh));
    mesh.first_influence[1] = 11;
    assert_false(metrics_mesh_is_tangled(&mesh));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scaled_and_mirrored_bones_are_not_distortion),
        cmocka_unit_test(a_right_angle_under_lbs_has_the_areas_worked_out_on_paper),
        cmocka_unit_test(pulling_the_hand_out_stretches_the_forearm),
        cmocka_unit_test(a_vertex_pushed_through_the_far_side_flips_its_triangle),
        cmocka_unit_test(a_rig_scaled_to_nothing_has_nothing_to_measure),
        cmocka_unit_test(the_methods_are_farthest_apart_at_the_elbow),
        cmocka_unit_test(thousands_of_weights_and_triangles_on_one_vertex_are_a_tangle),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
