/* Moves pixels between the canvas and a band. Those that no triangle reaches are never touched. */
#include "raster/triangle.h"

static void load_pixels(const raster_band *band, int32_t pixel_row, raster_range pixels) {
    const int32_t samples = band->samples;
    const raster_color *source = raster_row(band->canvas, band->rows.first / samples + pixel_row);
    rgba *row = band->colors + (ptrdiff_t)pixel_row * samples * band->width;
    for (int32_t x = pixels.first; x < pixels.end; x++) {
        const rgba color = rgba_load(source[x]);
        if (samples == 1) {
            row[x] = color;
            continue;
        }
        for (int32_t down = 0; down < samples; down++) {
            for (int32_t across = 0; across < samples; across++) {
                row[down * band->width + x * samples + across] = color;
            }
        }
    }
}

rgba *raster_band_row(raster_band *band, int32_t row, raster_range columns) {
    const int32_t samples = band->samples;
    const int32_t pixel_row = (row - band->rows.first) / samples;
    const raster_range pixels = {columns.first / samples, (columns.end - 1) / samples + 1};
    raster_range *loaded = &band->loaded[pixel_row];
    if (loaded->first == loaded->end) {
        *loaded = (raster_range){pixels.first, pixels.first};
    }
    if (pixels.first < loaded->first) {
        load_pixels(band, pixel_row, (raster_range){pixels.first, loaded->first});
        loaded->first = pixels.first;
    }
    if (pixels.end > loaded->end) {
        load_pixels(band, pixel_row, (raster_range){loaded->end, pixels.end});
        loaded->end = pixels.end;
    }
    return band->colors + (ptrdiff_t)(row - band->rows.first) * band->width;
}

RASTER_INLINE rgba mean_of_samples(const raster_band *band, const rgba *first) {
    const int32_t samples = band->samples;
    rgba sum = rgba_all(0);
    for (int32_t down = 0; down < samples; down++) {
        for (int32_t across = 0; across < samples; across++) {
            sum += first[down * band->width + across];
        }
    }
    return sum / (float)(samples * samples);
}

void raster_band_store(raster_band *band) {
    const int32_t samples = band->samples;
    for (int32_t y = 0; y < (band->rows.end - band->rows.first) / samples; y++) {
        raster_color *pixels = raster_row(band->canvas, band->rows.first / samples + y);
        const rgba *row = band->colors + (ptrdiff_t)y * samples * band->width;
        const raster_range loaded = band->loaded[y];
        for (int32_t x = loaded.first; x < loaded.end; x++) {
            rgba_store(&pixels[x],
                       samples == 1 ? row[x] : mean_of_samples(band, row + x * samples));
        }
        band->loaded[y] = (raster_range){0, 0};
    }
}
