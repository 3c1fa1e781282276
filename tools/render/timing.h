/* Which moments of an animation become frames. */
#ifndef RENDER_TIMING_H
#define RENDER_TIMING_H

#include <stdbool.h>
#include <stdint.h>

enum { RENDER_DEFAULT_FPS = 30, RENDER_MAX_FRAMES = 100000 };

typedef struct render_timing {
    double duration, fps;
    /* Ends on the final pose. A loop leaves that out, since it is the first pose again. */
    bool once;
} render_timing;

/* At least 1; RENDER_MAX_FRAMES + 1 stands for any number past the limit. */
int32_t render_frame_count(render_timing timing);

double render_frame_time(render_timing timing, int32_t frame);

#endif
