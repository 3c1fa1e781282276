#include "authoring/point_file.h"

#include "cli/suggest.h"

#include <limber/authoring.h>

static void print_warning(void *user, const limber_error *warning) {
    (void)user;
    char text[CLI_DESCRIPTION_SIZE];
    cli_describe(warning, text);
    cli_warn("%s", text);
}

const cJSON *point_file_open(limber_loader *loader, const char *path) {
    limber_loader_begin(loader, path, &(limber_load_options){.warn = print_warning});
    limber_source *source = limber_loader_open(loader, path);
    return source ? limber_json_parse(loader, source) : NULL;
}

cli_status point_file_status(const limber_loader *loader) {
    return limber_loader_ok(loader) ? CLI_OK : cli_fail_with(&loader->error);
}

void point_file_close(limber_loader *loader) {
    limber_loader_end(loader);
    limber_arena_free(&loader->kept);
}

const cJSON *point_file_list(limber_loader *loader, const cJSON *value) {
    const cJSON *list = limber_json_as_array(loader, value);
    const int32_t count = limber_json_count(list);
    if (count < 1 || count > LIMBER_MAX_HANDLES) {
        limber_loader_invalid(loader, value, "expected from 1 to %d items, but there are %d",
                              LIMBER_MAX_HANDLES, count);
    }
    return list;
}

/* LIMBER_NONE, after a warning, if it is not known. */
static int32_t find_key(limber_loader *loader, const cJSON *member, const char *const *known) {
    for (int32_t i = 0; known[i]; i++) {
        if (strcmp(known[i], member->string) == 0) {
            return i;
        }
    }
    cli_suggestion suggestion = {.typed = member->string};
    for (int32_t i = 0; known[i] && loader->warning_count < LIMBER_LOAD_MAX_WARNINGS; i++) {
        cli_consider(&suggestion, known[i]);
    }
    if (suggestion.nearest) {
        limber_loader_warn(loader, member, "unknown key, ignored; did you mean \"%s\"?",
                           suggestion.nearest);
    } else {
        limber_loader_warn(loader, member, "unknown key, ignored");
    }
    return LIMBER_NONE;
}

void point_file_check_keys(limber_loader *loader, const cJSON *object, const char *const *known) {
    uint32_t seen = 0; /* a bit for each known key */
    LIMBER_JSON_EACH(loader, member, limber_json_as_object(loader, object)) {
        const int32_t index = find_key(loader, member, known);
        const uint32_t bit = index == LIMBER_NONE ? 0 : 1u << index;
        if (seen & bit) {
            limber_loader_invalid(loader, member, "this key is given twice");
        }
        seen |= bit;
    }
}

limber_vec2 point_file_point(limber_loader *loader, const cJSON *value) {
    const cJSON *x = NULL, *y = NULL;
    if (limber_json_is(value, cJSON_Object)) {
        x = limber_json_require(loader, value, "x");
        y = limber_json_require(loader, value, "y");
    } else if (limber_json_is(value, cJSON_Array) && limber_json_count(value) == 2) {
        x = value->child;
        y = x->next;
    } else if (value) {
        limber_loader_invalid(loader, value, "expected a point, as [x, y]");
    }
    const float first = limber_json_as_float(loader, x);
    return limber_vec2_make(first, limber_json_as_float(loader, y));
}
