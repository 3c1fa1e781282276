#include "bench/crowd.h"

#include "bench/race.h"
#include "cli/parallel.h"

#include <math.h>
#include <stdlib.h>

#define FRAME_SECONDS (1.0 / 60)
#define GOLDEN_SECTION 0.6180339887498949 /* its multiples spread evenly, in no regular order */
#define MAX_FRAMES_PER_TURN 600

/* Starting threads must be a small part of their turn: it has this many frames of one instance. */
#define THREADED_WORK 20000

cli_status bench_crowd_open(bench_crowd *crowd, const cli_rig *rig, int32_t count, float dlb) {
    *crowd = (bench_crowd){rig, calloc((size_t)count, sizeof(limber_instance *)), 0};
    const limber_instance_options options = {.no_physics = !rig->physics};
    const double duration = limber_rig_duration(rig->rig, rig->animation);
    for (; crowd->instances && crowd->count < count; crowd->count++) {
        limber_instance *instance = limber_instance_create(rig->rig, &options, NULL);
        if (!instance) {
            break;
        }
        limber_set_skins(instance, rig->skins, rig->skin_count);
        limber_set_dlb(instance, dlb);
        limber_play(instance, 0, rig->animation, &(limber_play_options){.loop = true});
        limber_seek(instance, 0, duration * fmod(crowd->count * GOLDEN_SECTION, 1));
        limber_update(instance, 0);
        crowd->instances[crowd->count] = instance;
    }
    return crowd->count == count ? CLI_OK : cli_out_of_memory();
}

void bench_crowd_close(bench_crowd *crowd) {
    for (int32_t i = 0; i < crowd->count; i++) {
        limber_instance_destroy(crowd->instances[i]);
    }
    free(crowd->instances);
    *crowd = (bench_crowd){0};
}

typedef enum last_stage { ANIMATE, POSE, SKIN, DRAW, STAGE_COUNT } last_stage;

typedef struct frames {
    const bench_crowd *crowd;
    last_stage stage;
    int32_t frame_count, threads;
    limber_vec2 *positions; /* room for each thread */
    limber_draw_list *list;
} frames;

static size_t room_per_thread(const bench_crowd *crowd) {
    return (size_t)limber_rig_max_vertices(crowd->rig->rig) + 64; /* no cache line is shared */
}

static cli_status run_share(void *user, int32_t worker, int32_t share) {
    const frames *job = user;
    const int64_t count = job->crowd->count;
    limber_instance *const *first = job->crowd->instances + count * share / job->threads;
    limber_instance *const *end = job->crowd->instances + count * (share + 1) / job->threads;
    limber_vec2 *positions = job->positions + (size_t)worker * room_per_thread(job->crowd);
    for (int32_t frame = 0; frame < job->frame_count; frame++) {
        for (limber_instance *const *instance = first; instance < end; instance++) {
            limber_animate(*instance, FRAME_SECONDS);
            if (job->stage >= POSE) {
                limber_pose(*instance);
            }
            if (job->stage == SKIN) {
                limber_skin(*instance, positions, 0);
            } else if (job->stage == DRAW) {
                limber_draw_list_clear(job->list);
                limber_draw_list_add(job->list, *instance);
            }
        }
    }
    return CLI_OK;
}

static void run_frames(void *user) {
    const frames *job = user;
    if (job->threads == 1) {
        run_share(user, 0, 0);
    } else {
        cli_run_loop(&(cli_loop){
            .count = job->threads, .workers = job->threads, .work = run_share, .user = user});
    }
}

/* A stage is timed as what it adds to those before it: run alone, it would repeat one pose. */
static void time_stages(frames job, double seconds, bench_frame_times *times) {
    frames jobs[STAGE_COUNT];
    bench_contestant contestants[STAGE_COUNT];
    for (last_stage stage = ANIMATE; stage < STAGE_COUNT; stage++) {
        jobs[stage] = job;
        jobs[stage].stage = stage;
        contestants[stage] = (bench_contestant){run_frames, &jobs[stage], 0};
    }
    bench_race(contestants, STAGE_COUNT, seconds);
    const double share = 1 / ((double)job.frame_count * job.crowd->count);
    times->animate = contestants[ANIMATE].best * share;
    times->pose = fmax(contestants[POSE].best - contestants[ANIMATE].best, 0) * share;
    times->skin = fmax(contestants[SKIN].best - contestants[POSE].best, 0) * share;
    times->frame = contestants[SKIN].best * share;
    times->drawn = contestants[DRAW].best * share;
}

static double time_threads(frames job, int32_t threads, double seconds) {
    job.frame_count = 1 + THREADED_WORK / job.crowd->count;
    frames shared = job;
    shared.threads = threads;
    bench_contestant contestants[] = {{run_frames, &job, 0}, {run_frames, &shared, 0}};
    bench_race(contestants, CLI_COUNT(contestants), seconds);
    return contestants[0].best / contestants[1].best;
}

cli_status bench_time_frames(const bench_crowd *crowd, int32_t threads, double seconds,
                             bench_frame_times *times) {
    /* A turn must see the whole animation, or the best turn would be its cheapest part. */
    const double cycle =
        limber_rig_duration(crowd->rig->rig, crowd->rig->animation) / FRAME_SECONDS;
    const frames job = {
        .crowd = crowd,
        .stage = SKIN,
        .frame_count = (int32_t)fmax(fmin(ceil(cycle / crowd->count), MAX_FRAMES_PER_TURN), 1),
        .threads = 1,
        .positions = calloc((size_t)threads * room_per_thread(crowd), sizeof(limber_vec2)),
        .list = limber_draw_list_create(NULL)};
    const bool ready = job.positions && job.list;
    if (ready) {
        time_stages(job, seconds, times);
        times->speed_up = threads > 1 ? time_threads(job, threads, seconds) : 1;
    }
    limber_draw_list_destroy(job.list);
    free(job.positions);
    return ready ? CLI_OK : cli_out_of_memory();
}
