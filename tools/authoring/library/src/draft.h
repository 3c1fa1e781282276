/* What the drafts of probes and of bones share: one slot, one mesh, one page, one animation. */
#ifndef LIMBER_AUTHORING_DRAFT_H
#define LIMBER_AUTHORING_DRAFT_H

#include "store.h"

#include <limber/authoring.h>

struct limber_draft {
    limber_store store; /* holds the draft itself too */
    limber_rig_def def;
    limber_slot_def slot;
    limber_attachment_def mesh;
    limber_frame_def frame;
    limber_page page;
    limber_animation_def animation;
    limber_bone_def *bones;         /* zeroed, for the caller to fill */
    limber_timeline_def *timelines; /* room for one per bone */
    limber_key *keys;               /* room for `keys_per_bone` per bone */
};

static inline limber_vec2 limber_picture_to_rig(limber_vec2 origin, limber_vec2 point) {
    return limber_vec2_make(point.x - origin.x, origin.y - point.y);
}

/* Everything but the bones and the animation's name and timelines. NULL on failure. */
limber_draft *limber_draft_start(const limber_sheet *sheet, int32_t bone_count,
                                 int32_t keys_per_bone, const limber_allocator *allocator,
                                 limber_error *error);

/* Gives a bone a timeline, and returns its zeroed keys. */
limber_key *limber_draft_animate(limber_draft *draft, int32_t bone, limber_property property,
                                 int32_t keys_per_bone);

/* Returns the draft, or destroys it and returns NULL if any of its allocations failed. */
limber_draft *limber_draft_finish(limber_draft *draft, limber_error *error);

#endif
