/* Several armatures in a file, and armatures within armatures. */
#include "stage.h"

/* In each animation of "clock", its bone's x is a base plus the frames gone by. */
#define COUNTS(name, from, to, members)                                                            \
    "{'name':'" name "','duration':8," members "'bone':[{'name':'b','translateFrame':["            \
    "{'duration':8,'tweenEasing':0,'x':" #from "},{'x':" #to "}]}]}"
#define CLOCK(more)                                                                                \
    ARMATURE("clock")                                                                              \
    BONE_B SLOT_S DISPLAYS("{'name':'i'}") ",'defaultActions':[{'gotoAndPlay':'idle'}],"           \
                                           "'animation':[" COUNTS("fire", 100, 108,                \
                                                                  "") "," COUNTS("idle", 0, 8,     \
                                                                                 "'playTimes':0,") \
                                               more "]"
#define HOLDS_CLOCK BONE_B SLOT_S DISPLAYS("{'type':'armature','name':'clock'}") ","

static float clock_at(scene *s, double time) {
    scene_pose(s, time);
    return scene_world(s, "s/b").x;
}

static void the_main_armature_is_the_largest_that_no_other_displays(void **state) {
    scene *s = *state;
    stage_write(s, "");
    fixture_add_json(&s->files, STAGE_RIG,
                     "{'armature':[{'name':'spark','bone':[{'name':'b'}]" ARMATURE("hero")
                         HOLDS_CLOCK "'ik':[]" CLOCK("") "}]}");
    scene_open(s, STAGE_RIG);
    assert_string_equal(s->document->armature, "hero");
    assert_int_equal(s->document->armature_count, 3);
    s->files.options.armature = "clock";
    scene_open(s, STAGE_RIG);
    assert_string_equal(scene_order(s), "s");
    s->files.options.armature = "villain";
    fixture_assert_refused(&s->files, STAGE_RIG, LIMBER_ERROR_ARGUMENT, "", "spark, hero, clock");
}

static void it_loops_on_its_own_clock_past_the_outer_end(void **state) {
    stage_load(*state, HOLDS_CLOCK ANIMATION("'scale':0.5") CLOCK(""));
    assert_near(clock_at(*state, 0.3), 3);
    assert_near(clock_at(*state, 1.1), 3);
}

static void it_starts_what_the_display_or_else_the_slot_says(void **state) {
    stage_load(*state, BONE_B SLOT_S DISPLAYS("{'type':'armature','name':'clock','actions':"
                                              "[{'gotoAndPlay':'fire'}]}") CLOCK(""));
    assert_origin(*state, "s/b", 100, 0);
    stage_load(*state,
               BONE_B "'slot':[{'name':'s','parent':'b','actions':[{'name':'fire'}]}]," DISPLAYS(
                   "{'type':'armature','name':'clock'}") CLOCK(""));
    assert_origin(*state, "s/b", 100, 0);
}

static void it_restarts_each_time_it_comes_into_view(void **state) {
    stage_load(*state,
               HOLDS_CLOCK ANIMATION("'slot':[{'name':'s','displayFrame':[{'duration':2},"
                                     "{'duration':2,'value':-1},{'duration':2},{'duration':3},"
                                     "{'value':-1}]}]") CLOCK(""));
    scene_pose(*state, 0.3);
    assert_string_equal(scene_order(*state), "");
    assert_near(clock_at(*state, 0.7), 3);
    stage_loop(*state, "a", 1.1);
    assert_origin(*state, "s/b", 1, 0);
}

static void it_follows_the_outer_animations_name_but_not_its_loops(void **state) {
    stage_load(*state, HOLDS_CLOCK "'animation':[{'name':'fire','duration':3}]" CLOCK(""));
    stage_loop(*state, "fire", 0.5);
    assert_origin(*state, "s/b", 105, 0);
    stage_loop(*state, "fire", 2);
    assert_origin(*state, "s/b", 108, 0);
}

static void actions_reach_it_through_its_slot_or_its_bone(void **state) {
    const char *const rigs[] = {
        HOLDS_CLOCK ANIMATION("'slot':[{'name':'s','displayFrame':[{'duration':4},"
                              "{'actions':[{'gotoAndPlay':'fire'}]}]}]") CLOCK(""),
        HOLDS_CLOCK ANIMATION("'bone':[{'name':'b','frame':[{'duration':4},{'action':'fire'}]}]")
            CLOCK(""),
        HOLDS_CLOCK ANIMATION("'frame':[{'duration':4},{'actions':[{'type':'play','name':'fire',"
                              "'slot':'s'},{'name':'unknown','bone':'b'}]}]") CLOCK("")};
    for (size_t i = 0; i < sizeof rigs / sizeof *rigs; i++) {
        stage_load(*state, rigs[i]);
        assert_near(clock_at(*state, 0.3), 3);
        assert_near(clock_at(*state, 0.6), 102);
    }
}

static void its_animation_may_go_on_to_another(void **state) {
    stage_load(*state,
               HOLDS_CLOCK ANIMATION("'scale':1")
                   CLOCK("," COUNTS("a", 200, 208, "'frame':[{'duration':3},{'action':'fire'}],")));
    assert_near(clock_at(*state, 0.2), 202);
    assert_near(clock_at(*state, 0.5), 102);
}

static void its_bones_inherit_and_aim_before_the_outer_transform(void **state) {
    stage_load(*state,
               "'bone':[{'name':'b','transform':{'x':100}}],"
               "'slot':[{'name':'s','parent':'b','color':{'aM':50,'rM':0}}]," DISPLAYS(
                   "{'type':'armature','name':'in','transform':{'scX':3}}")
                   ARMATURE("in") "'bone':[{'name':'r','inheritScale':false,'transform':{'scX':2}},"
                                  "{'name':'b','parent':'r','inheritScale':false},{'name':'eye'},"
                                  "{'name':'t','parent':'r','inheritTranslation':false,'transform':"
                                  "{'x':1,'y':-1}}],"
                                  "'ik':[{'name':'k','bone':'eye','target':'t'}]," SLOT_S DISPLAYS(
                                      "{'name':'i'}"));
    assert_near(scene_world(*state, "s/r").a, 6);
    assert_point(scene_vertex(*state, "s/s", 1), 85, 5);
    assert_origin(*state, "s/t", 103, 1);
    assert_near(scene_world(*state, "s/eye").a, 3 * sqrt(0.5));
    assert_near(scene_part(*state, "s/s").color.a, 0.5);
    assert_near(scene_part(*state, "s/s").color.r, 1);
}

static void two_armatures_of_one_slot_get_names_of_their_own(void **state) {
    stage_load(
        *state,
        BONE_B SLOT_S DISPLAYS(
            "{'type':'armature','name':'clock'},"
            "{'type':'armature','name':'clock'}") "," ANIMATION("'slot':[{'name':'s','displayFrame'"
                                                                ":[{'duration':5},{'value':1}]}]")
            CLOCK(""));
    assert_string_equal(scene_order(*state), "s/s");
    scene_pose(*state, 0.7);
    assert_string_equal(scene_order(*state), "s/s#2");
    assert_origin(*state, "s/b#2", 2, 0);
}

static void a_deeper_armature_is_started_by_the_one_that_holds_it(void **state) {
    stage_load(*state, BONE_B SLOT_S DISPLAYS("{'type':'armature','name':'mid'}") "," ANIMATION(
                           "'slot':[{'name':'s','displayFrame':[{'duration':2,'value':-1},{}]}]")
                           ARMATURE("mid") HOLDS_CLOCK
               "'animation':[{'name':'fire','duration':1}]" CLOCK(""));
    scene_pose(*state, 0.1);
    assert_string_equal(scene_order(*state), "");
    scene_pose(*state, 0.5);
    assert_origin(*state, "s/s/b", 103, 0);
}

static void draw_order_keys_move_blocks_and_work_within_them(void **state) {
    stage_load(
        *state, BONE_B
        "'slot':[{'name':'s','parent':'b'},{'name':'T','parent':'b'},{'name':'U','parent':'b'}],"
        "'skin':[{'slot':[{'name':'s','display':[{'type':'armature','name':'in'}]},"
        "{'name':'T','display':[{'name':'i'}]},{'name':'U','display':[{'name':'i'}]}]}],"
        "'animation':[{'name':'a','duration':10,'zOrder':{'frame':[{'duration':2,'zOrder':[0,1]},"
        "{'duration':4,'zOrder':[0,2,2,-2]},{'zOrder':[]}]}}]" ARMATURE("in") BONE_B
        "'slot':[{'name':'p','parent':'b'},{'name':'q','parent':'b'}],'skin':[{'slot':["
        "{'name':'p','display':[{'name':'i'}]},{'name':'q','display':[{'name':'i'}]}]}],"
        "'animation':[{'duration':10,'zOrder':{'frame':[{'duration':4},{'zOrder':[1,-1]}]}}]");
    const char *const orders[] = {"Ts/ps/qU", "UTs/ps/q", "UTs/qs/p", "s/qs/pTU"};
    for (int i = 0; i < 4; i++) {
        scene_pose(*state, 0.1 + 0.2 * i);
        assert_string_equal(scene_order(*state), orders[i]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCENE_TEST(the_main_armature_is_the_largest_that_no_other_displays),
        SCENE_TEST(it_loops_on_its_own_clock_past_the_outer_end),
        SCENE_TEST(it_starts_what_the_display_or_else_the_slot_says),
        SCENE_TEST(it_restarts_each_time_it_comes_into_view),
        SCENE_TEST(it_follows_the_outer_animations_name_but_not_its_loops),
        SCENE_TEST(actions_reach_it_through_its_slot_or_its_bone),
        SCENE_TEST(its_animation_may_go_on_to_another),
        SCENE_TEST(its_bones_inherit_and_aim_before_the_outer_transform),
        SCENE_TEST(two_armatures_of_one_slot_get_names_of_their_own),
        SCENE_TEST(a_deeper_armature_is_started_by_the_one_that_holds_it),
        SCENE_TEST(draw_order_keys_move_blocks_and_work_within_them),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
