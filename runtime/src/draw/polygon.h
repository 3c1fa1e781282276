/* Making convex polygons of any polygon. */
#ifndef LIMBER_DRAW_POLYGON_H
#define LIMBER_DRAW_POLYGON_H

#include <limber/affine.h>
#include <limber/base.h>

/* Copies a polygon without repeated points, counter-clockwise. Returns how many are left. */
int32_t limber_tidy_polygon(const limber_vec2 *points, int32_t count, limber_vec2 *tidy);

/* The next three take a tidy polygon. */
bool limber_is_convex(const limber_vec2 *points, int32_t count);

/* Sorts `points`. `hull` needs room for twice as many. Returns how many corners it has. */
int32_t limber_convex_hull(limber_vec2 *points, int32_t count, limber_vec2 *hull);

/* Uses up `points`, and writes at most count - 2 triangles of three points. Returns how many. A
 * polygon that crosses itself gets some cover, but not an exact one. */
int32_t limber_triangulate(limber_vec2 *points, int32_t count, limber_vec2 *triangles);

#endif
