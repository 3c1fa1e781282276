/* stb_image_write filters the rows and lays out the file. Its own packer and CRC are slow, so its
 * hooks lead to faster ones. */
#include "raster/png.h"

#include "raster/run_packer.h"

#include <libdeflate.h>
#include <stdlib.h>

enum {
    DEFLATE_LEVEL = 1,
    FILTER_AVERAGE = 3,
    MIN_SIZE_FOR_RUNS = 1 << 18 /* in bytes: anything smaller is quick either way */
};

/* These return NULL when out of memory. */
static uint8_t *pack_anything(const uint8_t *rows, size_t size, size_t *packed_size) {
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(DEFLATE_LEVEL);
    if (!compressor) {
        return NULL;
    }
    const size_t capacity = libdeflate_zlib_compress_bound(compressor, size);
    uint8_t *packed = malloc(capacity);
    if (packed) {
        *packed_size = libdeflate_zlib_compress(compressor, rows, size, packed, capacity);
    }
    libdeflate_free_compressor(compressor);
    return packed;
}

static uint8_t *pack(const uint8_t *rows, size_t size, size_t *packed_size) {
    raster_run_packer packer;
    raster_count_runs(&packer, rows, size);
    if (size < MIN_SIZE_FOR_RUNS || packer.literals > size / 2) {
        return pack_anything(rows, size, packed_size);
    }
    uint8_t *packed = malloc(packer.capacity);
    if (packed) {
        *packed_size = raster_pack_runs(&packer, packed);
    }
    return packed;
}

/* stb loses this block if its next allocation fails. */
static _Thread_local uint8_t *packed_rows;

static uint8_t *compress_rows(const uint8_t *rows, int size, int *packed_size, int stb_level) {
    (void)stb_level;
    size_t result_size = 0;
    packed_rows = pack(rows, (size_t)size, &result_size);
    *packed_size = (int)result_size;
    return packed_rows;
}

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBIW_ZLIB_COMPRESS compress_rows
#define STBIW_CRC32(bytes, size) libdeflate_crc32(0, bytes, (size_t)(size))
#include <stb_image_write.h>

/* stb keeps the filter in a global, so it is set once, before any thread starts. */
__attribute__((constructor)) static void choose_filter(void) {
    stbi_write_force_png_filter = FILTER_AVERAGE;
}

bool raster_png_encode(raster_png *png, const raster_canvas *canvas) {
    raster_png_free(png);
    int size = 0;
    png->data = stbi_write_png_to_mem((const unsigned char *)canvas->pixels,
                                      canvas->stride * (int)sizeof(raster_color), canvas->width,
                                      canvas->height, sizeof(raster_color), &size);
    png->size = (size_t)size;
    if (!png->data) {
        free(packed_rows);
    }
    packed_rows = NULL;
    return png->data != NULL;
}

void raster_png_free(raster_png *png) {
    free(png->data);
    *png = (raster_png){0};
}
