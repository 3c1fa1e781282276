#include "raster/canvas.h"

#include <stdlib.h>
#include <string.h>

static int32_t clamp(int32_t value, int32_t max) {
    const int32_t positive = value > 0 ? value : 0;
    return positive < max ? positive : max;
}

bool raster_size_allowed(int64_t width, int64_t height) {
    return width >= 1 && height >= 1 && width <= RASTER_MAX_SIDE && height <= RASTER_MAX_SIDE &&
           width * height <= RASTER_MAX_PIXELS;
}

bool raster_canvas_create(raster_canvas *canvas, int32_t width, int32_t height) {
    raster_color *pixels = raster_size_allowed(width, height)
                               ? calloc((size_t)width * (size_t)height, sizeof *pixels)
                               : NULL;
    *canvas = pixels ? (raster_canvas){pixels, width, height, width} : (raster_canvas){0};
    return pixels != NULL;
}

void raster_canvas_destroy(raster_canvas *canvas) {
    free(canvas->pixels);
    *canvas = (raster_canvas){0};
}

raster_canvas raster_canvas_window(const raster_canvas *canvas, int32_t x, int32_t y, int32_t width,
                                   int32_t height) {
    const int32_t left = clamp(x, canvas->width), right = clamp(x + width, canvas->width);
    const int32_t top = clamp(y, canvas->height), bottom = clamp(y + height, canvas->height);
    if (right <= left || bottom <= top) {
        return (raster_canvas){.pixels = canvas->pixels};
    }
    return (raster_canvas){raster_row(canvas, top) + left, right - left, bottom - top,
                           canvas->stride};
}

void raster_fill(const raster_canvas *canvas, raster_color color) {
    for (int32_t x = 0; x < canvas->width; x++) {
        canvas->pixels[x] = color;
    }
    for (int32_t y = 1; y < canvas->height; y++) {
        memcpy(raster_row(canvas, y), canvas->pixels, (size_t)canvas->width * sizeof color);
    }
}

void raster_copy(const raster_canvas *to, const raster_canvas *from) {
    const size_t row_size = (size_t)clamp(from->width, to->width) * sizeof(raster_color);
    for (int32_t y = 0; y < clamp(from->height, to->height); y++) {
        memcpy(raster_row(to, y), raster_row(from, y), row_size);
    }
}
