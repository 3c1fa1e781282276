#include "builder/curves.h"

typedef struct span_writer {
    limber_span *spans;
    int32_t count;
} span_writer;

/* From one key to the next. */
typedef struct stretch {
    float time, duration;
    float from, change;
} stretch;

static bool is_flat(const limber_span *span) {
    return span->value[1] == 0 && span->value[2] == 0 && span->value[3] == 0;
}

static void push_span(span_writer *writer, limber_span span) {
    if (writer->count > 0 && writer->spans[writer->count - 1].time[0] == span.time[0]) {
        writer->count--; /* it was never in force */
    }
    const limber_span *last = writer->count > 0 ? &writer->spans[writer->count - 1] : NULL;
    if (!last || !is_flat(last) || !is_flat(&span) || last->value[0] != span.value[0]) {
        writer->spans[writer->count++] = span;
    }
}

static void push_line(span_writer *writer, stretch line) {
    push_span(writer,
              (limber_span){{line.time, line.duration, 0, 0}, {line.from, line.change, 0, 0}});
}

static void push_constant(span_writer *writer, float time, float value) {
    push_line(writer, (stretch){time, 1, value, 0});
}

/* A Bezier's control points, relative to its start, as a polynomial. */
static void to_polynomial(float start, float first, float second, float end, float cubic[4]) {
    cubic[0] = start;
    cubic[1] = 3 * first;
    cubic[2] = 3 * (second - 2 * first);
    cubic[3] = end + 3 * (first - second);
}

static float cubic_at(const float cubic[4], int chord) {
    const float u = (float)chord / LIMBER_CURVE_CHORDS;
    return cubic[0] + u * (cubic[1] + u * (cubic[2] + u * cubic[3]));
}

/* The kernel needs a time that rises, which handles within the span make sure of. */
static bool is_orderly(float first_handle, float second_handle, float duration) {
    return first_handle >= 0 && first_handle <= duration && second_handle >= 0 &&
           second_handle <= duration;
}

/* Spells out the chords of any other curve. Each is in force from the latest time reached so
 * far. */
static void push_chords(span_writer *writer, const limber_span *curve, float end_time) {
    float reached = curve->time[0];
    for (int chord = 0; chord < LIMBER_CURVE_CHORDS && reached < end_time; chord++) {
        const float start = cubic_at(curve->time, chord);
        const float end = cubic_at(curve->time, chord + 1);
        if (end > reached) {
            const float to = cubic_at(curve->value, chord + 1);
            const float from =
                limber_lerp(cubic_at(curve->value, chord), to, (reached - start) / (end - start));
            push_line(writer, (stretch){reached, end - reached, from, to - from});
            reached = end;
        }
    }
}

/* `handles` is time, value, time, value, relative to the start. */
static void push_bezier(span_writer *writer, stretch whole, const float handles[4],
                        float end_time) {
    limber_span span;
    to_polynomial(whole.time, handles[0], handles[2], whole.duration, span.time);
    to_polynomial(whole.from, handles[1], handles[3], whole.change, span.value);
    if (is_orderly(handles[0], handles[2], whole.duration)) {
        push_span(writer, span);
    } else {
        push_chords(writer, &span, end_time);
    }
}

static void push_table(span_writer *writer, stretch whole, const float *table, int32_t count,
                       float end_time) {
    const float step = whole.duration / (float)(count + 1);
    float progress = 0;
    for (int32_t i = 0; i <= count; i++) {
        const float next = i < count ? table[i] : 1;
        const float time = limber_min(whole.time + (float)i * step, end_time);
        push_line(writer, (stretch){time, step, whole.from + progress * whole.change,
                                    (next - progress) * whole.change});
        progress = next;
    }
}

static void push_stretch(span_writer *writer, const limber_curve_source *source,
                         const limber_key *key) {
    const float raw_from = source->is_progress ? 0 : key[0].values[source->channel];
    const float raw_to = source->is_progress ? 1 : key[1].values[source->channel];
    const stretch whole = {key->time, key[1].time - key->time,
                           source->offset + source->scale * raw_from,
                           source->scale * (raw_to - raw_from)};
    const float *numbers = key->curve_values;
    switch (key->curve) {
    case LIMBER_CURVE_LINEAR:
        push_line(writer, whole);
        break;
    case LIMBER_CURVE_STEPPED:
        push_constant(writer, whole.time, whole.from);
        break;
    case LIMBER_CURVE_EASE:
        push_bezier(writer, whole,
                    (const float[]){numbers[0] * whole.duration, numbers[1] * whole.change,
                                    numbers[2] * whole.duration, numbers[3] * whole.change},
                    key[1].time);
        break;
    case LIMBER_CURVE_BEZIER:
        numbers += 4 * (size_t)source->channel;
        push_bezier(
            writer, whole,
            (const float[]){numbers[0] - whole.time, (numbers[1] - raw_from) * source->scale,
                            numbers[2] - whole.time, (numbers[3] - raw_from) * source->scale},
            key[1].time);
        break;
    case LIMBER_CURVE_TABLE:
        push_table(writer, whole, numbers, key->curve_value_count, key[1].time);
        break;
    }
}

static bool is_held(const limber_timeline_def *timeline) {
    return limber_describe_property(timeline->property)->curve_count == 0;
}

/* Beyond one, for the span after a key that is not the last. */
static size_t extra_spans(const limber_key *key) {
    if (key->curve == LIMBER_CURVE_TABLE) {
        return (size_t)key->curve_value_count;
    }
    const bool is_ease = key->curve == LIMBER_CURVE_EASE;
    const float duration = key[1].time - key->time;
    bool orderly = true;
    for (int32_t i = 0;
         (is_ease || key->curve == LIMBER_CURVE_BEZIER) && i < key->curve_value_count; i += 4) {
        const float *numbers = key->curve_values + i;
        orderly &= is_ease ? is_orderly(numbers[0] * duration, numbers[2] * duration, duration)
                           : is_orderly(numbers[0] - key->time, numbers[2] - key->time, duration);
    }
    return orderly ? 0 : LIMBER_CURVE_CHORDS;
}

size_t limber_max_spans(const limber_timeline_def *timeline) {
    size_t count = (size_t)timeline->key_count + 1;
    const int32_t curved_keys = is_held(timeline) ? 0 : timeline->key_count - 1;
    for (int32_t i = 0; i < curved_keys && count < LIMBER_MAX_RIG_BYTES; i++) {
        count += extra_spans(&timeline->keys[i]);
    }
    return count;
}

float limber_key_value(const limber_curve_source *source, int32_t key) {
    if (source->held_values) {
        return source->held_values[key];
    }
    const float raw = source->is_progress ? 0 : source->timeline->keys[key].values[source->channel];
    return source->offset + source->scale * raw;
}

limber_span_run limber_write_spans(const limber_curve_source *source, limber_span *spans,
                                   int32_t first) {
    const limber_timeline_def *timeline = source->timeline;
    const bool held = is_held(timeline);
    span_writer writer = {spans + first, 0};
    push_constant(&writer, 0, source->before);
    for (int32_t i = 0; i < timeline->key_count; i++) {
        if (held || i + 1 == timeline->key_count) {
            push_constant(&writer, timeline->keys[i].time, limber_key_value(source, i));
        } else {
            push_stretch(&writer, source, &timeline->keys[i]);
        }
    }
    return (limber_span_run){first, writer.count};
}

/* Walks up to eight curves in step, and returns at how many times one of them starts a span. Unless
 * `times` is NULL, it writes each time and the spans then in force. */
static int32_t merge_runs(const limber_span *spans, const limber_span_run *runs, int32_t run_count,
                          float *times, int32_t *rows) {
    int32_t current[LIMBER_LANES];
    int32_t last[LIMBER_LANES];
    for (int lane = 0; lane < LIMBER_LANES; lane++) {
        const limber_span_run *run = &runs[limber_min_int(lane, run_count - 1)];
        current[lane] = run->first;
        last[lane] = run->first + run->count - 1;
    }
    int32_t row_count = 0;
    for (float time = 0; time != INFINITY; row_count++) {
        float next_time = INFINITY;
        for (int lane = 0; lane < LIMBER_LANES; lane++) {
            current[lane] += current[lane] < last[lane] && spans[current[lane] + 1].time[0] <= time;
            if (current[lane] < last[lane]) {
                next_time = limber_min(next_time, spans[current[lane] + 1].time[0]);
            }
            if (times) {
                times[row_count] = time;
                rows[(size_t)row_count * LIMBER_LANES + lane] = current[lane];
            }
        }
        time = next_time;
    }
    return row_count;
}

bool limber_build_blocks(limber_builder *builder, const limber_span *spans,
                         const limber_span_run *runs, int32_t run_count, limber_curves *curves) {
    limber_curve_block *blocks =
        limber_keep(builder, limber_block_count(run_count), sizeof *blocks);
    *curves = (limber_curves){blocks, spans};
    for (int32_t first = 0; blocks && first < run_count; first += LIMBER_LANES) {
        const int32_t row_count = merge_runs(spans, runs + first, run_count - first, NULL, NULL);
        float *times = limber_keep(builder, row_count, sizeof *times);
        int32_t *rows = limber_keep(builder, row_count, LIMBER_LANES * sizeof *rows);
        if (!times || !rows) {
            return false;
        }
        merge_runs(spans, runs + first, run_count - first, times, rows);
        blocks[first / LIMBER_LANES] = (limber_curve_block){times, rows, row_count};
    }
    return blocks != NULL;
}

static bool build_progress(limber_builder *builder, const limber_timeline_def *timeline,
                           limber_curves *progress) {
    const limber_curve_source source = {.timeline = timeline, .scale = 1, .is_progress = true};
    limber_span *spans = limber_keep(builder, limber_max_spans(timeline), sizeof *spans);
    if (!spans) {
        return false;
    }
    const limber_span_run run = limber_write_spans(&source, spans, 0);
    return limber_build_blocks(builder, spans, &run, 1, progress);
}

bool limber_build_key_times(limber_builder *builder, const limber_timeline_def *timeline,
                            limber_key_times *when) {
    float *times = limber_keep(builder, timeline->key_count, sizeof *times);
    if (!times) {
        return false;
    }
    for (int32_t i = 0; i < timeline->key_count; i++) {
        times[i] = timeline->keys[i].time;
    }
    *when = (limber_key_times){
        .times = times, .count = timeline->key_count, .final_key = limber_final_key(timeline)};
    return is_held(timeline) || build_progress(builder, timeline, &when->progress);
}
