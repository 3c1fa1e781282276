#include "harness.h"

#include <string.h>

/* The first form of the probe file, which must always be read: never change it. */
#define FIRST_PROBE_FILE LIMBER_SOURCE_DIR "/tests/tools/authoring/fixtures/probes-1.json"

static const raster_color WHITE = {255, 255, 255, 255}, BLACK = {0, 0, 0, 255};

/* Every byte is arbitrary. Unless it is opaque, a third of it is transparent, and a third nearly.
 */
static raster_canvas write_noise(int width, int height, bool opaque) {
    raster_canvas canvas;
    assert_true(raster_canvas_create(&canvas, width, height));
    uint32_t seed = 1;
    for (int i = 0; i < width * height; i++) {
        seed = seed * 1664525u + 1013904223u;
        const uint8_t alphas[] = {0, 1, (uint8_t)(seed >> 13)};
        canvas.pixels[i] = (raster_color){(uint8_t)(seed >> 24), (uint8_t)(seed >> 16),
                                          (uint8_t)(seed >> 8), opaque ? 255 : alphas[seed % 3]};
    }
    harness_write_png("in.png", &canvas);
    raster_canvas_destroy(&canvas);
    return harness_read_png("in.png");
}

static void assert_same_pixel(raster_canvas a, int ax, int ay, raster_canvas b, int bx, int by) {
    assert_memory_equal(raster_row(&a, ay) + ax, raster_row(&b, by) + bx, sizeof(raster_color));
}

static void assert_same_picture(const char *path, raster_canvas expected) {
    const raster_canvas found = harness_read_png(path);
    assert_int_equal(found.width, expected.width);
    assert_int_equal(found.height, expected.height);
    const size_t size = sizeof(raster_color) * found.width * found.height;
    assert_int_equal(memcmp(found.pixels, expected.pixels, size), 0);
}

static void unmoved_probes_give_back_every_byte_of_every_pixel(void **state) {
    harness_write("p.json", "{\"probes\": [{\"from\": [3.3, 7.1]}, {\"from\": [-40, 900]},"
                            "{\"from\": [50, 20], \"to\": [50, 20], \"rotation\": 720}]}");
    const int sizes[][2] = {{1, 1}, {97, 61}, {3001, 23}};
    const char *const options[] = {"", "--mesh grid --method lbs", "--weights distance"};
    for (int size = 0; size < 3; size++) {
        const raster_canvas picture = write_noise(sizes[size][0], sizes[size][1], false);
        for (int i = 0; i < 3; i++) {
            harness_run(0, "limber deform in.png --probes p.json -o out.png %s", options[i]);
            assert_same_picture("out.png", picture);
        }
    }
}

static void one_probe_turns_the_picture_counter_clockwise_and_carries_it(void **state) {
    const raster_canvas picture = write_noise(64, 48, true);
    harness_run(0, "limber deform in.png --probes '%s' -o out.png", FIRST_PROBE_FILE);
    const raster_canvas result = harness_read_png("out.png");
    /* What was right of (10, 20) is now above (40, 30), and what was below it is to the right. */
    for (int right = -10; right < 30; right++) {
        for (int down = -20; down < 24; down++) {
            assert_same_pixel(picture, 10 + right, 20 + down, result, 40 + down, 29 - right);
        }
    }
    assert_int_equal(raster_row(&result, 10)[19].a, 0);
}

static void frames_run_along_an_arc_from_the_picture_to_the_result(void **state) {
    const raster_canvas picture = write_noise(40, 40, true);
    /* A third of a turn about (20, 20): three quarters of it is a quarter turn. */
    harness_write("p.json", "{\"probes\": [{\"from\": [30, 20], \"to\": [15, 11.339746],"
                            "\"rotation\": 120}]}");
    harness_run(0, "limber deform in.png --probes p.json --frames 5 -o frames");
    harness_run(0, "limber deform in.png --probes p.json --frames 2 -o step.png");
    harness_run(0, "limber deform in.png --probes p.json -o end.png");
    assert_same_picture("frames/0000.png", picture);
    assert_same_picture("frames/0004.png", harness_read_png("end.png"));
    assert_same_picture("step-0001.png", harness_read_png("end.png"));
    const raster_canvas quarter = harness_read_png("frames/0003.png");
    for (int i = 0; i < 40 * 40; i++) {
        assert_same_pixel(picture, i % 40, i / 40, quarter, i / 40, 39 - i % 40);
    }
}

static void write_map(const char *path, raster_color left, raster_color right) {
    raster_color pixels[8];
    for (int i = 0; i < 8; i++) {
        pixels[i] = i < 4 ? left : right;
    }
    harness_write_png(path, &(raster_canvas){pixels, 8, 1, 8});
}

static void a_painted_map_decides_what_a_probe_moves(void **state) {
    const raster_canvas picture = write_noise(80, 40, true);
    write_map("maps/Left.png", WHITE, BLACK);
    /* The moving probe stands on the right, but is painted on the left. */
    harness_write("maps/p.json",
                  "{\"probes\": [{\"from\": [10, 20]},"
                  "{\"from\": [70, 20], \"to\": [70, 25], \"weights\": \"left.png\"}]}");
    harness_run(0, "limber deform in.png --probes maps/p.json -o out.png");
    const raster_canvas result = harness_read_png("out.png");
    assert_same_pixel(picture, 10, 20, result, 10, 25);
    assert_same_pixel(picture, 70, 20, result, 70, 20);
}

static double covered_area(const char *path) {
    const raster_canvas canvas = harness_read_png(path);
    double sum = 0;
    for (int i = 0; i < canvas.width * canvas.height; i++) {
        sum += canvas.pixels[i].a / 255.0;
    }
    return sum;
}

static void an_even_blend_of_two_turns_shrinks_under_lbs_alone(void **state) {
    write_noise(60, 60, true);
    write_map("white.png", WHITE, WHITE);
    harness_write(
        "p.json",
        "{\"probes\": [{\"from\": [30, 30], \"rotation\": 60, \"weights\": \"white.png\"},"
        "{\"from\": [30, 30], \"rotation\": -60, \"weights\": \"white.png\"}]}");
    harness_run(0, "limber deform in.png --probes p.json -o dlb.png");
    harness_run(0, "limber deform in.png --probes p.json -o lbs.png --method lbs");
    assert_float_equal(covered_area("dlb.png"), 60 * 60, 1);
    assert_float_equal(covered_area("lbs.png"), 30 * 30, 1); /* each side is cos 60 as long */
}

static void fit_keeps_what_leaves_the_frame_and_size_scales_it(void **state) {
    write_noise(40, 20, true);
    harness_write("p.json", "{\"probes\": [{\"from\": [0, 0], \"to\": [-60, 0]}]}");
    harness_run(0, "limber deform in.png --probes p.json -o cut.png");
    harness_run(0, "limber deform in.png --probes p.json -o fit.png --fit");
    harness_run(0, "limber deform in.png --probes p.json -o half.png --fit --size 200x11");
    harness_run(0, "limber deform in.png --probes p.json -o red.png --background '#ff0000'");
    assert_float_equal(covered_area("cut.png"), 0, 0.01);
    assert_float_equal(covered_area("fit.png"), 40 * 20, 0.01);
    assert_float_equal(covered_area("half.png"), 20 * 10, 2);
    assert_float_equal(covered_area("red.png"), 40 * 20, 0.01);
}

static void a_probe_file_may_have_a_byte_order_mark_or_be_utf16(void **state) {
    write_noise(64, 48, true);
    harness_run(0, "limber deform in.png --probes '%s' -o plain.png", FIRST_PROBE_FILE);
    const char *const savers[] = {"printf '\\357\\273\\277'; cat", "iconv -t UTF-16"};
    for (int i = 0; i < 2; i++) {
        harness_run(0, "(%s) < '%s' > p.json", savers[i], FIRST_PROBE_FILE);
        harness_run(0, "limber deform in.png --probes p.json -o out.png");
        assert_same_picture("out.png", harness_read_png("plain.png"));
    }
}

static void a_broken_probe_file_is_refused_with_the_place(void **state) {
    write_noise(8, 8, true);
    const char *const cases[][2] = {
        {"{\"probes\": []}", "from 1 to 256"},
        {"{\"probe\": [{\"from\": [1, 2]}]}", "did you mean \"probes\""},
        {"{\"probes\": [7]}", "probes[0]"},
        {"{\"probes\": [{\"to\": [1, 2]}]}", "\"from\""},
        {"{\"probes\": [{\"from\": [1, 2]},\n{\"from\": [1]}]}", "p.json:2:"},
        {"{\"probes\": [{\"from\": [1, 1e999]}]}", "probes[0].from[1]"},
        {"{\"probes\": [{\"from\": [1, 2], \"rotation\": \"90\"}]}", "probes[0].rotation"},
        {"{\"probes\": [{\"from\": [1, 2], \"from\": [1, 2]}]}", "twice"},
        {"{\"probes\": [{\"from\": [1, 2], \"weights\": \"gone.png\"}]}", "gone.png"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        harness_write("p.json", cases[i][0]);
        assert_contains(harness_run(3, "limber deform in.png --probes p.json -o out.png").err,
                        cases[i][1]);
    }
    harness_run(1, "test -e out.png");
}

static void no_input_is_overwritten(void **state) {
    const raster_canvas picture = write_noise(8, 8, true);
    write_map("map-0001.png", WHITE, BLACK);
    harness_write("p.json", "{\"probes\": [{\"from\": [1, 2], \"weights\": \"map-0001.png\"}]}");
    harness_run(2, "limber deform in.png --probes p.json -o ./in.png");
    harness_run(2, "limber deform in.png --probes p.json --frames 3 -o map.png");
    harness_run(1, "test -e map-0000.png");
    harness_write("q.json", "{\"probes\": [{\"from\": [1, 2], \"weights\": \"MAP-0001.png\"}]}");
    harness_run(2, "limber deform in.png --probes q.json -o map-0001.png");
    harness_run(2, "limber deform IN.png --probes p.json -o in.png");
    assert_same_picture("in.png", picture);
}

static void frames_left_from_a_longer_run_get_a_warning(void **state) {
    write_noise(8, 8, true);
    harness_write("p.json", "{\"probes\": [{\"from\": [1, 2]}]}");
    assert_string_equal(
        harness_run(0, "limber deform in.png --probes p.json --frames 3 -o out").err, "");
    assert_contains(harness_run(0, "limber deform in.png --probes p.json --frames 2 -o out").err,
                    "out/0002.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(unmoved_probes_give_back_every_byte_of_every_pixel),
        harness_test(one_probe_turns_the_picture_counter_clockwise_and_carries_it),
        harness_test(frames_run_along_an_arc_from_the_picture_to_the_result),
        harness_test(a_painted_map_decides_what_a_probe_moves),
        harness_test(an_even_blend_of_two_turns_shrinks_under_lbs_alone),
        harness_test(fit_keeps_what_leaves_the_frame_and_size_scales_it),
        harness_test(a_probe_file_may_have_a_byte_order_mark_or_be_utf16),
        harness_test(a_broken_probe_file_is_refused_with_the_place),
        harness_test(no_input_is_overwritten),
        harness_test(frames_left_from_a_longer_run_get_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
