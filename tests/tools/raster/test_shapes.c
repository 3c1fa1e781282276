#include "scenes.h"

#include "raster/shapes.h"

static const raster_color red = {255, 0, 0, 255};

/* In whole pixels. */
static double ink(const raster_canvas *canvas) {
    double sum = 0;
    for (int32_t y = 0; y < canvas->height; y++) {
        for (int32_t x = 0; x < canvas->width; x++) {
            sum += raster_row(canvas, y)[x].a / 255.0;
        }
    }
    return sum;
}

static void a_disc_covers_its_area(void **state) {
    picture image = {0};
    const raster_canvas canvas = canvas_of(&image);
    raster_disc(&canvas, limber_vec2_make(15.3f, 16.8f), 10, red);
    assert_float_equal(ink(&canvas), LIMBER_PI * 100, 1);
}

static void a_line_covers_its_area_in_every_direction(void **state) {
    for (int degrees = 0; degrees < 360; degrees += 15) {
        const float angle = (float)degrees * LIMBER_PI / 180;
        picture image = {0};
        const raster_canvas canvas = canvas_of(&image);
        raster_line(&canvas, limber_vec2_make(16, 16),
                    limber_vec2_make(16 + 12 * cosf(angle), 16 + 12 * sinf(angle)), 4, red);
        assert_float_equal(ink(&canvas), 12 * 4 + LIMBER_PI * 4, 1.5);
    }
}

static void a_line_from_far_outside_is_cut_to_the_canvas(void **state) {
    picture image = {0};
    const raster_canvas canvas = canvas_of(&image);
    raster_line(&canvas, limber_vec2_make(-1e9f, 8), limber_vec2_make(1e9f, 8), 2, red);
    assert_float_equal(ink(&canvas), 2 * SIDE, 0.01);
}

static void text_stays_within_its_measured_box(void **state) {
    for (int character = '!'; character <= '~'; character++) {
        const char text[] = {(char)character, '\0'};
        picture image = {0};
        const raster_canvas canvas = canvas_of(&image);
        raster_text(&canvas, 3, 4, 2, text, red);
        const raster_canvas box =
            raster_canvas_window(&canvas, 3, 4, raster_text_width(text, 2), 2 * RASTER_TEXT_HEIGHT);
        assert_true(ink(&box) > 0);
        assert_float_equal(ink(&box), ink(&canvas), 0);
    }
}

static void characters_outside_the_font_show_as_question_marks(void **state) {
    picture got = {0}, expected = {0};
    const raster_canvas got_canvas = canvas_of(&got), expected_canvas = canvas_of(&expected);
    raster_text(&got_canvas, 0, 0, 1, "a\xE8\x85\x95\n", red);
    raster_text(&expected_canvas, 0, 0, 1, "a??", red);
    assert_memory_equal(&got, &expected, sizeof got);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_disc_covers_its_area),
        cmocka_unit_test(a_line_covers_its_area_in_every_direction),
        cmocka_unit_test(a_line_from_far_outside_is_cut_to_the_canvas),
        cmocka_unit_test(text_stays_within_its_measured_box),
        cmocka_unit_test(characters_outside_the_font_show_as_question_marks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
