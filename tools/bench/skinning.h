/* The weighted meshes alone, beside the scalar baseline: a plain LBS loop over (bone, x, y,
 * weight). */
#ifndef BENCH_SKINNING_H
#define BENCH_SKINNING_H

#include <limber/limber.h>

typedef struct bench_skinning_times {
    double vertices, influences; /* per pose */
    /* Seconds per pose. Ours are whole limber_skin calls, so they include finding what each slot
     * shows, deform offsets and the bones' turns. The baseline has none of those to do. */
    double baseline, lbs, dlb;
} bench_skinning_times;

/* Hides all but the weighted meshes of the posed instances, for good. False when out of memory. */
bool bench_time_skinning(const limber_rig *rig, limber_instance *const *poses, int32_t pose_count,
                         double seconds, bench_skinning_times *times);

/* Exposed so that a test can hold the baseline to the same results as limber_skin. */
void bench_baseline_lbs(const limber_vertices_def *vertices, const limber_affine *bones,
                        limber_vec2 *positions);

#endif
