/* Draws a scene band by band. Only a band is ever held in floats and at full sampling, so memory
 * does not grow with the canvas's height, and the canvas is rounded to bytes just once. */
#include "raster/draw.h"

#include "raster/triangle.h"

#include <stdlib.h>

enum {
    BAND_SAMPLES = 16384, /* 256 KiB */
    SUBSAMPLE_GRID = 256
};

typedef struct painter {
    const raster_scene *scene;
    raster_point *points; /* for each vertex */
    raster_range *rows;   /* for each three indices: the rows of samples that the triangle spans */
    raster_band band;
} painter;

static double snap(double position) {
    return nearbyint(position * SUBSAMPLE_GRID) / SUBSAMPLE_GRID;
}

static void project(painter *paint) {
    const limber_draw_data *data = &paint->scene->data;
    const limber_affine camera = paint->scene->camera;
    const int32_t samples = paint->band.samples;
    for (int32_t i = 0; i < data->vertex_count; i++) {
        const double x = data->vertices[i].x, y = data->vertices[i].y;
        paint->points[i] = (raster_point){snap((camera.a * x + camera.b * y + camera.x) * samples),
                                          snap((camera.c * x + camera.d * y + camera.y) * samples)};
    }
    for (int32_t i = 0; i < data->index_count / 3; i++) {
        raster_box box = raster_box_empty();
        for (int32_t corner = 0; corner < 3; corner++) {
            const raster_point point = paint->points[data->indices[3 * i + corner]];
            raster_box_add(&box, point.x, point.y);
        }
        paint->rows[i] = raster_covered(box.ymin, box.ymax, paint->band.canvas->height * samples);
    }
}

static void fill_batch(painter *paint, const limber_batch *batch) {
    const limber_draw_data *data = &paint->scene->data;
    const raster_range band_rows = paint->band.rows;
    raster_triangle triangle = {
        .texture = batch->page == LIMBER_NONE ? NULL : &paint->scene->textures[batch->page],
        .blend = batch->blend};
    const int32_t end = (batch->first_index + batch->index_count) / 3;
    for (int32_t i = batch->first_index / 3; i < end; i++) {
        if (paint->rows[i].first >= band_rows.end || paint->rows[i].end <= band_rows.first) {
            continue;
        }
        for (int32_t corner = 0; corner < 3; corner++) {
            const uint32_t vertex = data->indices[3 * i + corner];
            triangle.points[corner] = paint->points[vertex];
            triangle.vertices[corner] = &data->vertices[vertex];
        }
        raster_fill_triangle(&paint->band, &triangle);
    }
}

static void fill_bands(painter *paint, int32_t band_height) {
    raster_band *band = &paint->band;
    const int32_t height = band->canvas->height;
    for (int32_t y = 0; y < height; y += band_height) {
        const int32_t end = y + band_height < height ? y + band_height : height;
        band->rows = (raster_range){y * band->samples, end * band->samples};
        for (int32_t i = 0; i < paint->scene->data.batch_count; i++) {
            fill_batch(paint, &paint->scene->data.batches[i]);
        }
        raster_band_store(band);
    }
}

bool raster_draw(const raster_canvas *canvas, const raster_scene *scene) {
    if (canvas->width == 0 || scene->data.index_count < 3) {
        return true;
    }
    const int32_t samples =
        scene->samples == RASTER_AUTO_SAMPLES ? raster_choose_samples(scene) : scene->samples;
    const size_t row_samples = (size_t)canvas->width * (size_t)(samples * samples);
    const size_t band_height = (BAND_SAMPLES + row_samples - 1) / row_samples; /* in pixels */
    painter paint = {
        .scene = scene,
        .points = calloc((size_t)scene->data.vertex_count, sizeof(raster_point)),
        .rows = calloc((size_t)scene->data.index_count / 3, sizeof(raster_range)),
        .band = {.canvas = canvas,
                 .samples = samples,
                 .width = canvas->width * samples,
                 .colors = aligned_alloc(sizeof(rgba), band_height * row_samples * sizeof(rgba)),
                 .loaded = calloc(band_height, sizeof(raster_range))}};
    const bool allocated = paint.points && paint.rows && paint.band.colors && paint.band.loaded;
    if (allocated) {
        project(&paint);
        fill_bands(&paint, (int32_t)band_height);
    }
    free(paint.band.loaded);
    free(paint.band.colors);
    free(paint.rows);
    free(paint.points);
    return allocated;
}
