/* Transforms, inheritance and IK. */
#include "stage.h"

static void assert_axes(const scene *s, const char *bone, double a, double b, double c, double d) {
    const limber_affine world = scene_world(s, bone);
    assert_near(world.a, a);
    assert_near(world.b, b);
    assert_near(world.c, c);
    assert_near(world.d, d);
}

static void a_transform_is_turned_to_y_up(void **state) {
    stage_load(*state, "'bone':[{'name':'c','parent':'b','transform':{'x':1}},"
                       "{'name':'b','transform':{'x':3,'y':4,'skX':90,'skY':90,'scX':2}},"
                       "{'name':'sheared','transform':{'skX':30}},"
                       "{'name':'newer','transform':{'rotate':90,'skew':-60,'skX':5}}]");
    assert_origin(*state, "c", 3, -6);
    assert_axes(*state, "b", 0, 1, -2, 0);
    assert_axes(*state, "sheared", 1, 0.5, 0, sqrt(0.75));
    assert_axes(*state, "newer", 0, 0.5, -1, sqrt(0.75));
}

static void numbers_and_booleans_may_be_strings(void **state) {
    stage_load(*state, "'bone':[{'name':'b','transform':{'x':'1.5','scX':'NaN','scY':2,'y':null}},"
                       "{'name':'c','parent':'b','inheritScale':'false'},"
                       "{'name':'d','parent':'b','inheritScale':0},"
                       "{'name':'e','parent':'b','inheritScale':'yes'}]");
    assert_origin(*state, "b", 1.5, 0);
    assert_axes(*state, "c", 1, 0, 0, 1);
    assert_axes(*state, "d", 1, 0, 0, 1);
    assert_axes(*state, "e", 1, 0, 0, 2);
}

static void each_inheritance_flag_has_its_effect(void **state) {
    stage_load(*state,
               "'bone':[{'name':'b','transform':{'x':5,'skX':90,'skY':90,'scX':2,'scY':3}},"
               "{'name':'unscaled','parent':'b','inheritScale':false,'transform':{'x':1}},"
               "{'name':'unturned','parent':'b','inheritRotation':false},"
               "{'name':'neither','parent':'b','inheritRotation':false,'inheritScale':false},"
               "{'name':'loose','parent':'b','inheritTranslation':false,'transform':{'y':7}},"
               "{'name':'mirror','transform':{'scY':-2}},"
               "{'name':'flipped','parent':'mirror','inheritScale':false},"
               "{'name':'upright','parent':'mirror','inheritScale':false,'inheritReflection':0}]");
    assert_origin(*state, "unscaled", 5, -2);
    assert_axes(*state, "unscaled", 0, 1, -1, 0);
    assert_axes(*state, "unturned", 3, 0, 0, 2);
    assert_axes(*state, "neither", 1, 0, 0, 1);
    assert_origin(*state, "loose", 0, -7);
    assert_axes(*state, "flipped", 1, 0, 0, -1);
    assert_axes(*state, "upright", 1, 0, 0, 1);
}

/* Two bones of length 5 reach a point 8 away through two 3-4-5 triangles. */
#define LEG                                                                                        \
    "'bone':[{'name':'u'},{'name':'l','parent':'u','length':5,'transform':{'x':5}},"               \
    "{'name':'tip','parent':'l','transform':{'x':5}},{'name':'t','transform':{'x':8}},"            \
    "{'name':'eye','transform':{'x':4}}],"

static void a_positive_bend_turns_the_lower_bone_clockwise(void **state) {
    stage_load(*state, LEG "'ik':[{'name':'k','bone':'l','target':'t','chain':1}]");
    assert_origin(*state, "l", 4, 3);
    assert_origin(*state, "tip", 8, 0);
    stage_load(*state, LEG "'ik':[{'bone':'l','target':'t','chain':3,'bendPositive':'false'}]");
    assert_origin(*state, "l", 4, -3);
}

static void a_weight_gives_part_of_the_turn(void **state) {
    stage_load(*state, "'bone':[{'name':'b'},{'name':'t','transform':{'y':-9}}],"
                       "'ik':[{'name':'k','bone':'b','target':'t','chain':1,'weight':0.5}]");
    assert_near(scene_angle(*state, "b"), 45);
}

static void a_constraint_waits_for_the_one_that_moves_its_target(void **state) {
    stage_load(*state, LEG "'ik':[{'name':'look','bone':'eye','target':'l'},"
                           "{'name':'k','bone':'l','target':'t','chain':1}]");
    assert_near(scene_angle(*state, "eye"), 90);
}

static void ik_keys_tween_the_weight_and_hold_the_bend(void **state) {
    stage_load(*state, LEG "'ik':[{'name':'k','bone':'l','target':'t','chain':1}]," ANIMATION(
                           "'ik':[{'name':'k','frame':[{'duration':4,'tweenEasing':0,'weight':0},"
                           "{'duration':4,'tweenEasing':0},{'bendPositive':false}]}]"));
    scene_pose(*state, 0.2);
    assert_near(scene_angle(*state, "u"), atan2(3, 4) * 90 / LIMBER_PI);
    scene_pose(*state, 0.7);
    assert_origin(*state, "l", 4, 3);
    scene_pose(*state, 0.9);
    assert_origin(*state, "l", 4, -3);
}

/* Bound straight: vertex 0 is the knee, on both bones, and 1 is the tip. */
static void a_weighted_mesh_is_deformed_before_ik_bends_it(void **state) {
    stage_load(
        *state, LEG
        "'ik':[{'name':'k','bone':'l','target':'t','chain':1}],'slot':[{'name':'s','parent':'t'}],"
        "'skin':[{'slot':[{'name':'s','display':[{'type':'mesh','name':'i','transform':{'x':50},"
        "'vertices':[4,0,9,0,-1,0],'uvs':[0,0,1,0,0,1],'triangles':[0,1,2],"
        "'weights':[2,0,0.5,1,0.5, 1,1,1, 1,0,1],'slotPose':[1,0,0,1,1,0],"
        "'bonePose':[0,1,0,0,1,0,0, 1,1,0,0,1,5,0]}]}]}],"
        "'animation':[{'name':'a','duration':10,'ffd':[{'name':'i','slot':'s','frame':["
        "{'duration':10,'tweenEasing':0},{'offset':1,'vertices':[-10,10]}]}]}]");
    assert_point(scene_vertex(*state, "s", 0), 4, 3);
    assert_point(scene_vertex(*state, "s", 1), 8, 0);
    /* The bones' y axes are (-0.6, 0.8) and (0.6, 0.8); the lower one's x axis is (0.8, -0.6). */
    scene_pose(*state, 0.5);
    assert_point(scene_vertex(*state, "s", 0), 4, 3 + 5 * 0.8);
    assert_point(scene_vertex(*state, "s", 1), 8 + 5 * 0.8, -5 * 0.6);
    assert_point(scene_vertex(*state, "s", 2), 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCENE_TEST(a_transform_is_turned_to_y_up),
        SCENE_TEST(numbers_and_booleans_may_be_strings),
        SCENE_TEST(each_inheritance_flag_has_its_effect),
        SCENE_TEST(a_positive_bend_turns_the_lower_bone_clockwise),
        SCENE_TEST(a_weight_gives_part_of_the_turn),
        SCENE_TEST(a_constraint_waits_for_the_one_that_moves_its_target),
        SCENE_TEST(ik_keys_tween_the_weight_and_hold_the_bend),
        SCENE_TEST(a_weighted_mesh_is_deformed_before_ik_bends_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
