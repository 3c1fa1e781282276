/* One animation of an armature, as it is read. Times are in frames until a timeline is added. */
#ifndef LIMBER_DRAGONBONES_CLIP_H
#define LIMBER_DRAGONBONES_CLIP_H

#include "armature.h"

/* A play action, or an event. */
typedef struct limber_db_action {
    const cJSON *json;
    double frame;
    int32_t order;         /* among all of the clip's, as they were read */
    const limber_cue *cue; /* an event's */
    const char *animation; /* what is to be played ... */
    int32_t slot;          /* ... in this local slot; if LIMBER_NONE ... */
    int32_t bone;          /* ... in this bone's slots; if LIMBER_NONE, by the armature itself */
} limber_db_action;

typedef struct limber_db_clip {
    limber_db_armature *armature;
    limber_loader *loader;
    const cJSON *json;
    const char *name;
    int32_t local_index;
    double length;       /* frames */
    double frame_length; /* seconds */
    bool plays_once;
    LIMBER_DB_LIST(limber_timeline_def) timelines;
    LIMBER_DB_LIST(limber_db_action) actions;
} limber_db_clip;

static inline float limber_db_seconds(const limber_db_clip *clip, double frame) {
    return (float)(frame * clip->frame_length);
}

/* ---- Keys ---- */

/* One of a file's keys, with the time until the next. */
typedef struct limber_db_span {
    const cJSON *json;
    double start;
    limber_curve curve;
    int32_t table_length;
    const float *table;
} limber_db_span;

typedef struct limber_db_spans {
    limber_db_span *items;
    int32_t count;
    /* The last key tweens back to the first, which is therefore listed again, at the clip's end. */
    bool has_tail;
    const cJSON *timeline; /* the object that has the list */
} limber_db_spans;

/* The keys of the list `key` of `timeline`, as far as the clip reaches; none on failure. */
limber_db_spans limber_db_read_spans(limber_db_clip *clip, const cJSON *timeline, const char *key,
                                     bool tweened);

/* Sets the curve of a span that lasts `frames`. */
void limber_db_read_curve(limber_db_import *import, limber_db_span *span, double frames);

/* A key for each span, whose value is the caller's to set. NULL if there are none or on failure. */
limber_key *limber_db_new_keys(limber_db_clip *clip, const limber_db_spans *spans);

/* Takes what limber_db_new_keys gave, also NULL. Returns the timeline until the next is added. */
limber_timeline_def *limber_db_add_timeline(limber_db_clip *clip, const limber_db_spans *spans,
                                            limber_key *keys, limber_property property,
                                            int32_t target);

/* Which part of a timeline a clip shows, in frames of the timeline. */
typedef struct limber_db_window {
    double start, end;
    double period; /* after which the timeline starts again */
} limber_db_window;

/* Rewrites `timeline` so that the window fills the clip. Returns its new keys; NULL on failure. */
limber_key *limber_db_retime(limber_db_clip *clip, limber_timeline_def *timeline,
                             limber_db_window window);

/* ---- The parts of a clip. `json` is a timeline. ---- */

void limber_db_read_bone_keys(limber_db_clip *clip, const cJSON *json, int32_t local);
void limber_db_read_deform_keys(limber_db_clip *clip, const cJSON *json);
void limber_db_read_draw_order(limber_db_clip *clip);

/* Notes the events and actions on the keys. Those that name no slot or bone get these. */
void limber_db_read_actions(limber_db_clip *clip, const limber_db_spans *spans, int32_t slot,
                            int32_t bone);

/* Sorts what was noted by time, and adds the events as a timeline. */
void limber_db_add_events(limber_db_clip *clip);

/* After that, and all other timelines: adds the keys that start nested armatures' animations. */
void limber_db_add_restarts(limber_db_clip *clip);

#endif
