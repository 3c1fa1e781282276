/* Root motion: a bone's keyed translation, handed to the game instead of shown. */
#include "animation/layers.h"
#include "pose/pose.h"

/* Where a layer puts the bone. `channels` are those of its x and y, or LIMBER_NONE. */
static limber_vec2 position_in(const limber_instance *instance, const limber_layer *layer,
                               const int32_t channels[2]) {
    float stack[LIMBER_STACK_ITEMS(float)];
    float *values = limber_scratch(instance, stack);
    limber_sample_channels(instance->rig, layer, layer->animation->channel_count, values);
    return limber_vec2_make(channels[0] == LIMBER_NONE ? 0 : limber_tame(values[channels[0]]),
                            channels[1] == LIMBER_NONE ? 0 : limber_tame(values[channels[1]]));
}

static int32_t find_channel(const limber_animation *animation, int32_t cell) {
    for (int32_t i = 0; i < animation->channel_count; i++) {
        if (animation->cells[i] == cell) {
            return i;
        }
    }
    return LIMBER_NONE;
}

bool limber_root_travel(const limber_instance *instance, const limber_entry *entry, double from,
                        limber_vec2 *travel) {
    const limber_rig *rig = instance->rig;
    limber_layer start =
        limber_make_layer(rig, entry->animation, limber_tame_time(from), entry->loop);
    limber_layer end = limber_make_layer(rig, entry->animation, entry->time, entry->loop);
    if (!start.animation) {
        return false;
    }
    const int32_t bone = instance->player.root_bone;
    const int32_t channels[2] = {
        find_channel(start.animation, limber_bone_cell(rig, LIMBER_ROW_X, bone)),
        find_channel(start.animation, limber_bone_cell(rig, LIMBER_ROW_Y, bone))};
    if (channels[0] == LIMBER_NONE && channels[1] == LIMBER_NONE) {
        return false;
    }
    *travel =
        limber_sub(position_in(instance, &end, channels), position_in(instance, &start, channels));
    if (end.pass != start.pass) {
        start.time = 0;
        end.time = end.animation->duration;
        const limber_vec2 per_pass = limber_sub(position_in(instance, &end, channels),
                                                position_in(instance, &start, channels));
        *travel = limber_complex_add(
            *travel, limber_complex_scale(per_pass, (float)(end.pass - start.pass)));
    }
    return true;
}

void limber_set_root_motion(limber_instance *instance, int32_t bone) {
    if (bone >= LIMBER_NONE && bone < instance->rig->counts[LIMBER_BONES]) {
        instance->player.root_bone = bone;
        instance->player.root_motion = limber_vec2_make(0, 0);
    }
}

limber_vec2 limber_take_root_motion(limber_instance *instance) {
    const limber_vec2 travel = instance->player.root_motion;
    if (instance->player.root_bone == LIMBER_NONE) {
        return travel;
    }
    instance->player.root_motion = limber_vec2_make(0, 0);
    const limber_affine frame = limber_animated_frame(instance, instance->player.root_bone);
    return limber_affine_direction(instance->placement, limber_affine_direction(frame, travel));
}
