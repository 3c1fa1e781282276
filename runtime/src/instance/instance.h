/* An instance: this struct, followed in the same allocation by the arrays that it points to. */
#ifndef LIMBER_INSTANCE_INSTANCE_H
#define LIMBER_INSTANCE_INSTANCE_H

#include "animation/player.h"
#include "constraints/springs.h"
#include "rig/rig.h"
#include "support/scalar.h"

#include <limber/playback.h>

struct limber_instance {
    const limber_rig *rig;
    limber_state animated; /* the local pose */
    /* What is drawn: `animated` itself, or in a rig with sliders the copy that they last
     * changed. */
    limber_state shown;
    limber_bone_pose *world; /* world[LIMBER_NONE] is the identity, the parent of every root */
    limber_outfit outfit;
    int32_t *overrides; /* by slot: an attachment, LIMBER_NONE or LIMBER_ANIMATED */
    void *scratch;      /* NULL if LIMBER_STACK_BYTES are enough for this rig */
    limber_affine placement;
    limber_color tint;
    float dlb;

    limber_player player;

    limber_springs *springs;
    double clock;            /* seconds animated so far */
    limber_vec2 last_origin; /* the placement's, when physics last ran */
    bool no_physics;

    void *allocation;
};

/* An instance that is not yet posed. */
limber_instance *limber_instance_allocate(const limber_rig *rig,
                                          const limber_instance_options *options,
                                          limber_error *error);

/* What a stage needs only while it runs lives on the stack, where a whole crowd shares the same few
 * cache lines. Only a rig too large for that gives each instance scratch memory of its own. */
#ifdef LIMBER_SEPARATE_BLOCKS /* so that a sanitizer sees a stage that takes more than it said */
#define LIMBER_STACK_BYTES 8
#else
#define LIMBER_STACK_BYTES (20 * 1024)
#endif
#define LIMBER_STACK_ITEMS(type) (LIMBER_STACK_BYTES / sizeof(type))

static inline void *limber_scratch(const limber_instance *instance, void *stack) {
    return instance->scratch ? instance->scratch : stack;
}

/* The attachment in a slot whose bone is on, whether or not its groups let it be seen. */
static inline int32_t limber_attachment_in(const limber_instance *instance, const float *cells,
                                           int32_t slot) {
    const limber_slot *place = &instance->rig->slots[slot];
    if (instance->overrides[slot] != LIMBER_ANIMATED) {
        return instance->outfit.active[place->bone] ? instance->overrides[slot] : LIMBER_NONE;
    }
    const int32_t entry = (int32_t)cells[place->cells + LIMBER_SLOT_ENTRY];
    return entry == LIMBER_NONE ? LIMBER_NONE : instance->outfit.attachments[entry];
}

/* The slot's LIMBER_KEYED_ cells if `owner_cell` says that they are for this attachment, else
 * NULL. */
static inline const float *limber_keyed_cells(const float *cells,
                                              const limber_attachment *attachment, int owner_cell) {
    const int32_t first = attachment->keyed_cells;
    return first != LIMBER_NONE && cells[first + owner_cell] == (float)attachment->owner
               ? cells + first
               : NULL;
}

/* NULL if it is not deformed. */
static inline const float *limber_deform_of(const limber_rig *rig, const limber_state *state,
                                            const limber_attachment *attachment) {
    const bool deformed =
        limber_keyed_cells(state->cells, attachment, LIMBER_KEYED_DEFORM_OWNER) != NULL;
    return deformed ? state->deform + rig->slots[attachment->slot].deform : NULL;
}

#endif
