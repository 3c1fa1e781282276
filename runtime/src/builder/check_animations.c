#include "builder/check.h"
#include "builder/properties.h"
#include "rig/settings.h"

static bool check_curve(limber_checker *checker, const limber_key *key, int32_t channel_count) {
    if (channel_count == 0 || key->curve == LIMBER_CURVE_LINEAR ||
        key->curve == LIMBER_CURVE_STEPPED) {
        return true;
    }
    const int32_t count = key->curve_value_count;
    const int32_t needed = key->curve == LIMBER_CURVE_EASE     ? 4
                           : key->curve == LIMBER_CURVE_BEZIER ? 4 * channel_count
                                                               : count;
    return limber_check_choice(checker, "curve", (int)key->curve, LIMBER_CURVE_TABLE) &&
           limber_check_array(checker, "curve_values", key->curve_values, count, LIMBER_MAX_KEYS) &&
           (count == needed ||
            limber_reject(checker, LIMBER_ERROR_INVALID, "curve",
                          "the curve has %d numbers, but needs %d", (int)count, (int)needed)) &&
           limber_check_numbers(checker, "curve", key->curve_values, (size_t)count * sizeof(float));
}

/* The builder checks what depends on its own layout: that offsets and moves stay in range. */
static bool check_payload(limber_checker *checker, limber_property property,
                          const limber_key *key) {
    switch (property) {
    case LIMBER_PROPERTY_INHERIT:
        return limber_check_that(
            checker, key->values[0] >= 0 && key->values[0] <= LIMBER_INHERIT_COUNTER_ROTATED,
            "values", "that is not an inherit mode");
    case LIMBER_PROPERTY_DEFORM:
        return limber_check_array(checker, "offsets", key->deform.offsets, key->deform.count,
                                  2 * LIMBER_MAX_INFLUENCES) &&
               limber_check_numbers(checker, "offsets", key->deform.offsets,
                                    (size_t)key->deform.count * sizeof(float));
    case LIMBER_PROPERTY_SEQUENCE:
        return limber_check_choice(checker, "mode", (int)key->sequence.mode,
                                   LIMBER_SEQUENCE_PINGPONG_REVERSE) &&
               limber_check_choice(checker, "frame", key->sequence.frame, LIMBER_MAX_ITEMS) &&
               limber_check_that(
                   checker, key->sequence.delay >= 0 && key->sequence.delay <= LIMBER_MAX_VALUE,
                   "delay", "the delay must be from 0 to 1e9");
    case LIMBER_PROPERTY_PLAY:
        return limber_check_optional_index(checker, "animation", key->play.animation,
                                           LIMBER_ANIMATIONS);
    case LIMBER_PROPERTY_DRAW_ORDER:
        return limber_check_array(checker, "moves", key->order.moves, key->order.move_count,
                                  LIMBER_MAX_SLOTS);
    case LIMBER_PROPERTY_EVENT:
        return limber_check_that(checker, key->event && key->event->name, "event",
                                 "the event has no name") &&
               LIMBER_CHECK_MEMBER(checker, key->event, number) &&
               LIMBER_CHECK_MEMBER(checker, key->event, volume) &&
               LIMBER_CHECK_MEMBER(checker, key->event, balance);
    default:
        return true;
    }
}

static bool check_keys(limber_checker *checker, const limber_timeline_def *timeline) {
    const limber_property_info *info = limber_describe_property(timeline->property);
    float previous = 0;
    bool ok =
        limber_check_array(checker, "keys", timeline->keys, timeline->key_count, LIMBER_MAX_KEYS);
    ok = ok &&
         limber_check_that(
             checker, limber_in_range(timeline->loop_tail, limber_max_int(timeline->key_count, 1)),
             "loop_tail", "the loop tail must leave at least one key");
    for (int32_t i = 0; ok && i < timeline->key_count; i++) {
        const limber_key *key = &timeline->keys[i];
        checker->key = i;
        if (key->time < previous) {
            return limber_reject(
                checker, LIMBER_ERROR_INVALID, "time",
                "the key at %g s comes after %g s; keys start at 0 and must be in order",
                (double)key->time, (double)previous);
        }
        previous = key->time;
        ok = LIMBER_CHECK_MEMBER(checker, key, time) &&
             limber_check_numbers(checker, "values", key->values,
                                  (size_t)info->value_count * sizeof(float)) &&
             check_curve(checker, key, info->curve_count) &&
             check_payload(checker, timeline->property, key);
    }
    return ok;
}

/* Whether the target, which exists, has the property. */
static bool has_property(const limber_rig_def *def, limber_property property, int32_t target) {
    if (limber_is_setting(property)) {
        return limber_find_setting(&def->constraints[target], property) != LIMBER_NONE;
    }
    switch (property) {
    case LIMBER_PROPERTY_RESET:
        return def->constraints[target].kind == LIMBER_CONSTRAINT_PHYSICS;
    case LIMBER_PROPERTY_DEFORM:
        return limber_has_vertices(def->attachments[target].kind);
    case LIMBER_PROPERTY_SEQUENCE:
        return limber_is_drawn(def->attachments[target].kind);
    case LIMBER_PROPERTY_PLAY:
        return def->attachments[target].kind == LIMBER_ATTACHMENT_GROUP;
    default:
        return true;
    }
}

static bool check_target(limber_checker *checker, const limber_timeline_def *timeline) {
    const limber_property_info *info = limber_describe_property(timeline->property);
    if (timeline->property == LIMBER_PROPERTY_DRAW_ORDER) {
        return limber_check_indices(checker, "slots", timeline->slots, timeline->slot_count,
                                    LIMBER_SLOTS);
    }
    if (!info->has_target ||
        (timeline->property == LIMBER_PROPERTY_RESET && timeline->target == LIMBER_NONE)) {
        return true;
    }
    return limber_check_index(checker, "target", timeline->target, info->target) &&
           limber_check_that(checker,
                             has_property(checker->def, timeline->property, timeline->target),
                             "target", "its kind has no such property");
}

static bool check_animation(limber_checker *checker, const limber_animation_def *animation) {
    bool ok = limber_check_that(checker,
                                animation->duration >= 0 && animation->duration <= LIMBER_MAX_VALUE,
                                "duration", "the duration must be from 0 to 1e9") &&
              limber_check_choice(checker, "repeats", animation->repeats, INT32_MAX) &&
              limber_check_array(checker, "timelines", animation->timelines,
                                 animation->timeline_count, LIMBER_MAX_ITEMS);
    for (int32_t i = 0; ok && i < animation->timeline_count; i++) {
        const limber_timeline_def *timeline = &animation->timelines[i];
        checker->timeline = i;
        checker->key = LIMBER_NONE;
        ok = limber_check_choice(checker, "property", (int)timeline->property,
                                 LIMBER_PROPERTY_EVENT) &&
             check_target(checker, timeline) && check_keys(checker, timeline);
    }
    return ok;
}

bool limber_check_animations(limber_checker *checker) {
    bool ok = true;
    for (int32_t i = 0; ok && i < checker->def->animation_count; i++) {
        limber_check_at(checker, LIMBER_ANIMATIONS, i);
        ok = check_animation(checker, &checker->def->animations[i]);
    }
    return ok;
}
