#include "joints.h"

#include <stdlib.h>

/* The least spread of a section's points, as a part of the mesh's size. A shorter border is a
 * corner where several bones meet, and has no direction to measure along. */
static const float SHORTEST_SECTION = 0.01f;
/* Where two bones hold less of the weight than this, the border is not a joint between them. */
static const float LEAST_SHARE = 0.5f;

/* Where a triangle's side crosses a border. */
typedef struct crossing {
    int32_t bones[2];
    int32_t ends[2]; /* the vertices that those bones rule */
    float along;     /* from 0 at ends[0] to 1 at ends[1] */
} crossing;

typedef struct ruler {
    int32_t bone;
    float weight;
} ruler;

typedef struct joint_builder {
    const metrics_mesh *mesh;
    metrics_joints *result;
    int32_t vertex_count, bone_count; /* used so far, of the result's lists */
    size_t bone_capacity;
    ruler *rulers; /* per vertex */
    crossing *crossings;
    int32_t crossing_count;
    int32_t *entry_of_bone; /* in result->bones, for the last joint that had it; else -1 */
} joint_builder;

/* ---- Finding the borders ---- */

static float weight_of(const metrics_mesh *mesh, int32_t vertex, int32_t bone) {
    float weight = 0;
    for (int32_t i = mesh->first_influence[vertex]; i < mesh->first_influence[vertex + 1]; i++) {
        weight += mesh->influences[i].bone == bone ? mesh->influences[i].weight : 0;
    }
    return weight;
}

/* The heaviest bone; of equals, the first in the rig. */
static ruler ruler_of(const metrics_mesh *mesh, int32_t vertex) {
    ruler best = {0, -INFINITY};
    for (int32_t i = mesh->first_influence[vertex]; i < mesh->first_influence[vertex + 1]; i++) {
        const limber_influence *influence = &mesh->influences[i];
        if (influence->weight > best.weight ||
            (influence->weight == best.weight && influence->bone < best.bone)) {
            best = (ruler){influence->bone, influence->weight};
        }
    }
    return best;
}

static void add_crossing(joint_builder *builder, int32_t one, int32_t other) {
    if (builder->rulers[one].bone == builder->rulers[other].bone) {
        return;
    }
    const bool in_order = builder->rulers[one].bone < builder->rulers[other].bone;
    const int32_t from = in_order ? one : other;
    const int32_t to = in_order ? other : one;
    const ruler first = builder->rulers[from];
    const ruler second = builder->rulers[to];
    const float second_at_from = weight_of(builder->mesh, from, second.bone);
    const float first_at_to = weight_of(builder->mesh, to, first.bone);
    const float lead = first.weight - second_at_from;
    const float lag = second.weight - first_at_to;
    const float along = lead > 0 && lag >= 0 ? lead / (lead + lag) : 0;
    const float share =
        (1 - along) * (first.weight + second_at_from) + along * (first_at_to + second.weight);
    if (share >= LEAST_SHARE) {
        builder->crossings[builder->crossing_count++] =
            (crossing){{first.bone, second.bone}, {from, to}, along};
    }
}

static int order_pairs(const int32_t a[2], const int32_t b[2]) {
    const int deciding = a[0] == b[0];
    return (a[deciding] > b[deciding]) - (a[deciding] < b[deciding]);
}

static int order_crossings(const void *left, const void *right) {
    const crossing *a = left;
    const crossing *b = right;
    const int by_bones = order_pairs(a->bones, b->bones);
    return by_bones != 0 ? by_bones : order_pairs(a->ends, b->ends);
}

/* Leaves each border's crossings together, and each side once. */
static void find_crossings(joint_builder *builder) {
    const metrics_mesh *mesh = builder->mesh;
    for (int32_t vertex = 0; vertex < mesh->vertex_count; vertex++) {
        builder->rulers[vertex] = ruler_of(mesh, vertex);
    }
    for (int32_t triangle = 0; triangle < mesh->triangle_count; triangle++) {
        const int32_t *corners = &mesh->triangles[3 * triangle];
        for (int side = 0; side < 3; side++) {
            add_crossing(builder, corners[side], corners[(side + 1) % 3]);
        }
    }
    crossing *crossings = builder->crossings;
    qsort(crossings, (size_t)builder->crossing_count, sizeof *crossings, order_crossings);
    int32_t kept = 0;
    for (int32_t i = 0; i < builder->crossing_count; i++) {
        if (kept == 0 || order_crossings(&crossings[kept - 1], &crossings[i]) != 0) {
            crossings[kept++] = crossings[i];
        }
    }
    builder->crossing_count = kept;
}

/* ---- From a border to a sum of vertices ---- */

typedef struct section_line {
    limber_vec2 centre, direction;
    float spread; /* root mean square, along the direction */
} section_line;

static limber_vec2 rest_point(const metrics_mesh *mesh, const crossing *at) {
    limber_vec2 point = mesh->rest[at->ends[0]];
    metrics_accumulate(&point, at->along, metrics_difference(mesh->rest[at->ends[1]], point));
    return point;
}

/* The principal axis of the points. */
static section_line fit_line(const metrics_mesh *mesh, const crossing *crossings, int32_t count) {
    double x = 0;
    double y = 0;
    for (int32_t i = 0; i < count; i++) {
        const limber_vec2 point = rest_point(mesh, &crossings[i]);
        x += point.x;
        y += point.y;
    }
    const limber_vec2 centre = {(float)(x / count), (float)(y / count)};
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int32_t i = 0; i < count; i++) {
        const limber_vec2 offset = metrics_difference(rest_point(mesh, &crossings[i]), centre);
        xx += (double)offset.x * offset.x;
        xy += (double)offset.x * offset.y;
        yy += (double)offset.y * offset.y;
    }
    const double angle = atan2(2 * xy, xx - yy) / 2;
    const double variance = (xx + yy + hypot(2 * xy, xx - yy)) / 2 / count;
    return (section_line){centre, {(float)cos(angle), (float)sin(angle)}, (float)sqrt(variance)};
}

/* The joint's entry for a bone, made on first use. NULL without memory. */
static metrics_joint_bone *joint_bone(joint_builder *builder, metrics_joint *joint, int32_t bone,
                                      limber_vec2 centre) {
    metrics_joints *result = builder->result;
    if (builder->entry_of_bone[bone] >= joint->first_bone) {
        return &result->bones[builder->entry_of_bone[bone]];
    }
    if ((size_t)builder->bone_count == builder->bone_capacity) {
        builder->bone_capacity = 2 * builder->bone_capacity + 16;
        void *grown = realloc(result->bones, builder->bone_capacity * sizeof *result->bones);
        if (!grown) {
            return NULL;
        }
        result->bones = grown;
    }
    limber_affine to_bone = {0};
    limber_affine_invert(builder->mesh->rest_bones[bone], &to_bone);
    builder->entry_of_bone[bone] = builder->bone_count;
    joint->bone_count++;
    metrics_joint_bone *entry = &result->bones[builder->bone_count++];
    *entry = (metrics_joint_bone){.bone = bone, .centre = limber_affine_apply(to_bone, centre)};
    return entry;
}

static bool add_vertex(joint_builder *builder, metrics_joint *joint, metrics_joint_vertex term,
                       float share, limber_vec2 centre) {
    const metrics_mesh *mesh = builder->mesh;
    builder->result->vertices[builder->vertex_count++] = term;
    joint->vertex_count++;
    const int32_t *first = &mesh->first_influence[term.vertex];
    for (int32_t i = first[0]; i < first[1]; i++) {
        const limber_influence *influence = &mesh->influences[i];
        if (share * influence->weight == 0) {
            continue;
        }
        metrics_joint_bone *entry = joint_bone(builder, joint, influence->bone, centre);
        if (!entry) {
            return false;
        }
        const float factor = term.factor * influence->weight;
        entry->share += share * influence->weight;
        entry->slope += factor;
        metrics_accumulate(&entry->width, factor,
                           metrics_difference(influence->position, entry->centre));
    }
    return true;
}

/* The factors are those of a least-squares slope, so the width at rest has length 1. */
static bool add_joint(joint_builder *builder, const crossing *crossings, int32_t count) {
    const section_line line = fit_line(builder->mesh, crossings, count);
    if (!(line.spread > SHORTEST_SECTION * builder->mesh->size)) {
        return true;
    }
    metrics_joint *joint = &builder->result->joints[builder->result->count++];
    *joint = (metrics_joint){.bones = {crossings->bones[0], crossings->bones[1]},
                             .first_vertex = builder->vertex_count,
                             .first_bone = builder->bone_count};
    for (int32_t i = 0; i < count; i++) {
        const crossing *at = &crossings[i];
        const limber_vec2 offset = metrics_difference(rest_point(builder->mesh, at), line.centre);
        const float place = offset.x * line.direction.x + offset.y * line.direction.y;
        for (int end = 0; end < 2; end++) {
            const float share = (end == 0 ? 1 - at->along : at->along) / (float)count;
            const metrics_joint_vertex term = {at->ends[end],
                                               share * place / line.spread / line.spread};
            if (!add_vertex(builder, joint, term, share, line.centre)) {
                return false;
            }
        }
    }
    return true;
}

static bool add_joints(joint_builder *builder) {
    const crossing *crossings = builder->crossings;
    const size_t count = (size_t)builder->crossing_count;
    builder->result->joints = calloc(count + 1, sizeof *builder->result->joints);
    builder->result->vertices = calloc(2 * count + 1, sizeof *builder->result->vertices);
    bool ok = builder->result->joints && builder->result->vertices;
    for (size_t first = 0, end = 0; ok && first < count; first = end) {
        while (end < count && order_pairs(crossings[first].bones, crossings[end].bones) == 0) {
            end++;
        }
        ok = add_joint(builder, &crossings[first], (int32_t)(end - first));
    }
    return ok;
}

bool metrics_find_joints(metrics_joints *joints, const metrics_mesh *mesh, int32_t bone_count) {
    *joints = (metrics_joints){0};
    joint_builder builder = {.mesh = mesh, .result = joints};
    builder.rulers = calloc((size_t)mesh->vertex_count + 1, sizeof *builder.rulers);
    builder.crossings = calloc(3 * (size_t)mesh->triangle_count + 1, sizeof *builder.crossings);
    builder.entry_of_bone = malloc(((size_t)bone_count + 1) * sizeof *builder.entry_of_bone);
    bool ok = builder.rulers && builder.crossings && builder.entry_of_bone;
    if (ok) {
        /* Only the mesh's own bones are looked up, and a rig may have far more. */
        for (int32_t i = 0; i < mesh->first_influence[mesh->vertex_count]; i++) {
            builder.entry_of_bone[mesh->influences[i].bone] = -1;
        }
        find_crossings(&builder);
        ok = add_joints(&builder);
    }
    free(builder.rulers);
    free(builder.crossings);
    free(builder.entry_of_bone);
    if (!ok) {
        metrics_joints_free(joints);
    }
    return ok;
}

void metrics_joints_free(metrics_joints *joints) {
    free(joints->joints);
    free(joints->vertices);
    free(joints->bones);
    *joints = (metrics_joints){0};
}
