#include "fixture.h"
#include "image/image.h"
#include "pictures.h"

#include <stdlib.h>
#include <string.h>

#ifdef LIMBER_HAS_WEBP
#include <webp/encode.h>
#endif

static fixture f;

static int begin(void **state) {
    fixture_begin(&f);
    return 0;
}

static int end(void **state) {
    fixture_end(&f);
    return 0;
}

static limber_status try_load(const picture *file, limber_image *image) {
    fixture_add(&f, "picture", file->bytes, file->size);
    f.allocations = 0;
    return limber_load_image("picture", &f.options, image, &f.error);
}

static void assert_pixels(const picture *file, int width, int height, const uint8_t *pixels) {
    limber_image image;
    assert_int_equal(try_load(file, &image), LIMBER_OK);
    assert_int_equal(image.width, width);
    assert_int_equal(image.height, height);
    assert_memory_equal(image.pixels, pixels, 4 * width * height);
    limber_image_free(&image);
    assert_null(image.pixels);
}

static void assert_refused(const picture *file, limber_status status, const char *cause) {
    limber_image image;
    assert_int_equal(try_load(file, &image), status);
    assert_null(image.pixels);
    assert_string_equal(f.error.file, "picture");
    if (!strstr(f.error.message, cause)) {
        fail_msg("\"%s\" does not hold \"%s\"", f.error.message, cause);
    }
    assert_int_equal(f.live_blocks, 0);
}

static void assert_probed(const picture *file, limber_image_format format, int width, int height) {
    limber_image_info info;
    assert_true(limber_image_probe((limber_bytes){file->bytes, file->size}, &info));
    assert_int_equal(info.format, format);
    assert_int_equal(info.width, width);
    assert_int_equal(info.height, height);
}

static void assert_every_cut_is_refused(picture file) {
    while (file.size-- > 0) {
        assert_refused(&file, LIMBER_ERROR_SYNTAX, "cannot load the image: ");
    }
}

static void assert_each_failed_allocation_is_reported(picture file) {
    limber_image image;
    assert_int_equal(try_load(&file, &image), LIMBER_OK);
    limber_image_free(&image);
    for (long count = f.allocations; count > 0; count--) {
        f.fail_at = count;
        assert_refused(&file, LIMBER_ERROR_MEMORY, "out of memory");
    }
    f.fail_at = 0;
}

static uint8_t *jpeg_segment(picture *file, uint8_t marker) {
    uint8_t *at = file->bytes + 2;
    while (at[1] != marker) {
        at += 2 + 256 * at[2] + at[3];
    }
    return at;
}

static void png_gives_its_pixels_unchanged(void **state) {
    const picture file = png_sample();
    assert_pixels(&file, 2, 2, picture_pixels);
    assert_probed(&file, LIMBER_IMAGE_PNG, 2, 2);
}

static void png_palettes_and_deep_greys_become_rgba(void **state) {
    picture file = png_begin(2, 1, 1, 3);
    png_add_chunk(&file, "PLTE", (uint8_t[]){1, 2, 3, 4, 5, 6}, 6);
    png_add_chunk(&file, "tRNS", (uint8_t[]){77}, 1);
    picture stream = zlib_stored((uint8_t[]){0, 0x80}, 2);
    png_end(&file, &stream);
    assert_pixels(&file, 2, 1, (uint8_t[]){4, 5, 6, 255, 1, 2, 3, 77});

    file = png_begin(1, 1, 16, 0);
    stream = zlib_stored((uint8_t[]){0, 0x40, 0x40}, 3);
    png_end(&file, &stream);
    assert_pixels(&file, 1, 1, (uint8_t[]){0x40, 0x40, 0x40, 255});
}

static void no_flipped_bit_in_a_png_goes_unnoticed(void **state) {
    picture file = png_sample();
    for (size_t bit = 0; bit < 8 * file.size; bit++) {
        limber_image image;
        file.bytes[bit / 8] ^= 1 << bit % 8;
        assert_int_not_equal(try_load(&file, &image), LIMBER_OK);
        file.bytes[bit / 8] ^= 1 << bit % 8;
    }
    file.bytes[file.size - 22] ^= 1; /* a pixel */
    assert_refused(&file, LIMBER_ERROR_SYNTAX, "CRC");
}

static void png_damaged_before_its_crc_was_taken_fails_the_zlib_checksum(void **state) {
    picture file = png_begin(2, 2, 8, 6), stream = png_sample_stream();
    stream.bytes[9] ^= 1;
    png_end(&file, &stream);
    assert_refused(&file, LIMBER_ERROR_SYNTAX, "zlib checksum");
}

static void png_that_unpacks_far_beyond_its_size_is_refused(void **state) {
    /* One fixed-code block: a zero, then copies of 258 bytes at 13 bits each, 1 MB in all. */
    picture file = png_begin(1, 1, 8, 6), stream = {{0x78, 0x01, 0x63}, 7000};
    for (size_t bit = 8 * 2 + 11; bit + 13 < 8 * stream.size; bit += 13) {
        static const int set_bits[] = {0, 1, 5, 7};
        for (int i = 0; i < 4; i++) {
            stream.bytes[(bit + set_bits[i]) / 8] |= 1 << (bit + set_bits[i]) % 8;
        }
    }
    png_end(&file, &stream);
    assert_refused(&file, LIMBER_ERROR_SYNTAX, "does not unpack");
    assert_int_equal(f.allocations, 1);
}

static void sizes_past_the_limits_or_the_data_allocate_nothing(void **state) {
    const struct {
        uint32_t width, height;
        limber_status status;
        const char *cause;
    } cases[] = {{16385, 1, LIMBER_ERROR_LIMIT, "16384"},
                 {16384, 4097, LIMBER_ERROR_LIMIT, "8192 x 8192"},
                 {8192, 8192, LIMBER_ERROR_SYNTAX, "too little pixel data"},
                 {0, 1, LIMBER_ERROR_SYNTAX, "header"},
                 {1u << 31, 1, LIMBER_ERROR_SYNTAX, "header"}};
    const picture stream = png_sample_stream();
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        picture file = png_begin(cases[i].width, cases[i].height, 8, 6);
        png_end(&file, &stream);
        assert_refused(&file, cases[i].status, cases[i].cause);
        assert_int_equal(f.allocations, 0);
    }
}

static void odd_pngs_are_named_for_what_they_are(void **state) {
    const picture stream = png_sample_stream(), sound = png_sample();
    picture file = png_begin(2, 2, 8, 6);
    png_add_chunk(&file, "ODDc", "", 0);
    png_end(&file, &stream);
    assert_refused(&file, LIMBER_ERROR_UNSUPPORTED, "critical chunk");

    file.size = 8;
    png_add_chunk(&file, "CgBI", "1234", 4);
    picture_append(&file, sound.bytes + 8, sound.size - 8);
    assert_refused(&file, LIMBER_ERROR_UNSUPPORTED, "Xcode");

    file = png_begin(2, 2, 8, 5);
    png_end(&file, &stream);
    assert_refused(&file, LIMBER_ERROR_SYNTAX, "no pixel format");

    file = png_begin(2, 3, 8, 6); /* a row is missing */
    png_end(&file, &stream);
    assert_refused(&file, LIMBER_ERROR_SYNTAX, "rows are invalid");
}

static void jpeg_gives_its_colour_opaque(void **state) {
    const picture file = jpeg_sample();
    limber_image image;
    assert_int_equal(try_load(&file, &image), LIMBER_OK);
    assert_in_range(image.pixels[0], 198, 202);
    assert_in_range(image.pixels[1], 98, 102);
    assert_in_range(image.pixels[2], 48, 52);
    assert_int_equal(image.pixels[4 * 16 * 8 - 1], 255);
    limber_image_free(&image);
    assert_probed(&file, LIMBER_IMAGE_JPEG, 16, 8);
}

static void jpegs_that_would_harm_the_decoder_are_refused(void **state) {
    picture file = jpeg_sample();
    memset(jpeg_segment(&file, 0xc4) + 5, 255, 16);
    assert_refused(&file, LIMBER_ERROR_SYNTAX, "Huffman table");

    file = jpeg_sample();
    memset(jpeg_segment(&file, 0xc0) + 5, 0x1f, 4); /* 7967 pixels a side */
    assert_refused(&file, LIMBER_ERROR_SYNTAX, "too little pixel data");

    file = jpeg_sample();
    jpeg_segment(&file, 0xc0)[1] = 0xc9;
    assert_refused(&file, LIMBER_ERROR_UNSUPPORTED, "arithmetic");

    file = jpeg_sample();
    file.size -= 2;
    for (int scan = 0; scan < 100; scan++) {
        picture_append(&file, jpeg_segment(&file, 0xda), 14);
    }
    assert_refused(&file, LIMBER_ERROR_LIMIT, "100 scans");
}

static void any_changed_byte_of_a_jpeg_loads_or_gets_a_reason(void **state) {
    picture file = jpeg_sample();
    for (size_t i = 0; i < file.size; i++) {
        limber_image image;
        file.bytes[i] ^= 0xff;
        assert_true(try_load(&file, &image) == LIMBER_OK || strstr(f.error.message, "image: "));
        limber_image_free(&image);
        file.bytes[i] ^= 0xff;
    }
}

static void webp_headers_are_read_without_a_decoder(void **state) {
    const picture lossless = {"RIFF\0\0\0\0WEBPVP8L\0\0\0\0\x2f\x04\x80\0\0", 25};
    const picture lossy = {"RIFF\0\0\0\0WEBPVP8 \0\0\0\0\0\0\0\x9d\x01\x2a\x05\x01\x03\x40", 30};
    const picture extended = {"RIFF\0\0\0\0WEBPVP8X\0\0\0\0\0\0\0\0\x04\0\x01\x02\0\0", 30};
    assert_probed(&lossless, LIMBER_IMAGE_WEBP, 5, 3);
    assert_probed(&lossy, LIMBER_IMAGE_WEBP, 261, 3);
    assert_probed(&extended, LIMBER_IMAGE_WEBP, 65541, 3);
#ifndef LIMBER_HAS_WEBP
    assert_refused(&lossless, LIMBER_ERROR_UNSUPPORTED, "built without libwebp");
#endif
}

#ifdef LIMBER_HAS_WEBP
static void webp_gives_its_pixels_or_a_reason(void **state) {
    uint8_t *encoded = NULL;
    const size_t size = WebPEncodeLosslessRGBA(picture_pixels, 2, 2, 8, &encoded);
    picture file = {0};
    picture_append(&file, encoded, size);
    WebPFree(encoded);
    assert_pixels(&file, 2, 2, picture_pixels);
    assert_every_cut_is_refused(file);
    assert_each_failed_allocation_is_reported(file);
}
#endif

static void files_cut_at_any_byte_are_refused(void **state) {
    assert_every_cut_is_refused(png_sample());
    assert_every_cut_is_refused(jpeg_sample());
}

static void each_failed_allocation_is_reported_and_leaks_nothing(void **state) {
    assert_each_failed_allocation_is_reported(png_sample());
    assert_each_failed_allocation_is_reported(jpeg_sample());
}

static void names_may_have_backslashes_and_another_letter_case(void **state) {
    const picture file = png_sample();
    fixture_add(&f, "rigs/my art/hero.png", file.bytes, file.size);
    const limber_page page = {.name = "My Art\\HERO.PNG"};
    limber_image image;
    assert_int_equal(limber_load_page("rigs/a.json", &page, &f.options, &image, NULL), LIMBER_OK);
    limber_image_free(&image);
    assert_int_equal(limber_load_image("Rigs\\my art\\Hero.png", &f.options, &image, NULL),
                     LIMBER_OK);
    limber_image_free(&image);
}

static void a_missing_file_or_argument_is_an_error(void **state) {
    const limber_page page = {.name = "gone.png"};
    limber_image image;
    assert_int_equal(limber_load_page("rigs/a.json", &page, &f.options, &image, &f.error),
                     LIMBER_ERROR_IO);
    assert_string_equal(f.error.file, "rigs/gone.png");
    assert_int_equal(limber_load_image(LIMBER_SOURCE_DIR "/LICENSE", NULL, &image, NULL),
                     LIMBER_ERROR_SYNTAX);
    assert_int_equal(limber_load_image(NULL, NULL, &image, NULL), LIMBER_ERROR_ARGUMENT);
    assert_int_equal(limber_load_page("a.json", NULL, NULL, &image, NULL), LIMBER_ERROR_ARGUMENT);
    limber_image_free(&image);
    limber_image_free(NULL);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, begin, end)

int main(void) {
    const struct CMUnitTest tests[] = {
        TEST(png_gives_its_pixels_unchanged),
        TEST(png_palettes_and_deep_greys_become_rgba),
        TEST(no_flipped_bit_in_a_png_goes_unnoticed),
        TEST(png_damaged_before_its_crc_was_taken_fails_the_zlib_checksum),
        TEST(png_that_unpacks_far_beyond_its_size_is_refused),
        TEST(sizes_past_the_limits_or_the_data_allocate_nothing),
        TEST(odd_pngs_are_named_for_what_they_are),
        TEST(jpeg_gives_its_colour_opaque),
        TEST(jpegs_that_would_harm_the_decoder_are_refused),
        TEST(any_changed_byte_of_a_jpeg_loads_or_gets_a_reason),
        TEST(webp_headers_are_read_without_a_decoder),
#ifdef LIMBER_HAS_WEBP
        TEST(webp_gives_its_pixels_or_a_reason),
#endif
        TEST(files_cut_at_any_byte_are_refused),
        TEST(each_failed_allocation_is_reported_and_leaks_nothing),
        TEST(names_may_have_backslashes_and_another_letter_case),
        TEST(a_missing_file_or_argument_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
