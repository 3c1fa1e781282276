#include "raster/triangle.h"

#include "raster/texel.h"

#include <string.h>

/* In texels. It keeps fixed-point positions, and their differences, from overflowing. */
#define MAX_TEXTURE_POSITION 5e8

/* A value that varies linearly over the triangle: at its first corner, and per sample from it. */
typedef struct plane {
    double start, per_x, per_y;
} plane;

typedef struct shading {
    const raster_triangle *triangle;
    plane weights[2]; /* the barycentric weights of the second and third corners */
    plane u, v;       /* in texels */
    bool uniform;     /* the corners have the same colours */
    /* Per corner. A texel t becomes t * gain + t.alpha * dark, which is the two-colour tint. */
    rgba gain[3], dark[3];
} shading;

/* Where a span lies on the texture. */
typedef struct texture_walk {
    int64_t u, v, step_u, step_v;
    bool inside; /* it needs no clamping or wrapping */
} texture_walk;

static double plane_at(plane values, raster_point offset) {
    return values.start + values.per_x * offset.x + values.per_y * offset.y;
}

static plane plane_through(const plane weights[2], double first, double second, double third) {
    return (plane){first, weights[0].per_x * (second - first) + weights[1].per_x * (third - first),
                   weights[0].per_y * (second - first) + weights[1].per_y * (third - first)};
}

/* Returns false if the triangle has no area. */
static bool prepare_shading(shading *shade) {
    const raster_triangle *triangle = shade->triangle;
    const raster_point *p = triangle->points;
    const raster_point side1 = {p[1].x - p[0].x, p[1].y - p[0].y};
    const raster_point side2 = {p[2].x - p[0].x, p[2].y - p[0].y};
    const double area = side1.x * side2.y - side1.y * side2.x;
    if (!(fabs(area) > 0 && isfinite(area))) {
        return false;
    }
    shade->weights[0] = (plane){0, side2.y / area, -side2.x / area};
    shade->weights[1] = (plane){0, -side1.y / area, side1.x / area};
    const limber_vertex *const *corner = triangle->vertices;
    for (int i = 0; i < 3; i++) {
        const rgba light = rgba_from_bytes(corner[i]->color);
        shade->dark[i] =
            rgba_with_alpha(rgba_from_bytes(corner[i]->dark) * light[ALPHA], rgba_all(0));
        shade->gain[i] = rgba_premultiply(light) - shade->dark[i];
        shade->uniform = shade->uniform && memcmp(corner[i]->color, corner[0]->color, 4) == 0 &&
                         memcmp(corner[i]->dark, corner[0]->dark, 4) == 0;
    }
    if (triangle->texture) {
        const double width = triangle->texture->width, height = triangle->texture->height;
        shade->u = plane_through(shade->weights, corner[0]->u * width - 0.5,
                                 corner[1]->u * width - 0.5, corner[2]->u * width - 0.5);
        shade->v = plane_through(shade->weights, corner[0]->v * height - 0.5,
                                 corner[1]->v * height - 0.5, corner[2]->v * height - 0.5);
    }
    return true;
}

RASTER_INLINE int64_t to_fixed(double texels) {
    const double above = texels > -MAX_TEXTURE_POSITION ? texels : -MAX_TEXTURE_POSITION;
    return (int64_t)((above < MAX_TEXTURE_POSITION ? above : MAX_TEXTURE_POSITION) * TEXEL_ONE);
}

RASTER_INLINE bool is_inside(int64_t from, int64_t to, int32_t size) {
    const uint64_t limit = (uint64_t)(size - 1) << TEXEL_BITS;
    return (uint64_t)from < limit && (uint64_t)to < limit;
}

RASTER_INLINE texture_walk start_walk(const shading *shade, raster_point offset, int32_t count) {
    const raster_texture *texture = shade->triangle->texture;
    /* A longer step would leave every texture within the span, and could overflow. */
    const double max_step = MAX_TEXTURE_POSITION / (RASTER_MAX_SIDE * RASTER_MAX_SAMPLES);
    texture_walk walk = {to_fixed(plane_at(shade->u, offset)), to_fixed(plane_at(shade->v, offset)),
                         to_fixed(shade->u.per_x), to_fixed(shade->v.per_x), false};
    if (!(fabs(shade->u.per_x) < max_step && fabs(shade->v.per_x) < max_step)) {
        const raster_point last = {offset.x + count, offset.y};
        walk.step_u = (to_fixed(plane_at(shade->u, last)) - walk.u) / count;
        walk.step_v = (to_fixed(plane_at(shade->v, last)) - walk.v) / count;
    }
    walk.inside = is_inside(walk.u, walk.u + walk.step_u * (count - 1), texture->width) &&
                  is_inside(walk.v, walk.v + walk.step_v * (count - 1), texture->height);
    return walk;
}

/* Nearly every span of a real rig: one tint, normal blending, bilinear, inside the texture. */
RASTER_INLINE void shade_plain_span(const shading *shade, texture_walk walk, rgba *samples,
                                    int32_t count, bool premultiplied) {
    const raster_texture texture = *shade->triangle->texture;
    const rgba gain = shade->gain[0], dark = shade->dark[0];
    const uint32_t visible = premultiplied ? UINT32_MAX : TEXEL_ALPHA;
    const bool solid = gain[ALPHA] == 1;
    const rgba solid_dark = rgba_with_alpha(dark, rgba_all(1));
    for (int32_t i = 0; i < count; i++, walk.u += walk.step_u, walk.v += walk.step_v) {
        const texel_quad texels = texel_fetch(&texture, walk.u, walk.v, true);
        if (solid && (texels[0] & texels[1] & texels[2] & texels[3]) >= TEXEL_ALPHA) {
            samples[i] = texel_sum(texels, texel_weights(walk.u, walk.v)) * gain + solid_dark;
        } else if ((texels[0] | texels[1] | texels[2] | texels[3]) & visible) {
            const rgba texel = texel_mix(texels, texel_weights(walk.u, walk.v), premultiplied);
            samples[i] =
                rgba_blend(LIMBER_BLEND_NORMAL, texel * gain + texel[ALPHA] * dark, samples[i]);
        }
    }
}

RASTER_INLINE rgba sample_texture(const raster_texture *texture, texture_walk walk) {
    if (texture->nearest) {
        walk.u = (walk.u + TEXEL_ONE / 2) & -TEXEL_ONE;
        walk.v = (walk.v + TEXEL_ONE / 2) & -TEXEL_ONE;
        walk.inside = false;
    }
    return texel_mix(texel_fetch(texture, walk.u, walk.v, walk.inside),
                     texel_weights(walk.u, walk.v), texture->premultiplied);
}

RASTER_INLINE rgba interpolate(const rgba corners[3], float second, float third) {
    return corners[0] + (corners[1] - corners[0]) * second + (corners[2] - corners[0]) * third;
}

static void shade_any_span(const shading *shade, texture_walk walk, raster_point offset,
                           rgba *samples, int32_t count) {
    const raster_triangle *triangle = shade->triangle;
    rgba gain = shade->gain[0], dark = shade->dark[0];
    for (int32_t i = 0; i < count; i++, walk.u += walk.step_u, walk.v += walk.step_v) {
        if (!shade->uniform) {
            const raster_point here = {offset.x + i, offset.y};
            const float second = (float)plane_at(shade->weights[0], here);
            const float third = (float)plane_at(shade->weights[1], here);
            gain = interpolate(shade->gain, second, third);
            dark = interpolate(shade->dark, second, third);
        }
        const rgba texel =
            triangle->texture ? sample_texture(triangle->texture, walk) : rgba_all(1);
        samples[i] = rgba_blend(triangle->blend, texel * gain + texel[ALPHA] * dark, samples[i]);
    }
}

/* `offset` leads from the triangle's first corner to the centre of the first sample. */
static void shade_span(const shading *shade, raster_point offset, rgba *samples, int32_t count) {
    const raster_texture *texture = shade->triangle->texture;
    const texture_walk walk = texture ? start_walk(shade, offset, count) : (texture_walk){0};
    const bool plain = texture && walk.inside && !texture->nearest && shade->uniform &&
                       shade->triangle->blend == LIMBER_BLEND_NORMAL;
    if (plain && texture->premultiplied) {
        shade_plain_span(shade, walk, samples, count, true);
    } else if (plain) {
        shade_plain_span(shade, walk, samples, count, false);
    } else {
        shade_any_span(shade, walk, offset, samples, count);
    }
}

/* Always measured from the upper end, so both triangles on an edge get the very same number. */
static double edge_x(raster_point upper, raster_point lower, double y) {
    return upper.x + (y - upper.y) * (lower.x - upper.x) / (lower.y - upper.y);
}

static void order_by_y(raster_point *upper, raster_point *lower) {
    if (lower->y < upper->y) {
        const raster_point swapped = *upper;
        *upper = *lower;
        *lower = swapped;
    }
}

void raster_fill_triangle(raster_band *band, const raster_triangle *triangle) {
    shading shade = {.triangle = triangle, .uniform = true};
    if (!prepare_shading(&shade)) {
        return;
    }
    const raster_point origin = triangle->points[0];
    raster_point top = origin, middle = triangle->points[1], bottom = triangle->points[2];
    order_by_y(&top, &middle);
    order_by_y(&middle, &bottom);
    order_by_y(&top, &middle);

    const raster_range rows = raster_covered(top.y, bottom.y, band->rows.end);
    for (int32_t row = rows.first > band->rows.first ? rows.first : band->rows.first;
         row < rows.end; row++) {
        const double y = row + 0.5;
        const double long_x = edge_x(top, bottom, y);
        const double short_x = y < middle.y ? edge_x(top, middle, y) : edge_x(middle, bottom, y);
        const raster_range columns = raster_covered(
            long_x < short_x ? long_x : short_x, long_x < short_x ? short_x : long_x, band->width);
        if (columns.first < columns.end) {
            const raster_point offset = {columns.first + 0.5 - origin.x, y - origin.y};
            shade_span(&shade, offset, raster_band_row(band, row, columns) + columns.first,
                       columns.end - columns.first);
        }
    }
}
