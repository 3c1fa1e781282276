#include "pictures.h"

#include <limber/limber.h>

#include <complex.h>

enum { PROBES = 20, MOST_VERTICES = 600 };

static float weights[MOST_VERTICES * PROBES];
static limber_vec2 positions[MOST_VERTICES];

static void scatter(limber_probe *probes, limber_handle *handles) {
    for (int i = 0; i < PROBES; i++) {
        const limber_vec2 from = {(float)(i * 37 % 100), (float)(i * 53 % 80)};
        probes[i] = (limber_probe){
            from, {from.x + (float)(i % 7), from.y - (float)(i % 5)}, 0.1f * (float)(i - 10)};
        handles[i] = (limber_handle){from, from};
    }
}

/* The paper's formula, in double precision, with y up. */
static double complex blend_by_the_paper(const limber_probe *probes, const float *shares,
                                         limber_vec2 point) {
    double complex p0 = 0, p1 = 0;
    for (int i = 0; i < PROBES; i++) {
        const double complex rotor = cexp(I * probes[i].rotation / 2);
        const double complex from = probes[i].from.x - I * probes[i].from.y;
        const double complex to = probes[i].to.x - I * probes[i].to.y;
        p0 += shares[i] * rotor;
        p1 += shares[i] * (to - rotor * rotor * from) / (2 * rotor);
    }
    return (p0 * p0 * (point.x - I * point.y) + 2 * p0 * p1) / (p0 * conj(p0));
}

static void twenty_probes_move_each_vertex_as_the_paper_says(void **state) {
    limber_mesh mesh = mesh_of(draw_shape(everywhere, 100, 80), LIMBER_MESH_GRID, 400);
    limber_probe probes[PROBES];
    limber_handle handles[PROBES];
    scatter(probes, handles);
    const limber_weight_options options = {.weighting = LIMBER_WEIGHTS_DISTANCE};
    assert_int_equal(limber_compute_weights(&mesh, handles, PROBES, &options, weights, NULL), 0);
    const limber_sheet sheet = {
        .width = 100, .height = 80, .origin = {30, 80}, .mesh = &mesh, .weights = weights};
    limber_draft *draft = limber_draft_from_probes(&sheet, probes, PROBES, NULL, NULL);
    limber_rig *rig = limber_rig_create(limber_draft_def(draft), NULL, NULL);
    limber_draft_destroy(draft);
    limber_instance *instance = limber_instance_create(rig, NULL, NULL);
    limber_pose_probes(instance, sheet.origin, probes, PROBES, 1);
    assert_int_equal(limber_skin(instance, positions, 0), mesh.vertex_count);
    for (int i = 0; i < mesh.vertex_count; i++) {
        const double complex expected =
            blend_by_the_paper(probes, weights + i * PROBES, mesh.vertices[i]);
        assert_true(cabs(positions[i].x + 30 + I * (positions[i].y - 80) - expected) < 2e-3);
    }
    limber_instance_destroy(instance);
    limber_rig_destroy(rig);
    limber_mesh_free(&mesh);
}

/* cmocka's allocator fails the test on a leak. */
static void *allocate_while_allowed(void *user, size_t size) {
    int *allowed = user;
    return (*allowed)-- == 0 ? NULL : test_malloc(size);
}

static void release(void *user, void *block) {
    test_free(block);
}

static limber_status rig_a_picture(limber_mesh_kind kind, limber_allocator allocator) {
    const limber_drawn_bone bones[] = {{"a", LIMBER_NONE, {{0, 5}, {10, 5}}},
                                       {"b", 0, {{10, 5}, {20, 5}}}};
    const limber_handle handles[] = {bones[0].handle, bones[1].handle};
    const limber_probe probes[2] = {0};
    limber_mesh mesh;
    const limber_sheet sheet = {.width = 20, .height = 10, .mesh = &mesh, .weights = weights};
    const limber_mesh_options meshing = {allocator, kind, 30};
    const limber_weight_options weighing = {.allocator = allocator};
    limber_error error = {0};
    if (!limber_mesh_from_picture(draw_shape(everywhere, 20, 10), &meshing, &mesh, &error) &&
        !limber_compute_weights(&mesh, handles, 2, &weighing, weights, &error)) {
        limber_draft_destroy(limber_draft_from_bones(&sheet, bones, 2, &allocator, &error));
        limber_draft_destroy(limber_draft_from_probes(&sheet, probes, 2, &allocator, &error));
    }
    limber_mesh_free(&mesh);
    return error.code;
}

static void the_failure_of_any_allocation_is_reported_and_leaks_nothing(void **state) {
    for (int kind = LIMBER_MESH_OUTLINE; kind <= LIMBER_MESH_GRID; kind++) {
        int allowed = -1, failures = 0;
        for (; allowed < 0; failures++) {
            allowed = failures;
            const limber_status status =
                rig_a_picture(kind, (limber_allocator){allocate_while_allowed, release, &allowed});
            assert_int_equal(status, allowed < 0 ? LIMBER_ERROR_MEMORY : LIMBER_OK);
        }
        assert_true(failures > 30);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(twenty_probes_move_each_vertex_as_the_paper_says),
        cmocka_unit_test(the_failure_of_any_allocation_is_reported_and_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
