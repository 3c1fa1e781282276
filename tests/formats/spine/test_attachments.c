#include "export.h"

#define ONE_SLOT                                                                                   \
    "'bones': [{'name': 'root'}], 'slots': [{'name': 's', 'bone': 'root', 'attachment': 'x'}],"
#define TRIANGLE "'type': 'mesh', 'path': 'i', 'uvs': [0, 0, 1, 0, 0, 1], 'triangles': [0, 1, 2]"
#define SQUARE(image) "{'path': '" image "', 'width': 20, 'height': 20}"

/* The left edge of the slot's image on the page, which tells the images apart. */
static float image_of(const scene *s, const char *slot) {
    return 100 * scene_part(s, slot).uvs[0].x;
}

static void a_region_is_scaled_then_turned_then_moved(void **state) {
    scene *s = *state;
    spine_load(s, "4.2",
               ONE_SLOT
               "'skins': [{'name': 'default', 'attachments': {'s': {'x': {'path': 'i', 'width': 4,"
               "  'height': 6, 'scaleX': 2, 'scaleY': -1, 'rotation': 90, 'x': 10, 'y': 20}}}}]");
    assert_point(scene_vertex(s, "s", 0), 7, 16);
    assert_point(scene_vertex(s, "s", 1), 13, 16);
    assert_point(scene_vertex(s, "s", 2), 13, 24);
}

static void colours_multiply_and_each_blend_mode_is_read(void **state) {
    static const char *const blends[] = {"normal", "additive", "Multiply", "screen"};
    scene *s = *state;
    for (int i = 0; i < 4; i++) {
        spine_load(s, "4.0",
                   "'bones': [{'name': 'root'}], 'slots': [{'name': 's', 'bone': 'root',"
                   "  'attachment': 'i', 'color': 'ff339966', 'dark': '0000cc', 'blend': '%s'}],"
                   "'skins': [{'name': 'default', 'attachments': {'s': {"
                   "  'i': {'width': 1, 'height': 1, 'color': '33ff99'}}}}]",
                   blends[i]);
        const limber_part part = scene_part(s, "s");
        assert_int_equal(part.blend, i);
        assert_near(part.color.r, 0.2);
        assert_near(part.color.b, 0.36);
        assert_near(part.color.a, 0.4);
        assert_true(part.has_dark);
        assert_near(part.dark.b, 0.8);
    }
}

static void weights_count_as_written_and_deform_moves_each_influence(void **state) {
    scene *s = *state;
    spine_load(
        s, "4.1",
        "'bones': [{'name': 'root'}, {'name': 'b', 'parent': 'root', 'x': 10, 'rotation': 90}],"
        "'slots': [{'name': 's', 'bone': 'b', 'attachment': 'x'}],"
        "'skins': [{'name': 'default', 'attachments': {'s': {'x': {" TRIANGLE ", 'vertices':"
        "  [1, 0, 1, 2, 1,  2, 0, 4, 0, 0.5, 1, 8, 0, 0.25,  1, 1.0, 0, 0, 1]}}}}],"
        "'animations': {'a': {'attachments': {'default': {'s': {'x': {'deform':"
        "  [{}, {'time': 1, 'offset': 3, 'vertices': [4, 16]}]}}}}}}");
    assert_point(scene_vertex(s, "s", 0), 1, 2);
    assert_point(scene_vertex(s, "s", 1), 4.5, 2);
    scene_pose(s, 0.5);
    assert_point(scene_vertex(s, "s", 1), 4.5, 5);
}

static void skins_cover_the_default_skin_and_each_other(void **state) {
    scene *s = *state;
    spine_load(s, "3.8",
               ONE_SLOT "'skins': [{'name': 'red', 'attachments': {'s': {'x': " SQUARE(
                   "j") "}}},"
                        "          {'name': 'default', 'attachments': {'s': {'x': " SQUARE(
                            "i") "}}},"
                                 "          {'name': 'blue', 'attachments': {'s': {'x': " SQUARE(
                                     "f01") "}}},"
                                            "          {'name': 'bare'}]");
    assert_near(image_of(s, "s"), 0);
    scene_wear(s, "red", "bare");
    assert_near(image_of(s, "s"), 10);
    scene_wear(s, "red", "blue");
    assert_near(image_of(s, "s"), 20);
    scene_wear(s, "default", NULL);
    assert_near(image_of(s, "s"), 0);
}

static void a_skin_only_bone_draws_under_a_skin_that_lists_its_child(void **state) {
    scene *s = *state;
    spine_load(s, "4.2",
               "'bones': [{'name': 'root'}, {'name': 'hat', 'parent': 'root', 'skin': true},"
               "          {'name': 'plume', 'parent': 'hat', 'skin': true}],"
               "'slots': [{'name': 's', 'bone': 'hat', 'attachment': 'x'}],"
               "'skins': [{'name': 'default', 'attachments': {'s': {'x': " SQUARE(
                   "i") "}}},"
                        "          {'name': 'fancy', 'bones': ['plume']}]");
    assert_string_equal(scene_order(s), "");
    scene_wear(s, "fancy", NULL);
    assert_string_equal(scene_order(s), "s");
}

static void a_linked_mesh_has_its_own_image_and_may_obey_its_sources_keys(void **state) {
    scene *s = *state;
    for (const char *const *version = spine_versions; *version; version++) {
        const char *source = spine_since(*version, "4.3") ? "source" : "parent";
        const bool is_new = spine_since(*version, "4.1");
        spine_load(s, *version,
                   ONE_SLOT
                   "'skins': [{'name': 'chained', 'attachments': {'s': {'x': {'type': 'linkedmesh',"
                   "             'path': 'j', '%s': 'x', 'skin': 'obeys'}}}},"
                   "          {'name': 'obeys', 'attachments': {'s': {'x': {'type': 'linkedmesh',"
                   "             'path': 'f01', '%s': 'x'}}}},"
                   "          {'name': 'free', 'attachments': {'s': {'x': {'type': 'mesh',"
                   "             'path': 'f02', '%s': 'x', '%s': false}}}},"
                   "          {'name': 'default', 'attachments': {'s': {'x': {" TRIANGLE ","
                   "             'vertices': [1, 2, 3, 4, 5, 7]}}}}],"
                   "'animations': {'a': {'%s': {'default': {'s': {'x': %s}}}}}",
                   source, source, source, is_new ? "timelines" : "deform",
                   is_new ? "attachments" : "deform",
                   is_new ? "{'deform': [{'vertices': [10]}]}" : "[{'vertices': [10]}]");
        static const char *const skins[] = {"default", "chained", "obeys", "free"};
        for (int i = 0; i < 4; i++) {
            scene_wear(s, skins[i], NULL);
            scene_pose(s, 0);
            assert_near(image_of(s, "s"), 10 * i);
            assert_point(scene_vertex(s, "s", 0), i < 3 ? 11 : 1, 2);
        }
    }
}

static void a_mesh_linked_across_slots_follows_its_own_bone(void **state) {
    scene *s = *state;
    spine_load(
        s, "4.3",
        "'bones': [{'name': 'root'}, {'name': 'b', 'parent': 'root', 'y': 100}],"
        "'slots': [{'name': 's', 'bone': 'root'}, {'name': 't', 'bone': 'b', 'attachment': 'y'}],"
        "'skins': [{'name': 'default', 'attachments': {"
        "  's': {'x': {" TRIANGLE ", 'vertices': [1, 2, 3, 4, 5, 7]}},"
        "  't': {'y': {'type': 'linkedmesh', 'path': 'j', 'source': 'x', 'slot': 's'}}}}],"
        "'animations': {'a': {'attachments': {'default': {'s': {'x': {"
        "  'deform': [{'vertices': [10]}]}}}}}}");
    scene_pose(s, 0);
    assert_point(scene_vertex(s, "t", 0), 11, 102);
}

static void each_sequence_mode_steps_through_its_frames(void **state) {
    static const char *const modes[][2] = {{"hold", "11111"},           {"once", "12222"},
                                           {"loop", "12012"},           {"pingpong", "12101"},
                                           {"onceReverse", "10000"},    {"loopReverse", "10210"},
                                           {"pingpongReverse", "10121"}};
    scene *s = *state;
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        spine_load(
            s, "4.1",
            ONE_SLOT
            "'skins': [{'name': 'default', 'attachments': {'s': {'x': {'path': 'f', 'width': 1,"
            "  'height': 1, 'sequence': {'count': 3, 'digits': 2, 'setup': 2}}}}}],"
            "'animations': {'a': {'attachments': {'default': {'s': {'x': {'sequence': ["
            "  {'delay': 0.5}, {'time': 1, 'mode': '%s', 'index': 1}, {'time': 9}]}}}}}}",
            modes[i][0]);
        assert_near(image_of(s, "s"), 40);
        for (int step = 0; step < 5; step++) {
            scene_pose(s, 1.25 + 0.5 * step);
            assert_near(image_of(s, "s"), 20 + 10 * (modes[i][1][step] - '0'));
        }
    }
}

static void boxes_are_hit_and_points_follow_their_bone(void **state) {
    scene *s = *state;
    spine_load(s, "4.0",
               "'bones': [{'name': 'root', 'rotation': 90}],"
               "'slots': [{'name': 'p', 'bone': 'root', 'attachment': 'x'},"
               "          {'name': 'b', 'bone': 'root', 'attachment': 'x'}],"
               "'skins': [{'name': 'default', 'attachments': {"
               "  'p': {'x': {'type': 'point', 'x': 3, 'y': 4, 'rotation': 45}},"
               "  'b': {'x': {'type': 'boundingbox', 'vertexCount': 3, 'vertices': [0, 0, 9, 0, 0, "
               "9]}}}}]");
    assert_int_equal(limber_hit_test(s->instance, limber_vec2_make(-2, 2), LIMBER_HIT_BOXES), 1);
    assert_int_equal(limber_hit_test(s->instance, limber_vec2_make(2, 2), LIMBER_HIT_BOXES),
                     LIMBER_NONE);
    limber_vec2 position;
    float rotation;
    assert_true(limber_get_point(s->instance, 0, &position, &rotation));
    assert_point(position, -4, 3);
    assert_near(rotation, 0.75 * LIMBER_PI);
}

static double drawn_area(const scene *s) {
    limber_draw_list *list = limber_draw_list_create(NULL);
    assert_int_equal(limber_draw_list_add(list, s->instance), LIMBER_OK);
    const limber_draw_data data = limber_draw_list_data(list);
    double area = 0;
    for (const uint32_t *at = data.indices; at < data.indices + data.index_count; at += 3) {
        const limber_vertex a = data.vertices[at[0]], b = data.vertices[at[1]],
                            c = data.vertices[at[2]];
        area += fabsf((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
    }
    limber_draw_list_destroy(list);
    return area;
}

/* An L of area 75, whose hull has 87.5, then two squares of area 400, with a second clip of area 2
 * between them. */
static double area_with_clip(scene *s, const char *version, const char *settings) {
    spine_load(s, version,
               "'bones': [{'name': 'root'}],"
               "'slots': [{'name': 'clip', 'bone': 'root', 'attachment': 'x'},"
               "          {'name': 'first', 'bone': 'root', 'attachment': 'x'},"
               "          {'name': 'between', 'bone': 'root', 'attachment': 'x'},"
               "          {'name': 'second', 'bone': 'root', 'attachment': 'x'}],"
               "'skins': [{'name': 'default', 'attachments': {"
               "  'clip': {'x': {'type': 'clipping', %s, 'vertexCount': 6,"
               "                 'vertices': [-1, -1, 9, -1, 9, 4, 4, 4, 4, 9, -1, 9]}},"
               "  'between': {'x': {'type': 'clipping', 'vertexCount': 3, 'vertices': [0, 0, 2, 0, "
               "0, 2]}},"
               "  'first': {'x': " SQUARE("i") "}, 'second': {'x': " SQUARE("i") "}}}]",
               settings);
    return drawn_area(s);
}

static void a_concave_clip_lasts_to_its_end_slot(void **state) {
    assert_near(area_with_clip(*state, "4.2", "'end': 'first'"), 75 + 2);
    assert_near(area_with_clip(*state, "4.2", "'end': 'clip'"), 75 + 75);
    assert_near(area_with_clip(*state, "4.2", "'end': null"), 75 + 75);
}

static void a_clip_in_the_end_slot_takes_over_only_since_4_3(void **state) {
    assert_near(area_with_clip(*state, "4.2", "'end': 'between'"), 75 + 75);
    assert_near(area_with_clip(*state, "4.3", "'end': 'between'"), 75 + 2);
}

static void convex_and_inverse_clips_use_the_hull(void **state) {
    assert_near(area_with_clip(*state, "4.3", "'convex': true"), 2 * 87.5);
    assert_near(area_with_clip(*state, "4.3", "'inverse': true"), 2 * (400 - 87.5));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SPINE_TEST(a_region_is_scaled_then_turned_then_moved),
        SPINE_TEST(colours_multiply_and_each_blend_mode_is_read),
        SPINE_TEST(weights_count_as_written_and_deform_moves_each_influence),
        SPINE_TEST(skins_cover_the_default_skin_and_each_other),
        SPINE_TEST(a_skin_only_bone_draws_under_a_skin_that_lists_its_child),
        SPINE_TEST(a_linked_mesh_has_its_own_image_and_may_obey_its_sources_keys),
        SPINE_TEST(a_mesh_linked_across_slots_follows_its_own_bone),
        SPINE_TEST(each_sequence_mode_steps_through_its_frames),
        SPINE_TEST(boxes_are_hit_and_points_follow_their_bone),
        SPINE_TEST(a_concave_clip_lasts_to_its_end_slot),
        SPINE_TEST(a_clip_in_the_end_slot_takes_over_only_since_4_3),
        SPINE_TEST(convex_and_inverse_clips_use_the_hull),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
