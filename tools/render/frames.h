/* Draws a clip's frames on all cores, and hands them over in order. A thread holds one frame at a
 * time, so memory does not grow with the length. */
#ifndef RENDER_FRAMES_H
#define RENDER_FRAMES_H

#include "raster/png.h"
#include "render/plan.h"

typedef struct render_frame {
    const render_clip *clip;
    int32_t number;
    raster_canvas canvas;
    raster_png png; /* if the sink wants one */
} render_frame;

typedef struct render_sink {
    bool wants_png;
    /* Optional: true skips the frame. Several threads call it at once. */
    bool (*has)(void *user, int32_t number);
    /* Called in order, by one thread at a time. */
    cli_status (*take)(void *user, const render_frame *frame);
    void *user;
} render_sink;

cli_status render_frames(const render_plan *plan, const render_clip *clip, const render_sink *sink);

/* Prints one line with the clip's size, and the pixel that the rig's origin is on. */
void render_report(FILE *stream, const render_clip *clip, const char *destination);

#endif
