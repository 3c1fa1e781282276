/* From a place in a definition back to the JSON value that it was read from.
 *
 * The builder sees no file, so its errors have paths such as attachments[12].lengths. After one,
 * the file is read again with `loader->origin.sought` set to that path, and the readers' notes show
 * which value it means. A good file keeps no record. */
#ifndef LIMBER_SUPPORT_ORIGIN_H
#define LIMBER_SUPPORT_ORIGIN_H

#include "support/problem.h"

#include <cjson/cJSON.h>

/* Zeroed, it seeks nothing. */
typedef struct limber_origin {
    const char *sought;
    const cJSON *nearest; /* what the longest start of `sought` so far was read from */
    size_t matched;       /* the length of that start */
} limber_origin;

/* Notes that the part of the definition with this path, such as "bones[%d]", is read from `at`. */
LIMBER_FORMAT_STRING(3, 4)
void limber_origin_note(limber_origin *origin, const cJSON *at, const char *format, ...);

/* The nearest value noted, or its member if that is named like the rest of the path. NULL if no
 * note was on the way. */
const cJSON *limber_origin_value(const limber_origin *origin);

#endif
