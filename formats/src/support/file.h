/* Files, through the caller's reader or from the disk. `options` is never NULL here. */
#ifndef LIMBER_SUPPORT_FILE_H
#define LIMBER_SUPPORT_FILE_H

#include <limber/formats.h>

enum { LIMBER_FILE_PATH_SIZE = 4096 };

typedef struct limber_file_path {
    char text[LIMBER_FILE_PATH_SIZE];
} limber_file_path;

typedef struct limber_file {
    limber_bytes bytes;
    void *block; /* the same bytes, if they came from the disk */
    bool open;
} limber_file;

/* LIMBER_ERROR_IO if it cannot be read, LIMBER_ERROR_LIMIT if it has over `max_size` bytes. */
limber_status limber_file_read(const limber_load_options *options, const char *path,
                               size_t max_size, limber_file *file, limber_error *error);

/* Reads the file that the file `base` calls `name`. If there is none, it tries another letter case
 * in each part of the name. `found` gets the path that was read. */
limber_status limber_file_read_beside(const limber_load_options *options, const char *base,
                                      const char *name, size_t max_size, limber_file *file,
                                      limber_file_path *found, limber_error *error);

/* Accepts a zeroed file, and leaves one. */
void limber_file_close(const limber_load_options *options, limber_file *file);

/* Calls `found` with each name in the folder that holds `base`, in no set order. A caller's reader
 * that cannot list gives none. */
void limber_file_list_beside(const limber_load_options *options, const char *base,
                             void (*found)(void *context, const char *name), void *context);

/* The part of `path` after its folder. */
const char *limber_file_name(const char *path);

/* The folder of `base`, then `name` with its backslashes made slashes; an absolute `name` stands
 * alone. Returns false if that is too long. */
bool limber_file_join(const char *base, const char *name, limber_file_path *joined);

/* The reverse: what the file `base` must call `path` for limber_file_join to find it. */
bool limber_file_name_from(const limber_load_options *options, const char *base, const char *path,
                           limber_file_path *name);

#endif
