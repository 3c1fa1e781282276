/* Finds the source nearest to each vertex, by way of the mesh: Dijkstra's method, from all sources
 * at once. A step costs the change in the straight distance to the source. So a vertex in plain
 * sight gets its true distance whichever way the edges run, and one round a corner pays for going
 * away and coming back. */
#ifndef LIMBER_AUTHORING_FRONT_H
#define LIMBER_AUTHORING_FRONT_H

#include "mesh_graph.h"

typedef struct limber_front {
    const limber_mesh_graph *graph;
    const limber_handle *sources;
    int32_t *nearest;  /* per vertex: a source, or LIMBER_NONE if none has reached it */
    double *distances; /* per vertex: infinite if none has */
    int32_t *heap;     /* the vertices to go on from, nearest first */
    int32_t *places;   /* per vertex: its index in the heap, or LIMBER_NONE */
    int32_t heap_size;
} limber_front;

/* False when out of memory. */
bool limber_front_start(limber_front *front, const limber_mesh_graph *graph,
                        const limber_handle *sources, limber_store *store);

/* Gives a vertex to a source at its straight distance, unless it has a nearer one. */
void limber_front_seed(limber_front *front, int32_t vertex, int32_t source);

void limber_front_spread(limber_front *front);

#endif
