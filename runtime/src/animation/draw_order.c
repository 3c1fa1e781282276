/* Draw order keys. */
#include "animation/layers.h"

#include <string.h>

#define FREE UINT16_MAX

size_t limber_draw_order_scratch_size(const limber_rig *rig) {
    return 2 * (size_t)rig->counts[LIMBER_SLOTS] * sizeof(uint16_t);
}

/* Writes the order that a key gives to the places of the timeline's list. */
static void expand_key(const limber_order_timeline *timeline, int32_t key, uint16_t *order,
                       uint16_t *moved) {
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        order[i] = FREE;
        moved[i] = false;
    }
    const int32_t end = timeline->first_shifts[key + 1];
    for (int32_t i = key == LIMBER_NONE ? end : timeline->first_shifts[key]; i < end; i++) {
        order[timeline->shifts[i].to] = timeline->shifts[i].from;
        moved[timeline->shifts[i].from] = true;
    }
    int32_t unmoved = 0;
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        if (order[i] == FREE) {
            while (moved[unmoved]) {
                unmoved++;
            }
            order[i] = (uint16_t)unmoved++;
        }
    }
}

/* Rearranges a timeline's slots among the places that they have. */
static void reorder_some(const limber_order_timeline *timeline, int32_t key, uint16_t *order,
                         int32_t slot_count, uint16_t *scratch) {
    uint16_t *own_order = scratch;
    uint16_t *is_listed = scratch + slot_count;
    expand_key(timeline, key, own_order, is_listed);
    memset(is_listed, 0, (size_t)slot_count * sizeof *is_listed);
    for (int32_t i = 0; i < timeline->slot_count; i++) {
        is_listed[timeline->slots[i]] = true;
    }
    for (int32_t place = 0; place < slot_count; place++) {
        if (is_listed[order[place]]) {
            order[place] = timeline->slots[*own_order++];
        }
    }
}

void limber_apply_draw_order(const limber_instance *instance, const limber_state *state,
                             const limber_layer *layer) {
    uint16_t stack[LIMBER_STACK_ITEMS(uint16_t)];
    uint16_t *scratch = limber_scratch(instance, stack);
    for (int32_t i = 0; i < layer->animation->order_count; i++) {
        const limber_order_timeline *timeline = &layer->animation->orders[i];
        const int32_t key = limber_find_key(instance->rig, &timeline->when, layer, NULL);
        if (timeline->slots && (key != LIMBER_NONE || !layer->overlays)) {
            reorder_some(timeline, key, state->order, instance->rig->counts[LIMBER_SLOTS], scratch);
        } else if (key != LIMBER_NONE) {
            expand_key(timeline, key, state->order, scratch);
        }
    }
}
