/* Reading and writing files: native, Spine and DragonBones JSON, their atlases, and images.
 * Every function may be called from several threads at once. */
#ifndef LIMBER_FORMATS_H
#define LIMBER_FORMATS_H

#include <limber/rig.h>

#if defined(_WIN32) && defined(LIMBER_EXPORT_FORMATS)
#define LIMBER_FORMATS_API __declspec(dllexport)
#elif defined(_WIN32) && defined(LIMBER_SHARED)
#define LIMBER_FORMATS_API __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define LIMBER_FORMATS_API __attribute__((visibility("default")))
#else
#define LIMBER_FORMATS_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct limber_bytes {
    const void *data;
    size_t size;
} limber_bytes;

/* Where files come from: an archive, a virtual file system, memory. Zeroed, it is the disk. With
 * `read` set, Limber opens nothing itself. Paths are UTF-8. */
typedef struct limber_reader {
    /* Gives the whole file. LIMBER_ERROR_IO if there is none; Limber may be trying likely names. */
    limber_status (*read)(void *user, const char *path, limber_bytes *bytes);
    /* Optional: Limber has finished with what `read` gave. */
    void (*release)(void *user, limber_bytes bytes);
    /* Optional: calls `found` with the name of each entry of a folder. It lets Limber find an atlas
     * of an unusual name, or an image whose name differs in letter case. */
    void (*list)(void *user, const char *folder, void (*found)(void *context, const char *name),
                 void *context);
    void *user;
} limber_reader;

typedef struct limber_load_options {
    limber_rig_options rig; /* its allocator also serves the loading */
    limber_reader reader;
    const char *atlas;    /* its path; NULL looks beside the rig, then for loose images */
    const char *armature; /* DragonBones: which one; NULL picks the main one */
    /* Told of each thing in the file that will not play as in its editor. NULL prints to stderr. */
    void (*warn)(void *user, const limber_error *warning);
    void *warn_user;
} limber_load_options;

/* Loads a rig in any supported format, told apart by content. No image is decoded: pass each
 * limber_rig_page to limber_load_page, or to your engine. Returns NULL on failure. */
LIMBER_FORMATS_API limber_rig *limber_load(const char *path, const limber_load_options *options,
                                           limber_error *error);

/* ---- Images ---- */

typedef struct limber_image {
    uint8_t *pixels; /* r, g, b, a as the file stores them, top row first, no padding */
    int32_t width, height;
    limber_allocator allocator; /* what limber_image_free gives the pixels back to */
} limber_image;

/* Decodes a PNG, JPEG or (if built with libwebp) WebP file. */
LIMBER_FORMATS_API limber_status limber_load_image(const char *path,
                                                   const limber_load_options *options,
                                                   limber_image *image, limber_error *error);

/* The same for a page of the rig that was loaded from `rig_path`. */
LIMBER_FORMATS_API limber_status limber_load_page(const char *rig_path, const limber_page *page,
                                                  const limber_load_options *options,
                                                  limber_image *image, limber_error *error);

/* Accepts a zeroed image, and leaves one. */
LIMBER_FORMATS_API void limber_image_free(limber_image *image);

/* ---- Documents: a file's definition, for programs that inspect, change or convert rigs ---- */

typedef enum limber_format {
    LIMBER_FORMAT_NATIVE = 0,
    LIMBER_FORMAT_SPINE,
    LIMBER_FORMAT_DRAGONBONES
} limber_format;

/* Read-only, and made only by limber_document_read. */
typedef struct limber_document {
    limber_rig_def def; /* not yet validated: creating a rig does that */
    limber_format format;
    const char *version;          /* as the file states it */
    const char *atlas;            /* the path of the one used, or NULL */
    const char *armature;         /* the one read, or NULL */
    const char *const *armatures; /* all in the file */
    int32_t armature_count;
    const char *const *files; /* the rig's path, then those of all atlases read */
    int32_t file_count;
} limber_document;

/* Returns NULL on failure. */
LIMBER_FORMATS_API limber_document *
limber_document_read(const char *path, const limber_load_options *options, limber_error *error);

LIMBER_FORMATS_API void limber_document_destroy(limber_document *document); /* accepts NULL */

/* As limber_rig_create, but an error gives the path and line in the file, which is read again to
 * find them. Pass the options that the document was read with. */
LIMBER_FORMATS_API limber_rig *limber_document_create_rig(const limber_document *document,
                                                          const limber_load_options *options,
                                                          limber_error *error);

/* Writes a definition that limber_rig_create accepts as native JSON, the same bytes every time.
 * `write` gets the text piece by piece, and returns false to give up with LIMBER_ERROR_IO. */
LIMBER_FORMATS_API limber_status limber_write_native(const limber_rig_def *def,
                                                     bool (*write)(void *user, const void *data,
                                                                   size_t size),
                                                     void *user, limber_error *error);

#ifdef __cplusplus
}
#endif
#endif
