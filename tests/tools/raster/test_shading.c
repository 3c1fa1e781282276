/* What colour a covered pixel gets. */
#include "scenes.h"

static raster_texture texture_of(const void *pixels, int32_t width, int32_t height) {
    return (raster_texture){.pixels = pixels, .width = width, .height = height};
}

static uint8_t random_byte(uint32_t *seed) {
    return (uint8_t)(256 * next_random(seed));
}

static raster_color random_color(uint32_t *seed) {
    uint8_t bytes[4];
    for (int i = 0; i < 4; i++) {
        bytes[i] = random_byte(seed);
    }
    return (raster_color){bytes[0], bytes[1], bytes[2], bytes[3] | 1};
}

static void a_texture_at_its_own_size_comes_back_unchanged(void **state) {
    picture source, image = {0};
    uint32_t seed = 1;
    for (int i = 0; i < SIDE * SIDE; i++) {
        source.pixels[i / SIDE][i % SIDE] = random_color(&seed);
    }
    const raster_texture texture = texture_of(&source, SIDE, SIDE);
    draw_quad(&image, full_quad(&texture));
    assert_memory_equal(&image, &source, sizeof image);
}

static void enlarging_interpolates_between_texel_centres(void **state) {
    const raster_color texels[] = {
        {0, 0, 0, 255}, {160, 0, 0, 255}, {0, 160, 0, 255}, {160, 160, 0, 255}};
    const raster_texture texture = texture_of(texels, 2, 2);
    picture image = {0};
    draw_quad(&image, full_quad(&texture));
    /* The centres are at 8 and 24, so a pixel is a step of 10. */
    assert_pixel(image.pixels[0][0], 0, 0, 0, 255);
    assert_pixel(image.pixels[10][20], 125, 25, 0, 255);
    assert_pixel(image.pixels[31][8], 5, 160, 0, 255);
}

static void a_fading_edge_keeps_its_colour(void **state) {
    const raster_color straight[] = {{250, 200, 40, 255}, {0, 0, 255, 0}};
    const raster_color premultiplied[] = {{250, 200, 40, 255}, {0, 0, 0, 0}};
    raster_texture textures[] = {texture_of(straight, 2, 1), texture_of(premultiplied, 2, 1)};
    textures[1].premultiplied = true;
    for (int i = 0; i < 2; i++) {
        picture image = {0};
        draw_quad(&image, full_quad(&textures[i]));
        assert_pixel(image.pixels[3][15], 250, 200, 40, 135); /* 255 x 8.5 / 16 */
        assert_pixel(image.pixels[3][23], 250, 200, 40, 8);
        assert_pixel(image.pixels[3][24], 0, 0, 0, 0);
    }
}

static void nearest_and_repeating_pages_are_honoured(void **state) {
    const raster_color texels[] = {{10, 0, 0, 255}, {200, 0, 0, 255}};
    raster_texture texture = texture_of(texels, 2, 1);
    texture.nearest = true;
    quad twice = full_quad(&texture);
    twice.uv_end = 2;
    picture clamped = {0}, repeated = {0};
    draw_quad(&clamped, twice);
    texture.repeat_x = true;
    draw_quad(&repeated, twice);
    for (int x = 0; x < SIDE; x++) {
        assert_int_equal(clamped.pixels[5][x].r, x < 8 ? 10 : 200);
        assert_int_equal(repeated.pixels[5][x].r, x % 16 < 8 ? 10 : 200);
    }
}

static void wild_texture_coordinates_stay_on_the_texture(void **state) {
    const raster_color texels[] = {{7, 8, 9, 255}, {7, 8, 9, 255}, {7, 8, 9, 255}, {7, 8, 9, 255}};
    static const float ends[] = {-1e9f, 1e5f, 1e18f, INFINITY, NAN};
    for (int i = 0; i < 10; i++) {
        raster_texture texture = texture_of(texels, 2, 2);
        texture.repeat_x = texture.repeat_y = i % 2;
        quad shape = full_quad(&texture);
        shape.uv_end = ends[i / 2];
        shape.samples = RASTER_AUTO_SAMPLES;
        picture image = {0};
        draw_quad(&image, shape);
        assert_pixel(image.pixels[17][30], 7, 8, 9, 255);
    }
}

/* One channel over an opaque background, from straight colours between 0 and 1. */
static double blended(limber_blend blend, double source, double alpha, double below) {
    const double results[] = {alpha * source + (1 - alpha) * below, fmin(alpha * source + below, 1),
                              alpha * source * below + (1 - alpha) * below,
                              1 - (1 - alpha * source) * (1 - below)};
    return results[blend];
}

static void blend_modes_and_two_colour_tint_follow_their_formulas(void **state) {
    uint32_t seed = 7;
    for (int i = 0; i < 200; i++) {
        const uint8_t solid = i % 3 == 0 ? 255 : 0;
        const raster_color below = {random_byte(&seed), 0, 0, 255};
        raster_color texel = random_color(&seed);
        texel.a |= solid;
        picture source;
        const raster_canvas source_canvas = canvas_of(&source);
        raster_fill(&source_canvas, texel);
        const raster_texture texture = texture_of(&source, SIDE, SIDE);
        quad shape = full_quad(&texture);
        shape.color = random_color(&seed);
        shape.color.a |= solid;
        shape.dark = random_color(&seed);
        shape.blend = (limber_blend)(i % 4);
        picture image;
        const raster_canvas canvas = canvas_of(&image);
        raster_fill(&canvas, below);
        draw_quad(&image, shape);

        const double t = texel.r / 255.0, alpha = texel.a / 255.0 * shape.color.a / 255;
        const double tinted = (t * shape.color.r + (1 - t) * shape.dark.r) / 255;
        const double expected = 255 * blended(shape.blend, tinted, alpha, below.r / 255.0);
        for (int x = 0; x < SIDE; x++) {
            assert_float_equal(image.pixels[16][x].r, expected, 0.51);
            assert_int_equal(image.pixels[16][x].a, 255);
        }
    }
}

static void no_blend_mode_turns_black_over_transparency(void **state) {
    for (int blend = 0; blend < 4; blend++) {
        picture image = {0};
        draw_quad(&image,
                  (quad){0, 0, 8, 8, .color = {240, 120, 60, 128}, .blend = (limber_blend)blend});
        assert_pixel(image.pixels[4][4], 240, 120, 60, 128);
    }
}

static void vertex_colours_are_interpolated(void **state) {
    const limber_vertex vertices[] = {{0, 0, .color = {0, 0, 0, 255}},
                                      {40, 0, .color = {240, 0, 0, 255}},
                                      {0, 40, .color = {0, 80, 0, 255}}};
    const limber_batch batch = {.page = LIMBER_NONE, .index_count = 3};
    picture image = {0};
    const raster_canvas canvas = canvas_of(&image);
    assert_true(
        raster_draw(&canvas, &(raster_scene){{vertices, 3, (uint32_t[]){0, 1, 2}, 3, &batch, 1},
                                             .camera = limber_affine_identity()}));
    assert_pixel(image.pixels[20][10], 63, 41, 0, 255); /* 6 x 10.5 and 2 x 20.5 */
}

/* The most that a pixel strays from mid grey while fine stripes, shrunk, slide across it. */
static int shimmer(int32_t samples) {
    enum { TEXELS = 301 };
    static raster_color stripes[TEXELS];
    for (int i = 0; i < TEXELS; i++) {
        stripes[i] = (raster_color){i % 4 < 2 ? 255 : 0, 0, 0, 255};
    }
    const raster_texture texture = texture_of(stripes, TEXELS, 1);
    int worst = 0;
    for (int frame = 0; frame < 20; frame++) {
        quad shape = full_quad(&texture);
        shape.left += (float)frame / 20;
        shape.right += (float)frame / 20;
        shape.samples = samples;
        picture image = {0};
        draw_quad(&image, shape);
        worst = (int)fmax(worst, fabs(image.pixels[9][16].r - 127.5));
    }
    return worst;
}

static void a_shrunken_texture_does_not_shimmer_by_default(void **state) {
    assert_in_range(shimmer(1), 120, 128);
    assert_in_range(shimmer(RASTER_AUTO_SAMPLES), 0, 25);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_texture_at_its_own_size_comes_back_unchanged),
        cmocka_unit_test(enlarging_interpolates_between_texel_centres),
        cmocka_unit_test(a_fading_edge_keeps_its_colour),
        cmocka_unit_test(nearest_and_repeating_pages_are_honoured),
        cmocka_unit_test(wild_texture_coordinates_stay_on_the_texture),
        cmocka_unit_test(blend_modes_and_two_colour_tint_follow_their_formulas),
        cmocka_unit_test(no_blend_mode_turns_black_over_transparency),
        cmocka_unit_test(vertex_colours_are_interpolated),
        cmocka_unit_test(a_shrunken_texture_does_not_shimmer_by_default),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
