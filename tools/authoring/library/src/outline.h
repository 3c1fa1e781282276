/* A triangulation that follows the outline of a mask. */
#ifndef LIMBER_AUTHORING_OUTLINE_H
#define LIMBER_AUTHORING_OUTLINE_H

#include "cell_mask.h"

/* Aims at edges `spacing` cells long. LIMBER_ERROR_LIMIT if that takes too many vertices. */
limber_status limber_outline_triangulate(limber_delaunay *delaunay, const limber_cell_mask *mask,
                                         float spacing, limber_store *store);

/* Whether a face belongs in the mesh: it does if any of the picture shows in it. */
bool limber_outline_keeps(const limber_delaunay *delaunay, const limber_cell_mask *mask,
                          int32_t face);

#endif
