/* Crossfades, layers and blends of poses. */
#include "fixture.h"
#include "suites.h"

/* An animation that holds bone 0 still. */
static int32_t add_pose(point place, double degrees) {
    if (draft.def.bone_count == 0) {
        add_bone(LIMBER_NONE, 0, 0, 0);
    }
    const int32_t animation = add_animation(1);
    add_keys(TRANSLATE, 0, KEY(0, (float)creal(place), (float)cimag(place)));
    add_keys(ROTATE, 0, KEY(0, (float)(degrees * DEGREES)));
    return animation;
}

static matrix after(limber_instance *instance, double dt) {
    limber_update(instance, dt);
    return world_of(instance, 0);
}

static void fade_to(limber_instance *instance, int32_t track, int32_t animation, float fade) {
    assert_ok(limber_play(instance, track, animation, OPTIONS(.fade = fade, .loop = true)));
}

static void a_crossfade_neither_dips_nor_spins_the_long_way(void **state) {
    add_pose(100 + 10 * I, 170);
    add_pose(100 + 30 * I, -170 - 720);
    limber_instance *instance = build();
    fade_to(instance, 0, 0, 0);
    fade_to(instance, 0, 1, 1);
    for (int step = 1; step <= 12; step++) {
        const double t = fmin(step / 10.0, 1);
        limber_update(instance, 0.1);
        assert_matrix(limber_get_world(instance, 0),
                      rigid_matrix((170 + 20 * t) * DEGREES, 100 + (10 + 20 * t) * I), 1e-4);
    }
}

static void a_crossfade_keeps_its_way_round_when_the_poses_drift_past_half_a_turn(void **state) {
    add_pose(0, 0);
    add_animation(1);
    add_keys(ROTATE, 0, KEY(0, (float)(150 * DEGREES)), KEY(1, (float)(450 * DEGREES)));
    limber_instance *instance = build();
    fade_to(instance, 0, 0, 0);
    fade_to(instance, 0, 1, 1);
    for (int step = 1; step < 60; step++) {
        const double t = step / 60.0;
        assert_near(after(instance, 1 / 60.0).x_axis, turn(t * (150 + 300 * t) * DEGREES), 1e-4);
    }
}

static void an_interrupted_crossfade_goes_on_from_where_it_is(void **state) {
    add_pose(100, 170);
    add_pose(100 + 40 * I, -150);
    add_pose(100 - 80 * I, 120);
    limber_instance *instance = build();
    fade_to(instance, 0, 0, 0);
    fade_to(instance, 0, 1, 1);
    limber_animate(instance, 0.5);
    fade_to(instance, 0, 2, 1);
    for (int step = 0; step <= 10; step++) {
        const double t = step / 10.0, older = fmin(0.5 + t, 1);
        limber_update(instance, step > 0 ? 0.1 : 0);
        assert_matrix(limber_get_world(instance, 0),
                      rigid_matrix(((170 + 40 * older) * (1 - t) + 120 * t) * DEGREES,
                                   100 + (40 * older * (1 - t) - 80 * t) * I),
                      1e-4);
    }
}

static void crossfades_past_max_animations_lose_only_the_faintest(void **state) {
    add_pose(100, 175);
    add_pose(100 + 100 * I, -175);
    build_rig();
    for (int32_t room = 2; room <= 8; room++) {
        limber_instance *instance =
            add_instance(&(limber_instance_options){.max_animations = room});
        fade_to(instance, 0, 0, 0);
        point before = after(instance, 0).origin;
        for (int32_t press = 1; press < 200; press++) {
            fade_to(instance, 0, press % 2, 1);
            const matrix now = after(instance, 0.01);
            assert_near(creal(now.origin), 100, 1e-3);
            assert_near(now.x_axis, -1, 0.09);
            assert_near(now.origin, before, 100.0 / (2 * room));
            before = now.origin;
        }
        assert_near(after(instance, 1).origin, 100 + 100 * I, 1e-3);
    }
}

static void a_higher_track_changes_only_what_it_keys_and_fades_in_and_out(void **state) {
    add_pose(10 + 20 * I, 0);
    add_animation(1);
    add_keys(Y, 0, KEY(0, 60));
    add_keys(X, 0, KEY(50, 999)); /* not reached */
    limber_instance *instance = build();
    fade_to(instance, 7, 1, 1);
    fade_to(instance, 2, 0, 0);
    assert_near(after(instance, 0.25).origin, 10 + 30 * I, 1e-4);
    assert_near(after(instance, 1).origin, 10 + 60 * I, 1e-4);
    limber_set_weight(instance, 7, 0.5f);
    assert_near(after(instance, 0).origin, 10 + 40 * I, 1e-4);
    fade_to(instance, 7, LIMBER_NONE, 1);
    assert_near(after(instance, 0.5).origin, 10 + 30 * I, 1e-4);
    assert_near(after(instance, 0.5).origin, 10 + 20 * I, 1e-4);
    assert_int_equal(limber_get_track(instance, 7).animation, LIMBER_NONE);
    fade_to(instance, 7, 1, 0);
    assert_near(after(instance, 0).origin, 10 + 60 * I, 1e-4);
}

static void an_additive_track_adds_its_difference_from_the_setup_pose(void **state) {
    add_pose(10, 30);
    add_keys(SCALE, 0, KEY(0, 2, 2));
    add_pose(4 + 8 * I, 240);
    add_keys(SCALE, 0, KEY(0, 1.5f, 1));
    draft.bones[0].setup = (limber_local){100, 0, 1, 2, 2, 0, 0};
    limber_instance *instance = build();
    fade_to(instance, 0, 0, 0);
    assert_ok(limber_play(instance, 1, 1, OPTIONS(.additive = true)));
    for (int quarters = 0; quarters <= 4; quarters++) {
        const float w = (float)quarters / 4;
        limber_set_weight(instance, 1, w);
        limber_update(instance, 0.1);
        assert_matrix(
            limber_get_world(instance, 0),
            local_matrix((limber_local){110 + 4 * w, 8 * w, (float)(1 + (30 + 240 * w) * DEGREES),
                                        4 + w, 4, 0, 0}),
            1e-4);
    }
}

static void choices_switch_half_way_through_a_crossfade_while_deforms_blend(void **state) {
    add_pose(0, 0);
    add_polygon(0, LIMBER_ATTACHMENT_MESH, {0, 0});
    add_square(0, 0, 0, 1);
    add_square(0, 0, 0, 1);
    add_keys(DEFORM, 0, {.deform = {LIST(float, 10, 40), 0, 2}});
    add_keys(DRAW_ORDER, LIMBER_NONE, {.order = {LIST(limber_slot_move, {1, 1}), 1}});
    add_pose(0, 0);
    add_keys(DEFORM, 0, {.deform = {LIST(float, 10, 0), 0, 2}});
    add_keys(ATTACHMENT, 2, {.attachment = NULL});
    limber_instance *instance = build();
    fade_to(instance, 0, 0, 0);
    fade_to(instance, 0, 1, 1);
    limber_update(instance, 0.45);
    assert_int_equal(part_of(instance, 1).slot, 2);
    assert_near(vertex_of(instance, 0), 10 + 22 * I, 1e-4);
    limber_update(instance, 0.1);
    assert_int_equal(limber_get_attachment(instance, 2), LIMBER_NONE);
    assert_near(vertex_of(instance, 0), 10 + 18 * I, 1e-4);
    for (int additive = 0; additive < 2; additive++) {
        assert_ok(limber_play(instance, 1, 0, OPTIONS(.additive = additive)));
        limber_set_weight(instance, 1, 0.25f);
        limber_update(instance, 1);
        assert_near(vertex_of(instance, 0), (additive ? 12.5 : 10) + 10 * I, 1e-4);
    }
}

static limber_affine blended(limber_instance *instance, const float *weights, int32_t count,
                             limber_interpolation interpolation) {
    limber_sample samples[4];
    for (int32_t i = 0; i < count; i++) {
        samples[i] = (limber_sample){.animation = i, .weight = weights[i]};
    }
    limber_animate(instance, 0);
    assert_ok(limber_blend_poses(instance, samples, count, interpolation));
    limber_pose(instance);
    return limber_get_world(instance, 0);
}

static void blended_poses_share_their_weights_with_the_pose_underneath(void **state) {
    add_pose(100, 170);
    add_pose(100 * I, -170);
    add_pose(-40, 180);
    limber_instance *instance = build();
    const limber_interpolation linear = LIMBER_INTERPOLATE_LINEAR;
    assert_matrix(blended(instance, LIST(float, 2, 2, 4), 3, linear), rigid_matrix(PI, 5 + 25 * I),
                  1e-4);
    fade_to(instance, 0, 2, 0);
    assert_matrix(blended(instance, LIST(float, 0.25f, 0.25f), 2, linear),
                  rigid_matrix(PI, 5 + 25 * I), 1e-4);
    assert_matrix(blended(instance, LIST(float, 0, -1), 2, linear), rigid_matrix(PI, -40), 1e-4);
}

static void samples_wrap_or_hold_their_time_and_bad_ones_are_refused(void **state) {
    add_pose(0, 0);
    add_keys(X, 0, KEY(0, 0), KEY(1, 100));
    limber_instance *instance = build();
    limber_sample *samples = scratch(257, sizeof *samples);
    for (int i = 0; i < 257; i++) {
        samples[i] = (limber_sample){.time = i % 2 ? -0.75 : 3.25, .weight = 1, .loop = i % 2};
    }
    assert_ok(limber_blend_poses(instance, samples, 256, LIMBER_INTERPOLATE_LINEAR));
    assert_near(limber_get_local(instance, 0).x, 62.5, 1e-3);
    assert_int_equal(limber_blend_poses(instance, samples, 257, 0), LIMBER_ERROR_LIMIT);
    samples[1].animation = 1;
    assert_int_equal(limber_blend_poses(instance, samples, 2, 0), LIMBER_ERROR_ARGUMENT);
    assert_int_equal(limber_blend_poses(instance, NULL, 1, 0), LIMBER_ERROR_ARGUMENT);
    assert_int_equal(limber_blend_poses(instance, samples, -1, 0), LIMBER_ERROR_ARGUMENT);
    assert_near(limber_get_local(instance, 0).x, 62.5, 1e-3);
}

static void dlb_and_slerp_keep_a_bone_on_the_circle_through_its_poses(void **state) {
    const double degrees[] = {100, 220, 160};
    const float weights[] = {0.2f, 0.3f, 0.5f};
    point sum = 0;
    for (int i = 0; i < 3; i++) {
        add_pose(100 * turn(degrees[i] * DEGREES), remainder(degrees[i], 360));
        sum += weights[i] * turn(degrees[i] * DEGREES / 2);
    }
    limber_instance *instance = build();
    const double dlb = 2 * carg(sum), slerp = 166 * DEGREES;
    assert_matrix(blended(instance, weights, 3, LIMBER_INTERPOLATE_DLB),
                  rigid_matrix(dlb, 100 * turn(dlb)), 1e-3);
    assert_matrix(blended(instance, weights, 3, LIMBER_INTERPOLATE_SLERP),
                  rigid_matrix(slerp, 100 * turn(slerp)), 1e-3);
    fade_to(instance, 0, 0, 0);
    assert_ok(
        limber_play(instance, 0, 1, OPTIONS(.fade = 1, .interpolation = LIMBER_INTERPOLATE_SLERP)));
    assert_near(after(instance, 0.25).origin, 100 * turn(130 * DEGREES), 1e-3);
}

static void a_spinning_layer_that_stays_half_on_does_not_wind_up(void **state) {
    add_bone(LIMBER_NONE, 0, 0, 0);
    add_animation(1);
    add_keys(ROTATE, 0, KEY(0, 0), KEY(1, (float)(2 * PI)));
    limber_instance *instance = build();
    fade_to(instance, 0, 0, 0);
    limber_set_weight(instance, 0, 0.5f);
    for (int frame = 0; frame < 600; frame++) {
        limber_animate(instance, 1.0 / 60);
        assert_true(fabs((double)limber_get_local(instance, 0).rotation) <= 0.5 * 270.1 * DEGREES);
    }
}

int run_blending_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(a_crossfade_neither_dips_nor_spins_the_long_way),
        rig_test(a_crossfade_keeps_its_way_round_when_the_poses_drift_past_half_a_turn),
        rig_test(an_interrupted_crossfade_goes_on_from_where_it_is),
        rig_test(crossfades_past_max_animations_lose_only_the_faintest),
        rig_test(a_higher_track_changes_only_what_it_keys_and_fades_in_and_out),
        rig_test(an_additive_track_adds_its_difference_from_the_setup_pose),
        rig_test(choices_switch_half_way_through_a_crossfade_while_deforms_blend),
        rig_test(blended_poses_share_their_weights_with_the_pose_underneath),
        rig_test(samples_wrap_or_hold_their_time_and_bad_ones_are_refused),
        rig_test(dlb_and_slerp_keep_a_bone_on_the_circle_through_its_poses),
        rig_test(a_spinning_layer_that_stays_half_on_does_not_wind_up),
    };
    return cmocka_run_group_tests_name("blending", tests, NULL, NULL);
}
