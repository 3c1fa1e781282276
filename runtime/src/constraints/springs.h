/* What a physics constraint remembers from pose to pose. */
#ifndef LIMBER_CONSTRAINTS_SPRINGS_H
#define LIMBER_CONSTRAINTS_SPRINGS_H

#include <limber/affine.h>

typedef struct limber_spring {
    float offset, velocity;
    float last_change; /* what the steps added to the offset in the latest pose that had any */
} limber_spring;

typedef struct limber_springs {
    double clock;   /* the instance's, when they last ran */
    double balance; /* seconds not yet simulated */
    limber_spring x, y, angle, scale;
    limber_vec2 anchor; /* the bone's origin before the constraint */
    limber_vec2 origin; /* and after it */
    limber_vec2 tip;    /* from there to the bone's end */
    bool primed;        /* those three have been recorded */
} limber_springs;

static inline void limber_reset_springs(limber_springs *springs, double clock) {
    *springs = (limber_springs){.clock = clock};
}

#endif
