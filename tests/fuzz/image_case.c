#include "image_case.h"

#include "fixture.h"
#include "image/image.h"
#include "outputs.h"
#include "require.h"

/* Larger images that are within the limits run the same code, only for longer. */
enum { MAX_PIXELS_DECODED = 256 * 256 };

bool image_case_run(const uint8_t *data, size_t size, limber_error *error) {
    limber_image_info info = {0};
    limber_image_probe((limber_bytes){data, size}, &info);
    const int64_t pixels = (int64_t)info.width * info.height;
    if (pixels > MAX_PIXELS_DECODED && pixels <= LIMBER_IMAGE_MAX_PIXELS) {
        return false;
    }
    fixture files;
    fixture_begin(&files);
    fixture_add(&files, "image", data, size);
    limber_image image = {0};
    const bool decoded = limber_load_image("image", &files.options, &image, error) == LIMBER_OK;
    if (decoded) {
        REQUIRE(image.width == info.width && image.height == info.height);
        image.pixels[4 * pixels - 1] = 0; /* for the sanitizer to judge */
    } else {
        check_message(error);
    }
    limber_image_free(&image);
    fixture_end(&files);
    return decoded;
}
