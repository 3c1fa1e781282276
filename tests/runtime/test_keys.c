/* Keys and the curves between them. */
#include "fixture.h"
#include "suites.h"

static limber_local local_at(limber_instance *instance, double time) {
    pose_at(instance, 0, time);
    return limber_get_local(instance, 0);
}

static void draft_one_bone(void) {
    add_bone(LIMBER_NONE, 0, 0, 0);
    add_animation(0);
}

static limber_key with_curve(limber_key key, limber_curve curve, const float *values, int count) {
    key.curve = curve;
    key.curve_values = values;
    key.curve_value_count = count;
    return key;
}

/* A Bezier through four (time, value) points, followed along ten chords. */
static double along_chords(point p0, point p1, point p2, point p3, double time) {
    point from = p0;
    for (int i = 1; i <= 10; i++) {
        const double t = i / 10.0, s = 1 - t;
        const point to = s * s * s * p0 + 3 * s * s * t * p1 + 3 * s * t * t * p2 + t * t * t * p3;
        if (time <= creal(to)) {
            return cimag(from + (to - from) * (time - creal(from)) / creal(to - from));
        }
        from = to;
    }
    return cimag(p3);
}

static void the_setup_holds_before_the_first_key_and_the_last_key_after_it(void **state) {
    draft_one_bone();
    draft.bones[0].setup.x = 5;
    add_keys(X, 0, KEY(1, 10), KEY(3, 30));
    limber_instance *instance = build();
    assert_near(limber_rig_duration(draft.rig, 0), 3, 0);
    assert_near(local_at(instance, 0.99).x, 5, 0);
    assert_near(local_at(instance, 1).x, 15, 1e-5);
    assert_near(local_at(instance, 2.5).x, 30, 1e-5);
    assert_near(local_at(instance, 50).x, 35, 1e-5);
}

static void bone_keys_add_to_the_setup_but_scale_multiplies(void **state) {
    draft_one_bone();
    draft.bones[0].setup = (limber_local){1, 2, 0.5f, 2, 3, 0.1f, 0.2f};
    add_keys(ROTATE, 0, KEY(0, 0), KEY(2, 8 * PI));
    add_keys(TRANSLATE, 0, KEY(0, 10, 20));
    add_keys(SCALE, 0, KEY(0, 4, -5));
    add_keys(SHEAR, 0, KEY(0, 0.3f, 0.4f));
    add_animation(1);
    add_keys(ROTATE, 0, KEY(0, 4 * PI));
    const float values[] = {10, 20, 0, 4, -5, 0, 0.3f, 0.4f};
    for (int i = 0; i < COUNT(values); i++) {
        add_timeline(LIMBER_PROPERTY_X + i, 0, LIST(limber_key, KEY(0, values[i])), values[i] != 0);
    }
    limber_instance *instance = build();
    for (int32_t animation = 0; animation < 2; animation++) {
        pose_at(instance, animation, 1);
        assert_near(limber_get_local(instance, 0).rotation, 0.5 + 4 * PI, 1e-5);
        assert_matrix(limber_get_world(instance, 0),
                      local_matrix((limber_local){11, 22, 0.5f, 8, -15, 0.4f, 0.6f}), 1e-4);
    }
}

static void stepped_keys_hold_and_two_keys_at_one_time_jump(void **state) {
    draft_one_bone();
    add_keys(X, 0, with_curve(KEY(0, 1), LIMBER_CURVE_STEPPED, NULL, 0), KEY(1, 2), KEY(2, 4),
             KEY(2, 10), KEY(3, 20));
    limber_instance *instance = build();
    assert_near(local_at(instance, 0.999).x, 1, 0);
    assert_near(local_at(instance, 1).x, 2, 1e-5);
    assert_near(local_at(instance, 1.999).x, 3.998, 1e-4);
    assert_near(local_at(instance, 2).x, 10, 1e-5);
    assert_near(local_at(instance, 2.5).x, 15, 1e-5);
}

static void beziers_are_followed_along_ten_chords(void **state) {
    draft_one_bone();
    const float *handles = LIST(float, 1.5f, 40, 2, -20, 1.2f, 0, 2.9f, 0);
    add_keys(TRANSLATE, 0, with_curve(KEY(1, 0, 5), LIMBER_CURVE_BEZIER, handles, 8),
             KEY(3, 10, 5));
    add_keys(ROTATE, 0,
             with_curve(KEY(1, 2), LIMBER_CURVE_EASE, LIST(float, 0.25f, 0, 0.5f, 1.5f), 4),
             KEY(3, 4));
    limber_instance *instance = build();
    for (int step = 0; step <= 100; step++) {
        const double time = 1 + step / 50.0;
        const limber_local local = local_at(instance, time);
        assert_near(local.x, along_chords(1, 1.5 + 40 * I, 2 - 20 * I, 3 + 10 * I, time), 1e-3);
        assert_near(local.y, along_chords(1 + 5 * I, 1.2, 2.9, 3 + 5 * I, time), 1e-3);
        assert_near(local.rotation,
                    2 + 2 * along_chords(0, 0.25, 0.5 + 1.5 * I, 1 + I, step / 100.0), 1e-4);
    }
}

static void a_table_gives_the_progress_at_even_steps(void **state) {
    draft_one_bone();
    add_keys(X, 0, with_curve(KEY(0, 0), LIMBER_CURVE_TABLE, LIST(float, 0.5f, 0.9f, 0.2f), 3),
             KEY(4, 100));
    limber_instance *instance = build();
    const double expected[] = {0, 25, 50, 70, 90, 55, 20, 60, 100};
    for (int i = 0; i < COUNT(expected); i++) {
        assert_near(local_at(instance, i / 2.0).x, expected[i], 1e-3);
    }
}

static void thousands_of_uneven_keys_are_found_in_any_order(void **state) {
    enum { KEY_COUNT = 3000 };
    draft_one_bone();
    limber_key *keys = scratch(KEY_COUNT, sizeof *keys);
    for (int i = 1; i < KEY_COUNT; i++) {
        keys[i] = KEY(keys[i - 1].time + (i % 500 ? 1 / 64.0f : 20), (float)(i * i % 17));
    }
    add_timeline(LIMBER_PROPERTY_X, 0, keys, KEY_COUNT);
    add_keys(Y, 0, KEY(0, 0), KEY(256, 256));
    limber_instance *instance = build();
    for (int round = 0; round < 500; round++) {
        const limber_key *key = &keys[random_below(KEY_COUNT - 1)];
        const double time = (key[0].time + key[1].time) / 2;
        assert_near(local_at(instance, time).x, (key[0].values[0] + key[1].values[0]) / 2, 1e-3);
        assert_near(local_at(instance, time).y, time, 1e-3);
    }
}

static void the_later_of_two_timelines_wins(void **state) {
    draft_one_bone();
    add_keys(TRANSLATE, 0, KEY(0, 1, 2));
    add_keys(X, 0, KEY(0, 7));
    add_keys(ROTATE, 0, KEY(0, 1));
    add_keys(ROTATE, 0, KEY(0, 2));
    const limber_local local = local_at(build(), 0);
    assert_matrix(((limber_affine){.a = local.x, .b = local.y, .x = local.rotation}),
                  ((matrix){7, 2, 2}), 0);
}

static void a_loop_tail_is_played_only_when_looping(void **state) {
    draft_one_bone();
    add_keys(X, 0, KEY(0, 0), KEY(1, 10), KEY(2, 0))->loop_tail = 1;
    add_keys(MOTION_SLERP, add_bone(LIMBER_NONE, 0, 0, 0), KEY(0, 0), KEY(1, 10), KEY(2, 0))
        ->loop_tail = 1;
    limber_instance *instance = build();
    for (int loop = 0; loop < 2; loop++) {
        assert_ok(limber_play(instance, 0, 0, OPTIONS(.loop = loop)));
        limber_animate(instance, 1.5);
        assert_near(limber_get_local(instance, 0).x, loop ? 5 : 10, 1e-5);
        assert_near(limber_get_local(instance, 1).x, loop ? 5 : 10, 1e-5);
    }
}

static void motion_keys_carry_a_bone_on_the_shorter_arc(void **state) {
    /* A third of a turn about the origin, written as two thirds the other way. */
    const limber_vec2 end = vec2_of(100 * turn(120 * DEGREES));
    const limber_key first = KEY(1, 100, 0, 0), last = KEY(2, end.x, end.y, -240 * DEGREES);
    draft_one_bone();
    add_keys(MOTION_SLERP, 0, first, last);
    add_keys(MOTION_DLB, add_bone(LIMBER_NONE, 0, 0, 0), first, last);
    add_keys(MOTION_SLERP, add_bone(LIMBER_NONE, 3, 4, 1),
             with_curve(first, LIMBER_CURVE_TABLE, LIST(float, 0.25f), 1), last);
    limber_instance *instance = build();
    assert_near(local_at(instance, 0.5).x, 0, 0);
    for (int step = 0; step <= 8; step++) {
        const double t = step / 8.0, uniform = 120 * DEGREES * t;
        const double blended = 2 * carg(1 - t + t * turn(60 * DEGREES));
        pose_at(instance, 0, 1 + t);
        assert_matrix(limber_get_world(instance, 0), rigid_matrix(uniform, 100 * turn(uniform)),
                      1e-3);
        assert_matrix(limber_get_world(instance, 1), rigid_matrix(blended, 100 * turn(blended)),
                      1e-3);
    }
    pose_at(instance, 0, 1.5);
    assert_matrix(limber_get_world(instance, 2),
                  rigid_matrix(1 + 30 * DEGREES, 3 + 4 * I + 100 * turn(30 * DEGREES)), 1e-3);
}

static void
handles_outside_a_span_are_followed_along_the_first_chord_that_reaches_the_time(void **state) {
    static const float handles[] = {1.8f, 0.1f, -0.9f, 0.8f}; /* time runs back in the middle */
    add_bone(LIMBER_NONE, 0, 0, 0);
    add_animation(1);
    add_keys(X, 0, {.curve = LIMBER_CURVE_EASE, .curve_values = handles, .curve_value_count = 4},
             KEY(1, 100));
    limber_instance *instance = build();
    point corners[11]; /* time + i value */
    for (int i = 0; i <= 10; i++) {
        const double u = i / 10.0, v = 1 - u;
        corners[i] = 3 * v * v * u * (handles[0] + handles[1] * I) +
                     3 * v * u * u * (handles[2] + handles[3] * I) + u * u * u * (1 + I);
    }
    for (int step = 1; step < 50; step++) {
        const double time = step / 50.0;
        int end = 1;
        while (creal(corners[end]) < time) {
            end++;
        }
        const point from = corners[end - 1], chord = corners[end] - from;
        pose_at(instance, 0, time);
        assert_near(limber_get_local(instance, 0).x,
                    100 * cimag(from + chord * (time - creal(from)) / creal(chord)), 1e-2);
    }
}

int run_keys_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(the_setup_holds_before_the_first_key_and_the_last_key_after_it),
        rig_test(bone_keys_add_to_the_setup_but_scale_multiplies),
        rig_test(stepped_keys_hold_and_two_keys_at_one_time_jump),
        rig_test(beziers_are_followed_along_ten_chords),
        rig_test(a_table_gives_the_progress_at_even_steps),
        rig_test(thousands_of_uneven_keys_are_found_in_any_order),
        rig_test(the_later_of_two_timelines_wins),
        rig_test(a_loop_tail_is_played_only_when_looping),
        rig_test(motion_keys_carry_a_bone_on_the_shorter_arc),
        rig_test(handles_outside_a_span_are_followed_along_the_first_chord_that_reaches_the_time),
    };
    return cmocka_run_group_tests_name("keys", tests, NULL, NULL);
}
