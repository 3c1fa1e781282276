/* The closed lines round the shape of a mask, and round its holes. */
#ifndef LIMBER_AUTHORING_CONTOUR_H
#define LIMBER_AUTHORING_CONTOUR_H

#include "cell_mask.h"

/* Loop after loop, in steps of one cell. A loop ends by repeating its first site. */
typedef struct limber_contour {
    limber_site *sites;
    int32_t site_count;
    int32_t *loop_ends; /* the index of each loop's last site */
    int32_t loop_count;
} limber_contour;

/* False when out of memory. */
bool limber_contour_trace(limber_contour *contour, const limber_cell_mask *mask,
                          limber_store *store);

/* Where the run from `first` to `last` strays most from its chord, if that is so far that the chord
 * could cut into what is visible; otherwise LIMBER_NONE. */
int32_t limber_contour_worst_stray(const limber_contour *contour, const limber_cell_mask *mask,
                                   int32_t first, int32_t last);

#endif
