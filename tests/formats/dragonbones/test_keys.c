/* Timing, easing and the values of keys. */
#include "stage.h"

#include <stdio.h>

#define KEYS_OF_B(members) BONE_B ANIMATION("'bone':[{'name':'b'," members "}]")

static float x_at(scene *s, double time) {
    scene_pose(s, time);
    return scene_world(s, "b").x;
}

static float looped_x_at(scene *s, double time) {
    stage_loop(s, "a", time);
    return scene_world(s, "b").x;
}

static float angle_at(scene *s, double time) {
    scene_pose(s, time);
    return scene_angle(s, "b");
}

/* From x = 0 to 1 in ten frames. */
static void load_tween(scene *s, const char *tween) {
    char members[400];
    snprintf(members, sizeof members, KEYS_OF_B("'translateFrame':[{'duration':10,%s},{'x':1}]"),
             tween);
    stage_load(s, members);
}

static void keys_hold_unless_they_name_an_easing(void **state) {
    const struct {
        const char *tween;
        double quarter_way;
    } cases[] = {{"'x':0", 0},
                 {"'tweenEasing':null", 0},
                 {"'tweenEasing':'NaN'", 0},
                 {"'tweenEasing':0,'curve':[]", 0.25},
                 {"'tweenEasing':-1", 1.0 / 16},
                 {"'tweenEasing':1", 7.0 / 16},
                 {"'tweenEasing':0.5", 11.0 / 32},
                 {"'tweenEasing':2", (1 - sqrt(0.5)) / 2}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        load_tween(*state, cases[i].tween);
        assert_near(x_at(*state, 0.25), cases[i].quarter_way);
    }
}

/* With handles at a third and two thirds of the way, a segment's x is its parameter. */
static void a_curve_is_followed_along_chords_between_twelfths(void **state) {
    load_tween(*state, "'tweenEasing':0,'curve':[0.333333,0,0.666667,0]");
    assert_near(x_at(*state, 0.5), 0.125);
    assert_near(x_at(*state, 23.0 / 24), (pow(11.0 / 12, 3) + 1) / 2);
}

static void only_inner_segments_of_a_curve_end_at_their_joints(void **state) {
    load_tween(*state, "'curve':[0.333333,0,0.666667,0, 0.35,0.2, 0.45,0.2,0.55,0.2, 0.65,0.6,"
                       "0.333333,1,0.666667,1]");
    assert_near(x_at(*state, 0.25), pow(0.25, 3));
    assert_near(x_at(*state, 0.5), 0.2 + 0.4 / 8);
    assert_near(x_at(*state, 0.75), 1 - pow(0.25, 3));
    load_tween(*state, "'curve':[0,0, 0.166667,0,0.333333,0, 0.5,0.8, 0.6,0.8,0.9,1, 1,1]");
    assert_near(x_at(*state, 0.25), 0.8 / 8);
}

static void bones_turn_the_short_way_unless_told_otherwise(void **state) {
    stage_load(*state, KEYS_OF_B("'rotateFrame':[{'duration':10,'tweenEasing':0,'rotate':170},"
                                 "{'rotate':-150}]"));
    assert_near(angle_at(*state, 0.5), 360 - 190);
    stage_load(*state, KEYS_OF_B("'rotateFrame':[{'duration':10,'tweenEasing':0,'clockwise':2},"
                                 "{'rotate':40}]"));
    assert_near(angle_at(*state, 0.25), 360 - 100);
    stage_load(*state, KEYS_OF_B("'frame':[{'duration':10,'tweenEasing':0,'tweenRotate':-1},"
                                 "{'transform':{'skX':40,'skY':40}}]"));
    assert_near(angle_at(*state, 0.25), 80);
}

static void old_keys_move_turn_skew_and_scale_together(void **state) {
    stage_load(*state, "'bone':[{'name':'b','transform':{'y':1,'scX':2}}]," ANIMATION(
                           "'bone':[{'name':'b','frame':[{'duration':10,'tweenEasing':0},"
                           "{'transform':{'y':4,'scX':3,'skX':60}}]}]"));
    scene_pose(*state, 0.5);
    assert_origin(*state, "b", 0, -3);
    assert_near(scene_world(*state, "b").a, 4);
    assert_near(scene_world(*state, "b").b, 0.5);
}

static void the_last_key_tweens_to_the_first_only_in_a_loop(void **state) {
    stage_load(*state, KEYS_OF_B("'translateFrame':[{'duration':6},{'x':8,'tweenEasing':0}]"));
    assert_near(x_at(*state, 0.7), 8);
    assert_near(looped_x_at(*state, 0.7), 6);
}

static void a_key_of_no_duration_holds_for_one_frame(void **state) {
    stage_load(*state,
               KEYS_OF_B("'translateFrame':[{'duration':0,'tweenEasing':0,'x':1},{'x':2}]"));
    assert_near(x_at(*state, 0.05), 1);
    assert_near(x_at(*state, 0.15), 2);
}

static void an_animation_is_stretched_by_its_scale_and_ends_at_its_duration(void **state) {
    const scene *s = *state;
    stage_load(*state, BONE_B
               "'frameRate':20," ANIMATION("'scale':4,'bone':[{'name':'b','translateFrame':["
                                           "{'duration':20,'tweenEasing':0},{'x':20},{'x':99}]}]"));
    assert_near(limber_rig_duration(s->rig, 0), 2);
    assert_near(x_at(*state, 1), 5);
    assert_near(x_at(*state, 3), 10);
}

#define THERE_AND_BACK "'translateFrame':[{'duration':5,'tweenEasing':0},{'x':10,'tweenEasing':-1}]"

static void a_timeline_with_an_offset_wraps_in_a_loop_and_else_stops(void **state) {
    stage_load(*state, KEYS_OF_B("'offset':0.25," THERE_AND_BACK));
    assert_near(x_at(*state, 0), 5);
    assert_near(x_at(*state, 0.9), 10);
    assert_near(looped_x_at(*state, 0.5), 7.5);
    assert_near(looped_x_at(*state, 1.9), 3);

    stage_load(*state, KEYS_OF_B("'offset':0.75," THERE_AND_BACK));
    assert_near(x_at(*state, 0.1), 10);
    assert_near(looped_x_at(*state, 0.125), 10 * (1 - 0.75 * 0.75));
    assert_near(looped_x_at(*state, 0.875), 10 * (1 - 0.25 * 0.25));
}

static void a_timeline_may_have_a_speed_of_its_own(void **state) {
    scene *s = *state;
    stage_load(s, KEYS_OF_B("'scale':0.5," THERE_AND_BACK));
    assert_near(looped_x_at(s, 0.6), 4);
    stage_load(
        s, BONE_B ANIMATION("'playTimes':0,'bone':[{'name':'b','scale':4," THERE_AND_BACK "}]"));
    assert_near(x_at(s, 0.8), 4);
    limber_document_destroy(fixture_read(&s->files, STAGE_RIG));
    fixture_assert_warned(&s->files, "out of step");
}

static void a_deform_timeline_may_start_between_keys(void **state) {
    stage_load(
        *state,
        BONE_B SLOT_S DISPLAYS("{'type':'mesh','name':'i'," TRIANGLE "}") "," ANIMATION(
            "'ffd':[{'name':'i','slot':'s','skin':'','offset':0.25,'frame':["
            "{'duration':10,'tweenEasing':0,'vertices':[8]},{'offset':5,'vertices':[8]}]}]"));
    scene_pose(*state, 0.25);
    assert_point(scene_vertex(*state, "s", 0), 4, 0);
    assert_point(scene_vertex(*state, "s", 2), 0, -14);
}

static void slot_keys_choose_a_display_and_replace_the_colour(void **state) {
    const char *const timelines[] = {
        "'displayFrame':[{'duration':4,'value':-1},{'value':7}],'colorFrame':["
        "{'duration':4},{'duration':4,'tweenEasing':0,'value':{'aM':0}},{'color':{'gM':50}}]",
        "'frame':[{'duration':4,'displayIndex':-1},{'duration':4,'tweenEasing':0,'displayIndex':1,"
        "'color':{'aM':0}},{'displayIndex':1,'color':{'gM':50}}]"};
    for (int i = 0; i < 2; i++) {
        char members[600];
        snprintf(members, sizeof members,
                 BONE_B "'slot':[{'name':'s','parent':'b','color':{'rM':20}}]," DISPLAYS(
                     "{'name':'i'},{'name':'j'}") "," ANIMATION("'slot':[{'name':'s',%s}]"),
                 timelines[i]);
        stage_load(*state, members);
        assert_near(scene_part(*state, "s").color.r, 0.2);
        scene_pose(*state, 0.1);
        assert_string_equal(scene_order(*state), "");
        scene_pose(*state, 0.6);
        const limber_color color = scene_part(*state, "s").color;
        assert_near(color.r, 1);
        assert_near(color.g, 0.75);
        assert_near(color.a, 0.5);
        assert_point(scene_vertex(*state, "s", 0), -10, -5);
    }
}

static void events_of_all_timelines_come_in_order_with_their_values(void **state) {
    scene *s = *state;
    stage_load(s, BONE_B ANIMATION(
                      "'frame':[{'duration':2},{'duration':4,'sound':'thud'},{'events':[{'name':"
                      "'hit','ints':[3],'floats':[0.5],'strings':['hard']}],'action':'a'}],"
                      "'bone':[{'name':'b','frame':[{'duration':4},{'event':'step'}]}]"));
    scene_pose(s, 0.9);
    limber_event events[5];
    for (int i = 0; i < 5; i++) {
        assert_int_equal(limber_poll_event(s->instance, &events[i]), i < 4);
    }
    assert_string_equal(events[0].cue->audio, "thud");
    assert_string_equal(events[1].cue->name, "step");
    assert_near(events[1].time, 0.4);
    assert_string_equal(events[2].cue->name, "gotoAndPlay");
    assert_string_equal(events[2].cue->text, "a");
    assert_string_equal(events[3].cue->text, "hard");
    assert_int_equal(events[3].cue->integer, 3);
    assert_near(events[3].cue->number, 0.5);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCENE_TEST(keys_hold_unless_they_name_an_easing),
        SCENE_TEST(a_curve_is_followed_along_chords_between_twelfths),
        SCENE_TEST(only_inner_segments_of_a_curve_end_at_their_joints),
        SCENE_TEST(bones_turn_the_short_way_unless_told_otherwise),
        SCENE_TEST(old_keys_move_turn_skew_and_scale_together),
        SCENE_TEST(the_last_key_tweens_to_the_first_only_in_a_loop),
        SCENE_TEST(a_key_of_no_duration_holds_for_one_frame),
        SCENE_TEST(an_animation_is_stretched_by_its_scale_and_ends_at_its_duration),
        SCENE_TEST(a_timeline_with_an_offset_wraps_in_a_loop_and_else_stops),
        SCENE_TEST(a_timeline_may_have_a_speed_of_its_own),
        SCENE_TEST(a_deform_timeline_may_start_between_keys),
        SCENE_TEST(slot_keys_choose_a_display_and_replace_the_colour),
        SCENE_TEST(events_of_all_timelines_come_in_order_with_their_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
