/* A picture with probes on it, ready to be drawn at any stage of their motion. */
#ifndef AUTHORING_WARP_H
#define AUTHORING_WARP_H

#include "authoring/choices.h"
#include "authoring/probe_file.h"
#include "raster/draw.h"

typedef struct warp {
    int32_t width, height; /* of the picture */
    /* The picture inside a transparent border of one pixel, which smooths its edges as they turn.
     */
    raster_canvas bordered;
    probe_file probes;
    limber_mesh mesh;
    limber_rig *rig;
    limber_instance *instance;
    limber_vertex *vertices; /* in the picture's pixels, as last posed */
} warp;

/* Start from a zeroed warp, and close it also after a failure. */
cli_status warp_open(warp *self, const char *picture_path, const char *probes_path,
                     const authoring_choices *choices);
void warp_close(warp *self);

/* `progress` is from 0 to 1, and `dlb` from 0 (LBS) to 1. */
void warp_pose(warp *self, float progress, float dlb);

/* Draws the last pose. `camera` takes the picture's pixels to the canvas's. */
cli_status warp_draw(const warp *self, const raster_canvas *canvas, limber_affine camera,
                     int32_t samples);

/* The picture as it was read. */
raster_canvas warp_picture(const warp *self);

#endif
