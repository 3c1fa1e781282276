#include "builder/builder.h"

static const limber_mapping own_axes[LIMBER_AXIS_COUNT] = {
    {.from = LIMBER_AXIS_ROTATION, .to = LIMBER_AXIS_ROTATION, .scale = 1},
    {.from = LIMBER_AXIS_X, .to = LIMBER_AXIS_X, .scale = 1},
    {.from = LIMBER_AXIS_Y, .to = LIMBER_AXIS_Y, .scale = 1},
    {.from = LIMBER_AXIS_SCALE_X, .to = LIMBER_AXIS_SCALE_X, .scale = 1},
    {.from = LIMBER_AXIS_SCALE_Y, .to = LIMBER_AXIS_SCALE_Y, .scale = 1},
    {.from = LIMBER_AXIS_SHEAR_Y, .to = LIMBER_AXIS_SHEAR_Y, .scale = 1},
};

static bool copy_mappings(limber_builder *builder, limber_constraint *constraint) {
    limber_transform_def *transform = &constraint->def.transform;
    constraint->maps_own_axes = transform->mapping_count == 0;
    if (constraint->maps_own_axes) {
        transform->mappings = own_axes;
        transform->mapping_count = LIMBER_AXIS_COUNT;
        transform->clamp = false;
        return true;
    }
    transform->mappings = limber_keep_copy(builder, transform->mappings, transform->mapping_count,
                                           sizeof(limber_mapping));
    return transform->mappings != NULL;
}

static bool list_slider_bones(limber_builder *builder, limber_constraint_def *def) {
    const limber_animation_def *animation = &builder->def->animations[def->slider.animation];
    if (!limber_charge(builder, animation->timeline_count)) {
        return false;
    }
    int32_t *bones = limber_keep(builder, animation->timeline_count, sizeof *bones);
    limber_clear_marks(&builder->bone_marks);
    for (int32_t i = 0; bones && i < animation->timeline_count; i++) {
        const limber_timeline_def *timeline = &animation->timelines[i];
        if (timeline->property <= LIMBER_PROPERTY_INHERIT &&
            limber_mark_new(&builder->bone_marks, timeline->target)) {
            bones[def->bone_count++] = timeline->target;
        }
    }
    def->bones = bones;
    return bones != NULL;
}

static bool charge_path(limber_builder *builder, const limber_constraint_def *def) {
    limber_rig *rig = builder->rig;
    rig->max_path_bones = limber_max_int(rig->max_path_bones, def->bone_count);
    int64_t work = 0;
    for (int32_t i = rig->slots[def->target].first_attachment; i != LIMBER_NONE;
         i = rig->attachments[i].next_in_slot) {
        const limber_attachment *attachment = &rig->attachments[i];
        work += attachment->kind == LIMBER_ATTACHMENT_PATH
                    ? 1 + attachment->geometry->deform_size / 2
                    : 1;
    }
    return limber_charge(builder, work);
}

static bool build_by_kind(limber_builder *builder, limber_constraint *constraint) {
    switch (constraint->def.kind) {
    case LIMBER_CONSTRAINT_TRANSFORM:
        return copy_mappings(builder, constraint);
    case LIMBER_CONSTRAINT_PATH:
        return charge_path(builder, &constraint->def);
    case LIMBER_CONSTRAINT_PHYSICS:
        constraint->springs = builder->rig->spring_count++;
        return true;
    case LIMBER_CONSTRAINT_SLIDER:
        builder->rig->has_sliders = true;
        return list_slider_bones(builder, &constraint->def);
    default:
        return true;
    }
}

/* At worst, every driven bone and every descendant of one is posed again afterwards. */
static bool reserve_steps(limber_builder *builder, const limber_constraint_def *def) {
    int32_t moved = 0;
    for (int32_t i = 0; i < def->bone_count; i++) {
        moved =
            limber_min_int(moved + builder->subtree_sizes[def->bones[i]], builder->def->bone_count);
    }
    builder->rig->max_steps += 1 + moved;
    return limber_charge(builder, (int64_t)moved + def->bone_count);
}

static bool check_one_space(limber_builder *builder, const limber_constraint_def *def) {
    const limber_rig *rig = builder->rig;
    const bool reads_world =
        def->kind != LIMBER_CONSTRAINT_PHYSICS && def->kind != LIMBER_CONSTRAINT_SLIDER;
    bool same = true;
    for (int32_t i = 0; reads_world && i < def->bone_count; i++) {
        same &= rig->bones[def->bones[i]].space == rig->bones[limber_anchor_bone(rig, def)].space;
    }
    return limber_check_that(&builder->checker, same, "target",
                             "it is in another space than the bones that it drives");
}

bool limber_build_constraints(limber_builder *builder) {
    const limber_rig_def *def = builder->def;
    limber_rig *rig = builder->rig;
    rig->solver = def->solver;
    rig->epsilon = def->solver.coarse ? 1e-4f : 1e-5f;
    rig->max_steps = def->bone_count;
    rig->constraints = limber_keep(builder, def->constraint_count, sizeof *rig->constraints);
    bool ok = rig->constraints != NULL;
    for (int32_t i = 0; ok && i < def->constraint_count; i++) {
        limber_constraint *constraint = &rig->constraints[i];
        limber_constraint_def *own = &constraint->def;
        limber_check_at(&builder->checker, LIMBER_CONSTRAINTS, i);
        *constraint = (limber_constraint){.def = def->constraints[i]};
        own->name = rig->names[LIMBER_CONSTRAINTS][i];
        own->bones = limber_keep_copy(builder, own->bones, own->bone_count, sizeof(int32_t));
        ok = own->bones && check_one_space(builder, own) && build_by_kind(builder, constraint) &&
             reserve_steps(builder, own);
    }
    return ok;
}
