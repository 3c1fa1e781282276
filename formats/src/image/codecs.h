/* The parts of limber_image_decode. Each is given a file that limber_image_probe recognised and
 * whose size is within the limits. */
#ifndef LIMBER_IMAGE_CODECS_H
#define LIMBER_IMAGE_CODECS_H

#include "image.h"

static inline limber_image_verdict limber_image_sound(void) {
    return (limber_image_verdict){LIMBER_OK, NULL};
}

static inline limber_image_verdict limber_image_damaged(const char *reason) {
    return (limber_image_verdict){LIMBER_ERROR_SYNTAX, reason};
}

static inline limber_image_verdict limber_image_no_memory(void) {
    return (limber_image_verdict){LIMBER_ERROR_MEMORY, "out of memory"};
}

static inline uint32_t limber_image_big_endian(const uint8_t *bytes, int count) {
    uint32_t value = 0;
    for (int i = 0; i < count; i++) {
        value = value << 8 | bytes[i];
    }
    return value;
}

/* Each reads a header, and returns false if it is not of that format. */
bool limber_png_probe(limber_bytes bytes, limber_image_info *info);
bool limber_jpeg_probe(limber_bytes bytes, limber_image_info *info);
bool limber_webp_probe(limber_bytes bytes, limber_image_info *info);

/* Each looks for the damage that stb_image would miss, or would not survive. */
limber_image_verdict limber_png_check(limber_bytes bytes, limber_image_info info,
                                      const limber_allocator *allocator);
limber_image_verdict limber_jpeg_check(limber_bytes bytes, limber_image_info info);

/* Each gives RGBA pixels from `allocator`. */
limber_image_verdict limber_stb_decode(limber_bytes bytes, limber_image_info info,
                                       const limber_allocator *allocator, uint8_t **pixels);
limber_image_verdict limber_webp_decode(limber_bytes bytes, limber_image_info info,
                                        const limber_allocator *allocator, uint8_t **pixels);

/* Unpacks a zlib stream. Returns the size written, or -1 if it is broken or does not fit. */
int limber_stb_inflate(limber_bytes packed, uint8_t *output, int capacity);

#endif
