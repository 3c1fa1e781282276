/* A weighted mesh in the rest pose, and how its bones have moved since: what the measures compare
 * the output with. */
#ifndef METRICS_MESH_H
#define METRICS_MESH_H

#include "pose.h"

typedef struct metrics_mesh {
    int32_t vertex_count;
    limber_vec2 *rest;
    const limber_influence *influences; /* the rig's */
    int32_t *first_influence;           /* per vertex, and one past the last */
    const int32_t *triangles;           /* the rig's */
    int32_t triangle_count;
    const limber_affine *rest_bones; /* the rest pose's */
    float size;                      /* the longer side of the box round `rest` */
} metrics_mesh;

/* Only these parts are skinned, so only they can be measured. */
bool metrics_is_weighted(const limber_rig *rig, const limber_part *part);

/* `rest` is the setup pose without physics, and must outlive the mesh; it need not show the part.
 * Returns false, and leaves `mesh` zeroed, without memory. */
bool metrics_mesh_init(metrics_mesh *mesh, const limber_rig *rig, const limber_part *part,
                       const metrics_pose *rest);

/* Accepts a zeroed mesh, and leaves one. */
void metrics_mesh_free(metrics_mesh *mesh);

/* The measures read a vertex's weights once for each of its triangles, which is about six times.
 * True if the mesh would cost far more than that, as thousands of each on one vertex do. */
bool metrics_mesh_is_tangled(const metrics_mesh *mesh);

/* The map from where a bone was at rest to where it is. It is zero if the bone was flat at rest. */
limber_affine metrics_bone_motion(limber_affine rest, limber_affine now);

#endif
