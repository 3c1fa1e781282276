/* limber bench: what a rig costs, stage by stage. */
#include "bench/crowd.h"
#include "bench/loading.h"
#include "bench/skinning.h"
#include "cli/commands.h"
#include "cli/json_writer.h"
#include "cli/parallel.h"

#define MICRO 1e6
#define MILLI 1e3
#define SKINNED_POSES 8

typedef struct bench_settings {
    int32_t instances, threads;
    double seconds;
    bool json;
    cli_rig_options rig;
} bench_settings;

typedef struct bench_results {
    bench_frame_times frame;
    bench_skinning_times skinning;
    bench_loading_costs loading;
} bench_results;

static const cli_option bench_options[] = {
    {"instances", "N", &cli_integer_type, offsetof(bench_settings, instances),
     .help = "how many, each at another phase (default 1)", .min = 1, .max = 100000},
    {"threads", "N", &cli_integer_type, offsetof(bench_settings, threads),
     .help = "also time the crowd shared among this many threads", .min = 1,
     .max = CLI_MAX_THREADS},
    {"seconds", "S", &cli_number_type, offsetof(bench_settings, seconds),
     .help = "about how long to time the frames for (default 1)", .max = 600},
    {"json", NULL, NULL, offsetof(bench_settings, json), .help = "print JSON"},
    {0}};

static cli_status measure(const cli_rig *rig, const bench_settings *settings,
                          bench_results *results) {
    bench_crowd crowd = {0};
    bench_crowd poses = {0};
    cli_status status =
        bench_crowd_open(&crowd, rig, settings->instances, settings->rig.method.dlb);
    if (status == CLI_OK) {
        status = bench_time_frames(&crowd, settings->threads, settings->seconds, &results->frame);
    }
    if (status == CLI_OK) {
        status = bench_crowd_open(&poses, rig, SKINNED_POSES, 1);
    }
    if (status == CLI_OK && !bench_time_skinning(rig->rig, poses.instances, poses.count,
                                                 settings->seconds / 4, &results->skinning)) {
        status = cli_out_of_memory();
    }
    bench_crowd_close(&poses);
    bench_crowd_close(&crowd);
    return status == CLI_OK ? bench_measure_loading(rig, &settings->rig, settings->seconds / 4,
                                                    &results->loading)
                            : status;
}

static void print_json(const cli_rig *rig, const bench_settings *settings,
                       const bench_results *results) {
    const bench_skinning_times *skinning = &results->skinning;
    cli_json json = {.stream = stdout, .indented_levels = 1};
    cli_json_object(&json, NULL);
    cli_json_string(&json, "animation",
                    limber_rig_name(rig->rig, LIMBER_ANIMATIONS, rig->animation));
    cli_json_string(&json, "method", settings->rig.method.name);
    cli_json_string(&json, "kernel", cli_kernel_name(limber_rig_kernel(rig->rig)));
    cli_json_integer(&json, "instances", settings->instances);
    cli_json_float(&json, "frame_us", (float)(results->frame.frame * MICRO));
    cli_json_float(&json, "animate_us", (float)(results->frame.animate * MICRO));
    cli_json_float(&json, "pose_us", (float)(results->frame.pose * MICRO));
    cli_json_float(&json, "skin_us", (float)(results->frame.skin * MICRO));
    cli_json_float(&json, "frame_with_draw_list_us", (float)(results->frame.drawn * MICRO));
    cli_json_integer(&json, "threads", settings->threads);
    cli_json_float(&json, "thread_speed_up", (float)results->frame.speed_up);
    cli_json_object(&json, "weighted_meshes");
    cli_json_number(&json, "vertices", skinning->vertices);
    cli_json_number(&json, "influences", skinning->influences);
    cli_json_float(&json, "baseline_us", (float)(skinning->baseline * MICRO));
    cli_json_float(&json, "lbs_us", (float)(skinning->lbs * MICRO));
    cli_json_float(&json, "dlb_us", (float)(skinning->dlb * MICRO));
    cli_json_end(&json);
    cli_json_float(&json, "load_ms", (float)(results->loading.load * MILLI));
    cli_json_float(&json, "cjson_ms", (float)(results->loading.parse * MILLI));
    cli_json_integer(&json, "rig_bytes", (int64_t)results->loading.rig_bytes);
    cli_json_integer(&json, "instance_bytes", (int64_t)results->loading.instance_bytes);
    cli_json_end(&json);
}

static void print_skinning(const bench_skinning_times *skinning) {
    if (skinning->vertices == 0) {
        printf("\nNo weighted meshes are shown.\n");
        return;
    }
    printf("\nWeighted meshes alone: %.0f vertices, %.0f influences\n", skinning->vertices,
           skinning->influences);
    printf("  scalar LBS      %9.3f us\n", skinning->baseline * MICRO);
    printf("  LBS             %9.3f us   %.2f times as fast\n", skinning->lbs * MICRO,
           skinning->baseline / skinning->lbs);
    printf("  DLB             %9.3f us   %.2f times as fast, %.2f times the cost of LBS\n",
           skinning->dlb * MICRO, skinning->baseline / skinning->dlb,
           skinning->dlb / skinning->lbs);
}

static void print_text(const cli_rig *rig, const bench_settings *settings,
                       const bench_results *results) {
    const bench_frame_times *frame = &results->frame;
    const bench_loading_costs *loading = &results->loading;
    const char *animation = limber_rig_name(rig->rig, LIMBER_ANIMATIONS, rig->animation);
    cli_print(stdout, "%s, %s, %s kernel, per instance of %d\n",
              animation ? animation : "setup pose", settings->rig.method.name,
              cli_kernel_name(limber_rig_kernel(rig->rig)), (int)settings->instances);
    printf("  animate         %9.3f us\n", frame->animate * MICRO);
    printf("  pose            %9.3f us\n", frame->pose * MICRO);
    printf("  skin            %9.3f us\n", frame->skin * MICRO);
    printf("  frame           %9.3f us   %.3f us into a draw list\n", frame->frame * MICRO,
           frame->drawn * MICRO);
    if (settings->threads > 1) {
        printf("  %d threads are %.2f times as fast as one\n", (int)settings->threads,
               frame->speed_up);
    }
    print_skinning(&results->skinning);
    printf("\nLoading           %9.3f ms", loading->load * MILLI);
    if (loading->parse > 0) {
        printf("   %.2f times cJSON's parse", loading->load / loading->parse);
    }
    printf("\nMemory: %zu bytes for the rig, %zu for each instance\n", loading->rig_bytes,
           loading->instance_bytes);
}

static cli_status run_bench(int argc, char **argv) {
    bench_settings settings = {
        .instances = 1, .threads = 1, .seconds = 1, .rig = cli_rig_options_default()};
    const cli_option_group groups[] = {{bench_options, &settings},
                                       {cli_pose_options, &settings.rig},
                                       {cli_method_options, &settings.rig},
                                       {cli_kernel_options, &settings.rig},
                                       {cli_file_options, &settings.rig}};
    const char *path = NULL;
    cli_rig rig = {0};
    bench_results results = {0};
    cli_status status = cli_parse(&bench_command, groups, CLI_COUNT(groups), argc, argv, &path);
    if (status == CLI_OK && settings.threads > settings.instances) {
        status = cli_fail(CLI_USAGE, "--threads %d needs --instances of at least that many",
                          (int)settings.threads);
    }
    if (status == CLI_OK) {
        status = cli_rig_open(&rig, path, &settings.rig);
    }
    if (status == CLI_OK) {
        rig.animation = rig.animation == LIMBER_NONE && rig.animation_count > 0 ? rig.animations[0]
                                                                                : rig.animation;
        status = measure(&rig, &settings, &results);
    }
    if (status == CLI_OK) {
        (settings.json ? print_json : print_text)(&rig, &settings, &results);
    }
    cli_rig_close(&rig);
    return status;
}

const cli_command bench_command = {
    .name = "bench",
    .summary = "time a frame stage by stage, skinning, and loading",
    .operand = "RIG",
    .description =
        "Loops an animation (without --anim, the first) at 60 frames a second through the\n"
        "public API. Each time is the best of many short runs. Skinning is also timed\n"
        "beside a plain scalar LBS loop, and loading beside cJSON's parse.",
    .examples = "limber bench hero.json --anim walk\n"
                "limber bench hero.json --anim walk --instances 1000 --threads 2 --json",
    .run = run_bench};
