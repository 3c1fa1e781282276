/* From the local pose to the world pose. */
#ifndef LIMBER_POSE_POSE_H
#define LIMBER_POSE_POSE_H

#include "instance/instance.h"

/* Runs the outfit's steps on `animated`, which it leaves alone. Springs move only with `physics`;
 * without it they show nothing. */
void limber_solve_pose(limber_instance *instance, const limber_state *animated, bool physics);

void limber_solve_rest_pose(limber_instance *instance);

/* The space that a bone's x and y are in, by the local pose alone. */
limber_affine limber_animated_frame(const limber_instance *instance, int32_t bone);

size_t limber_pose_scratch_size(const limber_rig *rig);

#endif
