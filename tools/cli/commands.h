/* Every command of the tool. main.c lists them. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/options.h"

extern const cli_command info_command;
extern const cli_command pose_command;
extern const cli_command render_command;
extern const cli_command compare_command;
extern const cli_command convert_command;
extern const cli_command deform_command;
extern const cli_command autorig_command;
extern const cli_command reweight_command;
extern const cli_command bench_command;

#endif
