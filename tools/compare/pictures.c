#include "compare/pictures.h"

#include "cli/parallel.h"
#include "compare/heat.h"
#include "compare/panels.h"
#include "raster/png.h"
#include "render/painter.h"
#include "render/survey.h"

#include <stdlib.h>

/* In pixels, when no size is given. The least keeps room for the labels and the key. */
enum { PANEL_SIDE = 480, LEAST_PANEL_SIDE = 240, PANEL_MARGIN = 12 };

/* What `limber render` would be told to draw one variant. */
static render_settings settings_of(const compare_plan *plan, int32_t variant) {
    render_settings settings = {.time = -1, .background = plan->settings->background};
    settings.rig.method.dlb = plan->sources[variant].dlb;
    return settings;
}

static int32_t animation_of(const compare_plan *plan, int32_t variant, const char *name) {
    return limber_rig_find(plan->sources[variant].rig->rig, LIMBER_ANIMATIONS, name);
}

/* ---- Framing ---- */

static cli_status survey(const compare_plan *plan, int32_t variant, render_clip *clip,
                         cli_status (*step)(const render_plan *, render_clip *)) {
    const render_settings settings = settings_of(plan, variant);
    const render_plan one = {.rig = plan->sources[variant].rig, .settings = &settings};
    clip->animation = animation_of(plan, variant, clip->name);
    return step(&one, clip);
}

/* Even, as video encoders want. */
static int32_t panel_side(double extent, double longest) {
    const double side = longest > 0 ? PANEL_SIDE * extent / longest : PANEL_SIDE;
    return 2 * (int32_t)ceil(fmax(side, LEAST_PANEL_SIDE) / 2);
}

static render_wishes wishes_for(const compare_settings *settings, raster_box content) {
    render_wishes wishes = settings->wishes;
    if (wishes.size.width == 0) {
        const raster_box shown = raster_box_is_empty(wishes.view) ? content : wishes.view;
        const double width = shown.xmax - shown.xmin;
        const double height = shown.ymax - shown.ymin;
        if (raster_box_is_empty(wishes.view)) {
            wishes.size = (cli_size){panel_side(width, fmax(width, height)),
                                     panel_side(height, fmax(width, height))};
            wishes.margin = PANEL_MARGIN;
        } else {
            wishes.scale = PANEL_SIDE / fmax(width, height);
        }
    }
    return wishes;
}

static cli_status frame_animation(const compare_plan *plan, const compare_animation *animation,
                                  compare_pictures *pictures) {
    const int32_t variants = plan->record.variant_count;
    render_clip clip = {.name = animation->name,
                        .timing = compare_timing(plan, animation),
                        .frame_count = animation->frame_count,
                        .content = raster_box_empty()};
    cli_status status = CLI_OK;
    for (int32_t v = 0; status == CLI_OK && v < variants; v++) {
        status = survey(plan, v, &clip, render_survey_content);
    }
    if (status == CLI_OK) {
        const render_wishes wishes = wishes_for(plan->settings, clip.content);
        status = render_choose_framing(&clip.framing, &wishes, clip.content, clip.name);
    }
    if (status == CLI_OK) {
        status = survey(plan, variants - 1, &clip, render_survey_samples);
    }
    if (status != CLI_OK) {
        return status;
    }
    pictures->digits = render_clip_digits(&clip);
    pictures->layout = compare_layout_make(clip.framing.size, variants, plan->settings->plain);
    pictures->camera = render_camera(&clip.framing);
    pictures->samples = clip.samples;
    const cli_size size = compare_frame_size(&pictures->layout);
    if (!raster_size_allowed(size.width, size.height)) {
        return cli_fail(CLI_USAGE, "the panels together would be %dx%d pixels; lower --size",
                        size.width, size.height);
    }
    return CLI_OK;
}

/* The output's own files come first in the list, so that no animation's folder takes their names.
 */
static bool name_folders(const compare_record *record, compare_pictures *pictures) {
    static const char *const taken[] = {COMPARE_PAGE_FILE, COMPARE_METRICS_FILE,
                                        COMPARE_NEW_METRICS_FILE};
    const int32_t count = CLI_COUNT(taken) + record->animation_count;
    const char **names = calloc((size_t)count, sizeof *names);
    for (int32_t i = 0; names && i < count; i++) {
        names[i] = i < CLI_COUNT(taken) ? taken[i] : record->animations[i - CLI_COUNT(taken)].name;
    }
    cli_file_name *folders = names ? cli_file_names(names, count) : NULL;
    const bool named = folders != NULL;
    for (int32_t i = 0; named && i < record->animation_count; i++) {
        pictures[i].folder = folders[CLI_COUNT(taken) + i];
    }
    free(folders);
    free(names);
    return named;
}

cli_status compare_frame_pictures(compare_plan *plan, compare_pictures **pictures) {
    compare_record *record = &plan->record;
    const bool in_folders = !plan->settings->rig.animation && plan->rig.animation_count > 0;
    *pictures = compare_allocate(record, (size_t)record->animation_count, sizeof **pictures);
    if (!*pictures || (in_folders && !name_folders(record, *pictures))) {
        return compare_fail_for_memory(record);
    }
    cli_status status = CLI_OK;
    for (int32_t i = 0; status == CLI_OK && i < record->animation_count; i++) {
        status = frame_animation(plan, &record->animations[i], &(*pictures)[i]);
    }
    return status;
}

/* ---- Drawing ---- */

/* One thread's own. */
typedef struct easel {
    render_painter painters[COMPARE_MAX_VARIANTS];
    compare_subject subjects[COMPARE_MAX_VARIANTS];
    compare_heat heat;
    raster_canvas canvas;
    raster_png png;
} easel;

typedef struct sitting {
    const compare_plan *plan;
    const compare_animation *animation;
    const compare_pictures *pictures;
    render_settings settings[COMPARE_MAX_VARIANTS];
    easel *easels;
} sitting;

static cli_status open_easel(easel *self, const sitting *job) {
    const compare_plan *plan = job->plan;
    const cli_size size = compare_frame_size(&job->pictures->layout);
    cli_status status =
        raster_canvas_create(&self->canvas, size.width, size.height) ? CLI_OK : cli_out_of_memory();
    for (int32_t v = 0; status == CLI_OK && v < plan->record.variant_count; v++) {
        status = render_painter_open(&self->painters[v], plan->sources[v].rig, &job->settings[v],
                                     animation_of(plan, v, job->animation->name));
        self->painters[v].scene.camera = job->pictures->camera;
        self->painters[v].scene.samples = job->pictures->samples;
        if (status == CLI_OK) {
            status =
                compare_subject_open(&self->subjects[v], plan->sources[v], job->animation->name);
        }
    }
    return status;
}

static void close_easel(easel *self) {
    for (int32_t v = 0; v < COMPARE_MAX_VARIANTS; v++) {
        render_painter_close(&self->painters[v]);
        compare_subject_close(&self->subjects[v]);
    }
    compare_heat_free(&self->heat);
    raster_canvas_destroy(&self->canvas);
    raster_png_free(&self->png);
}

static cli_status draw_art(easel *self, const sitting *job, int32_t variant, double time) {
    const raster_canvas panel =
        compare_panel(&self->canvas, &job->pictures->layout, variant, COMPARE_ROW_ART);
    const cli_status status = render_painter_pose(&self->painters[variant], time);
    return status == CLI_OK ? render_painter_draw(&self->painters[variant], &panel) : status;
}

static cli_status draw_heat(easel *self, const sitting *job, int32_t variant, double time) {
    const raster_canvas panel =
        compare_panel(&self->canvas, &job->pictures->layout, variant, COMPARE_ROW_HEAT);
    raster_scene scene = self->painters[variant].scene;
    cli_status status = compare_subject_seek(&self->subjects[variant], time);
    if (status == CLI_OK) {
        status = compare_heat_build(&self->heat, &self->subjects[variant], &scene.data);
    }
    raster_fill(&panel, COMPARE_BACKGROUND);
    return status != CLI_OK || raster_draw(&panel, &scene) ? status : cli_out_of_memory();
}

static cli_status draw_frame(void *user, int32_t worker, int32_t number) {
    const sitting *job = user;
    easel *self = &job->easels[worker];
    const compare_record *record = &job->plan->record;
    const compare_layout *layout = &job->pictures->layout;
    const bool plain = job->plan->settings->plain;
    cli_status status = CLI_OK;
    compare_draw_labels(&self->canvas, layout, record);
    for (int32_t v = 0; status == CLI_OK && v < record->variant_count; v++) {
        status = draw_art(self, job, v, job->animation->times[number]);
        if (status == CLI_OK && !plain) {
            status = draw_heat(self, job, v, job->animation->times[number]);
        }
    }
    if (status != CLI_OK) {
        return status;
    }
    if (!plain) {
        compare_draw_difference(&self->canvas, layout);
        compare_draw_key(&self->canvas, layout, record, job->animation, number);
    }
    return raster_png_encode(&self->png, &self->canvas) ? CLI_OK : cli_out_of_memory();
}

static cli_status frame_path(const sitting *job, int32_t number, cli_path *path) {
    const char *folder = job->pictures->folder.text;
    char name[CLI_FILE_NAME_SIZE + 32];
    snprintf(name, sizeof name, "%s%s%0*d.png", folder, *folder ? "/" : "", job->pictures->digits,
             number);
    return compare_output_path(job->plan, name, path);
}

static cli_status write_frame(void *user, int32_t worker, int32_t number) {
    const sitting *job = user;
    const raster_png *png = &job->easels[worker].png;
    cli_path path;
    const cli_status status = frame_path(job, number, &path);
    return status == CLI_OK ? cli_write_file(path.text, png->data, png->size) : status;
}

cli_status compare_draw_pictures(const compare_plan *plan, const compare_animation *animation,
                                 const compare_pictures *pictures) {
    const int32_t workers = cli_worker_count(plan->settings->threads, animation->frame_count);
    sitting job = {.plan = plan,
                   .animation = animation,
                   .pictures = pictures,
                   .easels = calloc((size_t)workers, sizeof(easel))};
    if (!job.easels) {
        return cli_out_of_memory();
    }
    for (int32_t v = 0; v < plan->record.variant_count; v++) {
        job.settings[v] = settings_of(plan, v);
    }
    cli_status status = CLI_OK;
    for (int32_t i = 0; status == CLI_OK && i < workers; i++) {
        status = open_easel(&job.easels[i], &job);
    }
    if (status == CLI_OK) {
        status = cli_run_loop(&(cli_loop){animation->frame_count, workers, draw_frame, write_frame,
                                          &job, animation->name});
    }
    for (int32_t i = 0; i < workers; i++) {
        close_easel(&job.easels[i]);
    }
    free(job.easels);

    cli_path next;
    if (status == CLI_OK && frame_path(&job, animation->frame_count, &next) == CLI_OK) {
        cli_warn_of_leftovers(next.text);
    }
    return status;
}
