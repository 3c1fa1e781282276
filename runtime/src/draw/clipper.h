/* Cuts triangles to a clip polygon. The polygon is split into convex pieces once; a triangle is
 * then cut by the edges of each piece that it comes near. */
#ifndef LIMBER_DRAW_CLIPPER_H
#define LIMBER_DRAW_CLIPPER_H

#include "rig/rig.h"

typedef struct limber_corner {
    limber_vec2 point, uv;
} limber_corner;

typedef struct limber_box {
    limber_vec2 min, max;
} limber_box;

/* A convex polygon, counter-clockwise. */
typedef struct limber_clip_piece {
    const limber_vec2 *points;
    int32_t count;
    limber_box box;
} limber_clip_piece;

typedef struct limber_clipper {
    limber_clip_piece *pieces;
    int32_t piece_count;
    bool inverse; /* keep what is outside the one piece */
    limber_corner *work[3];
    int32_t work_capacity; /* of each */
} limber_clipper;

/* The memory that a clipper needs for a polygon of that many points. */
size_t limber_clipper_size(int32_t point_count);

void limber_start_clipper(limber_clipper *clipper, void *memory, const limber_attachment *clip,
                          const limber_vec2 *points);

/* Takes a convex polygon that is kept. Returns false to stop. */
typedef bool limber_polygon_sink(void *user, const limber_corner *corners, int32_t count);

/* Returns false if the sink did. */
bool limber_clip_triangle(const limber_clipper *clipper, const limber_corner triangle[3],
                          limber_polygon_sink *sink, void *user);

#endif
