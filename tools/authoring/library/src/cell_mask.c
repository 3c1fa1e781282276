#include "cell_mask.h"

enum { MARGIN = 2 }; /* cells */

/* Half a pixel for a small picture, which keeps its narrow gaps open; else whole pixels. */
static float choose_cell_size(limber_picture picture) {
    const int32_t side = picture.width > picture.height ? picture.width : picture.height;
    return 2 * side <= LIMBER_DELAUNAY_EXTENT ? 0.5f : ceilf((float)side / LIMBER_DELAUNAY_EXTENT);
}

static bool cell_is_visible(limber_picture picture, float cell_size, int32_t x, int32_t y) {
    const int32_t left = (int32_t)((float)x * cell_size), top = (int32_t)((float)y * cell_size);
    const int32_t span = cell_size < 1 ? 1 : (int32_t)cell_size;
    for (int32_t row = top; row < top + span && row < picture.height; row++) {
        const uint8_t *pixels = picture.pixels + 4 * (size_t)row * (size_t)picture.width;
        for (int32_t column = left; column < left + span && column < picture.width; column++) {
            if (pixels[4 * column + 3] != 0) {
                return true;
            }
        }
    }
    return false;
}

/* Whether a cell from `first` up to, not including, `end` is visible. Any may be off the grid. */
static bool run_is_visible(const limber_cell_mask *mask, int32_t y, int32_t first, int32_t end) {
    first = first < 0 ? 0 : first;
    end = end > mask->width ? mask->width : end;
    if (y < 0 || y >= mask->height || first >= end) {
        return false;
    }
    const uint16_t *before = mask->visible_before + y * (mask->width + 1);
    return before[end] > before[first];
}

/* The margin is a square with its corners cut, so that it is about as wide in every direction. */
static bool cell_is_near_visible(const limber_cell_mask *mask, int32_t x, int32_t y) {
    for (int32_t dy = -MARGIN; dy <= MARGIN; dy++) {
        const int32_t reach = dy == -MARGIN || dy == MARGIN ? MARGIN - 1 : MARGIN;
        if (run_is_visible(mask, y + dy, x - reach, x + reach + 1)) {
            return true;
        }
    }
    return false;
}

bool limber_cell_mask_make(limber_cell_mask *mask, limber_picture picture, limber_store *store) {
    const float cell_size = choose_cell_size(picture);
    const int32_t width = (int32_t)ceilf((float)picture.width / cell_size);
    const int32_t height = (int32_t)ceilf((float)picture.height / cell_size);
    *mask = (limber_cell_mask){.width = width, .height = height, .cell_size = cell_size};
    mask->visible_before = limber_store_array(store, (width + 1) * height, sizeof(uint16_t));
    mask->shape = limber_store_array(store, width * height, sizeof(bool));
    if (store->failed) {
        return false;
    }
    for (int32_t y = 0; y < height; y++) {
        uint16_t *before = mask->visible_before + y * (width + 1);
        for (int32_t x = 0; x < width; x++) {
            before[x + 1] = (uint16_t)(before[x] + cell_is_visible(picture, cell_size, x, y));
        }
        mask->visible_count += before[width];
    }
    for (int32_t y = 0; y < height; y++) {
        for (int32_t x = 0; x < width; x++) {
            mask->shape[y * width + x] = cell_is_near_visible(mask, x, y);
        }
    }
    return true;
}

/* Whether the part of a triangle that lies in one row of cells meets a visible one. Its extremes
 * are where its edges cross the top or the bottom of the row. */
static bool row_shows(const limber_cell_mask *mask, const limber_site corners[3], int32_t y) {
    double left = mask->width, right = 0;
    for (int i = 0; i < 3; i++) {
        const limber_site a = corners[i], b = corners[(i + 1) % 3];
        if ((a.y <= y) == (b.y <= y)) {
            continue;
        }
        for (int32_t level = y; level <= y + 1; level++) {
            const double x = a.x + (double)((b.x - a.x) * (level - a.y)) / (b.y - a.y);
            left = x < left ? x : left;
            right = x > right ? x : right;
        }
    }
    return run_is_visible(mask, y, (int32_t)floor(left), (int32_t)ceil(right));
}

bool limber_cell_mask_shows(const limber_cell_mask *mask, const limber_site corners[3]) {
    int32_t top = corners[0].y, bottom = corners[0].y;
    for (int i = 1; i < 3; i++) {
        top = corners[i].y < top ? corners[i].y : top;
        bottom = corners[i].y > bottom ? corners[i].y : bottom;
    }
    for (int32_t y = top; y < bottom; y++) {
        if (row_shows(mask, corners, y)) {
            return true;
        }
    }
    return false;
}
