#include "support/origin.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_NOTE = 80 }; /* an animation, a timeline and a key, with ten digits each */

void limber_origin_note(limber_origin *origin, const cJSON *at, const char *format, ...) {
    if (!origin->sought) {
        return;
    }
    char path[LONGEST_NOTE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(path, sizeof path, format, arguments);
    va_end(arguments);
    const size_t length = strlen(path);
    if (length > origin->matched && strncmp(origin->sought, path, length) == 0) {
        origin->nearest = at;
        origin->matched = length;
    }
}

/* As "geometryFrom" spells the field geometry_from. */
static bool spells(const char *key, const char *field) {
    for (; *field; field++, key++) {
        const bool starts_word = *field == '_' && field[1];
        field += starts_word;
        if (*key != (starts_word ? *field - 'a' + 'A' : *field)) {
            return false;
        }
    }
    return !*key;
}

const cJSON *limber_origin_value(const limber_origin *origin) {
    if (!origin->nearest || origin->sought[origin->matched] != '.') {
        return origin->nearest;
    }
    const char *field = origin->sought + origin->matched + 1;
    for (const cJSON *member = origin->nearest->child; member; member = member->next) {
        if (member->string && spells(member->string, field)) {
            return member;
        }
    }
    return origin->nearest;
}
