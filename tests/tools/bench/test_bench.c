/* limber bench: its fields, and that its baseline does the same work. No time is judged here. */
#include "bench/skinning.h"
#include "harness.h"
#include "rigs.h"

#include <limber/formats.h>

static void json_has_a_time_for_each_stage(void **state) {
    const cJSON *json = harness_parse(
        harness_run(0, "limber bench " ARM " --anim bend --instances 3 --seconds 0.01 --json").out);
    const char *const measured[] = {"frame_us",
                                    "animate_us",
                                    "pose_us",
                                    "skin_us",
                                    "weighted_meshes.vertices",
                                    "weighted_meshes.baseline_us",
                                    "weighted_meshes.lbs_us",
                                    "weighted_meshes.dlb_us",
                                    "load_ms",
                                    "instance_bytes"};
    for (size_t i = 0; i < sizeof measured / sizeof measured[0]; i++) {
        assert_true(cJSON_IsNumber(harness_at(json, measured[i])));
    }
    assert_true(harness_at(json, "frame_us")->valuedouble > 0);
    assert_int_equal(harness_at(json, "instances")->valueint, 3);
    assert_string_equal(harness_at(json, "animation")->valuestring, "bend");
}

static void the_baseline_gives_the_positions_of_lbs(void **state) {
    enum { ROOM = 16 };
    limber_rig *rig = limber_load(RIGS "arm.json", NULL, NULL);
    limber_instance *arm = limber_instance_create(rig, NULL, NULL);
    assert_non_null(arm);
    limber_set_dlb(arm, 0);
    limber_play(arm, 0, 0, NULL);
    limber_update(arm, 0.7);
    limber_affine bones[ROOM];
    for (int32_t bone = 0; bone < ROOM; bone++) {
        bones[bone] = limber_get_world(arm, bone);
    }
    const limber_vertices_def vertices = limber_rig_vertices(rig, 0);
    limber_vec2 baseline[ROOM], ours[ROOM];
    assert_in_range(vertices.count, 1, ROOM);
    assert_int_equal(limber_skin(arm, ours, 0), vertices.count);
    bench_baseline_lbs(&vertices, bones, baseline);
    for (int32_t i = 0; i < vertices.count; i++) {
        assert_true(hypotf(ours[i].x - baseline[i].x, ours[i].y - baseline[i].y) < 1e-3f);
    }
    limber_instance_destroy(arm);
    limber_rig_destroy(rig);
}

int main(void) {
    const struct CMUnitTest tests[] = {harness_test(json_has_a_time_for_each_stage),
                                       cmocka_unit_test(the_baseline_gives_the_positions_of_lbs)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
