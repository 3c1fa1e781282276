/* Pictures for the tests, drawn from a rule that says which pixels are visible. */
#ifndef LIMBER_TESTS_PICTURES_H
#define LIMBER_TESTS_PICTURES_H

#include <limber/authoring.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

typedef bool (*shape_rule)(int x, int y);

/* The pixels last until the next call. */
static inline limber_picture draw_shape(shape_rule visible, int width, int height) {
    static uint8_t pixels[4 << 21];
    assert_true((size_t)4 * width * height <= sizeof pixels);
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            pixels[4 * (y * width + x) + 3] = visible(x, y) ? 1 : 0;
        }
    }
    return (limber_picture){pixels, width, height};
}

static inline limber_mesh mesh_of(limber_picture picture, limber_mesh_kind kind, int vertices) {
    const limber_mesh_options options = {.kind = kind, .vertex_count = vertices};
    limber_mesh mesh;
    assert_int_equal(limber_mesh_from_picture(picture, &options, &mesh, NULL), LIMBER_OK);
    return mesh;
}

static inline bool everywhere(int x, int y) {
    return true;
}

/* In 200 by 200: two legs that hang from one bar, with a gap of 4 pixels at x = 100. */
static inline bool trousers(int x, int y) {
    return x >= 60 && x < 140 && y >= 10 && y < 190 && (y < 40 || x < 98 || x >= 102);
}

/* In 200 by 200: a ring round (80, 100), and a disc apart from it at (175, 30). */
static inline bool ring_and_island(int x, int y) {
    const double ring = hypot(x - 80, y - 100);
    return (ring > 30 && ring < 70) || hypot(x - 175, y - 30) < 15;
}

#endif
