/* The state of one load, which every reader works through.
 *
 * The first error sticks: later ones are dropped, accessors go on returning harmless values, and
 * LIMBER_JSON_EACH stops. So a reader runs straight down, and checks only what it would otherwise
 * dereference: allocations (NULL) and indices (LIMBER_NONE). */
#ifndef LIMBER_SUPPORT_LOADER_H
#define LIMBER_SUPPORT_LOADER_H

#include "support/arena.h"
#include "support/file.h"
#include "support/origin.h"
#include "support/problem.h"
#include "support/text.h"

#include <cjson/cJSON.h>

enum {
    LIMBER_LOAD_MAX_TEXT_SIZE = 64 << 20, /* bytes of a rig or an atlas */
    LIMBER_LOAD_MAX_KEPT = 256 << 20,     /* bytes of a document */
    LIMBER_LOAD_MAX_SCRATCH = 128 << 20,
    LIMBER_LOAD_MAX_VALUES = 3000000, /* in all JSON files; cJSON takes up to 144 bytes for each */
    LIMBER_LOAD_MAX_WARNINGS = 100
};

/* A file that stays open until the load ends. */
typedef struct limber_source {
    const char *path; /* lives as long as the document */
    limber_file file;
    limber_text text; /* after limber_loader_decode */
    cJSON *root;      /* after limber_json_parse */
    struct limber_source *previous;
} limber_source;

typedef struct limber_loader {
    const char *path; /* of the rig */
    limber_load_options options;
    limber_document *document; /* what the reader fills in */

    limber_error error;
    limber_origin origin;
    int32_t warning_count;
    int32_t value_count;
    limber_arena kept, scratch;
    limber_source *sources;
} limber_loader;

/* `options` may be NULL. Ending frees all but `kept`, which passes to the caller. */
void limber_loader_begin(limber_loader *loader, const char *path,
                         const limber_load_options *options);
void limber_loader_end(limber_loader *loader);

/* ---- Errors and warnings. `at` is a value in any open JSON file, or NULL for the rig as a whole.
 * Its file, path and line are searched for only when needed, so good files do not pay. ---- */

static inline bool limber_loader_ok(const limber_loader *loader) {
    return loader->error.code == LIMBER_OK;
}

LIMBER_FORMAT_STRING(4, 5)
void limber_loader_fail(limber_loader *loader, limber_status code, const cJSON *at,
                        const char *format, ...);

/* The same with LIMBER_ERROR_INVALID. */
LIMBER_FORMAT_STRING(3, 4)
void limber_loader_invalid(limber_loader *loader, const cJSON *at, const char *format, ...);

/* For text that is not JSON: `at` points into the source's text, or is NULL. */
LIMBER_FORMAT_STRING(5, 6)
void limber_loader_fail_in(limber_loader *loader, limber_status code, const limber_source *source,
                           const char *at, const char *format, ...);

LIMBER_FORMAT_STRING(3, 4)
void limber_loader_warn(limber_loader *loader, const cJSON *at, const char *format, ...);

/* ---- Memory: zeroed, and NULL exactly when the load has failed, now or earlier. ---- */

/* Lives as long as the document. */
void *limber_loader_keep(limber_loader *loader, size_t count, size_t size);
/* Lives until the load ends. */
void *limber_loader_scratch(limber_loader *loader, size_t count, size_t size);

#define LIMBER_KEEP(loader, type, count)                                                           \
    ((type *)limber_loader_keep(loader, (size_t)(count), sizeof(type)))
#define LIMBER_SCRATCH(loader, type, count)                                                        \
    ((type *)limber_loader_scratch(loader, (size_t)(count), sizeof(type)))

/* Strings for the document. NULL stays NULL; a failure gives "". */
const char *limber_loader_keep_string(limber_loader *loader, const char *text);
LIMBER_FORMAT_STRING(2, 3)
const char *limber_loader_keep_format(limber_loader *loader, const char *format, ...);

/* For a list whose length is not known ahead: returns `items`, or a larger kept copy, with room for
 * item number `count`. Start from NULL with a capacity of 0. */
void *limber_loader_grow(limber_loader *loader, void *items, int32_t count, int32_t *capacity,
                         size_t size);

/* ---- Files ---- */

/* Returns NULL on failure. */
limber_source *limber_loader_open(limber_loader *loader, const char *path);

/* For likely names: as limber_file_read_beside the rig, but a missing file gives false and is no
 * failure. The caller closes a file that was read. */
bool limber_loader_try_read(limber_loader *loader, const char *name, size_t max_size,
                            limber_file *file, limber_file_path *found);

/* The same for a text that stays open until the load ends; NULL if it was not read. */
limber_source *limber_loader_try_open(limber_loader *loader, const char *name);

/* Fills in `source->text`. Returns false on failure, and for NULL. */
bool limber_loader_decode(limber_loader *loader, limber_source *source);

/* The kept limber_page.name of the image that the atlas at the path `atlas` calls `image`. */
const char *limber_loader_page_name(limber_loader *loader, const char *atlas, const char *image);

#endif
