/* stb_image_write lays out the file; libdeflate, several times as fast as its own code, packs it.
 */
#include "raster/png.h"

#include <libdeflate.h>
#include <stdlib.h>

enum { DEFLATE_LEVEL = 1, FILTER_UP = 2 };

static unsigned char *compress_rows(const unsigned char *rows, int size, int *packed_size,
                                    int stb_level) {
    (void)stb_level;
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(DEFLATE_LEVEL);
    if (!compressor) {
        return NULL;
    }
    const size_t capacity = libdeflate_zlib_compress_bound(compressor, (size_t)size);
    unsigned char *packed = malloc(capacity);
    if (packed) {
        *packed_size =
            (int)libdeflate_zlib_compress(compressor, rows, (size_t)size, packed, capacity);
    }
    libdeflate_free_compressor(compressor);
    return packed;
}

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STB_IMAGE_WRITE_STATIC
#define STBIW_ZLIB_COMPRESS compress_rows
#define STBIW_CRC32(bytes, size) libdeflate_crc32(0, bytes, (size_t)(size))
#include <stb_image_write.h>

/* stb keeps the filter in a global, so it is set once, before any thread starts. */
__attribute__((constructor)) static void choose_filter(void) {
    stbi_write_force_png_filter = FILTER_UP;
}

bool raster_png_encode(raster_png *png, const raster_canvas *canvas) {
    raster_png_free(png);
    int size = 0;
    png->data = stbi_write_png_to_mem((const unsigned char *)canvas->pixels,
                                      canvas->stride * (int)sizeof(raster_color), canvas->width,
                                      canvas->height, sizeof(raster_color), &size);
    png->size = (size_t)size;
    return png->data != NULL;
}

void raster_png_free(raster_png *png) {
    free(png->data);
    *png = (raster_png){0};
}
