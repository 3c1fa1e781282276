/* Deform keys. Offsets blend linearly, so a slot's become
 *
 *     (1 - cover) * what they were + the sum of weight * keyed offsets,
 *
 * where the cover is the total weight of the layers that key them and are not additive. */
#include "animation/layers.h"

#include <string.h>

typedef enum pass { MEASURE_COVER, ADD_OFFSETS } pass;

static void add_key(float *deform, const limber_offsets *key, float weight) {
    float *run = deform + key->start;
    for (int32_t i = 0; weight != 0 && i < key->count; i++) {
        run[i] =
            limber_clamp(run[i] + weight * key->values[i], -LIMBER_MAX_VALUE, LIMBER_MAX_VALUE);
    }
}

/* Leaves the uncovered part of a slot's offsets, the first time that it is called for the slot. */
static void uncover(float *keyed, float *deform, int32_t size, int32_t owner) {
    const float kept = 1 - keyed[LIMBER_KEYED_DEFORM_COVER];
    if (keyed[LIMBER_KEYED_DEFORM_OWNER] != (float)owner) {
        memset(deform, 0, (size_t)size * sizeof *deform);
    } else {
        for (int32_t i = 0; kept != 1 && i < size; i++) {
            deform[i] = limber_clamp(deform[i] * kept, -LIMBER_MAX_VALUE, LIMBER_MAX_VALUE);
        }
    }
    keyed[LIMBER_KEYED_DEFORM_OWNER] = (float)owner;
    keyed[LIMBER_KEYED_DEFORM_COVER] = 0;
}

static void apply_timeline(const limber_instance *instance, const limber_state *state,
                           const limber_layer *layer, const limber_attachment_timeline *timeline,
                           pass which) {
    const limber_rig *rig = instance->rig;
    for (int32_t i = 0; layer->time >= timeline->when.times[0] && i < timeline->slot_count; i++) {
        float *keyed = limber_obeying_cells(instance, state, timeline->slots[i], timeline->owner);
        if (keyed && which == MEASURE_COVER) {
            keyed[LIMBER_KEYED_DEFORM_COVER] += layer->additive ? 0 : layer->weight;
        } else if (keyed) {
            float *deform = state->deform + rig->slots[timeline->slots[i]].deform;
            float progress = 0;
            const int32_t key = limber_find_key(rig, &timeline->when, layer, &progress);
            const int32_t next = limber_min_int(key + 1, timeline->when.count - 1);
            uncover(keyed, deform, rig->attachments[timeline->owner].geometry->deform_size,
                    timeline->owner);
            add_key(deform, &timeline->offsets[key], layer->weight * (1 - progress));
            add_key(deform, &timeline->offsets[next], layer->weight * progress);
        }
    }
}

void limber_apply_deforms(const limber_instance *instance, const limber_state *state,
                          const limber_layer *layers, int32_t count) {
    for (pass which = MEASURE_COVER; which <= ADD_OFFSETS; which++) {
        for (const limber_layer *layer = layers; layer < layers + count; layer++) {
            const int32_t timeline_count =
                layer->animation && layer->weight != 0 ? layer->animation->deform_count : 0;
            for (int32_t i = 0; i < timeline_count; i++) {
                apply_timeline(instance, state, layer, &layer->animation->deforms[i], which);
            }
        }
    }
}
