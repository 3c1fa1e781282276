/* Playing animations. A track plays one animation at a time, and crossfades to the next. Tracks are
 * layers: any number from 0 up names one, and higher ones go on top of lower ones, changing only
 * what their animation keys. */
#ifndef LIMBER_PLAYBACK_H
#define LIMBER_PLAYBACK_H

#include "instance.h"

#ifdef __cplusplus
extern "C" {
#endif

/* How a bone's position and rotation are blended between poses. */
typedef enum limber_interpolation {
    LIMBER_INTERPOLATE_LINEAR = 0, /* each number on its own, as the editors do */
    LIMBER_INTERPOLATE_DLB,        /* as a rigid motion, so the bone travels on an arc */
    LIMBER_INTERPOLATE_SLERP       /* the same at uniform angular velocity */
} limber_interpolation;

typedef struct limber_play_options {
    bool loop;
    bool reverse;  /* start at the end and run backwards */
    bool additive; /* add its difference from the setup pose to what lies under it */
    float fade;    /* seconds of crossfade from what the track was playing */
    float speed;   /* 0 means 1; to pause, use limber_set_speed */
    float delay;   /* limber_queue only: seconds to start later (or, if negative, sooner) */
    limber_interpolation interpolation; /* for its crossfade and its track's weight */
} limber_play_options;

/* Plays an animation now, and drops the track's queue. LIMBER_NONE as the animation fades the track
 * out and stops it. If max_animations are in use, the faintest fading one makes room; if none is
 * fading, the result is LIMBER_ERROR_LIMIT. */
LIMBER_API limber_status limber_play(limber_instance *instance, int32_t track, int32_t animation,
                                     const limber_play_options *options);

/* Plays it after the last one on the track, timed so that the crossfade ends when that one does
 * (when its current pass does, if it loops). On an idle track it starts now. */
LIMBER_API limber_status limber_queue(limber_instance *instance, int32_t track, int32_t animation,
                                      const limber_play_options *options);

/* Jumps the track's animation to a time. Nothing in between fires; events at `time` still will. */
LIMBER_API void limber_seek(limber_instance *instance, int32_t track, double time);

/* The speed of the track's animation: 0 pauses, and below 0 it runs backwards. A crossfade, and
 * what it fades out, go on regardless. */
LIMBER_API void limber_set_speed(limber_instance *instance, int32_t track, float speed);

/* How strongly a playing track covers those under it, from 0 to 1. It is 1 when a track starts. */
LIMBER_API void limber_set_weight(limber_instance *instance, int32_t track, float weight);

typedef struct limber_track_state {
    int32_t animation; /* LIMBER_NONE if the track is idle */
    float time;        /* within the animation */
    bool finished;     /* it does not loop, and holds its last pose */
} limber_track_state;

LIMBER_API limber_track_state limber_get_track(const limber_instance *instance, int32_t track);

/* Advances all clocks by `dt` seconds (not below 0), and sets the local pose to the setup pose with
 * the tracks applied. */
LIMBER_API void limber_animate(limber_instance *instance, double dt);

/* limber_animate, then limber_pose. */
LIMBER_API void limber_update(limber_instance *instance, double dt);

/* An animation at one moment. */
typedef struct limber_sample {
    int32_t animation;
    double time;
    float weight;
    bool loop;       /* wrap `time` round instead of holding the last pose */
    double advanced; /* how far `time` has moved since the last frame; only root motion needs it */
} limber_sample;

/* Blends poses onto the local pose, after limber_animate: a walk with a run, say. Weights that sum
 * to more than 1 are scaled down; what is missing from 1 goes to the pose that was there. Angles
 * meet the short way round. No events fire. At most 256 samples may have a weight. */
LIMBER_API limber_status limber_blend_poses(limber_instance *instance, const limber_sample *samples,
                                            int32_t count, limber_interpolation interpolation);

typedef enum limber_event_kind {
    LIMBER_EVENT_CUE = 0, /* an event key was passed */
    LIMBER_EVENT_COMPLETE /* the animation reached its end, or a loop wrapped */
} limber_event_kind;

typedef struct limber_event {
    limber_event_kind kind;
    int32_t track, animation;
    float time;            /* within the animation */
    const limber_cue *cue; /* NULL for LIMBER_EVENT_COMPLETE; lives as long as the rig */
} limber_event;

/* Takes the next event, or returns false. Each comes exactly once, in order within its animation,
 * however large the step. An animation fires until limber_play replaces it, or, if a queued one
 * follows, to the end of its pass (less a negative delay). The queue holds all that one
 * limber_animate can fire; if it is never emptied, the oldest are forgotten. */
LIMBER_API bool limber_poll_event(limber_instance *instance, limber_event *event);

/* Root motion: takes the bone's keyed translation out of the pose, and collects it for the game to
 * move the character by. LIMBER_NONE switches it off. */
LIMBER_API void limber_set_root_motion(limber_instance *instance, int32_t bone);

/* How far that bone would have moved in the game's world since the last call, loops included. */
LIMBER_API limber_vec2 limber_take_root_motion(limber_instance *instance);

#ifdef __cplusplus
}
#endif
#endif
