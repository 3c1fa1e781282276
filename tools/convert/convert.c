/* limber convert: any supported rig to the native format. */
#include "cli/commands.h"
#include "cli/protect.h"
#include "cli/rig_input.h"
#include "convert/save_rig.h"

typedef struct convert_settings {
    const char *output;
    cli_rig_options rig;
} convert_settings;

static const cli_option convert_options[] = {
    {"output", "FILE", &cli_text_type, offsetof(convert_settings, output),
     .help = "the native rig to write; its images go beside it", .letter = 'o', .required = true},
    {0}};

static cli_status run_convert(int argc, char **argv) {
    convert_settings settings = {.rig = cli_rig_options_default()};
    const cli_option_group groups[] = {{convert_options, &settings},
                                       {cli_file_options, &settings.rig}};
    const char *path = NULL;
    cli_rig rig = {0};
    cli_status status = cli_parse(&convert_command, groups, CLI_COUNT(groups), argc, argv, &path);
    if (status == CLI_OK) {
        status = cli_rig_open(&rig, path, &settings.rig);
    }
    if (status == CLI_OK) {
        status = cli_protect_rig(&rig, settings.output);
    }
    if (status == CLI_OK) {
        status = convert_save_rig(&rig.document->def, path, settings.output);
    }
    cli_rig_close(&rig);
    return status;
}

const cli_command convert_command = {
    .name = "convert",
    .summary = "write a rig in the native format, with its images",
    .operand = "RIG",
    .description =
        "Writes a Spine, DragonBones or native rig as native JSON, the same bytes every\n"
        "time, and copies its images into the same folder. The input is never replaced,\n"
        "nor is any image: where a different file has an image's name, the copy gets\n"
        "another. With -o - the JSON goes to standard output, and no image is copied.",
    .examples = "limber convert export/hero.json -o rigs/hero.json\n"
                "limber convert dragon_ske.json --armature Dragon -o dragon/rig.json",
    .run = run_convert};
