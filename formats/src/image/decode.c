/* Tells the image formats apart, applies the limits, and hands a file to its decoder. */
#include "codecs.h"

bool limber_image_probe(limber_bytes bytes, limber_image_info *info) {
    limber_image_info found = {0};
    const bool known = limber_png_probe(bytes, &found) || limber_jpeg_probe(bytes, &found) ||
                       limber_webp_probe(bytes, &found);
    if (!known || found.width < 1 || found.height < 1) {
        return false;
    }
    *info = found;
    return true;
}

static limber_image_verdict check(limber_bytes bytes, limber_image_info info,
                                  const limber_allocator *allocator) {
    if (info.width > LIMBER_IMAGE_MAX_SIDE || info.height > LIMBER_IMAGE_MAX_SIDE ||
        info.width * info.height > LIMBER_IMAGE_MAX_PIXELS) {
        return (limber_image_verdict){
            LIMBER_ERROR_LIMIT, "the limit is 16384 pixels a side and 8192 x 8192 pixels in all"};
    }
    switch (info.format) {
    case LIMBER_IMAGE_PNG:
        return limber_png_check(bytes, info, allocator);
    case LIMBER_IMAGE_JPEG:
        return limber_jpeg_check(bytes, info);
    default:
        return limber_image_sound();
    }
}

limber_image_verdict limber_image_decode(limber_bytes bytes, limber_allocator allocator,
                                         limber_image *image) {
    limber_image_info info;
    if (!limber_image_probe(bytes, &info)) {
        return limber_image_damaged(
            bytes.size == 0 ? "the file is empty" : "it has no readable PNG, JPEG or WebP header");
    }
    limber_image_verdict verdict = check(bytes, info, &allocator);
    uint8_t *pixels = NULL;
    if (verdict.status == LIMBER_OK) {
        verdict = info.format == LIMBER_IMAGE_WEBP
                      ? limber_webp_decode(bytes, info, &allocator, &pixels)
                      : limber_stb_decode(bytes, info, &allocator, &pixels);
    }
    if (verdict.status == LIMBER_OK) {
        *image = (limber_image){pixels, info.width, info.height, allocator};
    }
    return verdict;
}
