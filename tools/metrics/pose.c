#include "pose.h"

#include <stdlib.h>

bool metrics_pose_init(metrics_pose *pose, const limber_rig *rig) {
    *pose = (metrics_pose){.slot_count = limber_rig_count(rig, LIMBER_SLOTS),
                           .bone_count = limber_rig_count(rig, LIMBER_BONES)};
    /* One more than needed, so that an empty list is not taken for a failure. */
    pose->parts = calloc((size_t)pose->slot_count + 1, sizeof *pose->parts);
    pose->part_of_slot = calloc((size_t)pose->slot_count + 1, sizeof *pose->part_of_slot);
    pose->positions = calloc((size_t)limber_rig_max_vertices(rig) + 1, sizeof *pose->positions);
    pose->bones = calloc((size_t)pose->bone_count + 1, sizeof *pose->bones);
    if (!pose->parts || !pose->part_of_slot || !pose->positions || !pose->bones) {
        metrics_pose_free(pose);
        return false;
    }
    return true;
}

void metrics_pose_free(metrics_pose *pose) {
    free(pose->parts);
    free(pose->part_of_slot);
    free(pose->positions);
    free(pose->bones);
    *pose = (metrics_pose){0};
}

void metrics_pose_capture(metrics_pose *pose, const limber_instance *instance) {
    pose->part_count = limber_get_parts(instance, pose->parts, pose->slot_count);
    limber_skin(instance, pose->positions, 0);
    for (int32_t slot = 0; slot < pose->slot_count; slot++) {
        pose->part_of_slot[slot] = LIMBER_NONE;
    }
    for (int32_t part = 0; part < pose->part_count; part++) {
        pose->part_of_slot[pose->parts[part].slot] = part;
    }
    for (int32_t bone = 0; bone < pose->bone_count; bone++) {
        pose->bones[bone] = limber_get_world(instance, bone);
    }
}

const limber_part *metrics_pose_find(const metrics_pose *pose, int32_t slot, int32_t attachment) {
    const int32_t part = pose->part_of_slot[slot];
    const bool shown = part != LIMBER_NONE && pose->parts[part].attachment == attachment;
    return shown ? &pose->parts[part] : NULL;
}

float metrics_distance(const limber_vec2 *a, const limber_vec2 *b, int32_t count, int32_t *where) {
    float largest = 0;
    int32_t farthest = 0;
    for (int32_t i = 0; i < count; i++) {
        const float distance = metrics_length(metrics_difference(a[i], b[i]));
        if (distance > largest) {
            largest = distance;
            farthest = i;
        }
    }
    if (where) {
        *where = farthest;
    }
    return largest;
}
