/* One function for each output format. Each draws all the clips of a plan. */
#ifndef RENDER_WRITERS_H
#define RENDER_WRITERS_H

#include "cli/output.h"
#include "render/frames.h"

cli_status render_write_sequences(const render_plan *plan);
cli_status render_write_sheets(const render_plan *plan);
cli_status render_write_apngs(const render_plan *plan);
cli_status render_write_raw(const render_plan *plan);

/* Results go to stdout, unless the pictures do. */
static inline FILE *render_report_stream(const render_plan *plan) {
    const char *output = plan->settings->output;
    const bool dash = output[0] == '-' && output[1] == '\0';
    return dash || cli_same_file(output, "/dev/stdout") ? stderr : stdout;
}

#endif
