#include "support/file.h"

#include "support/arena.h"
#include "support/disk.h"
#include "support/problem.h"
#include "support/text.h"

#include <string.h>

/* ---- Paths ---- */

const char *limber_file_name(const char *path) {
    const char *name = path;
    for (const char *at = path; *at; at++) {
#ifdef _WIN32
        name = *at == '\\' ? at + 1 : name;
#endif
        name = *at == '/' ? at + 1 : name;
    }
    return name;
}

static size_t folder_length(const char *path) {
    return (size_t)(limber_file_name(path) - path);
}

static bool is_absolute(const char *path) {
#ifdef _WIN32
    if (path[0] == '\\' || (path[0] && path[1] == ':')) {
        return true;
    }
#endif
    return path[0] == '/';
}

static bool append(limber_file_path *path, const char *text, size_t length) {
    const size_t used = strlen(path->text);
    if (length >= sizeof path->text - used) {
        return false;
    }
    memcpy(path->text + used, text, length);
    path->text[used + length] = '\0';
    return true;
}

bool limber_file_join(const char *base, const char *name, limber_file_path *joined) {
    const size_t kept = is_absolute(name) ? 0 : folder_length(base);
    joined->text[0] = '\0';
    if (!append(joined, base, kept) || !append(joined, name, strlen(name))) {
        return false;
    }
    for (char *at = strchr(joined->text + kept, '\\'); at; at = strchr(at, '\\')) {
        *at = '/';
    }
    return true;
}

/* Leads from the folder of `base` to the one that relative paths start from. */
static bool path_to_start(const limber_load_options *options, const char *base,
                          limber_file_path *path) {
    if (!options->reader.read) {
        return limber_disk_current_folder(path->text, sizeof path->text) && append(path, "/", 1);
    }
    bool fits = true;
    for (const char *part = base; strchr(part, '/') && fits; part = strchr(part, '/') + 1) {
        const bool descends = part[0] != '/' && strncmp(part, "./", 2) != 0;
        fits = !descends || append(path, "../", 3);
    }
    return fits;
}

bool limber_file_name_from(const limber_load_options *options, const char *base, const char *path,
                           limber_file_path *name) {
    name->text[0] = '\0';
    if (strncmp(base, path, folder_length(base)) == 0) {
        path += folder_length(base);
    } else if (!is_absolute(path) && !path_to_start(options, base, name)) {
        return false;
    }
    return append(name, path, strlen(path));
}

/* ---- Reading ---- */

static limber_status too_large(const char *path, size_t max_size, limber_error *error) {
    return limber_problem(error, LIMBER_ERROR_LIMIT, path,
                          "the file is larger than the limit of %u MiB",
                          (unsigned)(max_size >> 20));
}

static limber_status read_stream(FILE *stream, size_t size, const limber_allocator *allocator,
                                 const char *path, limber_file *file, limber_error *error) {
    void *block = limber_block_allocate(allocator, size);
    if (!block) {
        return limber_problem(error, LIMBER_ERROR_MEMORY, path, "out of memory");
    }
    if (fread(block, 1, size, stream) != size) {
        limber_block_release(allocator, block);
        return limber_problem(error, LIMBER_ERROR_IO, path, "cannot read the file to its end");
    }
    *file = (limber_file){.bytes = {block, size}, .block = block, .open = true};
    return LIMBER_OK;
}

static limber_status read_from_disk(const limber_load_options *options, const char *path,
                                    size_t max_size, limber_file *file, limber_error *error) {
    uint64_t size = 0;
    const char *cause = "";
    FILE *stream = limber_disk_open(path, &size, &cause);
    if (!stream) {
        return limber_problem(error, LIMBER_ERROR_IO, path, "cannot read it: %s", cause);
    }
    const limber_status status =
        size > max_size
            ? too_large(path, max_size, error)
            : read_stream(stream, (size_t)size, &options->rig.allocator, path, file, error);
    fclose(stream);
    return status;
}

limber_status limber_file_read(const limber_load_options *options, const char *path,
                               size_t max_size, limber_file *file, limber_error *error) {
    *file = (limber_file){0};
    if (!options->reader.read) {
        return read_from_disk(options, path, max_size, file, error);
    }
    limber_bytes bytes = {0};
    const limber_status status = options->reader.read(options->reader.user, path, &bytes);
    if (status != LIMBER_OK) {
        return limber_problem(error, status, path, "cannot read it: %s",
                              status == LIMBER_ERROR_IO ? "the reader has no such file"
                                                        : "the reader failed");
    }
    *file = (limber_file){.bytes = bytes, .open = true};
    if (bytes.size > max_size) {
        limber_file_close(options, file);
        return too_large(path, max_size, error);
    }
    return LIMBER_OK;
}

void limber_file_close(const limber_load_options *options, limber_file *file) {
    if (file->block) {
        limber_block_release(&options->rig.allocator, file->block);
    } else if (file->open && options->reader.release) {
        options->reader.release(options->reader.user, file->bytes);
    }
    *file = (limber_file){0};
}

/* ---- Searching ---- */

void limber_file_list_beside(const limber_load_options *options, const char *base,
                             void (*found)(void *context, const char *name), void *context) {
    limber_file_path folder = {""};
    const size_t length = folder_length(base); /* with the last slash, which only "/" keeps */
    if (!append(&folder, length ? base : ".", length > 1 ? length - 1 : 1)) {
        return;
    }
    if (!options->reader.read) {
        limber_disk_list(folder.text, found, context);
    } else if (options->reader.list) {
        options->reader.list(options->reader.user, folder.text, found, context);
    }
}

typedef struct spelling {
    const char *wanted;
    char best[256]; /* no common file system has longer names */
} spelling;

/* The exact spelling wins, then the first in byte order: the order of listing plays no part. */
static void consider_spelling(void *context, const char *name) {
    spelling *search = context;
    if (strlen(name) >= sizeof search->best || !limber_text_same_letters(name, search->wanted) ||
        strcmp(search->best, search->wanted) == 0) {
        return;
    }
    if (!search->best[0] || strcmp(name, search->wanted) == 0 || strcmp(name, search->best) < 0) {
        memcpy(search->best, name, strlen(name) + 1);
    }
}

/* Respells each part of `path` from `part` on as its folder lists it. The length never changes. */
static bool respell(const limber_load_options *options, char *path, char *part) {
    enum { MAX_PARTS = 32 };
    for (int count = 0; count < MAX_PARTS; count++) {
        const size_t length = strcspn(part, "/");
        const char separator = part[length];
        part[length] = '\0';
        spelling search = {.wanted = part};
        limber_file_list_beside(options, path, consider_spelling, &search);
        memcpy(part, search.best, search.best[0] ? length : 0);
        part[length] = separator;
        if (!separator) {
            return search.best[0] != '\0';
        }
        part += length + 1;
    }
    return false;
}

limber_status limber_file_read_beside(const limber_load_options *options, const char *base,
                                      const char *name, size_t max_size, limber_file *file,
                                      limber_file_path *found, limber_error *error) {
    *file = (limber_file){0};
    if (!limber_file_join(base, name, found)) {
        return limber_problem(error, LIMBER_ERROR_IO, name, "cannot read it: its name is too long");
    }
    limber_error problem;
    limber_status status = limber_file_read(options, found->text, max_size, file, &problem);
    char *own_part = found->text + strlen(found->text) - strlen(name);
    if (status == LIMBER_ERROR_IO && respell(options, found->text, own_part)) {
        status = limber_file_read(options, found->text, max_size, file, &problem);
    }
    if (status != LIMBER_OK && error) {
        *error = problem;
    }
    return status;
}
