#include "cli/report.h"

#include "cli/utf8.h"

#include <stdarg.h>
#include <string.h>

/* Room for a path and its message. Anything longer is a hostile name, and is cut short. */
enum { LINE_SIZE = 8192 };

static void put_escaped(FILE *stream, const char *text) {
    while (*text) {
        const char *start = text;
        if (!cli_is_control(cli_next_character(&text))) {
            fwrite(start, 1, (size_t)(text - start), stream);
            continue;
        }
        for (; start < text; start++) {
            fprintf(stream, "\\x%02x", (unsigned char)*start);
        }
    }
}

CLI_PRINTF(2, 0) static void print_escaped(FILE *stream, const char *format, va_list arguments) {
    const size_t format_length = strlen(format);
    size_t newlines = 0;
    while (newlines < format_length && format[format_length - 1 - newlines] == '\n') {
        newlines++;
    }
    char line[LINE_SIZE];
    const int length = vsnprintf(line, sizeof line, format, arguments);
    if (length < 0) {
        return;
    }
    if (length < LINE_SIZE) {
        line[(size_t)length - newlines] = '\0';
    }
    put_escaped(stream, line);
    fputs(length < LINE_SIZE ? "" : "...", stream);
    fputs(format + format_length - newlines, stream);
}

CLI_PRINTF(2, 0) static void print_message(const char *kind, const char *format, va_list values) {
    flockfile(stderr);
    fprintf(stderr, "limber: %s: ", kind);
    print_escaped(stderr, format, values);
    fputc('\n', stderr);
    funlockfile(stderr);
}

void cli_print(FILE *stream, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_escaped(stream, format, arguments);
    va_end(arguments);
}

cli_status cli_fail(cli_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_message("error", format, arguments);
    va_end(arguments);
    return status;
}

void cli_warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_message("warning", format, arguments);
    va_end(arguments);
}

void cli_describe(const limber_error *error, char text[CLI_DESCRIPTION_SIZE]) {
    char position[32] = "";
    if (error->line > 0) {
        snprintf(position, sizeof position, ":%d:%d", (int)error->line, (int)error->column);
    }
    snprintf(text, CLI_DESCRIPTION_SIZE, "%s%s%s%s%s%s", error->file, position,
             error->file[0] || position[0] ? ": " : "", error->path, error->path[0] ? ": " : "",
             error->message);
}

cli_status cli_fail_with(const limber_error *error) {
    char text[CLI_DESCRIPTION_SIZE];
    cli_describe(error, text);
    return cli_fail(CLI_BAD_INPUT, "%s", text);
}

cli_status cli_out_of_memory(void) {
    return cli_fail(CLI_BAD_INPUT, "out of memory");
}
