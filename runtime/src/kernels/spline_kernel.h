/* Eight stations on a path at once. */
#ifndef LIMBER_KERNELS_SPLINE_KERNEL_H
#define LIMBER_KERNELS_SPLINE_KERNEL_H

#include "kernels/vector_math.h"

/* The parameter at which ten chords along the cubic have covered that fraction of their length. */
LIMBER_INLINE vec even_parameter(const cvec cubic[4], vec fraction) {
    const float step = 1.0f / LIMBER_FINE_CHORDS;
    vec lengths[LIMBER_FINE_CHORDS]; /* in units of the step */
    vec total = vec_splat(0);
    for (int i = 0; i < LIMBER_FINE_CHORDS; i++) {
        const cvec bend = cvec_scale_add(cubic[2], vec_splat((float)(2 * i + 1) * step), cubic[1]);
        const cvec chord =
            cvec_scale_add(cubic[3], vec_splat((float)(3 * i * (i + 1) + 1) * step * step), bend);
        lengths[i] = vec_sqrt(cvec_dot(chord, chord));
        total = vec_add(total, lengths[i]);
    }
    vec left = vec_mul(fraction, total);
    vec start = vec_splat(0);
    vec length = lengths[0];
    for (int i = 1; i < LIMBER_FINE_CHORDS; i++) {
        const vec_mask passed = vec_less(length, left); /* once false, it stays so */
        left = vec_sub(left, vec_keep(passed, length));
        start = vec_add(start, vec_keep(passed, vec_splat(step)));
        length = vec_select(passed, lengths[i], length);
    }
    const vec along = vec_min(vec_div(left, vec_max(length, vec_splat(1e-20f))), vec_splat(1));
    return vec_mul_add(along, vec_splat(step), start);
}

static void find_stations(const limber_cubic *cubics, const int32_t *segments,
                          const float *fractions, bool even, limber_station *stations) {
    for (int lane = 0; lane < LIMBER_LANES; lane += VEC_WIDTH) {
        vec low[4];
        vec high[4];
        vec_load_rows(&cubics->terms[0], segments + lane, sizeof *cubics, low);
        vec_load_rows(&cubics->terms[2], segments + lane, sizeof *cubics, high);
        const cvec cubic[4] = {
            {low[0], low[1]}, {low[2], low[3]}, {high[0], high[1]}, {high[2], high[3]}};
        const vec fraction = vec_load(fractions + lane);
        const vec t = even ? even_parameter(cubic, fraction) : fraction;

        /* Horner's rule, for the point and its derivative together. */
        const cvec inner = cvec_scale_add(cubic[3], t, cubic[2]);
        const cvec outer = cvec_scale_add(inner, t, cubic[1]);
        const cvec point = cvec_scale_add(outer, t, cubic[0]);
        const cvec derivative = cvec_scale_add(cvec_scale_add(cubic[3], t, inner), t, outer);
        const cvec tangent = cvec_select(vec_less(t, vec_splat(0.001f)), cubic[1], derivative);
        vec_store_rows(stations + lane, in_order, sizeof *stations,
                       (const vec[]){point.x, point.y, tangent.x, tangent.y});
    }
}

#endif
