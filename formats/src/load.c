/* The way in: from a path to a document, and on to a rig. */
#include "detect.h"
#include "readers.h"
#include "support/json_place.h"

#include <string.h>

/* The document lives in its own arena. */
typedef struct owned_document {
    limber_document document; /* first, so that a pointer to it is a pointer to the whole */
    limber_arena arena;
} owned_document;

static void check_options_apply(limber_loader *loader, limber_format format) {
    if (loader->options.armature && format != LIMBER_FORMAT_DRAGONBONES) {
        limber_loader_fail(loader, LIMBER_ERROR_ARGUMENT, NULL,
                           "the armature \"%.80s\" was asked for, but only DragonBones files have "
                           "armatures, and this is a %s rig",
                           loader->options.armature,
                           format == LIMBER_FORMAT_SPINE ? "Spine" : "native");
    }
    if (loader->options.atlas && format == LIMBER_FORMAT_NATIVE) {
        limber_loader_warn(loader, NULL,
                           "a native rig names its own images, so the atlas is not used");
    }
}

static void read_document(limber_loader *loader) {
    limber_format *format = &loader->document->format;
    limber_source *source = limber_loader_open(loader, loader->path);
    const cJSON *root = source ? limber_detect_and_parse(loader, source, format) : NULL;
    check_options_apply(loader, *format);
    if (!root || !limber_loader_ok(loader)) {
        return;
    }
    switch (*format) {
    case LIMBER_FORMAT_NATIVE:
        limber_read_native(loader, root);
        break;
    case LIMBER_FORMAT_SPINE:
        limber_read_spine(loader, root);
        break;
    case LIMBER_FORMAT_DRAGONBONES:
        limber_read_dragonbones(loader, root);
        break;
    }
}

static void list_files(limber_loader *loader) {
    int32_t count = 0;
    for (const limber_source *source = loader->sources; source; source = source->previous) {
        count++;
    }
    const char **files = LIMBER_KEEP(loader, const char *, count);
    loader->document->files = files;
    loader->document->file_count = count;
    for (const limber_source *source = loader->sources; files && source;
         source = source->previous) {
        files[--count] = source->path;
    }
}

limber_document *limber_document_read(const char *path, const limber_load_options *options,
                                      limber_error *error) {
    if (!path) {
        limber_problem(error, LIMBER_ERROR_ARGUMENT, NULL, "the path is NULL");
        return NULL;
    }
    limber_loader loader;
    limber_loader_begin(&loader, path, options);
    owned_document *owned = LIMBER_KEEP(&loader, owned_document, 1);
    if (owned) {
        loader.document = &owned->document;
        read_document(&loader);
        list_files(&loader);
    }
    limber_loader_end(&loader);
    if (error) {
        *error = loader.error;
    }
    if (!owned || !limber_loader_ok(&loader)) {
        limber_arena_free(&loader.kept);
        return NULL;
    }
    owned->arena = loader.kept;
    return &owned->document;
}

void limber_document_destroy(limber_document *document) {
    if (document) {
        limber_arena arena = ((owned_document *)document)->arena;
        limber_arena_free(&arena);
    }
}

static void ignore_warning(void *user, const limber_error *warning) {
    (void)user;
    (void)warning;
}

/* Moves an error of the builder from its place in the definition to that in the file. Without one,
 * the names in its message must do: an index into the definition would mislead. */
static void place_in_file(const char *path, const limber_load_options *options,
                          limber_error *error) {
    const limber_error original = *error;
    error->path[0] = '\0';
    limber_problem_set_file(error, path);
    if (original.code == LIMBER_ERROR_MEMORY || !strchr(original.path, '[')) {
        return;
    }
    limber_loader loader;
    limber_loader_begin(&loader, path, options);
    loader.options.warn = ignore_warning; /* the first reading has told them */
    loader.origin.sought = original.path;
    loader.document = &(limber_document){0};
    read_document(&loader);
    limber_json_place(loader.sources, limber_origin_value(&loader.origin), true, error);
    limber_loader_end(&loader);
    limber_arena_free(&loader.kept);
}

limber_rig *limber_document_create_rig(const limber_document *document,
                                       const limber_load_options *options, limber_error *error) {
    if (!document) {
        limber_problem(error, LIMBER_ERROR_ARGUMENT, NULL, "the document is NULL");
        return NULL;
    }
    limber_rig *rig = limber_rig_create(&document->def, options ? &options->rig : NULL, error);
    if (!rig && error) {
        place_in_file(document->files[0], options, error);
    }
    return rig;
}

limber_rig *limber_load(const char *path, const limber_load_options *options, limber_error *error) {
    limber_document *document = limber_document_read(path, options, error);
    limber_rig *rig = document ? limber_document_create_rig(document, options, error) : NULL;
    limber_document_destroy(document);
    return rig;
}
