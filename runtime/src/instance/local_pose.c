/* What a game reads and writes between limber_animate and limber_pose. */
#include "instance/instance.h"
#include "pose/hierarchy.h"
#include "pose/pose.h"
#include "rig/settings.h"

static bool is_bone(const limber_instance *instance, int32_t bone) {
    return limber_in_range(bone, instance->rig->counts[LIMBER_BONES]);
}

limber_local limber_get_local(const limber_instance *instance, int32_t bone) {
    return is_bone(instance, bone)
               ? limber_read_local(instance->rig, instance->animated.cells, bone)
               : limber_bone_default().setup;
}

void limber_set_local(limber_instance *instance, int32_t bone, limber_local local) {
    if (is_bone(instance, bone)) {
        const limber_local tame = {limber_tame(local.x),        limber_tame(local.y),
                                   limber_tame(local.rotation), limber_tame(local.scale_x),
                                   limber_tame(local.scale_y),  limber_tame(local.shear_x),
                                   limber_tame(local.shear_y)};
        limber_write_local(instance->rig, instance->animated.cells, bone, &tame);
    }
}

void limber_move_bone(limber_instance *instance, int32_t bone, limber_vec2 point) {
    if (!is_bone(instance, bone)) {
        return;
    }
    const limber_affine frame =
        limber_affine_mul(instance->placement, limber_animated_frame(instance, bone));
    const limber_vec2 position =
        limber_undo(frame, limber_sub(point, limber_origin(frame)), LIMBER_SINGULAR);
    float *cells = instance->animated.cells;
    cells[limber_bone_cell(instance->rig, LIMBER_ROW_X, bone)] = limber_tame(position.x);
    cells[limber_bone_cell(instance->rig, LIMBER_ROW_Y, bone)] = limber_tame(position.y);
}

void limber_set_slot_color(limber_instance *instance, int32_t slot, limber_color color) {
    if (limber_in_range(slot, instance->rig->counts[LIMBER_SLOTS])) {
        float *cells =
            instance->animated.cells + instance->rig->slots[slot].cells + LIMBER_SLOT_RED;
        const float channels[] = {color.r, color.g, color.b, color.a};
        for (int i = 0; i < 4; i++) {
            cells[i] = limber_saturate(channels[i]);
        }
    }
}

limber_status limber_set_constraint(limber_instance *instance, int32_t constraint,
                                    limber_property setting, float value) {
    if (!limber_in_range(constraint, instance->rig->counts[LIMBER_CONSTRAINTS])) {
        return LIMBER_ERROR_ARGUMENT;
    }
    const limber_constraint *chosen = &instance->rig->constraints[constraint];
    const int32_t place = limber_find_setting(&chosen->def, setting);
    if (place == LIMBER_NONE) {
        return LIMBER_ERROR_ARGUMENT;
    }
    instance->animated.cells[chosen->cells + place] = limber_tame(value);
    return LIMBER_OK;
}
