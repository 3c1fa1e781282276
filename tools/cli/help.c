#include "cli/help.h"

#include <string.h>

enum { HELP_COLUMN = 28, HELP_WIDTH = 100 };

static void print_usage(const cli_command *command, const cli_option_group *groups,
                        int32_t group_count) {
    printf("Usage: limber %s", command->name);
    if (command->operand) {
        printf(command->operand_optional ? " [%s]" : " %s", command->operand);
    }
    for (int32_t i = 0; i < group_count; i++) {
        for (const cli_option *option = groups[i].options; option->name; option++) {
            if (option->required && option->letter) {
                printf(" -%c %s", option->letter, option->value);
            } else if (option->required) {
                printf(" --%s %s", option->name, option->value);
            }
        }
    }
    puts(" [OPTIONS]");
}

/* Continues from `column`, and breaks between words. */
static void print_wrapped(const char *text, int column) {
    if (column >= HELP_COLUMN - 1) {
        column = HELP_WIDTH;
    }
    while (*text) {
        const int length = (int)strcspn(text, " ");
        if (column + 1 + length > HELP_WIDTH) {
            putchar('\n');
            column = 0;
        }
        column +=
            printf("%*s%.*s", column < HELP_COLUMN ? HELP_COLUMN - column : 1, "", length, text);
        text += length + strspn(text + length, " ");
    }
    putchar('\n');
}

static void print_option(const cli_option *option) {
    int column = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    column += printf("--%s", option->name);
    if (option->value) {
        column += printf(" %s", option->value);
    }
    print_wrapped(option->help, column);
}

static void print_indented(const char *lines) {
    while (*lines) {
        const int length = (int)strcspn(lines, "\n");
        printf("  %.*s\n", length, lines);
        lines += length + (lines[length] == '\n');
    }
}

void cli_print_help(const cli_command *command, const cli_option_group *groups,
                    int32_t group_count) {
    print_usage(command, groups, group_count);
    printf("\n%s\n\nOptions:\n", command->description);
    for (int32_t i = 0; i < group_count; i++) {
        for (const cli_option *option = groups[i].options; option->name; option++) {
            print_option(option);
        }
    }
    print_option(&(cli_option){.name = "help", .letter = 'h', .help = "print this text"});
    puts("\nExamples:");
    print_indented(command->examples);
}
