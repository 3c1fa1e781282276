#include "mesh.h"

#include <stdlib.h>

bool metrics_is_weighted(const limber_rig *rig, const limber_part *part) {
    return part->kind == LIMBER_ATTACHMENT_MESH &&
           limber_rig_vertices(rig, part->attachment).influences != NULL;
}

static limber_vec2 rest_position(const metrics_mesh *mesh, int32_t vertex) {
    limber_vec2 sum = {0, 0};
    for (int32_t i = mesh->first_influence[vertex]; i < mesh->first_influence[vertex + 1]; i++) {
        const limber_influence *influence = &mesh->influences[i];
        const limber_affine bone = mesh->rest_bones[influence->bone];
        metrics_accumulate(&sum, influence->weight, limber_affine_apply(bone, influence->position));
    }
    return sum;
}

bool metrics_mesh_init(metrics_mesh *mesh, const limber_rig *rig, const limber_part *part,
                       const metrics_pose *rest) {
    const limber_vertices_def vertices = limber_rig_vertices(rig, part->attachment);
    *mesh = (metrics_mesh){.vertex_count = vertices.count,
                           .influences = vertices.influences,
                           .triangles = part->triangles,
                           .triangle_count = part->triangle_count,
                           .rest_bones = rest->bones};
    mesh->rest = calloc((size_t)vertices.count + 1, sizeof *mesh->rest);
    mesh->first_influence = calloc((size_t)vertices.count + 1, sizeof *mesh->first_influence);
    if (!mesh->rest || !mesh->first_influence) {
        metrics_mesh_free(mesh);
        return false;
    }
    limber_vec2 min = {INFINITY, INFINITY};
    limber_vec2 max = {-INFINITY, -INFINITY};
    for (int32_t v = 0; v < vertices.count; v++) {
        mesh->first_influence[v + 1] = mesh->first_influence[v] + vertices.influence_counts[v];
        mesh->rest[v] = rest_position(mesh, v);
        min = limber_vec2_make(fminf(min.x, mesh->rest[v].x), fminf(min.y, mesh->rest[v].y));
        max = limber_vec2_make(fmaxf(max.x, mesh->rest[v].x), fmaxf(max.y, mesh->rest[v].y));
    }
    mesh->size = fmaxf(0, fmaxf(max.x - min.x, max.y - min.y));
    return true;
}

void metrics_mesh_free(metrics_mesh *mesh) {
    free(mesh->rest);
    free(mesh->first_influence);
    *mesh = (metrics_mesh){0};
}

bool metrics_mesh_is_tangled(const metrics_mesh *mesh) {
    enum { READS_PER_ITEM = 64, FREE_READS = 1000000 };
    const int64_t items = (int64_t)mesh->first_influence[mesh->vertex_count] + mesh->triangle_count;
    int64_t reads = 0;
    for (int32_t corner = 0; corner < 3 * mesh->triangle_count; corner++) {
        const int32_t *first = &mesh->first_influence[mesh->triangles[corner]];
        reads += first[1] - first[0];
    }
    return reads > FREE_READS + READS_PER_ITEM * items;
}

limber_affine metrics_bone_motion(limber_affine rest, limber_affine now) {
    limber_affine from_rest = {0};
    limber_affine_invert(rest, &from_rest);
    return limber_affine_mul(now, from_rest);
}
