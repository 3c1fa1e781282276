/* The last stage needs poses, so it makes an instance of the nearly finished rig. */
#include "builder/builder.h"
#include "instance/instance.h"
#include "pose/outfit.h"
#include "pose/pose.h"

#include <string.h>

static bool list_turning_bones(limber_builder *builder) {
    limber_rig *rig = builder->rig;
    int32_t *bones = rig->turning_bones = limber_keep(builder, rig->bone_stride, sizeof *bones);
    if (!bones) {
        return false;
    }
    limber_clear_marks(&builder->bone_marks);
    for (int32_t i = 0; i < builder->def->attachment_count; i++) {
        const limber_attachment *attachment = &rig->attachments[i];
        /* Paths steer bones, so they are never skinned by DLB. */
        const bool has_turns = attachment->kind != LIMBER_ATTACHMENT_PATH &&
                               builder->def->attachments[i].geometry_from == LIMBER_NONE;
        for (int32_t bone = 0; has_turns && bone < attachment->geometry->bone_count; bone++) {
            limber_set_mark(&builder->bone_marks, attachment->geometry->bones[bone], 0);
        }
    }
    int32_t count = 0;
    for (int32_t bone = 0; bone < builder->def->bone_count; bone++) {
        rig->bones[bone].turn = LIMBER_NONE;
        if (limber_get_mark(&builder->bone_marks, bone) != LIMBER_NONE) {
            rig->bones[bone].turn = count / LIMBER_LANES * LIMBER_TURN_BLOCK + count % LIMBER_LANES;
            bones[count++] = bone;
        }
    }
    for (; count % LIMBER_LANES != 0; count++) {
        bones[count] = bones[count - 1];
    }
    rig->turning_block_count = count / LIMBER_LANES;
    return true;
}

static bool skins_change_anything(const limber_rig_def *def) {
    bool changes = false;
    for (int32_t i = 0; i < def->attachment_count; i++) {
        changes |= def->attachments[i].skin != LIMBER_NONE;
    }
    for (int32_t i = 0; i < def->skin_count; i++) {
        changes |= def->skins[i].bone_count > 0 || def->skins[i].constraint_count > 0;
    }
    return changes;
}

/* `model` shares the rig's base outfit, so dressing it fills that in. */
static bool pose_and_bind(limber_builder *builder, limber_instance *model) {
    limber_rig *rig = builder->rig;
    limber_plan_outfit(model, LIMBER_PLAN_BARE_BONES, NULL, 0);
    limber_animate(model, 0);
    memcpy(rig->rest, model->animated.cells, rig->state_size);

    limber_solve_rest_pose(model);
    if (!limber_bind_vertices(builder, model->world, true)) {
        return false;
    }
    limber_plan_outfit(model, LIMBER_PLAN_ALL_BONES, NULL, 0);
    limber_solve_rest_pose(model);
    if (!limber_bind_vertices(builder, model->world, false)) {
        return false;
    }
    limber_dress(model, NULL, 0);
    rig->base_outfit = model->outfit;
    return true;
}

bool limber_build_rest_pose(limber_builder *builder) {
    limber_rig *rig = builder->rig;
    if (!list_turning_bones(builder)) {
        return false;
    }
    void *outfit = limber_keep_zeroed(builder, limber_outfit_size(rig), 1);
    rig->rest = limber_keep_zeroed(builder, rig->state_size, 1);
    if (!outfit || !rig->rest) {
        return false;
    }
    rig->base_outfit = limber_outfit_at(rig, outfit);
    limber_instance *model = limber_instance_allocate(rig, NULL, builder->checker.error);
    const bool ok = model && pose_and_bind(builder, model);
    limber_instance_destroy(model);
    rig->has_outfits = skins_change_anything(builder->def);
    return ok;
}
