/* limber deform: the paper's probe deformer. */
#include "authoring/warp.h"
#include "cli/commands.h"
#include "cli/output.h"
#include "cli/parallel.h"
#include "cli/protect.h"
#include "cli/rig_input.h"
#include "raster/png.h"

#include <string.h>

enum { DEFAULT_VERTICES = 5000, MAX_FRAMES = 10000 };

typedef struct deform_settings {
    const char *picture, *probes, *output;
    int32_t frames; /* 0 for one picture */
    bool fit;
    cli_size size;
    raster_color background;
    cli_rig_options rig; /* for its method */
    authoring_choices choices;
} deform_settings;

typedef struct deform_job {
    const deform_settings *settings;
    warp warp;
    raster_canvas canvas;
    limber_affine camera;
    raster_png png;
} deform_job;

static const cli_option options[] = {
    {"probes", "FILE", &cli_text_type, offsetof(deform_settings, probes),
     .help = "where each probe is, where it goes, and how it turns", .required = true},
    {"output", "PATH", &cli_text_type, offsetof(deform_settings, output),
     .help = "the PNG to write; with --frames, a folder or the stem of numbered PNGs",
     .letter = 'o', .required = true},
    {"frames", "N", &cli_integer_type, offsetof(deform_settings, frames),
     .help = "write N frames, from the picture as it is to the probes' places, by SLERP", .min = 2,
     .max = MAX_FRAMES},
    {"fit", NULL, NULL, offsetof(deform_settings, fit),
     .help = "enlarge the canvas to hold whatever moves off it"},
    {"size", "WxH", &cli_size_type, offsetof(deform_settings, size),
     .help = "scale the result to fit this size (default: the picture's own)"},
    {"background", "COLOR", &cli_color_type, offsetof(deform_settings, background),
     .help = "#RRGGBB[AA] (default: transparent)"},
    {0}};

static int32_t frame_count(const deform_settings *settings) {
    return settings->frames ? settings->frames : 1;
}

static void pose_frame(deform_job *job, int32_t frame) {
    const deform_settings *settings = job->settings;
    const float progress = settings->frames ? (float)frame / (float)(settings->frames - 1) : 1;
    warp_pose(&job->warp, progress, settings->rig.method.dlb);
}

/* The part of the picture's plane to show, in whole pixels. */
static raster_box choose_view(deform_job *job) {
    raster_box view = {0, 0, job->warp.width, job->warp.height};
    for (int32_t frame = 0; job->settings->fit && frame < frame_count(job->settings); frame++) {
        pose_frame(job, frame);
        for (int32_t i = 0; i < job->warp.mesh.vertex_count; i++) {
            raster_box_add(&view, job->warp.vertices[i].x, job->warp.vertices[i].y);
        }
    }
    return (raster_box){floor(view.xmin), floor(view.ymin), ceil(view.xmax), ceil(view.ymax)};
}

static cli_status make_canvas(deform_job *job) {
    const raster_box view = choose_view(job);
    const double view_width = view.xmax - view.xmin, view_height = view.ymax - view.ymin;
    const cli_size size = job->settings->size;
    const double width = size.width ? size.width : view_width;
    const double height = size.height ? size.height : view_height;
    if (fmax(width, height) > RASTER_MAX_SIDE ||
        !raster_size_allowed((int64_t)width, (int64_t)height)) {
        return cli_fail(CLI_BAD_INPUT, "--fit would need %.0f by %.0f pixels: also give --size",
                        width, height);
    }
    const double scale = fmin(width / view_width, height / view_height);
    job->camera = (limber_affine){.a = (float)scale,
                                  .d = (float)scale,
                                  .x = (float)(width - scale * (view.xmin + view.xmax)) / 2,
                                  .y = (float)(height - scale * (view.ymin + view.ymax)) / 2};
    return raster_canvas_create(&job->canvas, (int32_t)width, (int32_t)height)
               ? CLI_OK
               : cli_out_of_memory();
}

/* A transparent pixel has a colour too, which drawing loses. Where the picture and the result are
 * both transparent it is put back, so that unmoved probes change no byte. */
static void restore_hidden_colors(const raster_canvas *result, const raster_canvas *picture) {
    if (result->width != picture->width || result->height != picture->height) {
        return;
    }
    for (int32_t y = 0; y < result->height; y++) {
        raster_color *to = raster_row(result, y);
        const raster_color *from = raster_row(picture, y);
        for (int32_t x = 0; x < result->width; x++) {
            to[x] = to[x].a == 0 && from[x].a == 0 ? from[x] : to[x];
        }
    }
}

static cli_status name_frame(const deform_settings *settings, int32_t frame, cli_path *path) {
    const char *output = settings->output;
    if (!settings->frames) {
        return cli_path_format(path, "%s", output);
    }
    if (cli_has_extension(output, ".png")) {
        const int stem = (int)(strlen(output) - strlen(".png"));
        return cli_path_format(path, "%.*s-%04d.png", stem, output, frame);
    }
    return cli_path_format(path, "%s/%04d.png", output, frame);
}

static cli_status write_frame(void *user, int32_t worker, int32_t frame) {
    (void)worker;
    deform_job *job = user;
    const raster_canvas picture = warp_picture(&job->warp);
    /* One sample leaves the pixels as sharp as they were; a smaller result needs more. */
    const int32_t samples = (int32_t)fminf(ceilf(1 / job->camera.a), RASTER_MAX_SAMPLES);
    pose_frame(job, frame);
    raster_fill(&job->canvas, job->settings->background);
    cli_path path;
    cli_status status = name_frame(job->settings, frame, &path);
    if (status == CLI_OK) {
        status = warp_draw(&job->warp, &job->canvas, job->camera, samples);
    }
    if (status != CLI_OK) {
        return status;
    }
    restore_hidden_colors(&job->canvas, &picture);
    return raster_png_encode(&job->png, &job->canvas)
               ? cli_write_file(path.text, job->png.data, job->png.size)
               : cli_out_of_memory();
}

static cli_status protect_inputs(const deform_job *job, const char *output) {
    cli_status status = cli_protect_input(job->settings->picture, output);
    if (status == CLI_OK) {
        status = cli_protect_input(job->settings->probes, output);
    }
    for (int32_t i = 0; i < job->warp.probes.count && status == CLI_OK; i++) {
        const char *name = job->warp.probes.maps[i];
        if (name) {
            status = cli_protect_image(job->settings->probes, name, output);
        }
    }
    return status;
}

static cli_status check_outputs(const deform_job *job) {
    cli_status status = CLI_OK;
    for (int32_t frame = 0; frame < frame_count(job->settings) && status == CLI_OK; frame++) {
        cli_path path;
        status = name_frame(job->settings, frame, &path);
        if (status == CLI_OK) {
            status = protect_inputs(job, path.text);
        }
    }
    return status;
}

static cli_status deform(const deform_settings *settings) {
    deform_job job = {.settings = settings};
    cli_status status =
        warp_open(&job.warp, settings->picture, settings->probes, &settings->choices);
    if (status == CLI_OK) {
        status = check_outputs(&job);
    }
    if (status == CLI_OK) {
        status = make_canvas(&job);
    }
    if (status == CLI_OK) {
        status = cli_run_loop(&(cli_loop){.count = frame_count(settings),
                                          .workers = 1,
                                          .work = write_frame,
                                          .user = &job,
                                          .label = settings->frames ? "deform" : NULL});
    }
    cli_path next;
    if (status == CLI_OK && settings->frames &&
        name_frame(settings, settings->frames, &next) == CLI_OK) {
        cli_warn_of_leftovers(next.text);
    }
    raster_png_free(&job.png);
    raster_canvas_destroy(&job.canvas);
    warp_close(&job.warp);
    return status;
}

static cli_status run(int argc, char **argv) {
    deform_settings settings = {.rig = cli_rig_options_default(),
                                .choices.mesh.vertex_count = DEFAULT_VERTICES};
    const cli_option_group groups[] = {{options, &settings},
                                       {cli_method_options, &settings.rig},
                                       {authoring_weight_options, &settings.choices},
                                       {authoring_mesh_options, &settings.choices}};
    const cli_status status =
        cli_parse(&deform_command, groups, CLI_COUNT(groups), argc, argv, &settings.picture);
    if (status != CLI_OK) {
        return status;
    }
    const bool to_stdout = strcmp(settings.output, "-") == 0;
    if (settings.frames ? to_stdout : !to_stdout && !cli_has_extension(settings.output, ".png")) {
        return cli_fail(CLI_USAGE, "-o expects a .png file, or with --frames a folder");
    }
    return deform(&settings);
}

const cli_command deform_command = {
    .name = "deform",
    .summary = "bend a picture by moving and turning probes on it",
    .operand = "IMAGE",
    .description =
        "Bends a picture so that it follows its probes. The probe file is\n"
        "  {\"probes\": [{\"from\": [x, y], \"to\": [x, y], \"rotation\": degrees}]}\n"
        "in pixels from the top left corner, with rotation counter-clockwise as seen. A probe may\n"
        "also have \"weights\": \"map.png\", a grey picture of its weight, beside the probe file.",
    .examples = "limber deform cat.png --probes probes.json -o bent.png\n"
                "# 24 frames of the motion, with nothing cut off\n"
                "limber deform cat.png --probes probes.json --frames 24 --fit -o frames",
    .run = run};
