/* limber render: its options, and how they combine. */
#include "cli/commands.h"
#include "cli/parallel.h"
#include "render/writers.h"

#include <string.h>
#include <unistd.h>

static const struct {
    const char *name;
    cli_status (*write)(const render_plan *plan);
} formats[] = {[RENDER_PNG] = {"png", render_write_sequences},
               [RENDER_SHEET] = {"sheet", render_write_sheets},
               [RENDER_APNG] = {"apng", render_write_apngs},
               [RENDER_RAW] = {"raw", render_write_raw}};

static bool parse_format(const cli_option *option, const char *text, void *target) {
    (void)option;
    for (int32_t i = 0; i < CLI_COUNT(formats); i++) {
        if (strcmp(text, formats[i].name) == 0) {
            *(render_format *)target = (render_format)i;
            return true;
        }
    }
    return false;
}

static bool scan_word(const char **text, const char *word, bool *found) {
    if (strncmp(*text, word, strlen(word)) != 0) {
        return false;
    }
    *text += strlen(word);
    *found = true;
    return true;
}

static bool parse_overlays(const cli_option *option, const char *text, void *target) {
    (void)option;
    render_overlays *overlays = target;
    do {
        if (!scan_word(&text, "bones", &overlays->bones) &&
            !scan_word(&text, "wireframe", &overlays->wireframe) &&
            !scan_word(&text, "weights", &overlays->weights)) {
            return false;
        }
    } while (cli_scan_char(&text, ','));
    return !*text;
}

static bool parse_range(const cli_option *option, const char *text, void *target) {
    (void)option;
    render_range *range = target;
    *range = (render_range){0, INT32_MAX};
    return (*text == ':' || cli_scan_integer(&text, &range->first)) && cli_scan_char(&text, ':') &&
           (!*text || cli_scan_integer(&text, &range->end)) && !*text && range->first >= 0 &&
           range->first < range->end;
}

static bool parse_shard(const cli_option *option, const char *text, void *target) {
    (void)option;
    render_shard *shard = target;
    return cli_scan_integer(&text, &shard->number) && cli_scan_char(&text, '/') &&
           cli_scan_integer(&text, &shard->count) && !*text && shard->number >= 1 &&
           shard->number <= shard->count;
}

static bool parse_samples(const cli_option *option, const char *text, void *target) {
    *(int32_t *)target = RASTER_AUTO_SAMPLES;
    return strcmp(text, "auto") == 0 || cli_integer_type.parse(option, text, target);
}

static const cli_type samples_type = {"auto or a whole number", parse_samples};
static const cli_type format_type = {"png, sheet, apng or raw", parse_format};
static const cli_type overlays_type = {"any of bones,wireframe,weights", parse_overlays};
static const cli_type range_type = {"A:B, for the frames from A up to but not including B",
                                    parse_range};
static const cli_type shard_type = {"K/N with K from 1 to N", parse_shard};

#define TARGET(field) .offset = offsetof(render_settings, field)

static const cli_option render_options[] = {
    {"output", "PATH", &cli_text_type, TARGET(output), .letter = 'o', .required = true,
     .help = "a folder; or FILE.png for one frame, FILE.json for a sprite sheet, FILE.apng for an "
             "animated PNG, - for raw frames on stdout"},
    {"format", "FORMAT", &format_type, TARGET(format),
     .help = "png, sheet, apng or raw (default: told from the output's name)"},
    {"time", "T", &cli_number_type, TARGET(time), .max = LIMBER_MAX_VALUE,
     .help = "draw one frame, at T seconds; of the setup pose, without --anim"},
    {"fps", "N", &cli_number_type, TARGET(fps), .min = 0.01, .max = 1000,
     .help = "frames a second (default 30)"},
    {"once", TARGET(once), .help = "the animation does not loop: end on its final pose"},
    {"size", "WxH", &cli_size_type, TARGET(wishes.size),
     .help = "of a frame, in pixels (default: whatever holds the animation)"},
    {"view", "XMIN,YMIN,XMAX,YMAX", &cli_view_type, TARGET(wishes.view),
     .help = "the part of the rig's world to show, y up (default: all that moves)"},
    {"scale", "S", &cli_number_type, TARGET(wishes.scale), .min = 1e-6, .max = 1e6,
     .help = "pixels per unit (default: 1, or whatever fits --size)"},
    {"margin", "N", &cli_integer_type, TARGET(wishes.margin), .max = RENDER_MAX_AUTO_SIDE,
     .help = "empty pixels round the animation (default 4)"},
    {"same-box", TARGET(same_box),
     .help = "one size, scale and origin for all the rig's animations, also with --anim"},
    {"supersample", "N", &samples_type, TARGET(samples), .min = 1, .max = RASTER_MAX_SAMPLES,
     .help = "N x N samples a pixel, or auto for as many as keep it from shimmering (default: "
             "auto; with both --view and --size, textures get 1)"},
    {"background", "COLOR", &cli_color_type, TARGET(background),
     .help = "'#RRGGBB' or '#RRGGBBAA' (default: transparent)"},
    {"overlay", "LIST", &overlays_type, TARGET(overlays),
     .help = "draw any of bones,wireframe,weights on top"},
    {"frames", "A:B", &range_type, TARGET(frames),
     .help = "only the frames from A up to but not including B; the first is 0"},
    {"shard", "K/N", &shard_type, TARGET(shard),
     .help = "only the Kth of N equal parts of the work; the first is 1"},
    {"resume", TARGET(resume), .help = "skip the frames whose PNG is there already"},
    {"threads", "N", &cli_integer_type, TARGET(threads), .max = CLI_MAX_THREADS,
     .help = "how many frames to draw at once (default 0: one for each core)"},
    {0}};

static render_format format_from_path(const char *path) {
    if (strcmp(path, "-") == 0 || cli_has_extension(path, ".rgba")) {
        return RENDER_RAW;
    }
    if (cli_has_extension(path, ".json")) {
        return RENDER_SHEET;
    }
    return cli_has_extension(path, ".apng") ? RENDER_APNG : RENDER_PNG;
}

static bool names_a_file(const char *path, render_format format) {
    const bool png = cli_has_extension(path, ".png");
    if (format == RENDER_SHEET) {
        return png || cli_has_extension(path, ".json");
    }
    return png || format == RENDER_RAW || strcmp(path, "-") == 0 ||
           (format == RENDER_APNG && cli_has_extension(path, ".apng"));
}

/* Making a folder of such a name is never what was meant. */
static bool names_another_format(const char *path) {
    static const char *const extensions[] = {".jpg",  ".jpeg", ".gif", ".webp", ".mp4",
                                             ".webm", ".mov",  ".mkv", ".apng", ".json"};
    for (int32_t i = 0; i < CLI_COUNT(extensions); i++) {
        if (cli_has_extension(path, extensions[i])) {
            return true;
        }
    }
    return false;
}

static void fill_in_output(render_settings *settings) {
    if (settings->format == RENDER_FORMAT_FROM_PATH) {
        settings->format = format_from_path(settings->output);
    }
    settings->output_is_file = names_a_file(settings->output, settings->format);
    if (settings->format == RENDER_PNG && settings->output_is_file && !settings->rig.animation &&
        !render_is_still(settings)) {
        settings->time = 0;
    }
}

static cli_status check_combination(const render_settings *settings) {
    const render_format format = settings->format;
    const render_wishes *wishes = &settings->wishes;
    const bool to_stdout = strcmp(settings->output, "-") == 0, still = render_is_still(settings);
    const bool sharded = settings->shard.count > 1, has_view = !raster_box_is_empty(wishes->view);
    const bool ranged = settings->frames.first > 0 || settings->frames.end < INT32_MAX;
    const struct {
        bool wrong;
        const char *why;
    } rules[] = {
        {!settings->output_is_file && names_another_format(settings->output),
         "that output format is not available; for video, pipe `-o -` into ffmpeg"},
        {format == RENDER_PNG && settings->output_is_file && !still,
         "a PNG file holds one frame: add --time T or --format apng, or name a folder"},
        {to_stdout && format == RENDER_SHEET, "a sheet is two files, so it cannot go to stdout"},
        {to_stdout && isatty(STDOUT_FILENO), "stdout is a terminal: pipe it, or name a file"},
        {still && (ranged || sharded),
         "--time draws one frame, so it takes no --frames or --shard"},
        {sharded && (format == RENDER_SHEET || format == RENDER_APNG),
         "--shard needs PNG sequences or raw frames"},
        {settings->resume && (format != RENDER_PNG || to_stdout), "--resume needs PNG files"},
        {has_view && wishes->size.width > 0 && wishes->scale > 0,
         "--view and --size already fix the scale, so leave out --scale"},
        {has_view && wishes->margin > 0, "--view fixes the edges, so leave out --margin"}};
    for (int32_t i = 0; i < CLI_COUNT(rules); i++) {
        if (rules[i].wrong) {
            return cli_fail(CLI_USAGE, "%s", rules[i].why);
        }
    }
    return CLI_OK;
}

static cli_status run_render(int argc, char **argv) {
    render_settings settings = {.rig = cli_rig_options_default(),
                                .format = RENDER_FORMAT_FROM_PATH,
                                .time = -1,
                                .fps = RENDER_DEFAULT_FPS,
                                .frames = {0, INT32_MAX},
                                .shard = {1, 1},
                                .samples = RENDER_DEFAULT_SAMPLES,
                                .wishes = render_wishes_default()};
    const cli_option_group groups[] = {{render_options, &settings},
                                       {cli_pose_options, &settings.rig},
                                       {cli_method_options, &settings.rig},
                                       {cli_file_options, &settings.rig},
                                       {cli_kernel_options, &settings.rig}};
    const char *path = NULL;
    cli_rig rig = {0};
    render_plan plan = {0};
    cli_status status = cli_parse(&render_command, groups, CLI_COUNT(groups), argc, argv, &path);
    if (status == CLI_OK) {
        fill_in_output(&settings);
        status = check_combination(&settings);
    }
    if (status == CLI_OK) {
        status = cli_rig_open(&rig, path, &settings.rig);
    }
    if (status == CLI_OK) {
        status = render_plan_make(&plan, &rig, &settings);
    }
    if (status == CLI_OK) {
        status = formats[settings.format].write(&plan);
    }
    render_plan_free(&plan);
    cli_rig_close(&rig);
    return status;
}

const cli_command render_command = {
    .name = "render",
    .summary = "draw PNG frames, a sprite sheet, an animated PNG or raw video",
    .operand = "RIG",
    .description =
        "Draws an animation as 0000.png, 0001.png, ... and needs no GPU. Without --anim it\n"
        "draws every animation, each into its own folder. Any part of the work (--frames,\n"
        "--shard) gives the same bytes as the whole.",
    .examples =
        "limber render hero.json --anim walk -o frames\n"
        "limber render hero.json --anim walk --time 0.5 --overlay bones -o walk.png\n"
        "limber render hero.json --skin knight --scale 0.25 --same-box -o sprites/hero.json\n"
        "limber render hero.json --anim walk --size 256x256 -o walk.apng\n"
        "limber render hero.json --anim walk --size 1280x720 --background '#202830' -o - |\n"
        "  ffmpeg -f rawvideo -pix_fmt rgba -s 1280x720 -r 30 -i - -pix_fmt yuv420p walk.mp4\n"
        "parallel limber render hero.json --shard {}/4 --threads 1 -o frames ::: 1 2 3 4",
    .run = run_render};
