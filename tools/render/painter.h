/* Poses one animation and draws it. Each thread has its own painter. */
#ifndef RENDER_PAINTER_H
#define RENDER_PAINTER_H

#include "cli/cursor.h"
#include "render/overlay.h"

typedef struct render_painter {
    const render_settings *settings;
    cli_cursor cursor;
    limber_draw_list *list;
    render_overlay overlay;
    raster_scene scene; /* of the last pose; its camera and samples are the caller's to set */
} render_painter;

/* render_painter_close is safe after a failure, and on a zeroed struct. */
cli_status render_painter_open(render_painter *painter, const cli_rig *rig,
                               const render_settings *settings, int32_t animation);
void render_painter_close(render_painter *painter);

/* Also decodes the pages that this pose shows. */
cli_status render_painter_pose(render_painter *painter, double time);

/* Grows `box` to hold the last pose and its overlays. */
void render_painter_measure(const render_painter *painter, raster_box *box);

/* Replaces all that the canvas holds. */
cli_status render_painter_draw(const render_painter *painter, const raster_canvas *canvas);

#endif
