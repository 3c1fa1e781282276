/* Where each measure is at its worst. The table, the file and the page all take it from here. */
#ifndef COMPARE_SUMMARY_H
#define COMPARE_SUMMARY_H

#include "compare/record.h"

typedef struct compare_place {
    float value;
    float from;                         /* of a gain or a loss: the value under the first variant */
    const compare_animation *animation; /* NULL if there is no such place */
    int32_t frame;
    const compare_mesh *mesh;
    const compare_joint *joint; /* may be NULL */
} compare_place;

typedef struct compare_summary {
    compare_place worst[COMPARE_MEASURES];
    compare_place joint; /* the farthest from its full thickness, either way */
    /* The joints that are nearer to, and farther from, their full thickness than under the first
     * variant, by most. */
    compare_place gain, loss;
    int64_t jumps[METRICS_JUMP_CAUSES];
} compare_summary;

/* A measure over all meshes in one frame, with the mesh that adds most to it. Area error and
 * stretch are means by rest area, flipped triangles are a sum, and the others are the worst of any
 * mesh. */
compare_place compare_frame_total(const compare_animation *animation, int32_t variant,
                                  compare_measure measure, int32_t frame);

compare_summary compare_summarise(const compare_animation *animations, int32_t count,
                                  int32_t variant);

/* "better", "worse", or NULL if there is nothing to choose between a variant and the first. */
const char *compare_verdict(compare_measure measure, const compare_summary *first,
                            const compare_summary *variant);

typedef struct compare_words {
    char text[32];
} compare_words;

/* "25.9%", "3" or "-". */
compare_words compare_figure(compare_measure measure, float value);

#endif
