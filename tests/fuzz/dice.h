/* Random choices that are the same on every platform, so that a case replays anywhere. C leaves
 * the order of a call's arguments and of an initialiser open: roll at most once in each. */
#ifndef TESTS_FUZZ_DICE_H
#define TESTS_FUZZ_DICE_H

#include <stdbool.h>
#include <stdint.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))
#define DICE_PICK(from, array) ((array)[dice_below((from), COUNT_OF(array))])

typedef struct dice {
    uint64_t state;
} dice;

/* From 0 to count - 1; 0 if there is nothing to choose from. The generator is Knuth's for MMIX. */
static inline int dice_below(dice *d, int count) {
    d->state = d->state * 6364136223846793005U + 1442695040888963407U;
    return count > 0 ? (int)((d->state >> 33) % (uint64_t)count) : 0;
}

static inline bool dice_one_in(dice *d, int count) {
    return dice_below(d, count) == 0;
}

#endif
