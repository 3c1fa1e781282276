/* What the Spine reader learns from image files, without decoding them. None has to exist. */
#ifndef LIMBER_SPINE_IMAGE_FILES_H
#define LIMBER_SPINE_IMAGE_FILES_H

#include "spine/reader.h"

/* Start from {.loader = ...}. Looking stops after too many misses or bytes, so that a long list of
 * names cannot hold up the load. */
typedef struct spine_image_finder {
    limber_loader *loader;
    int32_t misses;
    size_t bytes_read;
    const char *folder; /* of loose images: "", or it ends in a slash */
    int usual_type;     /* of the last one found */
} spine_image_finder;

/* Sets the size of the page from its file. Returns false if that is missing or is no image. */
bool limber_spine_measure_page(spine_image_finder *finder, limber_page *page);

/* Sets the folder of loose images. Returns false, with the likeliest folder set, if none has any.
 */
bool limber_spine_find_image_folder(spine_image_finder *finder, const spine_reader *reader);

/* The page for the loose image that an attachment calls `name`. Its size is 0 if it is missing. */
limber_page limber_spine_loose_page(spine_image_finder *finder, const char *name);

#endif
