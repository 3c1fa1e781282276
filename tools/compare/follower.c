#include "compare/follower.h"

#include <stdlib.h>

static bool start_joints(compare_follower *follower, compare_record *record, int32_t frame_count,
                         const limber_rig *rig, const metrics_mesh *mesh) {
    compare_track *track = follower->track;
    if (!metrics_find_joints(&follower->joints, mesh, limber_rig_count(rig, LIMBER_BONES))) {
        return false;
    }
    track->joint_count = follower->joints.count;
    track->joints = compare_allocate(record, (size_t)track->joint_count, sizeof *track->joints);
    bool ok = track->joints != NULL;
    for (int32_t i = 0; ok && i < track->joint_count; i++) {
        const int32_t *bones = follower->joints.joints[i].bones;
        track->joints[i] = (compare_joint){{limber_rig_name(rig, LIMBER_BONES, bones[0]),
                                            limber_rig_name(rig, LIMBER_BONES, bones[1])},
                                           compare_new_series(record, frame_count)};
        ok = track->joints[i].thickness != NULL;
    }
    return ok;
}

bool compare_follower_start(compare_follower *follower, compare_record *record, int32_t frame_count,
                            const compare_subject *subject, const limber_part *part) {
    const limber_rig *rig = subject->source.rig->rig;
    compare_track *track = compare_allocate(record, 1, sizeof *track);
    if (!track || !compare_coder_init(&follower->coder, part->vertex_count, record->quantum)) {
        return false;
    }
    follower->track = track;
    follower->slot = limber_rig_name(rig, LIMBER_SLOTS, part->slot);
    follower->attachment = limber_rig_name(rig, LIMBER_ATTACHMENTS, part->attachment);
    follower->last_jump = &track->jumps;
    track->vertex_count = part->vertex_count;
    track->shown = compare_allocate(record, (size_t)frame_count, sizeof *track->shown);

    const metrics_mesh *mesh = compare_subject_mesh(subject, part);
    bool ok = track->shown != NULL;
    for (int m = mesh ? COMPARE_FIRST_STORED : COMPARE_DISTANCE; ok && m < COMPARE_MEASURES; m++) {
        track->series[m] = compare_new_series(record, frame_count);
        ok = track->series[m] != NULL;
    }
    if (!ok || !mesh) {
        return ok;
    }
    track->weighted = true;
    track->doubtful = compare_new_series(record, frame_count);
    return track->doubtful && start_joints(follower, record, frame_count, rig, mesh);
}

bool compare_follower_add_frame(compare_follower *follower, int32_t frame,
                                const compare_subject *subject, const limber_part *part,
                                float doubt) {
    compare_track *track = follower->track;
    const limber_vec2 *positions = &subject->pose.positions[part->first_vertex];
    const metrics_mesh *mesh = compare_subject_mesh(subject, part);
    track->shown[frame] = true;
    if (mesh && metrics_is_visible(part)) {
        const metrics_distortion distortion =
            metrics_measure_distortion(mesh, positions, subject->scales, doubt);
        track->rest_area = fmaxf(track->rest_area, distortion.rest_area);
        track->series[COMPARE_AREA_ERROR][frame] = distortion.area_error;
        track->series[COMPARE_STRETCH][frame] = distortion.stretch;
        track->series[COMPARE_FLIPPED][frame] = (float)distortion.flipped;
        track->series[COMPARE_JUMP][frame] = 0;
        track->doubtful[frame] = (float)distortion.doubtful;
        for (int32_t i = 0; i < track->joint_count; i++) {
            track->joints[i].thickness[frame] =
                metrics_thickness(&follower->joints, i, mesh, positions, subject->pose.bones);
        }
    }
    return compare_pack(&follower->coder, positions);
}

bool compare_follower_add_jump(compare_follower *follower, compare_record *record, int32_t frame,
                               metrics_jump jump) {
    compare_jump *entry = compare_allocate(record, 1, sizeof *entry);
    if (!entry) {
        return false;
    }
    *entry = (compare_jump){jump, frame, NULL};
    *follower->last_jump = entry;
    follower->last_jump = &entry->next;
    if (jump.cause == METRICS_JUMP_SKINNING) {
        float *largest = &follower->track->series[COMPARE_JUMP][frame];
        *largest = fmaxf(*largest, jump.size);
    }
    return true;
}

bool compare_follower_finish(compare_follower *follower, compare_record *record) {
    compare_track *track = follower->track;
    if (track->joint_count > 0) {
        qsort(track->joints, (size_t)track->joint_count, sizeof *track->joints,
              compare_order_joints);
    }
    track->positions = compare_text(record, "%s", follower->coder.text ? follower->coder.text : "");
    compare_coder_free(&follower->coder);
    return track->positions != NULL;
}

void compare_follower_free(compare_follower *follower) {
    compare_coder_free(&follower->coder);
    metrics_joints_free(&follower->joints);
}
