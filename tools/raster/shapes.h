/* Smooth marks for overlays and labels, in pixels, blended over the canvas and cut to it. */
#ifndef RASTER_SHAPES_H
#define RASTER_SHAPES_H

#include "raster/canvas.h"

#include <limber/affine.h>

/* The height of a line of text at scale 1. */
enum { RASTER_TEXT_HEIGHT = 10 };

/* With round ends. */
void raster_line(const raster_canvas *canvas, limber_vec2 from, limber_vec2 to, float width,
                 raster_color color);

void raster_disc(const raster_canvas *canvas, limber_vec2 centre, float radius, raster_color color);

/* One line with its top left at (x, y), each dot of the font `scale` pixels wide. The font has
 * only ASCII: any other character shows as '?'. */
void raster_text(const raster_canvas *canvas, int32_t x, int32_t y, int32_t scale, const char *text,
                 raster_color color);

int32_t raster_text_width(const char *text, int32_t scale);

#endif
