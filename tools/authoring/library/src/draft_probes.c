#include "draft.h"

#include <limber/dcn.h>

#include <stdio.h>

enum { MOVE_KEYS = 2 };

/* What the probe adds to its bone's place at rest. The y axis turns over, and with it the sense of
 * an angle, so counter-clockwise as seen is counter-clockwise in the rig. */
static limber_vec2 probe_offset(limber_probe probe) {
    return limber_picture_to_rig(probe.from, probe.to);
}

limber_draft *limber_draft_from_probes(const limber_sheet *sheet, const limber_probe *probes,
                                       int32_t probe_count, const limber_allocator *allocator,
                                       limber_error *error) {
    limber_draft *draft = limber_draft_start(sheet, probe_count, MOVE_KEYS, allocator, error);
    if (!draft) {
        return NULL;
    }
    draft->animation.name = "move";
    for (int32_t i = 0; i < probe_count; i++) {
        char name[sizeof "probe-2147483648"];
        snprintf(name, sizeof name, "probe%d", (int)i + 1);
        const limber_vec2 rest = limber_picture_to_rig(sheet->origin, probes[i].from);
        limber_bone_def *bone = &draft->bones[i];
        *bone = limber_bone_default();
        bone->name = limber_store_string(&draft->store, name);
        bone->setup.x = rest.x;
        bone->setup.y = rest.y;

        const limber_vec2 offset = probe_offset(probes[i]);
        limber_key *keys = limber_draft_animate(draft, i, LIMBER_PROPERTY_MOTION_SLERP, MOVE_KEYS);
        keys[1] = (limber_key){.time = 1, .values = {offset.x, offset.y, probes[i].rotation}};
    }
    return limber_draft_finish(draft, error);
}

void limber_pose_probes(limber_instance *instance, limber_vec2 origin, const limber_probe *probes,
                        int32_t probe_count, float progress) {
    for (int32_t i = 0; i < probe_count; i++) {
        limber_vec2 offset = probe_offset(probes[i]);
        float rotation = probes[i].rotation;
        if (progress != 1) { /* the end itself is free of SLERP's rounding */
            const limber_dcn motion = limber_dcn_slerp(
                limber_dcn_identity(), limber_dcn_motion(rotation, offset), progress);
            offset = limber_dcn_offset(motion);
            rotation = limber_dcn_angle(motion);
        }
        const limber_vec2 rest = limber_picture_to_rig(origin, probes[i].from);
        limber_set_local(instance, i,
                         (limber_local){.x = rest.x + offset.x,
                                        .y = rest.y + offset.y,
                                        .rotation = rotation,
                                        .scale_x = 1,
                                        .scale_y = 1});
    }
    limber_pose(instance);
}
