/* What DLB promises, on joints whose answers are known. */
#include "fixture.h"
#include "suites.h"

enum { ROOT, FIRST, SECOND, THIRD };

/* Bones at the origin under a root, which share one bound vertex at `place`. */
static limber_attachment_def *draft_joint(int32_t count, const float *weights, point place) {
    limber_influence *influences = scratch(count, sizeof *influences);
    add_bone(LIMBER_NONE, 0, 0, 0);
    for (int32_t i = 0; i < count; i++) {
        influences[i] = (limber_influence){add_bone(ROOT, 0, 0, 0), {0, 0}, weights[i]};
    }
    return add_vertices(ROOT, LIMBER_ATTACHMENT_MESH,
                        (limber_vertices_def){1, LIST(limber_vec2, vec2_of(place)), influences,
                                              LIST(int32_t, count)});
}

static limber_attachment_def *draft_elbow(void) {
    return draft_joint(2, LIST(float, 0.5f, 0.5f), 20 * I);
}

static point skinned(limber_instance *instance, float dlb) {
    limber_set_dlb(instance, dlb);
    return vertex_of(instance, 0);
}

static void rigid_bones_give_the_dlb_of_the_paper(void **state) {
    const float *weights = LIST(float, 0.2f, 0.5f, 0.3f);
    draft_joint(3, weights, 7 + 20 * I);
    for (int32_t bone = FIRST; bone <= THIRD; bone++) {
        draft.bones[bone].setup = (limber_local){10.0f * bone, -5, 2.0f * bone, 1, 1, 0, 0};
    }
    limber_instance *instance = build();
    for (int round = 0; round < 300; round++) {
        point sum0 = 0, sum1 = 0;
        for (int32_t bone = FIRST; bone <= THIRD; bone++) {
            const double angle = round + random_between(-1.4, 1.4);
            const point shift = point_of(random_vec2(30));
            const limber_local rest = draft.bones[bone].setup;
            turn_bone(instance, bone, rest.rotation + remainder(angle, 2 * PI));
            place_bone(instance, bone, turn(angle) * (rest.x + rest.y * I) + shift);
            sum0 += weights[bone - FIRST] * turn(angle / 2);
            sum1 += weights[bone - FIRST] * shift / (2 * turn(angle / 2));
        }
        const point p0 = sum0 / cabs(sum0), p1 = sum1 / cabs(sum0);
        assert_near(vertex_of(instance, 0), p0 * p0 * (7 + 20 * I) + 2 * p0 * p1, 1e-3);
    }
}

static void
lbs_leaves_the_cosine_of_half_the_bend_and_dlb_all_the_thickness_up_to_170_degrees(void **state) {
    draft_elbow();
    limber_instance *instance = build();
    for (int degrees = -170; degrees <= 170; degrees += 5) {
        const double half = degrees * DEGREES / 2;
        turn_bone(instance, SECOND, 2 * half);
        assert_near(skinned(instance, 0), 20 * I * turn(half) * cos(half), 1e-4);
        assert_near(skinned(instance, 1), 20 * I * turn(half), 5e-4);
    }
}

static void the_factors_of_instance_and_mesh_multiply(void **state) {
    draft_elbow()->mesh.dlb = 0.5f;
    limber_instance *instance = build();
    turn_bone(instance, SECOND, 120 * DEGREES);
    assert_near(cabs(skinned(instance, 1)), 15, 1e-4);
    assert_near(cabs(skinned(instance, 0.4f)), 12, 1e-4);
    assert_near(part_of(instance, 0).dlb, 0.2, 1e-6);
    assert_near(cabs(skinned(instance, 7)), 15, 1e-4);
}

static void the_rest_pose_has_the_constraints_of_the_skins_that_are_worn(void **state) {
    limber_attachment_def *mesh = draft_elbow();
    mesh->vertices.positions = NULL;
    mesh->vertices.influences =
        LIST(limber_influence, {FIRST, {20, 0}, 0.5f}, {SECOND, {20, 0}, 0.5f});
    add_constraint(LIMBER_CONSTRAINT_IK, add_bone(ROOT, 0, 50, 0), SECOND, 1);
    add_constraint(LIMBER_CONSTRAINT_IK, add_bone(ROOT, -50, -50, 0), FIRST, 1)->skin_only = true;
    add_skin();
    draft.skins[0].constraints = LIST(int32_t, 1);
    draft.skins[0].constraint_count = 1;
    limber_instance *instance = build();
    assert_near(skinned(instance, 1), 10 + 10 * I, 1e-4);
    assert_ok(limber_set_skins(instance, LIST(int32_t, 0), 1));
    assert_near(skinned(instance, 1), 10 * turn(225 * DEGREES) + 10 * I, 1e-4);
    assert_ok(limber_set_skins(instance, NULL, 0));
    assert_near(skinned(instance, 1), 10 + 10 * I, 1e-4);
}

static void bound_vertices_stand_where_they_were_given_in_the_constrained_pose(void **state) {
    draft_elbow();
    draft.bones[FIRST].setup = (limber_local){3, 4, 2, -2, 0.5f, 0.3f, 0};
    add_constraint(LIMBER_CONSTRAINT_IK, add_bone(ROOT, -30, 50, 0), SECOND, 1);
    limber_instance *instance = build();
    assert_near(skinned(instance, 0), 20 * I, 1e-4);
    assert_near(skinned(instance, 1), 20 * I, 1e-4);
}

static void weights_are_used_as_given_and_the_methods_agree_while_bones_turn_alike(void **state) {
    draft_joint(3, LIST(float, 0.5f, 0.41f, -0.01f), 20);
    limber_instance *instance = build();
    for (int angle = 0; angle < 7; angle++) {
        turn_bone(instance, ROOT, angle);
        assert_near(skinned(instance, 0), 18 * turn(angle), 1e-4);
        assert_near(skinned(instance, 1), 18 * turn(angle), 1e-4);
    }
}

static void a_bone_may_appear_twice_and_one_without_weight_plays_no_part(void **state) {
    limber_attachment_def *mesh = draft_joint(3, LIST(float, 1, 1, 1), 0);
    mesh->vertices =
        (limber_vertices_def){1, NULL,
                              LIST(limber_influence, {THIRD, {9, 9}, 0}, {FIRST, {10, 0}, 0.25f},
                                   {SECOND, {20, 0}, 0.5f}, {FIRST, {30, 0}, 0.25f}),
                              LIST(int32_t, 4)};
    limber_instance *instance = build();
    turn_bone(instance, SECOND, 2);
    turn_bone(instance, THIRD, PI);
    scale_bone(instance, THIRD, -1, 1);
    assert_near(skinned(instance, 1), 20 * turn(1), 1e-4);
}

static void moving_or_mirroring_the_root_or_the_placement_carries_the_skin_exactly(void **state) {
    draft_joint(3, LIST(float, 0.2f, 0.5f, 0.3f), 7 + 20 * I);
    draft.bones[SECOND].setup = (limber_local){10, 5, 1, 1.5f, 0.8f, 0, 0.1f};
    limber_instance *instance = build();
    turn_bone(instance, SECOND, 2.5);
    turn_bone(instance, THIRD, -1);
    const point unmoved = vertex_of(instance, 0);
    const limber_affine placement = {-2, 0.5f, 0.3f, 0.7f, 50, 60};
    limber_set_placement(instance, placement);
    assert_near(vertex_of(instance, 0), matrix_apply(matrix_of(placement), unmoved), 1e-3);
    limber_set_placement(instance, limber_affine_identity());
    for (int i = 0; i < 40; i++) {
        const limber_local root = {3, 4, 0.37f * i, i % 2 ? -2 : 2, i / 2 % 2 ? -2 : 2, 0, 0};
        limber_set_local(instance, ROOT, root);
        limber_pose(instance);
        assert_near(vertex_of(instance, 0), matrix_apply(local_matrix(root), unmoved), 1e-3);
    }
}

static void scaling_through_zero_is_continuous_and_mixed_handedness_gives_lbs(void **state) {
    draft_elbow();
    for (int uniform = 0; uniform < 2; uniform++) {
        limber_instance *instance = build();
        turn_bone(instance, SECOND, 2);
        point before = skinned(instance, 1);
        for (int step = 2000; step >= -2000; step--) {
            const double scale = step / 2000.0;
            scale_bone(instance, SECOND, scale, uniform ? scale : 1);
            const point now = skinned(instance, 1);
            assert_near(now, before, 0.5);
            if (step == 0 || (step < 0 && !uniform)) {
                assert_near(now, skinned(instance, 0), 1e-4);
            }
            before = now;
        }
    }
}

/* Turns the last bone twice round in tenths of a degree. */
static void assert_sweep_is_continuous(limber_instance *instance, int32_t bone) {
    point before = vertex_of(instance, 0);
    for (int step = 1; step <= 7200; step++) {
        turn_bone(instance, bone, step * DEGREES / 10);
        assert_near(vertex_of(instance, 0), before, 0.6);
        before = vertex_of(instance, 0);
    }
}

static void two_bones_pass_180_degrees_without_a_jump(void **state) {
    draft_joint(2, LIST(float, 0.4f, 0.6f), 20 * I);
    limber_instance *instance = build();
    assert_sweep_is_continuous(instance, SECOND);
    turn_bone(instance, SECOND, PI);
    assert_near(vertex_of(instance, 0), -4 * I, 1e-3);
}

static void three_bones_pass_180_degrees_without_a_jump(void **state) {
    draft_joint(3, LIST(float, 0.3f, 0.4f, 0.3f), 20 * I);
    for (int degrees = 0; degrees < 360; degrees += 60) {
        limber_instance *instance = build();
        turn_bone(instance, SECOND, degrees * DEGREES);
        assert_sweep_is_continuous(instance, degrees % 120 ? THIRD : FIRST);
    }
}

static void three_bones_have_all_of_dlb_until_the_widest_pair_is_170_degrees_apart(void **state) {
    draft_joint(3, LIST(float, 0.2f, 0.4f, 0.4f), 20);
    limber_instance *instance = build();
    turn_bone(instance, SECOND, 85 * DEGREES);
    turn_bone(instance, THIRD, -85 * DEGREES);
    assert_near(vertex_of(instance, 0), 20, 1e-3);
}

static void a_tentacle_keeps_its_thickness_when_curled_past_a_full_turn(void **state) {
    enum { JOINTS = 14 };
    limber_vec2 positions[JOINTS];
    limber_influence influences[JOINTS][2];
    int32_t counts[JOINTS];
    add_bone(LIMBER_NONE, 0, 0, 0);
    for (int32_t i = 0; i < JOINTS; i++) {
        positions[i] = limber_vec2_make(30.0f * (i + 1), 10);
        influences[i][0] = (limber_influence){i, {0, 0}, 0.5f};
        influences[i][1] = (limber_influence){add_bone(i, 30, 0, 0), {0, 0}, 0.5f};
        counts[i] = 2;
    }
    add_vertices(
        0, LIMBER_ATTACHMENT_MESH,
        (limber_vertices_def){JOINTS, positions, keep(influences, sizeof influences), counts});
    limber_instance *instance = build();
    for (int degrees = 0; degrees <= 90; degrees += 3) {
        point joint = 0;
        for (int32_t i = 0; i < JOINTS; i++) {
            turn_bone(instance, i + 1, degrees * DEGREES);
            joint += 30 * turn(i * degrees * DEGREES);
            assert_near(vertex_of(instance, i),
                        joint + 10 * I * turn((i + 0.5) * degrees * DEGREES), 2e-3);
        }
    }
}

static void deform_keys_move_rigid_weighted_and_bound_vertices_in_their_own_spaces(void **state) {
    draft_elbow();
    draft.bones[SECOND].setup.rotation = (float)(PI / 2);
    add_polygon(SECOND, LIMBER_ATTACHMENT_MESH, {1, 0}, {2, 0});
    add_vertices(ROOT, LIMBER_ATTACHMENT_MESH,
                 (limber_vertices_def){
                     1, NULL,
                     LIST(limber_influence, {FIRST, {20, 0}, 0.5f}, {SECOND, {0, -20}, 0.5f}),
                     LIST(int32_t, 2)});
    add_animation(1);
    add_keys(ROTATE, SECOND, KEY(0, 2));
    add_keys(DEFORM, 0, {.time = 0}, {.time = 1, .deform = {LIST(float, 8, 4), 0, 2}});
    add_keys(DEFORM, 1, {.time = 0}, {.time = 1, .deform = {LIST(float, 6), 3, 1}});
    add_keys(DEFORM, 2, {.time = 0}, {.time = 1, .deform = {LIST(float, 10, 0, 0, -10), 0, 4}});
    limber_instance *instance = build();
    assert_false(part_of(instance, 0).deformed);
    pose_at(instance, 0, 0.5);
    assert_true(part_of(instance, 0).deformed);
    for (int dlb = 0; dlb < 2; dlb++) {
        const point joint = turn(1) * (dlb ? 1 : cos(1));
        assert_near(skinned(instance, (float)dlb), (4 + 22 * I) * joint, 1e-4);
        assert_near(vertex_of(instance, 1), I * turn(2), 1e-4);
        assert_near(vertex_of(instance, 2), (2 + 3 * I) * I * turn(2), 1e-4);
        assert_near(vertex_of(instance, 3), 25 * joint, 1e-4);
    }
}

int run_skinning_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(rigid_bones_give_the_dlb_of_the_paper),
        rig_test(
            lbs_leaves_the_cosine_of_half_the_bend_and_dlb_all_the_thickness_up_to_170_degrees),
        rig_test(the_factors_of_instance_and_mesh_multiply),
        rig_test(the_rest_pose_has_the_constraints_of_the_skins_that_are_worn),
        rig_test(bound_vertices_stand_where_they_were_given_in_the_constrained_pose),
        rig_test(weights_are_used_as_given_and_the_methods_agree_while_bones_turn_alike),
        rig_test(a_bone_may_appear_twice_and_one_without_weight_plays_no_part),
        rig_test(moving_or_mirroring_the_root_or_the_placement_carries_the_skin_exactly),
        rig_test(scaling_through_zero_is_continuous_and_mixed_handedness_gives_lbs),
        rig_test(two_bones_pass_180_degrees_without_a_jump),
        rig_test(three_bones_pass_180_degrees_without_a_jump),
        rig_test(three_bones_have_all_of_dlb_until_the_widest_pair_is_170_degrees_apart),
        rig_test(a_tentacle_keeps_its_thickness_when_curled_past_a_full_turn),
        rig_test(deform_keys_move_rigid_weighted_and_bound_vertices_in_their_own_spaces),
    };
    return cmocka_run_group_tests_name("skinning", tests, NULL, NULL);
}
