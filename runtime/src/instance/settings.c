/* The setters whose effect lasts from frame to frame. */
#include "instance/instance.h"
#include "pose/outfit.h"
#include "pose/pose.h"

limber_status limber_set_skins(limber_instance *instance, const int32_t *skins, int32_t count) {
    if (count < 0 || (count > 0 && !skins)) {
        return LIMBER_ERROR_ARGUMENT;
    }
    for (int32_t i = 0; i < count; i++) {
        if (!limber_in_range(skins[i], instance->rig->counts[LIMBER_SKINS])) {
            return LIMBER_ERROR_ARGUMENT;
        }
    }
    if (instance->rig->has_outfits) {
        limber_dress(instance, skins, count);
    }
    limber_solve_pose(instance, &instance->animated, false);
    return LIMBER_OK;
}

limber_status limber_set_attachment(limber_instance *instance, int32_t slot, int32_t attachment) {
    const limber_rig *rig = instance->rig;
    const bool is_its_own = limber_in_range(attachment, rig->counts[LIMBER_ATTACHMENTS]) &&
                            rig->attachments[attachment].slot == slot;
    if (!limber_in_range(slot, rig->counts[LIMBER_SLOTS]) ||
        !(is_its_own || attachment == LIMBER_NONE || attachment == LIMBER_ANIMATED)) {
        return LIMBER_ERROR_ARGUMENT;
    }
    instance->overrides[slot] = attachment;
    return LIMBER_OK;
}

void limber_set_dlb(limber_instance *instance, float dlb) {
    instance->dlb = limber_saturate(dlb);
}

void limber_set_tint(limber_instance *instance, limber_color tint) {
    instance->tint = (limber_color){limber_saturate(tint.r), limber_saturate(tint.g),
                                    limber_saturate(tint.b), limber_saturate(tint.a)};
}

void limber_set_placement(limber_instance *instance, limber_affine placement) {
    instance->placement = limber_tame_affine(placement);
}

void limber_reset_physics(limber_instance *instance) {
    for (int32_t i = 0; i < instance->rig->spring_count; i++) {
        limber_reset_springs(&instance->springs[i], instance->clock);
    }
}
