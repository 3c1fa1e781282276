#include "support/loader.h"

#include "support/json_place.h"

#include <stdio.h>
#include <string.h>

void limber_loader_begin(limber_loader *loader, const char *path,
                         const limber_load_options *options) {
    *loader = (limber_loader){.path = path};
    if (options) {
        loader->options = *options;
    }
    const limber_allocator allocator = loader->options.rig.allocator;
    loader->kept = (limber_arena){.allocator = allocator, .budget = LIMBER_LOAD_MAX_KEPT};
    loader->scratch = (limber_arena){.allocator = allocator, .budget = LIMBER_LOAD_MAX_SCRATCH};
}

void limber_loader_end(limber_loader *loader) {
    for (limber_source *source = loader->sources; source; source = source->previous) {
        cJSON_Delete(source->root);
        limber_block_release(&loader->options.rig.allocator, source->text.block);
        limber_file_close(&loader->options, &source->file);
    }
    loader->sources = NULL;
    limber_arena_free(&loader->scratch);
}

/* ---- Errors and warnings ---- */

LIMBER_FORMAT_STRING(4, 0)
static void fail(limber_loader *loader, limber_status code, const cJSON *at, const char *format,
                 va_list arguments) {
    if (limber_loader_ok(loader)) {
        limber_problem_v(&loader->error, code, loader->path, format, arguments);
        limber_json_place(loader->sources, at, true, &loader->error);
    }
}

void limber_loader_fail(limber_loader *loader, limber_status code, const cJSON *at,
                        const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail(loader, code, at, format, arguments);
    va_end(arguments);
}

void limber_loader_invalid(limber_loader *loader, const cJSON *at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fail(loader, LIMBER_ERROR_INVALID, at, format, arguments);
    va_end(arguments);
}

void limber_loader_fail_in(limber_loader *loader, limber_status code, const limber_source *source,
                           const char *at, const char *format, ...) {
    if (!limber_loader_ok(loader)) {
        return;
    }
    va_list arguments;
    va_start(arguments, format);
    limber_problem_v(&loader->error, code, source->path, format, arguments);
    va_end(arguments);
    if (at) {
        limber_problem_set_position(&loader->error, source->text.start, at);
    }
}

void limber_loader_warn(limber_loader *loader, const cJSON *at, const char *format, ...) {
    /* Finding a line takes a pass over the text, so a large file gets only a few. */
    enum { LINE_SEARCH_BUDGET = 10000000 };
    if (!limber_loader_ok(loader) || loader->warning_count >= LIMBER_LOAD_MAX_WARNINGS) {
        return;
    }
    limber_error warning;
    if (++loader->warning_count == LIMBER_LOAD_MAX_WARNINGS) {
        limber_problem(&warning, LIMBER_ERROR_LIMIT, loader->path, "further warnings are left out");
    } else {
        va_list arguments;
        va_start(arguments, format);
        limber_problem_v(&warning, LIMBER_ERROR_UNSUPPORTED, loader->path, format, arguments);
        va_end(arguments);
        size_t searched = 0;
        for (const limber_source *source = loader->sources; source; source = source->previous) {
            searched += source->file.bytes.size;
        }
        const bool with_line = searched < (size_t)(LINE_SEARCH_BUDGET / loader->warning_count);
        limber_json_place(loader->sources, at, with_line, &warning);
    }
    if (loader->options.warn) {
        loader->options.warn(loader->options.warn_user, &warning);
    } else {
        fprintf(stderr, "limber: warning: %s: %s%s%s\n", warning.file, warning.path,
                warning.path[0] ? ": " : "", warning.message);
    }
}

/* ---- Memory ---- */

static void *take(limber_loader *loader, limber_arena *arena, size_t count, size_t size) {
    if (!limber_loader_ok(loader)) {
        return NULL;
    }
    limber_status failure = LIMBER_OK;
    void *block = limber_arena_take(arena, count, size, &failure);
    if (failure == LIMBER_ERROR_LIMIT) {
        const int limit = arena == &loader->kept ? LIMBER_LOAD_MAX_KEPT : LIMBER_LOAD_MAX_SCRATCH;
        limber_loader_fail(loader, failure, NULL,
                           "reading the rig needs more memory than the limit of %d MiB",
                           limit >> 20);
    } else if (!block) {
        limber_loader_fail(loader, LIMBER_ERROR_MEMORY, NULL, "out of memory");
    }
    return block;
}

void *limber_loader_keep(limber_loader *loader, size_t count, size_t size) {
    return take(loader, &loader->kept, count, size);
}

void *limber_loader_scratch(limber_loader *loader, size_t count, size_t size) {
    return take(loader, &loader->scratch, count, size);
}

const char *limber_loader_keep_string(limber_loader *loader, const char *text) {
    if (!text) {
        return NULL;
    }
    const size_t size = strlen(text) + 1;
    char *copy = LIMBER_KEEP(loader, char, size);
    return copy ? memcpy(copy, text, size) : "";
}

const char *limber_loader_keep_format(limber_loader *loader, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    const size_t size = length < 0 ? SIZE_MAX : (size_t)length + 1;
    char *text = LIMBER_KEEP(loader, char, size);
    if (!text) {
        return "";
    }
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void *limber_loader_grow(limber_loader *loader, void *items, int32_t count, int32_t *capacity,
                         size_t size) {
    if (count < *capacity && limber_loader_ok(loader)) {
        return items;
    }
    const size_t larger = 2 * (size_t)count + 8;
    void *copy = limber_loader_keep(loader, larger, size);
    if (copy && items) {
        memcpy(copy, items, (size_t)(count < *capacity ? count : *capacity) * size);
    }
    *capacity = copy ? (int32_t)larger : 0;
    return copy;
}

/* ---- Files ---- */

static limber_source *add_source(limber_loader *loader, const char *path, limber_file *file) {
    const char *kept_path = limber_loader_keep_string(loader, path);
    limber_source *source = LIMBER_SCRATCH(loader, limber_source, 1);
    if (!source) {
        limber_file_close(&loader->options, file);
        return NULL;
    }
    *source = (limber_source){.path = kept_path, .file = *file, .previous = loader->sources};
    loader->sources = source;
    return source;
}

limber_source *limber_loader_open(limber_loader *loader, const char *path) {
    limber_file file;
    if (!limber_loader_ok(loader) ||
        limber_file_read(&loader->options, path, LIMBER_LOAD_MAX_TEXT_SIZE, &file,
                         &loader->error) != LIMBER_OK) {
        return NULL;
    }
    return add_source(loader, path, &file);
}

bool limber_loader_try_read(limber_loader *loader, const char *name, size_t max_size,
                            limber_file *file, limber_file_path *found) {
    if (!limber_loader_ok(loader)) {
        return false;
    }
    limber_error problem;
    const limber_status status = limber_file_read_beside(&loader->options, loader->path, name,
                                                         max_size, file, found, &problem);
    if (status != LIMBER_OK && status != LIMBER_ERROR_IO) {
        loader->error = problem;
    }
    return status == LIMBER_OK;
}

limber_source *limber_loader_try_open(limber_loader *loader, const char *name) {
    limber_file file;
    limber_file_path found;
    return limber_loader_try_read(loader, name, LIMBER_LOAD_MAX_TEXT_SIZE, &file, &found)
               ? add_source(loader, found.text, &file)
               : NULL;
}

bool limber_loader_decode(limber_loader *loader, limber_source *source) {
    if (source && !source->text.start && limber_loader_ok(loader)) {
        limber_text_decode(source->file.bytes, &loader->options.rig.allocator, source->path,
                           &source->text, &loader->error);
    }
    return source && limber_loader_ok(loader);
}

const char *limber_loader_page_name(limber_loader *loader, const char *atlas, const char *image) {
    limber_file_path path, name;
    if (!limber_file_join(atlas, image, &path) ||
        !limber_file_name_from(&loader->options, loader->path, path.text, &name)) {
        limber_loader_fail(loader, LIMBER_ERROR_LIMIT, NULL,
                           "the path of the image \"%.80s\" is too long", image);
        return "";
    }
    return limber_loader_keep_string(loader, name.text);
}
