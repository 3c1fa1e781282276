/* {"probes": [{"from": [x, y], "to": [x, y], "rotation": degrees, "weights": "map.png"}]} */
#ifndef AUTHORING_PROBE_FILE_H
#define AUTHORING_PROBE_FILE_H

#include "authoring/point_file.h"

#include <limber/authoring.h>

typedef struct probe_file {
    limber_loader loader; /* holds the names of the maps */
    limber_probe probes[LIMBER_MAX_HANDLES];
    const char *maps[LIMBER_MAX_HANDLES]; /* relative to the file's folder; NULL if not painted */
    int32_t count;
} probe_file;

/* Close its loader with point_file_close, also after a failure. */
cli_status probe_file_read(probe_file *file, const char *path);

#endif
