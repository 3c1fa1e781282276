#include "rigs.h"

#include <stdio.h>
#include <string.h>

void rigs_edit(const char *from, const char *to, const char *old, const char *replacement) {
    const char *text = harness_read(from, NULL);
    assert_contains(text, old);
    FILE *file = fopen(to, "w");
    assert_non_null(file);
    for (const char *at = strstr(text, old); at; at = strstr(text, old)) {
        fprintf(file, "%.*s%s", (int)(at - text), text, replacement);
        text = at + strlen(old);
    }
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

void rigs_write_arm(void) {
    harness_write("arm.json", harness_read(RIGS_DATA "/arm.json", NULL));
}

void rigs_write_grid(const char *path, int vertex, double extra) {
    enum { SIDE = 100 };
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs("{\"limber\":1,\"bones\":[{\"name\":\"upper\"},"
          "{\"name\":\"fore\",\"parent\":\"upper\",\"x\":100}],"
          "\"animations\":{\"bend\":{\"bones\":{\"fore\":{\"rotate\":"
          "[{\"time\":0,\"value\":0},{\"time\":0.2,\"value\":30}]}}}},"
          "\"meshes\":[{\"name\":\"sheet\",\"vertices\":[",
          file);
    for (int v = 0; v < SIDE * SIDE; v++) {
        fprintf(file, "%s[%d,%d]", v ? "," : "", 2 * (v % SIDE), v / SIDE - SIDE / 2);
    }
    fputs("],\"weights\":[", file);
    for (int v = 0; v < SIDE * SIDE; v++) {
        const double fore = (v % SIDE + 0.5) / SIDE + (v == vertex ? extra : 0);
        fprintf(file, "%s{\"upper\":%g,\"fore\":%g}", v ? "," : "", 1 - fore, fore);
    }
    fputs("],\"triangles\":[", file);
    for (int v = 0; v < SIDE * (SIDE - 1); v++) {
        if (v % SIDE < SIDE - 1) {
            fprintf(file, "%s[%d,%d,%d],[%d,%d,%d]", v ? "," : "", v, v + 1, v + SIDE, v + 1,
                    v + SIDE + 1, v + SIDE);
        }
    }
    fputs("]}]}", file);
    assert_int_equal(fclose(file), 0);
}

double rigs_number(const char *file, const char *path) {
    const cJSON *value = harness_at(harness_parse(harness_read(file, NULL)), path);
    assert_true(cJSON_IsNumber(value));
    return value->valuedouble;
}
