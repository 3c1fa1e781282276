/* A copy of a rig's definition in which meshes get new weights, and keep their shape at rest. */
#ifndef AUTHORING_REBIND_H
#define AUTHORING_REBIND_H

#include "authoring/choices.h"
#include "cli/rig_input.h"
#include "support/arena.h"

typedef struct rebinding {
    limber_rig_def def; /* the result; what has not changed still belongs to the source */
    const cli_rig *source;
    limber_rig *rest_rig;
    limber_instance *rest;
    limber_attachment_def *attachments;
    /* Per attachment whose deform keys are given per influence: for each of its old influences,
     * what an offset of it does to the vertex in rig space. NULL for the others. */
    limber_affine **pulls;
    limber_arena memory;
} rebinding;

/* End it also after a failure. */
cli_status rebind_begin(rebinding *self, const cli_rig *source);
void rebind_end(rebinding *self);

/* Weights a mesh that has its own geometry to these bones. */
cli_status rebind_mesh(rebinding *self, int32_t attachment, const int32_t *bones,
                       int32_t bone_count, const authoring_choices *choices);

/* After the last mesh: carries deform keys over to the new vertices. */
cli_status rebind_deform_keys(rebinding *self);

#endif
