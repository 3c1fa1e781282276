/* The state of an instance's tracks. */
#ifndef LIMBER_ANIMATION_PLAYER_H
#define LIMBER_ANIMATION_PLAYER_H

#include "rig/rig.h"

#include <limber/playback.h>

#define LIMBER_MAX_ANIMATIONS 256

/* An animation on a track. The track's entries lie together: those that are fading out, oldest
 * first, then the current one, then the queue. */
typedef struct limber_entry {
    double time;    /* over all passes */
    double handoff; /* while a queue waits for it: the time at which its pass ends */
    int64_t cursor; /* how far its events have fired: see events.c */
    int32_t track, animation;
    float speed, delay;
    float fade, faded; /* seconds of fading in: in all, and so far */
    float weight;      /* the track's */
    uint8_t interpolation;
    bool loop : 1, backwards : 1, additive : 1, queued : 1;
    bool has_fired : 1; /* since its cursor was placed, so the log may hold a run to extend */
    bool finishing : 1; /* a queue follows it, and it fires events just until its pass ends */
} limber_entry;

/* Events that have fired and wait to be polled: those from one cursor to another. */
typedef struct limber_event_run {
    int64_t from, to;
    int32_t track, animation;
} limber_event_run;

typedef struct limber_group_clock {
    double elapsed;
    int32_t animation;
    bool keyed; /* a play key set it in this frame */
} limber_group_clock;

typedef struct limber_player {
    limber_entry *entries; /* by track */
    int8_t *turns;         /* a row of limber_layer.turns per entry */
    int32_t count, capacity;
    limber_event_run *log; /* a ring */
    int32_t log_first, log_count;
    limber_group_clock *groups;
    double elapsed; /* the clock of the lowest track, which groups follow */
    int32_t root_bone;
    limber_vec2 root_motion; /* in that bone's parent's space */
    limber_vec2 root_step;   /* the part of it that this frame added */
} limber_player;

/* One limber_animate adds at most a run per entry. */
static inline int32_t limber_log_capacity(const limber_player *player) {
    return 2 * player->capacity;
}

/* One track's entries. Those before `current` are fading out, and those after it are queued. */
typedef struct limber_track {
    int32_t first, current, end;
} limber_track;

/* The track whose entries start at `first`, which is below the count. */
limber_track limber_track_at(const limber_player *player, int32_t first);

void limber_remove_entries(limber_instance *instance, int32_t first, int32_t count);

bool limber_entry_loops(const limber_rig *rig, const limber_entry *entry);

/* Makes an entry its track's current one. */
void limber_start_entry(const limber_rig *rig, limber_entry *entry);

/* The share of each of a track's entries up to the current one, its track's weight included, as it
 * will be in `later` seconds. */
void limber_weigh_entries(const limber_player *player, limber_track track, float later,
                          float *weights);

/* Puts an entry's event cursor at its time. With `pending`, the events at just that time are still
 * to fire. */
void limber_place_cursor(const limber_rig *rig, limber_entry *entry, bool pending);

/* Fires what lies between an entry's cursor and `time`. */
void limber_fire_events(limber_instance *instance, limber_entry *entry, double time);

/* Fires what an entry that is `finishing` still owes. */
void limber_finish_entry(limber_instance *instance, limber_entry *entry);

/* How far the root bone's keys carry it over the time that a sample has advanced. Returns false if
 * its animation does not key the bone's position. */
bool limber_root_travel(const limber_instance *instance, const limber_sample *sample,
                        limber_vec2 *travel);

/* Sets, or revises, this frame's part of the root motion. */
void limber_set_root_step(limber_player *player, limber_vec2 step);

/* What one track does to the root bone in a frame. */
typedef struct limber_root_share {
    limber_vec2 travel;
    double covered; /* seconds of the lower tracks' travel that it replaces */
} limber_root_share;

/* Adds what the track will do in the next `dt` seconds. */
void limber_add_root_travel(const limber_instance *instance, limber_track track, double dt,
                            limber_root_share *share);

#endif
