/* Jumps in time: places where a weighted mesh is in two places at nearly the same instant.
 *
 * A span of time is halved for as long as some vertex, half way through, is not half way there.
 * Motion, however fast, straightens out as the span shrinks, and a jump never does. What still
 * moves across a few microseconds is a jump, and the mesh's inputs at that instant tell its cause.
 */
#ifndef METRICS_JUMPS_H
#define METRICS_JUMPS_H

#include "pose.h"

typedef enum metrics_jump_cause {
    METRICS_JUMP_SKINNING = 0, /* the vertices jumped and what drives them did not: a fault */
    METRICS_JUMP_KEY,          /* the bones or the deform keys jumped, as at a stepped key */
    METRICS_JUMP_SWITCH,       /* the slot began or ceased to show the mesh */
    METRICS_JUMP_CAUSES
} metrics_jump_cause;

typedef struct metrics_jump {
    metrics_jump_cause cause;
    double time;    /* just after it */
    float size;     /* how far the vertex went; 0 for a switch */
    int32_t vertex; /* the one that went farthest */
} metrics_jump;

typedef struct metrics_jump_search {
    const limber_rig *rig;
    float smallest; /* rig units: shorter jumps are not looked for */
    /* Captures the pose at any time. With `linear` it skins by LBS, whose output follows the deform
     * keys and so shows whether they jumped. */
    void (*sample)(void *user, double time, bool linear, metrics_pose *pose);
    void (*found)(void *user, const limber_part *part, metrics_jump jump);
    void *user;
} metrics_jump_search;

enum { METRICS_JUMP_DEPTH = 32 };

/* Room for the search, kept from call to call on one rig. Start it zeroed. */
typedef struct metrics_jump_memory {
    metrics_pose ends[2], linear[2], middles[METRICS_JUMP_DEPTH];
} metrics_jump_memory;

/* Reports the jumps after `from` and up to `to`, in order. LIMBER_ERROR_LIMIT if the motion was too
 * wild to follow to the end. */
limber_status metrics_find_jumps(const metrics_jump_search *search, double from, double to,
                                 metrics_jump_memory *memory);

void metrics_jump_memory_free(metrics_jump_memory *memory);

#endif
