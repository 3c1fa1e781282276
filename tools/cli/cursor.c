#include "cli/cursor.h"

/* A time this near a step is that step, so 0.0167 means 1/60. */
#define SNAP_SECONDS 1e-4

cli_status cli_cursor_open(cli_cursor *cursor, const cli_rig *rig, int32_t animation, float dlb) {
    *cursor = (cli_cursor){.rig = rig, .animation = animation, .step = -1};
    const limber_instance_options options = {.no_physics = !rig->physics};
    limber_instance **instances[] = {&cursor->posed, &cursor->start, &cursor->simulated};
    for (int32_t i = 0; i < CLI_COUNT(instances); i++) {
        limber_error error = {0};
        *instances[i] = limber_instance_create(rig->rig, &options, &error);
        if (!*instances[i]) {
            return cli_fail_with(&error);
        }
    }
    limber_set_dlb(cursor->start, dlb);
    if (limber_set_skins(cursor->start, rig->skins, rig->skin_count) != LIMBER_OK ||
        (animation != LIMBER_NONE && limber_play(cursor->start, 0, animation, NULL) != LIMBER_OK)) {
        return cli_fail(CLI_BAD_INPUT, "%s: cannot wear those skins and play that animation",
                        rig->path);
    }
    limber_reset_physics(cursor->start);
    return CLI_OK;
}

void cli_cursor_close(cli_cursor *cursor) {
    limber_instance_destroy(cursor->posed);
    limber_instance_destroy(cursor->start);
    limber_instance_destroy(cursor->simulated);
    *cursor = (cli_cursor){0};
}

static void simulate_to(cli_cursor *cursor, int32_t step) {
    if (cursor->step < 0 || cursor->step > step) {
        limber_instance_copy(cursor->simulated, cursor->start);
        limber_update(cursor->simulated, 0);
        cursor->step = 0;
    }
    for (; cursor->step < step; cursor->step++) {
        limber_update(cursor->simulated, 1.0 / CLI_PHYSICS_RATE);
    }
}

bool cli_can_reach(const cli_rig *rig, double time) {
    return !rig->physics || time <= CLI_MAX_SIMULATED_SECONDS;
}

cli_status cli_check_time(const cli_rig *rig, double time) {
    if (cli_can_reach(rig, time)) {
        return CLI_OK;
    }
    return cli_fail(CLI_BAD_INPUT,
                    "%s: time %g is past the limit of %d seconds of physics; --no-physics "
                    "switches it off",
                    rig->path, time, CLI_MAX_SIMULATED_SECONDS);
}

cli_status cli_cursor_seek(cli_cursor *cursor, double time) {
    if (!cursor->rig->physics) {
        limber_instance_copy(cursor->posed, cursor->start);
        limber_seek(cursor->posed, 0, time);
        limber_update(cursor->posed, 0);
        return CLI_OK;
    }
    const cli_status status = cli_check_time(cursor->rig, time);
    if (status != CLI_OK) {
        return status;
    }
    simulate_to(cursor, (int32_t)((fmax(time, 0) + SNAP_SECONDS) * CLI_PHYSICS_RATE));
    limber_instance_copy(cursor->posed, cursor->simulated);
    /* Only the copy takes the part of a step, so later times do not feel it. */
    const double remainder = time - (double)cursor->step / CLI_PHYSICS_RATE;
    if (remainder > SNAP_SECONDS) {
        limber_update(cursor->posed, remainder);
    }
    return CLI_OK;
}
