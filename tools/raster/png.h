/* PNG encoding: 8-bit RGBA with straight alpha, the same bytes every time, from any thread. */
#ifndef RASTER_PNG_H
#define RASTER_PNG_H

#include "raster/canvas.h"

typedef struct raster_png {
    uint8_t *data;
    size_t size;
} raster_png;

/* Replaces what `png` holds, so start from a zeroed one. Returns false when out of memory. */
bool raster_png_encode(raster_png *png, const raster_canvas *canvas);

/* Accepts a zeroed one, and leaves one. */
void raster_png_free(raster_png *png);

#endif
