#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/options.h"

/* Writes a command's --help to stdout. */
void cli_print_help(const cli_command *command, const cli_option_group *groups,
                    int32_t group_count);

#endif
