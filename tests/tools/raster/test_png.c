/* What is encoded here is decoded by libdeflate and stb_image. */
#include "harness.h"
#include "scenes.h"

#include "raster/run_packer.h"

#include <libdeflate.h>
#include <stdlib.h>

enum { MAX_SIZE = 1 << 20 };

static uint8_t data[MAX_SIZE];

/* Returns the packed size. */
static size_t assert_round_trip(size_t size) {
    raster_run_packer packer;
    raster_count_runs(&packer, data, size);
    uint8_t *packed = malloc(packer.capacity), *unpacked = malloc(size);
    const size_t packed_size = raster_pack_runs(&packer, packed);
    assert_true(packed_size <= packer.capacity);
    struct libdeflate_decompressor *inflater = libdeflate_alloc_decompressor();
    assert_int_equal(
        libdeflate_zlib_decompress(inflater, packed, packed_size, unpacked, size, NULL),
        LIBDEFLATE_SUCCESS);
    assert_memory_equal(unpacked, data, size);
    libdeflate_free_decompressor(inflater);
    free(unpacked);
    free(packed);
    return packed_size;
}

static void runs_of_every_length_survive(void **state) {
    for (size_t size = 1; size < 800; size++) {
        for (size_t i = 0; i < size; i++) {
            data[i] = (uint8_t)(i % 4 * 50);
        }
        assert_round_trip(size);
        data[size] = 1;
        assert_round_trip(size + 1);
    }
}

static void any_mixture_of_noise_and_runs_survives(void **state) {
    for (uint32_t seed = 0, random = 1; seed < 50; seed++) {
        for (size_t i = 0; i < 20000; i++) {
            const bool repeated = i >= 4 && next_random(&random) < (float)seed / 49;
            data[i] = repeated ? data[i - 4] : (uint8_t)(256 * next_random(&random));
        }
        assert_round_trip(20000);
    }
}

/* Each symbol is twice as common as the last, which would need a code of 19 bits. */
static void very_uneven_counts_stay_within_the_longest_code(void **state) {
    for (uint32_t i = 1; i < MAX_SIZE; i++) {
        data[i - 1] = (uint8_t)__builtin_ctz(i);
    }
    assert_round_trip(MAX_SIZE - 1);
}

static void an_empty_picture_packs_to_almost_nothing(void **state) {
    memset(data, 0, MAX_SIZE);
    assert_in_range(assert_round_trip(MAX_SIZE), 0, MAX_SIZE / 500);
}

static void sparse_and_busy_pictures_read_back_exactly(void **state) {
    raster_canvas canvas;
    assert_true(raster_canvas_create(&canvas, 400, 300));
    const raster_canvas window = raster_canvas_window(&canvas, 3, 2, 351, 290);
    uint32_t seed = 5;
    for (int32_t busy_columns = 0; busy_columns <= 300; busy_columns += 100) {
        for (int32_t i = 0; i < busy_columns * window.height; i++) {
            next_random(&seed);
            memcpy(&raster_row(&window, i / busy_columns)[i % busy_columns], &seed, sizeof seed);
        }
        harness_write_png("a.png", &window);
        const raster_canvas read = harness_read_png("a.png");
        for (int32_t y = 0; y < window.height; y++) {
            assert_memory_equal(raster_row(&read, y), raster_row(&window, y), 351 * 4);
        }
    }
    raster_canvas_destroy(&canvas);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_of_every_length_survive),
        cmocka_unit_test(any_mixture_of_noise_and_runs_survives),
        cmocka_unit_test(very_uneven_counts_stay_within_the_longest_code),
        cmocka_unit_test(an_empty_picture_packs_to_almost_nothing),
        harness_test(sparse_and_busy_pictures_read_back_exactly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
