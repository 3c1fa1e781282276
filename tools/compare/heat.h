/* The distortion heat map: the rig's own shapes, with each triangle coloured by its change of area.
 */
#ifndef COMPARE_HEAT_H
#define COMPARE_HEAT_H

#include "compare/subject.h"

/* Start it zeroed; it keeps its memory from frame to frame. */
typedef struct compare_heat {
    limber_vertex *vertices;
    uint32_t *indices;
    limber_batch *batches;
    size_t capacity; /* in triangles */
} compare_heat;

/* Gives the triangles of the subject's current pose, which last until the next call. */
cli_status compare_heat_build(compare_heat *heat, const compare_subject *subject,
                              limber_draw_data *data);

void compare_heat_free(compare_heat *heat);

/* Blue at half the area, grey at all of it, red at double. page/report.css shows the same scale. */
raster_color compare_heat_color(float area_ratio);

extern const raster_color compare_flipped_color;

#endif
