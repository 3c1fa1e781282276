/* What an instance put out at one moment. Everything in this folder measures these, and none of it
 * is told which skinning method made them. */
#ifndef METRICS_POSE_H
#define METRICS_POSE_H

#include <limber/draw.h>

typedef struct metrics_pose {
    limber_part *parts; /* back to front */
    int32_t part_count;
    int32_t *part_of_slot; /* LIMBER_NONE where the slot draws nothing */
    int32_t slot_count;
    limber_vec2 *positions;
    limber_affine *bones;
    int32_t bone_count;
} metrics_pose;

/* Makes room for any pose of the rig. Returns false, and leaves `pose` zeroed, without memory. */
bool metrics_pose_init(metrics_pose *pose, const limber_rig *rig);

/* Accepts a zeroed pose, and leaves one. */
void metrics_pose_free(metrics_pose *pose);

void metrics_pose_capture(metrics_pose *pose, const limber_instance *instance);

/* The part that shows this attachment, or NULL. */
const limber_part *metrics_pose_find(const metrics_pose *pose, int32_t slot, int32_t attachment);

/* The largest distance between two lists of points, and optionally the index where it is. */
float metrics_distance(const limber_vec2 *a, const limber_vec2 *b, int32_t count, int32_t *where);

/* False if the part is too transparent to change a pixel. */
static inline bool metrics_is_visible(const limber_part *part) {
    return part->color.a > 0.5f / 255;
}

static inline limber_vec2 metrics_difference(limber_vec2 a, limber_vec2 b) {
    return limber_vec2_make(a.x - b.x, a.y - b.y);
}

/* Adds `factor` times `v` to a sum. */
static inline void metrics_accumulate(limber_vec2 *sum, float factor, limber_vec2 v) {
    sum->x += factor * v.x;
    sum->y += factor * v.y;
}

static inline float metrics_length(limber_vec2 v) {
    return (float)sqrt((double)v.x * v.x + (double)v.y * v.y);
}

#endif
