/* How far triangles have been squashed, stretched or turned over since the rest pose.
 *
 * Scale that the animator gave the bones is not distortion: a triangle may take any size between
 * those of its least and its most scaled bone, and only what lies beyond that counts. */
#ifndef METRICS_DISTORTION_H
#define METRICS_DISTORTION_H

#include "mesh.h"

/* What one bone does to sizes. */
typedef struct metrics_bone_scale {
    float area;   /* negative if it has been mirrored */
    float length; /* in the direction that grows most */
} metrics_bone_scale;

typedef struct metrics_triangle {
    float rest_area;
    float area;    /* change: -0.25 has lost a quarter, 1 has doubled */
    float stretch; /* growth in the direction that grows most; never below 0 */
    float facing;  /* signed area over the expected one: below 0 it has turned over */
} metrics_triangle;

typedef struct metrics_distortion {
    float rest_area;
    float area_error; /* mean size of the change, weighted by rest area */
    float stretch;    /* the mean, likewise */
    int32_t flipped;
    int32_t doubtful; /* so nearly flat that they might as well face the other way */
} metrics_distortion;

/* Writes one entry per bone. */
void metrics_bone_scales(const metrics_pose *rest, const metrics_pose *now,
                         metrics_bone_scale *scales);

/* `positions` are the mesh's own. Returns false for a triangle that has no shape to keep: a sliver
 * at rest, or one whose bones are all scaled to nothing. */
bool metrics_measure_triangle(const metrics_mesh *mesh, int32_t triangle,
                              const limber_vec2 *positions, const metrics_bone_scale *scales,
                              metrics_triangle *result);

/* All triangles together. One whose `facing` is within `doubt` of 0 is doubtful. */
metrics_distortion metrics_measure_distortion(const metrics_mesh *mesh,
                                              const limber_vec2 *positions,
                                              const metrics_bone_scale *scales, float doubt);

#endif
