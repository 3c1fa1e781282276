#include "mesh_graph.h"

#include "handle.h"

/* An obtuse angle would conduct negatively, and could make a weight negative; a sliver would
 * conduct without bound. */
static const double LEAST_CONDUCTANCE = 1e-3, MOST_CONDUCTANCE = 1e3;

/* Fills each vertex's links from the back, which leaves first_link at its first. */
static void add_corner(limber_mesh_graph *graph, int32_t corner, int32_t from, int32_t to) {
    const limber_vec2 *at = graph->mesh->vertices;
    const double cross = fabs(limber_point_cross(at[corner], at[from], at[to]));
    const double dot = limber_point_dot(at[corner], at[from], at[to]);
    const double half_cotangent = cross > 0 ? dot / cross / 2 : 0;
    const float conductance =
        (float)fmin(fmax(half_cotangent, LEAST_CONDUCTANCE), MOST_CONDUCTANCE);
    graph->links[--graph->first_link[from]] = (limber_link){to, conductance};
    graph->links[--graph->first_link[to]] = (limber_link){from, conductance};
    graph->areas[corner] += cross / 6;
    graph->angles[corner] += atan2(cross, dot);
}

bool limber_mesh_graph_make(limber_mesh_graph *graph, const limber_mesh *mesh,
                            limber_store *store) {
    const size_t vertices = (size_t)mesh->vertex_count, corners = 3 * (size_t)mesh->triangle_count;
    graph->mesh = mesh;
    graph->first_link = limber_store_array(store, vertices + 1, sizeof(int32_t));
    graph->links = limber_store_array(store, 2 * corners, sizeof(limber_link));
    graph->areas = limber_store_array(store, vertices, sizeof(double));
    graph->angles = limber_store_array(store, vertices, sizeof(double));
    if (store->failed) {
        return false;
    }
    for (size_t i = 0; i < corners; i++) {
        graph->first_link[mesh->triangles[i]] += 2;
    }
    for (size_t i = 0; i < vertices; i++) {
        graph->first_link[i + 1] += graph->first_link[i];
    }
    for (size_t i = 0; i < corners; i += 3) {
        const int32_t *triangle = mesh->triangles + i;
        add_corner(graph, triangle[0], triangle[1], triangle[2]);
        add_corner(graph, triangle[1], triangle[2], triangle[0]);
        add_corner(graph, triangle[2], triangle[0], triangle[1]);
    }
    return true;
}
