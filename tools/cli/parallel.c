#define _GNU_SOURCE /* for sched_getaffinity */
#include "cli/parallel.h"

#include "cli/progress.h"

#include <pthread.h>
#include <sched.h>
#include <unistd.h>

typedef struct loop_state {
    const cli_loop *loop;
    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t advanced;
    int32_t started, finished; /* counts of indices */
    cli_status status;
    cli_progress progress;
} loop_state;

typedef struct worker {
    loop_state *state;
    int32_t number;
    pthread_t thread;
} worker;

static int32_t core_count(void) {
#ifdef __linux__
    /* A container or a job scheduler may allow fewer than the machine has. */
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return (int32_t)sysconf(_SC_NPROCESSORS_ONLN);
}

int32_t cli_worker_count(int32_t threads, int32_t count) {
    int32_t workers = threads > 0 ? threads : core_count();
    workers = workers < count ? workers : count;
    workers = workers < CLI_MAX_THREADS ? workers : CLI_MAX_THREADS;
    return workers > 1 ? workers : 1;
}

/* Called with the lock held, which it gives up while the step runs. */
static void run_step(const worker *self, cli_step *step, int32_t index) {
    loop_state *state = self->state;
    pthread_mutex_unlock(&state->lock);
    const cli_status status = step(state->loop->user, self->number, index);
    pthread_mutex_lock(&state->lock);
    if (state->status == CLI_OK) {
        state->status = status;
    }
}

static void *run_worker(void *argument) {
    const worker *self = argument;
    loop_state *state = self->state;
    const cli_loop *loop = state->loop;
    pthread_mutex_lock(&state->lock);
    while (state->status == CLI_OK && state->started < loop->count) {
        const int32_t index = state->started++;
        run_step(self, loop->work, index);
        while (loop->emit && state->status == CLI_OK && state->finished < index) {
            pthread_cond_wait(&state->advanced, &state->lock);
        }
        if (loop->emit && state->status == CLI_OK) {
            run_step(self, loop->emit, index);
        }
        if (state->status == CLI_OK) {
            cli_progress_show(&state->progress, ++state->finished);
        }
        pthread_cond_broadcast(&state->advanced);
    }
    pthread_mutex_unlock(&state->lock);
    return NULL;
}

cli_status cli_run_loop(const cli_loop *loop) {
    loop_state state = {.loop = loop,
                        .lock = PTHREAD_MUTEX_INITIALIZER,
                        .advanced = PTHREAD_COND_INITIALIZER,
                        .progress = cli_progress_start(loop->label, loop->count)};
    worker workers[CLI_MAX_THREADS] = {{.state = &state}};
    /* This thread is worker 0. If the system refuses more, fewer do the work. */
    int32_t running = 1;
    for (; running < loop->workers && running < CLI_MAX_THREADS; running++) {
        workers[running] = (worker){.state = &state, .number = running};
        if (pthread_create(&workers[running].thread, NULL, run_worker, &workers[running]) != 0) {
            break;
        }
    }
    run_worker(&workers[0]);
    for (int32_t i = 1; i < running; i++) {
        pthread_join(workers[i].thread, NULL);
    }
    cli_progress_erase(&state.progress);
    pthread_cond_destroy(&state.advanced);
    pthread_mutex_destroy(&state.lock);
    return state.status;
}
