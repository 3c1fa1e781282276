/* The parts of building one animation. Each takes the timelines that are its own from `def`. */
#ifndef LIMBER_BUILDER_TIMELINES_H
#define LIMBER_BUILDER_TIMELINES_H

#include "builder/curves.h"

typedef struct limber_animation_build {
    limber_builder *builder;
    const limber_animation_def *def;
    limber_animation *animation;
    limber_marks cell_marks, attachment_marks;
    const int32_t **first_influences; /* by attachment; NULL until needed */
} limber_animation_build;

bool limber_build_channels(limber_animation_build *build);
bool limber_build_attachment_timelines(limber_animation_build *build);
bool limber_build_order_timelines(limber_animation_build *build);

/* Counts, once all are built, what applying them may cost in one frame. */
bool limber_charge_animations(limber_builder *builder);

/* How many of the animation's timelines have keys for that property. */
int32_t limber_count_timelines(const limber_animation_def *def, limber_property property);

/* Timeline `index` if it has keys for that property, else NULL. It points the checker there. */
const limber_timeline_def *limber_timeline_if(limber_animation_build *build, int32_t index,
                                              limber_property property);

#endif
