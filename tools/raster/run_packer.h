/* A zlib encoder for pictures that are mostly background. Private to the rasteriser.
 *
 * A general encoder looks for a match at every byte, and takes as long over an empty pixel as over
 * a busy one. This one knows a single kind of match, a pixel repeated, and Huffman-codes the rest.
 * Filtered artwork has few other repeats, so little is lost. */
#ifndef RASTER_RUN_PACKER_H
#define RASTER_RUN_PACKER_H

#include <stddef.h>
#include <stdint.h>

enum { RASTER_DEFLATE_SYMBOLS = 286 }; /* bytes, the end of a block, then lengths (RFC 1951) */

typedef struct raster_run_packer {
    const uint8_t *data;
    size_t size;
    size_t literals; /* how many bytes lie in no run */
    size_t capacity; /* that raster_pack_runs needs */
    uint32_t counts[RASTER_DEFLATE_SYMBOLS];
} raster_run_packer;

/* Takes a first look at the data, and keeps the pointer. */
void raster_count_runs(raster_run_packer *packer, const uint8_t *data, size_t size);

/* Returns the size of the stream. */
size_t raster_pack_runs(const raster_run_packer *packer, uint8_t *stream);

#endif
