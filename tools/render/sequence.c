/* Numbered PNG files, or a single one. */
#include "cli/protect.h"
#include "render/png_chunks.h"
#include "render/writers.h"

#include <string.h>

typedef struct sequence {
    const render_plan *plan;
    const render_clip *clip;
    cli_path place; /* its folder, or the one file */
} sequence;

static cli_status frame_path(const sequence *files, int32_t number, cli_path *path) {
    if (files->plan->settings->output_is_file) {
        *path = files->place;
        return CLI_OK;
    }
    return cli_path_format(path, "%s/%0*d.png", files->place.text, render_clip_digits(files->clip),
                           (int)number);
}

/* Our own files are whole or absent, but a copy from another machine may have been cut short. */
static bool is_finished(void *user, int32_t number) {
    const sequence *files = user;
    cli_path path;
    FILE *file = frame_path(files, number, &path) == CLI_OK ? fopen(path.text, "rb") : NULL;
    if (!file) {
        return false;
    }
    uint8_t head[PNG_HEAD_SIZE], tail[PNG_CHUNK_OVERHEAD];
    const cli_size size = files->clip->framing.size;
    const bool finished = fread(head, sizeof head, 1, file) == 1 &&
                          png_read_u32(head + PNG_WIDTH_OFFSET) == (uint32_t)size.width &&
                          png_read_u32(head + PNG_HEIGHT_OFFSET) == (uint32_t)size.height &&
                          fseek(file, -(long)sizeof tail, SEEK_END) == 0 &&
                          fread(tail, sizeof tail, 1, file) == 1 &&
                          memcmp(tail + PNG_TYPE_OFFSET, "IEND", 4) == 0;
    fclose(file);
    return finished;
}

static cli_status write_frame(void *user, const render_frame *frame) {
    const sequence *files = user;
    cli_path path;
    cli_status status = frame_path(files, frame->number, &path);
    if (status == CLI_OK) {
        status = cli_protect_rig(files->plan->rig, path.text);
    }
    return status == CLI_OK ? cli_write_file(path.text, frame->png.data, frame->png.size) : status;
}

static cli_status write_sequence(const render_plan *plan, const render_clip *clip) {
    const render_settings *settings = plan->settings;
    sequence files = {.plan = plan, .clip = clip};
    cli_status status =
        plan->every_animation
            ? cli_path_format(&files.place, "%s/%s", settings->output, clip->file_name.text)
            : cli_path_format(&files.place, "%s", settings->output);
    if (status == CLI_OK) {
        const render_sink sink = {.wants_png = true,
                                  .has = settings->resume ? is_finished : NULL,
                                  .take = write_frame,
                                  .user = &files};
        status = render_frames(plan, clip, &sink);
    }
    cli_path next;
    if (status == CLI_OK && !settings->output_is_file &&
        frame_path(&files, clip->frame_count, &next) == CLI_OK) {
        cli_warn_of_leftovers(next.text);
    }
    if (status == CLI_OK) {
        render_report(render_report_stream(plan), clip, files.place.text);
    }
    return status;
}

cli_status render_write_sequences(const render_plan *plan) {
    cli_status status = CLI_OK;
    for (int32_t i = 0; status == CLI_OK && i < plan->clip_count; i++) {
        status = write_sequence(plan, &plan->clips[i]);
    }
    return status;
}
