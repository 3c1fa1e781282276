/* Image files: what they are, and their pixels. */
#ifndef LIMBER_IMAGE_IMAGE_H
#define LIMBER_IMAGE_IMAGE_H

#include "support/loader.h"

#define LIMBER_IMAGE_MAX_FILE (256 << 20) /* bytes */
#define LIMBER_IMAGE_MAX_SIDE 16384
#define LIMBER_IMAGE_MAX_PIXELS (8192 * 8192)

typedef enum limber_image_format {
    LIMBER_IMAGE_PNG,
    LIMBER_IMAGE_JPEG,
    LIMBER_IMAGE_WEBP
} limber_image_format;

typedef struct limber_image_info {
    limber_image_format format;
    int32_t width, height; /* at least 1, but not yet held against the limits */
} limber_image_info;

/* Reads only the header, and needs no decoder. False unless it is a PNG, JPEG or WebP file's. */
bool limber_image_probe(limber_bytes bytes, limber_image_info *info);

/* The same for the file that the rig calls `name`. A missing file gives false and is no failure;
 * one that is not an image fails the load. */
bool limber_image_probe_beside(limber_loader *loader, const char *name, limber_image_info *info);

/* Why a file could not be decoded. The reason is a literal, and NULL on success. */
typedef struct limber_image_verdict {
    limber_status status;
    const char *reason;
} limber_image_verdict;

/* Takes at most LIMBER_IMAGE_MAX_FILE bytes. Sets `image` only on success. */
limber_image_verdict limber_image_decode(limber_bytes bytes, limber_allocator allocator,
                                         limber_image *image);

#endif
