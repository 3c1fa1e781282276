/* Small image files, sound or damaged, for the tests. */
#ifndef TESTS_FORMATS_IMAGE_PICTURES_H
#define TESTS_FORMATS_IMAGE_PICTURES_H

#include <stddef.h>
#include <stdint.h>

typedef struct picture {
    uint8_t bytes[8192];
    size_t size;
} picture;

/* Two by two pixels of RGBA. */
extern const uint8_t picture_pixels[16];

void picture_append(picture *file, const void *data, size_t size);

/* A PNG piece by piece: the signature and header, then chunks. */
picture png_begin(uint32_t width, uint32_t height, uint8_t depth, uint8_t color_type);
void png_add_chunk(picture *file, const char *type, const void *data, size_t size);
/* Adds the zlib stream in two chunks, and ends the file. */
void png_end(picture *file, const picture *stream);

/* A zlib stream that holds `data` as it is. */
picture zlib_stored(const void *data, size_t size);

/* `picture_pixels` as a PNG, and its zlib stream alone. */
picture png_sample(void);
picture png_sample_stream(void);

/* 16 by 8 pixels of the colour (200, 100, 50). */
picture jpeg_sample(void);

#endif
