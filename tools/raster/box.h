/* Boxes in the rig's world (y up), and the camera that shows one on a canvas. */
#ifndef RASTER_BOX_H
#define RASTER_BOX_H

#include <limber/draw.h>

typedef struct raster_box {
    double xmin, ymin, xmax, ymax;
} raster_box;

/* Holds nothing, and grows to hold what is added. */
raster_box raster_box_empty(void);
bool raster_box_is_empty(raster_box box);
void raster_box_add(raster_box *box, double x, double y);
void raster_box_add_box(raster_box *box, raster_box other);
void raster_box_add_triangles(raster_box *box, const limber_draw_data *data);

/* Maps `view` onto a whole canvas, with ymax at the top. */
limber_affine raster_camera(raster_box view, int32_t width, int32_t height);

#endif
