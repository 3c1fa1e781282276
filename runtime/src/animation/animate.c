/* A frame of animation: the tracks' clocks advance, and then their entries write the local pose. */
#include "animation/layers.h"

#include <string.h>

static void run_clocks(limber_instance *instance, limber_track track, double dt,
                       limber_root_share *share) {
    if (instance->player.root_bone != LIMBER_NONE) {
        limber_add_root_travel(instance, track, dt, share);
    }
    limber_entry *entries = instance->player.entries;
    for (limber_entry *entry = entries + track.first; entry <= entries + track.current; entry++) {
        entry->time = limber_tame_time(entry->time + dt * entry->speed);
        entry->faded = limber_min((float)(entry->faded + dt), entry->fade);
    }
    for (limber_entry *entry = entries + track.first; entry < entries + track.current; entry++) {
        if (entry[1].faded >= entry[1].fade) {
            limber_finish_entry(instance, entry); /* its pass ends now too, but for rounding */
        } else if (entry->finishing) {
            limber_fire_events(instance, entry, entry->time);
        }
    }
    limber_fire_events(instance, &entries[track.current], entries[track.current].time);
}

/* Seconds until the next in the queue takes over from `current`. */
static double time_to_handoff(const limber_entry *current) {
    const limber_entry *next = current + 1;
    const double left = current->handoff - current->time;
    const double until_end = current->speed != 0 ? left / current->speed : left == 0 ? 0 : INFINITY;
    return fmax(until_end - next->fade + next->delay, 0);
}

/* Drops what a finished fade has covered. Returns where the next track starts. */
static int32_t drop_faded(limber_instance *instance, limber_track track) {
    limber_entry *entries = instance->player.entries;
    int32_t kept = track.current;
    while (kept > track.first && entries[kept].faded < entries[kept].fade) {
        kept--;
    }
    for (int32_t i = track.first; i < kept; i++) {
        limber_finish_entry(instance, &entries[i]);
    }
    const bool has_stopped = kept + 1 == track.end && entries[kept].animation == LIMBER_NONE &&
                             entries[kept].faded >= entries[kept].fade;
    const int32_t dropped = kept - track.first + has_stopped;
    limber_remove_entries(instance, track.first, dropped);
    return track.end - dropped;
}

/* A long step may pass through several queued entries, and gives each its share of the time. */
static int32_t advance_track(limber_instance *instance, limber_track track, double dt,
                             limber_root_share *share) {
    limber_entry *entries = instance->player.entries;
    for (; track.current + 1 < track.end; track.current++) {
        limber_entry *current = &entries[track.current];
        const double wait = time_to_handoff(current);
        current->finishing = current[1].delay <= current[1].fade;
        if (wait > dt) {
            break;
        }
        run_clocks(instance, track, wait, share);
        dt -= wait;
        const double cut_short = (double)limber_min(current[1].delay, 0) * current->speed;
        current->handoff = limber_tame_time(current->handoff + cut_short);
        current[1].weight = current->weight;
        limber_start_entry(instance->rig, current + 1);
    }
    run_clocks(instance, track, dt, share);
    return drop_faded(instance, track);
}

static void advance_tracks(limber_instance *instance, double dt) {
    limber_player *player = &instance->player;
    limber_vec2 travel = {0, 0};
    for (int32_t first = 0; first < player->count;) {
        limber_root_share share = {{0, 0}, 0};
        first = advance_track(instance, limber_track_at(player, first), dt, &share);
        const float cover = share.covered > 0 ? (float)(share.covered / dt) : 0;
        travel = limber_complex_add(limber_complex_scale(travel, 1 - cover), share.travel);
    }
    player->root_step = limber_vec2_make(0, 0);
    limber_set_root_step(player, travel);
}

static limber_layer layer_of(const limber_instance *instance, int32_t index) {
    const limber_entry *entry = &instance->player.entries[index];
    limber_layer layer = limber_entry_layer(instance->rig, entry);
    layer.additive = entry->additive;
    layer.fading = entry->faded < entry->fade;
    layer.turns = instance->player.turns + (size_t)index * (size_t)instance->rig->bone_stride;
    return layer;
}

static void blend_track(limber_instance *instance, limber_track track) {
    limber_layer layers[LIMBER_MAX_ANIMATIONS];
    float weights[LIMBER_MAX_ANIMATIONS];
    const int32_t count = track.current + 1 - track.first;
    limber_weigh_entries(&instance->player, track, 0, weights);
    for (int32_t i = 0; i < count; i++) {
        layers[i] = layer_of(instance, track.first + i);
        layers[i].weight = weights[i];
    }
    limber_blend_layers(
        instance, layers, count,
        (limber_interpolation)instance->player.entries[track.current].interpolation);
}

static void apply_track(limber_instance *instance, limber_track track) {
    const limber_entry *entry = &instance->player.entries[track.current];
    const bool alone =
        track.first == track.current && entry->weight == 1 && entry->faded >= entry->fade;
    if (track.first == 0 && alone && !entry->additive && entry->animation != LIMBER_NONE) {
        const limber_layer layer = layer_of(instance, track.current);
        limber_apply_to_setup(instance, &layer);
    } else {
        blend_track(instance, track);
    }
}

void limber_finish_local_pose(limber_instance *instance) {
    const limber_rig *rig = instance->rig;
    if (rig->group_count > 0) {
        limber_play_groups(instance);
    }
    for (int row = LIMBER_ROW_X; instance->player.root_bone != LIMBER_NONE && row <= LIMBER_ROW_Y;
         row++) {
        const int32_t cell = limber_bone_cell(rig, row, instance->player.root_bone);
        instance->animated.cells[cell] = limber_state_at(rig, rig->setup).cells[cell];
    }
}

void limber_animate(limber_instance *instance, double dt) {
    const limber_rig *rig = instance->rig;
    limber_player *player = &instance->player;
    dt = dt > 0 ? limber_tame_time(dt) : 0;
    advance_tracks(instance, dt);
    instance->clock +=
        dt; /* after the tracks: a physics reset in this step comes before its time */

    memcpy(instance->animated.cells, rig->setup, rig->setup_size);
    for (int32_t i = 0; i < rig->group_count; i++) {
        player->groups[i].keyed = false;
    }
    player->elapsed =
        player->count > 0 ? player->entries[limber_track_at(player, 0).current].time : 0;
    for (limber_track track = {0}; track.end < player->count;) {
        track = limber_track_at(player, track.end);
        apply_track(instance, track);
    }
    limber_finish_local_pose(instance);
}

void limber_update(limber_instance *instance, double dt) {
    limber_animate(instance, dt);
    limber_pose(instance);
}
