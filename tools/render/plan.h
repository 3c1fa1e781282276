/* Everything that is settled before the first frame is drawn. Framing and sampling come from whole
 * animations, never from the frames that this run was given, so every part of a farm agrees. */
#ifndef RENDER_PLAN_H
#define RENDER_PLAN_H

#include "cli/file_names.h"
#include "render/settings.h"
#include "render/timing.h"

enum { RENDER_MAX_TOTAL_FRAMES = 1000000 };

/* One animation, or the setup pose. */
typedef struct render_clip {
    int32_t animation;
    const char *name;
    cli_file_name file_name;
    render_timing timing;
    int32_t frame_count;
    render_range wanted; /* what --frames and --shard leave to this run */
    raster_box content;
    bool untextured; /* some frame has a mesh with no texture */
    render_framing framing;
    int32_t samples;
} render_clip;

typedef struct render_plan {
    const cli_rig *rig;
    const render_settings *settings;
    render_clip *clips;
    int32_t clip_count;
    bool every_animation; /* none was chosen, so each gets a folder or a file of its name */
} render_plan;

/* render_plan_free is safe after a failure, and on a zeroed struct. */
cli_status render_plan_make(render_plan *plan, const cli_rig *rig, const render_settings *settings);
void render_plan_free(render_plan *plan);

double render_clip_time(const render_plan *plan, const render_clip *clip, int32_t frame);

/* How many digits its frame numbers are padded to. */
int render_clip_digits(const render_clip *clip);

static inline int32_t render_clip_wanted(const render_clip *clip) {
    return clip->wanted.end - clip->wanted.first;
}

#endif
