#include "support/json_place.h"

#include "support/json_syntax.h"

#include <stdio.h>
#include <string.h>

/* The values that lead from a root, which is first, to the one that was found. */
typedef struct trail {
    const cJSON *steps[LIMBER_JSON_MAX_DEPTH + 1];
    int depth;
    int32_t values_before; /* in the order of the text */
} trail;

static bool search(const cJSON *root, const cJSON *wanted, trail *found) {
    *found = (trail){.steps = {root}};
    for (; found->steps[found->depth] != wanted; found->values_before++) {
        const cJSON *child = found->steps[found->depth]->child;
        if (child) {
            found->steps[++found->depth] = child;
            continue;
        }
        while (found->depth > 0 && !found->steps[found->depth]->next) {
            found->depth--;
        }
        if (found->depth == 0) {
            return false;
        }
        found->steps[found->depth] = found->steps[found->depth]->next;
    }
    return true;
}

static void write_path(const trail *found, char *path, size_t size) {
    path[0] = '\0';
    for (int depth = 1; depth <= found->depth; depth++) {
        const cJSON *step = found->steps[depth];
        const size_t used = strlen(path);
        if (step->string) {
            snprintf(path + used, size - used, "%s%.60s", used ? "." : "", step->string);
            continue;
        }
        int index = 0;
        for (const cJSON *item = found->steps[depth - 1]->child; item != step; item = item->next) {
            index++;
        }
        snprintf(path + used, size - used, "[%d]", index);
    }
    limber_problem_clean(path);
}

void limber_json_place(const limber_source *sources, const cJSON *value, bool with_line,
                       limber_error *error) {
    for (const limber_source *source = sources; source && value; source = source->previous) {
        trail found;
        if (!source->root || !search(source->root, value, &found)) {
            continue;
        }
        limber_problem_set_file(error, source->path);
        write_path(&found, error->path, sizeof error->path);
        if (with_line) {
            const limber_json_scan scan = limber_json_scan_text(&source->text, found.values_before);
            limber_problem_set_position(error, source->text.start, scan.at);
        }
        return;
    }
}
