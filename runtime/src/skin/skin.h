/* From world transforms to vertices. */
#ifndef LIMBER_SKIN_SKIN_H
#define LIMBER_SKIN_SKIN_H

#include "instance/instance.h"

/* Skins the attachments of one posed instance. */
typedef struct limber_skinner {
    const limber_instance *instance;
    limber_skin_job job;
    bool has_turns;      /* they are found when the first mesh needs them */
    bool all_calm;       /* no mesh of the rig can need easing */
    limber_vec2 *points; /* room for any one attachment */
} limber_skinner;

/* `stack` has LIMBER_STACK_BYTES. */
limber_skinner limber_start_skinning(const limber_instance *instance, float *stack);

/* Writes the vertices of an attachment that is shown, in the game's world. */
void limber_skin_attachment(limber_skinner *skinner, const limber_attachment *attachment,
                            void *positions, size_t stride);

/* The same into scratch memory, valid until the next call. */
const limber_vec2 *limber_skin_to_scratch(limber_skinner *skinner,
                                          const limber_attachment *attachment);

/* In rig space and by LBS, in the middle of a pose. */
void limber_skin_path(const limber_instance *instance, const limber_state *state,
                      const limber_attachment *path, limber_vec2 *points);

size_t limber_skin_scratch_size(const limber_rig *rig);

#endif
