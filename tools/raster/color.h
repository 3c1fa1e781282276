/* Colour arithmetic, a channel to a vector lane. Private to the rasteriser. */
#ifndef RASTER_COLOR_H
#define RASTER_COLOR_H

#include "raster/canvas.h"

#include <limber/skeleton_def.h>

/* r, g, b, a from 0 to 1; premultiplied unless its name says otherwise. GCC and Clang turn the
 * operators into SSE2 or NEON. */
typedef float rgba __attribute__((vector_size(16)));
typedef int32_t lanes __attribute__((vector_size(16)));

/* For functions whose constant arguments should select their code at compile time. */
#define RASTER_INLINE static inline __attribute__((always_inline))

enum { ALPHA = 3 };

RASTER_INLINE rgba rgba_all(float value) {
    return (rgba){value, value, value, value};
}

RASTER_INLINE rgba rgba_with_alpha(rgba color, rgba alpha) {
    const lanes is_alpha = {0, 0, 0, -1};
    return (rgba)(((lanes)color & ~is_alpha) | ((lanes)alpha & is_alpha));
}

RASTER_INLINE rgba rgba_clamp(rgba color) {
    const rgba one = rgba_all(1);
    const lanes below_one = color < one;
    return (rgba)(((lanes)color & below_one & (color > rgba_all(0))) | ((lanes)one & ~below_one));
}

RASTER_INLINE rgba rgba_from_bytes(const uint8_t bytes[4]) {
    return __builtin_convertvector((lanes){bytes[0], bytes[1], bytes[2], bytes[3]}, rgba) *
           (1.0f / 255);
}

RASTER_INLINE rgba rgba_premultiply(rgba straight) {
    return rgba_with_alpha(straight * straight[ALPHA], straight);
}

RASTER_INLINE rgba rgba_load(raster_color pixel) {
    return pixel.a == 0 ? rgba_all(0)
                        : rgba_premultiply(rgba_from_bytes(
                              (const uint8_t[]){pixel.r, pixel.g, pixel.b, pixel.a}));
}

/* Alpha is divided out before rounding, so the faintest edge keeps its true colour. */
RASTER_INLINE void rgba_store(raster_color *pixel, rgba color) {
    if (color[ALPHA] * 255 >= 0.5f) {
        const rgba straight =
            rgba_clamp(color[ALPHA] == 1 ? color : rgba_with_alpha(color / color[ALPHA], color));
        const lanes bytes = __builtin_convertvector(straight * 255 + 0.5f, lanes);
        *pixel = (raster_color){(uint8_t)bytes[0], (uint8_t)bytes[1], (uint8_t)bytes[2],
                                (uint8_t)bytes[3]};
    }
}

RASTER_INLINE rgba rgba_blend(limber_blend blend, rgba source, rgba below) {
    switch (blend) {
    case LIMBER_BLEND_ADDITIVE:
        return rgba_clamp(source + below);
    case LIMBER_BLEND_MULTIPLY:
        /* Where nothing lies below there is nothing to darken, and the source shows as it is. */
        return source * (below + (1 - below[ALPHA])) + below * (1 - source[ALPHA]);
    case LIMBER_BLEND_SCREEN:
        return source + below * (1 - source);
    default:
        return source + below * (1 - rgba_all(source[ALPHA]));
    }
}

#endif
