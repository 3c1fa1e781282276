/* Plays every variant through an animation, and records what they put out. */
#ifndef COMPARE_MEASURE_H
#define COMPARE_MEASURE_H

#include "compare/record.h"
#include "compare/subject.h"

/* The shortest jump that is looked for, as a part of the rig's size. */
#define COMPARE_SMALLEST_JUMP 0.002

/* Sets the record's size and quantum from a rig in its setup pose. */
cli_status compare_measure_size(compare_record *record, compare_source source);

/* Fills in the meshes of an animation whose name and times are set. There is a source for each of
 * the record's variants. `doubt` is as for metrics_measure_distortion. */
cli_status compare_measure_animation(compare_record *record, compare_animation *animation,
                                     const compare_source *sources, float doubt);

#endif
