#include "harness.h"

#include "cli/output.h"
#include "raster/png.h"

#include <limber/formats.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_KEPT = 4096, COMMAND_SIZE = 8192 };

/* It holds the captured output, and the folder "work" that the test sees. */
static char root[CLI_PATH_SIZE];

static struct {
    void *block;
    void (*release)(void *block);
} kept[MAX_KEPT];
static int kept_count;

static void *keep(void *block, void (*release)(void *)) {
    assert_non_null(block);
    assert_true(kept_count < MAX_KEPT);
    kept[kept_count].block = block;
    kept[kept_count++].release = release;
    return block;
}

int harness_enter(void **state) {
    (void)state;
    const char *temporary = getenv("TMPDIR");
    snprintf(root, sizeof root, "%s/limber-test-XXXXXX", temporary ? temporary : "/tmp");
    const bool entered = mkdtemp(root) && chdir(root) == 0 && cli_make_folders("work") == CLI_OK &&
                         chdir("work") == 0 && setenv("TEST_ROOT", root, 1) == 0 &&
                         setenv("LIMBER_FOLDER", LIMBER_FOLDER, 1) == 0;
    return entered ? 0 : -1;
}

int harness_leave(void **state) {
    (void)state;
    for (; kept_count > 0; kept_count--) {
        kept[kept_count - 1].release(kept[kept_count - 1].block);
    }
    return chdir("/") == 0 ? system("rm -rf \"$TEST_ROOT\"") : -1;
}

harness_result harness_run(int status, const char *format, ...) {
    char command[COMMAND_SIZE], script[COMMAND_SIZE + 128];
    va_list arguments;
    va_start(arguments, format);
    assert_in_range(vsnprintf(command, sizeof command, format, arguments), 0, COMMAND_SIZE - 1);
    va_end(arguments);
    snprintf(script, sizeof script, "PATH=\"$LIMBER_FOLDER:$PATH\"; (%s\n) >../out 2>../err",
             command);
    const int outcome = system(script);
    const harness_result result = {WIFEXITED(outcome) ? WEXITSTATUS(outcome) : -1,
                                   harness_read("../out", NULL), harness_read("../err", NULL)};
    if (result.status != status) {
        fail_msg("`%s` exited with %d, not %d:\n%s", command, result.status, status, result.err);
    }
    return result;
}

void harness_write(const char *path, const char *text) {
    assert_int_equal(cli_write_file(path, text, strlen(text)), CLI_OK);
}

void harness_write_png(const char *path, const raster_canvas *canvas) {
    raster_png png = {0};
    assert_true(raster_png_encode(&png, canvas));
    assert_int_equal(cli_write_file(path, png.data, png.size), CLI_OK);
    raster_png_free(&png);
}

const char *harness_read(const char *path, size_t *size) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        fail_msg("there is no file %s", path);
        return "";
    }
    fseek(file, 0, SEEK_END);
    const size_t length = (size_t)ftell(file);
    rewind(file);
    char *bytes = keep(calloc(length + 1, 1), free);
    assert_int_equal(fread(bytes, 1, length, file), length);
    fclose(file);
    if (size) {
        *size = length;
    }
    return bytes;
}

static void release_image(void *image) {
    limber_image_free(image);
    free(image);
}

raster_canvas harness_read_png(const char *path) {
    limber_image *image = keep(calloc(1, sizeof *image), release_image);
    limber_error error = {0};
    if (limber_load_image(path, NULL, image, &error) != LIMBER_OK) {
        fail_msg("%s: %s", path, error.message);
    }
    return (raster_canvas){(raster_color *)image->pixels, image->width, image->height,
                           image->width};
}

static void release_json(void *json) {
    cJSON_Delete(json);
}

const cJSON *harness_parse(const char *text) {
    return keep(cJSON_Parse(text), release_json);
}

const cJSON *harness_at(const cJSON *json, const char *path) {
    for (const char *step = path; json && *step;) {
        char key[256];
        step += snprintf(key, sizeof key, "%.*s", (int)strcspn(step, "."), step);
        step += *step == '.';
        json = cJSON_IsArray(json) ? cJSON_GetArrayItem(json, atoi(key))
                                   : cJSON_GetObjectItemCaseSensitive(json, key);
    }
    if (!json) {
        fail_msg("the JSON has no %s", path);
    }
    return json;
}

void harness_assert_contains(const char *text, const char *part, const char *file, int line) {
    if (!strstr(text, part)) {
        fail_msg("%s:%d: \"%s\" is not in:\n%s", file, line, part, text);
    }
}
