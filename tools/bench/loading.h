/* What a rig costs before its first frame. */
#ifndef BENCH_LOADING_H
#define BENCH_LOADING_H

#include "cli/rig_input.h"

typedef struct bench_loading_costs {
    double load; /* seconds for limber_load and limber_rig_destroy */
    double
        parse; /* for reading the same file, cJSON_Parse and cJSON_Delete; 0 if cJSON rejects it */
    size_t rig_bytes, instance_bytes;
} bench_loading_costs;

cli_status bench_measure_loading(const cli_rig *rig, const cli_rig_options *options, double seconds,
                                 bench_loading_costs *costs);

#endif
