/* Groups: parts of a rig that play an animation on a clock of their own. A group's clock is worked
 * out from the play keys of the animation round it, so seeking needs no history. */
#include "animation/layers.h"

static int32_t latest_repeating(const limber_play_timeline *timeline, int32_t key) {
    while (key != LIMBER_NONE && timeline->keys[key].once) {
        key--;
    }
    return key;
}

/* The play key that fired last, or LIMBER_NONE, and the pass in which it did. */
static int32_t latest_start(const limber_rig *rig, const limber_play_timeline *timeline,
                            const limber_layer *layer, double *pass) {
    const int32_t reached = limber_find_key(rig, &timeline->when, layer, NULL);
    const int32_t last = timeline->when.count - 1;
    *pass = layer->pass;
    int32_t key = layer->pass > 0 ? latest_repeating(timeline, reached) : reached;
    if (key == LIMBER_NONE && layer->pass > 0) {
        *pass = layer->pass - 1;
        key = *pass > 0 ? latest_repeating(timeline, last) : last;
    }
    if (key == LIMBER_NONE && layer->pass > 0) {
        *pass = 0;
        key = last;
    }
    return key;
}

void limber_start_groups(limber_instance *instance, const limber_layer *layer) {
    for (int32_t i = 0; i < layer->animation->play_count; i++) {
        const limber_play_timeline *timeline = &layer->animation->plays[i];
        double pass = 0;
        const int32_t key = latest_start(instance->rig, timeline, layer, &pass);
        if (key != LIMBER_NONE) {
            const double start = pass * layer->animation->duration + timeline->when.times[key];
            instance->player.groups[timeline->group] = (limber_group_clock){
                layer->elapsed - start, timeline->keys[key].animation, .keyed = true};
        }
    }
}

static limber_layer layer_of(const limber_rig *rig, const limber_group_clock *clock) {
    limber_layer layer = limber_make_layer(rig, clock->animation, fmax(clock->elapsed, 0), true);
    const limber_animation *animation = layer.animation;
    layer.overlays = true;
    if (animation->repeats > 0 && layer.pass >= animation->repeats - 1) {
        layer.time = layer.pass >= animation->repeats ? animation->duration : layer.time;
        layer.pass = animation->repeats - 1;
        layer.final = true;
    }
    return layer;
}

void limber_play_groups(limber_instance *instance) {
    const limber_rig *rig = instance->rig;
    float stack[LIMBER_STACK_ITEMS(float)];
    for (int32_t i = 0; i < rig->group_count; i++) {
        const limber_group *group = &rig->groups[i];
        const int32_t slot = rig->attachments[group->attachment].slot;
        const int32_t outer = rig->slots[slot].group;
        limber_group_clock *clock = &instance->player.groups[i];
        if (!clock->keyed) {
            clock->animation = group->animation;
            clock->elapsed = outer == LIMBER_NONE
                                 ? instance->player.elapsed
                                 : instance->player.groups[rig->attachments[outer].group].elapsed;
        }
        if (clock->animation != LIMBER_NONE &&
            limber_attachment_in(instance, instance->animated.cells, slot) == group->attachment) {
            const limber_layer layer = layer_of(rig, clock);
            limber_overlay(instance, &instance->animated, &layer, limber_scratch(instance, stack));
            limber_start_groups(instance, &layer);
        }
    }
}
