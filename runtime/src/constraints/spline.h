/* A path attachment in the world, as something to walk along by distance. Lengths are measured
 * along a few chords, as the editors do: 4 per segment, and 10 within the segment that a walk ends
 * in. */
#ifndef LIMBER_CONSTRAINTS_SPLINE_H
#define LIMBER_CONSTRAINTS_SPLINE_H

#include "rig/rig.h"

typedef struct limber_spline {
    const limber_kernels *kernels;
    const limber_attachment *path;
    const limber_vec2 *points;  /* per knot: incoming handle, knot, outgoing handle */
    const limber_cubic *cubics; /* by segment */
    const float *ends;          /* by segment: the distance to its end */
    float length;
} limber_spline;

static inline size_t limber_spline_size(int32_t point_count) {
    return (size_t)point_count / 3 * (sizeof(limber_cubic) + sizeof(float));
}

/* The path has at least one segment. `memory` has limber_spline_size. */
limber_spline limber_measure_spline(const limber_kernels *kernels, const limber_attachment *path,
                                    const limber_vec2 *points, void *memory);

/* A closed path wraps round; an open one goes on straight. `stations` has room for whole blocks of
 * LIMBER_LANES. */
void limber_walk_spline(const limber_spline *spline, const float *distances, int32_t count,
                        limber_station *stations);

#endif
