#include "pictures.h"

#include <string.h>

static double cross(limber_vec2 a, limber_vec2 b, double x, double y) {
    return ((double)b.x - a.x) * (y - a.y) - ((double)b.y - a.y) * (x - a.x);
}

static limber_vec2 corner(const limber_mesh *mesh, int triangle, int index) {
    return mesh->vertices[mesh->triangles[3 * triangle + index % 3]];
}

static bool holds(const limber_mesh *mesh, int triangle, double x, double y) {
    for (int i = 0; i < 3; i++) {
        if (cross(corner(mesh, triangle, i), corner(mesh, triangle, i + 1), x, y) < 0) {
            return false;
        }
    }
    return true;
}

static bool covers(const limber_mesh *mesh, double x, double y) {
    for (int i = 0; i < mesh->triangle_count; i++) {
        if (holds(mesh, i, x, y)) {
            return true;
        }
    }
    return false;
}

static double total_area(const limber_mesh *mesh) {
    double sum = 0;
    for (int i = 0; i < mesh->triangle_count; i++) {
        const limber_vec2 last = corner(mesh, i, 2);
        const double area = cross(corner(mesh, i, 0), corner(mesh, i, 1), last.x, last.y) / 2;
        assert_true(area > 0);
        sum += area;
    }
    return sum;
}

static double smallest_angle(const limber_mesh *mesh) {
    double smallest = 180;
    for (int i = 0; i < 3 * mesh->triangle_count; i++) {
        const limber_vec2 a = corner(mesh, i / 3, i), b = corner(mesh, i / 3, i + 1),
                          c = corner(mesh, i / 3, i + 2);
        const double dot = (b.x - a.x) * (c.x - a.x) + (b.y - a.y) * (c.y - a.y);
        smallest = fmin(smallest, atan2(cross(a, b, c.x, c.y), dot) * 180 / LIMBER_PI);
    }
    return smallest;
}

/* Counts a triangle at one point of each pixel. The point is off the lines that edges run along. */
static void count_triangle(const limber_mesh *mesh, int triangle, int width, uint8_t *counts) {
    const limber_vec2 a = corner(mesh, triangle, 0), b = corner(mesh, triangle, 1),
                      c = corner(mesh, triangle, 2);
    const int left = (int)fminf(fminf(a.x, b.x), c.x), top = (int)fminf(fminf(a.y, b.y), c.y);
    const int right = (int)ceilf(fmaxf(fmaxf(a.x, b.x), c.x));
    const int bottom = (int)ceilf(fmaxf(fmaxf(a.y, b.y), c.y));
    for (int y = top; y < bottom; y++) {
        for (int x = left; x < right; x++) {
            counts[y * width + x] += holds(mesh, triangle, x + 0.0314159, y + 0.9718281);
        }
    }
}

static void assert_visible_pixels_covered_once(shape_rule visible, int width, int height) {
    limber_mesh mesh = mesh_of(draw_shape(visible, width, height), LIMBER_MESH_OUTLINE, 300);
    for (int i = 0; i < mesh.vertex_count; i++) {
        assert_true(mesh.vertices[i].x >= 0 && mesh.vertices[i].x <= (float)width);
        assert_true(mesh.vertices[i].y >= 0 && mesh.vertices[i].y <= (float)height);
    }
    uint8_t *counts = test_calloc((size_t)width * height, 1);
    for (int i = 0; i < mesh.triangle_count; i++) {
        count_triangle(&mesh, i, width, counts);
    }
    for (int i = 0; i < width * height; i++) {
        assert_in_range(counts[i], visible(i % width, i / width) ? 1 : 0, 1);
    }
    test_free(counts);
    limber_mesh_free(&mesh);
}

static bool dust(int x, int y) {
    uint32_t hash = (uint32_t)(x * 7919 + y * 104729) * 2654435761u;
    hash = (hash ^ hash >> 15) * 2246822519u;
    return (hash >> 16) % 12 == 0;
}

static bool hairs(int x, int y) {
    return x == 3 * y || x + y == 90 || y == 0;
}

static bool nowhere(int x, int y) {
    return false;
}

static bool dots(int x, int y) {
    return x % 7 == 0 && y % 7 == 0;
}

static void an_outline_covers_each_visible_pixel_once(void **state) {
    assert_visible_pixels_covered_once(ring_and_island, 200, 200);
    assert_visible_pixels_covered_once(ring_and_island, 131, 142); /* cut by the picture's edge */
    assert_visible_pixels_covered_once(trousers, 200, 200);
    assert_visible_pixels_covered_once(dust, 90, 70);
    assert_visible_pixels_covered_once(hairs, 100, 100);
    assert_visible_pixels_covered_once(everywhere, 1, 1);
    assert_visible_pixels_covered_once(everywhere, 700, 1);
    assert_visible_pixels_covered_once(dust, 2051, 40); /* cells of 3 pixels, the last one cut */
    assert_visible_pixels_covered_once(hairs, 3001, 200);
}

static void holes_and_gaps_stay_open(void **state) {
    limber_mesh mesh = mesh_of(draw_shape(ring_and_island, 200, 200), LIMBER_MESH_OUTLINE, 50);
    assert_false(covers(&mesh, 80, 100));
    assert_false(covers(&mesh, 150, 50));
    /* Between the shapes themselves, and the shapes with a margin of 2 pixels. */
    assert_in_range(total_area(&mesh), LIMBER_PI * (70 * 70 - 30 * 30 + 15 * 15),
                    LIMBER_PI * (72 * 72 - 28 * 28 + 17 * 17));
    limber_mesh_free(&mesh);

    mesh = mesh_of(draw_shape(trousers, 200, 200), LIMBER_MESH_OUTLINE, 50);
    for (int y = 45; y < 200; y++) {
        assert_false(covers(&mesh, 100, y));
    }
    limber_mesh_free(&mesh);
}

static void no_triangle_of_an_outline_is_a_sliver(void **state) {
    const shape_rule shapes[] = {ring_and_island, trousers, everywhere};
    for (int i = 0; i < 9; i++) {
        const int vertices[] = {20, 300, 3000};
        limber_mesh mesh =
            mesh_of(draw_shape(shapes[i % 3], 200, 200), LIMBER_MESH_OUTLINE, vertices[i / 3]);
        assert_true(smallest_angle(&mesh) > 20);
        limber_mesh_free(&mesh);
    }
}

static void both_kinds_tile_an_opaque_picture_with_about_the_vertices_asked_for(void **state) {
    for (int kind = LIMBER_MESH_OUTLINE; kind <= LIMBER_MESH_GRID; kind++) {
        limber_mesh mesh = mesh_of(draw_shape(everywhere, 301, 203), kind, 2000);
        assert_float_equal(total_area(&mesh), 301 * 203, 1e-3);
        assert_in_range(mesh.vertex_count, 1800, 2200);
        limber_mesh_free(&mesh);
    }
}

static void assert_refused(limber_picture picture, limber_mesh_options options,
                           limber_status status, const char *cause) {
    limber_mesh mesh;
    limber_error error;
    assert_int_equal(limber_mesh_from_picture(picture, &options, &mesh, &error), status);
    assert_non_null(strstr(error.message, cause));
    assert_null(mesh.vertices);
}

static void pictures_that_cannot_be_meshed_are_refused_with_the_cause(void **state) {
    const limber_mesh_options outline = {0};
    const limber_mesh_options fine_grid = {.kind = LIMBER_MESH_GRID, .vertex_count = INT32_MAX};
    assert_refused(draw_shape(nowhere, 9, 9), outline, LIMBER_ERROR_INVALID, "transparent");
    assert_refused(draw_shape(nowhere, 0, 9), outline, LIMBER_ERROR_ARGUMENT, "picture");
    assert_refused(draw_shape(everywhere, 16385, 1), outline, LIMBER_ERROR_LIMIT, "16384");
    assert_refused(draw_shape(dots, 1024, 1024), outline, LIMBER_ERROR_LIMIT, "65536");
    assert_refused((limber_picture){NULL, 16384, 16384}, fine_grid, LIMBER_ERROR_LIMIT, "65536");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_outline_covers_each_visible_pixel_once),
        cmocka_unit_test(holes_and_gaps_stay_open),
        cmocka_unit_test(no_triangle_of_an_outline_is_a_sliver),
        cmocka_unit_test(both_kinds_tile_an_opaque_picture_with_about_the_vertices_asked_for),
        cmocka_unit_test(pictures_that_cannot_be_meshed_are_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
