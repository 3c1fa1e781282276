/* For tests that use the tool as a user does. Give them harness_enter and harness_leave as setup
 * and teardown: each then works in an empty folder of its own. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "raster/canvas.h"

#include <cjson/cJSON.h>

#define harness_test(test) cmocka_unit_test_setup_teardown(test, harness_enter, harness_leave)

int harness_enter(void **state);
int harness_leave(void **state);

/* All that the functions below return lasts until the test ends. */
typedef struct harness_result {
    int status;
    const char *out, *err;
} harness_result;

/* Runs a shell command, with `limber` on the path, and fails the test on any other exit status. */
__attribute__((format(printf, 2, 3))) harness_result harness_run(int status, const char *format,
                                                                 ...);

void harness_write(const char *path, const char *text);
void harness_write_png(const char *path, const raster_canvas *canvas);

/* The bytes are followed by a zero. `size` may be NULL. */
const char *harness_read(const char *path, size_t *size);
raster_canvas harness_read_png(const char *path);
const cJSON *harness_parse(const char *text);

/* Follows keys and array indices, such as "draws.0.slot", and fails the test if one is missing. */
const cJSON *harness_at(const cJSON *json, const char *path);

#define assert_contains(text, part) harness_assert_contains(text, part, __FILE__, __LINE__)
void harness_assert_contains(const char *text, const char *part, const char *file, int line);

#endif
