#include "export.h"

#include <stdio.h>
#include <string.h>

enum { MAX_TEXT = 8192 };

const char *const spine_versions[] = {"3.8", "4.0", "4.1", "4.2", "4.3", NULL};

bool spine_since(const char *version, const char *first) {
    return strcmp(version, first) >= 0;
}

int spine_begin(void **state) {
    if (scene_begin(state) != 0) {
        return 1;
    }
    scene *s = *state;
    fixture_add_text(&s->files, "rig.atlas",
                     "page.png\nsize: 100, 100\n"
                     "i\nbounds: 0, 0, 10, 10\nj\nbounds: 10, 0, 10, 10\n"
                     "f01\nbounds: 20, 0, 10, 10\nf02\nbounds: 30, 0, 10, 10\n"
                     "f03\nbounds: 40, 0, 10, 10\n");
    return 0;
}

void spine_write(scene *s, const char *version, const char *format, ...) {
    char body[MAX_TEXT], text[MAX_TEXT + 64];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(body, sizeof body, format, arguments);
    va_end(arguments);
    assert_in_range(length, 1, sizeof body - 1);
    snprintf(text, sizeof text, "{'skeleton': {'spine': '%s.20'}, %s}", version, body);
    fixture_add_json(&s->files, "rig.json", text);
}
