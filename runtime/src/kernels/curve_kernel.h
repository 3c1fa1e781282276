/* Samples eight curves at once. One search finds the span of all eight; each span is then followed
 * along ten chords, as the editors do, with no branch and no cursor to keep per instance. */
#ifndef LIMBER_KERNELS_CURVE_KERNEL_H
#define LIMBER_KERNELS_CURVE_KERNEL_H

#include "kernels/vector_math.h"

#define CHORD_STEP (1.0f / LIMBER_CURVE_CHORDS)

/* A cubic at u, less its constant term. */
LIMBER_INLINE vec cubic_rise(const vec cubic[4], vec u) {
    return vec_mul(u, vec_mul_add(u, vec_mul_add(u, cubic[3], cubic[2]), cubic[1]));
}

LIMBER_INLINE vec follow_chords(const vec time[4], const vec value[4], vec now) {
    const vec elapsed = vec_sub(now, time[0]);
    const vec step = vec_splat(CHORD_STEP);

    /* The chord in force is the first that does not end before now. Time never runs backwards
     * within a span, so the search goes by threes and then by ones. */
    const vec three = vec_splat(3 * CHORD_STEP);
    vec start = vec_keep(vec_less(cubic_rise(time, three), elapsed), three);
    for (int chord = 6; chord < LIMBER_CURVE_CHORDS; chord += 3) {
        const vec boundary = vec_splat((float)chord * CHORD_STEP);
        start = vec_select(vec_less(cubic_rise(time, boundary), elapsed), boundary, start);
    }
    const vec last = vec_splat((LIMBER_CURVE_CHORDS - 1) * CHORD_STEP);
    const vec second = vec_min(vec_add(start, step), last);
    const vec third = vec_min(vec_add(second, step), last);
    start = vec_select(vec_less(cubic_rise(time, second), elapsed), second, start);
    start = vec_select(vec_less(cubic_rise(time, third), elapsed), third, start);
    const vec end = vec_add(start, step);

    const vec start_time = cubic_rise(time, start);
    const vec length = vec_max(vec_sub(cubic_rise(time, end), start_time), vec_splat(1e-20f));
    const vec along = vec_clamp(vec_div(vec_sub(elapsed, start_time), length), 0, 1);
    const vec start_value = cubic_rise(value, start);
    const vec change = vec_sub(cubic_rise(value, end), start_value);
    return vec_mul_add(along, change, vec_add(value[0], start_value));
}

static void sample_curves(const limber_curve_block *blocks, int32_t block_count,
                          const limber_span *spans, float time, float *values) {
    for (int32_t i = 0; i < block_count; i++, values += LIMBER_LANES) {
        const limber_curve_block *block = &blocks[i];
        const int32_t row = limber_count_through(block->times + 1, block->row_count - 1, time);
        const int32_t *lane_spans = block->rows + (size_t)row * LIMBER_LANES;
        for (int lane = 0; lane < LIMBER_LANES; lane += VEC_WIDTH) {
            vec span_time[4];
            vec span_value[4];
            vec_load_rows(spans->time, lane_spans + lane, sizeof *spans, span_time);
            vec_load_rows(spans->value, lane_spans + lane, sizeof *spans, span_value);
            vec_store(values + lane, follow_chords(span_time, span_value, vec_splat(time)));
        }
    }
}

#endif
