#include "import.h"

bool limber_db_spend(limber_db_import *import, const cJSON *at, int64_t steps) {
    import->steps += steps;
    if (import->steps > LIMBER_DB_MAX_STEPS) {
        limber_loader_fail(import->loader, LIMBER_ERROR_LIMIT, at,
                           "with its nested armatures, shared meshes, curves and draw orders "
                           "written out, the rig is over the limit of %d values",
                           LIMBER_DB_MAX_STEPS);
    }
    return limber_loader_ok(import->loader);
}

/* A long string counts as several values. The parser has limited the depth. */
static int64_t count_values(const cJSON *value) {
    int64_t count = 1;
    if (value->valuestring) {
        count += (int64_t)(strlen(value->valuestring) / LIMBER_DB_BYTES_PER_STEP);
    }
    for (const cJSON *item = value->child; item; item = item->next) {
        count += count_values(item);
    }
    return count;
}

bool limber_db_spend_on(limber_db_import *import, const cJSON *value) {
    return limber_db_spend(import, value, count_values(value));
}

/* Returns LIMBER_NONE if the name was free, and else its index in `name_uses`. */
static int32_t take_name(limber_db_import *import, uint64_t scope, const char *name) {
    const int32_t earlier = limber_lookup_add(import->loader, &import->taken_names, scope, name,
                                              import->name_uses.count);
    if (earlier == LIMBER_NONE) {
        const int32_t uses = 1;
        LIMBER_DB_APPEND(import->loader, import->name_uses, uses);
    }
    return limber_loader_ok(import->loader) ? earlier : LIMBER_NONE;
}

const char *limber_db_unique_name(limber_db_import *import, uint64_t scope, const char *prefix,
                                  const char *name) {
    const char *plain = limber_loader_keep_format(import->loader, "%s%s", prefix, name);
    const int32_t first = take_name(import, scope, plain);
    if (first == LIMBER_NONE) {
        return plain;
    }
    const char *numbered;
    do {
        numbered = limber_loader_keep_format(import->loader, "%s#%d", plain,
                                             ++import->name_uses.items[first]);
    } while (take_name(import, scope, numbered) != LIMBER_NONE);
    return numbered;
}

void limber_db_warn_of_newer(limber_loader *loader, const cJSON *object, const char *key,
                             double neutral) {
    const cJSON *value = limber_json_get(object, key);
    if (limber_json_first(value) ||
        (limber_json_is(value, cJSON_Number) && value->valuedouble != neutral)) {
        limber_loader_warn(loader, value,
                           "\"%s\" belongs to DragonBones data 5.6 and is ignored; export as 5.5",
                           key);
    }
}
