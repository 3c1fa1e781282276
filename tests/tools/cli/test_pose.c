#include "harness.h"
#include "rigs.h"

#include <math.h>
#include <string.h>

static const cJSON *pose(const char *arguments) {
    return harness_parse(harness_run(0, "limber pose %s", arguments).out);
}

static void without_an_animation_it_is_the_setup_pose(void **state) {
    assert_string_equal(
        harness_run(0, "limber pose " BOX).out,
        "{\"time\":0,\"bones\":{\"root\":[1,0,0,1,0,0]},\"draws\":[{\"slot\":\"box\","
        "\"attachment\":\"box\",\"kind\":\"mesh\",\"color\":[1,0,0,1],\"blend\":\"normal\","
        "\"positions\":[0,0,10,0,10,10,0,10],\"uvs\":[0,0,0,0,0,0,0,0],"
        "\"triangles\":[0,1,2,0,2,3]}]}\n");
}

static void each_time_gets_a_line_and_the_animation_does_not_loop(void **state) {
    const char *line = harness_run(0, "limber pose " BOX " --anim slide --time 0.75,0.25,1.5").out;
    static const double expected[] = {75, 25, 100};
    for (int i = 0; i < 3; i++) {
        assert_float_equal(harness_at(harness_parse(line), "bones.root.4")->valuedouble,
                           expected[i], 1e-4);
        line += strcspn(line, "\n") + 1;
    }
    assert_string_equal(line, "");
}

/* The outside of the elbow starts 20 from the joint, which then turns a quarter. */
static double elbow_thickness(const char *arguments) {
    const cJSON *line = pose(arguments);
    return hypot(harness_at(line, "draws.0.positions.2")->valuedouble - 100,
                 harness_at(line, "draws.0.positions.3")->valuedouble);
}

static void the_method_sets_how_much_of_the_elbow_is_kept(void **state) {
    const double pinched = 20 * cos(M_PI / 4);
    assert_float_equal(elbow_thickness(ARM " --anim bend --time 1"), 20, 1e-3);
    assert_float_equal(elbow_thickness(ARM " --anim bend --time 1 --method lbs"), pinched, 1e-3);
    assert_float_equal(elbow_thickness(ARM " --anim bend --time 1 --method mix:0.5"),
                       (20 + pinched) / 2, 1e-3);
}

static void skins_combine_and_switch_their_bones_on(void **state) {
    assert_null(cJSON_GetObjectItem(harness_at(pose(SPRING), "bones"), "halo"));
    const cJSON *both = pose(SPRING " --skin gold --skin angel");
    assert_non_null(harness_at(both, "bones.halo"));
    assert_float_equal(harness_at(both, "draws.0.color.1")->valuedouble, 0.75, 1e-6);
}

static void physics_lags_unless_it_is_switched_off(void **state) {
    const cJSON *rigid = pose(SPRING " --anim swing --time 0.1 --no-physics");
    const cJSON *sprung = pose(SPRING " --anim swing --time 0.1");
    assert_float_equal(harness_at(rigid, "bones.weight.4")->valuedouble, 20, 1e-4);
    assert_true(harness_at(sprung, "bones.weight.4")->valuedouble < 19);
}

static void simulated_time_is_limited(void **state) {
    assert_contains(harness_run(3, "limber pose " SPRING " --time 1e9").err, "limit");
    harness_run(0, "limber pose " SPRING " --time 1e9 --no-physics");
}

static void nested_slots_lose_their_number_and_internal_animations_are_not_offered(void **state) {
    harness_write("nest.json",
                  "{\"limber\":1,\"bones\":[{\"name\":\"a\"}],\"groups\":[{\"name\":\"g\",\"slot\":"
                  "\"top#1\"}],"
                  "\"slots\":[{\"name\":\"top#1\",\"bone\":\"a\",\"attachment\":\"g\"},"
                  "{\"name\":\"in#2\",\"bone\":\"a\",\"attachment\":\"r\",\"group\":\"g\"}],"
                  "\"regions\":[{\"name\":\"r\",\"width\":1,\"height\":1},{\"name\":\"own#3\","
                  "\"width\":1,\"height\":1}],"
                  "\"animations\":{\"inner\":{\"internal\":true},\"outer\":{}}}");
    const cJSON *line = pose("nest.json");
    assert_string_equal(harness_at(line, "draws.0.slot")->valuestring, "in");
    assert_string_equal(harness_at(line, "draws.1.slot")->valuestring, "own#3");
    assert_contains(harness_run(2, "limber pose nest.json --anim inner").err,
                    "choose from: outer\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(without_an_animation_it_is_the_setup_pose),
        harness_test(each_time_gets_a_line_and_the_animation_does_not_loop),
        harness_test(the_method_sets_how_much_of_the_elbow_is_kept),
        harness_test(skins_combine_and_switch_their_bones_on),
        harness_test(physics_lags_unless_it_is_switched_off),
        harness_test(nested_slots_lose_their_number_and_internal_animations_are_not_offered),
        harness_test(simulated_time_is_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
