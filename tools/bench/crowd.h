/* Whole frames of a crowd, through the public API. */
#ifndef BENCH_CROWD_H
#define BENCH_CROWD_H

#include "cli/rig_input.h"

typedef struct bench_crowd {
    const cli_rig *rig;
    limber_instance **instances;
    int32_t count;
} bench_crowd;

/* Instances that loop the rig's animation, spread evenly over its phases. bench_crowd_close is safe
 * after a failure. */
cli_status bench_crowd_open(bench_crowd *crowd, const cli_rig *rig, int32_t count, float dlb);
void bench_crowd_close(bench_crowd *crowd);

/* Seconds per instance and frame. */
typedef struct bench_frame_times {
    double animate, pose, skin;
    double frame;    /* those three */
    double drawn;    /* a frame that fills a draw list instead of skinning positions alone */
    double speed_up; /* of `threads` threads over one; 1 for one thread */
} bench_frame_times;

cli_status bench_time_frames(const bench_crowd *crowd, int32_t threads, double seconds,
                             bench_frame_times *times);

#endif
