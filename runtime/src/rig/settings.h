/* Which settings each kind of constraint has, and in which of its cells. */
#ifndef LIMBER_RIG_SETTINGS_H
#define LIMBER_RIG_SETTINGS_H

#include "rig/rig.h"

#define LIMBER_MAX_SETTINGS 7

typedef struct limber_setting {
    limber_property property;
    limber_cell_kind kind;
    float setup;
} limber_setting;

/* Lists them in the order of the constraint's cells, and returns how many there are. */
int32_t limber_list_settings(const limber_constraint_def *def,
                             limber_setting settings[LIMBER_MAX_SETTINGS]);

/* The place of a setting in that list, or LIMBER_NONE. */
int32_t limber_find_setting(const limber_constraint_def *def, limber_property property);

#endif
