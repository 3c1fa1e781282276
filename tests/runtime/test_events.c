/* Events: each exactly once. A test writes what it hears as text, a digit for a cue and a full stop
 * for a completion. */
#include "fixture.h"
#include "suites.h"

#include <string.h>

static const int step_counts[] = {1, 2, 3, 7, 30, 180, 1001};

/* Animation 0 has cues at its start, twice at one time, and at its end. */
static limber_instance *build_with_cues(float duration) {
    add_animation(duration);
    add_keys(EVENT, LIMBER_NONE, cue_key(0, 1), cue_key(duration / 4, 2), cue_key(duration / 4, 3),
             cue_key(duration, 5));
    add_keys(EVENT, LIMBER_NONE, cue_key(duration * 0.75f, 4));
    add_animation(duration);
    add_keys(EVENT, LIMBER_NONE, cue_key(0, 8), cue_key(duration / 2, 9));
    return build();
}

static char *heard(limber_instance *instance, double seconds, int steps) {
    enum { ROOM = 256 };
    char *text = scratch(ROOM, 1);
    size_t length = 0;
    for (int step = 0; step < steps; step++) {
        limber_animate(instance, seconds / steps);
        for (limber_event event; limber_poll_event(instance, &event); length++) {
            assert_true(length + 1 < ROOM);
            text[length] = (char)(event.kind == LIMBER_EVENT_CUE ? '0' + event.cue->integer : '.');
        }
    }
    return text;
}

/* The text with only these characters left. */
static char *only(const char *text, const char *characters) {
    char *kept = scratch(strlen(text) + 1, 1);
    for (size_t length = 0; *text; text++) {
        if (strchr(characters, *text)) {
            kept[length++] = *text;
        }
    }
    return kept;
}

static void cues_and_completions_come_once_at_any_step_in_both_directions(void **state) {
    const char *const expected[] = {"12345.", "12345.12345.12345.1", "54321.",
                                    "54321.54321.54321.5"};
    const float durations[] = {1, 0.3f, 7.7f};
    for (int i = 0; i < 4 * COUNT(durations); i++) {
        start_over();
        limber_instance *instance = build_with_cues(durations[i / 4]);
        for (int n = 0; n < 2 * COUNT(step_counts); n++) {
            const double passes = n % 2 ? 3.1 : 3 + 1e-11;
            assert_ok(limber_play(instance, 0, 0, OPTIONS(.loop = i % 2, .reverse = i / 2 % 2)));
            assert_string_equal(heard(instance, passes * durations[i / 4], step_counts[n / 2]),
                                expected[i % 4]);
        }
    }
}

static void an_event_says_where_it_came_from(void **state) {
    const limber_cue cue = {"step", "left", "step.ogg", 3, 0.5f, 0.25f, -1};
    add_animation(1);
    add_animation(2);
    add_keys(EVENT, LIMBER_NONE, {.time = 0.5f, .event = &cue});
    limber_instance *instance = build();
    assert_ok(limber_play(instance, 4, 1, NULL));
    limber_animate(instance, 3);
    limber_event event;
    assert_true(limber_poll_event(instance, &event));
    assert_true(event.track == 4 && event.animation == 1 && event.time == 0.5f);
    assert_ptr_not_equal(event.cue->name, cue.name);
    assert_string_equal(event.cue->text, "left");
    assert_string_equal(event.cue->audio, "step.ogg");
    assert_true(event.cue->number == 0.5f && event.cue->volume == 0.25f &&
                event.cue->balance == -1);
    assert_true(limber_poll_event(instance, &event));
    assert_true(event.kind == LIMBER_EVENT_COMPLETE && event.time == 2 && !event.cue);
}

static void a_step_over_many_loops_fires_them_all(void **state) {
    limber_instance *instance = build_with_cues(0.125f);
    assert_ok(limber_play(instance, 0, 1, OPTIONS(.loop = true)));
    limber_animate(instance, 1000);
    int32_t counts[2] = {0, 0};
    for (limber_event event; limber_poll_event(instance, &event);) {
        counts[event.kind]++;
    }
    assert_int_equal(counts[LIMBER_EVENT_COMPLETE], 8000);
    assert_int_equal(counts[LIMBER_EVENT_CUE], 16001);
}

static void an_animation_of_no_length_fires_once_even_as_a_loop(void **state) {
    limber_instance *instance = build_with_cues(0);
    assert_ok(limber_play(instance, 0, 1, OPTIONS(.loop = true)));
    assert_string_equal(heard(instance, 1, 5), "89.");
}

static void
a_seek_skips_what_is_between_and_turning_round_repeats_nothing_on_the_spot(void **state) {
    limber_instance *instance = build_with_cues(1);
    assert_ok(limber_play(instance, 0, 0, OPTIONS(.loop = true)));
    limber_seek(instance, 0, 0.75);
    assert_string_equal(heard(instance, 0, 3), "4");
    limber_set_speed(instance, 0, -1);
    assert_string_equal(heard(instance, 0.6, 3), "32");
    limber_set_speed(instance, 0, 1);
    assert_string_equal(heard(instance, 0.9, 1), "2345.1");
}

static void play_silences_what_it_replaces(void **state) {
    limber_instance *instance = build_with_cues(1);
    assert_ok(limber_play(instance, 0, 0, NULL));
    assert_ok(limber_queue(instance, 0, 0, NULL));
    assert_string_equal(heard(instance, 0.5, 1), "123");
    assert_ok(limber_play(instance, 0, 1, OPTIONS(.fade = 0.9f)));
    assert_string_equal(heard(instance, 2, 9), "89.");
}

static void before_a_queue_an_animation_fires_to_the_end_of_its_pass_and_no_further(void **state) {
    limber_instance *instance = build_with_cues(1);
    const float fades[] = {0, 0.3f, 0.6f, 2};
    for (int i = 0; i < 4 * COUNT(fades); i++) {
        const bool reverse = i / 2 % 2;
        for (int n = 0; n < COUNT(step_counts); n++) {
            assert_ok(limber_play(instance, 0, 0, OPTIONS(.loop = i % 2, .reverse = reverse)));
            assert_ok(limber_queue(instance, 0, 1, OPTIONS(.fade = fades[i / 4])));
            const char *text = heard(instance, 3, step_counts[n]);
            assert_string_equal(only(text, "12345"), reverse ? "54321" : "12345");
            assert_string_equal(only(text, "89"), "89");
            assert_string_equal(only(text, "."), "..");
        }
    }
}

static void a_loop_fires_on_while_a_delay_keeps_the_queue_waiting(void **state) {
    limber_instance *instance = build_with_cues(1);
    for (int n = 0; n < COUNT(step_counts); n++) {
        assert_ok(limber_play(instance, 0, 0, OPTIONS(.loop = true)));
        assert_ok(limber_queue(instance, 0, 1, OPTIONS(.delay = 0.5f)));
        assert_string_equal(heard(instance, 3, step_counts[n]), "12345.12389.");
    }
}

static void one_step_through_a_full_queue_of_one_animation_loses_nothing(void **state) {
    limber_instance *instance = build_with_cues(1);
    for (int i = 0; i < 8; i++) {
        assert_ok(limber_queue(instance, 0, 0, OPTIONS(.fade = 0.7f)));
    }
    const char *text = heard(instance, 10, 1);
    for (const char *mark = "12345."; *mark; mark++) {
        assert_int_equal(strlen(only(text, (const char[]){*mark, 0})), 8);
    }
}

static void events_wait_to_be_polled_and_the_oldest_are_forgotten_first(void **state) {
    limber_instance *instance = build_with_cues(1);
    assert_ok(limber_play(instance, 0, 0, OPTIONS(.loop = true)));
    assert_ok(limber_play(instance, 1, 1, NULL));
    for (int frame = 0; frame < 100; frame++) {
        limber_animate(instance, 0.015);
    }
    assert_string_equal(only(heard(instance, 0, 1), "1234589"), "1234512389");
    for (int i = 0; i < 100; i++) {
        assert_ok(limber_play(instance, 0, i == 0 ? 0 : 1, NULL));
        limber_animate(instance, 0.1);
    }
    const char *text = heard(instance, 0, 1);
    assert_true(text[0] == '8' && !strchr(text, '1'));
}

static void a_queue_that_moves_on_within_a_fade_loses_no_event(void **state) {
    limber_instance *instance = build_with_cues(1);
    for (int i = 0; i < COUNT(step_counts); i++) {
        assert_ok(limber_play(instance, 0, 0, NULL));
        assert_ok(limber_queue(instance, 0, 1, OPTIONS(.fade = 0.5f, .speed = 10)));
        assert_ok(limber_queue(instance, 0, LIMBER_NONE, NULL));
        const char *text = heard(instance, 2, step_counts[i]);
        assert_string_equal(only(text, "12345"), "12345");
        assert_string_equal(only(text, "89"), "89");
        assert_string_equal(only(text, "."), "..");
    }
}

static void a_negative_delay_cuts_off_only_the_events_after_the_cut(void **state) {
    limber_instance *instance = build_with_cues(1);
    for (int i = 0; i < COUNT(step_counts); i++) {
        assert_ok(limber_play(instance, 0, 0, NULL));
        assert_ok(limber_queue(instance, 0, LIMBER_NONE, OPTIONS(.fade = 0.5f, .delay = -0.1f)));
        assert_string_equal(heard(instance, 2, step_counts[i]), "1234");
    }
}

int run_events_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(cues_and_completions_come_once_at_any_step_in_both_directions),
        rig_test(an_event_says_where_it_came_from),
        rig_test(a_step_over_many_loops_fires_them_all),
        rig_test(an_animation_of_no_length_fires_once_even_as_a_loop),
        rig_test(a_seek_skips_what_is_between_and_turning_round_repeats_nothing_on_the_spot),
        rig_test(play_silences_what_it_replaces),
        rig_test(before_a_queue_an_animation_fires_to_the_end_of_its_pass_and_no_further),
        rig_test(a_loop_fires_on_while_a_delay_keeps_the_queue_waiting),
        rig_test(one_step_through_a_full_queue_of_one_animation_loses_nothing),
        rig_test(events_wait_to_be_polled_and_the_oldest_are_forgotten_first),
        rig_test(a_queue_that_moves_on_within_a_fade_loses_no_event),
        rig_test(a_negative_delay_cuts_off_only_the_events_after_the_cut),
    };
    return cmocka_run_group_tests_name("events", tests, NULL, NULL);
}
