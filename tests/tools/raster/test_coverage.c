/* Which pixels a triangle covers. */
#include "scenes.h"

enum { CELLS = 8, POINTS = (CELLS + 1) * (CELLS + 1), GHOST = 100 };

static void draw_untextured(picture *image, const limber_vertex *vertices, int32_t vertex_count,
                            const uint32_t *indices, int32_t index_count, int32_t samples) {
    const limber_batch batch = {.page = LIMBER_NONE, .index_count = index_count};
    const raster_scene scene = {{vertices, vertex_count, indices, index_count, &batch, 1},
                                .camera = limber_affine_identity(),
                                .samples = samples};
    const raster_canvas canvas = canvas_of(image);
    assert_true(raster_draw(&canvas, &scene));
}

/* Half transparent, so a gap and a doubled pixel both show. */
static limber_vertex ghost(float x, float y) {
    return (limber_vertex){x, y, .color = {255, 255, 255, GHOST}};
}

static void assert_covered_once(const picture *image) {
    for (int i = 0; i < SIDE * SIDE; i++) {
        assert_pixel(image->pixels[i / SIDE][i % SIDE], 255, 255, 255, GHOST);
    }
}

/* A jittered grid larger than the canvas, in both windings, with its points on multiples of `step`.
 */
static void draw_grid(picture *image, uint32_t seed, float step, int32_t samples) {
    limber_vertex vertices[POINTS];
    for (int i = 0; i < POINTS; i++) {
        const int column = i % (CELLS + 1), row = i / (CELLS + 1);
        const float x = (float)(6 * column - 8) + 2 * next_random(&seed);
        const float y = (float)(6 * row - 8) + 2 * next_random(&seed);
        vertices[i] = ghost(roundf(x / step) * step, roundf(y / step) * step);
    }
    uint32_t indices[6 * CELLS * CELLS];
    for (uint32_t cell = 0; cell < CELLS * CELLS; cell++) {
        const uint32_t top = cell + cell / CELLS, bottom = top + CELLS + 1;
        memcpy(&indices[6 * cell], (uint32_t[]){top, top + 1, bottom, top + 1, bottom, bottom + 1},
               6 * sizeof *indices);
    }
    draw_untextured(image, vertices, POINTS, indices, 6 * CELLS * CELLS, samples);
}

static void shared_edges_leave_no_seam_and_double_no_pixel(void **state) {
    for (uint32_t seed = 0; seed < 200; seed++) {
        picture image = {0};
        /* Steps of a half put edges and corners exactly on pixel centres. */
        draw_grid(&image, seed, seed % 2 ? 0.5f : 1e-4f, 1 + (int32_t)seed % 5);
        assert_covered_once(&image);
    }
}

static void a_centre_on_an_edge_belongs_to_the_top_and_left(void **state) {
    picture image = {0};
    draw_quad(&image, (quad){2.5f, 4.5f, 6.5f, 7.5f, .color = {9, 9, 9, 255}, .samples = 1});
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            assert_int_equal(image.pixels[y][x].a, x >= 2 && x < 6 && y >= 4 && y < 7 ? 255 : 0);
        }
    }
}

static void vertices_far_off_the_canvas_still_meet_exactly(void **state) {
    static const float reaches[] = {1e4f, 1e9f, 1e30f};
    for (int i = 0; i < 3; i++) {
        const float far = reaches[i];
        const limber_vertex vertices[] = {ghost(15.5f, 15.5f), ghost(-far, -far),
                                          ghost(far, -far / 3), ghost(far, far),
                                          ghost(-far / 7, far)};
        picture image = {0};
        draw_untextured(&image, vertices, 5, (uint32_t[]){0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 1}, 12,
                        1);
        assert_covered_once(&image);
    }
}

static void flat_and_non_finite_triangles_draw_nothing(void **state) {
    const limber_vertex vertices[] = {ghost(1, 1),   ghost(9, 9),         ghost(20, 20),
                                      ghost(NAN, 3), ghost(INFINITY, 30), ghost(4, -INFINITY)};
    picture image = {0};
    draw_untextured(&image, vertices, 6, (uint32_t[]){0, 1, 2, 0, 0, 0, 0, 1, 3, 0, 1, 4, 3, 4, 5},
                    15, 2);
    assert_memory_equal(&image, &(picture){0}, sizeof image);
}

static void an_untextured_outline_is_smooth_by_default(void **state) {
    picture image = {0};
    draw_quad(&image, (quad){2.25f, 2, 9.5f, 9, .color = {200, 100, 50, 255},
                             .samples = RASTER_AUTO_SAMPLES});
    assert_pixel(image.pixels[5][2], 200, 100, 50, 191);
    assert_pixel(image.pixels[5][5], 200, 100, 50, 255);
    assert_pixel(image.pixels[5][9], 200, 100, 50, 128);
}

static void a_window_keeps_drawing_inside_itself(void **state) {
    picture image = {0};
    const raster_canvas canvas = canvas_of(&image);
    const raster_canvas window = raster_canvas_window(&canvas, 28, -2, 10, 5);
    const limber_vertex vertices[] = {ghost(-99, -99), ghost(999, -99), ghost(-99, 999)};
    const limber_batch batch = {.page = LIMBER_NONE, .index_count = 3};
    assert_true(
        raster_draw(&window, &(raster_scene){{vertices, 3, (uint32_t[]){0, 1, 2}, 3, &batch, 1},
                                             .camera = limber_affine_identity()}));
    for (int i = 0; i < SIDE * SIDE; i++) {
        assert_int_equal(canvas.pixels[i].a, i % SIDE >= 28 && i / SIDE < 3 ? GHOST : 0);
    }
}

static void the_camera_puts_ymax_at_the_top(void **state) {
    const limber_affine camera = raster_camera((raster_box){-10, 20, 30, 40}, 80, 100);
    const limber_vec2 top_left = limber_affine_apply(camera, limber_vec2_make(-10, 40));
    const limber_vec2 bottom_right = limber_affine_apply(camera, limber_vec2_make(30, 20));
    assert_true(top_left.x == 0 && top_left.y == 0);
    assert_true(bottom_right.x == 80 && bottom_right.y == 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shared_edges_leave_no_seam_and_double_no_pixel),
        cmocka_unit_test(a_centre_on_an_edge_belongs_to_the_top_and_left),
        cmocka_unit_test(vertices_far_off_the_canvas_still_meet_exactly),
        cmocka_unit_test(flat_and_non_finite_triangles_draw_nothing),
        cmocka_unit_test(an_untextured_outline_is_smooth_by_default),
        cmocka_unit_test(a_window_keeps_drawing_inside_itself),
        cmocka_unit_test(the_camera_puts_ymax_at_the_top),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
