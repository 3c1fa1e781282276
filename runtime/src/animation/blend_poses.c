/* limber_blend_poses: a blend that the game weighs and times itself. */
#include "animation/layers.h"

/* The samples take over their share of what the tracks moved the root bone by. */
static void blend_root_motion(limber_instance *instance, const limber_sample *samples,
                              int32_t count, float scale) {
    const limber_vec2 underneath = instance->player.root_step;
    limber_vec2 step = underneath;
    for (const limber_sample *sample = samples; sample < samples + count; sample++) {
        limber_vec2 travel;
        if (sample->weight > 0 && limber_root_travel(instance, sample, &travel)) {
            step =
                limber_complex_add(step, limber_complex_scale(limber_sub(travel, underneath),
                                                              limber_tame(sample->weight) * scale));
        }
    }
    limber_set_root_step(&instance->player, step);
}

/* Blends samples[0..count) as one mean. `scale` brings their weights to their share of it. */
static void blend_samples(limber_instance *instance, const limber_sample *samples, int32_t count,
                          float scale, limber_interpolation interpolation) {
    limber_layer layers[LIMBER_MAX_ANIMATIONS];
    int32_t used = 0;
    for (const limber_sample *sample = samples; sample < samples + count; sample++) {
        if (sample->weight > 0) {
            layers[used] = limber_make_layer(instance->rig, sample->animation,
                                             limber_tame_time(sample->time), sample->loop);
            layers[used++].weight = limber_tame(sample->weight) * scale;
        }
    }
    if (used == 0) {
        return;
    }
    limber_blend_layers(instance, layers, used, interpolation);
    if (instance->player.root_bone != LIMBER_NONE) {
        blend_root_motion(instance, samples, count, scale);
    }
    limber_finish_local_pose(instance);
}

limber_status limber_blend_poses(limber_instance *instance, const limber_sample *samples,
                                 int32_t count, limber_interpolation interpolation) {
    if (count < 0 || (count > 0 && !samples)) {
        return LIMBER_ERROR_ARGUMENT;
    }
    float total = 0;
    int32_t weighted = 0;
    for (int32_t i = 0; i < count; i++) {
        if (!limber_in_range(samples[i].animation, instance->rig->counts[LIMBER_ANIMATIONS])) {
            return LIMBER_ERROR_ARGUMENT;
        }
        total += limber_max(limber_tame(samples[i].weight), 0);
        weighted += samples[i].weight > 0;
    }
    if (weighted > LIMBER_MAX_ANIMATIONS) {
        return LIMBER_ERROR_LIMIT;
    }
    blend_samples(instance, samples, count, 1 / limber_max(total, 1), interpolation);
    return LIMBER_OK;
}
