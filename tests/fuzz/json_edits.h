/* Random edits that leave JSON well-formed, so that they reach the code behind the parser. */
#ifndef TESTS_FUZZ_JSON_EDITS_H
#define TESTS_FUZZ_JSON_EDITS_H

#include "dice.h"

#include <cjson/cJSON.h>

/* Makes one edit to `tree`. New names and values come from `donor`, which may be `tree` itself. */
void edit_json(cJSON *tree, cJSON *donor, dice *d);

#endif
