/* Copies a rig's images into another folder. No file there is ever replaced. */
#ifndef CONVERT_IMAGES_H
#define CONVERT_IMAGES_H

#include "cli/file_names.h"
#include "cli/report.h"

#include <limber/rig.h>
#include <sys/types.h>

/* The file of one page. */
typedef struct convert_image {
    char *path;
    dev_t device;
    ino_t inode;
    int32_t page;
    int32_t first_page;                 /* that has the same file */
    char copy[CLI_FILE_NAME_SIZE + 16]; /* its name in the new folder */
    bool created;                       /* the copy was not there before */
} convert_image;

/* Start from zero. */
typedef struct convert_images {
    convert_image *files; /* those that are one file on disk are together */
    limber_page *pages;   /* the definition's; convert_images_copy gives them the copies' names */
    int32_t count;
} convert_images;

/* Fails if an image is missing. Page names are relative to the file `source`. */
cli_status convert_images_find(convert_images *images, const limber_rig_def *def,
                               const char *source);

/* Copies them beside the file `rig`. Fails on one that is damaged, or no image at all. */
cli_status convert_images_copy(convert_images *images, const char *rig);
void convert_images_remove_copies(const convert_images *images, const char *rig);

void convert_images_free(convert_images *images);

/* The end of `name`, from the dot, if that is an image format's extension; else NULL. */
const char *convert_image_extension(const char *name);

#endif
