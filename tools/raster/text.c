/* Labels in stb_easy_font, whose letters are made of a few thin rectangles. */
#include "raster/color.h"
#include "raster/shapes.h"

#include <stb_easy_font.h>

enum { MAX_GLYPH_STROKES = 32 };

/* The layout that stb_easy_font_print writes. Corners 0 and 2 are top left and bottom right. */
typedef struct stroke {
    struct {
        float x, y, z;
        uint8_t color[4];
    } corners[4];
} stroke;

/* Moves past one UTF-8 character, and returns the one to draw for it. */
static char next_glyph(const char **text) {
    const char first = *(*text)++;
    if (first >= ' ' && first <= '~') {
        return first;
    }
    while ((**text & 0xC0) == 0x80) {
        (*text)++;
    }
    return '?';
}

static void blend_over(const raster_canvas *area, rgba paint) {
    for (int32_t y = 0; y < area->height; y++) {
        raster_color *pixels = raster_row(area, y);
        for (int32_t x = 0; x < area->width; x++) {
            rgba_store(&pixels[x], rgba_blend(LIMBER_BLEND_NORMAL, paint, rgba_load(pixels[x])));
        }
    }
}

void raster_text(const raster_canvas *canvas, int32_t x, int32_t y, int32_t scale, const char *text,
                 raster_color color) {
    while (*text && x < canvas->width) {
        char glyph[] = {next_glyph(&text), '\0'};
        stroke strokes[MAX_GLYPH_STROKES];
        const int count = stb_easy_font_print(0, 0, glyph, NULL, strokes, sizeof strokes);
        for (int i = 0; i < count; i++) {
            const int32_t left = (int32_t)strokes[i].corners[0].x;
            const int32_t top = (int32_t)strokes[i].corners[0].y;
            const raster_canvas area =
                raster_canvas_window(canvas, x + left * scale, y + top * scale,
                                     ((int32_t)strokes[i].corners[2].x - left) * scale,
                                     ((int32_t)strokes[i].corners[2].y - top) * scale);
            blend_over(&area, rgba_load(color));
        }
        x += stb_easy_font_width(glyph) * scale;
    }
}

int32_t raster_text_width(const char *text, int32_t scale) {
    int32_t width = 0;
    /* No canvas is wider, and a name from a file may be long enough to overflow the sum. */
    while (*text && width <= RASTER_MAX_SIDE) {
        char glyph[] = {next_glyph(&text), '\0'};
        width += stb_easy_font_width(glyph) * scale;
    }
    return width;
}
