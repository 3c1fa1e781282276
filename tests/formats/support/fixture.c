#include "fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *allocate(void *user, size_t size) {
    fixture *f = user;
    void *block = ++f->allocations == f->fail_at ? NULL : malloc(size);
    f->live_blocks += block != NULL;
    return block ? memset(block, 0xA5, size) : NULL;
}

static void release(void *user, void *block) {
    fixture *f = user;
    assert_non_null(block);
    f->live_blocks--;
    free(block);
}

static fixture_file *find_file(fixture *f, const char *path) {
    for (int i = 0; i < f->file_count; i++) {
        if (strcmp(f->files[i].path, path) == 0) {
            return &f->files[i];
        }
    }
    return NULL;
}

/* Gives a copy of the exact size, so that a sanitiser sees any read past the end. */
static limber_status read_file(void *user, const char *path, limber_bytes *bytes) {
    fixture *f = user;
    const fixture_file *file = find_file(f, path);
    if (!file) {
        return LIMBER_ERROR_IO;
    }
    char *copy = malloc(file->size ? file->size : 1);
    *bytes = (limber_bytes){memcpy(copy, file->data, file->size), file->size};
    f->open_files++;
    return LIMBER_OK;
}

static void release_file(void *user, limber_bytes bytes) {
    fixture *f = user;
    f->open_files--;
    free((void *)bytes.data);
}

static void list_folder(void *user, const char *folder, void (*found)(void *, const char *),
                        void *context) {
    const fixture *f = user;
    char prefix[sizeof f->files->path] = "";
    if (strcmp(folder, ".") != 0) {
        snprintf(prefix, sizeof prefix, "%s/", folder);
    }
    for (int i = 0; i < f->file_count; i++) {
        if (strncmp(f->files[i].path, prefix, strlen(prefix)) == 0) {
            const char *rest = f->files[i].path + strlen(prefix);
            char name[sizeof prefix];
            snprintf(name, sizeof name, "%.*s", (int)strcspn(rest, "/"), rest);
            found(context, name);
        }
    }
}

static void note_warning(void *user, const limber_error *warning) {
    fixture *f = user;
    if (f->warning_count < FIXTURE_MAX_WARNINGS) {
        f->warnings[f->warning_count] = *warning;
    }
    f->warning_count++;
}

void fixture_begin(fixture *f) {
    memset(f, 0, sizeof *f);
    f->options.rig.allocator = (limber_allocator){allocate, release, f};
    f->options.reader = (limber_reader){read_file, release_file, list_folder, f};
    f->options.warn = note_warning;
    f->options.warn_user = f;
}

void fixture_end(fixture *f) {
    for (int i = 0; i < f->file_count; i++) {
        free(f->files[i].data);
    }
    assert_int_equal(f->live_blocks, 0);
    assert_int_equal(f->open_files, 0);
}

int fixture_setup(void **state) {
    *state = malloc(sizeof(fixture));
    fixture_begin(*state);
    return 0;
}

int fixture_teardown(void **state) {
    fixture_end(*state);
    free(*state);
    return 0;
}

void fixture_add(fixture *f, const char *path, const void *data, size_t size) {
    fixture_file *file = find_file(f, path);
    if (!file) {
        assert_true(f->file_count < FIXTURE_MAX_FILES);
        file = &f->files[f->file_count++];
        snprintf(file->path, sizeof file->path, "%s", path);
    }
    free(file->data);
    file->data = memcpy(calloc(size + 1, 1), data, size);
    file->size = size;
}

void fixture_add_text(fixture *f, const char *path, const char *text) {
    fixture_add(f, path, text, strlen(text));
}

void fixture_add_json(fixture *f, const char *path, const char *text) {
    fixture_add_text(f, path, text);
    for (char *at = strchr(find_file(f, path)->data, '\''); at; at = strchr(at, '\'')) {
        *at = '"';
    }
}

static void forget_last_load(fixture *f) {
    f->error = (limber_error){0};
    f->warning_count = 0;
    f->allocations = 0;
}

static limber_rig *try_load(fixture *f, const char *path) {
    forget_last_load(f);
    return limber_load(path, &f->options, &f->error);
}

static void *require_loaded(const fixture *f, void *loaded) {
    if (!loaded) {
        fail_msg("%s:%d: %s: %s", f->error.file, f->error.line, f->error.path, f->error.message);
    }
    return loaded;
}

limber_document *fixture_read(fixture *f, const char *path) {
    forget_last_load(f);
    return require_loaded(f, limber_document_read(path, &f->options, &f->error));
}

limber_rig *fixture_load(fixture *f, const char *path) {
    return require_loaded(f, try_load(f, path));
}

void fixture_assert_refused(fixture *f, const char *path, limber_status code, const char *place,
                            const char *cause) {
    if (try_load(f, path)) {
        fail_msg("it loaded, but should give \"%s\" at \"%s\"", cause, place);
    }
    if (f->error.code != code || !strstr(f->error.path, place) ||
        !strstr(f->error.message, cause)) {
        fail_msg("expected %d \"%s\" at \"%s\", but got %d \"%s\" at \"%s\"", code, cause, place,
                 f->error.code, f->error.message, f->error.path);
    }
}

void fixture_assert_warned(const fixture *f, const char *text) {
    for (int i = 0; i < f->warning_count && i < FIXTURE_MAX_WARNINGS; i++) {
        if (strstr(f->warnings[i].message, text)) {
            return;
        }
    }
    fail_msg("none of %d warnings holds \"%s\"; the first is \"%s\"", f->warning_count, text,
             f->warning_count ? f->warnings[0].message : "");
}

void fixture_fail_each_allocation(fixture *f, const char *path) {
    const long live_before = f->live_blocks;
    limber_rig_destroy(fixture_load(f, path));
    const long total = f->allocations;
    assert_true(total > 0);
    for (f->fail_at = 1; f->fail_at <= total; f->fail_at++) {
        fixture_assert_refused(f, path, LIMBER_ERROR_MEMORY, "", "memory");
        assert_int_equal(f->live_blocks, live_before);
        assert_int_equal(f->open_files, 0);
    }
    f->fail_at = 0;
}

int fixture_truncate_at_each_byte(fixture *f, const char *path, const char *cut) {
    const long live_before = f->live_blocks;
    fixture_file *file = find_file(f, cut);
    assert_non_null(file);
    const size_t whole = file->size;
    int loaded = 0;
    for (file->size = 0; file->size < whole; file->size++) {
        limber_rig *rig = try_load(f, path);
        loaded += rig != NULL;
        assert_true(rig || (f->error.code != LIMBER_OK && f->error.message[0]));
        limber_rig_destroy(rig);
        assert_int_equal(f->live_blocks, live_before);
        assert_int_equal(f->open_files, 0);
    }
    return loaded;
}
