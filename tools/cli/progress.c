#include "cli/progress.h"

#include "cli/report.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { BAR_WIDTH = 30 };

cli_progress cli_progress_start(const char *label, int32_t total) {
    const char *terminal = getenv("TERM");
    const bool shown = isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0);
    cli_progress progress = {
        .label = shown && total > 1 ? label : NULL, .total = total, .percent = -1};
    cli_progress_show(&progress, 0);
    return progress;
}

void cli_progress_show(cli_progress *progress, int32_t done) {
    if (!progress->label) {
        return;
    }
    const int32_t percent = (int32_t)((int64_t)done * 100 / progress->total);
    if (percent == progress->percent) {
        return;
    }
    progress->percent = percent;
    char bar[BAR_WIDTH + 1] = "";
    memset(bar, '#', (size_t)(percent * BAR_WIDTH / 100));
    /* The cursor goes back to the left, so an error message overwrites the bar. */
    cli_print(stderr, "[%-*s] %d/%d %.28s", BAR_WIDTH, bar, (int)done, (int)progress->total,
              progress->label);
    fputc('\r', stderr);
}

void cli_progress_erase(const cli_progress *progress) {
    if (progress->label) {
        fputs("\x1b[K", stderr);
    }
}
