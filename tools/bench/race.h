/* Timing on a noisy machine: the contestants take many short turns, and each keeps its best. Noise
 * only ever adds time, and taking turns gives them all the same conditions. */
#ifndef BENCH_RACE_H
#define BENCH_RACE_H

#include <stdint.h>

typedef struct bench_contestant {
    void (*run)(void *user);
    void *user;
    double best; /* the result: seconds per call */
} bench_contestant;

/* Takes about `seconds`, but gives everyone at least three turns. */
void bench_race(bench_contestant *contestants, int32_t count, double seconds);

#endif
