/* A loop over all cores whose output does not depend on how many there are. */
#ifndef CLI_PARALLEL_H
#define CLI_PARALLEL_H

#include "cli/report.h"

enum { CLI_MAX_THREADS = 256 };

/* `worker` counts from 0, and picks that thread's scratch state. */
typedef cli_status cli_step(void *user, int32_t worker, int32_t index);

typedef struct cli_loop {
    int32_t count;
    int32_t workers; /* from cli_worker_count */
    /* Runs for each index, several at a time. Each worker gets rising indices. */
    cli_step *work;
    /* Optional. Runs after `work` on the same worker, one at a time, in order of index. */
    cli_step *emit;
    void *user;
    const char *label; /* of the progress bar, shown if stderr is a terminal; NULL for none */
} cli_loop;

/* How many workers to use for `count` items. `threads` is the user's wish; 0 means every core. */
int32_t cli_worker_count(int32_t threads, int32_t count);

/* Stops at the first failure, and returns it. */
cli_status cli_run_loop(const cli_loop *loop);

#endif
