/* What the files that read an animation share. */
#ifndef LIMBER_SPINE_TIMELINES_H
#define LIMBER_SPINE_TIMELINES_H

#include "spine/reader.h"

/* The animation being read. One serves them all in turn. */
typedef struct spine_animation {
    spine_reader *reader;
    limber_loader *loader;
    limber_timeline_def *timelines;
    int32_t count, capacity;
    float duration;

    limber_lookup event_names;
    const limber_cue *events;
    struct spine_order_mark *order_marks; /* per slot */
    int32_t order_stamp;
    int64_t global_key_count; /* counted once for each constraint that obeys them */
    bool warned_of_members;
} spine_animation;

/* Leaves out a timeline with no keys. */
void limber_spine_add_timeline(spine_animation *animation, limber_timeline_def timeline);

/* Reads `time`, a member of `key` or NULL. `previous` is the time of the key before, or 0. */
float limber_spine_key_time(spine_animation *animation, const cJSON *time, const cJSON *key,
                            float previous);

/* Reads `curve`, a member of `object` or NULL, into `key`. Returns the control points if each of
 * the `channels` has its own, and otherwise NULL. */
float *limber_spine_read_curve(spine_animation *animation, const cJSON *object, const cJSON *curve,
                               int32_t channels, limber_key *key);

/* ---- Timelines whose keys hold numbers ---- */

typedef enum spine_field_type {
    SPINE_FIELD_NUMBER = 0,
    SPINE_FIELD_FOLLOWER,  /* a number that defaults to the field before it */
    SPINE_FIELD_ANGLE,     /* degrees */
    SPINE_FIELD_SHORT_WAY, /* degrees that turn the short way round from key to key */
    SPINE_FIELD_RGB,
    SPINE_FIELD_RGBA,
    SPINE_FIELD_FLAG, /* from here on, curves have no channel for it */
    SPINE_FIELD_INHERIT
} spine_field_type;

/* A member of a key. Neighbours with one property make one timeline. */
typedef struct spine_field {
    const char *key; /* NULL ends the list */
    limber_property property;
    spine_field_type type;
    float fallback;
} spine_field;

enum { SPINE_MAX_FIELDS = 6 };

/* What owns a timeline: a constraint's kind, or one of these. */
enum { SPINE_OWNER_BONE = SPINE_CONSTRAINT_KINDS, SPINE_OWNER_SLOT };

typedef struct spine_layout {
    int owner;
    spine_version last_version;
    const char *name; /* "" where the owner has one timeline, with no name */
    spine_field fields[SPINE_MAX_FIELDS + 1];
} spine_layout;

/* NULL if there is no such timeline. */
const spine_layout *limber_spine_find_layout(spine_version version, int owner, const char *name);

/* Adds a timeline for each property of the layout. */
void limber_spine_read_values(spine_animation *animation, const spine_layout *layout,
                              const cJSON *keys, int32_t target);

/* ---- The others. `keys` may be NULL. ---- */

void limber_spine_read_attachment_keys(spine_animation *animation, const cJSON *keys, int32_t slot);
void limber_spine_read_deform_keys(spine_animation *animation, const cJSON *keys,
                                   int32_t attachment);
void limber_spine_read_sequence_keys(spine_animation *animation, const cJSON *keys,
                                     int32_t attachment);
void limber_spine_read_reset_keys(spine_animation *animation, const cJSON *keys,
                                  int32_t constraint);
void limber_spine_read_order_keys(spine_animation *animation, const cJSON *keys);
void limber_spine_read_order_folder(spine_animation *animation, const cJSON *folder);
void limber_spine_read_event_definitions(spine_animation *animation);
void limber_spine_read_event_keys(spine_animation *animation, const cJSON *keys);

#endif
