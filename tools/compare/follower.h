/* Follows one attachment through one animation under one variant, and makes its track. */
#ifndef COMPARE_FOLLOWER_H
#define COMPARE_FOLLOWER_H

#include "compare/positions.h"
#include "compare/record.h"
#include "compare/subject.h"
#include "metrics/joints.h"

typedef struct compare_follower {
    compare_track *track; /* NULL until it is started */
    const char *slot, *attachment;
    compare_coder coder;
    metrics_joints joints;
    compare_jump **last_jump;
} compare_follower;

/* All of these return false without memory. */

bool compare_follower_start(compare_follower *follower, compare_record *record, int32_t frame_count,
                            const compare_subject *subject, const limber_part *part);

/* Measures the part in the subject's current pose. `doubt` is as for metrics_measure_distortion. */
bool compare_follower_add_frame(compare_follower *follower, int32_t frame,
                                const compare_subject *subject, const limber_part *part,
                                float doubt);

bool compare_follower_add_jump(compare_follower *follower, compare_record *record, int32_t frame,
                               metrics_jump jump);

/* Completes the track. Nothing may be added afterwards. */
bool compare_follower_finish(compare_follower *follower, compare_record *record);

/* Accepts a zeroed follower. The track stays, in the record. */
void compare_follower_free(compare_follower *follower);

#endif
