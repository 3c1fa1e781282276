#include "cli/file_names.h"

#include "cli/utf8.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Leaves room for "~" and a number. */
enum { MAX_LENGTH = CLI_FILE_NAME_SIZE - 16 };

typedef struct candidate {
    cli_file_name name;
    int32_t index;
    bool changed;
} candidate;

/* Windows takes these for devices, whatever extension follows. */
static bool is_device(const char *name) {
    static const char *const devices[] = {"con", "prn", "aux", "nul", "com", "lpt"};
    const size_t stem = strcspn(name, ".");
    for (size_t i = 0; i < sizeof devices / sizeof devices[0]; i++) {
        const bool numbered = i >= 4;
        if (strncasecmp(name, devices[i], 3) == 0 &&
            (numbered ? stem == 4 && isdigit((unsigned char)name[3]) : stem == 3)) {
            return true;
        }
    }
    return false;
}

/* Besides what Windows forbids, it replaces "#" and "%", which mean something in a URL, and "~",
 * so that no name can equal one that was numbered. */
static cli_file_name sanitise(const char *name) {
    cli_file_name safe = {""};
    size_t length = 0;
    if (!name[0] || is_device(name)) {
        safe.text[length++] = '_';
    }
    while (*name && length + 4 <= MAX_LENGTH) {
        const char *start = name;
        if (cli_is_control(cli_next_character(&name)) || strchr("/\\:*?\"<>|~#%", *start)) {
            safe.text[length++] = '_';
        } else {
            memcpy(safe.text + length, start, (size_t)(name - start));
            length += (size_t)(name - start);
        }
    }
    if (strchr(".- ", safe.text[0])) {
        safe.text[0] = '_';
    }
    if (strchr(". ", safe.text[length - 1])) {
        safe.text[length - 1] = '_';
    }
    return safe;
}

static int compare_candidates(const void *first, const void *second) {
    const candidate *a = first, *b = second;
    const int order = strcasecmp(a->name.text, b->name.text);
    if (order != 0) {
        return order;
    }
    return a->changed != b->changed ? a->changed - b->changed : a->index - b->index;
}

static cli_file_name with_number(const char *name, int32_t number) {
    const char *dot = strrchr(name, '.');
    const int stem = (int)(dot ? (size_t)(dot - name) : strlen(name));
    cli_file_name numbered;
    snprintf(numbered.text, sizeof numbered.text, "%.*s~%d%s", stem, name, (int)number,
             name + stem);
    return numbered;
}

cli_file_name *cli_file_names(const char *const *names, int32_t count) {
    candidate *sorted = calloc((size_t)count + 1, sizeof *sorted);
    cli_file_name *results = sorted ? calloc((size_t)count + 1, sizeof *results) : NULL;
    if (results) {
        for (int32_t i = 0; i < count; i++) {
            sorted[i] = (candidate){.name = sanitise(names[i]), .index = i};
            sorted[i].changed = strcmp(sorted[i].name.text, names[i]) != 0;
        }
        qsort(sorted, (size_t)count, sizeof *sorted, compare_candidates);
        int32_t uses = 0;
        for (int32_t i = 0; i < count; i++) {
            const char *name = sorted[i].name.text;
            uses = i > 0 && strcasecmp(name, sorted[i - 1].name.text) == 0 ? uses + 1 : 1;
            results[sorted[i].index] = uses == 1 ? sorted[i].name : with_number(name, uses);
        }
    }
    free(sorted);
    return results;
}
