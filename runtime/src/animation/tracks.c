/* Starting, queueing and steering the animations on tracks. */
#include "animation/layers.h"

#include <string.h>

limber_track limber_track_at(const limber_player *player, int32_t first) {
    limber_track track = {first, first, first + 1};
    for (; track.end < player->count &&
           player->entries[track.end].track == player->entries[first].track;
         track.end++) {
        track.current += !player->entries[track.end].queued;
    }
    return track;
}

/* For an idle track: where its entries would go, with first == end. */
static limber_track find_track(const limber_player *player, int32_t number) {
    int32_t first = 0;
    while (first < player->count && player->entries[first].track < number) {
        first++;
    }
    const bool idle = first == player->count || player->entries[first].track != number;
    return idle ? (limber_track){first, first - 1, first} : limber_track_at(player, first);
}

static limber_entry *find_current(const limber_player *player, int32_t number) {
    const limber_track track = find_track(player, number);
    return track.first < track.end ? &player->entries[track.current] : NULL;
}

/* Moves the entries from `from` on, with their rows of turns, to `to`. */
static void shift_entries(limber_instance *instance, int32_t from, int32_t to) {
    limber_player *player = &instance->player;
    const size_t row = (size_t)instance->rig->bone_stride;
    const size_t count = (size_t)(player->count - from);
    memmove(player->entries + to, player->entries + from, count * sizeof *player->entries);
    memmove(player->turns + (size_t)to * row, player->turns + (size_t)from * row, count * row);
    player->count += to - from;
}

void limber_remove_entries(limber_instance *instance, int32_t first, int32_t count) {
    if (count > 0) {
        shift_entries(instance, first + count, first);
    }
}

/* Each entry fades in over all that were before it, however far their own fades have got. So an
 * interrupted crossfade goes on from where it is. */
void limber_weigh_entries(const limber_player *player, limber_track track, float later,
                          float *weights) {
    float left = player->entries[track.current].weight;
    for (int32_t i = track.current; i >= track.first; i--) {
        const limber_entry *entry = &player->entries[i];
        const float faded = entry->faded + later;
        weights[i - track.first] = faded < entry->fade ? left * faded / entry->fade : left;
        left -= weights[i - track.first];
    }
}

/* Drops the faintest entry that is fading out. On the track `interrupted`, if that is in a
 * crossfade, the current entry is about to be one. */
static bool make_room(limber_instance *instance, int32_t interrupted) {
    const limber_player *player = &instance->player;
    int32_t faintest = LIMBER_NONE;
    float least = INFINITY;
    for (limber_track track = {0}; track.end < player->count;) {
        float weights[LIMBER_MAX_ANIMATIONS];
        track = limber_track_at(player, track.end);
        limber_weigh_entries(player, track, 0, weights);
        const bool all_fade =
            track.first < track.current && player->entries[track.first].track == interrupted;
        for (int32_t i = track.first; i < track.current + all_fade; i++) {
            faintest = weights[i - track.first] < least ? i : faintest;
            least = limber_min(least, weights[i - track.first]);
        }
    }
    if (faintest == LIMBER_NONE) {
        return false;
    }
    /* If it was what the others were fading in over, the next takes its place in full. */
    limber_entry *dropped = &player->entries[faintest];
    limber_finish_entry(instance, dropped);
    if (dropped->faded >= dropped->fade) {
        dropped[1].faded = dropped[1].fade;
    }
    limber_remove_entries(instance, faintest, 1);
    return true;
}

/* Fading out to nothing is an empty animation as long as its fade. */
static float length_of(const limber_rig *rig, const limber_entry *entry) {
    return entry->animation == LIMBER_NONE ? entry->fade
                                           : rig->animations[entry->animation].duration;
}

bool limber_entry_loops(const limber_rig *rig, const limber_entry *entry) {
    return entry->loop && length_of(rig, entry) >= LIMBER_LEAST_DURATION;
}

/* Notes where the entry's current pass ends, for a queue behind it. */
static void plan_handoff(const limber_rig *rig, limber_entry *entry) {
    const double length = length_of(rig, entry);
    if (limber_entry_loops(rig, entry)) {
        entry->handoff = length * (entry->backwards ? ceil(entry->time / length) - 1
                                                    : floor(entry->time / length) + 1);
    } else {
        entry->handoff = entry->backwards ? fmin(entry->time, 0) : fmax(entry->time, length);
    }
}

void limber_start_entry(const limber_rig *rig, limber_entry *entry) {
    entry->queued = false;
    entry->time = entry->backwards ? length_of(rig, entry) : 0;
    limber_place_cursor(rig, entry, true);
    plan_handoff(rig, entry);
}

static limber_entry make_entry(int32_t track, int32_t animation,
                               const limber_play_options *options) {
    const limber_play_options chosen = options ? *options : (limber_play_options){0};
    const bool is_empty = animation == LIMBER_NONE;
    const float speed = limber_tame(chosen.speed) == 0 ? 1 : limber_tame(chosen.speed);
    const float velocity = is_empty ? 1 : chosen.reverse ? -speed : speed;
    return (limber_entry){.track = track,
                          .animation = animation,
                          .speed = velocity,
                          .delay = limber_tame(chosen.delay),
                          .fade = limber_max(limber_tame(chosen.fade), 0),
                          .weight = 1,
                          .interpolation = (uint8_t)chosen.interpolation,
                          .loop = chosen.loop && !is_empty,
                          .backwards = velocity < 0,
                          .additive = chosen.additive,
                          .queued = true};
}

static void append(limber_instance *instance, limber_entry entry) {
    limber_player *player = &instance->player;
    const int32_t place = find_track(player, entry.track).end;
    const size_t row = (size_t)instance->rig->bone_stride;
    shift_entries(instance, place, place + 1);
    player->entries[place] = entry;
    memset(player->turns + (size_t)place * row, 0, row);
}

static bool is_playable(const limber_instance *instance, int32_t track, int32_t animation) {
    return track >= 0 && animation >= LIMBER_NONE &&
           animation < instance->rig->counts[LIMBER_ANIMATIONS];
}

limber_status limber_play(limber_instance *instance, int32_t track, int32_t animation,
                          const limber_play_options *options) {
    limber_player *player = &instance->player;
    if (!is_playable(instance, track, animation)) {
        return LIMBER_ERROR_ARGUMENT;
    }
    limber_entry entry = make_entry(track, animation, options);
    const limber_track old = find_track(player, track);
    const bool was_idle = old.first == old.end;
    if (!was_idle) {
        entry.weight = player->entries[old.current].weight;
        player->entries[old.current].finishing = false; /* its queue is dropped */
    }
    const int32_t first_dropped = entry.fade > 0 ? old.current + 1 : old.first;
    limber_remove_entries(instance, first_dropped, old.end - first_dropped);
    if (animation == LIMBER_NONE && (was_idle || entry.fade == 0)) {
        return LIMBER_OK;
    }
    if (player->count == player->capacity && !make_room(instance, track)) {
        return LIMBER_ERROR_LIMIT;
    }
    limber_start_entry(instance->rig, &entry);
    append(instance, entry);
    return LIMBER_OK;
}

limber_status limber_queue(limber_instance *instance, int32_t track, int32_t animation,
                           const limber_play_options *options) {
    limber_player *player = &instance->player;
    if (!is_playable(instance, track, animation) || !find_current(player, track)) {
        return limber_play(instance, track, animation, options);
    }
    if (player->count == player->capacity && !make_room(instance, LIMBER_NONE)) {
        return LIMBER_ERROR_LIMIT;
    }
    const limber_track playing = find_track(player, track);
    if (playing.current + 1 == playing.end) {
        plan_handoff(instance->rig, &player->entries[playing.current]);
    }
    append(instance, make_entry(track, animation, options));
    return LIMBER_OK;
}

void limber_seek(limber_instance *instance, int32_t track, double time) {
    limber_entry *entry = find_current(&instance->player, track);
    if (entry) {
        entry->time = limber_tame_time(time);
        limber_place_cursor(instance->rig, entry, true);
        plan_handoff(instance->rig, entry);
    }
}

void limber_set_speed(limber_instance *instance, int32_t track, float speed) {
    const limber_rig *rig = instance->rig;
    limber_entry *entry = find_current(&instance->player, track);
    if (!entry || entry->animation == LIMBER_NONE) {
        return;
    }
    entry->speed = limber_tame(speed);
    if (entry->speed != 0 && (entry->speed < 0) != entry->backwards) {
        /* One that has finished turns round at its end, not where its clock has run to. */
        entry->time = limber_entry_loops(rig, entry)
                          ? entry->time
                          : fmin(fmax(entry->time, 0), length_of(rig, entry));
        entry->backwards = entry->speed < 0;
        limber_place_cursor(rig, entry, false);
        plan_handoff(rig, entry);
    }
}

void limber_set_weight(limber_instance *instance, int32_t track, float weight) {
    limber_entry *entry = find_current(&instance->player, track);
    if (entry) {
        entry->weight = limber_saturate(weight);
    }
}

limber_track_state limber_get_track(const limber_instance *instance, int32_t track) {
    const limber_rig *rig = instance->rig;
    const limber_entry *entry = find_current(&instance->player, track);
    if (!entry || entry->animation == LIMBER_NONE) {
        return (limber_track_state){.animation = LIMBER_NONE};
    }
    const bool at_end = entry->backwards ? entry->time <= 0 : entry->time >= length_of(rig, entry);
    return (limber_track_state){entry->animation, limber_entry_layer(rig, entry).time,
                                at_end && !limber_entry_loops(rig, entry)};
}
