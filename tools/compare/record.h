/* Everything that a comparison measured: metrics.json, in memory. docs/comparing.md describes the
 * file, which every later release must go on reading. */
#ifndef COMPARE_RECORD_H
#define COMPARE_RECORD_H

#include "cli/report.h"
#include "metrics/jumps.h"
#include "support/arena.h"

#define COMPARE_FORMAT "limber-metrics"

enum { COMPARE_FORMAT_VERSION = 1, COMPARE_MAX_VARIANTS = 8, COMPARE_MAX_RECORD_BYTES = 384 << 20 };

typedef enum compare_measure {
    COMPARE_THINNEST = 0, /* these two sum up a mesh's joints, and are not stored with it */
    COMPARE_THICKEST,
    COMPARE_AREA_ERROR,
    COMPARE_STRETCH,
    COMPARE_FLIPPED,
    COMPARE_JUMP,
    COMPARE_DISTANCE,
    COMPARE_MEASURES,
    COMPARE_FIRST_STORED = COMPARE_AREA_ERROR
} compare_measure;

typedef struct compare_measure_info {
    const char *key;   /* in the file */
    const char *title; /* for people */
    bool percent;      /* a ratio, not a count or a length */
    float ideal;
} compare_measure_info;

extern const compare_measure_info compare_measures[COMPARE_MEASURES];

/* One rig under one method: a column of panels. The first is the one that the others are judged by.
 */
typedef struct compare_variant {
    const char *label;
    const char *method;
    const char *rig; /* its file's name, without the folder */
    bool against;    /* it is the rig of --against */
} compare_variant;

typedef struct compare_joint {
    const char *bones[2];
    float *thickness;
} compare_joint;

typedef struct compare_jump {
    metrics_jump jump;
    int32_t frame; /* the first one after it */
    struct compare_jump *next;
} compare_jump;

/* One attachment through one animation under one variant. Each array has an entry per frame, and
 * NaN stands for no value. */
typedef struct compare_track {
    int32_t vertex_count;
    bool *shown;
    const char *positions; /* as positions.h packs them */
    bool weighted;         /* this and the next are not in the file */
    float rest_area;
    /* NULL where a measure does not apply, or was left out of a file for being 0 throughout. */
    float *series[COMPARE_MEASURES];
    float *doubtful;       /* how many triangles may or may not be flipped; not in the file */
    compare_joint *joints; /* in the order of compare_order_joints */
    int32_t joint_count;
    compare_jump *jumps; /* in order of time */
} compare_track;

/* A mesh or a region. */
typedef struct compare_mesh {
    const char *slot, *attachment;
    const compare_track *tracks[COMPARE_MAX_VARIANTS]; /* NULL where a variant never shows it */
} compare_mesh;

typedef struct compare_animation {
    const char *name;
    double duration;
    double *times;
    int32_t frame_count;
    compare_mesh *meshes; /* in the order of compare_order_meshes */
    int32_t mesh_count;
    bool checked; /* against a baseline; not in the file */
} compare_animation;

/* It owns all that it points to, except names, which may be a rig's. */
typedef struct compare_record {
    double fps;
    double size;    /* of the rig, in its own units: what lengths are judged against */
    double quantum; /* what positions are rounded to */
    compare_variant variants[COMPARE_MAX_VARIANTS];
    int32_t variant_count;
    compare_animation *animations; /* in the rig's order; if read from a file, by name */
    int32_t animation_count;

    limber_arena arena;
    limber_status failure; /* why it last gave no memory */
} compare_record;

compare_record compare_record_empty(void);
void compare_record_free(compare_record *record);

/* These give memory that lasts as long as the record, or NULL when there is none. */
void *compare_allocate(compare_record *record, size_t count, size_t size); /* zeroed */
float *compare_new_series(compare_record *record, int32_t frame_count);    /* of NaN */
CLI_PRINTF(2, 3) char *compare_text(compare_record *record, const char *format, ...);

/* Says why memory was refused, by the record or anything else, and returns CLI_BAD_INPUT. */
cli_status compare_fail_for_memory(const compare_record *record);

/* By name, for qsort and bsearch. */
int compare_order_animations(const void *left, const void *right);
int compare_order_meshes(const void *left, const void *right);
int compare_order_joints(const void *left, const void *right);

/* In a record that is empty or was read from a file; NULL if it has none of that name. */
const compare_animation *compare_find_animation(const compare_record *record, const char *name);

/* The one of the same name, or NULL. */
const compare_mesh *compare_find_mesh(const compare_animation *animation, const compare_mesh *like);
const compare_joint *compare_find_joint(const compare_track *track, const compare_joint *like);

/* A measure of a track, which may be NULL, in one frame. For thickness it also gives the joint. */
float compare_value(const compare_track *track, compare_measure measure, int32_t frame,
                    const compare_joint **joint);

#endif
