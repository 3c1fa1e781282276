/* Applying animations to a pose. */
#ifndef LIMBER_ANIMATION_LAYERS_H
#define LIMBER_ANIMATION_LAYERS_H

#include "instance/instance.h"

/* An animation at one moment, and how it is laid over a pose. */
typedef struct limber_layer {
    const limber_animation *animation; /* NULL: it keys nothing */
    double elapsed;                    /* since it started, over all passes */
    double pass;                       /* how many times it has looped */
    float time;                        /* within this pass */
    float weight;
    bool final; /* no pass follows this one */
    bool additive;
    bool overlays; /* a slider's or a group's, not a track's */
    bool fading;   /* its weight is on its way up, so the blend will end */
    /* By bone, or NULL: how far its rotation was from the layers before it in the last blend. This
     * keeps a crossfade going the same way round when that passes half a turn. */
    int8_t *turns;
} limber_layer;

/* Shorter animations count as having no length, and do not loop. */
#define LIMBER_LEAST_DURATION 1e-4f

/* With weight 1. `animation` may be LIMBER_NONE. */
limber_layer limber_make_layer(const limber_rig *rig, int32_t animation, double elapsed, bool loop);

/* An entry at its time. Where a loop wraps, one that runs backwards stands at the end. */
limber_layer limber_entry_layer(const limber_rig *rig, const limber_entry *entry);

/* The bytes that limber_sample_channels writes. */
static inline size_t limber_channels_size(const limber_rig *rig) {
    return (size_t)limber_block_count(rig->max_channels) * LIMBER_LANES * sizeof(float);
}

/* The values of the layer's first `count` channels, and of the rest of the last block. */
void limber_sample_channels(const limber_rig *rig, const limber_layer *layer, int32_t count,
                            float *values);

/* The key in force, or LIMBER_NONE before the first. `progress` may be NULL. */
int32_t limber_find_key(const limber_rig *rig, const limber_key_times *when,
                        const limber_layer *layer, float *progress);

/* Moves what the layer keys towards its values by its weight, which may be any number. Choices are
 * made outright. `scratch` has limber_channels_size. */
void limber_overlay(const limber_instance *instance, const limber_state *state,
                    const limber_layer *layer, float *scratch);

/* The cells alone. */
void limber_overlay_cells(const limber_rig *rig, float *cells, const limber_layer *layer,
                          float *scratch);

/* Writes a layer of weight 1 onto the instance's local pose, which is the setup pose. */
void limber_apply_to_setup(limber_instance *instance, const limber_layer *layer);

/* Makes the instance's local pose a weighted mean of the layers, each over the pose as it is, and
 * of that pose itself for what the weights leave of 1. The heaviest makes the choices. */
void limber_blend_layers(limber_instance *instance, const limber_layer *layers, int32_t count,
                         limber_interpolation interpolation);

size_t limber_layers_scratch_size(const limber_rig *rig);

/* The timelines that are not channels. They come after the cells, because they depend on which
 * attachments are shown. */
void limber_apply_deforms(const limber_instance *instance, const limber_state *state,
                          const limber_layer *layers, int32_t count);
void limber_apply_sequences(const limber_instance *instance, const limber_state *state,
                            const limber_layer *layer);
void limber_apply_draw_order(const limber_instance *instance, const limber_state *state,
                             const limber_layer *layer);
size_t limber_draw_order_scratch_size(const limber_rig *rig);

/* The slot's LIMBER_KEYED_ cells if it shows an attachment that obeys `owner`, else NULL. */
static inline float *limber_obeying_cells(const limber_instance *instance,
                                          const limber_state *state, int32_t slot, int32_t owner) {
    const int32_t shown = limber_attachment_in(instance, state->cells, slot);
    const bool obeys = shown != LIMBER_NONE && instance->rig->attachments[shown].owner == owner;
    return obeys ? state->cells + instance->rig->slots[slot].keyed_cells : NULL;
}

/* What follows any change of the layers: groups play, and root motion is taken out. */
void limber_finish_local_pose(limber_instance *instance);

/* Groups: notes what a layer's play keys start, and then lets every group that is shown play. */
void limber_start_groups(limber_instance *instance, const limber_layer *layer);
void limber_play_groups(limber_instance *instance);

#endif
