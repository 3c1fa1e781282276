/* Small scenes for the rasteriser's tests, given in pixels. */
#ifndef TESTS_SCENES_H
#define TESTS_SCENES_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "raster/draw.h"

#include <string.h>

enum { SIDE = 32 };

typedef struct picture {
    raster_color pixels[SIDE][SIDE];
} picture;

static inline raster_canvas canvas_of(picture *image) {
    return (raster_canvas){&image->pixels[0][0], SIDE, SIDE, SIDE};
}

/* A rectangle that shows a whole texture, or none. */
typedef struct quad {
    float left, top, right, bottom;
    const raster_texture *texture;
    raster_color color, dark;
    limber_blend blend;
    int32_t samples;
    float uv_end; /* at the right and bottom */
} quad;

static inline quad full_quad(const raster_texture *texture) {
    return (quad){0, 0, SIDE, SIDE, texture, {255, 255, 255, 255}, .samples = 1, .uv_end = 1};
}

static inline void draw_quad(picture *image, quad shape) {
    limber_vertex vertices[4];
    for (int i = 0; i < 4; i++) {
        vertices[i] = (limber_vertex){.x = i % 2 ? shape.right : shape.left,
                                      .y = i >= 2 ? shape.bottom : shape.top,
                                      .u = i % 2 ? shape.uv_end : 0,
                                      .v = i >= 2 ? shape.uv_end : 0};
        memcpy(vertices[i].color, &shape.color, 4);
        memcpy(vertices[i].dark, &shape.dark, 4);
    }
    const uint32_t indices[] = {0, 1, 2, 1, 3, 2};
    const limber_batch batch = {
        .page = shape.texture ? 0 : LIMBER_NONE, .blend = shape.blend, .index_count = 6};
    const raster_canvas canvas = canvas_of(image);
    assert_true(raster_draw(&canvas, &(raster_scene){{vertices, 4, indices, 6, &batch, 1},
                                                     shape.texture,
                                                     limber_affine_identity(),
                                                     shape.samples}));
}

#define assert_pixel(pixel, red, green, blue, alpha)                                               \
    assert_memory_equal(&(pixel), (&(raster_color){red, green, blue, alpha}), sizeof(raster_color))

/* From 0 to 1, the same on every run. */
static inline float next_random(uint32_t *seed) {
    *seed = *seed * 1664525 + 1013904223;
    return (float)(*seed >> 8) / (1 << 24);
}

#endif
