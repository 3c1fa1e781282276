/* limber pose: bones and skinned vertices as JSON, one line for each time. */
#include "cli/commands.h"
#include "cli/cursor.h"
#include "cli/json_writer.h"
#include "cli/output.h"

#include <stdlib.h>
#include <string.h>

typedef struct pose_settings {
    const char *times; /* a list that parse_times has checked */
    cli_rig_options rig;
} pose_settings;

typedef struct pose_printer {
    const cli_rig *rig;
    cli_cursor cursor;
    limber_part *parts;
    limber_vec2 *positions;
    cli_json json;
} pose_printer;

static bool parse_times(const cli_option *option, const char *text, void *target) {
    *(const char **)target = text;
    do {
        double time = 0;
        if (!cli_scan_number(&text, &time) || time < option->min || time > option->max) {
            return false;
        }
    } while (cli_scan_char(&text, ','));
    return !*text;
}

static const cli_type times_type = {"seconds, separated by commas, each", parse_times};

static const cli_option pose_options[] = {
    {"time", "T,T,...", &times_type, offsetof(pose_settings, times),
     .help = "the times, in seconds (default 0)", .max = LIMBER_MAX_VALUE},
    {0}};

static void print_bones(pose_printer *printer) {
    const limber_instance *instance = printer->cursor.posed;
    const limber_rig_def *def = &printer->rig->document->def;
    cli_json_object(&printer->json, "bones");
    for (int32_t bone = 0; bone < def->bone_count; bone++) {
        if (limber_is_bone_active(instance, bone)) {
            const limber_affine m = limber_get_world(instance, bone);
            const float values[] = {m.a, m.b, m.c, m.d, m.x, m.y};
            cli_json_floats(&printer->json, def->bones[bone].name, values, CLI_COUNT(values));
        }
    }
    cli_json_end(&printer->json);
}

/* NULL `points` give an empty array. */
static void print_points(cli_json *json, const char *key, const limber_vec2 *points,
                         int32_t count) {
    cli_json_array(json, key);
    for (int32_t i = 0; points && i < count; i++) {
        cli_json_float(json, NULL, points[i].x);
        cli_json_float(json, NULL, points[i].y);
    }
    cli_json_end(json);
}

/* Nested armatures may repeat a slot's name, which their reader makes unique with "#2", "#3", ...
 * This prints the name that the editor shows. */
static void print_slot_name(cli_json *json, const limber_slot_def *slot) {
    const char *mark = slot->group == LIMBER_NONE ? NULL : strrchr(slot->name, '#');
    const bool numbered = mark && mark[1] && !mark[1 + strspn(mark + 1, "0123456789")];
    cli_json_substring(json, "slot", slot->name,
                       numbered ? (size_t)(mark - slot->name) : strlen(slot->name));
}

static void print_part(pose_printer *printer, const limber_part *part) {
    static const char *const blend_names[] = {"normal", "additive", "multiply", "screen"};
    const limber_rig_def *def = &printer->rig->document->def;
    const limber_color color = part->color, dark = part->dark;
    cli_json *json = &printer->json;
    cli_json_object(json, NULL);
    print_slot_name(json, &def->slots[part->slot]);
    cli_json_string(json, "attachment", def->attachments[part->attachment].name);
    cli_json_string(json, "kind", part->kind == LIMBER_ATTACHMENT_REGION ? "region" : "mesh");
    cli_json_floats(json, "color", (const float[]){color.r, color.g, color.b, color.a}, 4);
    if (part->has_dark) {
        cli_json_floats(json, "dark", (const float[]){dark.r, dark.g, dark.b}, 3);
    }
    cli_json_string(json, "blend", blend_names[part->blend]);
    if (part->page != LIMBER_NONE) {
        cli_json_integer(json, "page", part->page);
    }
    print_points(json, "positions", printer->positions + part->first_vertex, part->vertex_count);
    print_points(json, "uvs", part->uvs, part->vertex_count);
    cli_json_array(json, "triangles");
    for (int32_t i = 0; i < 3 * part->triangle_count; i++) {
        cli_json_integer(json, NULL, part->triangles[i]);
    }
    cli_json_end(json);
    cli_json_end(json);
}

static cli_status print_pose(pose_printer *printer, double time) {
    const cli_status status = cli_cursor_seek(&printer->cursor, time);
    if (status != CLI_OK) {
        return status;
    }
    const limber_instance *instance = printer->cursor.posed;
    const int32_t part_count =
        limber_get_parts(instance, printer->parts, printer->rig->document->def.slot_count);
    limber_skin(instance, printer->positions, 0);

    cli_json_object(&printer->json, NULL);
    cli_json_number(&printer->json, "time", time);
    print_bones(printer);
    cli_json_array(&printer->json, "draws");
    for (int32_t i = 0; i < part_count; i++) {
        print_part(printer, &printer->parts[i]);
    }
    cli_json_end(&printer->json);
    cli_json_end(&printer->json);
    return cli_flush(stdout, "standard output");
}

static cli_status print_poses(const cli_rig *rig, const pose_settings *settings) {
    pose_printer printer = {
        .rig = rig,
        .parts = calloc((size_t)rig->document->def.slot_count + 1, sizeof(limber_part)),
        .positions = calloc((size_t)limber_rig_max_vertices(rig->rig) + 1, sizeof(limber_vec2)),
        .json.stream = stdout};
    cli_status status =
        printer.parts && printer.positions
            ? cli_cursor_open(&printer.cursor, rig, rig->animation, settings->rig.method.dlb)
            : cli_out_of_memory();
    const char *times = settings->times;
    double time = 0;
    while (status == CLI_OK && cli_scan_number(&times, &time)) {
        status = print_pose(&printer, time);
        cli_scan_char(&times, ',');
    }
    cli_cursor_close(&printer.cursor);
    free(printer.positions);
    free(printer.parts);
    return status;
}

static cli_status run_pose(int argc, char **argv) {
    pose_settings settings = {.times = "0", .rig = cli_rig_options_default()};
    const cli_option_group groups[] = {{pose_options, &settings},
                                       {cli_pose_options, &settings.rig},
                                       {cli_method_options, &settings.rig},
                                       {cli_kernel_options, &settings.rig},
                                       {cli_file_options, &settings.rig}};
    const char *path = NULL;
    cli_rig rig = {0};
    cli_status status = cli_parse(&pose_command, groups, CLI_COUNT(groups), argc, argv, &path);
    if (status == CLI_OK) {
        status = cli_rig_open(&rig, path, &settings.rig);
    }
    if (status == CLI_OK) {
        status = print_poses(&rig, &settings);
    }
    cli_rig_close(&rig);
    return status;
}

const cli_command pose_command = {
    .name = "pose",
    .summary = "print bones and skinned vertices as JSON",
    .operand = "RIG",
    .description =
        "Prints one line of JSON for each time: the bones' world transforms, and what is\n"
        "drawn, back to front and not clipped. The animation does not loop. Without\n"
        "--anim it is the setup pose.",
    .examples = "limber pose hero.json\n"
                "limber pose hero.json --anim walk --time 0,0.25,0.5 --method lbs\n"
                "limber pose hero.json --anim walk --time 0.5 | jq .bones.head",
    .run = run_pose};
