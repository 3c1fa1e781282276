/* The clocks of tracks: playing, queueing and steering; and root motion. */
#include "fixture.h"
#include "suites.h"

enum { WALK, RUN, STAND };

/* WALK takes x from 0 to 100 in 1 s, and RUN takes y from 0 to 600 in 2 s. */
static void draft_gaits(void) {
    add_bone(add_bone(LIMBER_NONE, 0, 0, 0), 0, 0, 0);
    add_animation(1);
    add_keys(X, 1, KEY(0, 0), KEY(1, 100));
    add_animation(2);
    add_keys(TRANSLATE, 1, KEY(0, 0, 0), KEY(2, 0, 600));
    add_animation(0);
}

static limber_instance *playing(int32_t animation, const limber_play_options *options) {
    draft_gaits();
    limber_instance *instance = build();
    assert_ok(limber_play(instance, 0, animation, options));
    return instance;
}

static point after(limber_instance *instance, double dt) {
    limber_update(instance, dt);
    return world_of(instance, 1).origin;
}

#define assert_track(instance, expected_animation, expected_time)                                  \
    do {                                                                                           \
        assert_int_equal(limber_get_track(instance, 0).animation, expected_animation);             \
        assert_near(limber_get_track(instance, 0).time, expected_time, 1e-5);                      \
    } while (0)

static void an_animation_runs_at_its_speed_and_then_holds(void **state) {
    limber_instance *instance = playing(WALK, OPTIONS(.speed = 2));
    assert_near(after(instance, 0.25), 50, 1e-4);
    assert_false(limber_get_track(instance, 0).finished);
    assert_near(after(instance, -5), 50, 1e-4);
    assert_near(after(instance, 5), 100, 1e-4);
    assert_true(limber_get_track(instance, 0).finished);
    assert_track(instance, WALK, 1);
    assert_ok(limber_play(instance, 0, LIMBER_NONE, NULL));
    assert_near(after(instance, 0), 0, 0);
    assert_track(instance, LIMBER_NONE, 0);
}

static void a_loop_is_still_exact_after_days(void **state) {
    limber_instance *instance = playing(WALK, OPTIONS(.loop = true));
    assert_near(after(instance, 1e6 + 0.25), 25, 1e-4);
    assert_near(after(instance, 0.001), 25.1, 1e-4);
    assert_false(limber_get_track(instance, 0).finished);
}

static void reverse_starts_at_the_end(void **state) {
    limber_instance *instance = playing(WALK, NULL);
    for (int loop = 0; loop < 2; loop++) {
        assert_ok(limber_play(instance, 0, WALK, OPTIONS(.reverse = true, .loop = loop)));
        assert_near(after(instance, 0), 100, 1e-4);
        assert_track(instance, WALK, 1);
        assert_near(after(instance, 0.25), 75, 1e-4);
        assert_near(after(instance, 1), loop ? 75 : 0, 1e-4);
        assert_int_equal(limber_get_track(instance, 0).finished, !loop);
    }
}

static void a_track_can_be_paused_turned_round_and_sought(void **state) {
    limber_instance *instance = playing(WALK, NULL);
    limber_seek(instance, 0, 0.5);
    limber_set_speed(instance, 0, 0);
    assert_near(after(instance, 3), 50, 1e-4);
    limber_set_speed(instance, 0, 1);
    assert_near(after(instance, 9), 100, 1e-4);
    limber_set_speed(instance, 0, -0.5f);
    assert_near(after(instance, 0.5), 75, 1e-4);
}

static void a_queued_crossfade_ends_when_the_pass_before_it_does(void **state) {
    limber_instance *instance = playing(WALK, OPTIONS(.loop = true));
    limber_animate(instance, 2.25);
    assert_ok(limber_queue(instance, 0, RUN, OPTIONS(.fade = 0.5f)));
    assert_near(after(instance, 0.125), 37.5, 1e-4);
    assert_track(instance, WALK, 0.375);
    assert_near(after(instance, 0.375), (75 + 75 * I) / 2, 1e-3);
    assert_near(after(instance, 0.25), 150 * I, 1e-3);
}

static void a_queue_keeps_time_through_delays_speeds_and_any_step(void **state) {
    limber_instance *instance = playing(WALK, NULL);
    const int step_counts[] = {1, 2, 7, 330};
    for (int i = 0; i < COUNT(step_counts); i++) {
        assert_ok(limber_play(instance, 0, WALK, OPTIONS(.speed = 2))); /* 0 s */
        assert_ok(
            limber_queue(instance, 0, RUN, OPTIONS(.delay = 0.25f, .reverse = true))); /* 0.75 s */
        assert_ok(
            limber_queue(instance, 0, STAND, OPTIONS(.delay = -0.5f, .loop = true))); /* 2.25 s */
        assert_ok(limber_queue(instance, 0, WALK, OPTIONS(.loop = true)));            /* 2.25 s */
        assert_ok(limber_queue(instance, 0, RUN, NULL));                              /* 3.25 s */
        for (int step = 0; step < step_counts[i]; step++) {
            limber_animate(instance, 4.0 / step_counts[i]);
        }
        assert_track(instance, RUN, 0.75);
    }
}

static void a_queue_starts_at_once_when_nothing_runs_and_play_drops_it(void **state) {
    limber_instance *instance = playing(LIMBER_NONE, OPTIONS(.fade = 1));
    assert_ok(limber_queue(instance, 0, WALK, NULL));
    assert_near(after(instance, 5), 100, 1e-4);
    assert_ok(limber_queue(instance, 0, RUN, NULL));
    assert_near(after(instance, 0.5), 150 * I, 1e-3);
    assert_ok(limber_queue(instance, 0, STAND, NULL));
    assert_ok(limber_play(instance, 0, WALK, OPTIONS(.fade = 0.1f)));
    limber_animate(instance, 9);
    assert_track(instance, WALK, 1);
}

static void a_queue_waits_while_its_track_is_paused(void **state) {
    limber_instance *instance = playing(WALK, NULL);
    assert_ok(limber_queue(instance, 0, RUN, NULL));
    assert_ok(limber_queue(instance, 0, LIMBER_NONE, OPTIONS(.fade = 1)));
    limber_animate(instance, 0.5);
    limber_set_speed(instance, 0, 0);
    assert_near(after(instance, 9), 50, 1e-4);
    limber_set_speed(instance, 0, 1);
    assert_near(after(instance, 1), 150 * I, 1e-3);
    assert_near(after(instance, 1), 450 * I / 2, 1e-3);
    assert_near(after(instance, 1), 0, 0);
}

static void a_full_instance_refuses_more_and_goes_on_as_it_was(void **state) {
    draft_gaits();
    build_rig();
    limber_instance *instance = add_instance(&(limber_instance_options){.max_animations = 2});
    assert_ok(limber_play(instance, 0, WALK, NULL));
    assert_ok(limber_play(instance, INT32_MAX, STAND, NULL));
    assert_int_equal(limber_play(instance, 1, RUN, NULL), LIMBER_ERROR_LIMIT);
    assert_int_equal(limber_queue(instance, 0, RUN, NULL), LIMBER_ERROR_LIMIT);
    assert_near(after(instance, 0.5), 50, 1e-4);
    assert_ok(limber_play(instance, 0, RUN, NULL));
    assert_int_equal(limber_play(instance, -1, RUN, NULL), LIMBER_ERROR_ARGUMENT);
    assert_int_equal(limber_queue(instance, 0, 3, NULL), LIMBER_ERROR_ARGUMENT);
}

static void root_motion_is_taken_out_of_the_pose_and_counts_loops_both_ways(void **state) {
    limber_instance *instance = playing(WALK, NULL);
    limber_set_root_motion(instance, 1);
    for (int i = 0; i < 4; i++) {
        const bool loop = i % 2, reverse = i / 2;
        assert_ok(limber_play(instance, 0, WALK, OPTIONS(.loop = loop, .reverse = reverse)));
        const double steps[] = {0.25, 0.75, 0, 0.9, 0.2, 3.4};
        for (int step = 0; step < COUNT(steps); step++) {
            assert_near(after(instance, steps[step]), 0, 0);
        }
        assert_point(limber_take_root_motion(instance), (loop ? 550 : 100) * (reverse ? -1 : 1),
                     1e-3);
        assert_point(limber_take_root_motion(instance), 0, 0);
    }
    limber_set_root_motion(instance, LIMBER_NONE);
    assert_near(after(instance, 0.25), 25, 1e-3);
    assert_point(limber_take_root_motion(instance), 0, 0);
}

static void root_motion_is_in_the_world_of_the_game_and_a_seek_adds_none(void **state) {
    limber_instance *instance = playing(WALK, NULL);
    limber_set_root_motion(instance, 1);
    limber_set_placement(instance, (limber_affine){.a = -2, .d = 2, .x = 70});
    limber_seek(instance, 0, 0.5);
    limber_animate(instance, 0.25);
    turn_bone(instance, 0, 1);
    assert_point(limber_take_root_motion(instance), -conj(50 * turn(1)), 1e-3);
}

static void root_motion_follows_queues_crossfades_and_layers(void **state) {
    limber_instance *instance = playing(WALK, NULL);
    limber_set_root_motion(instance, 1);
    assert_ok(limber_queue(instance, 0, RUN, OPTIONS(.loop = true)));
    limber_animate(instance, 2);
    assert_point(limber_take_root_motion(instance), 100 + 300 * I, 1e-3);
    const int step_counts[] = {1, 3, 60};
    for (int i = 0; i < COUNT(step_counts); i++) {
        assert_ok(limber_play(instance, 0, RUN, OPTIONS(.loop = true)));
        assert_ok(limber_play(instance, 0, WALK, OPTIONS(.loop = true, .fade = 1)));
        for (int step = 0; step < step_counts[i]; step++) {
            limber_animate(instance, 2.0 / step_counts[i]);
        }
        assert_point(limber_take_root_motion(instance), 150 + 150 * I, 1e-2);
    }
    for (int additive = 0; additive < 2; additive++) {
        assert_ok(limber_play(instance, 1, RUN, OPTIONS(.additive = additive)));
        assert_ok(limber_play(instance, 2, STAND, NULL));
        limber_set_weight(instance, 1, 0.25f);
        limber_animate(instance, 1);
        assert_point(limber_take_root_motion(instance), (additive ? 100 : 75) + 75 * I, 1e-3);
    }
}

static void blended_samples_take_their_share_of_root_motion(void **state) {
    limber_instance *instance = playing(WALK, OPTIONS(.loop = true));
    limber_set_root_motion(instance, 1);
    limber_animate(instance, 1);
    const limber_sample run = {
        .animation = RUN, .time = 2.5, .weight = 0.25f, .loop = true, .advanced = 1};
    assert_ok(limber_blend_poses(instance, &run, 1, LIMBER_INTERPOLATE_LINEAR));
    assert_point(limber_take_root_motion(instance), 0.75 * 100 + 0.25 * 300 * I, 1e-3);
}

int run_tracks_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(an_animation_runs_at_its_speed_and_then_holds),
        rig_test(a_loop_is_still_exact_after_days),
        rig_test(reverse_starts_at_the_end),
        rig_test(a_track_can_be_paused_turned_round_and_sought),
        rig_test(a_queued_crossfade_ends_when_the_pass_before_it_does),
        rig_test(a_queue_keeps_time_through_delays_speeds_and_any_step),
        rig_test(a_queue_starts_at_once_when_nothing_runs_and_play_drops_it),
        rig_test(a_queue_waits_while_its_track_is_paused),
        rig_test(a_full_instance_refuses_more_and_goes_on_as_it_was),
        rig_test(root_motion_is_taken_out_of_the_pose_and_counts_loops_both_ways),
        rig_test(root_motion_is_in_the_world_of_the_game_and_a_seek_adds_none),
        rig_test(root_motion_follows_queues_crossfades_and_layers),
        rig_test(blended_samples_take_their_share_of_root_motion),
    };
    return cmocka_run_group_tests_name("tracks", tests, NULL, NULL);
}
