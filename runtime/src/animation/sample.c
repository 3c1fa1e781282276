/* Reading one animation at one moment. */
#include "animation/layers.h"

limber_layer limber_make_layer(const limber_rig *rig, int32_t animation, double elapsed,
                               bool loop) {
    limber_layer layer = {.elapsed = elapsed, .final = true, .weight = 1};
    if (animation == LIMBER_NONE) {
        return layer;
    }
    layer.animation = &rig->animations[animation];
    const float duration = layer.animation->duration;
    if (loop && duration >= LIMBER_LEAST_DURATION) {
        layer.pass = floor(elapsed / duration);
        layer.final = false;
    }
    layer.time = limber_clamp((float)(elapsed - layer.pass * duration), 0, duration);
    return layer;
}

limber_layer limber_entry_layer(const limber_rig *rig, const limber_entry *entry) {
    limber_layer layer = limber_make_layer(rig, entry->animation, entry->time, entry->loop);
    if (entry->backwards && !layer.final && layer.time == 0) {
        layer.time = rig->animations[entry->animation].duration;
        layer.pass--;
    }
    return layer;
}

int32_t limber_find_key(const limber_rig *rig, const limber_key_times *when,
                        const limber_layer *layer, float *progress) {
    const int32_t key = limber_count_through(when->times, when->count, layer->time) - 1;
    const bool holds = layer->final && key >= when->final_key;
    if (progress) {
        float lanes[LIMBER_LANES];
        rig->kernels->sample_curves(when->progress.blocks, 1, when->progress.spans, layer->time,
                                    lanes);
        *progress = holds ? 0 : limber_tame(lanes[0]);
    }
    return holds ? when->final_key : key;
}

/* Both ends are taken relative to the first's rotation, so that the result's angle is the short
 * turn from it. Blending is bi-invariant, so that changes nothing else. */
static void sample_motion(const limber_rig *rig, const limber_motion_timeline *motion,
                          const limber_layer *layer, float *values) {
    float progress = 0;
    const int32_t key = limber_find_key(rig, &motion->when, layer, &progress);
    if (key == LIMBER_NONE) {
        return;
    }
    const float *from = motion->keys + 3 * (size_t)key;
    const float *to = key + 1 < motion->when.count ? from + 3 : from;
    const limber_dcn ends[2] = {
        limber_dcn_translation(limber_vec2_make(from[0], from[1])),
        limber_dcn_motion(limber_wrap(to[2] - from[2]), limber_vec2_make(to[0], to[1]))};
    limber_dcn between = ends[0];
    if (motion->slerp) {
        between = limber_dcn_slerp(ends[0], ends[1], progress);
    } else {
        (void)limber_dcn_blend(ends, (const float[]){1 - progress, progress}, 2, &between);
    }
    const limber_vec2 position = limber_dcn_offset(between);
    const float results[3] = {position.x, position.y, from[2] + limber_dcn_angle(between)};
    for (int i = 0; i < 3; i++) {
        if (motion->channels[i] != LIMBER_NONE) {
            values[motion->channels[i]] = limber_tame(results[i]);
        }
    }
}

void limber_sample_channels(const limber_rig *rig, const limber_layer *layer, int32_t count,
                            float *values) {
    const limber_animation *animation = layer->animation;
    rig->kernels->sample_curves(animation->curves.blocks, limber_block_count(count),
                                animation->curves.spans, layer->time, values);
    for (int32_t i = 0; layer->final && i < animation->tail_count; i++) {
        const limber_tail *tail = &animation->tails[i];
        if (layer->time >= tail->time) {
            values[tail->channel] = tail->value;
        }
    }
    for (int32_t i = 0; i < animation->motion_count; i++) {
        sample_motion(rig, &animation->motions[i], layer, values);
    }
}

static float combine(limber_cell_kind kind, float present, float value, float setup, float weight,
                     bool additive) {
    if (kind == LIMBER_CELL_HELD) {
        return value;
    }
    if (additive && kind != LIMBER_CELL_PLAIN) {
        return limber_tame(present + weight * (kind == LIMBER_CELL_SUM ? value : value - setup));
    }
    if (weight == 1) {
        return value;
    }
    return limber_tame(limber_lerp(kind == LIMBER_CELL_SCALE ? copysignf(present, value) : present,
                                   value, weight));
}

void limber_overlay_cells(const limber_rig *rig, float *cells, const limber_layer *layer,
                          float *scratch) {
    const limber_animation *animation = layer->animation;
    const float *setup = rig->setup;
    limber_sample_channels(rig, layer, animation->channel_count, scratch);
    for (int32_t i = 0; i < animation->channel_count; i++) {
        const int32_t cell = animation->cells[i];
        if (layer->time >= animation->starts[i]) {
            cells[cell] = combine((limber_cell_kind)rig->cell_kinds[cell], cells[cell], scratch[i],
                                  setup[cell], layer->weight, layer->additive);
        }
    }
}

static void apply_keyed(const limber_instance *instance, const limber_state *state,
                        const limber_layer *layer) {
    limber_apply_deforms(instance, state, layer, 1);
    limber_apply_sequences(instance, state, layer);
    limber_apply_draw_order(instance, state, layer);
}

void limber_overlay(const limber_instance *instance, const limber_state *state,
                    const limber_layer *layer, float *scratch) {
    limber_overlay_cells(instance->rig, state->cells, layer, scratch);
    apply_keyed(instance, state, layer);
}

/* A channel has its setup value before its first key, and the still ones always do, so nothing here
 * needs a test. */
void limber_apply_to_setup(limber_instance *instance, const limber_layer *layer) {
    const limber_animation *animation = layer->animation;
    float stack[LIMBER_STACK_ITEMS(float)];
    float *values = limber_scratch(instance, stack);
    float *cells = instance->animated.cells;
    limber_sample_channels(instance->rig, layer, animation->moving_count, values);
    for (int32_t i = 0; i < animation->moving_count; i++) {
        cells[animation->cells[i]] = values[i];
    }
    apply_keyed(instance, &instance->animated, layer);
    limber_start_groups(instance, layer);
}
