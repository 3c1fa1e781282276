/* What follows from a choice of skins: attachments, active bones, the steps of a pose, and the rest
 * pose that turns are measured from. */
#ifndef LIMBER_POSE_OUTFIT_H
#define LIMBER_POSE_OUTFIT_H

#include "instance/instance.h"

size_t limber_outfit_size(const limber_rig *rig);
limber_outfit limber_outfit_at(const limber_rig *rig, void *block);
size_t limber_outfit_scratch_size(const limber_rig *rig);

typedef enum limber_plan {
    LIMBER_PLAN_WORN,
    LIMBER_PLAN_ALL_BONES, /* for binding vertices: skin-only bones too */
    LIMBER_PLAN_BARE_BONES /* for binding paths: the same without constraints */
} limber_plan;

/* Fills in the instance's outfit, all but its rest pose. */
void limber_plan_outfit(limber_instance *instance, limber_plan plan, const int32_t *skins,
                        int32_t skin_count);

/* Fills in all of it, and leaves the instance's world transforms in the rest pose. */
void limber_dress(limber_instance *instance, const int32_t *skins, int32_t skin_count);

#endif
