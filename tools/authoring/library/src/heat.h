/* Shape-aware weights. */
#ifndef LIMBER_AUTHORING_HEAT_H
#define LIMBER_AUTHORING_HEAT_H

#include "store.h"

#include <limber/authoring.h>

/* The weights are not negative, and sum to 1 but for rounding. */
limber_status limber_heat_weights(const limber_mesh *mesh, const limber_handle *handles,
                                  int32_t handle_count, float *weights, limber_store *store);

#endif
