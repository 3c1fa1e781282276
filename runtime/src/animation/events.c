/* Events. All that an animation can ever fire is numbered along its time line: each pass has its
 * triggers in order and then one completion. A cursor stands between two numbers, and a step fires
 * those that it moves past. So nothing fires twice or not at all, and a step over a million loops
 * costs as little as any other until its events are polled. */
#include "animation/layers.h"

static int64_t triggers_per_pass(const limber_animation *animation) {
    return (int64_t)animation->trigger_count + 1;
}

/* The cursor of an entry that stands at `time`. With `pending` it is not yet past what is exactly
 * there, except for the completion of a pass that it never played. */
static int64_t cursor_at(const limber_animation *animation, const limber_entry *entry, double time,
                         bool pending) {
    const double duration = animation->duration;
    double pass = 0;
    if (entry->loop && duration >= LIMBER_LEAST_DURATION) {
        /* A time that is a whole number of passes but for rounding counts as that. */
        const double passes = time / duration;
        pass = entry->backwards ? ceil(passes - 1e-9) - 1 : floor(passes + 1e-9);
    } else if (!pending && (entry->backwards ? time <= 0 : time >= duration)) {
        return entry->backwards ? -1 : triggers_per_pass(animation);
    }
    const float within = (float)(time - pass * duration);
    const bool counts_those_at = pending == entry->backwards;
    const float through = counts_those_at ? within : nextafterf(within, -INFINITY);
    return (int64_t)pass * triggers_per_pass(animation) +
           limber_count_through(animation->trigger_times, animation->trigger_count, through);
}

void limber_place_cursor(const limber_rig *rig, limber_entry *entry, bool pending) {
    if (entry->animation != LIMBER_NONE) {
        entry->cursor = cursor_at(&rig->animations[entry->animation], entry, entry->time, pending);
        entry->has_fired = false;
    }
}

/* Moves a cursor one number towards `to`. Returns the trigger that it passed, or the trigger count
 * for a completion. */
static int32_t step_cursor(const limber_animation *animation, int64_t *cursor, int64_t to) {
    const int64_t number = *cursor < to ? (*cursor)++ : --(*cursor);
    const int64_t place = number % triggers_per_pass(animation);
    return (int32_t)(place < 0 ? place + triggers_per_pass(animation) : place);
}

static void reset_physics(limber_instance *instance, const limber_animation *animation,
                          int64_t from, int64_t to) {
    for (int64_t i = 0; from != to && i < triggers_per_pass(animation); i++) {
        const int32_t index = step_cursor(animation, &from, to);
        if (index == animation->trigger_count || animation->triggers[index].cue) {
            continue;
        }
        const int32_t constraint = animation->triggers[index].constraint;
        if (constraint == LIMBER_NONE) {
            limber_reset_physics(instance);
        } else {
            limber_reset_springs(&instance->springs[instance->rig->constraints[constraint].springs],
                                 instance->clock);
        }
    }
}

static limber_event_run *run_at(const limber_player *player, int32_t place) {
    return &player->log[(player->log_first + place) % limber_log_capacity(player)];
}

static void drop_first_run(limber_player *player) {
    player->log_first = (player->log_first + 1) % limber_log_capacity(player);
    player->log_count--;
}

static bool leads_into(const limber_event_run *earlier, limber_event_run run) {
    return earlier->track == run.track && earlier->animation == run.animation &&
           earlier->to == run.from && (earlier->from < earlier->to) == (run.from < run.to);
}

/* An entry that `goes_on` extends its last run. That need not be the last of its animation, which
 * may be fading into itself. */
static void log_run(limber_player *player, limber_event_run run, bool goes_on) {
    for (int32_t place = player->log_count - 1; goes_on && place >= 0; place--) {
        if (leads_into(run_at(player, place), run)) {
            run_at(player, place)->to = run.to;
            return;
        }
    }
    if (player->log_count == limber_log_capacity(player)) {
        drop_first_run(player);
    }
    *run_at(player, player->log_count++) = run;
}

static bool is_beyond(const limber_entry *entry, int64_t cursor, int64_t other) {
    return entry->backwards ? cursor < other : cursor > other;
}

void limber_fire_events(limber_instance *instance, limber_entry *entry, double time) {
    if (entry->animation == LIMBER_NONE) {
        return;
    }
    const limber_animation *animation = &instance->rig->animations[entry->animation];
    int64_t reached = cursor_at(animation, entry, time, false);
    if (entry->finishing) {
        /* Where a loop's pass ends the next one starts, and what stands there must not fire. */
        const int64_t end =
            cursor_at(animation, entry, entry->handoff, limber_entry_loops(instance->rig, entry));
        reached = is_beyond(entry, reached, end) ? end : reached;
    }
    if (!is_beyond(entry, reached, entry->cursor)) {
        return;
    }
    if (animation->resets_physics) {
        reset_physics(instance, animation, entry->cursor, reached);
    }
    log_run(&instance->player,
            (limber_event_run){entry->cursor, reached, entry->track, entry->animation},
            entry->has_fired);
    entry->cursor = reached;
    entry->has_fired = true;
}

void limber_finish_entry(limber_instance *instance, limber_entry *entry) {
    if (entry->finishing) {
        limber_fire_events(instance, entry, entry->handoff);
    }
}

bool limber_poll_event(limber_instance *instance, limber_event *event) {
    limber_player *player = &instance->player;
    while (player->log_count > 0) {
        limber_event_run *run = run_at(player, 0);
        const limber_animation *animation = &instance->rig->animations[run->animation];
        const float end_time = run->from < run->to ? animation->duration : 0;
        const int32_t index = step_cursor(animation, &run->from, run->to);
        if (run->from == run->to) {
            drop_first_run(player);
        }
        if (index == animation->trigger_count) {
            *event =
                (limber_event){LIMBER_EVENT_COMPLETE, run->track, run->animation, end_time, NULL};
            return true;
        }
        if (animation->triggers[index].cue) {
            *event =
                (limber_event){LIMBER_EVENT_CUE, run->track, run->animation,
                               animation->trigger_times[index], animation->triggers[index].cue};
            return true;
        }
    }
    return false;
}
