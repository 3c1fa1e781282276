/* A strict pass over JSON text that builds nothing.
 *
 * cJSON gives no cause for an error, accepts trailing junk, cuts strings at \u0000, recurses 1,000
 * deep and takes memory without bound. Text that passes here has none of that in it, so if cJSON
 * still fails, it has run out of memory. */
#ifndef LIMBER_SUPPORT_JSON_SYNTAX_H
#define LIMBER_SUPPORT_JSON_SYNTAX_H

#include "support/text.h"

#define LIMBER_JSON_MAX_DEPTH 64

typedef struct limber_json_scan {
    /* LIMBER_ERROR_LIMIT with no `fault` means that `at` is the first value past `max_values`. */
    limber_status status;
    const char *fault;
    const char *at;
    int32_t value_count;
} limber_json_scan;

limber_json_scan limber_json_scan_text(const limber_text *text, int32_t max_values);

#endif
