#include "harness.h"
#include "rigs.h"

#include "cli/cursor.h"

static cli_rig rig;
static cli_cursor cursor;

static int open_spring(void **state) {
    const cli_rig_options options = {.animation = "swing"};
    return cli_rig_open(&rig, RIGS "spring.json", &options) != CLI_OK ||
           cli_cursor_open(&cursor, &rig, rig.animation, 1) != CLI_OK;
}

static int close_spring(void **state) {
    cli_cursor_close(&cursor);
    cli_rig_close(&rig);
    return 0;
}

static float weight_x(const limber_instance *instance) {
    return limber_get_world(instance, limber_rig_find(rig.rig, LIMBER_BONES, "weight")).x;
}

static float weight_x_at(double time) {
    assert_int_equal(cli_cursor_seek(&cursor, time), CLI_OK);
    return weight_x(cursor.posed);
}

static void it_matches_a_game_that_runs_at_60_frames_a_second(void **state) {
    limber_instance *game = limber_instance_create(rig.rig, NULL, NULL);
    limber_play(game, 0, rig.animation, NULL);
    limber_update(game, 0);
    for (int step = 1; step <= 90; step++) {
        limber_update(game, 1.0f / 60);
        assert_float_equal(weight_x_at(step / 60.0), weight_x(game), 1e-3);
    }
    limber_instance_destroy(game);
}

static void a_pose_does_not_depend_on_the_times_asked_for_before(void **state) {
    const float direct = weight_x_at(0.4321);
    for (int i = 0; i < 61; i++) {
        weight_x_at(i * 0.007);
    }
    assert_true(weight_x_at(0.4321) == direct);
    weight_x_at(2);
    assert_true(weight_x_at(0.4321) == direct);
}

static void a_rounded_time_is_its_step(void **state) {
    assert_true(weight_x_at(0.1167) == weight_x_at(7 / 60.0));
    assert_true(weight_x_at(0.1333) == weight_x_at(8 / 60.0));
    assert_true(weight_x_at(0.125) != weight_x_at(7 / 60.0));
}

/* Starting over would undo the change made here to the running simulation. */
static void rising_times_continue_the_simulation(void **state) {
    const float undisturbed = weight_x_at(0.3);
    weight_x_at(0.1);
    limber_set_speed(cursor.simulated, 0, 0);
    assert_true(weight_x_at(0.3) < undisturbed - 10);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_matches_a_game_that_runs_at_60_frames_a_second),
        cmocka_unit_test(a_pose_does_not_depend_on_the_times_asked_for_before),
        cmocka_unit_test(a_rounded_time_is_its_step),
        cmocka_unit_test(rising_times_continue_the_simulation),
    };
    return cmocka_run_group_tests(tests, open_spring, close_spring);
}
