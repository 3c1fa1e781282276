/* A progress bar on stderr. Unless that is a terminal, it prints nothing. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct cli_progress {
    const char *label; /* NULL if there is no bar */
    int32_t total;
    int32_t percent; /* as last drawn */
} cli_progress;

cli_progress cli_progress_start(const char *label, int32_t total);
void cli_progress_show(cli_progress *progress, int32_t done);
void cli_progress_erase(const cli_progress *progress);

#endif
