/* An imported rig in memory, loaded and posed: what the Spine and DragonBones tests share. */
#ifndef TESTS_FORMATS_SCENE_H
#define TESTS_FORMATS_SCENE_H

#include "fixture.h"

#include <limber/limber.h>

typedef struct scene {
    fixture files;
    limber_document *document;
    limber_rig *rig;
    limber_instance *instance;
} scene;

/* Tests get the scene as their state. */
int scene_begin(void **state);
int scene_end(void **state);
#define SCENE_TEST(test) cmocka_unit_test_setup_teardown(test, scene_begin, scene_end)

/* Loads a rig in place of the last one. It stands in its setup pose. */
void scene_open(scene *s, const char *path);

/* Adds a file that is only the header of a PNG, which is all that loading a rig may look at. */
void scene_add_image(scene *s, const char *path, uint8_t width, uint8_t height);

/* Wears one skin, or two; `second` may be NULL. */
void scene_wear(scene *s, const char *first, const char *second);
/* Starts the animation "a" anew, and poses it at that time. */
void scene_pose(scene *s, double time);

limber_affine scene_world(const scene *s, const char *bone);
/* The bone's x axis, in degrees from 0 to 360. */
float scene_angle(const scene *s, const char *bone);

/* What a slot draws; the test fails if it draws nothing. */
limber_part scene_part(const scene *s, const char *slot);
limber_vec2 scene_vertex(const scene *s, const char *slot, int vertex);
/* The names of the slots that draw, back to front, with nothing between them. */
const char *scene_order(const scene *s);

/* Unlike assert_float_equal, these fail on NaN. */
#define assert_near(got, want) assert_true(scene_is_near(got, want))
bool scene_is_near(double got, double want);

#define assert_point(point, want_x, want_y)                                                        \
    assert_true(scene_is_near((point).x, want_x) && scene_is_near((point).y, want_y))
#define assert_origin(s, bone, x, y) assert_point(scene_world(s, bone), x, y)

#endif
