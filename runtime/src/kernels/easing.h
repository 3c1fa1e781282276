/* Where DLB has no meaning, and how it gives way to LBS there without a jump. */
#ifndef LIMBER_KERNELS_EASING_H
#define LIMBER_KERNELS_EASING_H

#include "kernels/vector_math.h"

/* How far apart the bones of each lane are. */
typedef struct bone_spread {
    cvec first;           /* the rotor that the others are measured from; zero until it is met */
    cvec lowest, highest; /* the two that are turned farthest from it, relative to it */
    vec least_area, greatest_area, greatest_size;
} bone_spread;

LIMBER_INLINE bone_spread no_spread(void) {
    const cvec unturned = {vec_splat(1), vec_splat(0)};
    return (bone_spread){
        {vec_splat(0), vec_splat(0)}, unturned, unturned, vec_splat(1e37f), vec_splat(-1e37f),
        vec_splat(LIMBER_LEAST_SIZE)};
}

/* Takes in one more bone, and returns its rotor with the sign that is nearest to the first. */
LIMBER_INLINE cvec widen_spread(bone_spread *spread, const float *turn, vec weight) {
    const vec zero = vec_splat(0);
    const vec_mask present = vec_less(zero, vec_abs(weight));
    const vec_mask is_first =
        vec_both(present, vec_equal(cvec_dot(spread->first, spread->first), zero));
    const cvec rotor = cvec_splat(limber_turn_rotor(turn));
    spread->first = cvec_select(is_first, rotor, spread->first);

    cvec relative = cvec_conjugate_mul(spread->first, rotor);
    const vec sign = vec_sign(relative.x);
    relative = cvec_scale(relative, vec_keep(present, sign));
    spread->lowest = cvec_select(vec_less(relative.y, spread->lowest.y), relative, spread->lowest);
    spread->highest =
        cvec_select(vec_less(spread->highest.y, relative.y), relative, spread->highest);

    const vec area = vec_splat(turn[LIMBER_TURN_AREA]);
    spread->least_area = vec_select(present, vec_min(spread->least_area, area), spread->least_area);
    spread->greatest_area =
        vec_select(present, vec_max(spread->greatest_area, area), spread->greatest_area);
    spread->greatest_size =
        vec_max(spread->greatest_size, vec_keep(present, vec_splat(turn[LIMBER_TURN_SIZE])));
    return cvec_scale(rotor, sign);
}

/* 0 at or below 0, 1 at or above `full`, and smooth. */
LIMBER_INLINE vec ease(vec amount, vec full) {
    const vec t = vec_div(vec_min(vec_max(amount, vec_splat(0)), full), full);
    return vec_mul(vec_mul(t, t), vec_horner(t, vec_splat(-2), 3));
}

/* How much of DLB is meaningful, from 0 to 1. It is 0 wherever a sign would have to jump. */
LIMBER_INLINE vec trust(const bone_spread *spread) {
    const vec arc = cvec_dot(spread->lowest, spread->highest);
    const vec common_area =
        vec_max(spread->least_area, vec_sub(vec_splat(0), spread->greatest_area));
    return vec_mul(ease(arc, vec_splat(LIMBER_EASE_ARC)),
                   ease(common_area, vec_mul(spread->greatest_size, vec_splat(LIMBER_EASE_AREA))));
}

#endif
