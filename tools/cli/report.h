/* Exit statuses and messages. A function that returns a cli_status other than CLI_OK has already
 * told the user why, so its callers only pass the status on. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include <limber/base.h>
#include <stdio.h>

#define CLI_PRINTF(text, first) __attribute__((format(printf, text, first)))
#define CLI_COUNT(array) ((int32_t)(sizeof(array) / sizeof((array)[0])))

typedef enum cli_status {
    CLI_HELPED = -1, /* --help was printed: stop, and exit with 0 */
    CLI_OK = 0,
    CLI_REGRESSION = 1,
    CLI_USAGE = 2,
    CLI_BAD_INPUT = 3, /* also running out of memory */
    CLI_CANNOT_WRITE = 4
} cli_status;

/* fprintf, except that control codes and broken UTF-8 in the result are spelled out (\x1b), so a
 * name from a file cannot drive the terminal. Only newlines that end `format` stay newlines. */
CLI_PRINTF(2, 3) void cli_print(FILE *stream, const char *format, ...);

/* These print one line on stderr, as safely as cli_print. cli_fail returns `status`. */
CLI_PRINTF(2, 3) cli_status cli_fail(cli_status status, const char *format, ...);
CLI_PRINTF(1, 2) void cli_warn(const char *format, ...);

/* Prints a library error with its place, and returns CLI_BAD_INPUT. */
cli_status cli_fail_with(const limber_error *error);
cli_status cli_out_of_memory(void);

enum { CLI_DESCRIPTION_SIZE = sizeof(limber_error) + 32 };

/* "file:line:column: path: message", without the parts that are unknown. */
void cli_describe(const limber_error *error, char text[CLI_DESCRIPTION_SIZE]);

#endif
