/* Typed access to a JSON tree, shared by all readers.
 *
 * A value of the wrong type or range fails the load at that value. Every function accepts NULL for
 * a value or an object, and treats a member that is `null` as missing. Strings point into the tree,
 * which ends with the load: pass those that the document needs to limber_loader_keep_string. */
#ifndef LIMBER_SUPPORT_JSON_H
#define LIMBER_SUPPORT_JSON_H

#include "support/loader.h"

#include <string.h>

/* Decodes and parses the source. Returns its root, which is an object, or NULL on failure. */
const cJSON *limber_json_parse(limber_loader *loader, limber_source *source);

/* Visits the items of an array or the members of an object (the key is `item->string`), until the
 * load fails. */
// NOLINTBEGIN(bugprone-macro-parentheses): `item` is a name being declared
#define LIMBER_JSON_EACH(loader, item, container)                                                  \
    for (const cJSON *item = limber_json_first(container); item && limber_loader_ok(loader);       \
         item = item->next)
// NOLINTEND(bugprone-macro-parentheses)

static inline const cJSON *limber_json_first(const cJSON *container) {
    return container ? container->child : NULL;
}

/* It walks the list, so call it once. */
int32_t limber_json_count(const cJSON *container);

/* `type` is cJSON_Number, cJSON_String, ..., or several joined by |. */
static inline bool limber_json_is(const cJSON *value, int type) {
    return value && (value->type & type) != 0;
}

/* ---- Values. A failure, or NULL, gives 0, false, "" or NULL. ---- */

/* Within LIMBER_MAX_VALUE. */
double limber_json_as_double(limber_loader *loader, const cJSON *value);
static inline float limber_json_as_float(limber_loader *loader, const cJSON *value) {
    return (float)limber_json_as_double(loader, value);
}
/* Whole, and within 32 bits. */
int32_t limber_json_as_int(limber_loader *loader, const cJSON *value);
/* Also accepts the numbers 0 and 1. */
bool limber_json_as_bool(limber_loader *loader, const cJSON *value);
const char *limber_json_as_string(limber_loader *loader, const cJSON *value);
const cJSON *limber_json_as_array(limber_loader *loader, const cJSON *value);
const cJSON *limber_json_as_object(limber_loader *loader, const cJSON *value);

/* The index of the string in `names`, which ends with NULL. Letter case plays no part. */
int32_t limber_json_as_choice(limber_loader *loader, const cJSON *value, const char *const *names);

/* "RRGGBB" or "RRGGBBAA", with or without a leading '#'. */
limber_color limber_json_as_hex_color(limber_loader *loader, const cJSON *value);

/* An array of numbers, in kept memory. NULL gives NULL and a count of 0, as does a failure. */
float *limber_json_as_floats(limber_loader *loader, const cJSON *array, int32_t *count);
int32_t *limber_json_as_ints(limber_loader *loader, const cJSON *array, int32_t *count);

/* ---- Members. Each walks the object, so use a limber_lookup where keys are names. ---- */

/* NULL if it is missing, or `object` is not an object. Keys are case-sensitive. */
static inline const cJSON *limber_json_get(const cJSON *object, const char *key) {
    if (!object || !limber_json_is(object, cJSON_Object)) {
        return NULL;
    }
    for (const cJSON *member = object->child; member; member = member->next) {
        if (member->string[0] == key[0] && strcmp(member->string, key) == 0) {
            return member->type == cJSON_NULL ? NULL : member;
        }
    }
    return NULL;
}

/* The same, but it fails if `object` is not an object or lacks the member. */
const cJSON *limber_json_require(limber_loader *loader, const cJSON *object, const char *key);
const char *limber_json_required_string(limber_loader *loader, const cJSON *object,
                                        const char *key);

/* A missing member gives the fallback, or NULL. These fail if `object` is not an object. */
double limber_json_double(limber_loader *loader, const cJSON *object, const char *key,
                          double fallback);
float limber_json_float(limber_loader *loader, const cJSON *object, const char *key,
                        float fallback);
int32_t limber_json_int(limber_loader *loader, const cJSON *object, const char *key,
                        int32_t fallback);
bool limber_json_bool(limber_loader *loader, const cJSON *object, const char *key, bool fallback);
const char *limber_json_string(limber_loader *loader, const cJSON *object, const char *key,
                               const char *fallback);
int32_t limber_json_choice(limber_loader *loader, const cJSON *object, const char *key,
                           const char *const *names, int32_t fallback);
const cJSON *limber_json_array(limber_loader *loader, const cJSON *object, const char *key);
const cJSON *limber_json_object(limber_loader *loader, const cJSON *object, const char *key);

/* Every reader turns angles by this one formula, which the native writer inverts exactly. */
static inline float limber_json_radians(double degrees) {
    return (float)(degrees * (3.14159265358979323846 / 180));
}

#endif
