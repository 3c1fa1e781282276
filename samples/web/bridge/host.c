#include "host.h"

#include <stdlib.h>

#define WEB_IMPORT(name) __attribute__((import_module("host"), import_name(name)))

typedef struct listing {
    void (*found)(void *context, const char *name);
    void *context;
} listing;

/* The size of a file, or -1 if there is none. */
WEB_IMPORT("size") int32_t host_size(const char *path);
WEB_IMPORT("read") void host_read(const char *path, void *bytes);
/* Calls web_found with each name in the folder. */
WEB_IMPORT("list") void host_list(const char *folder, const listing *search);
WEB_IMPORT("write") void host_write(const void *data, size_t size);
WEB_IMPORT("report")
void host_report(bool is_error, limber_status code, const char *message, const char *file,
                 const char *path, int32_t line, int32_t column);

static limber_status read_file(void *user, const char *path, limber_bytes *bytes) {
    (void)user;
    const int32_t size = host_size(path);
    if (size < 0) {
        return LIMBER_ERROR_IO;
    }
    void *data = malloc((size_t)size + 1); /* an empty file needs a block too */
    if (!data) {
        return LIMBER_ERROR_MEMORY;
    }
    host_read(path, data);
    *bytes = (limber_bytes){data, (size_t)size};
    return LIMBER_OK;
}

static void release_file(void *user, limber_bytes bytes) {
    (void)user;
    const union {
        const void *lent;
        void *owned;
    } block = {bytes.data};
    free(block.owned);
}

static void list_folder(void *user, const char *folder,
                        void (*found)(void *context, const char *name), void *context) {
    (void)user;
    host_list(folder, &(listing){found, context});
}

WEB_EXPORT void web_found(const listing *search, const char *name) {
    search->found(search->context, name);
}

static void report(bool is_error, const limber_error *problem) {
    host_report(is_error, problem->code, problem->message, problem->file, problem->path,
                problem->line, problem->column);
}

static void warn(void *user, const limber_error *warning) {
    (void)user;
    report(false, warning);
}

limber_load_options web_load_options(void) {
    return (limber_load_options){
        .reader = {.read = read_file, .release = release_file, .list = list_folder}, .warn = warn};
}

void web_fail(const limber_error *error) {
    report(true, error);
}

void *web_allocate(size_t size) {
    void *block = calloc(1, size);
    if (!block) {
        web_fail(&(limber_error){.code = LIMBER_ERROR_MEMORY, .message = "out of memory"});
    }
    return block;
}

bool web_write(void *user, const void *data, size_t size) {
    (void)user;
    host_write(data, size);
    return true;
}
