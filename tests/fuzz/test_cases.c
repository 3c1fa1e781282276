/* Replays the fuzzers' seeds and what they have found, without libFuzzer. */
#include "fixture.h"
#include "image_case.h"
#include "rig_case.h"

#include <stdio.h>
#include <string.h>

enum { MAX_CASE_SIZE = 1 << 16 };

/* Relative to this folder, as KIND/TARGET/NAME. */
static const char *const paths[] = {
#include "case_paths.h"
};

static bool replay(const char *path, limber_error *error) {
    static uint8_t data[MAX_CASE_SIZE];
    char full_path[4096];
    snprintf(full_path, sizeof full_path, "%s/tests/fuzz/%s", LIMBER_SOURCE_DIR, path);
    FILE *file = fopen(full_path, "rb");
    assert_non_null(file);
    const size_t size = fread(data, 1, sizeof data, file);
    fclose(file);
    assert_true(size < sizeof data);

    print_message("%s\n", path); /* a broken promise aborts, so this is what names the case */
    fflush(stdout);
    if (strstr(path, "/image/")) {
        return image_case_run(data, size, error);
    }
    const limber_format format = strstr(path, "/spine/")         ? LIMBER_FORMAT_SPINE
                                 : strstr(path, "/dragonbones/") ? LIMBER_FORMAT_DRAGONBONES
                                                                 : LIMBER_FORMAT_NATIVE;
    return rig_case_run(data, size, format, error);
}

/* A case that stopped loading would pass every check without reaching any. */
static void every_case_keeps_the_promises_and_loads_unless_named_refused(void **state) {
    for (size_t i = 0; i < sizeof paths / sizeof *paths; i++) {
        limber_error error = {0};
        const bool loaded = replay(paths[i], &error);
        if (loaded == (strstr(paths[i], "/refused-") != NULL)) {
            fail_msg("%s: %s %s", paths[i], error.path, loaded ? "it loads" : error.message);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_case_keeps_the_promises_and_loads_unless_named_refused)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
