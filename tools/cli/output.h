/* Output files that appear whole or not at all. Every failure is CLI_CANNOT_WRITE. */
#ifndef CLI_OUTPUT_H
#define CLI_OUTPUT_H

#include "cli/report.h"

enum { CLI_PATH_SIZE = 4096 };

typedef struct cli_path {
    char text[CLI_PATH_SIZE];
} cli_path;

/* snprintf that refuses to cut a path short. */
CLI_PRINTF(2, 3) cli_status cli_path_format(cli_path *path, const char *format, ...);

/* Whether `path` ends in `extension` (".png"), in either letter case. */
bool cli_has_extension(const char *path, const char *extension);

/* Whether both exist and are the same file, by whatever names. */
bool cli_same_file(const char *first, const char *second);

/* mkdir -p */
cli_status cli_make_folders(const char *path);

/* Write to `stream` without checking each call: cli_output_close finds any error. */
typedef struct cli_output {
    FILE *stream;
    cli_path path;
    cli_path temporary; /* empty when writing straight to a device or a pipe */
} cli_output;

/* Makes the file's folders, and starts a temporary file beside it. "-" is stdout. */
cli_status cli_output_open(cli_output *output, const char *path);

/* Follows every successful cli_output_open. If `status` is CLI_OK it puts the file in place;
 * otherwise it discards it and returns `status`. */
cli_status cli_output_close(cli_output *output, cli_status status);

cli_status cli_write_file(const char *path, const void *data, size_t size);

/* Warns if `next`, the file after a sequence's last, exists: a video made from the folder would
 * take it for part of the sequence. */
void cli_warn_of_leftovers(const char *next);

/* Flushes the stream, and reports it under `name` if anything written so far was lost. main does
 * this for stdout; a long-running writer does it too, to stop early. */
cli_status cli_flush(FILE *stream, const char *name);

/* Has an interrupt remove the temporary files, and a file size limit or a closed pipe fail like a
 * full disk. */
void cli_output_handle_signals(void);

#endif
