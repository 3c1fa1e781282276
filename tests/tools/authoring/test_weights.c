#include "pictures.h"

#include <string.h>

static float weights[LIMBER_MAX_MESH_VERTICES];

static limber_handle probe_at(float x, float y) {
    return (limber_handle){{x, y}, {x, y}};
}

static void assert_partition(int vertex_count, int handle_count) {
    for (int vertex = 0; vertex < vertex_count; vertex++) {
        double sum = 0;
        for (int handle = 0; handle < handle_count; handle++) {
            assert_true(weights[vertex * handle_count + handle] >= 0);
            sum += weights[vertex * handle_count + handle];
        }
        assert_true(fabs(sum - 1) < 1e-6);
    }
}

/* Every test that weighs also checks that the weights are not negative and sum to 1. */
static void weigh(const limber_mesh *mesh, const limber_handle *handles, int count,
                  limber_weighting weighting) {
    const limber_weight_options options = {.weighting = weighting};
    assert_int_equal(limber_compute_weights(mesh, handles, count, &options, weights, NULL),
                     LIMBER_OK);
    assert_partition(mesh->vertex_count, count);
}

/* The weights of the vertex nearest to a point. */
static const float *weights_near(const limber_mesh *mesh, int handle_count, float x, float y) {
    int nearest = 0;
    for (int i = 1; i < mesh->vertex_count; i++) {
        const limber_vec2 here = mesh->vertices[i], best = mesh->vertices[nearest];
        nearest = hypotf(here.x - x, here.y - y) < hypotf(best.x - x, best.y - y) ? i : nearest;
    }
    return weights + nearest * handle_count;
}

static void distance_weights_are_inverse_squares(void **state) {
    limber_vec2 vertices[] = {{10, 0}, {0, 0}, {20, 50}};
    const limber_mesh mesh = {.vertices = vertices, .vertex_count = 3};
    const limber_handle handles[] = {probe_at(0, 0), {{30, -100}, {30, 100}}};
    weigh(&mesh, handles, 2, LIMBER_WEIGHTS_DISTANCE);
    assert_float_equal(weights[0], 0.8, 1e-6); /* 1/100 against 1/400 */
    assert_float_equal(weights[2], 1, 1e-6);
    assert_float_equal(weights[4], 1.0 / 30, 1e-6); /* 1/2900 against 1/100 */
}

static void heat_does_not_cross_a_gap_that_distance_does(void **state) {
    limber_mesh mesh = mesh_of(draw_shape(trousers, 200, 200), LIMBER_MESH_OUTLINE, 800);
    const limber_handle handles[] = {probe_at(94, 170), probe_at(130, 120)};
    weigh(&mesh, handles, 2, LIMBER_WEIGHTS_DISTANCE);
    assert_true(weights_near(&mesh, 2, 105, 170)[0] > 0.9);
    weigh(&mesh, handles, 2, LIMBER_WEIGHTS_HEAT);
    assert_true(weights_near(&mesh, 2, 105, 170)[0] < 0.001);
    assert_true(weights_near(&mesh, 2, 94, 170)[0] > 0.9999);
    limber_mesh_free(&mesh);
}

static void a_joint_blends_evenly_over_about_the_radius_of_its_limb(void **state) {
    limber_mesh mesh = mesh_of(draw_shape(everywhere, 400, 40), LIMBER_MESH_OUTLINE, 2000);
    const limber_handle handles[] = {{{0, 20}, {200, 20}}, {{200, 20}, {400, 20}}};
    weigh(&mesh, handles, 2, LIMBER_WEIGHTS_HEAT);
    for (int i = 0; i <= 4; i++) {
        const float y = 10.0f * (float)i;
        for (int x = 205; x < 400; x += 15) {
            /* Along an even limb of radius r, the equation's solution is e^(-distance / r) / 2. */
            const float expected = expf((float)(200 - x) / 20) / 2;
            assert_float_equal(weights_near(&mesh, 2, (float)x, y)[0], expected, 0.05);
            assert_float_equal(weights_near(&mesh, 2, (float)(400 - x), y)[1], expected, 0.05);
        }
    }
    limber_mesh_free(&mesh);
}

static void an_island_without_a_handle_follows_the_nearest(void **state) {
    limber_mesh mesh = mesh_of(draw_shape(ring_and_island, 200, 200), LIMBER_MESH_OUTLINE, 400);
    const limber_handle handles[] = {probe_at(30, 100), probe_at(130, 100)};
    weigh(&mesh, handles, 2, LIMBER_WEIGHTS_HEAT);
    assert_float_equal(weights_near(&mesh, 2, 175, 30)[1], 1, 1e-6);
    limber_mesh_free(&mesh);
}

static void a_handle_beside_the_mesh_still_pulls(void **state) {
    limber_mesh mesh = mesh_of(draw_shape(trousers, 200, 200), LIMBER_MESH_OUTLINE, 400);
    const limber_handle handles[] = {probe_at(100, 20), probe_at(50, 180)};
    weigh(&mesh, handles, 2, LIMBER_WEIGHTS_HEAT);
    assert_true(weights_near(&mesh, 2, 60, 180)[1] > 0.9);
    limber_mesh_free(&mesh);
}

static void degenerate_meshes_and_twin_handles_get_sound_weights(void **state) {
    limber_vec2 vertices[] = {{0, 0}, {0, 0}, {1e9f, 0}, {5, 0}, {5, 1e-30f}, {-1e9f, 1e9f}};
    int32_t triangles[] = {0, 1, 2, 0, 0, 0, 0, 3, 4, 4, 3, 0, 2, 3, 4};
    const limber_mesh mesh = {
        .vertices = vertices, .vertex_count = 6, .triangles = triangles, .triangle_count = 5};
    const limber_handle handles[] = {probe_at(0, 0), probe_at(0, 0), {{0, 0}, {1e9f, 1}}};
    weigh(&mesh, handles, 3, LIMBER_WEIGHTS_HEAT);
    weigh(&mesh, handles, 3, LIMBER_WEIGHTS_DISTANCE);
}

static void bad_meshes_and_handles_are_refused(void **state) {
    limber_vec2 vertices[] = {{0, 0}, {1, 0}, {0, 1}};
    int32_t triangles[] = {0, 1, 2};
    const limber_mesh mesh = {
        .vertices = vertices, .vertex_count = 3, .triangles = triangles, .triangle_count = 1};
    limber_handle handles[LIMBER_MAX_HANDLES + 1] = {probe_at(0, 0), probe_at(NAN, 0)};
    const struct {
        int handle_count, last_corner;
        limber_status status;
    } cases[] = {{0, 2, LIMBER_ERROR_ARGUMENT},
                 {2, 2, LIMBER_ERROR_INVALID},
                 {1, 3, LIMBER_ERROR_INVALID},
                 {LIMBER_MAX_HANDLES + 1, 2, LIMBER_ERROR_LIMIT}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        triangles[2] = cases[i].last_corner;
        assert_int_equal(
            limber_compute_weights(&mesh, handles, cases[i].handle_count, NULL, weights, NULL),
            cases[i].status);
    }
}

static void paint_sets_a_weight_and_the_others_share_the_rest(void **state) {
    /* Stretched over 40 pixels: white, 20% grey, black, transparent. */
    const uint8_t pixels[] = {255, 255, 255, 255, 51, 51, 51, 255, 0, 0, 0, 255, 99, 99, 99, 0};
    const limber_picture maps[3] = {{pixels, 4, 1}};
    limber_vec2 vertices[] = {{0, 0}, {15, 3}, {25, 9}, {40, 0}, {10, 0}};
    const limber_mesh mesh = {.vertices = vertices, .vertex_count = 5};
    const float computed[] = {0.6f, 0.3f, 0.1f};
    for (int i = 0; i < 15; i++) {
        weights[i] = computed[i % 3];
    }
    limber_paint_weights(&mesh, 40, 10, maps, 3, weights);
    const float expected[5][3] = {
        {1, 0, 0}, {0.2f, 0.6f, 0.2f}, {0, 0.75f, 0.25f}, {0.6f, 0.3f, 0.1f}, {0.6f, 0.3f, 0.1f}};
    for (int i = 0; i < 15; i++) {
        assert_float_equal(weights[i], expected[i / 3][i % 3], 1e-5);
    }
}

static void maps_for_every_handle_are_normalised_unless_all_are_black(void **state) {
    const uint8_t first[] = {30, 30, 30, 255, 0, 0, 0, 255};
    const uint8_t second[] = {90, 90, 90, 255, 0, 0, 0, 255};
    const limber_picture maps[] = {{first, 2, 1}, {second, 2, 1}};
    limber_vec2 vertices[] = {{0, 0}, {2, 0}};
    const limber_mesh mesh = {.vertices = vertices, .vertex_count = 2};
    memcpy(weights, (float[]){0.9f, 0.1f, 0.9f, 0.1f}, 4 * sizeof(float));
    limber_paint_weights(&mesh, 2, 1, maps, 2, weights);
    assert_float_equal(weights[0], 0.25, 1e-6);
    assert_float_equal(weights[2], 0.9, 1e-6);
}

static void trimming_fades_a_weight_out_as_it_loses_its_place(void **state) {
    const float before[3][3] = {{0.1f, 0.6f, 0.3f}, {0.2f, 0.6f, 0.2f}, {0.25f, 0.75f, 0}};
    const float after[3][3] = {{0, 0.715f, 0.285f}, {0, 1, 0}, {0.25f, 0.75f, 0}};
    memcpy(weights, before, sizeof before);
    limber_trim_weights(weights, 3, 3, 2);
    for (int i = 0; i < 9; i++) {
        assert_float_equal(weights[i], after[i / 3][i % 3], 1e-6);
    }
    memcpy(weights, (float[]){0.25f, 0.25f, 0.25f, 0.25f}, 4 * sizeof(float));
    limber_trim_weights(weights, 1, 4, 2);
    assert_partition(1, 4);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(distance_weights_are_inverse_squares),
        cmocka_unit_test(heat_does_not_cross_a_gap_that_distance_does),
        cmocka_unit_test(a_joint_blends_evenly_over_about_the_radius_of_its_limb),
        cmocka_unit_test(an_island_without_a_handle_follows_the_nearest),
        cmocka_unit_test(a_handle_beside_the_mesh_still_pulls),
        cmocka_unit_test(degenerate_meshes_and_twin_handles_get_sound_weights),
        cmocka_unit_test(bad_meshes_and_handles_are_refused),
        cmocka_unit_test(paint_sets_a_weight_and_the_others_share_the_rest),
        cmocka_unit_test(maps_for_every_handle_are_normalised_unless_all_are_black),
        cmocka_unit_test(trimming_fades_a_weight_out_as_it_loses_its_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
