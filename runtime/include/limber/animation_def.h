/* Defining a rig, part 3: animations. */
#ifndef LIMBER_ANIMATION_DEF_H
#define LIMBER_ANIMATION_DEF_H

#include "affine.h"
#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* What a timeline drives. A key's `values` hold the channels listed, in that order. "Held"
 * properties ignore curves. Of two timelines that drive one value, the later wins. */
typedef enum limber_property {
    /* The target is a bone. Scale multiplies the setup pose; the others add to it. */
    LIMBER_PROPERTY_ROTATE = 0, /* plain numbers: 0 to 4 pi is two turns */
    LIMBER_PROPERTY_TRANSLATE,  /* x, y */
    LIMBER_PROPERTY_X,
    LIMBER_PROPERTY_Y,
    LIMBER_PROPERTY_SCALE, /* x, y */
    LIMBER_PROPERTY_SCALE_X,
    LIMBER_PROPERTY_SCALE_Y,
    LIMBER_PROPERTY_SHEAR, /* x, y */
    LIMBER_PROPERTY_SHEAR_X,
    LIMBER_PROPERTY_SHEAR_Y,
    /* x, y, rotation, interpolated as one rigid motion along the shorter arc. A Bezier curve has
     * one channel, the progress from 0 to 1. */
    LIMBER_PROPERTY_MOTION_SLERP,
    LIMBER_PROPERTY_MOTION_DLB,
    LIMBER_PROPERTY_INHERIT, /* held: a limber_inherit */

    /* The target is a slot. From here on, keys replace the setup value. */
    LIMBER_PROPERTY_ATTACHMENT, /* held: the key's `attachment` */
    LIMBER_PROPERTY_COLOR,      /* r, g, b, a */
    LIMBER_PROPERTY_RGB,        /* r, g, b */
    LIMBER_PROPERTY_ALPHA,
    LIMBER_PROPERTY_DARK, /* r, g, b */

    /* The target is a constraint that has a setting of that name. */
    LIMBER_PROPERTY_MIX, /* IK, physics, slider */
    LIMBER_PROPERTY_SOFTNESS,
    LIMBER_PROPERTY_BEND_POSITIVE, /* held: 0 or 1 */
    LIMBER_PROPERTY_COMPRESS,      /* held: 0 or 1 */
    LIMBER_PROPERTY_STRETCH,       /* held: 0 or 1 */
    LIMBER_PROPERTY_MIX_ROTATION,  /* transform, path; these six are in the order of limber_axis */
    LIMBER_PROPERTY_MIX_X,         /* transform, path */
    LIMBER_PROPERTY_MIX_Y,         /* transform, path */
    LIMBER_PROPERTY_MIX_SCALE_X,
    LIMBER_PROPERTY_MIX_SCALE_Y,
    LIMBER_PROPERTY_MIX_SHEAR_Y,
    LIMBER_PROPERTY_POSITION,
    LIMBER_PROPERTY_SPACING,
    LIMBER_PROPERTY_INERTIA,
    LIMBER_PROPERTY_STRENGTH,
    LIMBER_PROPERTY_DAMPING,
    LIMBER_PROPERTY_MASS,
    LIMBER_PROPERTY_WIND,
    LIMBER_PROPERTY_GRAVITY,
    LIMBER_PROPERTY_TIME,  /* slider */
    LIMBER_PROPERTY_RESET, /* physics, or all of it for target LIMBER_NONE; keys have only a time */

    /* The target is an attachment; the timeline acts while that, or one that obeys it, is shown. */
    LIMBER_PROPERTY_DEFORM,   /* the key's `deform`; a Bezier's one channel is the progress */
    LIMBER_PROPERTY_SEQUENCE, /* held: the key's `sequence` */
    LIMBER_PROPERTY_PLAY,     /* held: the key's `play`; the target is a group */

    /* No target. */
    LIMBER_PROPERTY_DRAW_ORDER, /* held: the key's `order` */
    LIMBER_PROPERTY_EVENT       /* the key's `event` */
} limber_property;

/* The shape of the span from a key to the next. A Bezier is followed along ten chords, as the
 * editors do. */
typedef enum limber_curve {
    LIMBER_CURVE_LINEAR = 0,
    LIMBER_CURVE_STEPPED,
    /* Four numbers for all channels: x1, y1, x2, y2 of a Bezier from (0,0) to (1,1). */
    LIMBER_CURVE_EASE,
    /* Four numbers per channel: time, value, time, value, in seconds and the keys' own units. */
    LIMBER_CURVE_BEZIER,
    /* n numbers for all channels: the progress at 1/(n+1), ..., n/(n+1) of the span. */
    LIMBER_CURVE_TABLE
} limber_curve;

typedef enum limber_sequence_mode {
    LIMBER_SEQUENCE_HOLD = 0,
    LIMBER_SEQUENCE_ONCE,
    LIMBER_SEQUENCE_LOOP,
    LIMBER_SEQUENCE_PINGPONG,
    LIMBER_SEQUENCE_ONCE_REVERSE,
    LIMBER_SEQUENCE_LOOP_REVERSE,
    LIMBER_SEQUENCE_PINGPONG_REVERSE
} limber_sequence_mode;

/* A run of the list x, y, x, y, ... of vertex offsets; the rest of the list is zero. It has a pair
 * per entry of the vertices' `positions`, in their space, or else a pair per influence. */
typedef struct limber_deform_key {
    const float *offsets;
    int32_t start, count; /* in numbers, not pairs */
} limber_deform_key;

typedef struct limber_sequence_key {
    limber_sequence_mode mode;
    int32_t frame;
    float delay; /* seconds per frame */
} limber_sequence_key;

/* Starts an animation on a group, from its time 0. */
typedef struct limber_play_key {
    int32_t animation;
    bool once; /* not again when the animation that holds this key loops */
} limber_play_key;

typedef struct limber_slot_move {
    int32_t slot;
    int32_t offset; /* places towards the front */
} limber_slot_move;

/* Moves slots from their setup places; the others keep their order and fill the gaps. */
typedef struct limber_order_key {
    const limber_slot_move *moves;
    int32_t move_count;
} limber_order_key;

/* A moment that the game wants to hear of. The values mean what the game likes. */
typedef struct limber_cue {
    const char *name;
    const char *text;  /* may be NULL */
    const char *audio; /* may be NULL */
    int32_t integer;
    float number, volume, balance;
} limber_cue;

typedef struct limber_key {
    float time; /* from 0, never before the previous key; two keys at one time make a jump */
    limber_curve curve;
    const float *curve_values;
    int32_t curve_value_count;
    union { /* by the timeline's property */
        float values[4];
        const char *attachment; /* a name; NULL shows nothing */
        limber_deform_key deform;
        limber_sequence_key sequence;
        limber_play_key play;
        limber_order_key order;
        const limber_cue *event;
    };
} limber_key;

/* Before its first key a timeline does nothing; after its last, that key holds. */
typedef struct limber_timeline_def {
    limber_property property;
    int32_t target;
    const limber_key *keys;
    int32_t key_count;
    /* This many of the last keys only lead back into the loop: on the final pass, the one before
     * them holds. */
    int32_t loop_tail;
    /* Draw order only: the timeline rearranges just these slots, given in their setup order, among
     * the places that they have after the timelines before it. Before its first key a track puts
     * them in that order. With none, it orders all slots. */
    const int32_t *slots;
    int32_t slot_count;
} limber_timeline_def;

typedef struct limber_animation_def {
    const char *name; /* unique */
    float duration;   /* the time of the last key, if that is later */
    const limber_timeline_def *timelines;
    int32_t timeline_count;
    bool internal;   /* meant for groups to play, so tools do not offer it */
    int32_t repeats; /* how often a group plays it; 0 is for ever */
} limber_animation_def;

#ifdef __cplusplus
}
#endif
#endif
