#include "cli/options.h"

#include "cli/help.h"
#include "cli/suggest.h"

#include <assert.h>
#include <string.h>

enum { MAX_OPTIONS = 64, MAX_SPELLING = 48 };

typedef struct known_option {
    const cli_option *option;
    void *target;
    char spelling[MAX_SPELLING]; /* with its dashes */
    bool given;
} known_option;

typedef struct parser {
    const cli_command *command;
    known_option options[MAX_OPTIONS];
    int32_t option_count;
    char **next, **end; /* the arguments that are left */
} parser;

static void add_group(parser *parse, const cli_option_group *group) {
    for (const cli_option *option = group->options; option->name; option++) {
        assert(parse->option_count < MAX_OPTIONS);
        known_option *known = &parse->options[parse->option_count++];
        *known = (known_option){.option = option, .target = (char *)group->values + option->offset};
        snprintf(known->spelling, sizeof known->spelling, "--%s", option->name);
    }
}

static known_option *find_option(parser *parse, const char *spelling) {
    for (int32_t i = 0; i < parse->option_count; i++) {
        known_option *known = &parse->options[i];
        const char short_form[] = {'-', known->option->letter, '\0'};
        if (strcmp(spelling, known->spelling) == 0 ||
            (known->option->letter && strcmp(spelling, short_form) == 0)) {
            return known;
        }
    }
    return NULL;
}

static cli_status fail_unknown_option(const parser *parse, const char *spelling) {
    cli_suggestion suggestion = {.typed = spelling};
    for (int32_t i = 0; i < parse->option_count; i++) {
        cli_consider(&suggestion, parse->options[i].spelling);
    }
    cli_consider(&suggestion, "--help");
    if (suggestion.nearest) {
        return cli_fail(CLI_USAGE, "unknown option '%s'; did you mean '%s'?", spelling,
                        suggestion.nearest);
    }
    return cli_fail(CLI_USAGE, "unknown option '%s'; `limber %s --help` lists them", spelling,
                    parse->command->name);
}

static cli_status take_value(const known_option *known, const char *value) {
    const cli_option *option = known->option;
    if (option->type->parse(option, value, known->target)) {
        return CLI_OK;
    }
    char range[64] = "";
    if (option->min < option->max) {
        snprintf(range, sizeof range, " from %.10g to %.10g", option->min, option->max);
    }
    return cli_fail(CLI_USAGE, "%s expects %s%s, not '%s'", known->spelling, option->type->expected,
                    range, value);
}

static cli_status take_option(parser *parse, const char *argument) {
    const char *equals = strchr(argument, '=');
    char spelling[2 * MAX_SPELLING];
    snprintf(spelling, sizeof spelling, "%.*s", (int)strcspn(argument, "="), argument);
    known_option *known = find_option(parse, spelling);
    if (!known) {
        return fail_unknown_option(parse, spelling);
    }
    known->given = true;
    if (!known->option->type) {
        *(bool *)known->target = true;
        return equals ? cli_fail(CLI_USAGE, "%s takes no value", spelling) : CLI_OK;
    }
    if (equals) {
        return take_value(known, equals + 1);
    }
    /* A value may start with a dash, as -1 does; but another option means that it was left out. */
    if (parse->next == parse->end || find_option(parse, *parse->next)) {
        return cli_fail(CLI_USAGE, "%s needs a value: %s", spelling, known->option->value);
    }
    return take_value(known, *parse->next++);
}

static cli_status take_arguments(parser *parse, const char **operand) {
    bool options_ended = false;
    cli_status status = CLI_OK;
    while (status == CLI_OK && parse->next < parse->end) {
        const char *argument = *parse->next++;
        if (!options_ended && strcmp(argument, "--") == 0) {
            options_ended = true;
        } else if (!options_ended && argument[0] == '-' && argument[1] != '\0') {
            status = take_option(parse, argument);
        } else if (*operand || !parse->command->operand) {
            status = cli_fail(CLI_USAGE, "unexpected argument '%s'; see `limber %s --help`",
                              argument, parse->command->name);
        } else {
            *operand = argument;
        }
    }
    return status;
}

static cli_status check_complete(const parser *parse, const char *operand) {
    const cli_command *command = parse->command;
    if (!operand && command->operand && !command->operand_optional) {
        return cli_fail(CLI_USAGE, "%s is missing; see `limber %s --help`", command->operand,
                        command->name);
    }
    for (int32_t i = 0; i < parse->option_count; i++) {
        const known_option *known = &parse->options[i];
        const char short_form[] = {'-', known->option->letter, '\0'};
        if (known->option->required && !known->given) {
            return cli_fail(CLI_USAGE, "%s %s is missing; see `limber %s --help`",
                            known->option->letter ? short_form : known->spelling,
                            known->option->value, command->name);
        }
    }
    return CLI_OK;
}

static bool asks_for_help(int argc, char **argv) {
    for (int i = 0; i < argc && strcmp(argv[i], "--") != 0; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            return true;
        }
    }
    return false;
}

cli_status cli_parse(const cli_command *command, const cli_option_group *groups,
                     int32_t group_count, int argc, char **argv, const char **operand) {
    *operand = NULL;
    if (asks_for_help(argc, argv)) {
        cli_print_help(command, groups, group_count);
        return CLI_HELPED;
    }
    parser parse = {.command = command, .next = argv, .end = argv + argc};
    for (int32_t i = 0; i < group_count; i++) {
        add_group(&parse, &groups[i]);
    }
    const cli_status status = take_arguments(&parse, operand);
    return status == CLI_OK ? check_complete(&parse, *operand) : status;
}
