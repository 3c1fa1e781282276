/* Orders the work of a pose. A bone is computed when a constraint first reads it, again if a later
 * constraint moves one of its ancestors, and at the end if it is still due. Playing that through
 * once per outfit leaves each frame a flat list of steps. */
#ifndef LIMBER_POSE_SCHEDULE_H
#define LIMBER_POSE_SCHEDULE_H

#include "rig/rig.h"

/* Writes the outfit's steps for its active bones and the constraints that are `acting`. */
void limber_schedule(const limber_rig *rig, limber_outfit *outfit, const uint16_t *acting,
                     uint16_t *scratch);

static inline size_t limber_schedule_scratch_size(const limber_rig *rig) {
    return 2 * (size_t)rig->counts[LIMBER_BONES] * sizeof(uint16_t);
}

#endif
