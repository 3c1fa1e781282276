/* The software rasteriser. It has no state, so threads may draw on different canvases at once. */
#ifndef RASTER_DRAW_H
#define RASTER_DRAW_H

#include "raster/box.h"
#include "raster/canvas.h"

enum {
    RASTER_AUTO_SAMPLES = 0,
    RASTER_EDGE_SAMPLES = 4, /* enough for the outline of an untextured mesh to look smooth */
    RASTER_MAX_SAMPLES = 16
};

/* A view of decoded pixels, such as those of a limber_image. */
typedef struct raster_texture {
    const uint8_t *pixels; /* r, g, b, a; top row first, no padding */
    int32_t width, height;
    bool premultiplied; /* as stored; filtering is on premultiplied texels either way */
    bool nearest;
    bool repeat_x, repeat_y;
} raster_texture;

typedef struct raster_scene {
    /* With straight colours (limber_draw_list_options.premultiply off), which are interpolated
     * across a triangle. It may be filled in by hand: a batch's `rig` is not read. */
    limber_draw_data data;
    const raster_texture *textures; /* by a batch's page */
    limber_affine camera;           /* from vertices to pixels */
    /* Each pixel is the mean of samples x samples points. RASTER_AUTO_SAMPLES asks
     * raster_choose_samples; a sequence should keep to one number instead. */
    int32_t samples;
} raster_scene;

/* Draws over what the canvas holds. Triangles that share an edge leave no gap and cover no point
 * twice. Returns false when out of memory. */
bool raster_draw(const raster_canvas *canvas, const raster_scene *scene);

/* The fewest samples at which shrunken textures do not shimmer and untextured edges are smooth. */
int32_t raster_choose_samples(const raster_scene *scene);

#endif
