/* What a posed instance shows in its slots. */
#ifndef LIMBER_DRAW_SHOWN_H
#define LIMBER_DRAW_SHOWN_H

#include "instance/instance.h"

#include <limber/draw.h>

/* NULL if the slot is empty, its bone is off, or a group round it is hidden. */
static inline const limber_attachment *limber_shown_in(const limber_instance *instance,
                                                       int32_t slot) {
    const limber_rig *rig = instance->rig;
    const int32_t attachment = limber_attachment_in(instance, instance->shown.cells, slot);
    if (attachment == LIMBER_NONE) {
        return NULL;
    }
    for (int32_t group = rig->slots[slot].group; group != LIMBER_NONE;
         group = rig->slots[slot].group) {
        // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a rig with a group has attachments
        slot = rig->attachments[group].slot;
        if (limber_attachment_in(instance, instance->shown.cells, slot) != group) {
            return NULL;
        }
    }
    return &rig->attachments[attachment];
}

static inline const limber_frame *limber_frame_of(const limber_instance *instance,
                                                  const limber_attachment *attachment) {
    if (attachment->frame_count == 1) {
        return attachment->frames;
    }
    const float *keyed =
        limber_keyed_cells(instance->shown.cells, attachment, LIMBER_KEYED_FRAME_OWNER);
    const int32_t frame = keyed ? (int32_t)keyed[LIMBER_KEYED_FRAME] : attachment->setup_frame;
    return &attachment->frames[limber_min_int(frame, attachment->frame_count - 1)];
}

/* A region or mesh that is shown, with first_vertex 0. */
limber_part limber_describe_part(const limber_instance *instance,
                                 const limber_attachment *attachment);

#endif
