/* limber compare: measure, check against a baseline, draw, and report. */
#include "cli/commands.h"
#include "cli/parallel.h"
#include "compare/junit.h"
#include "compare/measure.h"
#include "compare/record_write.h"
#include "compare/table.h"

#include <string.h>

/* Adds to the list, so the option may also be repeated. */
static bool parse_methods(const cli_option *option, const char *text, void *target) {
    compare_methods *methods = target;
    do {
        cli_method method;
        char name[sizeof method.name] = "";
        const size_t length = strcspn(text, ",");
        if (length >= sizeof name || methods->count == COMPARE_MAX_VARIANTS ||
            !cli_method_type.parse(option, memcpy(name, text, length), &method)) {
            return false;
        }
        for (int32_t i = 0; i < methods->count; i++) {
            if (strcmp(methods->items[i].name, method.name) == 0) {
                return false;
            }
        }
        methods->items[methods->count++] = method;
        text += length;
    } while (cli_scan_char(&text, ','));
    return true;
}

static const cli_type methods_type = {
    "up to 8 different methods, separated by commas: lbs, dlb, or mix:F with F from 0 to 1",
    parse_methods};

#define TARGET(field) .offset = offsetof(compare_settings, field)

static const cli_option compare_options[] = {
    {"output", "DIR", &cli_text_type, TARGET(output), .letter = 'o', .required = true,
     .help = "the folder for the frames, metrics.json and index.html"},
    {"method", "M,M,...", &methods_type, TARGET(methods),
     .help = "any of lbs, dlb and mix:F; one alone is set beside lbs (default lbs,dlb)"},
    {"against", "OTHER", &cli_text_type, TARGET(against),
     .help = "set an older version of the rig beside it, under the same method (default dlb)"},
    {"fps", "N", &cli_number_type, TARGET(fps), .min = 0.01, .max = 1000,
     .help = "frames a second (default: the baseline's, or 30)"},
    {"baseline", "METRICS.json", &cli_text_type, TARGET(baseline),
     .help = "exit with 1 if anything has changed since that comparison"},
    {"tolerance", "PERCENT", &cli_number_type, TARGET(tolerance), .max = 1e6,
     .help = "how far a vertex may be from the baseline, in % of the rig's size (default 0.02)"},
    {"quality-tolerance", "POINTS", &cli_number_type, TARGET(quality_tolerance), .max = 1e6,
     .help = "how far thickness, area error and stretch may be from it, in percentage points "
             "(default: 50 times --tolerance, and at least 1)"},
    {"junit", "FILE", &cli_text_type, TARGET(junit),
     .help = "also write the baseline check as JUnit XML"},
    {"no-pictures", TARGET(no_pictures), .help = "only measure; the rig's images are not needed"},
    {"plain", TARGET(plain), .help = "leave out the heat maps and the difference"},
    {"size", "WxH", &cli_size_type, TARGET(wishes.size),
     .help = "of one panel, in pixels (default: 480 on its longer side)"},
    {"view", "XMIN,YMIN,XMAX,YMAX", &cli_view_type, TARGET(wishes.view),
     .help = "the part of the rig's world to show, y up (default: all that moves)"},
    {"background", "COLOR", &cli_color_type, TARGET(background),
     .help = "'#RRGGBB' or '#RRGGBBAA', behind the rig (default: dark grey)"},
    {"threads", "N", &cli_integer_type, TARGET(threads), .max = CLI_MAX_THREADS,
     .help = "how many frames to draw at once (default 0: one for each core)"},
    {0}};

/* A vertex that moves by some part of the rig changes a limb, which is this many times thinner, by
 * that much more. So one option loosens both. */
static const double QUALITY_PER_GEOMETRY = 50;

static compare_tolerance tolerance_of(const compare_settings *settings) {
    const double quality = settings->quality_tolerance >= 0
                               ? settings->quality_tolerance
                               : fmax(1, QUALITY_PER_GEOMETRY * settings->tolerance);
    return (compare_tolerance){settings->tolerance / 100, quality / 100};
}

typedef struct destinations {
    cli_path metrics, page;
} destinations;

/* A run never replaces the baseline that it was judged by: the next one would pass. */
static cli_status choose_destinations(const compare_plan *plan, destinations *to) {
    const compare_settings *settings = plan->settings;
    cli_status status = cli_path_format(&to->metrics, "%s/" COMPARE_METRICS_FILE, settings->output);
    if (status == CLI_OK) {
        const bool taken =
            settings->baseline && cli_same_file(settings->baseline, to->metrics.text);
        status = compare_output_path(plan, taken ? COMPARE_NEW_METRICS_FILE : COMPARE_METRICS_FILE,
                                     &to->metrics);
    }
    if (status == CLI_OK) {
        status = compare_output_path(plan, COMPARE_PAGE_FILE, &to->page);
    }
    if (status == CLI_OK && settings->junit) {
        status = compare_protect_inputs(plan, settings->junit);
    }
    return status;
}

static cli_status measure_and_check(compare_plan *plan, compare_check *check) {
    compare_record *record = &plan->record;
    const compare_tolerance tolerance = tolerance_of(plan->settings);
    cli_status status = CLI_OK;
    for (int32_t i = 0; status == CLI_OK && i < record->animation_count; i++) {
        compare_animation *animation = &record->animations[i];
        status =
            compare_measure_animation(record, animation, plan->sources, (float)tolerance.quality);
        if (status == CLI_OK && animation->mesh_count == 0) {
            cli_rig_warn_empty(&plan->rig, animation->name);
        }
    }
    if (status == CLI_OK && check->file) {
        status = compare_check_baseline(check, record, &plan->baseline, tolerance,
                                        plan->settings->rig.animation);
    }
    return status;
}

static cli_status write_results(const compare_plan *plan, const compare_pictures *pictures,
                                const compare_check *check, const destinations *to) {
    const compare_record *record = &plan->record;
    cli_status status = CLI_OK;
    for (int32_t i = 0; status == CLI_OK && pictures && i < record->animation_count; i++) {
        status = compare_draw_pictures(plan, &record->animations[i], &pictures[i]);
    }
    if (status == CLI_OK) {
        status = compare_write_metrics(to->metrics.text, record);
    }
    if (status == CLI_OK) {
        status = compare_write_page(to->page.text, record, pictures, check);
    }
    if (status == CLI_OK && plan->settings->junit) {
        status = compare_write_junit(plan->settings->junit, record, check);
    }
    return status;
}

static cli_status compare(compare_plan *plan) {
    const compare_settings *settings = plan->settings;
    destinations to;
    compare_pictures *pictures = NULL;
    compare_check check = {.file = settings->baseline};
    cli_status status = choose_destinations(plan, &to);
    if (status == CLI_OK) {
        status = measure_and_check(plan, &check);
    }
    if (status == CLI_OK && !settings->no_pictures) {
        status = compare_frame_pictures(plan, &pictures);
    }
    if (status == CLI_OK) {
        status = write_results(plan, pictures, &check, &to);
    }
    if (status != CLI_OK) {
        return status;
    }
    FILE *stream = settings->junit && strcmp(settings->junit, "-") == 0 ? stderr : stdout;
    if (plan->record.animation_count > 0) {
        compare_print_table(stream, &plan->record);
        fputc('\n', stream);
    }
    cli_print(stream, "wrote %s and %s\n", to.page.text, to.metrics.text);
    if (check.file) {
        compare_print_check(stream, &check);
    }
    return check.count > 0 ? CLI_REGRESSION : CLI_OK;
}

static cli_status run_compare(int argc, char **argv) {
    compare_settings settings = {.rig = cli_rig_options_default(),
                                 .tolerance = 0.02,
                                 .quality_tolerance = -1,
                                 .wishes = render_wishes_default(),
                                 .background = COMPARE_BACKGROUND};
    const cli_option_group groups[] = {{compare_options, &settings},
                                       {cli_pose_options, &settings.rig},
                                       {cli_kernel_options, &settings.rig},
                                       {cli_file_options, &settings.rig}};
    const char *path = NULL;
    cli_status status = cli_parse(&compare_command, groups, CLI_COUNT(groups), argc, argv, &path);
    if (status != CLI_OK) {
        return status;
    }
    compare_plan plan;
    status = compare_plan_open(&plan, path, &settings);
    if (status == CLI_OK) {
        status = compare(&plan);
    }
    compare_plan_close(&plan);
    return status;
}

const cli_command compare_command = {
    .name = "compare",
    .summary = "set skinning methods or versions of a rig side by side, and measure them",
    .operand = "RIG",
    .description =
        "Draws LBS beside DLB with heat maps of their distortion, measures joints, triangles\n"
        "and jumps into metrics.json, and writes index.html to look through it all. Without\n"
        "--anim it does every animation, each into a folder of its own.",
    .examples = "limber compare hero.json --anim walk -o report\n"
                "limber compare hero.json --method lbs,mix:0.5,dlb -o report\n"
                "limber compare hero.json --against hero-old.json -o report\n"
                "# in CI: fail if a vertex has moved\n"
                "limber compare hero.json --no-pictures --baseline metrics.json --junit junit.xml "
                "-o report",
    .run = run_compare};
