/* A sprite sheet: frames trimmed to what they show, and packed into one picture. */
#ifndef RENDER_SHEET_H
#define RENDER_SHEET_H

#include "render/plan.h"

typedef struct render_sprite {
    raster_canvas pixels;
    int32_t left, top; /* of those pixels in the whole frame */
    int32_t x, y;      /* on the sheet */
} render_sprite;

typedef struct render_sheet {
    const render_clip *clips;
    int32_t clip_count;
    render_sprite *sprites; /* the clips' wanted frames, in order */
    int32_t sprite_count;
    int64_t area; /* of the sprites with their gaps, in pixels */
    cli_size size;
} render_sheet;

/* Writes TexturePacker's "JSON (Hash)" layout. `image` is the picture's name in the same folder. */
void render_write_sheet_json(FILE *stream, const render_sheet *sheet, const char *image);

#endif
