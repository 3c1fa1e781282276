#include "builder/timelines.h"
#include "support/sort.h"

#include <string.h>

static bool has_keys_for(const limber_timeline_def *timeline, limber_property property) {
    return timeline->property == property && timeline->key_count > 0;
}

int32_t limber_count_timelines(const limber_animation_def *def, limber_property property) {
    int32_t count = 0;
    for (int32_t i = 0; i < def->timeline_count; i++) {
        count += has_keys_for(&def->timelines[i], property);
    }
    return count;
}

const limber_timeline_def *limber_timeline_if(limber_animation_build *build, int32_t index,
                                              limber_property property) {
    build->builder->checker.timeline = index;
    build->builder->checker.key = LIMBER_NONE;
    return has_keys_for(&build->def->timelines[index], property) ? &build->def->timelines[index]
                                                                 : NULL;
}

static float find_duration(const limber_animation_def *def) {
    float duration = def->duration;
    for (int32_t i = 0; i < def->timeline_count; i++) {
        const limber_timeline_def *timeline = &def->timelines[i];
        if (timeline->key_count > 0) {
            duration = limber_max(duration, timeline->keys[timeline->key_count - 1].time);
        }
    }
    return duration;
}

/* ---- Events and physics resets, merged into one list in time ---- */

static int32_t triggers_of(const limber_timeline_def *timeline) {
    const bool fires =
        timeline->property == LIMBER_PROPERTY_EVENT || timeline->property == LIMBER_PROPERTY_RESET;
    return fires ? timeline->key_count : 0;
}

static const limber_cue *copy_cue(limber_builder *builder, const limber_cue *cue) {
    limber_cue *copy = limber_keep_copy(builder, cue, 1, sizeof *cue);
    const bool ok = copy && limber_keep_text(builder, &copy->name) &&
                    limber_keep_text(builder, &copy->text) &&
                    limber_keep_text(builder, &copy->audio);
    return ok ? copy : NULL;
}

/* The bits of a float that is not negative sort as it does. */
static bool collect_triggers(limber_animation_build *build, limber_trigger *triggers,
                             limber_ranked *order) {
    int32_t count = 0;
    for (int32_t i = 0; i < build->def->timeline_count; i++) {
        const limber_timeline_def *timeline = &build->def->timelines[i];
        for (int32_t key = 0; key < triggers_of(timeline); key++, count++) {
            const float time = fabsf(timeline->keys[key].time);
            uint32_t bits;
            memcpy(&bits, &time, sizeof bits);
            order[count] = (limber_ranked){bits, count};
            triggers[count].constraint = timeline->target;
            if (timeline->property == LIMBER_PROPERTY_RESET) {
                build->animation->resets_physics = true;
                continue;
            }
            triggers[count].cue = copy_cue(build->builder, timeline->keys[key].event);
            if (!triggers[count].cue) {
                return false;
            }
        }
    }
    return true;
}

static bool build_triggers(limber_animation_build *build) {
    limber_builder *builder = build->builder;
    size_t count = 0;
    for (int32_t i = 0; i < build->def->timeline_count && count <= LIMBER_MAX_TRIGGERS; i++) {
        count += (size_t)triggers_of(&build->def->timelines[i]);
    }
    if (count > LIMBER_MAX_TRIGGERS) {
        return limber_reject(&builder->checker, LIMBER_ERROR_LIMIT, "timelines",
                             "it has more than the limit of %d events and physics resets",
                             LIMBER_MAX_TRIGGERS);
    }
    float *times = limber_keep(builder, count, sizeof *times);
    limber_trigger *triggers = limber_keep(builder, count, sizeof *triggers);
    limber_trigger *unsorted = limber_borrow(builder, count, sizeof *unsorted);
    limber_ranked *order = limber_borrow(builder, 2 * count, sizeof *order);
    if (!times || !triggers || !unsorted || !order || !collect_triggers(build, unsorted, order)) {
        return false;
    }
    limber_sort(order, order + count, (int32_t)count);
    for (size_t i = 0; i < count; i++) {
        const uint32_t bits = (uint32_t)order[i].rank;
        memcpy(&times[i], &bits, sizeof bits);
        triggers[i] = unsorted[order[i].index];
    }
    build->animation->trigger_times = times;
    build->animation->triggers = triggers;
    build->animation->trigger_count = (int32_t)count;
    return true;
}

bool limber_build_animations(limber_builder *builder) {
    const limber_rig_def *def = builder->def;
    limber_rig *rig = builder->rig;
    limber_animation_build build = {
        .builder = builder,
        .first_influences = limber_borrow(builder, def->attachment_count, sizeof(int32_t *)),
    };
    rig->animations = limber_keep(builder, def->animation_count, sizeof *rig->animations);
    bool ok = rig->animations && build.first_influences &&
              limber_borrow_marks(builder, &build.cell_marks, rig->cell_count) &&
              limber_borrow_marks(builder, &build.attachment_marks, def->attachment_count);
    for (int32_t i = 0; ok && i < def->animation_count; i++) {
        limber_check_at(&builder->checker, LIMBER_ANIMATIONS, i);
        build.def = &def->animations[i];
        build.animation = &rig->animations[i];
        *build.animation =
            (limber_animation){.duration = find_duration(build.def), .repeats = build.def->repeats};
        ok = limber_build_channels(&build) && build_triggers(&build) &&
             limber_build_attachment_timelines(&build) && limber_build_order_timelines(&build);
    }
    return ok && limber_charge_animations(builder);
}
