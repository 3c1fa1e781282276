#include "harness.h"
#include "rigs.h"

#include <string.h>

static void the_listing_has_animations_and_a_tree_of_bones(void **state) {
    const char *out = harness_run(0, "limber info " ARM).out;
    assert_contains(out, "Bones:\n  upper\n    fore\n");
    assert_contains(out, "bend");
    assert_contains(out, "1.000 s");
    assert_contains(harness_run(0, "limber info " SPRING).out, "Skins:\n  gold\n");
}

static void json_has_counts_and_names(void **state) {
    const cJSON *info = harness_parse(harness_run(0, "limber info " ARM " --json").out);
    assert_int_equal(harness_at(info, "counts.vertices")->valueint, 6);
    assert_int_equal(harness_at(info, "counts.triangles")->valueint, 4);
    assert_int_equal(harness_at(info, "counts.max_influences")->valueint, 2);
    assert_string_equal(harness_at(info, "bones.0.parent")->valuestring, "upper");
    assert_string_equal(harness_at(info, "animations.0.name")->valuestring, "bend");
    assert_int_equal(cJSON_GetArraySize(harness_at(info, "warnings")), 0);
}

static void warnings_go_to_stderr_and_into_the_json(void **state) {
    harness_write("rig.json", "{\"limber\":1,\"bones\":[{\"name\":\"a\",\"lenght\":3}]}");
    const harness_result result = harness_run(0, "limber info rig.json --json");
    assert_contains(result.err, "lenght");
    assert_contains(harness_at(harness_parse(result.out), "warnings.0")->valuestring, "lenght");
}

static void bad_input_is_status_3_with_its_place(void **state) {
    assert_contains(harness_run(3, "limber info absent.json").err, "absent.json");
    harness_write("cut.json", "{\"limber\":1,\n\"bones\":[");
    assert_contains(harness_run(3, "limber info cut.json").err, "cut.json:2:");
    harness_write("loop.json", "{\"limber\":1,\"bones\":[{\"name\":\"a\",\"parent\":\"a\"}]}");
    assert_contains(harness_run(3, "limber info loop.json").err, "bones[0]");
}

static void a_missing_image_fails_info_and_render_but_not_pose(void **state) {
    harness_write("rig.json",
                  "{\"limber\":1,\"bones\":[{\"name\":\"a\"}],\"meshes\":[{\"name\":\"m\","
                  "\"image\":\"gone.png\",\"vertices\":[[0,0],[9,0],[0,9]],\"triangles\":[[0,1,2]],"
                  "\"uvs\":[[0,0],[1,0],[0,1]],\"weights\":[{\"a\":1},{\"a\":1},{\"a\":1}]}]}");
    assert_contains(harness_run(3, "limber info rig.json").err, "gone.png");
    assert_contains(harness_run(3, "limber render rig.json -o out").err, "gone.png");
    harness_run(0, "limber pose rig.json && test ! -e out");
}

static void names_never_reach_the_terminal_as_control_codes(void **state) {
    harness_write("rig.json", "{\"limber\":1,\"bones\":[{\"name\":\"\\u001b[2J\"}],"
                              "\"animations\":{\"\\u001b]0;x\\u0007\":{}}}");
    const char *out =
        harness_run(0, "exec 2>&1; limber info rig.json; limber info rig.json --json; "
                       "limber pose rig.json --anim x; limber pose rig.json; "
                       "limber render rig.json -o out; ls out")
            .out;
    assert_contains(out, "\\x1b[2J");
    assert_null(strpbrk(out, "\x1b\x07"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(the_listing_has_animations_and_a_tree_of_bones),
        harness_test(json_has_counts_and_names),
        harness_test(warnings_go_to_stderr_and_into_the_json),
        harness_test(bad_input_is_status_3_with_its_place),
        harness_test(a_missing_image_fails_info_and_render_but_not_pose),
        harness_test(names_never_reach_the_terminal_as_control_codes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
