/* Transform and path constraints, sliders, and the order in which constraints act. */
#include "fixture.h"
#include "suites.h"

enum { ROOT, SOURCE, DRIVEN, CHILD };

static limber_transform_def *draft_follower(void) {
    add_bone(LIMBER_NONE, 0, 0, 0);
    draft.bones[add_bone(ROOT, 0, 0, 0)].setup = (limber_local){40, 20, 1, 2, 3, 0, 0.2f};
    add_bone(add_bone(ROOT, 10, 10, 0.5), 10, 0, 0);
    return &add_constraint(LIMBER_CONSTRAINT_TRANSFORM, SOURCE, DRIVEN, 1)->transform;
}

static void a_transform_constraint_mixes_each_axis_and_children_follow(void **state) {
    limber_transform_def *transform = draft_follower();
    for (int i = 0; i < 18; i++) {
        const float mix = (float)(i % 3) / 2;
        transform->read_local = transform->write_local = i / 3 % 2;
        draft.def.solver.settle = (limber_settle)(i / 6);
        for (int axis = 0; axis < LIMBER_AXIS_COUNT; axis++) {
            transform->mixes[axis] = mix;
        }
        const limber_instance *instance = build();
        const matrix expected = local_matrix((limber_local){
            10 + 30 * mix, 10 + 10 * mix, 0.5f + mix / 2, 1 + mix, 1 + 2 * mix, 0, 0.2f * mix});
        assert_matrix(limber_get_world(instance, DRIVEN), expected, 1e-4);
        assert_matrix(limber_get_world(instance, CHILD), matrix_mul(expected, rigid_matrix(0, 10)),
                      1e-3);
    }
}

static void an_additive_transform_constraint_adds_to_the_bone(void **state) {
    limber_transform_def *transform = draft_follower();
    transform->additive = true;
    transform->offsets[LIMBER_AXIS_ROTATION] = 0.25f;
    for (int local = 0; local < 2; local++) {
        transform->read_local = transform->write_local = local;
        assert_matrix(limber_get_world(build(), DRIVEN),
                      local_matrix((limber_local){50, 30, 1.75f, 2, 3, 0, 0.2f}), 1e-4);
    }
}

static void a_mapping_feeds_one_axis_from_another_within_its_clamp(void **state) {
    limber_transform_def *transform = draft_follower();
    transform->mappings =
        LIST(limber_mapping, {LIMBER_AXIS_ROTATION, LIMBER_AXIS_X, 1, 100, 10, 140});
    transform->mapping_count = 1;
    transform->clamp = true;
    limber_instance *instance = build();
    const double angles[] = {0.5, 2, -2, -0.1}, places[] = {100, 110, 70 + 20 * PI, 140};
    for (int i = 0; i < COUNT(angles); i++) {
        turn_bone(instance, SOURCE, angles[i]);
        assert_matrix(limber_get_world(instance, DRIVEN), rigid_matrix(0.5, places[i] + 10 * I),
                      1e-3);
    }
}

static void editor_rules_change_how_local_values_mix(void **state) {
    limber_transform_def *transform = draft_follower();
    *transform = (limber_transform_def){.mixes = {0.5f, 0, 0, 1},
                                        .read_local = true,
                                        .write_local = true,
                                        .short_local_turn = true,
                                        .divides_local_scale = true};
    draft.bones[SOURCE].setup.rotation = (float)(1.5 + 2 * PI);
    draft.bones[DRIVEN].setup.scale_x = 4;
    assert_near(world_of(build(), DRIVEN).x_axis, 0.5 * turn(1), 1e-5);
}

static void a_bone_keeps_its_constraints_when_an_ancestor_is_moved_later(void **state) {
    draft_follower();
    draft.bones[SOURCE].setup.shear_y = 0;
    const int32_t goal = add_bone(LIMBER_NONE, 0, 50, 0);
    add_constraint(LIMBER_CONSTRAINT_IK, goal, ROOT, 1);
    const matrix quarter = rigid_matrix(PI / 2, 0);
    for (int i = 0; i < 9; i++) {
        draft.def.solver = (limber_solver_def){i % 3, i / 3, i % 2};
        const bool forgets = draft.def.solver.settle == LIMBER_SETTLE_FORGETFUL;
        assert_matrix(
            limber_get_world(build(), DRIVEN),
            matrix_mul(quarter, local_matrix(draft.bones[forgets ? DRIVEN : SOURCE].setup)), 1e-3);
    }
}

static void a_world_constraint_is_recovered_exactly_under_every_inherit_mode(void **state) {
    draft_follower();
    draft.bones[ROOT].setup = (limber_local){3, 4, 0.6f, 1.5f, 1.5f, 0, 0};
    /* It moves the root by 7 and nothing else, so the driven bone is posed again from its local. */
    const int32_t shove = add_bone(LIMBER_NONE, 7, 0, 0);
    add_constraint(LIMBER_CONSTRAINT_TRANSFORM, shove, ROOT, 1)->transform =
        (limber_transform_def){.mixes = {[LIMBER_AXIS_X] = 1}, .additive = true};
    for (int mode = LIMBER_INHERIT_ALL; mode <= LIMBER_INHERIT_COUNTER_ROTATED; mode++) {
        draft.bones[DRIVEN].inherit = (limber_inherit)mode;
        matrix expected = matrix_mul(local_matrix(draft.bones[ROOT].setup),
                                     local_matrix(draft.bones[SOURCE].setup));
        expected.origin += 7;
        assert_matrix(limber_get_world(build(), DRIVEN), expected, 1e-3);
    }
}

/* Bones 1 to 3, which are 100 long, on a straight path of two segments from 0 up to 600 i. */
static limber_path_def *draft_straight_path(void) {
    for (int32_t bone = 0; bone < 4; bone++) {
        add_bone(bone - 1, 0, 0, 0);
    }
    limber_attachment_def *path =
        add_polygon(ROOT, LIMBER_ATTACHMENT_PATH, {0, -100}, {0, 0}, {0, 100}, {0, 200}, {0, 300},
                    {0, 400}, {0, 500}, {0, 600}, {0, 700});
    path->path.lengths = LIST(float, 300, 600);
    path->path.length_count = 2;
    return &add_constraint(LIMBER_CONSTRAINT_PATH, 0, 1, 3)->path;
}

static void bones_are_spaced_along_a_path_and_go_on_straight_past_its_ends(void **state) {
    limber_path_def *path = draft_straight_path();
    const struct {
        limber_spacing mode;
        float spacing, position;
        bool fixed;
        double first, gap;
    } cases[] = {
        {LIMBER_SPACING_LENGTH, 20, 0.25f, false, 150, 120},
        {LIMBER_SPACING_FIXED, 50, -70, true, -70, 50},
        {LIMBER_SPACING_FRACTION, 0.25f, 0.75f, false, 450, 150},
        {LIMBER_SPACING_PROPORTIONAL, 0.75f, 0, false, 0, 150},
    };
    for (int i = 0; i < 4 * COUNT(cases); i++) {
        path->spacing_mode = cases[i / 4].mode;
        path->spacing = cases[i / 4].spacing;
        path->position = cases[i / 4].position;
        path->fixed_position = cases[i / 4].fixed;
        path->heading = i % 2 ? LIMBER_HEADING_CHAIN_SCALE : LIMBER_HEADING_TANGENT;
        draft.attachments[0].path.constant_speed = i / 2 % 2;
        /* With tangent headings, the last bone takes no share of the path. */
        const bool two_gaps = path->spacing_mode == LIMBER_SPACING_PROPORTIONAL && i % 2 == 0;
        const double gap = cases[i / 4].gap * (two_gaps ? 1.5 : 1);
        const limber_instance *instance = build();
        for (int32_t link = 0; link < 3; link++) {
            const matrix expected = {(i % 2 ? gap / 100 : 1) * I, -1,
                                     (cases[i / 4].first + link * gap) * I};
            assert_matrix(limber_get_world(instance, 1 + link), expected, 1e-2);
        }
    }
}

static void a_chain_on_a_path_stays_joined_and_mixes_by_axis(void **state) {
    limber_path_def *path = draft_straight_path();
    path->heading = LIMBER_HEADING_CHAIN;
    path->position = 0.5f;
    path->spacing = 30;
    limber_instance *instance = build();
    assert_near(world_of(instance, 3).origin, 500 * I, 1e-2);
    assert_ok(limber_set_constraint(instance, 0, LIMBER_PROPERTY_MIX_Y, 0.5f));
    assert_ok(limber_set_constraint(instance, 0, LIMBER_PROPERTY_MIX_ROTATION, 0.5f));
    limber_pose(instance);
    assert_matrix(limber_get_world(instance, 1), rigid_matrix(PI / 4, 150 * I), 1e-2);
    assert_ok(limber_set_attachment(instance, 0, LIMBER_NONE));
    limber_pose(instance);
    assert_matrix(limber_get_world(instance, 1), rigid_matrix(0, 0), 0);
}

static void a_closed_weighted_path_wraps_round(void **state) {
    const double handle = 400 * (sqrt(2) - 1) / 3; /* four Beziers within 0.03 of a circle */
    limber_influence influences[12];
    int32_t counts[12];
    for (int i = 0; i < 12; i++) {
        const int knot = i / 3;
        influences[i] = (limber_influence){
            1, vec2_of(turn(knot * PI / 2) * (100 + (i % 3 - 1) * handle * I)), 1};
        counts[i] = 1;
    }
    add_bone(LIMBER_NONE, 0, 0, 0);
    add_bone(LIMBER_NONE, 500, 0, 0);
    add_vertices(0, LIMBER_ATTACHMENT_PATH, (limber_vertices_def){12, NULL, influences, counts})
        ->path.closed = true;
    add_constraint(LIMBER_CONSTRAINT_PATH, 0, add_bone(0, 0, 0, 0), 1)->path.rotation = 0.5f;
    add_animation(3);
    add_keys(POSITION, 0, KEY(0, -1), KEY(3, 2));
    limber_instance *instance = build();
    for (int step = 0; step < 40; step++) {
        const double time = step * 0.073;
        pose_at(instance, 0, time);
        assert_near(world_of(instance, 2).origin, 500 + 100 * turn(2 * PI * time), 0.2);
        assert_near(world_of(instance, 2).x_axis, I * turn(2 * PI * time + 0.5), 1e-2);
    }
}

static limber_constraint_def *draft_slider(void) {
    add_bone(LIMBER_NONE, 0, 0, 0);
    add_bone(ROOT, 0, 0, 0);
    add_square(add_bone(ROOT, 0, 0, 0), 0, 0, 1);
    add_animation(2);
    add_keys(X, DRIVEN, KEY(0, 0), KEY(2, 200));
    add_keys(ALPHA, 0, KEY(0, 1), KEY(2, 0));
    add_keys(EVENT, LIMBER_NONE, cue_key(0.1f, 1));
    limber_constraint_def *constraint = add_constraint(LIMBER_CONSTRAINT_SLIDER, LIMBER_NONE, 0, 0);
    constraint->slider.animation = 0;
    return constraint;
}

static void a_slider_applies_its_animation_at_a_time_read_off_a_bone(void **state) {
    limber_constraint_def *constraint = draft_slider();
    constraint->target = SOURCE;
    constraint->slider =
        (limber_slider_def){.mix = 1, .axis = LIMBER_AXIS_Y, .from = 10, .to = 0.5f, .scale = 0.1f};
    for (int loop = 0; loop < 2; loop++) {
        constraint->slider.loop = constraint->slider.read_local = loop;
        limber_instance *instance = build();
        place_bone(instance, SOURCE, 20 * I);
        assert_near(vertex_of(instance, 0), 150, 1e-3);
        assert_near(part_of(instance, 0).color.a, 0.25, 1e-5);
        place_bone(instance, SOURCE, 30 * I);
        assert_near(world_of(instance, DRIVEN).origin, loop ? 50 : 200, 1e-3);
        assert_near(limber_get_local(instance, DRIVEN).x, 0, 0);
        assert_false(limber_poll_event(instance, &(limber_event){0}));
    }
}

static void a_keyed_slider_mixes_with_or_adds_to_the_pose(void **state) {
    limber_constraint_def *constraint = draft_slider();
    constraint->slider.mix = 0.25f;
    add_animation(1);
    add_keys(TIME, 0, KEY(0, 0), KEY(1, 2));
    add_keys(X, DRIVEN, KEY(0, 20));
    for (int additive = 0; additive < 2; additive++) {
        constraint->slider.additive = additive;
        limber_instance *instance = build();
        pose_at(instance, 1, 0.5);
        limber_pose(instance); /* nothing builds up */
        assert_near(world_of(instance, DRIVEN).origin, additive ? 45 : 40, 1e-4);
    }
}

int run_constraints_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(a_transform_constraint_mixes_each_axis_and_children_follow),
        rig_test(an_additive_transform_constraint_adds_to_the_bone),
        rig_test(a_mapping_feeds_one_axis_from_another_within_its_clamp),
        rig_test(editor_rules_change_how_local_values_mix),
        rig_test(a_bone_keeps_its_constraints_when_an_ancestor_is_moved_later),
        rig_test(a_world_constraint_is_recovered_exactly_under_every_inherit_mode),
        rig_test(bones_are_spaced_along_a_path_and_go_on_straight_past_its_ends),
        rig_test(a_chain_on_a_path_stays_joined_and_mixes_by_axis),
        rig_test(a_closed_weighted_path_wraps_round),
        rig_test(a_slider_applies_its_animation_at_a_time_read_off_a_bone),
        rig_test(a_keyed_slider_mixes_with_or_adds_to_the_pose),
    };
    return cmocka_run_group_tests_name("constraints", tests, NULL, NULL);
}
