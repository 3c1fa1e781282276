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

bool limber_root_travel(const limber_instance *instance, const limber_sample *sample,
                        limber_vec2 *travel) {
    const limber_rig *rig = instance->rig;
    const double now = limber_tame_time(sample->time);
    const double before = limber_tame_time(now - limber_tame_time(sample->advanced));
    limber_layer start = limber_make_layer(rig, sample->animation, before, sample->loop);
    limber_layer end = limber_make_layer(rig, sample->animation, now, sample->loop);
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

/* When the first fade to end after `start` does so, or else `limit`. */
static double next_fade_end(const limber_player *player, limber_track track, double start,
                            double limit) {
    for (int32_t i = track.first; i <= track.current; i++) {
        const double left = player->entries[i].fade - player->entries[i].faded;
        limit = left > start && left < limit ? left : limit;
    }
    return limit;
}

/* The step is cut where fades end, and each piece is weighed at its middle, so that the distance
 * does not depend on the frame rate. */
void limber_add_root_travel(const limber_instance *instance, limber_track track, double dt,
                            limber_root_share *share) {
    for (double start = 0; start < dt;) {
        const double end = next_fade_end(&instance->player, track, start, dt);
        float weights[LIMBER_MAX_ANIMATIONS];
        limber_weigh_entries(&instance->player, track, (float)((start + end) / 2), weights);
        for (int32_t i = track.first; i <= track.current; i++) {
            const limber_entry *entry = &instance->player.entries[i];
            const float weight = weights[i - track.first];
            const limber_sample piece = {.animation = entry->animation,
                                         .time = entry->time + end * entry->speed,
                                         .loop = entry->loop,
                                         .advanced = (end - start) * entry->speed};
            limber_vec2 travel;
            if (weight > 0 && limber_root_travel(instance, &piece, &travel)) {
                share->travel =
                    limber_complex_add(share->travel, limber_complex_scale(travel, weight));
                share->covered += entry->additive ? 0 : weight * (end - start);
            }
        }
        start = end;
    }
}

void limber_set_root_step(limber_player *player, limber_vec2 step) {
    const limber_vec2 total =
        limber_complex_add(player->root_motion, limber_sub(step, player->root_step));
    player->root_motion = limber_vec2_make(limber_tame(total.x), limber_tame(total.y));
    player->root_step = limber_vec2_make(limber_tame(step.x), limber_tame(step.y));
}

void limber_set_root_motion(limber_instance *instance, int32_t bone) {
    if (bone >= LIMBER_NONE && bone < instance->rig->counts[LIMBER_BONES]) {
        instance->player.root_bone = bone;
        instance->player.root_motion = instance->player.root_step = limber_vec2_make(0, 0);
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
