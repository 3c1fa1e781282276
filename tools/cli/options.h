/* Commands and their options. One table both parses the arguments and writes --help. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/report.h"

typedef struct cli_command {
    const char *name;
    const char *summary;     /* one line, for `limber --help` */
    const char *operand;     /* what its one positional argument is called, such as "RIG" */
    bool operand_optional;   /* if so, it is NULL when left out */
    const char *description; /* lines of up to 100 columns, with no final newline */
    const char *examples;    /* the same, each line a command or a # comment */
    cli_status (*run)(int argc, char **argv); /* given the arguments after the command's name */
} cli_command;

typedef struct cli_option cli_option;

/* A kind of value. values.h has the usual ones. */
typedef struct cli_type {
    const char *expected; /* completes "--size expects ..." */
    bool (*parse)(const cli_option *option, const char *text, void *target);
} cli_type;

/* A table of these ends with a zeroed one. */
struct cli_option {
    const char *name;     /* without the dashes */
    const char *value;    /* its placeholder in --help; NULL for a flag, which sets a bool */
    const cli_type *type; /* NULL for a flag */
    size_t offset;        /* of its target in the group's `values` */
    const char *help;
    double min, max; /* of a number, inclusive */
    char letter;     /* its short form, or 0 */
    bool required;
};

typedef struct cli_option_group {
    const cli_option *options;
    void *values; /* holds the defaults beforehand */
} cli_option_group;

/* Takes `--name value`, `--name=value` and `-o value` in any order around the operand; `--` ends
 * the options. Texts point into `argv`. Returns CLI_HELPED after --help. */
cli_status cli_parse(const cli_command *command, const cli_option_group *groups,
                     int32_t group_count, int argc, char **argv, const char **operand);

#endif
