/* Sheets, animated PNGs and raw frames hold the same pixels as the PNG sequence. */
#include "harness.h"
#include "rigs.h"

#include "cli/output.h"
#include "render/png_chunks.h"

#include <libdeflate.h>
#include <string.h>

static raster_canvas sequence_frame(const char *folder, int32_t number) {
    cli_path path;
    cli_path_format(&path, "%s/%04d.png", folder, (int)number);
    return harness_read_png(path.text);
}

static size_t byte_size(raster_canvas canvas) {
    return sizeof(raster_color) * (size_t)canvas.width * (size_t)canvas.height;
}

static void raw_frames_are_bare_pixels_of_one_size(void **state) {
    const harness_result result =
        harness_run(0, "limber render " BOX " --fps 2 --same-box -o png >/dev/null && "
                       "limber render " BOX " --fps 2 -o - >raw");
    assert_contains(result.err, "68x43");
    size_t size = 0;
    const char *raw = harness_read("raw", &size);
    assert_int_equal(size, 4 * 68 * 43 * 4);
    for (int32_t i = 0; i < 4; i++) {
        const raster_canvas frame = sequence_frame(i < 2 ? "png/slide" : "png/rise", i % 2);
        assert_memory_equal(raw + i * byte_size(frame), frame.pixels, byte_size(frame));
    }
}

static int32_t integer_at(const cJSON *json, const char *path) {
    return harness_at(json, path)->valueint;
}

/* Puts a sprite back in its whole frame, as a game does. */
static void assert_sprite_restores(raster_canvas sheet, const cJSON *sprite, raster_canvas frame) {
    raster_canvas restored;
    assert_true(raster_canvas_create(&restored, integer_at(sprite, "sourceSize.w"),
                                     integer_at(sprite, "sourceSize.h")));
    const int32_t width = integer_at(sprite, "frame.w"), height = integer_at(sprite, "frame.h");
    const raster_canvas from = raster_canvas_window(&sheet, integer_at(sprite, "frame.x"),
                                                    integer_at(sprite, "frame.y"), width, height);
    const raster_canvas to =
        raster_canvas_window(&restored, integer_at(sprite, "spriteSourceSize.x"),
                             integer_at(sprite, "spriteSourceSize.y"), width, height);
    raster_copy(&to, &from);
    assert_int_equal(byte_size(restored), byte_size(frame));
    assert_memory_equal(restored.pixels, frame.pixels, byte_size(frame));
    raster_canvas_destroy(&restored);
}

static void a_sheet_restores_every_frame(void **state) {
    harness_run(0, "limber render " ARM " --fps 9 -o png && limber render " ARM
                   " --fps 9 -o s/arm.json");
    const cJSON *json = harness_parse(harness_read("s/arm.json", NULL));
    assert_string_equal(harness_at(json, "meta.image")->valuestring, "arm.png");
    const raster_canvas sheet = harness_read_png("s/arm.png");
    assert_int_equal(integer_at(json, "meta.size.w"), sheet.width);
    assert_int_equal(integer_at(json, "meta.size.h"), sheet.height);
    int32_t number = 0;
    const cJSON *name = NULL;
    cJSON_ArrayForEach(name, harness_at(json, "animations.bend")) {
        assert_sprite_restores(sheet, harness_at(harness_at(json, "frames"), name->valuestring),
                               sequence_frame("png/bend", number++));
    }
    assert_int_equal(number, 9);
}

static void a_sprite_is_trimmed_and_pivots_on_the_origin(void **state) {
    harness_run(0,
                "limber render " BOX " --fps 2 --margin 5 --format sheet -o s && ls s/slide.png");
    const cJSON *sprite =
        harness_at(harness_parse(harness_read("s/rise.json", NULL)), "frames.rise/0001");
    assert_int_equal(integer_at(sprite, "frame.h"), 10);
    assert_true(cJSON_IsTrue(harness_at(sprite, "trimmed")));
    assert_float_equal(harness_at(sprite, "pivot.x")->valuedouble, 5.0 / 20, 1e-6);
    assert_float_equal(harness_at(sprite, "pivot.y")->valuedouble, 40.0 / 45, 1e-6);
    assert_true(cJSON_Compare(harness_at(sprite, "pivot"), harness_at(sprite, "anchor"), true));
}

static void a_sheet_that_cannot_fit_is_refused(void **state) {
    assert_contains(harness_run(2, "limber render " BOX " --time 0 --size 9000x4 --background "
                                   "'#000000' -o s.json")
                        .err,
                    "do not fit");
    assert_string_equal(harness_run(0, "ls -A").out, "");
}

/* Checks the next chunk's type and CRC, moves past it, and returns its data. */
static const uint8_t *take_chunk(const uint8_t **next, const char *type) {
    const uint8_t *chunk = *next;
    const uint32_t size = png_read_u32(chunk);
    assert_memory_equal(chunk + 4, type, 4);
    assert_int_equal(png_read_u32(chunk + 8 + size), libdeflate_crc32(0, chunk + 4, size + 4));
    *next += size + 12;
    return chunk + 8;
}

static void an_animated_png_holds_each_frame_with_its_delay(void **state) {
    harness_run(0, "limber render " ARM " --anim bend --fps 2.5 -o png && "
                   "limber render " ARM " --anim bend --fps 2.5 -o a.apng");
    const uint8_t *next = (const uint8_t *)harness_read("a.apng", NULL) + 8;
    take_chunk(&next, "IHDR");
    assert_memory_equal(take_chunk(&next, "acTL"), "\0\0\0\3\0\0\0\0", 8); /* 3 frames, for ever */
    for (uint32_t frame = 0, sequence = 0; frame < 3; frame++) {
        const uint8_t *control = take_chunk(&next, "fcTL");
        assert_int_equal(png_read_u32(control), sequence++);
        assert_memory_equal(control + 20, "\0\12\0\31\0\0", 6); /* 10/25 s, replacing the last */
        const uint8_t *pixels = take_chunk(&next, frame == 0 ? "IDAT" : "fdAT");
        if (frame > 0) {
            assert_int_equal(png_read_u32(pixels), sequence++);
            pixels += 4;
        }
        cli_path path;
        cli_path_format(&path, "png/%04u.png", (unsigned)frame);
        const uint8_t *idat = (const uint8_t *)harness_read(path.text, NULL) + PNG_HEAD_SIZE;
        assert_memory_equal(pixels, idat + 8, png_read_u32(idat));
    }
    take_chunk(&next, "IEND");
    assert_int_equal(harness_read_png("a.apng").width, sequence_frame("png", 0).width);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(raw_frames_are_bare_pixels_of_one_size),
        harness_test(a_sheet_restores_every_frame),
        harness_test(a_sprite_is_trimmed_and_pivots_on_the_origin),
        harness_test(a_sheet_that_cannot_fit_is_refused),
        harness_test(an_animated_png_holds_each_frame_with_its_delay),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
