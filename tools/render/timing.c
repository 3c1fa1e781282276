#include "render/timing.h"

#include <math.h>

/* Editors round times: 38 frames at 30 a second are saved as 1.2667 s, which is a little more. */
#define ROUNDING_SECONDS 5e-4

int32_t render_frame_count(render_timing timing) {
    const double count =
        ceil(fmax(timing.duration - ROUNDING_SECONDS, 0) * timing.fps) + timing.once;
    return (int32_t)fmin(fmax(count, 1), RENDER_MAX_FRAMES + 1);
}

double render_frame_time(render_timing timing, int32_t frame) {
    const bool final_pose = timing.once && frame == render_frame_count(timing) - 1;
    return final_pose ? timing.duration : frame / timing.fps;
}
