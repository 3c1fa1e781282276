/* A small Spine export in a scene. JSON is written with ' for ".
 *
 * Beside rig.json lies rig.atlas: one page of 100 x 100 pixels, with regions of 10 x 10 along its
 * top edge: "i" at x = 0, "j" at 10, and "f01", "f02" and "f03" at 20, 30 and 40. */
#ifndef TESTS_SPINE_EXPORT_H
#define TESTS_SPINE_EXPORT_H

#include "scene.h"

/* Tests get a scene with the atlas as their state. */
int spine_begin(void **state);
#define SPINE_TEST(test) cmocka_unit_test_setup_teardown(test, spine_begin, scene_end)

/* Every supported version, oldest first, then NULL. */
extern const char *const spine_versions[];
bool spine_since(const char *version, const char *first);

/* Writes rig.json. `format` gives its members after "skeleton", as for printf. */
void spine_write(scene *s, const char *version, const char *format, ...);
/* Also loads it. */
#define spine_load(s, ...) (spine_write(s, __VA_ARGS__), scene_open(s, "rig.json"))

#endif
