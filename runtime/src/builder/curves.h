/* From keys to the spans and blocks that the sampling kernel reads. */
#ifndef LIMBER_BUILDER_CURVES_H
#define LIMBER_BUILDER_CURVES_H

#include "builder/builder.h"

/* One curve of a timeline. A key's value v stands for offset + scale v. */
typedef struct limber_curve_source {
    const limber_timeline_def *timeline;
    int channel;
    float offset, scale;
    float before;             /* the value before the first key */
    const float *held_values; /* by key, in place of the keys' own */
    bool is_progress;         /* every span runs from 0 to 1 */
} limber_curve_source;

/* A curve's spans within a list of them. The first starts at time 0. */
typedef struct limber_span_run {
    int32_t first, count;
} limber_span_run;

/* The most spans that one of the timeline's curves can need. */
size_t limber_max_spans(const limber_timeline_def *timeline);

float limber_key_value(const limber_curve_source *source, int32_t key);

/* Writes the curve from spans[first] on. A curve that never changes is one span. */
limber_span_run limber_write_spans(const limber_curve_source *source, limber_span *spans,
                                   int32_t first);

/* Makes a block of each eight curves, in order. */
bool limber_build_blocks(limber_builder *builder, const limber_span *spans,
                         const limber_span_run *runs, int32_t run_count, limber_curves *curves);

/* The times of a timeline's keys, with its progress if it interpolates. */
bool limber_build_key_times(limber_builder *builder, const limber_timeline_def *timeline,
                            limber_key_times *when);

/* Where the final pass stops reading a timeline. */
static inline int32_t limber_final_key(const limber_timeline_def *timeline) {
    return timeline->key_count - 1 - timeline->loop_tail;
}

#endif
