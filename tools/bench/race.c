#include "bench/race.h"

#include <math.h>
#include <time.h>

/* Long enough for the clock, short enough to fit between interruptions. */
#define TURN_SECONDS 2e-4
#define LEAST_ROUNDS 3

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static double time_calls(const bench_contestant *contestant, int32_t calls) {
    const double start = now();
    for (int32_t i = 0; i < calls; i++) {
        contestant->run(contestant->user);
    }
    return (now() - start) / calls;
}

void bench_race(bench_contestant *contestants, int32_t count, double seconds) {
    const double end = now() + seconds;
    for (int32_t round = 0; round < LEAST_ROUNDS || now() < end; round++) {
        for (bench_contestant *next = contestants; next < contestants + count; next++) {
            const double warm_up = time_calls(next, 1); /* refills the caches, and sizes the turn */
            const double time = time_calls(next, 1 + (int32_t)(TURN_SECONDS / fmax(warm_up, 1e-8)));
            next->best = round == 0 ? time : fmin(next->best, time);
        }
    }
}
