/* Inverse kinematics. Every bone is 100 long. */
#include "fixture.h"
#include "suites.h"

enum { ROOT, GOAL, UPPER, LOWER };

static limber_ik_def *draft_limb(int32_t bone_count) {
    add_bone(LIMBER_NONE, 0, 0, 0);
    add_bone(LIMBER_NONE, 150, 0, 0);
    add_bone(add_bone(ROOT, 0, 0, 0), 100, 0, 0);
    return &add_constraint(LIMBER_CONSTRAINT_IK, GOAL, UPPER, bone_count)->ik;
}

static point tip_of(const limber_instance *instance, int32_t bone) {
    return matrix_apply(world_of(instance, bone), 100);
}

static void one_bone_points_at_its_target_under_any_parent(void **state) {
    limber_ik_def *ik = draft_limb(1);
    const limber_local parents[] = {{3, 4, 1, 1, 1, 0, 0}, {3, 4, 1, 2, -0.5f, 0.3f, 0}};
    for (int i = 0; i < 4; i++) {
        draft.bones[ROOT].setup = parents[i % 2];
        ik->world_space = i / 2;
        limber_instance *instance = build();
        for (int degrees = 0; degrees < 360; degrees += 25) {
            place_bone(instance, GOAL, 3 + 4 * I + 70 * turn(degrees * DEGREES));
            assert_heading(carg(world_of(instance, UPPER).x_axis), degrees * DEGREES, 1e-4);
            assert_near(world_of(instance, LOWER).origin, tip_of(instance, UPPER), 1e-3);
        }
    }
}

static void one_bone_aims_whatever_it_inherits(void **state) {
    draft_limb(1);
    draft.bones[ROOT].setup = (limber_local){0, 0, 1, 2, 2, 0, 0};
    for (int mode = LIMBER_INHERIT_ALL; mode <= LIMBER_INHERIT_COUNTER_ROTATED; mode++) {
        draft.bones[UPPER].inherit = (limber_inherit)mode;
        draft.constraints[0].ik.world_space = mode == LIMBER_INHERIT_COUNTER_ROTATED;
        limber_instance *instance = build();
        place_bone(instance, GOAL, 50 * turn(2));
        assert_heading(carg(world_of(instance, UPPER).x_axis), 2, 1e-4);
    }
}

static void the_mix_is_a_share_of_the_short_turn_and_can_be_keyed_or_set(void **state) {
    draft_limb(1)->mix = 0.5f;
    draft.bones[UPPER].setup.rotation = (float)(170 * DEGREES);
    draft.bones[GOAL].setup = (limber_local){0, -50, 0, 1, 1, 0, 0};
    add_animation(1);
    add_keys(MIX, 0, KEY(0, 0), KEY(1, 1));
    limber_instance *instance = build();
    assert_heading(carg(tip_of(instance, UPPER)), 220 * DEGREES, 1e-4);
    pose_at(instance, 0, 0.25);
    assert_heading(carg(tip_of(instance, UPPER)), 195 * DEGREES, 1e-4);
    assert_near(limber_get_local(instance, UPPER).rotation, 170 * DEGREES, 1e-6);
    assert_ok(limber_set_constraint(instance, 0, LIMBER_PROPERTY_MIX, 0));
    limber_pose(instance);
    assert_heading(carg(tip_of(instance, UPPER)), 170 * DEGREES, 1e-4);
    assert_int_equal(limber_set_constraint(instance, 0, LIMBER_PROPERTY_WIND, 1),
                     LIMBER_ERROR_ARGUMENT);
    assert_int_equal(limber_set_constraint(instance, 1, LIMBER_PROPERTY_MIX, 1),
                     LIMBER_ERROR_ARGUMENT);
}

static void one_bone_stretches_and_compresses_with_its_girth(void **state) {
    limber_ik_def *ik = draft_limb(1);
    ik->stretch = ik->compress = true;
    const double lengths[] = {0.8, 2};
    for (int i = 0; i < 6; i++) {
        const double k = lengths[i % 2], widths[] = {1, k, 1 / k};
        ik->girth = (limber_girth)(i / 2);
        limber_instance *instance = build();
        place_bone(instance, GOAL, 100 * k * I);
        assert_matrix(limber_get_world(instance, UPPER), ((matrix){k * I, -widths[i / 2], 0}),
                      1e-4);
    }
}

static void two_bones_reach_the_target_on_the_side_asked_for(void **state) {
    limber_ik_def *ik = draft_limb(2);
    draft.bones[LOWER].length = 60;
    for (int i = 0; i < 4; i++) {
        ik->bend_positive = i % 2;
        ik->world_space = i / 2;
        limber_instance *instance = build();
        for (int round = 0; round < 100; round++) {
            const double reach = random_between(45, 155), heading = random_between(-PI, PI);
            const double inner = acos((100 * 100 + reach * reach - 60 * 60) / (200 * reach));
            place_bone(instance, GOAL, reach * turn(heading));
            assert_near(matrix_apply(world_of(instance, LOWER), 60), reach * turn(heading), 1e-2);
            assert_near(tip_of(instance, UPPER),
                        100 * turn(heading + (ik->bend_positive ? -inner : inner)), 1e-2);
        }
    }
}

static void two_bones_reach_under_uneven_scale_mirrors_and_offsets(void **state) {
    draft_limb(2);
    const struct {
        int32_t bone;
        limber_local setup;
    } cases[] = {
        {UPPER, {0, 0, 0, 1.2f, 0.8f, 0, 0}},    {UPPER, {0, 0, 0, 0.8f, 1.2f, 0, 0}},
        {UPPER, {0, 0, 0, -1, 1, 0, 0}},         {UPPER, {0, 0, 0, 1, -1, 0, 0}},
        {LOWER, {100, 30, 0, 1, 1, 0, 0}},       {LOWER, {100, 0, 0, -1, 1, 0, 0}},
        {ROOT, {5, 5, 1, -1.2f, 0.9f, 0.1f, 0}},
    };
    limber_instance *instance = build();
    for (int i = 0; i < COUNT(cases); i++) {
        for (int degrees = 0; degrees < 360; degrees += 40) {
            limber_animate(instance, 0);
            limber_set_local(instance, cases[i].bone, cases[i].setup);
            place_bone(instance, GOAL, 120 * turn(degrees * DEGREES));
            assert_near(tip_of(instance, LOWER), 120 * turn(degrees * DEGREES), 2e-2);
        }
    }
}

static void out_of_reach_two_bones_lie_straight_or_stretch(void **state) {
    limber_ik_def *ik = draft_limb(2);
    for (int i = 0; i < 3; i++) {
        ik->stretch = i == 1;
        ik->world_space = i == 2;
        limber_instance *instance = build();
        place_bone(instance, GOAL, 300 * turn(1));
        assert_near(tip_of(instance, LOWER), (ik->stretch ? 300 : 200) * turn(1), 1e-2);
        place_bone(instance, GOAL, 0);
        assert_near(tip_of(instance, LOWER), 0, 0.1);
    }
    ik->world_space = false;
    limber_instance *uneven = build();
    scale_bone(uneven, UPPER, 1, 0.5);
    place_bone(uneven, GOAL, 300 * turn(1));
    assert_near(tip_of(uneven, LOWER), 200 * turn(1), 1e-2);
}

static void softness_makes_the_tip_fall_behind_and_arrive_gently(void **state) {
    draft_limb(2)->softness = 20;
    limber_instance *instance = build();
    double before = 169;
    for (int distance = 170; distance <= 230; distance++) {
        place_bone(instance, GOAL, distance);
        const double reach = creal(tip_of(instance, LOWER));
        assert_true(distance <= 180 ? fabs(reach - distance) < 1e-2 : reach < distance);
        assert_true(reach > before - 1e-3 && reach - before < (distance > 215 ? 0.2 : 1.01));
        before = reach;
    }
    assert_near(before, 200, 1e-2);
}

int run_ik_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(one_bone_points_at_its_target_under_any_parent),
        rig_test(one_bone_aims_whatever_it_inherits),
        rig_test(the_mix_is_a_share_of_the_short_turn_and_can_be_keyed_or_set),
        rig_test(one_bone_stretches_and_compresses_with_its_girth),
        rig_test(two_bones_reach_the_target_on_the_side_asked_for),
        rig_test(two_bones_reach_under_uneven_scale_mirrors_and_offsets),
        rig_test(out_of_reach_two_bones_lie_straight_or_stretch),
        rig_test(softness_makes_the_tip_fall_behind_and_arrive_gently),
    };
    return cmocka_run_group_tests_name("ik", tests, NULL, NULL);
}
