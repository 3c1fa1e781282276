/* Sliders and groups apply animations many times in a frame, and some timelines reach many slots.
 * Either lets a small file make a frame quadratic, so both count towards LIMBER_MAX_REPEATED_WORK.
 */
#include "builder/timelines.h"

/* The work that is not bounded by the animation's own size. */
static int64_t reach_of(const limber_rig *rig, const limber_animation *animation) {
    int64_t work = (int64_t)animation->order_count * rig->counts[LIMBER_SLOTS] / LIMBER_LANES;
    for (int32_t i = 0; i < animation->sequence_count; i++) {
        work += animation->sequences[i].slot_count;
    }
    for (int32_t i = 0; i < animation->deform_count; i++) {
        const limber_attachment_timeline *deform = &animation->deforms[i];
        const int32_t size = rig->attachments[deform->owner].geometry->deform_size;
        work += (int64_t)deform->slot_count * (1 + size / LIMBER_LANES);
    }
    return work;
}

static int64_t size_of(const limber_animation *animation) {
    int64_t work = animation->channel_count;
    for (int32_t i = 0; i < animation->play_count; i++) {
        work += 1 + animation->plays[i].when.count / LIMBER_LANES;
    }
    return work;
}

static void raise_to(int64_t *most, const int64_t *costs, int32_t animation) {
    if (animation != LIMBER_NONE && costs[animation] > *most) {
        *most = costs[animation];
    }
}

/* A group costs as much as the dearest animation that it can be made to play. */
static bool charge_groups(limber_builder *builder, const int64_t *costs) {
    const limber_rig *rig = builder->rig;
    int64_t *dearest = limber_borrow(builder, rig->group_count, sizeof *dearest);
    bool ok = dearest != NULL;
    for (int32_t i = 0; ok && i < rig->counts[LIMBER_ANIMATIONS]; i++) {
        const limber_animation *animation = &rig->animations[i];
        for (const limber_play_timeline *play = animation->plays;
             play < animation->plays + animation->play_count; play++) {
            for (int32_t key = 0; key < play->when.count; key++) {
                raise_to(&dearest[play->group], costs, play->keys[key].animation);
            }
        }
    }
    for (int32_t i = 0; ok && i < rig->group_count; i++) {
        raise_to(&dearest[i], costs, rig->groups[i].animation);
        limber_check_at(&builder->checker, LIMBER_ATTACHMENTS, rig->groups[i].attachment);
        ok = limber_charge(builder, dearest[i]);
    }
    return ok;
}

bool limber_charge_animations(limber_builder *builder) {
    const limber_rig *rig = builder->rig;
    int64_t *costs = limber_borrow(builder, rig->counts[LIMBER_ANIMATIONS], sizeof *costs);
    int64_t widest = 0; /* a track plays one at a time, so only the widest is charged */
    bool ok = costs != NULL;
    for (int32_t i = 0; ok && i < rig->counts[LIMBER_ANIMATIONS]; i++) {
        const int64_t reach = reach_of(rig, &rig->animations[i]);
        costs[i] = reach + size_of(&rig->animations[i]);
        limber_check_at(&builder->checker, LIMBER_ANIMATIONS, i);
        ok = reach <= widest || limber_charge(builder, reach - widest);
        widest = reach > widest ? reach : widest;
    }
    for (int32_t i = 0; ok && i < rig->counts[LIMBER_CONSTRAINTS]; i++) {
        const limber_constraint_def *def = &rig->constraints[i].def;
        limber_check_at(&builder->checker, LIMBER_CONSTRAINTS, i);
        ok = def->kind != LIMBER_CONSTRAINT_SLIDER ||
             limber_charge(builder, costs[def->slider.animation]);
    }
    return ok && charge_groups(builder, costs);
}
