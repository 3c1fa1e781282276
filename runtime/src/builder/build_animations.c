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

static int32_t marks_of(const limber_timeline_def *timeline) {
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
static bool collect_marks(limber_animation_build *build, limber_mark *marks, limber_ranked *order) {
    int32_t count = 0;
    for (int32_t i = 0; i < build->def->timeline_count; i++) {
        const limber_timeline_def *timeline = &build->def->timelines[i];
        for (int32_t key = 0; key < marks_of(timeline); key++, count++) {
            const float time = fabsf(timeline->keys[key].time);
            uint32_t bits;
            memcpy(&bits, &time, sizeof bits);
            order[count] = (limber_ranked){bits, count};
            marks[count].constraint = timeline->target;
            if (timeline->property == LIMBER_PROPERTY_RESET) {
                build->animation->resets_physics = true;
                continue;
            }
            marks[count].cue = copy_cue(build->builder, timeline->keys[key].event);
            if (!marks[count].cue) {
                return false;
            }
        }
    }
    return true;
}

static bool build_marks(limber_animation_build *build) {
    limber_builder *builder = build->builder;
    size_t count = 0;
    for (int32_t i = 0; i < build->def->timeline_count && count <= LIMBER_MAX_MARKS; i++) {
        count += (size_t)marks_of(&build->def->timelines[i]);
    }
    if (count > LIMBER_MAX_MARKS) {
        return limber_reject(&builder->checker, LIMBER_ERROR_LIMIT, "timelines",
                             "it has more than the limit of %d events and physics resets",
                             LIMBER_MAX_MARKS);
    }
    float *times = limber_keep(builder, count, sizeof *times);
    limber_mark *marks = limber_keep(builder, count, sizeof *marks);
    limber_mark *unsorted = limber_borrow(builder, count, sizeof *unsorted);
    limber_ranked *order = limber_borrow(builder, 2 * count, sizeof *order);
    if (!times || !marks || !unsorted || !order || !collect_marks(build, unsorted, order)) {
        return false;
    }
    limber_sort(order, order + count, (int32_t)count);
    for (size_t i = 0; i < count; i++) {
        const uint32_t bits = (uint32_t)order[i].rank;
        memcpy(&times[i], &bits, sizeof bits);
        marks[i] = unsorted[order[i].index];
    }
    build->animation->mark_times = times;
    build->animation->marks = marks;
    build->animation->mark_count = (int32_t)count;
    return true;
}

/* ---- The cost of animations that a frame may apply many times ---- */

static int64_t work_of(const limber_rig *rig, int32_t index) {
    if (index == LIMBER_NONE) {
        return 0;
    }
    const limber_animation *animation = &rig->animations[index];
    int64_t work = (int64_t)animation->channel_count + animation->play_count +
                   animation->sequence_count +
                   (int64_t)animation->order_count * rig->counts[LIMBER_SLOTS] / LIMBER_LANES;
    for (int32_t i = 0; i < animation->deform_count; i++) {
        const limber_attachment_timeline *deform = &animation->deforms[i];
        const int32_t size = rig->attachments[deform->owner].geometry->deform_size;
        work += (int64_t)deform->slot_count * (1 + size / LIMBER_LANES);
    }
    return work;
}

/* By group: the work of the costliest animation that it can be made to play. */
static int64_t *find_group_work(limber_builder *builder) {
    const limber_rig *rig = builder->rig;
    int64_t *work = limber_borrow(builder, rig->counts[LIMBER_ANIMATIONS], sizeof *work);
    int64_t *most = limber_borrow(builder, rig->group_count, sizeof *most);
    if (!work || !most) {
        return NULL;
    }
    for (int32_t i = 0; i < rig->counts[LIMBER_ANIMATIONS]; i++) {
        work[i] = work_of(rig, i);
    }
    for (int32_t i = 0; i < rig->group_count; i++) {
        most[i] = rig->groups[i].animation == LIMBER_NONE ? 0 : work[rig->groups[i].animation];
    }
    for (int32_t i = 0; i < rig->counts[LIMBER_ANIMATIONS]; i++) {
        for (int32_t t = 0; t < rig->animations[i].play_count; t++) {
            const limber_play_timeline *play = &rig->animations[i].plays[t];
            for (int32_t key = 0; key < play->when.count; key++) {
                const int32_t played = play->keys[key].animation;
                if (played != LIMBER_NONE && work[played] > most[play->group]) {
                    most[play->group] = work[played];
                }
            }
        }
    }
    return most;
}

static bool charge_sliders_and_groups(limber_builder *builder) {
    const limber_rig *rig = builder->rig;
    const int64_t *group_work = find_group_work(builder);
    bool ok = group_work != NULL;
    for (int32_t i = 0; ok && i < rig->counts[LIMBER_CONSTRAINTS]; i++) {
        const limber_constraint_def *def = &rig->constraints[i].def;
        limber_check_at(&builder->checker, LIMBER_CONSTRAINTS, i);
        ok = def->kind != LIMBER_CONSTRAINT_SLIDER ||
             limber_charge(builder, work_of(rig, def->slider.animation));
    }
    for (int32_t i = 0; ok && i < rig->group_count; i++) {
        limber_check_at(&builder->checker, LIMBER_ATTACHMENTS, rig->groups[i].attachment);
        ok = limber_charge(builder, group_work[i]);
    }
    return ok;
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
        ok = limber_build_channels(&build) && build_marks(&build) &&
             limber_build_attachment_timelines(&build) && limber_build_order_timelines(&build);
    }
    return ok && charge_sliders_and_groups(builder);
}
