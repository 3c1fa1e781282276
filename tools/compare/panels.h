/* The parts of a frame that are not pictures of the rig: labels, the difference, and the key. */
#ifndef COMPARE_PANELS_H
#define COMPARE_PANELS_H

#include "compare/layout.h"
#include "compare/record.h"
#include "raster/canvas.h"

/* A window on one panel of the frame. */
raster_canvas compare_panel(const raster_canvas *frame, const compare_layout *layout,
                            int32_t column, compare_row row);

/* Clears the whole frame, and labels its panels. */
void compare_draw_labels(const raster_canvas *frame, const compare_layout *layout,
                         const compare_record *record);

/* Once the variants' pictures are drawn: lights the pixels where any differs from the first. */
void compare_draw_difference(const raster_canvas *frame, const compare_layout *layout);

/* The heat map's scale, and this frame's figures. */
void compare_draw_key(const raster_canvas *frame, const compare_layout *layout,
                      const compare_record *record, const compare_animation *animation,
                      int32_t number);

#endif
