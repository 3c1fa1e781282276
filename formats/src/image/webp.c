/* WebP. The header is read here, so that a rig can be posed in a build without libwebp. */
#include "codecs.h"

#include <string.h>

#ifdef LIMBER_HAS_WEBP
#include "support/arena.h"

#include <webp/decode.h>
#endif

enum { FIRST_CHUNK_TYPE = 12, FIRST_CHUNK_DATA = 20, SIZE_BITS = 14 };

static uint32_t little_endian(const uint8_t *bytes, int count) {
    uint32_t value = 0;
    while (count-- > 0) {
        value = value << 8 | bytes[count];
    }
    return value;
}

static bool first_chunk_is(limber_bytes bytes, const char *type, size_t size_needed) {
    return bytes.size >= FIRST_CHUNK_DATA + size_needed &&
           memcmp((const uint8_t *)bytes.data + FIRST_CHUNK_TYPE, type, 4) == 0;
}

bool limber_webp_probe(limber_bytes bytes, limber_image_info *info) {
    const uint8_t *file = bytes.data;
    if (bytes.size < FIRST_CHUNK_DATA || memcmp(file, "RIFF", 4) != 0 ||
        memcmp(file + 8, "WEBP", 4) != 0) {
        return false;
    }
    const uint8_t *data = file + FIRST_CHUNK_DATA;
    const uint32_t size_mask = (1u << SIZE_BITS) - 1;
    uint32_t width, height;
    if (first_chunk_is(bytes, "VP8 ", 10)) { /* lossy */
        width = little_endian(data + 6, 2) & size_mask;
        height = little_endian(data + 8, 2) & size_mask;
    } else if (first_chunk_is(bytes, "VP8L", 5)) { /* lossless */
        const uint32_t sizes = little_endian(data + 1, 4);
        width = (sizes & size_mask) + 1;
        height = (sizes >> SIZE_BITS & size_mask) + 1;
    } else if (first_chunk_is(bytes, "VP8X", 10)) { /* extended */
        width = little_endian(data + 4, 3) + 1;
        height = little_endian(data + 7, 3) + 1;
    } else {
        return false;
    }
    *info = (limber_image_info){LIMBER_IMAGE_WEBP, (int32_t)width, (int32_t)height};
    return true;
}

#ifdef LIMBER_HAS_WEBP

static limber_image_verdict verdict_of(VP8StatusCode code) {
    switch (code) {
    case VP8_STATUS_OK:
        return limber_image_sound();
    case VP8_STATUS_OUT_OF_MEMORY:
        return limber_image_no_memory();
    case VP8_STATUS_UNSUPPORTED_FEATURE:
        return (limber_image_verdict){LIMBER_ERROR_UNSUPPORTED,
                                      "the WebP is animated, or uses another unsupported feature"};
    case VP8_STATUS_NOT_ENOUGH_DATA:
    case VP8_STATUS_SUSPENDED:
        return limber_image_damaged("the WebP is cut short");
    default:
        return limber_image_damaged("the WebP is damaged");
    }
}

/* libwebp has no allocation hooks: only the pixels come from `allocator`. */
limber_image_verdict limber_webp_decode(limber_bytes bytes, limber_image_info info,
                                        const limber_allocator *allocator, uint8_t **pixels) {
    WebPDecoderConfig config;
    if (!WebPInitDecoderConfig(&config)) {
        return (limber_image_verdict){LIMBER_ERROR_UNSUPPORTED,
                                      "libwebp is not the version that Limber was built for"};
    }
    WebPRGBABuffer *output = &config.output.u.RGBA;
    config.output.colorspace = MODE_RGBA;
    config.output.is_external_memory = 1;
    output->stride = 4 * info.width;
    output->size = (size_t)output->stride * (size_t)info.height;
    output->rgba = limber_block_allocate(allocator, output->size);
    if (!output->rgba) {
        return limber_image_no_memory();
    }
    const limber_image_verdict verdict = verdict_of(WebPDecode(bytes.data, bytes.size, &config));
    if (verdict.status == LIMBER_OK) {
        *pixels = output->rgba;
    } else {
        limber_block_release(allocator, output->rgba);
    }
    return verdict;
}

#else

limber_image_verdict limber_webp_decode(limber_bytes bytes, limber_image_info info,
                                        const limber_allocator *allocator, uint8_t **pixels) {
    (void)bytes;
    (void)info;
    (void)allocator;
    *pixels = NULL;
    return (limber_image_verdict){LIMBER_ERROR_UNSUPPORTED,
                                  "it is a WebP, and this Limber was built without libwebp; "
                                  "export the page as PNG, or rebuild with libwebp installed"};
}

#endif
