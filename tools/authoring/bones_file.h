/* {"bones": [{"name": "upper", "from": [x, y], "to": [x, y]},
 *            {"name": "fore", "parent": "upper", "to": [x, y]}]} */
#ifndef AUTHORING_BONES_FILE_H
#define AUTHORING_BONES_FILE_H

#include "authoring/point_file.h"

#include <limber/authoring.h>

typedef struct bones_file {
    limber_loader loader; /* holds the names */
    limber_drawn_bone bones[LIMBER_MAX_HANDLES];
    int32_t count;
    limber_vec2 origin;
} bones_file;

/* The picture's size gives the default origin, and a warning for a joint that lies off it. Close
 * the loader with point_file_close, also after a failure. */
cli_status bones_file_read(bones_file *file, const char *path, int32_t width, int32_t height);

#endif
