/* Runs the cases of love/main.lua from a zipped game, so files come through love.filesystem. */
#include "picture.h"

#include <stdio.h>

static limber_image run_case(const char *name) {
    char path[64];
    snprintf(path, sizeof path, "love-%s.png", name);
    remove(path);
    run_command("love '%s' %s %s", SAMPLE_PROGRAM, name, path);
    limber_image picture;
    assert_int_equal(limber_load_image(path, NULL, &picture, NULL), LIMBER_OK);
    return picture;
}

static void the_sample_walks_and_m_switches_the_method(void **state) {
    for (int lbs = 0; lbs < 2; lbs++) {
        limber_image picture = run_case(lbs ? "lbs" : "dlb");
        assert_matches_method(&picture,
                              (scene){CHARACTER, "walk", 0.75f, lbs, {1, 0, 0, -1, 400, 550}});
        limber_image_free(&picture);
    }
}

static void draws_blend_modes_and_dark_tints_as_the_tool_does(void **state) {
    limber_image picture = run_case("blends");
    assert_matches_render(&picture, (scene){BLENDS, "darken", 1, false, {1, 0, 0, -1, 100, 500}});
    limber_image_free(&picture);
}

static void errors_bones_events_and_collection_work_from_lua(void **state) {
    limber_image picture = run_case("api");
    limber_image_free(&picture);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_sample_walks_and_m_switches_the_method),
        cmocka_unit_test(draws_blend_modes_and_dark_tints_as_the_tool_does),
        cmocka_unit_test(errors_bones_events_and_collection_work_from_lua),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
