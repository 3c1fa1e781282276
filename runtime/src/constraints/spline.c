#include "constraints/spline.h"

#include "support/scalar.h"

#define COARSE_CHORDS 4

/* `from` and `to` are the three points of two knots. */
static limber_cubic cubic_between(const limber_vec2 *from, const limber_vec2 *to) {
    const limber_vec2 leaving = limber_sub(from[2], from[1]);
    const limber_vec2 middle = limber_sub(to[0], from[2]);
    const limber_vec2 arriving = limber_sub(to[1], to[0]);
    const limber_vec2 bend = limber_sub(middle, leaving);
    return (limber_cubic){{from[1], limber_complex_scale(leaving, 3), limber_complex_scale(bend, 3),
                           limber_sub(limber_sub(arriving, middle), bend)}};
}

static float coarse_length(const limber_cubic *cubic) {
    const limber_vec2 *terms = cubic->terms;
    const float step = 1.0f / COARSE_CHORDS;
    float lengths[COARSE_CHORDS];
    for (int i = 0; i < COARSE_CHORDS; i++) {
        const float linear = (float)(2 * i + 1) * step;
        const float square = (float)(3 * i * (i + 1) + 1) * step * step;
        lengths[i] =
            limber_length(limber_vec2_make(terms[1].x + terms[2].x * linear + terms[3].x * square,
                                           terms[1].y + terms[2].y * linear + terms[3].y * square));
    }
    return step * ((lengths[0] + lengths[1]) + (lengths[2] + lengths[3]));
}

limber_spline limber_measure_spline(const limber_kernels *kernels, const limber_attachment *path,
                                    const limber_vec2 *points, void *memory) {
    const int32_t count = path->path.segment_count;
    const limber_vec2 *end = points + path->geometry->vertices.count;
    limber_cubic *cubics = memory;
    float *ends = (void *)(cubics + count);
    float length = 0;
    for (int32_t i = 0; i < count; i++) {
        const limber_vec2 *knot = points + 3 * (size_t)i;
        cubics[i] = cubic_between(knot, knot + 3 < end ? knot + 3 : points);
        length =
            path->path.constant_speed ? length + coarse_length(&cubics[i]) : path->path.lengths[i];
        ends[i] = length;
    }
    return (limber_spline){kernels, path, points, cubics, ends, length};
}

/* Finds the first segment that does not end before `distance`. Returns how far into it that is,
 * from 0 to 1. */
static float locate(const limber_spline *spline, float distance, int32_t *segment) {
    const float *ends = spline->ends;
    if (spline->path->path.closed) {
        distance -= spline->length * floorf(distance / spline->length);
    }
    size_t low = 0;
    for (size_t count = (size_t)spline->path->path.segment_count; count > 1; count -= count / 2) {
        low += ends[low + count / 2 - 1] < distance ? count / 2 : 0;
    }
    const float start = low > 0 ? ends[low - 1] : 0;
    *segment = (int32_t)low;
    return limber_saturate((distance - start) / (ends[low] - start));
}

static limber_station go_straight(limber_vec2 knot, limber_vec2 tangent, float distance) {
    return (limber_station){
        limber_complex_add(knot, limber_complex_scale(limber_unit(tangent), distance)), tangent};
}

void limber_walk_spline(const limber_spline *spline, const float *distances, int32_t count,
                        limber_station *stations) {
    for (int32_t first = 0; first < count; first += LIMBER_LANES) {
        int32_t segments[LIMBER_LANES] = {0};
        float fractions[LIMBER_LANES] = {0};
        for (int32_t lane = 0; lane < limber_min_int(LIMBER_LANES, count - first); lane++) {
            fractions[lane] = locate(spline, distances[first + lane], &segments[lane]);
        }
        spline->kernels->find_stations(spline->cubics, segments, fractions,
                                       spline->path->path.constant_speed, stations + first);
    }
    const limber_vec2 *start = spline->points;
    const limber_vec2 *end = start + spline->path->geometry->vertices.count - 3;
    for (int32_t i = 0; !spline->path->path.closed && i < count; i++) {
        if (distances[i] < 0) {
            stations[i] = go_straight(start[1], limber_sub(start[2], start[1]), distances[i]);
        } else if (distances[i] > spline->length) {
            stations[i] =
                go_straight(end[1], limber_sub(end[1], end[0]), distances[i] - spline->length);
        }
    }
}
