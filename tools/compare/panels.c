#include "compare/panels.h"

#include "compare/heat.h"
#include "compare/summary.h"
#include "raster/shapes.h"

#include <stdlib.h>

static const raster_color FRAME = {0x10, 0x12, 0x16, 0xff};
static const raster_color TEXT = {0xe6, 0xe9, 0xef, 0xff};
static const raster_color QUIET = {0x9a, 0xa3, 0xb2, 0xff};
static const raster_color DIFFERENT = {0xff, 0xd2, 0x3c, 0xff};

enum {
    PADDING = 8,
    FULL_DIFFERENCE = 64, /* of 255, in a channel: from here on a pixel is fully lit */
    /* The key, in dots of the font. */
    LINE = RASTER_TEXT_HEIGHT + 4,
    TITLE_COLUMN = 100,
    FIGURE_COLUMN = 48,
    KEY_LINES = COMPARE_MEASURES + 6
};

raster_canvas compare_panel(const raster_canvas *frame, const compare_layout *layout,
                            int32_t column, compare_row row) {
    const compare_corner corner = compare_panel_corner(layout, column, row);
    return raster_canvas_window(frame, corner.x, corner.y, layout->panel.width,
                                layout->panel.height);
}

static void draw_label(const raster_canvas *frame, const compare_layout *layout, int32_t column,
                       compare_row row, const char *text) {
    const compare_corner corner = compare_panel_corner(layout, column, row);
    const raster_canvas strip =
        raster_canvas_window(frame, corner.x, corner.y - COMPARE_LABEL_HEIGHT, layout->panel.width,
                             COMPARE_LABEL_HEIGHT);
    const int32_t scale = raster_text_width(text, 2) + PADDING <= strip.width ? 2 : 1;
    raster_text(&strip, PADDING, (COMPARE_LABEL_HEIGHT - scale * RASTER_TEXT_HEIGHT) / 2 + 1, scale,
                text, row == COMPARE_ROW_ART ? TEXT : QUIET);
}

void compare_draw_labels(const raster_canvas *frame, const compare_layout *layout,
                         const compare_record *record) {
    raster_fill(frame, FRAME);
    for (int32_t v = 0; v < layout->variant_count; v++) {
        draw_label(frame, layout, v, COMPARE_ROW_ART, record->variants[v].label);
        if (layout->rows > 1) {
            char text[256];
            snprintf(text, sizeof text, "%s distortion", record->variants[v].label);
            draw_label(frame, layout, v, COMPARE_ROW_HEAT, text);
        }
    }
    if (layout->columns > layout->variant_count) {
        draw_label(frame, layout, layout->variant_count, COMPARE_ROW_ART, "difference");
    }
}

/* ---- The difference ---- */

static int larger(int a, int b) {
    return a > b ? a : b;
}

/* Of premultiplied colours, so that what cannot be seen does not count. */
static int pixel_difference(raster_color a, raster_color b) {
    const int red = abs(a.r * a.a - b.r * b.a);
    const int green = abs(a.g * a.a - b.g * b.a);
    const int blue = abs(a.b * a.a - b.b * b.a);
    return larger(abs(a.a - b.a), larger(red, larger(green, blue)) / 255);
}

static raster_color lit_pixel(raster_color original, int difference) {
    const int lit = difference < FULL_DIFFERENCE ? difference : FULL_DIFFERENCE;
    const int dim = FRAME.b + (original.r + original.g + original.b) * original.a / (12 * 255);
    return (raster_color){(uint8_t)(dim + (DIFFERENT.r - dim) * lit / FULL_DIFFERENCE),
                          (uint8_t)(dim + (DIFFERENT.g - dim) * lit / FULL_DIFFERENCE),
                          (uint8_t)(dim + (DIFFERENT.b - dim) * lit / FULL_DIFFERENCE), 0xff};
}

void compare_draw_difference(const raster_canvas *frame, const compare_layout *layout) {
    const raster_canvas first = compare_panel(frame, layout, 0, COMPARE_ROW_ART);
    const int32_t pitch = compare_panel_corner(layout, 1, COMPARE_ROW_ART).x;
    for (int32_t y = 0; y < first.height; y++) {
        raster_color *pixel = raster_row(&first, y);
        for (int32_t x = 0; x < first.width; x++, pixel++) {
            int difference = 0;
            for (int32_t v = 1; v < layout->variant_count; v++) {
                difference = larger(difference, pixel_difference(*pixel, pixel[v * pitch]));
            }
            pixel[layout->variant_count * pitch] = lit_pixel(*pixel, difference);
        }
    }
}

/* ---- The key ---- */

/* Writes on a panel line by line, in dots of the font. */
typedef struct pen {
    raster_canvas canvas;
    int32_t scale;
    int32_t line;
} pen;

static void write_at(const pen *self, int32_t x, const char *text, raster_color color) {
    raster_text(&self->canvas, PADDING + x * self->scale, self->line * LINE * self->scale,
                self->scale, text, color);
}

static void swatch_at(const pen *self, int32_t x, int32_t width, raster_color color) {
    const raster_canvas swatch = raster_canvas_window(
        &self->canvas, PADDING + x * self->scale, self->line * LINE * self->scale,
        width * self->scale, (RASTER_TEXT_HEIGHT - 2) * self->scale);
    raster_fill(&swatch, color);
}

static void draw_scale(pen *self) {
    write_at(self, 0, "triangle area", QUIET);
    self->line++;
    for (int32_t x = 0; x < TITLE_COLUMN; x++) {
        swatch_at(self, x, 1, compare_heat_color(exp2f(2.0f * (float)x / TITLE_COLUMN - 1)));
    }
    swatch_at(self, TITLE_COLUMN + FIGURE_COLUMN / 2, LINE, compare_flipped_color);
    self->line++;
    write_at(self, 0, "half", QUIET);
    write_at(self, TITLE_COLUMN - raster_text_width("double", 1), "double", QUIET);
    write_at(self, TITLE_COLUMN + FIGURE_COLUMN / 2, "flipped", QUIET);
}

void compare_draw_key(const raster_canvas *frame, const compare_layout *layout,
                      const compare_record *record, const compare_animation *animation,
                      int32_t number) {
    char text[64];
    snprintf(text, sizeof text, "frame %d, %.2f s", number, animation->times[number]);
    draw_label(frame, layout, layout->variant_count, COMPARE_ROW_HEAT, text);

    pen self = {compare_panel(frame, layout, layout->variant_count, COMPARE_ROW_HEAT), 1, 0};
    const int32_t width = TITLE_COLUMN + layout->variant_count * FIGURE_COLUMN;
    if (PADDING + 2 * width <= self.canvas.width && 2 * KEY_LINES * LINE <= self.canvas.height) {
        self.scale = 2;
    }
    draw_scale(&self);
    self.line += 2;
    for (int32_t v = 0; v < layout->variant_count; v++) {
        snprintf(text, sizeof text, "%.8s", record->variants[v].label);
        write_at(&self, TITLE_COLUMN + v * FIGURE_COLUMN, text, QUIET);
    }
    for (compare_measure measure = 0; measure < COMPARE_MEASURES; measure++) {
        self.line++;
        write_at(&self, 0, compare_measures[measure].title, QUIET);
        for (int32_t v = 0; v < layout->variant_count; v++) {
            const float value = compare_frame_total(animation, v, measure, number).value;
            write_at(&self, TITLE_COLUMN + v * FIGURE_COLUMN, compare_figure(measure, value).text,
                     TEXT);
        }
    }
}
