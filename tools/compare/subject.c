#include "compare/subject.h"

#include <stdlib.h>

static cli_status capture_rest(compare_subject *subject) {
    cli_cursor cursor = {0};
    cli_status status = cli_cursor_open(&cursor, &subject->still, LIMBER_NONE, 0);
    if (status == CLI_OK) {
        status = cli_cursor_seek(&cursor, 0);
    }
    if (status == CLI_OK) {
        metrics_pose_capture(&subject->rest, cursor.posed);
    }
    cli_cursor_close(&cursor);
    return status;
}

cli_status compare_subject_open(compare_subject *subject, compare_source source,
                                const char *animation) {
    const limber_rig *rig = source.rig->rig;
    *subject = (compare_subject){.source = source,
                                 .animation = limber_rig_find(rig, LIMBER_ANIMATIONS, animation),
                                 .still = *source.rig};
    subject->still.physics = false;
    subject->meshes =
        calloc((size_t)limber_rig_count(rig, LIMBER_ATTACHMENTS) + 1, sizeof *subject->meshes);
    subject->scales =
        calloc((size_t)limber_rig_count(rig, LIMBER_BONES) + 1, sizeof *subject->scales);
    if (!subject->meshes || !subject->scales || !metrics_pose_init(&subject->rest, rig) ||
        !metrics_pose_init(&subject->pose, rig)) {
        return cli_out_of_memory();
    }
    const cli_status status = capture_rest(subject);
    return status == CLI_OK
               ? cli_cursor_open(&subject->cursor, source.rig, subject->animation, source.dlb)
               : status;
}

void compare_subject_close(compare_subject *subject) {
    if (subject->meshes) {
        const int32_t count = limber_rig_count(subject->source.rig->rig, LIMBER_ATTACHMENTS);
        for (int32_t i = 0; i < count; i++) {
            metrics_mesh_free(&subject->meshes[i]);
        }
    }
    free(subject->meshes);
    free(subject->scales);
    metrics_pose_free(&subject->rest);
    metrics_pose_free(&subject->pose);
    cli_cursor_close(&subject->cursor);
    *subject = (compare_subject){0};
}

static cli_status meet_mesh(compare_subject *subject, const limber_part *part) {
    const cli_rig *rig = subject->source.rig;
    metrics_mesh *mesh = &subject->meshes[part->attachment];
    if (mesh->rest || !metrics_is_weighted(rig->rig, part)) {
        return CLI_OK;
    }
    if (!metrics_mesh_init(mesh, rig->rig, part, &subject->rest)) {
        return cli_out_of_memory();
    }
    if (metrics_mesh_is_tangled(mesh)) {
        return cli_fail(CLI_BAD_INPUT,
                        "%s: mesh %s is past the limit of what can be measured: too many "
                        "triangles meet at vertices with too many weights",
                        rig->path, limber_rig_name(rig->rig, LIMBER_ATTACHMENTS, part->attachment));
    }
    return CLI_OK;
}

cli_status compare_subject_seek(compare_subject *subject, double time) {
    cli_status status = cli_cursor_seek(&subject->cursor, time);
    if (status != CLI_OK) {
        return status;
    }
    metrics_pose_capture(&subject->pose, subject->cursor.posed);
    metrics_bone_scales(&subject->rest, &subject->pose, subject->scales);
    for (int32_t i = 0; status == CLI_OK && i < subject->pose.part_count; i++) {
        status = meet_mesh(subject, &subject->pose.parts[i]);
    }
    return status;
}

const metrics_mesh *compare_subject_mesh(const compare_subject *subject, const limber_part *part) {
    const metrics_mesh *mesh = &subject->meshes[part->attachment];
    return mesh->rest ? mesh : NULL;
}
