#include "helpers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void add_rig(fixture *f, const char *members) {
    char text[4096];
    assert_true(snprintf(text, sizeof text, "{'limber': 1, %s}", members) < (int)sizeof text);
    fixture_add_json(f, "rig.json", text);
}

typedef struct growing_text {
    char *data;
    size_t size;
} growing_text;

static bool append(void *user, const void *data, size_t size) {
    growing_text *text = user;
    text->data = realloc(text->data, text->size + size + 1);
    memcpy(text->data + text->size, data, size);
    text->size += size;
    text->data[text->size] = '\0';
    return true;
}

char *read_project_file(const char *path) {
    char piece[4096];
    snprintf(piece, sizeof piece, "%s/%s", LIMBER_SOURCE_DIR, path);
    FILE *stream = fopen(piece, "rb");
    assert_non_null(stream);
    growing_text text = {0};
    for (size_t size = 1; size > 0;) {
        size = fread(piece, 1, sizeof piece, stream);
        append(&text, piece, size);
    }
    fclose(stream);
    return text.data;
}

char *write_to_text(const limber_rig_def *def) {
    growing_text text = {0};
    limber_error error;
    if (limber_write_native(def, append, &text, &error) != LIMBER_OK) {
        fail_msg("%s: %s", error.path, error.message);
    }
    return text.data;
}
