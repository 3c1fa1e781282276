/* From what the user asked for to the variants and animations that will be compared. */
#ifndef COMPARE_PLAN_H
#define COMPARE_PLAN_H

#include "cli/output.h"
#include "compare/record.h"
#include "compare/subject.h"
#include "render/framing.h"
#include "render/timing.h"

#define COMPARE_PAGE_FILE "index.html"
#define COMPARE_METRICS_FILE "metrics.json"
/* Written instead when the baseline is the output's own metrics.json. */
#define COMPARE_NEW_METRICS_FILE "metrics.new.json"

#define COMPARE_BACKGROUND ((raster_color){0x2a, 0x2e, 0x37, 0xff})

typedef struct compare_methods {
    cli_method items[COMPARE_MAX_VARIANTS];
    int32_t count;
} compare_methods;

typedef struct compare_settings {
    cli_rig_options rig;
    const char *output;
    compare_methods methods;
    const char *against;
    double fps; /* 0: the baseline's, or the default */

    const char *baseline, *junit;
    double tolerance, quality_tolerance; /* per cent */

    bool no_pictures, plain;
    render_wishes wishes;
    raster_color background;
    int32_t threads;
} compare_settings;

/* Do not move it while it is open. */
typedef struct compare_plan {
    const compare_settings *settings;
    cli_rig rig, other;
    compare_source sources[COMPARE_MAX_VARIANTS];
    compare_record record;   /* with its variants and its frames' times, yet to be measured */
    compare_record baseline; /* empty without one */
} compare_plan;

/* Reads all the inputs. compare_plan_close is safe after a failure. */
cli_status compare_plan_open(compare_plan *plan, const char *path,
                             const compare_settings *settings);
void compare_plan_close(compare_plan *plan);

/* A comparison ends on the final pose, which is often the most bent. */
static inline render_timing compare_timing(const compare_plan *plan,
                                           const compare_animation *animation) {
    return (render_timing){animation->duration, plan->record.fps, true};
}

/* Fails if writing to `path` would destroy a rig, an image or the baseline. */
cli_status compare_protect_inputs(const compare_plan *plan, const char *path);

/* The path of a file in the output folder, checked likewise. */
cli_status compare_output_path(const compare_plan *plan, const char *name, cli_path *path);

#endif
