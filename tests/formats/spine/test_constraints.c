#include "export.h"

#include <stdio.h>

static float x_length(const scene *s, const char *bone) {
    return hypotf(scene_world(s, bone).a, scene_world(s, bone).c);
}

static limber_vec2 y_axis(const scene *s, const char *bone) {
    return limber_vec2_make(scene_world(s, bone).b, scene_world(s, bone).d);
}

static float y_length(const scene *s, const char *bone) {
    return hypotf(y_axis(s, bone).x, y_axis(s, bone).y);
}

/* The member that holds the one constraint "c", in the form of that version. */
static const char *constraint(const char *version, const char *kind, const char *members) {
    static char text[1024];
    snprintf(text, sizeof text, "'%s': [{'name': 'c', 'type': '%s', %s}]",
             spine_since(version, "4.3") ? "constraints" : kind, kind, members);
    return text;
}

/* ---- IK ---- */

/* Each string adds members, and so ends in a comma. */
typedef struct arm {
    const char *upper, *lower, *settings, *keys;
    int reach;
} arm;

static const char *or_empty(const char *text) {
    return text ? text : "";
}

/* Bones 30 and 40 long reach for a target on the x axis. */
static void load_arm(scene *s, const char *version, arm a) {
    char members[256];
    snprintf(members, sizeof members, "%s 'bones': ['upper', 'lower'], 'target': 't'",
             or_empty(a.settings));
    spine_load(s, version,
               "'bones': [{'name': 'root'}, {'name': 't', 'parent': 'root', 'x': %d},"
               "  {%s 'name': 'upper', 'parent': 'root', 'length': 30},"
               "  {%s 'name': 'lower', 'parent': 'upper', 'length': 40, 'x': 30},"
               "  {'name': 'tip', 'parent': 'lower', 'x': 40}],"
               "%s, 'animations': {'a': {'ik': {'c': [%s]}}}",
               a.reach, or_empty(a.upper), or_empty(a.lower), constraint(version, "ik", members),
               or_empty(a.keys));
}

static void ik_keys_drive_the_bend_and_the_mix(void **state) {
    scene *s = *state;
    for (const char *const *version = spine_versions; *version; version++) {
        load_arm(s, *version,
                 (arm){.reach = 50,
                       .keys = "{'bendPositive': false}, {'time': 1}, {'time': 2, 'mix': 0}"});
        assert_origin(s, "lower", 18, -24);
        scene_pose(s, 0.9);
        assert_origin(s, "lower", 18, 24);
        scene_pose(s, 1.5); /* half of the angle whose cosine is 3/5 */
        assert_origin(s, "lower", 60 / sqrt(5), -30 / sqrt(5));
    }
}

static void ik_keys_drive_softness_and_stretch(void **state) {
    scene *s = *state;
    load_arm(s, "4.2", (arm){.reach = 70, .keys = "{'softness': 10}"});
    scene_pose(s, 0);
    assert_origin(s, "tip", 67.5, 0);
    load_arm(s, "4.2", (arm){.reach = 140, .keys = "{'stretch': true}"});
    assert_origin(s, "tip", 70, 0);
    scene_pose(s, 0);
    assert_origin(s, "tip", 140, 0);
}

static void two_stretched_bones_widen_as_their_version_says(void **state) {
    scene *s = *state;
    load_arm(s, "3.8", (arm){.reach = 140, .settings = "'stretch': true, 'uniform': true,"});
    assert_near(y_length(s, "upper"), 1);
    load_arm(s, "4.0", (arm){.reach = 140, .settings = "'stretch': true, 'uniform': true,"});
    assert_near(y_length(s, "upper"), 2);
    load_arm(s, "4.3", (arm){.reach = 140, .settings = "'stretch': true, 'scaleY': 'volume',"});
    assert_near(y_length(s, "upper"), 0.5);
}

static void one_bone_compresses_uniformly_also_in_3_8(void **state) {
    scene *s = *state;
    spine_load(
        s, "3.8",
        "'bones': [{'name': 'root'}, {'name': 't', 'parent': 'root', 'y': 5},"
        "          {'name': 'b', 'parent': 'root', 'length': 10}],"
        "'ik': [{'name': 'c', 'bones': ['b'], 'target': 't', 'compress': true, 'uniform': true}]");
    assert_point(y_axis(s, "b"), -0.5, 0);
}

static void two_bone_ik_follows_the_rules_of_its_version(void **state) {
    scene *s = *state;
    for (const char *const *version = spine_versions; *version; version++) {
        load_arm(s, *version, (arm){.reach = 99, .upper = "'shearY': 30,"});
        assert_near(y_axis(s, "upper").x, spine_since(*version, "4.3") ? -0.5 : 0);

        load_arm(s, *version, (arm){.reach = 50, .lower = "'inherit': 'noScale',"});
        assert_near(scene_world(s, "lower").y, spine_since(*version, "4.2") ? 0 : -24);

        load_arm(s, *version,
                 (arm){.reach = 50, .lower = "'y': 16,", .settings = "'stretch': true,"});
        const limber_affine lower = scene_world(s, "lower");
        assert_near(hypotf(lower.x, lower.y), spine_since(*version, "4.0") ? 30 : 34);
    }
}

/* ---- Transform ---- */

/* The bone "b" follows "t". */
static void load_follower(scene *s, const char *version, const char *follower, const char *leader,
                          const char *settings, const char *keys) {
    char members[512];
    snprintf(members, sizeof members, "%s, 'bones': ['b'], '%s': 't'", settings,
             spine_since(version, "4.3") ? "source" : "target");
    spine_load(s, version,
               "'bones': [{'name': 'root'}, {%s 'name': 'b', 'parent': 'root'},"
               "          {%s 'name': 't', 'parent': 'root'}],"
               "%s, 'animations': {'a': {'transform': {'c': [%s]}}}",
               follower, leader, constraint(version, "transform", members), keys);
}

static void a_mix_for_x_also_serves_y_in_setup_and_in_keys(void **state) {
    static const char *const forms[][3] = {
        {"3.8", "'rotation': 20, 'rotateMix': 0.5, 'translateMix': 0.1, 'scaleMix': 0.5",
         "{'rotateMix': 0, 'translateMix': 0.5, 'scaleMix': 0.25}"},
        {"4.2", "'rotation': 20, 'mixRotate': 0.5, 'mixX': 0.1, 'mixScaleX': 0.5",
         "{'mixRotate': 0, 'mixX': 0.5, 'mixScaleX': 0.25}"}};
    scene *s = *state;
    for (int i = 0; i < 2; i++) {
        load_follower(s, forms[i][0], "",
                      "'x': 10, 'y': 20, 'rotation': 40, 'scaleX': 3, 'scaleY': 5,", forms[i][1],
                      forms[i][2]);
        assert_origin(s, "b", 1, 2);
        assert_near(scene_angle(s, "b"), 30);
        assert_near(y_length(s, "b"), 3);
        scene_pose(s, 0);
        assert_origin(s, "b", 5, 10);
        assert_near(scene_angle(s, "b"), 0);
        assert_near(y_length(s, "b"), 2);
    }
}

static void each_key_has_its_own_shear_mix(void **state) {
    scene *s = *state;
    load_follower(s, "4.1", "", "'shearY': 60,", "'x': 0", "{'mixShearY': 0}, {'time': 1}");
    scene_pose(s, 0.5);
    assert_near(y_axis(s, "b").x, -0.5);
}

static void local_and_relative_transforms_follow_the_rules_of_their_version(void **state) {
    static const char follower[] = "'x': 1, 'rotation': 160, 'scaleX': 2,";
    static const char leader[] = "'x': 10, 'rotation': -140, 'scaleX': 6,";
    scene *s = *state;
    load_follower(s, "4.1", follower, leader, "'local': true, 'mixRotate': 0.5", "");
    assert_near(scene_angle(s, "b"), 190);
    assert_near(x_length(s, "b"), 6 / 2.0);
    load_follower(s, "4.2", follower, leader, "'local': true, 'mixRotate': 0.5", "");
    assert_near(scene_angle(s, "b"), 10);
    load_follower(s, "4.2", follower, leader, "'local': true, 'relative': true", "");
    assert_origin(s, "b", 11, 0);
    assert_near(x_length(s, "b"), 12);
    load_follower(s, "3.8", follower, leader, "'scaleMix': -0.25", "");
    assert_near(x_length(s, "b"), 2);
    load_follower(s, "4.0", follower, leader, "'mixScaleX': -0.25", "");
    assert_near(x_length(s, "b"), 1);
}

static void mappings_convert_between_degrees_and_lengths(void **state) {
    scene *s = *state;
    load_follower(
        s, "4.3", "", "'y': 70, 'rotation': 40,",
        "'properties': {'y': {'offset': 10, 'to': {'rotate': {'offset': 5, 'scale': 0.5}}},"
        "               'rotate': {'offset': 10, 'to': {'x': {'offset': 3, 'scale': 2}}}}",
        "");
    assert_near(scene_angle(s, "b"), 35);
    assert_origin(s, "b", 63, 0);
    load_follower(s, "4.3", "'rotation': 7,", "'y': 70,",
                  "'clamp': true, 'additive': true, 'localSource': true, 'localTarget': true,"
                  "'properties': {'y': {'to': {'rotate': {'max': 20}}}}",
                  "");
    assert_near(scene_angle(s, "b"), 27);
}

static void in_4_3_a_y_mix_defaults_to_an_unwritten_x_mix_but_a_scale_key_to_1(void **state) {
    scene *s = *state;
    load_follower(s, "4.3", "", "'y': 70, 'scaleY': 3,",
                  "'properties': {'y': {'to': {'y': {}}}, 'scaleY': {'to': {'scaleY': {}}}}",
                  "{'mixX': 0.5, 'mixScaleX': 0.5}");
    assert_origin(s, "b", 0, 0);
    assert_near(y_length(s, "b"), 1);
    scene_pose(s, 0);
    assert_origin(s, "b", 0, 35);
    assert_near(y_length(s, "b"), 3);
}

static void a_4_3_transform_with_no_mappings_does_nothing_even_when_keyed(void **state) {
    scene *s = *state;
    load_follower(s, "4.3", "", "'y': 70,", "'properties': {}", "{}, {'time': 2}");
    scene_pose(s, 1);
    assert_origin(s, "b", 0, 0);
    assert_near(limber_rig_duration(s->rig, 0), 2);
}

/* ---- Order ---- */

#define CHAIN_OF_FOLLOWERS                                                                         \
    "'bones': [{'name': 'root'}, {'name': 't', 'parent': 'root', 'y': 5},"                         \
    "          {'name': 'b', 'parent': 'root'}, {'name': 'c', 'parent': 'root', 'x': 9}],"

static void constraints_act_by_their_order_across_kinds_and_may_share_a_name(void **state) {
    scene *s = *state;
    spine_load(s, "4.2",
               CHAIN_OF_FOLLOWERS
               "'ik': [{'name': 'same', 'order': 1, 'bones': ['c'], 'target': 'b'}],"
               "'transform': [{'name': 'same', 'bones': ['b'], 'target': 't', 'x': 9}],"
               "'animations': {'a': {'ik': {'same': [{'mix': 0.5}]}}}");
    assert_near(scene_angle(s, "c"), 90);
    scene_pose(s, 0);
    assert_near(scene_angle(s, "c"), 45);
    assert_string_equal(limber_rig_name(s->rig, LIMBER_CONSTRAINTS, 0), "same");
    assert_string_equal(limber_rig_name(s->rig, LIMBER_CONSTRAINTS, 1), "same (ik)");
}

static void a_constraint_whose_order_is_taken_or_too_high_is_left_out_with_a_warning(void **state) {
    scene *s = *state;
    spine_load(s, "4.0",
               CHAIN_OF_FOLLOWERS
               "'transform': [{'name': 'runs', 'bones': ['b'], 'target': 't'},"
               "              {'name': 'taken', 'bones': ['c'], 'target': 't'},"
               "              {'name': 'high', 'order': 3, 'bones': ['c'], 'target': 't'}],"
               "'skins': [{'name': 'default', 'transform': ['taken']}],"
               "'animations': {'a': {'transform': {'high': [{}]}}}");
    scene_pose(s, 0);
    assert_origin(s, "b", 0, 5);
    assert_origin(s, "c", 9, 0);
    fixture_assert_warned(&s->files, "\"taken\" is left out");
    fixture_assert_warned(&s->files, "\"high\" is left out");
}

static void a_later_move_of_the_parent_keeps_as_much_as_the_version_does(void **state) {
    /* The child is sheared by 30 degrees: lost, recovered in two lossy ways, and exact. */
    static const limber_vec2 y_axes[] = {
        {0, 1}, {0.4330f, 0.75f}, {0.4330f, 0.75f}, {-0.4330f, 0.75f}, {-0.5f, 0.8660f}};
    scene *s = *state;
    for (int i = 0; spine_versions[i]; i++) {
        spine_load(
            s, spine_versions[i],
            "'bones': [{'name': 'root'}, {'name': 'parent', 'parent': 'root'},"
            "  {'name': 'child', 'parent': 'parent'}, {'name': 'far', 'parent': 'root', 'x': 7},"
            "  {'name': 'slant', 'parent': 'root', 'shearY': 30}], '%s': ["
            "  {'name': 'shear', 'type': 'transform', 'bones': ['child'], 'target': 'slant',"
            "   'source': 'slant', 'properties': {'shearY': {'to': {'shearY': {}}}}},"
            "  {'name': 'move', 'type': 'transform', 'order': 1, 'bones': ['parent'],"
            "   'target': 'far', 'source': 'far', 'properties': {'x': {'to': {'x': {}}}}}]",
            spine_since(spine_versions[i], "4.3") ? "constraints" : "transform");
        assert_origin(s, "child", 7, 0);
        assert_point(y_axis(s, "child"), y_axes[i].x, y_axes[i].y);
    }
}

/* ---- Path ---- */

/* Lays "b" and then "c", which is 20 long, along the y axis from 0 to 90. The file says that the
 * path was half as long at setup. */
static void load_path(scene *s, const char *version, int b_length, const char *settings,
                      const char *keys) {
    char members[256];
    snprintf(members, sizeof members, "%s, 'bones': ['b', 'c'], '%s': 's'", settings,
             spine_since(version, "4.3") ? "slot" : "target");
    spine_load(s, version,
               "'bones': [{'name': 'root'}, {'name': 'b', 'parent': 'root', 'length': %d, 'x': 8},"
               "          {'name': 'c', 'parent': 'root', 'length': 20}],"
               "'slots': [{'name': 's', 'bone': 'root', 'attachment': 'p'}], %s,"
               "'skins': [{'name': 'default', 'attachments': {'s': {'p': {'type': 'path',"
               "  'vertexCount': 6, 'lengths': [45, 90],"
               "  'vertices': [0, -30, 0, 0, 0, 30, 0, 60, 0, 90, 0, 120]}}}},"
               "  {'name': 'on', 'path': ['c']}],"
               "'animations': {'a': {'path': {'c': {%s}}}}",
               b_length, constraint(version, "path", members), keys);
}

static void path_keys_drive_position_spacing_and_mixes(void **state) {
    scene *s = *state;
    for (const char *const *version = spine_versions; *version; version++) {
        load_path(s, *version, 10, "'position': 0.5, 'rotation': 10",
                  spine_since(*version, "4.0")
                      ? "'position': [{'value': 0.2}], 'spacing': [{'value': 2}],"
                        "'mix': [{'mixRotate': 0.25, 'mixX': 0.5}]"
                      : "'position': [{'position': 0.2}], 'spacing': [{'spacing': 2}],"
                        "'mix': [{'rotateMix': 0.25, 'translateMix': 0.5}]");
        assert_origin(s, "c", 0, 55);
        assert_near(scene_angle(s, "c"), 100);
        scene_pose(s, 0);
        assert_origin(s, "b", 4, 9);
        assert_origin(s, "c", 0, 15);
        assert_near(scene_angle(s, "c"), 25);
    }
}

static void each_spacing_mode_sets_the_gap(void **state) {
    scene *s = *state;
    load_path(s, "4.0", 10, "'spacingMode': 'fixed', 'spacing': 4", "");
    assert_origin(s, "c", 0, 4);
    load_path(s, "4.0", 10, "'spacingMode': 'percent', 'spacing': 0.5, 'rotateMode': 'chainScale'",
              "");
    assert_origin(s, "c", 0, 45);
    assert_near(x_length(s, "b"), 4.5);
    load_path(s, "4.0", 10,
              "'spacingMode': 'proportional', 'spacing': 1, 'rotateMode': 'chainScale'", "");
    assert_origin(s, "c", 0, 30);
    load_path(s, "4.0", 10, "'spacing': 15, 'rotateMode': 'chain'", "");
    assert_origin(s, "c", 0, 10);
}

static void paths_follow_the_rules_of_their_version(void **state) {
    scene *s = *state;
    for (const char *const *version = spine_versions; *version; version++) {
        load_path(s, *version, 10, "'positionMode': 'fixed', 'position': 10", "");
        assert_origin(s, "b", 0, spine_since(*version, "4.0") ? 10 : 20);
        load_path(s, *version, 0, "'spacingMode': 'fixed', 'spacing': 7", "");
        assert_origin(s, "c", 0, spine_since(*version, "4.0") ? 7 : 0);
        load_path(s, *version, 10, "'position': 0.5, 'spacing': -15", "");
        assert_origin(s, "c", 0, spine_since(*version, "4.3") ? 45 : 40);
    }
}

static void a_skin_only_path_acts_under_its_skin(void **state) {
    scene *s = *state;
    load_path(s, "4.1", 10, "'skin': true, 'position': 0.5", "");
    assert_origin(s, "b", 8, 0);
    scene_wear(s, "on", NULL);
    assert_origin(s, "b", 0, 45);
}

/* ---- Sliders ---- */

/* The slider's animation moves "b" from x = 0 to 100 in 2 seconds. */
static void load_slider(scene *s, const char *settings, const char *keys) {
    spine_load(s, "4.3",
               "'bones': [{'name': 'root'}, {'name': 'b', 'parent': 'root'},"
               "          {'name': 'dial', 'parent': 'root', 'rotation': 50}],"
               "'constraints': [{'name': 'c', 'type': 'slider', 'animation': 'slide', %s}],"
               "'skins': [{'name': 'on', 'slider': ['c']}],"
               "'animations': {'a': {%s},"
               "  'slide': {'bones': {'b': {'translatex': [{}, {'time': 2, 'value': 100}]}}}}",
               settings, keys);
}

static void a_slider_applies_its_animation_at_a_time_that_can_be_keyed(void **state) {
    scene *s = *state;
    load_slider(s, "'time': 2.5, 'loop': true",
                "'slider': {'c': {'time': [{}], 'mix': [{'value': 0.2}]}}");
    assert_origin(s, "b", 25, 0);
    scene_pose(s, 0);
    assert_origin(s, "b", 10, 0);
}

static void a_slider_reads_a_rotation_in_degrees_and_may_add(void **state) {
    scene *s = *state;
    load_slider(s,
                "'bone': 'dial', 'property': 'rotate', 'local': true, 'from': 10, 'to': 0.2,"
                "'scale': 0.02, 'additive': true, 'skin': true",
                "'bones': {'b': {'translatex': [{'value': 3}]}}");
    assert_origin(s, "b", 0, 0);
    scene_wear(s, "on", NULL);
    scene_pose(s, 0);
    assert_origin(s, "b", 53, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SPINE_TEST(ik_keys_drive_the_bend_and_the_mix),
        SPINE_TEST(ik_keys_drive_softness_and_stretch),
        SPINE_TEST(two_stretched_bones_widen_as_their_version_says),
        SPINE_TEST(one_bone_compresses_uniformly_also_in_3_8),
        SPINE_TEST(two_bone_ik_follows_the_rules_of_its_version),
        SPINE_TEST(a_mix_for_x_also_serves_y_in_setup_and_in_keys),
        SPINE_TEST(each_key_has_its_own_shear_mix),
        SPINE_TEST(local_and_relative_transforms_follow_the_rules_of_their_version),
        SPINE_TEST(mappings_convert_between_degrees_and_lengths),
        SPINE_TEST(in_4_3_a_y_mix_defaults_to_an_unwritten_x_mix_but_a_scale_key_to_1),
        SPINE_TEST(a_4_3_transform_with_no_mappings_does_nothing_even_when_keyed),
        SPINE_TEST(constraints_act_by_their_order_across_kinds_and_may_share_a_name),
        SPINE_TEST(a_constraint_whose_order_is_taken_or_too_high_is_left_out_with_a_warning),
        SPINE_TEST(a_later_move_of_the_parent_keeps_as_much_as_the_version_does),
        SPINE_TEST(path_keys_drive_position_spacing_and_mixes),
        SPINE_TEST(each_spacing_mode_sets_the_gap),
        SPINE_TEST(paths_follow_the_rules_of_their_version),
        SPINE_TEST(a_skin_only_path_acts_under_its_skin),
        SPINE_TEST(a_slider_applies_its_animation_at_a_time_that_can_be_keyed),
        SPINE_TEST(a_slider_reads_a_rotation_in_degrees_and_may_add),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
