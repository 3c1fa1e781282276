#include "handle.h"
#include "heat.h"

enum { WEIGHT_STEPS = 1000, MOST_TRIANGLES_PER_VERTEX = 8 };

/* Leaves weights that sum to nothing alone, and returns false. */
static bool normalize(float *weights, int32_t count) {
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        sum += weights[i];
    }
    for (int32_t i = 0; i < count && sum > 0; i++) {
        weights[i] = (float)(weights[i] / sum);
    }
    return sum > 0;
}

/* ---- Computing ---- */

static void weigh_by_distance(const limber_mesh *mesh, const limber_handle *handles,
                              int32_t handle_count, float *weights) {
    const double on_handle = 1e-12; /* keeps the weight of a vertex on a handle finite */
    for (int32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        for (int32_t handle = 0; handle < handle_count; handle++) {
            const double distance = limber_handle_distance(handles[handle], mesh->vertices[vertex]);
            *weights++ = (float)(1 / (distance * distance + on_handle));
        }
    }
}

static bool in_range(limber_vec2 point) {
    return fabsf(point.x) <= LIMBER_MAX_VALUE && fabsf(point.y) <= LIMBER_MAX_VALUE;
}

static bool is_sound(const limber_mesh *mesh, const limber_handle *handles, int32_t handle_count) {
    bool sound = true;
    for (int32_t i = 0; i < mesh->vertex_count; i++) {
        sound &= in_range(mesh->vertices[i]);
    }
    for (int32_t i = 0; i < 3 * mesh->triangle_count; i++) {
        sound &= mesh->triangles[i] >= 0 && mesh->triangles[i] < mesh->vertex_count;
    }
    for (int32_t i = 0; i < handle_count; i++) {
        sound &= in_range(handles[i].start) && in_range(handles[i].end);
    }
    return sound;
}

/* The limit that the work would pass, or NULL. */
static const char *passed_limit(const limber_mesh *mesh, int32_t handle_count) {
    if (handle_count > LIMBER_MAX_HANDLES) {
        return "the most probes or bones for one mesh is " LIMBER_QUOTE(LIMBER_MAX_HANDLES);
    }
    if (mesh->vertex_count > LIMBER_MAX_MESH_VERTICES ||
        mesh->triangle_count > MOST_TRIANGLES_PER_VERTEX * LIMBER_MAX_MESH_VERTICES) {
        return "the mesh is too large: the most vertices is " LIMBER_QUOTE(
            LIMBER_MAX_MESH_VERTICES);
    }
    if (mesh->vertex_count * handle_count > LIMBER_MAX_WEIGHTS) {
        return "vertices times probes or bones must not pass " LIMBER_QUOTE(LIMBER_MAX_WEIGHTS);
    }
    return NULL;
}

limber_status limber_compute_weights(const limber_mesh *mesh, const limber_handle *handles,
                                     int32_t handle_count, const limber_weight_options *options,
                                     float *weights, limber_error *error) {
    const limber_weight_options chosen = options ? *options : (limber_weight_options){0};
    if (mesh->vertex_count < 1 || mesh->triangle_count < 0 || handle_count < 1) {
        return limber_authoring_fail(error, LIMBER_ERROR_ARGUMENT,
                                     "weights need a mesh, and at least one probe or bone");
    }
    const char *limit = passed_limit(mesh, handle_count);
    if (limit) {
        return limber_authoring_fail(error, LIMBER_ERROR_LIMIT, limit);
    }
    if (!is_sound(mesh, handles, handle_count)) {
        return limber_authoring_fail(error, LIMBER_ERROR_INVALID,
                                     "a position or a triangle's index is out of range");
    }
    if (chosen.weighting == LIMBER_WEIGHTS_DISTANCE) {
        weigh_by_distance(mesh, handles, handle_count, weights);
    } else {
        limber_store store = {.allocator = chosen.allocator};
        const limber_status status =
            limber_heat_weights(mesh, handles, handle_count, weights, &store);
        limber_store_release(&store);
        if (status == LIMBER_ERROR_LIMIT) {
            return limber_authoring_fail(error, status,
                                         "the mesh is too tangled for heat: weight it by distance");
        }
        if (status != LIMBER_OK) {
            return limber_authoring_no_memory(error);
        }
    }
    for (int32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        normalize(weights + vertex * handle_count, handle_count);
    }
    return LIMBER_OK;
}

/* ---- Painting ---- */

typedef struct paint {
    float weight;   /* grey times alpha */
    float coverage; /* alpha */
} paint;

/* Bilinear, at a place given from 0 to 1. */
static paint sample_map(limber_picture map, float u, float v) {
    paint sum = {0, 0};
    if (!map.pixels || map.width < 1 || map.height < 1) {
        return sum;
    }
    const float x = fminf(fmaxf(u * (float)map.width - 0.5f, 0), (float)(map.width - 1));
    const float y = fminf(fmaxf(v * (float)map.height - 0.5f, 0), (float)(map.height - 1));
    for (int32_t row = (int32_t)y; row <= (int32_t)ceilf(y); row++) {
        for (int32_t column = (int32_t)x; column <= (int32_t)ceilf(x); column++) {
            const uint8_t *pixel = map.pixels + 4 * ((size_t)row * (size_t)map.width + column);
            const float share = (1 - fabsf(x - (float)column)) * (1 - fabsf(y - (float)row));
            const float coverage = share * (float)pixel[3] / 255;
            sum.coverage += coverage;
            sum.weight += coverage * (float)(pixel[0] + pixel[1] + pixel[2]) / (3 * 255);
        }
    }
    return sum;
}

static void paint_vertex(const limber_picture *maps, int32_t count, float u, float v,
                         float *weights) {
    const float opaque = 0.9999f; /* but for rounding */
    const float trace = 1e-20f;   /* lets a handle with no computed weight take what is left */
    float painted[LIMBER_MAX_HANDLES], unpainted[LIMBER_MAX_HANDLES];
    float left = 1;
    for (int32_t i = 0; i < count; i++) {
        const paint here = sample_map(maps[i], u, v);
        painted[i] = here.weight;
        unpainted[i] = here.coverage < opaque ? (1 - here.coverage) * (weights[i] + trace) : 0;
        left -= here.weight;
    }
    normalize(unpainted, count);
    for (int32_t i = 0; i < count; i++) {
        painted[i] += unpainted[i] * fmaxf(left, 0);
    }
    if (normalize(painted, count)) { /* where every map is black, the computed weights stay */
        for (int32_t i = 0; i < count; i++) {
            weights[i] = painted[i];
        }
    }
}

void limber_paint_weights(const limber_mesh *mesh, int32_t width, int32_t height,
                          const limber_picture *maps, int32_t handle_count, float *weights) {
    for (int32_t i = 0; i < mesh->vertex_count && handle_count <= LIMBER_MAX_HANDLES; i++) {
        paint_vertex(maps, handle_count, mesh->vertices[i].x / (float)width,
                     mesh->vertices[i].y / (float)height, weights + i * handle_count);
    }
}

/* ---- Trimming ---- */

/* Moves the greatest weight that is left from `weights` to `taken`, and returns its index. */
static int32_t take_greatest(float *weights, int32_t count, float *taken) {
    int32_t greatest = 0;
    for (int32_t i = 1; i < count; i++) {
        greatest = weights[i] > weights[greatest] ? i : greatest;
    }
    *taken = weights[greatest];
    weights[greatest] = 0;
    return greatest;
}

static void trim_vertex(float *weights, int32_t count, int32_t most) {
    int32_t handles[LIMBER_MAX_HANDLES];
    float kept[LIMBER_MAX_HANDLES], first_dropped;
    for (int32_t i = 0; i < most; i++) {
        handles[i] = take_greatest(weights, count, &kept[i]);
    }
    take_greatest(weights, count, &first_dropped);
    /* Lowering all by the first one dropped makes a weight reach 0 just as it loses its place. */
    for (int32_t i = 0; i < most; i++) {
        kept[i] -= first_dropped;
    }
    normalize(kept, most);
    for (int32_t i = 0; i < count; i++) {
        weights[i] = 0;
    }
    float steps_left = WEIGHT_STEPS;
    for (int32_t i = 1; i < most && kept[i] > 0; i++) {
        const float steps = floorf(kept[i] * WEIGHT_STEPS);
        weights[handles[i]] = steps / WEIGHT_STEPS;
        steps_left -= steps;
    }
    weights[handles[0]] = steps_left / WEIGHT_STEPS;
}

void limber_trim_weights(float *weights, int32_t vertex_count, int32_t handle_count,
                         int32_t max_influences) {
    const int32_t most = max_influences < handle_count ? max_influences : handle_count;
    for (int32_t i = 0; i < vertex_count && most >= 1 && most <= LIMBER_MAX_HANDLES; i++) {
        trim_vertex(weights + i * handle_count, handle_count, most);
    }
}
