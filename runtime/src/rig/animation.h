/* An animation as the runtime reads it. Most timelines become channels: one curve for one cell,
 * with the setup value folded in. The few that write something else keep their keys. */
#ifndef LIMBER_RIG_ANIMATION_H
#define LIMBER_RIG_ANIMATION_H

#include "kernels/kernels.h"

/* Curves, in blocks of eight. */
typedef struct limber_curves {
    const limber_curve_block *blocks;
    const limber_span *spans;
} limber_curves;

/* On the final pass, from `time` on, a channel holds `value` instead of leading back into the
 * loop. */
typedef struct limber_tail {
    int32_t channel;
    float time, value;
} limber_tail;

/* The times of a timeline's keys. */
typedef struct limber_key_times {
    const float *times;
    int32_t count;
    int32_t final_key;      /* where the final pass stops */
    limber_curves progress; /* if it interpolates: one curve, from 0 at each key to 1 at the next */
} limber_key_times;

/* x, y and rotation as one rigid motion. Its three channels are placeholders that it overwrites. */
typedef struct limber_motion_timeline {
    limber_key_times when;
    const float *keys;   /* x, y, rotation each */
    int32_t channels[3]; /* LIMBER_NONE where a later timeline has the cell */
    bool slerp;
} limber_motion_timeline;

/* Offsets per influence if the vertices are weighted, else per vertex. */
typedef struct limber_offsets {
    float *values;
    int32_t start, count;
} limber_offsets;

/* A deform or sequence timeline. */
typedef struct limber_attachment_timeline {
    limber_key_times when;
    int32_t owner;
    const int32_t *slots; /* those that can show the owner or an attachment that obeys it */
    int32_t slot_count;
    limber_offsets *offsets;
    const limber_sequence_key *sequence;
} limber_attachment_timeline;

typedef struct limber_play_timeline {
    limber_key_times when;
    int32_t group;
    const limber_play_key *keys;
} limber_play_timeline;

/* Places in a timeline's list of slots. */
typedef struct limber_shift {
    uint16_t from, to;
} limber_shift;

typedef struct limber_order_timeline {
    limber_key_times when;
    const uint16_t *slots; /* NULL: all of them */
    int32_t slot_count;
    const limber_shift *shifts;
    const int32_t *first_shifts; /* per key, and one more */
} limber_order_timeline;

/* Something that happens as time passes a key. */
typedef struct limber_trigger {
    const limber_cue *cue; /* NULL: a physics reset */
    int32_t constraint;    /* the one to reset, or LIMBER_NONE for all */
} limber_trigger;

typedef struct limber_animation {
    float duration;
    int32_t repeats;

    limber_curves curves;
    const int32_t *cells; /* by channel */
    const float *starts;  /* by channel: the time of its first key */
    int32_t channel_count;
    int32_t moving_count; /* the channels after these never leave the setup value */

    limber_tail *tails;
    limber_motion_timeline *motions;
    limber_attachment_timeline *deforms, *sequences;
    limber_play_timeline *plays;
    limber_order_timeline *orders;
    int32_t tail_count, motion_count, deform_count, sequence_count, play_count, order_count;

    const float *trigger_times;
    const limber_trigger *triggers;
    int32_t trigger_count;
    bool resets_physics;
} limber_animation;

static inline int32_t limber_block_count(int32_t lane_count) {
    return (lane_count + LIMBER_LANES - 1) / LIMBER_LANES;
}

#endif
