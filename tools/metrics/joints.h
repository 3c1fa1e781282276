/* Thickness kept at joints.
 *
 * A joint is the border between the vertices that one bone rules and those that another does. Its
 * cross-section is the row of points at which the two weights are equal, one on each triangle side
 * that crosses the border. Its width is the slope of a least-squares line through these points, so
 * a ragged border counts as the straight cut that it stands for.
 *
 * Thickness is that width in the output, over the width that the section has when every bone keeps
 * its scale, shear and shift but all are turned alike. Bones that are only scaled or moved
 * therefore give exactly 1. Across a 50/50 joint bent by t, LBS gives cos(t/2) and DLB gives 1. */
#ifndef METRICS_JOINTS_H
#define METRICS_JOINTS_H

#include "mesh.h"

/* The width of a section, as a vector, is the sum of these vertices times their factors. */
typedef struct metrics_joint_vertex {
    int32_t vertex;
    float factor;
} metrics_joint_vertex;

/* One bone's part in that sum. */
typedef struct metrics_joint_bone {
    int32_t bone;
    float share;        /* its mean weight along the section */
    float slope;        /* how its weight changes along the section */
    limber_vec2 centre; /* of the section, in the bone's space */
    limber_vec2 width;  /* about that centre, in the bone's space */
} metrics_joint_bone;

typedef struct metrics_joint {
    int32_t bones[2]; /* the lower index first */
    int32_t first_vertex, vertex_count;
    int32_t first_bone, bone_count;
} metrics_joint;

typedef struct metrics_joints {
    metrics_joint *joints; /* ordered by their bones */
    int32_t count;
    metrics_joint_vertex *vertices;
    metrics_joint_bone *bones;
} metrics_joints;

/* Returns false, and leaves `joints` zeroed, without memory. */
bool metrics_find_joints(metrics_joints *joints, const metrics_mesh *mesh, int32_t bone_count);

/* Accepts a zeroed list, and leaves one. */
void metrics_joints_free(metrics_joints *joints);

/* 1 is all of the thickness; above 1 the joint swells. `positions` are the mesh's own. NaN if there
 * is no bend to judge: a bone is flat, or mirrored against another, or the bones shut the section.
 */
float metrics_thickness(const metrics_joints *joints, int32_t joint, const metrics_mesh *mesh,
                        const limber_vec2 *positions, const limber_affine *bones);

#endif
