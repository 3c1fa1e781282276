/* A variant being played: its rig, its method, and the poses that measuring and drawing share. */
#ifndef COMPARE_SUBJECT_H
#define COMPARE_SUBJECT_H

#include "cli/cursor.h"
#include "metrics/distortion.h"

/* What a variant plays. */
typedef struct compare_source {
    const cli_rig *rig;
    float dlb;
} compare_source;

/* Use it from one thread at a time, and do not move it while it is open. */
typedef struct compare_subject {
    compare_source source;
    int32_t animation; /* LIMBER_NONE: the setup pose */
    cli_cursor cursor;
    cli_rig still; /* the same rig, with its physics off */
    metrics_pose rest;
    metrics_mesh *meshes; /* by attachment; each is made when it is first shown */

    /* At the time last sought. */
    metrics_pose pose;
    metrics_bone_scale *scales;
} compare_subject;

/* Plays the animation of that name, or stands still if the rig has none.
 * compare_subject_close is safe after a failure, and on a zeroed struct. */
cli_status compare_subject_open(compare_subject *subject, compare_source source,
                                const char *animation);
void compare_subject_close(compare_subject *subject);

cli_status compare_subject_seek(compare_subject *subject, double time);

/* For a part of the pose last sought; NULL unless it is weighted. */
const metrics_mesh *compare_subject_mesh(const compare_subject *subject, const limber_part *part);

#endif
