/* Bone heat, after Baran and Popovic, "Automatic Rigging and Animation of 3D Characters" (2007).
 *
 * Hold one handle at temperature 1 and the others at 0. Every vertex exchanges heat with its
 * neighbours, and with its nearest handle at the rate area / distance^2. The temperatures that the
 * mesh settles at are that handle's weights:
 *
 *     (L + H) w = H p      L: Laplacian; H: the rates; p: 1 where this handle is the nearest
 *
 * In 3D a bone lies a limb's radius under the skin, and that sets how softly a joint blends. A flat
 * picture has its bones on the skin, so the distance to the rim is added in its place. */
#include "heat.h"

#include "envelope.h"
#include "front.h"
#include "handle.h"

/* The depth counts up to this part of a bone's length. A probe has none, so it holds its point. */
static const double MOST_DEPTH = 0.25;
/* A probe is only a point, so it must heat more strongly than a bone to rule what is round it. */
static const double PROBE_STRENGTH = 2;
static const double LEAST_RATE = 1e-6, HOLDING_RATE = 1e6;

typedef struct heat {
    const limber_mesh *mesh;
    const limber_handle *handles;
    int32_t handle_count;
    limber_mesh_graph graph;
    limber_front to_handle, to_rim;
    double *rates;
} heat;

/* No edge of the triangle has the handle wholly outside it, and the handle's line does not have
 * the triangle wholly on one side. */
static bool touches(limber_handle handle, const limber_mesh *mesh, const int32_t corners[3]) {
    const limber_vec2 *at = mesh->vertices;
    const double winding = limber_point_cross(at[corners[0]], at[corners[1]], at[corners[2]]);
    int left = 0, right = 0;
    for (int i = 0; i < 3; i++) {
        const limber_vec2 a = at[corners[i]], b = at[corners[(i + 1) % 3]];
        if (limber_point_cross(a, b, handle.start) * winding < 0 &&
            limber_point_cross(a, b, handle.end) * winding < 0) {
            return false;
        }
        const double side = limber_point_cross(handle.start, handle.end, a);
        left += side > 0;
        right += side < 0;
    }
    return winding != 0 && left < 3 && right < 3;
}

static int32_t nearest_vertex(const limber_mesh *mesh, limber_handle handle) {
    int32_t nearest = 0;
    double least = INFINITY;
    for (int32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        const double distance = limber_handle_distance(handle, mesh->vertices[vertex]);
        if (distance < least) {
            least = distance;
            nearest = vertex;
        }
    }
    return nearest;
}

/* A handle enters the mesh at the triangles that it touches, or else at the nearest vertex. A probe
 * holds its whole triangle, so that the point under it goes exactly where it goes. */
static void seed_handle(heat *work, int32_t index) {
    const limber_handle handle = work->handles[index];
    const bool is_probe = limber_handle_length(handle) == 0;
    bool entered = false;
    for (int32_t triangle = 0; triangle < work->mesh->triangle_count; triangle++) {
        const int32_t *corners = work->mesh->triangles + 3 * triangle;
        if (!touches(handle, work->mesh, corners)) {
            continue;
        }
        entered = true;
        for (int i = 0; i < 3; i++) {
            limber_front_seed(&work->to_handle, corners[i], index);
            work->rates[corners[i]] += is_probe ? HOLDING_RATE : 0;
        }
        if (is_probe) {
            break;
        }
    }
    if (!entered) {
        limber_front_seed(&work->to_handle, nearest_vertex(work->mesh, handle), index);
    }
}

static void find_nearest_handles(heat *work) {
    for (int32_t handle = 0; handle < work->handle_count; handle++) {
        seed_handle(work, handle);
    }
    limber_front_spread(&work->to_handle);
    for (int32_t vertex = 0; vertex < work->mesh->vertex_count; vertex++) {
        if (work->to_handle.nearest[vertex] == LIMBER_NONE) { /* an island with no handle */
            for (int32_t handle = 0; handle < work->handle_count; handle++) {
                limber_front_seed(&work->to_handle, vertex, handle);
            }
        }
    }
}

/* Makes each vertex of the rim a source of its own, in `points`. */
static void find_depths(heat *work, limber_handle *points) {
    const double full_turn = 2 * LIMBER_PI - 1e-3;
    for (int32_t vertex = 0; vertex < work->mesh->vertex_count; vertex++) {
        if (work->graph.angles[vertex] < full_turn) {
            points[vertex].start = points[vertex].end = work->mesh->vertices[vertex];
            limber_front_seed(&work->to_rim, vertex, vertex);
        }
    }
    limber_front_spread(&work->to_rim);
}

static void find_rates(heat *work) {
    for (int32_t vertex = 0; vertex < work->mesh->vertex_count; vertex++) {
        const double length = limber_handle_length(work->handles[work->to_handle.nearest[vertex]]);
        const double depth = fmin(work->to_rim.distances[vertex], MOST_DEPTH * length);
        const double reach = work->to_handle.distances[vertex] + depth;
        const double exposure = work->graph.areas[vertex] * (length > 0 ? 1 : PROBE_STRENGTH);
        const double rate = reach > 0 ? exposure / (reach * reach) : HOLDING_RATE;
        work->rates[vertex] += fmin(fmax(rate, LEAST_RATE), HOLDING_RATE);
    }
}

static limber_status settle(const heat *work, float *weights, limber_store *store) {
    const int32_t vertex_count = work->mesh->vertex_count;
    double *values = limber_store_array(store, (size_t)vertex_count, sizeof(double));
    limber_envelope envelope;
    const limber_status status =
        limber_envelope_factor(&envelope, &work->graph, work->rates, store);
    for (int32_t handle = 0; handle < work->handle_count && status == LIMBER_OK; handle++) {
        for (int32_t vertex = 0; vertex < vertex_count; vertex++) {
            const bool heated = work->to_handle.nearest[vertex] == handle;
            values[envelope.rows[vertex]] = heated ? work->rates[vertex] : 0;
        }
        limber_envelope_solve(&envelope, values);
        for (int32_t vertex = 0; vertex < vertex_count; vertex++) {
            weights[vertex * work->handle_count + handle] = (float)values[envelope.rows[vertex]];
        }
    }
    return status;
}

limber_status limber_heat_weights(const limber_mesh *mesh, const limber_handle *handles,
                                  int32_t handle_count, float *weights, limber_store *store) {
    heat work = {.mesh = mesh, .handles = handles, .handle_count = handle_count};
    work.rates = limber_store_array(store, (size_t)mesh->vertex_count, sizeof(double));
    limber_handle *rim = limber_store_array(store, (size_t)mesh->vertex_count, sizeof *rim);
    if (!limber_mesh_graph_make(&work.graph, mesh, store) ||
        !limber_front_start(&work.to_handle, &work.graph, handles, store) ||
        !limber_front_start(&work.to_rim, &work.graph, rim, store)) {
        return LIMBER_ERROR_MEMORY;
    }
    find_nearest_handles(&work);
    find_depths(&work, rim);
    find_rates(&work);
    return settle(&work, weights, store);
}
