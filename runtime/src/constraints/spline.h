/* A path attachment in the world, as something to walk along by distance. Lengths are measured
 * along a few chords, as the editors do: 4 per segment, and 10 within the segment that a walk ends
 * in. */
#ifndef LIMBER_CONSTRAINTS_SPLINE_H
#define LIMBER_CONSTRAINTS_SPLINE_H

#include "rig/rig.h"

#define LIMBER_FINE_CHORDS 10

typedef struct limber_station {
    limber_vec2 point;
    limber_vec2 tangent; /* of any length */
} limber_station;

typedef struct limber_spline {
    const limber_vec2 *points; /* per knot: incoming handle, knot, outgoing handle */
    int32_t point_count, segment_count;
    const float *ends; /* by segment: the distance to its end */
    float length;
    bool closed, constant_speed;

    /* The segment last walked into. Bones stand close together, so it is usually the next one too.
     */
    int32_t segment;
    limber_vec2 cubic[4]; /* constant term first */
    float chord_ends[LIMBER_FINE_CHORDS];
} limber_spline;

/* The path has at least one segment. `ends` has room for a float per segment. */
void limber_measure_spline(limber_spline *spline, const limber_attachment *path,
                           const limber_vec2 *points, float *ends);

/* A closed path wraps round; an open one goes on straight. */
limber_station limber_walk_spline(limber_spline *spline, float distance);

#endif
