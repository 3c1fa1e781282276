/* Where a picture is visible, on a grid of square cells that is never larger than the
 * triangulation allows. Sites are the corners of the cells. */
#ifndef LIMBER_AUTHORING_CELL_MASK_H
#define LIMBER_AUTHORING_CELL_MASK_H

#include "delaunay.h"

#include <limber/authoring.h>

typedef struct limber_cell_mask {
    int32_t width, height; /* in cells; the last of each may reach past the picture */
    float cell_size;       /* in pixels */
    int32_t visible_count;
    uint16_t *visible_before; /* per row, width + 1 running counts of cells with a visible pixel */
    bool *shape;              /* the visible cells and a margin of two cells round them */
} limber_cell_mask;

/* False when out of memory. */
bool limber_cell_mask_make(limber_cell_mask *mask, limber_picture picture, limber_store *store);

/* False outside the grid. */
static inline bool limber_cell_mask_in_shape(const limber_cell_mask *mask, int32_t x, int32_t y) {
    return x >= 0 && y >= 0 && x < mask->width && y < mask->height &&
           mask->shape[y * mask->width + x];
}

/* Whether a triangle within the grid shares any area with a visible cell. */
bool limber_cell_mask_shows(const limber_cell_mask *mask, const limber_site corners[3]);

#endif
