/* Prefix codes as DEFLATE defines them (RFC 1951). Private to the rasteriser. */
#ifndef RASTER_HUFFMAN_H
#define RASTER_HUFFMAN_H

#include <stdint.h>

enum { RASTER_MAX_SYMBOLS = 288, RASTER_MAX_CODE_LENGTH = 15 };

/* The bit that is sent first is the lowest. */
typedef struct raster_code {
    uint16_t bits, length;
} raster_code;

uint16_t raster_reverse_bits(uint32_t bits, uint32_t length);

/* At least two counts must be above 0. A symbol that is never used gets length 0. */
void raster_huffman_codes(const uint32_t *counts, int32_t symbol_count, raster_code *codes);

#endif
