#include "raster/shapes.h"

#include "raster/triangle.h"

static double clamp_to_unit(double value) {
    return fmin(fmax(value, 0), 1);
}

/* `offset` as a fraction of `length`, kept between the two ends. */
static double fraction_along(double offset, double length) {
    return length == 0 ? 0 : clamp_to_unit(offset / length);
}

/* A pixel's coverage is taken from the distance of its centre to the line. */
void raster_line(const raster_canvas *canvas, limber_vec2 from, limber_vec2 to, float width,
                 raster_color color) {
    const double dx = (double)to.x - from.x, dy = (double)to.y - from.y;
    const double reach = width / 2 + 0.5;
    const rgba paint = rgba_load(color);
    const raster_range rows =
        raster_covered(fminf(from.y, to.y) - reach, fmaxf(from.y, to.y) + reach, canvas->height);
    for (int32_t row = rows.first; row < rows.end; row++) {
        const double y = row + 0.5 - from.y;
        /* The part of the line that comes within reach of this row. */
        const double x1 = from.x + dx * fraction_along(y - reach, dy);
        const double x2 = from.x + dx * (dy == 0 ? 1 : fraction_along(y + reach, dy));
        const raster_range columns =
            raster_covered(fmin(x1, x2) - reach, fmax(x1, x2) + reach, canvas->width);
        raster_color *pixels = raster_row(canvas, row);
        for (int32_t column = columns.first; column < columns.end; column++) {
            const double x = column + 0.5 - from.x;
            const double nearest = fraction_along(x * dx + y * dy, dx * dx + dy * dy);
            const double off_x = x - nearest * dx, off_y = y - nearest * dy;
            const double coverage =
                fmin(clamp_to_unit(reach - sqrt(off_x * off_x + off_y * off_y)), width);
            rgba_store(&pixels[column], rgba_blend(LIMBER_BLEND_NORMAL, paint * (float)coverage,
                                                   rgba_load(pixels[column])));
        }
    }
}

void raster_disc(const raster_canvas *canvas, limber_vec2 centre, float radius,
                 raster_color color) {
    raster_line(canvas, centre, centre, 2 * radius, color);
}
