#include "render/frames.h"

#include "cli/parallel.h"
#include "render/painter.h"

#include <stdlib.h>

/* Over all threads. With its PNG under way a pixel takes 12 bytes, so this is about 3 GiB. */
enum { MAX_PIXELS_IN_FLIGHT = 4 * RASTER_MAX_PIXELS };

typedef struct frame_worker {
    render_painter painter;
    render_frame frame;
    bool skipped;
} frame_worker;

typedef struct frame_job {
    const render_plan *plan;
    const render_clip *clip;
    const render_sink *sink;
    frame_worker *workers;
} frame_job;

static cli_status open_worker(const frame_job *job, frame_worker *worker) {
    const render_clip *clip = job->clip;
    worker->frame.clip = clip;
    if (!raster_canvas_create(&worker->frame.canvas, clip->framing.size.width,
                              clip->framing.size.height)) {
        return cli_out_of_memory();
    }
    const cli_status status =
        render_painter_open(&worker->painter, job->plan->rig, job->plan->settings, clip->animation);
    worker->painter.scene.camera = render_camera(&clip->framing);
    worker->painter.scene.samples = clip->samples;
    return status;
}

static void close_worker(frame_worker *worker) {
    render_painter_close(&worker->painter);
    raster_canvas_destroy(&worker->frame.canvas);
    raster_png_free(&worker->frame.png);
}

static cli_status draw_frame(void *user, int32_t worker_number, int32_t index) {
    const frame_job *job = user;
    const render_sink *sink = job->sink;
    frame_worker *worker = &job->workers[worker_number];
    render_frame *frame = &worker->frame;
    frame->number = job->clip->wanted.first + index;
    worker->skipped = sink->has && sink->has(sink->user, frame->number);
    if (worker->skipped) {
        return CLI_OK;
    }
    cli_status status = render_painter_pose(&worker->painter,
                                            render_clip_time(job->plan, job->clip, frame->number));
    if (status == CLI_OK) {
        status = render_painter_draw(&worker->painter, &frame->canvas);
    }
    if (status == CLI_OK && sink->wants_png && !raster_png_encode(&frame->png, &frame->canvas)) {
        status = cli_out_of_memory();
    }
    return status;
}

static cli_status hand_over(void *user, int32_t worker_number, int32_t index) {
    (void)index;
    const frame_job *job = user;
    const frame_worker *worker = &job->workers[worker_number];
    return worker->skipped ? CLI_OK : job->sink->take(job->sink->user, &worker->frame);
}

cli_status render_frames(const render_plan *plan, const render_clip *clip,
                         const render_sink *sink) {
    const int32_t count = render_clip_wanted(clip);
    const int32_t room =
        MAX_PIXELS_IN_FLIGHT / (clip->framing.size.width * clip->framing.size.height);
    const int32_t workers = cli_worker_count(plan->settings->threads, count < room ? count : room);
    frame_job job = {plan, clip, sink, calloc((size_t)workers, sizeof(frame_worker))};
    if (!job.workers) {
        return cli_out_of_memory();
    }
    cli_status status = CLI_OK;
    for (int32_t i = 0; status == CLI_OK && i < workers; i++) {
        status = open_worker(&job, &job.workers[i]);
    }
    if (status == CLI_OK) {
        status = cli_run_loop(&(cli_loop){.count = count,
                                          .workers = workers,
                                          .work = draw_frame,
                                          .emit = hand_over,
                                          .user = &job,
                                          .label = clip->name});
    }
    for (int32_t i = 0; i < workers; i++) {
        close_worker(&job.workers[i]);
    }
    free(job.workers);
    return status;
}

void render_report(FILE *stream, const render_clip *clip, const char *destination) {
    const limber_affine camera = render_camera(&clip->framing);
    const int32_t count = render_clip_wanted(clip);
    /* Adding 0 turns -0 into 0. */
    cli_print(stream, "%s: %d frame%s of %dx%d, origin at %g,%g -> %s\n", clip->name, (int)count,
              count == 1 ? "" : "s", (int)clip->framing.size.width, (int)clip->framing.size.height,
              camera.x + 0.0, camera.y + 0.0, destination);
}
