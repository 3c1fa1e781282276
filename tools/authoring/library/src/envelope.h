/* Solves (L + D) x = b on a mesh, where L is its Laplacian and D a positive diagonal.
 *
 * With the vertices in reversed breadth-first order, each row of the matrix is zero up to a short
 * way before the diagonal, and so is the row of its Cholesky factor. Only that envelope is stored.
 * The factor is found once, and then serves every handle. */
#ifndef LIMBER_AUTHORING_ENVELOPE_H
#define LIMBER_AUTHORING_ENVELOPE_H

#include "mesh_graph.h"

typedef struct limber_envelope {
    int32_t size;
    int32_t *rows;          /* the row of each vertex */
    int32_t *first_columns; /* per row */
    size_t *row_starts;     /* per row: where its first column is in `entries` */
    double *entries;
} limber_envelope;

/* `diagonal` is by vertex. LIMBER_ERROR_LIMIT if the mesh is tangled so that no order is narrow. */
limber_status limber_envelope_factor(limber_envelope *envelope, const limber_mesh_graph *graph,
                                     const double *diagonal, limber_store *store);

/* Turns b into x. Both are by row. */
void limber_envelope_solve(const limber_envelope *envelope, double *values);

#endif
