/* Bare RGBA pixels, frame after frame, for a video encoder. */
#include "cli/protect.h"
#include "render/writers.h"

static cli_status write_frame(void *user, const render_frame *frame) {
    const cli_output *output = user;
    const raster_canvas *canvas = &frame->canvas;
    fwrite(canvas->pixels, sizeof(raster_color) * (size_t)canvas->width, (size_t)canvas->height,
           output->stream);
    return cli_flush(output->stream, output->path.text);
}

cli_status render_write_raw(const render_plan *plan) {
    cli_output output;
    cli_status status = cli_protect_rig(plan->rig, plan->settings->output);
    if (status == CLI_OK) {
        status = cli_output_open(&output, plan->settings->output);
    }
    if (status != CLI_OK) {
        return status;
    }
    for (int32_t i = 0; status == CLI_OK && i < plan->clip_count; i++) {
        /* First, because the size is what a reader that fails needs to be told. */
        render_report(render_report_stream(plan), &plan->clips[i], output.path.text);
        const render_sink sink = {.take = write_frame, .user = &output};
        status = render_frames(plan, &plan->clips[i], &sink);
    }
    return cli_output_close(&output, status);
}
