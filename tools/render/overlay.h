/* Bones, wireframes and weights, drawn over a frame. */
#ifndef RENDER_OVERLAY_H
#define RENDER_OVERLAY_H

#include "render/settings.h"

/* Scratch space for one thread. */
typedef struct render_overlay {
    const cli_rig *rig;
    render_overlays shown;
    limber_part *parts;
    limber_vertex *vertices;
} render_overlay;

/* render_overlay_close is safe after a failure, and on a zeroed struct. */
cli_status render_overlay_open(render_overlay *overlay, const cli_rig *rig, render_overlays shown);
void render_overlay_close(render_overlay *overlay);

/* Grows `box` to hold what render_overlay_draw would draw. */
void render_overlay_measure(const render_overlay *overlay, const limber_instance *instance,
                            raster_box *box);

cli_status render_overlay_draw(const render_overlay *overlay, const limber_instance *instance,
                               const raster_canvas *canvas, limber_affine camera);

#endif
