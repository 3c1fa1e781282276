#include "export.h"

enum { STEPS = 20 };

/* Where a spring that starts at rest is after some steps of 1/60 s under a steady force. */
static double spring(int steps, double force, double strength, double mass, double damping) {
    double offset = 0, velocity = 0;
    for (int i = 0; i < steps; i++) {
        velocity += (force - strength * offset) / mass / 60;
        offset += velocity / 60;
        velocity *= damping;
    }
    return offset;
}

static void run(scene *s, int steps) {
    scene_pose(s, 0);
    for (int i = 0; i < steps; i++) {
        limber_update(s->instance, 1 / 60.0 + 1e-9);
    }
}

/* The bones "b" and "c" hang on springs in x and y, and only "b" has the settings. */
static void load_springs(scene *s, const char *version, const char *settings,
                         const char *sections) {
    spine_load(s, version,
               "'bones': [{'name': 'root'}, {'name': 'b', 'parent': 'root'}, {'name': 'c', "
               "'parent': 'root'}],"
               "'%s': [{'name': 'b', 'type': 'physics', 'bone': 'b', 'x': 1, 'y': 1, %s},"
               "       {'name': 'c', 'type': 'physics', 'bone': 'c', 'x': 1, 'y': 1, 'order': 1}],"
               "'skins': [{'name': 'on', 'physics': ['b']}], 'animations': {'a': {%s}}",
               spine_since(version, "4.3") ? "constraints" : "physics", settings, sections);
}

static void version_4_3_damps_by_default_and_shows_the_step_before(void **state) {
    scene *s = *state;
    load_springs(s, "4.2", "'gravity': 2", "");
    run(s, STEPS);
    assert_origin(s, "b", 0, spring(STEPS, -200, 100, 1, 1));
    load_springs(s, "4.3", "'gravity': 2", "");
    run(s, STEPS);
    assert_origin(s, "b", 0, spring(STEPS - 1, -200, 100, 1, 0.85));
}

static void wind_is_relative_to_the_reference_scale(void **state) {
    scene *s = *state;
    fixture_add_json(
        &s->files, "rig.json",
        "{'skeleton': {'spine': '4.2.43', 'referenceScale': 25}, 'bones': [{'name': 'b'}],"
        " 'physics': [{'name': 'c', 'bone': 'b', 'x': 0.5, 'wind': 2}], 'animations': {'a': {}}}");
    scene_open(s, "rig.json");
    run(s, STEPS);
    assert_origin(s, "b", 0.5 * spring(STEPS, 50, 100, 1, 1), 0);
}

static void every_setting_can_be_keyed(void **state) {
    scene *s = *state;
    load_springs(s, "4.2", "'wind': 9",
                 "'physics': {'b': {'wind': [{'value': 1}], 'gravity': [{'value': 3}],"
                 "  'strength': [{'value': 40}], 'mass': [{'value': 2}],"
                 "  'damping': [{'value': 0.9}], 'mix': [{'value': 0.5}]}}");
    run(s, STEPS);
    assert_origin(s, "b", 0.5 * spring(STEPS, 100, 40, 2, 0.9),
                  0.5 * spring(STEPS, -300, 40, 2, 0.9));
}

static void keyed_inertia_is_the_share_of_a_jump_that_is_left_behind(void **state) {
    scene *s = *state;
    load_springs(
        s, "4.2", "'strength': 0",
        "'physics': {'b': {'inertia': [{'value': 0.25}]}},"
        "'bones': {'root': {'translatex': [{'curve': 'stepped'}, {'time': 0.01, 'value': 8}]}}");
    run(s, 3);
    assert_origin(s, "b", 6, 0);
}

static void a_mix_key_with_no_value_is_0_in_4_2_and_1_in_4_3(void **state) {
    scene *s = *state;
    load_springs(s, "4.2", "'wind': 1", "'physics': {'b': {'mix': [{}]}}");
    run(s, STEPS);
    assert_origin(s, "b", 0, 0);
    load_springs(s, "4.3", "'wind': 1, 'mix': 0", "'physics': {'b': {'mix': [{}]}}");
    run(s, STEPS);
    assert_origin(s, "b", spring(STEPS - 1, 100, 100, 1, 0.85), 0);
}

static void global_keys_reach_only_the_settings_that_are_flagged(void **state) {
    scene *s = *state;
    load_springs(s, "4.2", "'windGlobal': true",
                 "'physics': {'': {'wind': [{'value': 1}], 'gravity': [{'value': 1}]}}");
    run(s, STEPS);
    assert_origin(s, "b", spring(STEPS, 100, 100, 1, 1), 0);
    assert_origin(s, "c", 0, 0);
}

static void a_reset_key_starts_its_spring_anew_and_a_global_one_all(void **state) {
    scene *s = *state;
    load_springs(s, "4.2", "'wind': 1",
                 "'physics': {'c': {'wind': [{'value': 1}], 'reset': [{'time': 0.11}]}}");
    run(s, STEPS);
    assert_origin(s, "b", spring(STEPS, 100, 100, 1, 1), 0);
    assert_origin(s, "c", spring(STEPS - 6, 100, 100, 1, 1), 0);
    load_springs(s, "4.2", "'wind': 1", "'physics': {'': {'reset': [{'time': 0.11}]}}");
    run(s, STEPS);
    assert_origin(s, "b", spring(STEPS - 6, 100, 100, 1, 1), 0);
}

static void a_skin_only_spring_runs_under_its_skin(void **state) {
    scene *s = *state;
    load_springs(s, "4.2", "'wind': 1, 'skin': true", "");
    run(s, STEPS);
    assert_origin(s, "b", 0, 0);
    scene_wear(s, "on", NULL);
    run(s, STEPS);
    assert_origin(s, "b", spring(STEPS, 100, 100, 1, 1), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SPINE_TEST(version_4_3_damps_by_default_and_shows_the_step_before),
        SPINE_TEST(wind_is_relative_to_the_reference_scale),
        SPINE_TEST(every_setting_can_be_keyed),
        SPINE_TEST(keyed_inertia_is_the_share_of_a_jump_that_is_left_behind),
        SPINE_TEST(a_mix_key_with_no_value_is_0_in_4_2_and_1_in_4_3),
        SPINE_TEST(global_keys_reach_only_the_settings_that_are_flagged),
        SPINE_TEST(a_reset_key_starts_its_spring_anew_and_a_global_one_all),
        SPINE_TEST(a_skin_only_spring_runs_under_its_skin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
