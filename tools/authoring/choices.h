/* The options that deform, autorig and reweight share, and the steps that they control. */
#ifndef AUTHORING_CHOICES_H
#define AUTHORING_CHOICES_H

#include "cli/values.h"

#include <limber/authoring.h>

enum { AUTHORING_DEFAULT_INFLUENCES = 4 };

typedef struct authoring_choices {
    limber_mesh_options mesh;
    limber_weight_options weights;
    int32_t influences; /* the most that a vertex keeps; 0 keeps all */
} authoring_choices;

/* Option tables whose values are an authoring_choices. */
extern const cli_option authoring_mesh_options[];      /* --mesh, --vertices */
extern const cli_option authoring_weight_options[];    /* --weights */
extern const cli_option authoring_influence_options[]; /* --influences */

/* Sets `weights` to an array to free(), also on failure. `path` is for messages. */
cli_status authoring_weigh(const authoring_choices *choices, const limber_mesh *mesh,
                           const limber_handle *handles, int32_t handle_count, const char *path,
                           float **weights);

#endif
