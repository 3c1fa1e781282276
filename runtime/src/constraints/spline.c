#include "constraints/spline.h"

#include "support/scalar.h"

#define COARSE_CHORDS 4

static void find_cubic(const limber_spline *spline, int32_t segment, limber_vec2 cubic[4]) {
    const limber_vec2 *from = spline->points + 3 * (size_t)segment;
    const limber_vec2 *to = 3 * (segment + 1) < spline->point_count ? from + 3 : spline->points;
    const limber_vec2 leaving = limber_sub(from[2], from[1]);
    const limber_vec2 middle = limber_sub(to[0], from[2]);
    const limber_vec2 arriving = limber_sub(to[1], to[0]);
    cubic[0] = from[1];
    cubic[1] = limber_complex_scale(leaving, 3);
    cubic[2] = limber_complex_scale(limber_sub(middle, leaving), 3);
    cubic[3] = limber_sub(limber_sub(arriving, middle), limber_sub(middle, leaving));
}

/* a + b t + c t^2 */
static inline limber_vec2 quadratic(limber_vec2 a, limber_vec2 b, limber_vec2 c, float t) {
    return limber_vec2_make(a.x + t * (b.x + t * c.x), a.y + t * (b.y + t * c.y));
}

/* The running lengths of `count` chords at even steps of the parameter. The first loop has no
 * dependence between chords, so that compilers take its square roots four at a time. */
static inline void measure_chords(const limber_vec2 cubic[4], int count, float *ends) {
    enum { PADDED = 12 };
    const float step = 1 / (float)count;
    float lengths[PADDED];
    for (int i = 0; i < (count + 3) / 4 * 4; i++) {
        const float start = (float)i * step;
        const float linear = 2 * start + step;
        const float square = 3 * start * (start + step) + step * step;
        const float x = cubic[1].x + cubic[2].x * linear + cubic[3].x * square;
        const float y = cubic[1].y + cubic[2].y * linear + cubic[3].y * square;
        lengths[i] = step * sqrtf(x * x + y * y);
    }
    float total = 0;
    for (int i = 0; i < count; i++) {
        ends[i] = total += lengths[i];
    }
}

void limber_measure_spline(limber_spline *spline, const limber_attachment *path,
                           const limber_vec2 *points, float *ends) {
    spline->points = points;
    spline->point_count = path->geometry->vertices.count;
    spline->segment_count = path->path.segment_count;
    spline->closed = path->path.closed;
    spline->constant_speed = path->path.constant_speed;
    spline->ends = spline->constant_speed ? ends : path->path.lengths;
    spline->segment = LIMBER_NONE;
    float total = 0;
    for (int32_t i = 0; spline->constant_speed && i < spline->segment_count; i++) {
        limber_vec2 cubic[4];
        float chord_ends[COARSE_CHORDS];
        find_cubic(spline, i, cubic);
        measure_chords(cubic, COARSE_CHORDS, chord_ends);
        ends[i] = total += chord_ends[COARSE_CHORDS - 1];
    }
    spline->length = spline->ends[spline->segment_count - 1];
}

/* Finds the first of the pieces that does not end before `distance`. Returns how far into it that
 * is, from 0 to 1. */
static float locate(const float *ends, int32_t count, float distance, int32_t *piece) {
    int32_t low = 0;
    for (; count > 1; count -= count / 2) {
        low += ends[low + count / 2 - 1] < distance ? count / 2 : 0;
    }
    const float start = low > 0 ? ends[low - 1] : 0;
    *piece = low;
    return limber_saturate((distance - start) / (ends[low] - start));
}

static limber_station go_straight(limber_vec2 knot, limber_vec2 tangent, float distance) {
    return (limber_station){
        limber_complex_add(knot, limber_complex_scale(limber_unit(tangent), distance)), tangent};
}

static float find_parameter(limber_spline *spline, float distance) {
    int32_t segment;
    const float fraction = locate(spline->ends, spline->segment_count, distance, &segment);
    if (segment != spline->segment) {
        spline->segment = segment;
        find_cubic(spline, segment, spline->cubic);
        if (spline->constant_speed) {
            measure_chords(spline->cubic, LIMBER_FINE_CHORDS, spline->chord_ends);
        }
    }
    if (!spline->constant_speed) {
        return fraction;
    }
    int32_t chord;
    const float along = locate(spline->chord_ends, LIMBER_FINE_CHORDS,
                               fraction * spline->chord_ends[LIMBER_FINE_CHORDS - 1], &chord);
    return ((float)chord + along) * (1.0f / LIMBER_FINE_CHORDS);
}

limber_station limber_walk_spline(limber_spline *spline, float distance) {
    const limber_vec2 *first = spline->points;
    const limber_vec2 *last = spline->points + spline->point_count - 3;
    if (spline->closed) {
        distance -= spline->length * floorf(distance / spline->length);
    } else if (distance < 0) {
        return go_straight(first[1], limber_sub(first[2], first[1]), distance);
    } else if (distance > spline->length) {
        return go_straight(last[1], limber_sub(last[1], last[0]), distance - spline->length);
    }
    const float t = find_parameter(spline, distance);
    const limber_vec2 *cubic = spline->cubic;
    const limber_vec2 rise = limber_complex_scale(quadratic(cubic[1], cubic[2], cubic[3], t), t);
    const limber_vec2 derivative = quadratic(cubic[1], limber_complex_scale(cubic[2], 2),
                                             limber_complex_scale(cubic[3], 3), t);
    return (limber_station){limber_complex_add(cubic[0], rise), t < 0.001f ? cubic[1] : derivative};
}
