#include "export.h"

/* Keys the bone "b", which is set up at (10, 20). */
static void load_bone_keys(scene *s, const char *version, const char *timelines) {
    spine_load(s, version,
               "'bones': [{'name': 'root'}, {'name': 'b', 'parent': 'root', 'x': 10, 'y': 20}],"
               "'animations': {'a': {'bones': {'b': {%s}}}}",
               timelines);
}

/* The slots a, b, c and d each show a square. */
static void load_slot_keys(scene *s, const char *version, const char *sections) {
    spine_load(s, version,
               "'bones': [{'name': 'root'}],"
               "'slots': [{'name': 'a', 'bone': 'root', 'attachment': 'i', 'color': '33333333', "
               "'dark': '333333'},"
               "          {'name': 'b', 'bone': 'root', 'attachment': 'i'},"
               "          {'name': 'c', 'bone': 'root', 'attachment': 'i'},"
               "          {'name': 'd', 'bone': 'root', 'attachment': 'i'}],"
               "'skins': [{'name': 'default', 'attachments': {"
               "  'a': {'i': {'width': 1, 'height': 1}, 'j': {'width': 1, 'height': 1}},"
               "  'b': {'i': {'width': 1, 'height': 1}}, 'c': {'i': {'width': 1, 'height': 1}},"
               "  'd': {'i': {'width': 1, 'height': 1}}}}],"
               "'animations': {'a': {%s}}",
               sections);
}

static void the_setup_pose_holds_before_the_first_key_and_the_last_key_after(void **state) {
    scene *s = *state;
    for (const char *const *version = spine_versions; *version; version++) {
        load_bone_keys(s, *version,
                       "'translate': [{'time': 1, 'x': 4}, {'time': 2, 'y': 8, 'curve': 'stepped'},"
                       "              {'time': 3, 'x': -1}], 'scale': []");
        assert_near(limber_rig_duration(s->rig, 0), 3);
        scene_pose(s, 0.5);
        assert_origin(s, "b", 10, 20);
        scene_pose(s, 1.25);
        assert_origin(s, "b", 13, 22);
        scene_pose(s, 2.9);
        assert_origin(s, "b", 10, 28);
        scene_pose(s, 5);
        assert_origin(s, "b", 9, 20);
    }
}

static void scale_keys_multiply_and_the_others_add_on_one_axis_or_both(void **state) {
    static const char *const forms[] = {
        "'translate': [{'x': 1, 'y': 2}], 'scale': [{'x': 3, 'y': 5}], 'shear': [{'x': 60, 'y': "
        "20}]",
        "'translatex': [{'value': 1}], 'translatey': [{'value': 2}], 'scalex': [{'value': 3}],"
        "'scaley': [{'value': 5}], 'shearx': [{'value': 60}], 'sheary': [{'value': 20}]"};
    scene *s = *state;
    for (int i = 0; i < 2; i++) {
        spine_load(s, "4.0",
                   "'bones': [{'name': 'b', 'x': 1, 'scaleX': 2, 'scaleY': 4, 'shearX': 30, "
                   "'shearY': 70}],"
                   "'animations': {'a': {'bones': {'b': {%s}}}}",
                   forms[i]);
        scene_pose(s, 0);
        const limber_affine world = scene_world(s, "b");
        assert_point(world, 2, 2);
        assert_point(limber_vec2_make(world.a, world.c), 0, 6);
        assert_point(limber_vec2_make(world.b, world.d), -20, 0);
    }
}

static void rotation_goes_as_written_since_4_0(void **state) {
    scene *s = *state;
    load_bone_keys(s, "4.0", "'rotate': [{}, {'time': 1, 'value': 720}]");
    scene_pose(s, 0.125);
    assert_near(scene_angle(s, "b"), 90);
}

static void rotation_goes_the_short_way_in_3_8_and_a_half_turn_clockwise(void **state) {
    scene *s = *state;
    load_bone_keys(s, "3.8",
                   "'rotate': [{'angle': 170}, {'time': 1, 'angle': -170},"
                   "           {'time': 2, 'angle': 720}, {'time': 3, 'angle': 180}]");
    scene_pose(s, 0.25);
    assert_near(scene_angle(s, "b"), 175);
    scene_pose(s, 1.5);
    assert_near(scene_angle(s, "b"), 275);
    scene_pose(s, 2.5);
    assert_near(scene_angle(s, "b"), 270);
}

static void turns_do_not_add_up_in_3_8(void **state) {
    scene *s = *state;
    load_bone_keys(s, "3.8",
                   "'rotate': [{}, {'time': 1, 'angle': 120}, {'time': 2, 'angle': 240},"
                   "           {'time': 3, 'angle': 360}, {'time': 4, 'angle': 480}]");
    scene_pose(s, 3.75);
    assert_near(limber_get_local(s->instance, 1).rotation, LIMBER_PI / 2);
}

/* These curves are 1000 t^3, whose chord from t = 0.2 to 0.3 has its middle at (8 + 27) / 2. */
static void a_3_8_curve_is_normalised_and_shared_by_the_channels(void **state) {
    static const char *const forms[] = {
        "'translate': [{'curve': 0.333333, 'c3': 0.666667, 'c4': 0}, {'time': 2, 'x': 1000, 'y': "
        "-1000}]",
        "'translate': [{'curve': [0.333333, 0, 0.666667, 0]}, {'time': 2, 'x': 1000, 'y': -1000}]"};
    scene *s = *state;
    for (int i = 0; i < 2; i++) {
        load_bone_keys(s, "3.8", forms[i]);
        scene_pose(s, 0.5);
        assert_origin(s, "b", 10 + 17.5, 20 - 17.5);
        assert_int_equal(s->files.warning_count, 0);
    }
}

static void a_4_0_curve_is_absolute_for_each_channel_and_in_degrees(void **state) {
    scene *s = *state;
    load_bone_keys(s, "4.0",
                   "'translate': [{'time': 3, 'curve': [4, 1, 5, 2, 4, 0, 5, 0]}, {'time': 6, 'x': "
                   "3, 'y': 1000}],"
                   "'rotate': [{'curve': [2.5, 40, 5, 40]}, {'time': 7.5}]");
    scene_pose(s, 3.75);
    assert_origin(s, "b", 10.75, 20 + 17.5);
    assert_near(scene_angle(s, "b"), 30);
}

static void each_inherit_mode_is_read_and_can_be_keyed(void **state) {
    /* The axes under a parent that is turned by 90 degrees and scaled by (2, -3). */
    static const struct {
        const char *mode;
        limber_vec2 x_axis, y_axis;
    } modes[] = {{"normal", {0, 2}, {3, 0}},
                 {"onlyTranslation", {1, 0}, {0, 1}},
                 {"noRotationOrReflection", {3, 0}, {0, 2}},
                 {"noScale", {0, 1}, {1, 0}},
                 {"noScaleOrReflection", {0, 1}, {-1, 0}}};
    static const char *const bones[] = {"old", "new", "keyed"};
    scene *s = *state;
    for (size_t i = 0; i < sizeof modes / sizeof *modes; i++) {
        spine_load(s, "4.2",
                   "'bones': [{'name': 'root', 'rotation': 90, 'scaleX': 2, 'scaleY': -3},"
                   "          {'name': 'old', 'parent': 'root', 'transform': '%s'},"
                   "          {'name': 'new', 'parent': 'root', 'inherit': '%s'},"
                   "          {'name': 'keyed', 'parent': 'root', 'inherit': 'noScale'}],"
                   "'animations': {'a': {'bones': {'keyed': {'inherit': [{'inherit': '%s'}, "
                   "{'time': 1}]}}}}",
                   modes[i].mode, modes[i].mode, modes[i].mode);
        scene_pose(s, 0.9);
        for (int j = 0; j < 3; j++) {
            const limber_affine world = scene_world(s, bones[j]);
            assert_point(limber_vec2_make(world.a, world.c), modes[i].x_axis.x, modes[i].x_axis.y);
            assert_point(limber_vec2_make(world.b, world.d), modes[i].y_axis.x, modes[i].y_axis.y);
        }
    }
}

static void each_colour_timeline_drives_only_its_channels(void **state) {
    static const struct {
        const char *version, *section;
        float red, alpha, dark_blue;
    } cases[] = {
        {"3.8",
         "'slots': {'a': {'color': [{'color': '00000000'}, {'time': 1, 'color': 'ff0000cc'}]}}",
         0.5f, 0.4f, 0.2f},
        {"3.8", "'slots': {'a': {'twoColor': [{'light': 'ff000099', 'dark': '0000cc'}]}}", 1, 0.6f,
         0.8f},
        {"4.0", "'slots': {'a': {'rgba': [{'color': 'ff000099'}]}}", 1, 0.6f, 0.2f},
        {"4.0", "'slots': {'a': {'rgb': [{'color': 'ff0000'}]}}", 1, 0.2f, 0.2f},
        {"4.0", "'slots': {'a': {'alpha': [{}, {'time': 1, 'value': 1}]}}", 0.2f, 0.5f, 0.2f},
        {"4.0", "'slots': {'a': {'rgb2': [{'light': 'ff0000', 'dark': '0000cc'}]}}", 1, 0.2f, 0.8f},
        /* Half way, a curve has 3/4 of the value of its control points. */
        {"4.0",
         "'slots': {'a': {'rgba2': [{'light': '00000000', 'dark': '000000', 'curve': ["
         "  0.2, 0.4, 0.8, 0.4, 0, 0, 1, 0, 0, 0, 1, 0, 0.2, 0.8, 0.8, 0.8,"
         "  0, 0, 1, 0, 0, 0, 1, 0, 0.2, 1.2, 0.8, 1.2]},"
         " {'time': 1, 'light': '00000000', 'dark': '000000'}]}}",
         0.3f, 0.6f, 0.9f},
    };
    scene *s = *state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        load_slot_keys(s, cases[i].version, cases[i].section);
        scene_pose(s, 0.5);
        const limber_part part = scene_part(s, "a");
        assert_near(part.color.r, cases[i].red);
        assert_near(part.color.a, cases[i].alpha);
        assert_near(part.dark.b, cases[i].dark_blue);
    }
}

static void attachment_keys_switch_and_hide(void **state) {
    scene *s = *state;
    load_slot_keys(s, "4.2",
                   "'slots': {'a': {'attachment': [{'name': 'j'}, {'time': 1, 'name': null},"
                   "                               {'time': 2, 'name': 'in no skin'}]}}");
    scene_pose(s, 0.5);
    assert_near(scene_part(s, "a").uvs[0].x, 0.1);
    scene_pose(s, 1.5);
    assert_string_equal(scene_order(s), "bcd");
    scene_pose(s, 2);
    assert_string_equal(scene_order(s), "bcd");
}

static void each_draw_order_key_starts_from_the_setup_order(void **state) {
    scene *s = *state;
    load_slot_keys(
        s, "3.8",
        "'draworder': [{'offsets': [{'slot': 'a', 'offset': 2}, {'slot': 'd', 'offset': -3}]},"
        "              {'time': 1, 'offsets': [{'slot': 'b', 'offset': 1}]}, {'time': 2}]");
    scene_pose(s, 0);
    assert_string_equal(scene_order(s), "dbac");
    scene_pose(s, 1);
    assert_string_equal(scene_order(s), "acbd");
    scene_pose(s, 2);
    assert_string_equal(scene_order(s), "abcd");
}

static void a_folder_orders_its_slots_within_the_places_that_they_have(void **state) {
    scene *s = *state;
    load_slot_keys(s, "4.3",
                   "'drawOrderFolder': [{'slots': ['b', 'c', 'd'], 'keys': ["
                   "  {'time': 1, 'offsets': [{'slot': 'b', 'offset': 2}]}]}],"
                   "'drawOrder': [{'offsets': [{'slot': 'd', 'offset': -3}]}]");
    scene_pose(s, 0.5);
    assert_string_equal(scene_order(s), "bacd");
    scene_pose(s, 1);
    assert_string_equal(scene_order(s), "cadb");
}

static const limber_cue *next_cue(const scene *s, float time) {
    limber_event event;
    assert_true(limber_poll_event(s->instance, &event));
    assert_int_equal(event.kind, LIMBER_EVENT_CUE);
    assert_near(event.time, time);
    return event.cue;
}

static void event_keys_default_to_their_definition_and_its_volume_since_4_3(void **state) {
    scene *s = *state;
    for (const char *const *version = spine_versions; *version; version++) {
        spine_load(s, *version,
                   "'bones': [{'name': 'root'}], 'events': {'step': {'int': 3, 'float': 0.5,"
                   "  'string': 'left', 'audio': 'step.ogg', 'volume': 0.25, 'balance': -1}},"
                   "'animations': {'a': {'events': [{'name': 'step'}, {'time': 1, 'name': 'step',"
                   "  'int': 4, 'string': 'right', 'balance': 1}]}}");
        scene_pose(s, 2);
        const limber_cue *first = next_cue(s, 0), *second = next_cue(s, 1);
        assert_string_equal(first->name, "step");
        assert_string_equal(first->text, "left");
        assert_string_equal(first->audio, "step.ogg");
        assert_int_equal(first->integer, 3);
        assert_near(first->volume, spine_since(*version, "4.3") ? 0.25 : 1);
        assert_near(first->balance, spine_since(*version, "4.3") ? -1 : 0);
        assert_string_equal(second->text, "right");
        assert_int_equal(second->integer, 4);
        assert_near(second->number, 0.5);
        assert_near(second->balance, 1);
    }
}

static void an_unknown_timeline_or_another_versions_key_warns(void **state) {
    scene *s = *state;
    load_bone_keys(s, "4.0", "'wobble': [{}], 'rotate': [{'angle': 5}, {'time': 1, 'angle': 9}]");
    fixture_assert_warned(&s->files, "timeline \"wobble\"");
    fixture_assert_warned(&s->files, "\"angle\" is ignored");
    assert_int_equal(s->files.warning_count, 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SPINE_TEST(the_setup_pose_holds_before_the_first_key_and_the_last_key_after),
        SPINE_TEST(scale_keys_multiply_and_the_others_add_on_one_axis_or_both),
        SPINE_TEST(rotation_goes_as_written_since_4_0),
        SPINE_TEST(rotation_goes_the_short_way_in_3_8_and_a_half_turn_clockwise),
        SPINE_TEST(turns_do_not_add_up_in_3_8),
        SPINE_TEST(a_3_8_curve_is_normalised_and_shared_by_the_channels),
        SPINE_TEST(a_4_0_curve_is_absolute_for_each_channel_and_in_degrees),
        SPINE_TEST(each_inherit_mode_is_read_and_can_be_keyed),
        SPINE_TEST(each_colour_timeline_drives_only_its_channels),
        SPINE_TEST(attachment_keys_switch_and_hide),
        SPINE_TEST(each_draw_order_key_starts_from_the_setup_order),
        SPINE_TEST(a_folder_orders_its_slots_within_the_places_that_they_have),
        SPINE_TEST(event_keys_default_to_their_definition_and_its_volume_since_4_3),
        SPINE_TEST(an_unknown_timeline_or_another_versions_key_warns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
