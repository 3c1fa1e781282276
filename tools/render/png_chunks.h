/* The layout of a PNG file. A chunk is its data's size, its type, the data and a CRC. */
#ifndef RENDER_PNG_CHUNKS_H
#define RENDER_PNG_CHUNKS_H

#include <stdint.h>

enum {
    PNG_TYPE_OFFSET = 4, /* in a chunk */
    PNG_DATA_OFFSET = 8,
    PNG_CHUNK_OVERHEAD = 12,
    PNG_WIDTH_OFFSET = 16, /* in the file */
    PNG_HEIGHT_OFFSET = 20,
    PNG_HEAD_SIZE = 33 /* the signature and the IHDR chunk */
};

static inline uint32_t png_read_u32(const uint8_t *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static inline void png_write_u32(uint8_t *bytes, uint32_t value) {
    for (int i = 0; i < 4; i++) {
        bytes[i] = (uint8_t)(value >> (24 - 8 * i));
    }
}

#endif
