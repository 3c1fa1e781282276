/* Finds where a JSON value stands, for a message about it. */
#ifndef LIMBER_SUPPORT_JSON_PLACE_H
#define LIMBER_SUPPORT_JSON_PLACE_H

#include "support/loader.h"

/* Sets the file and path of `error`, and if asked the line and column, to those of `value`. It
 * searches the trees of `sources`, and changes nothing if the value is in none. */
void limber_json_place(const limber_source *sources, const cJSON *value, bool with_line,
                       limber_error *error);

#endif
