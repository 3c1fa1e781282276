/* Texture filtering. Private to the rasteriser. */
#ifndef RASTER_TEXEL_H
#define RASTER_TEXEL_H

#include "raster/color.h"
#include "raster/draw.h"

/* Positions on a texture are fixed point, in texels from the centre of the first. */
enum { TEXEL_BITS = 32, TEXEL_WEIGHT_BITS = 16 };
#define TEXEL_ONE ((int64_t)1 << TEXEL_BITS)

/* The four texels round a position, left to right and top to bottom, red in the low byte. */
typedef uint32_t texel_quad __attribute__((vector_size(16)));

#define TEXEL_ALPHA 0xFF000000U

RASTER_INLINE uint32_t texel_read(const uint8_t *bytes) {
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

RASTER_INLINE int64_t texel_wrap(int64_t index, int64_t size, bool repeat) {
    if (repeat) {
        return (index % size + size) % size;
    }
    const int64_t positive = index > 0 ? index : 0;
    return positive < size ? positive : size - 1;
}

/* `inside` promises that all four are on the texture. */
RASTER_INLINE texel_quad texel_fetch(const raster_texture *texture, int64_t u, int64_t v,
                                     bool inside) {
    int64_t left = u >> TEXEL_BITS, right = left + 1, top = v >> TEXEL_BITS, bottom = top + 1;
    if (!inside) {
        left = texel_wrap(left, texture->width, texture->repeat_x);
        right = texel_wrap(right, texture->width, texture->repeat_x);
        top = texel_wrap(top, texture->height, texture->repeat_y);
        bottom = texel_wrap(bottom, texture->height, texture->repeat_y);
    }
    const uint8_t *upper = texture->pixels + 4 * top * texture->width;
    const uint8_t *lower = texture->pixels + 4 * bottom * texture->width;
    return (texel_quad){texel_read(upper + 4 * left), texel_read(upper + 4 * right),
                        texel_read(lower + 4 * left), texel_read(lower + 4 * right)};
}

/* The bilinear weights, in the order of a texel_quad. */
RASTER_INLINE rgba texel_weights(int64_t u, int64_t v) {
    const int32_t one = 1 << TEXEL_WEIGHT_BITS;
    const int32_t across = (int32_t)((uint32_t)u >> (TEXEL_BITS - TEXEL_WEIGHT_BITS));
    const int32_t down = (int32_t)((uint32_t)v >> (TEXEL_BITS - TEXEL_WEIGHT_BITS));
    /* x ^ (one - 1) is one - 1 - x */
    const lanes columns = (across ^ (lanes){one - 1, 0, one - 1, 0}) + (lanes){1, 0, 1, 0};
    const lanes rows = (down ^ (lanes){one - 1, one - 1, 0, 0}) + (lanes){1, 1, 0, 0};
    return __builtin_convertvector(columns, rgba) * __builtin_convertvector(rows, rgba) *
           (1.0f / (float)one / (float)one);
}

/* The weighted sum of the colours, with alpha 0. */
RASTER_INLINE rgba texel_sum(texel_quad texels, rgba weights) {
    /* Each channel is masked where it lies in the word, and scaled down once at the end. */
    const lanes channels = {0xFF, 0xFF00, 0xFF0000, 0};
    const rgba to_unit = {1.0f / 0xFF, 1.0f / 0xFF00, 1.0f / 0xFF0000, 0};
    rgba terms[4];
    for (int i = 0; i < 4; i++) {
        terms[i] = __builtin_convertvector((int32_t)texels[i] & channels, rgba) * weights[i];
    }
    return ((terms[0] + terms[1]) + (terms[2] + terms[3])) * to_unit;
}

/* The filtered texel, premultiplied. A straight texel's weight is multiplied by its alpha, so the
 * colour of a transparent one never bleeds into an edge. */
RASTER_INLINE rgba texel_mix(texel_quad texels, rgba weights, bool premultiplied) {
    const rgba covered =
        weights * __builtin_convertvector((lanes)(texels >> 24), rgba) * (1.0f / 255);
    return rgba_with_alpha(texel_sum(texels, premultiplied ? weights : covered),
                           rgba_all((covered[0] + covered[2]) + (covered[1] + covered[3])));
}

#endif
