/* What the user asked of `limber render`. */
#ifndef RENDER_SETTINGS_H
#define RENDER_SETTINGS_H

#include "cli/rig_input.h"
#include "render/framing.h"

typedef enum render_format {
    RENDER_PNG = 0,
    RENDER_SHEET,
    RENDER_APNG,
    RENDER_RAW,
    RENDER_FORMAT_FROM_PATH
} render_format;

enum { RENDER_DEFAULT_SAMPLES = -1 };

typedef struct render_overlays {
    bool bones, wireframe, weights;
} render_overlays;

/* Frames from `first` up to but not including `end`. */
typedef struct render_range {
    int32_t first, end;
} render_range;

typedef struct render_shard {
    int32_t number, count; /* the number counts from 1 */
} render_shard;

typedef struct render_settings {
    cli_rig_options rig;

    const char *output;
    bool output_is_file; /* rather than a folder */
    render_format format;
    bool resume;

    double time; /* of a single frame; negative for whole animations */
    double fps;
    bool once;
    render_range frames;
    render_shard shard;
    int32_t threads;

    render_wishes wishes;
    bool same_box;
    int32_t samples; /* also RASTER_AUTO_SAMPLES or RENDER_DEFAULT_SAMPLES */
    raster_color background;
    render_overlays overlays;
} render_settings;

static inline bool render_is_still(const render_settings *settings) {
    return settings->time >= 0;
}

#endif
