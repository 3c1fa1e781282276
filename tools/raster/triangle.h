/* Fills one triangle into a band of samples. Private to the rasteriser. */
#ifndef RASTER_TRIANGLE_H
#define RASTER_TRIANGLE_H

#include "raster/color.h"
#include "raster/draw.h"

/* From `first` up to but not including `end`. */
typedef struct raster_range {
    int32_t first, end;
} raster_range;

/* In samples, on a grid of 1/256 of one. Doubles hold that grid, and products on it, exactly. */
typedef struct raster_point {
    double x, y;
} raster_point;

/* A few rows of the canvas at full precision, small enough to stay in the cache. */
typedef struct raster_band {
    const raster_canvas *canvas;
    int32_t samples;      /* to a pixel, each way */
    int32_t width;        /* in samples */
    raster_range rows;    /* of samples */
    rgba *colors;         /* for those rows; valid only where `loaded` says */
    raster_range *loaded; /* for each row of pixels, the columns copied from the canvas */
} raster_band;

typedef struct raster_triangle {
    raster_point points[3];
    const limber_vertex *vertices[3];
    const raster_texture *texture; /* NULL if it has none */
    limber_blend blend;
} raster_triangle;

/* The samples, of `count`, whose centres lie from `low` up to but not including `high`. That is
 * the top-left rule: a centre on an edge belongs to the triangle below it or to its right. */
RASTER_INLINE raster_range raster_covered(double low, double high, int32_t count) {
    const double edges[] = {low - 0.5, high - 0.5};
    int32_t rounded_up[2];
    for (int i = 0; i < 2; i++) {
        const double positive = edges[i] > 0 ? edges[i] : 0;
        const double edge = positive < count ? positive : count;
        rounded_up[i] = (int32_t)edge + ((int32_t)edge < edge);
    }
    return (raster_range){rounded_up[0], rounded_up[1]};
}

/* Returns a row of samples, with `columns` made valid. */
rgba *raster_band_row(raster_band *band, int32_t row, raster_range columns);

/* Puts what was loaded back on the canvas, each pixel the mean of its samples. */
void raster_band_store(raster_band *band);

void raster_fill_triangle(raster_band *band, const raster_triangle *triangle);

#endif
