/* The edges of a mesh, by vertex. */
#ifndef LIMBER_AUTHORING_MESH_GRAPH_H
#define LIMBER_AUTHORING_MESH_GRAPH_H

#include "store.h"

#include <limber/authoring.h>

/* An edge has a link each way for each triangle that it borders. */
typedef struct limber_link {
    int32_t vertex;
    float conductance; /* half the cotangent of the angle opposite, kept above 0 */
} limber_link;

typedef struct limber_mesh_graph {
    const limber_mesh *mesh;
    int32_t *first_link; /* per vertex, and one more */
    limber_link *links;
    double *areas;  /* a third of the triangles round each vertex */
    double *angles; /* the sum of their angles there: a full turn, except on the mesh's rim */
} limber_mesh_graph;

/* False when out of memory. */
bool limber_mesh_graph_make(limber_mesh_graph *graph, const limber_mesh *mesh, limber_store *store);

#endif
