/* A picture in memory. Pixel (x, y) covers x..x+1 and y..y+1, and y is down. */
#ifndef RASTER_CANVAS_H
#define RASTER_CANVAS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    RASTER_MAX_SIDE = 16384,
    RASTER_MAX_PIXELS = 8192 * 8192 /* keeps a PNG's sizes within stb_image_write's `int`s */
};

/* Straight (not premultiplied) alpha, as in a PNG. */
typedef struct raster_color {
    uint8_t r, g, b, a;
} raster_color;

typedef struct raster_canvas {
    raster_color *pixels;
    int32_t width, height;
    int32_t stride; /* pixels from one row to the next */
} raster_canvas;

bool raster_size_allowed(int64_t width, int64_t height);

/* Transparent at first. Returns false when out of memory, or if the size is not allowed. */
bool raster_canvas_create(raster_canvas *canvas, int32_t width, int32_t height);

/* Accepts a zeroed canvas, and leaves one. */
void raster_canvas_destroy(raster_canvas *canvas);

/* A window on the same pixels, such as one panel of several, cut to fit. Do not destroy it. */
raster_canvas raster_canvas_window(const raster_canvas *canvas, int32_t x, int32_t y, int32_t width,
                                   int32_t height);

void raster_fill(const raster_canvas *canvas, raster_color color);

/* Replaces the top left of `to`, as far as both reach. */
void raster_copy(const raster_canvas *to, const raster_canvas *from);

static inline raster_color *raster_row(const raster_canvas *canvas, int32_t y) {
    return canvas->pixels + (ptrdiff_t)y * canvas->stride;
}

#endif
