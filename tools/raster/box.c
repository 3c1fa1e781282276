#include "raster/box.h"

raster_box raster_box_empty(void) {
    return (raster_box){INFINITY, INFINITY, -INFINITY, -INFINITY};
}

bool raster_box_is_empty(raster_box box) {
    return !(box.xmin <= box.xmax && box.ymin <= box.ymax);
}

void raster_box_add_box(raster_box *box, raster_box other) {
    box->xmin = other.xmin < box->xmin ? other.xmin : box->xmin;
    box->ymin = other.ymin < box->ymin ? other.ymin : box->ymin;
    box->xmax = other.xmax > box->xmax ? other.xmax : box->xmax;
    box->ymax = other.ymax > box->ymax ? other.ymax : box->ymax;
}

void raster_box_add(raster_box *box, double x, double y) {
    raster_box_add_box(box, (raster_box){x, y, x, y});
}

void raster_box_add_triangles(raster_box *box, const limber_draw_data *data) {
    for (int32_t i = 0; i < data->index_count; i++) {
        const limber_vertex *vertex = &data->vertices[data->indices[i]];
        raster_box_add(box, vertex->x, vertex->y);
    }
}

limber_affine raster_camera(raster_box view, int32_t width, int32_t height) {
    const double scale_x = width / (view.xmax - view.xmin);
    const double scale_y = height / (view.ymax - view.ymin);
    return (limber_affine){.a = (float)scale_x,
                           .d = (float)-scale_y,
                           .x = (float)(-view.xmin * scale_x),
                           .y = (float)(view.ymax * scale_y)};
}
