/* The plane geometry of handles. */
#ifndef LIMBER_AUTHORING_HANDLE_H
#define LIMBER_AUTHORING_HANDLE_H

#include <limber/authoring.h>

static inline double limber_point_distance(limber_vec2 a, limber_vec2 b) {
    const double x = (double)a.x - b.x, y = (double)a.y - b.y;
    return sqrt(x * x + y * y);
}

/* Twice the signed area of a triangle. */
static inline double limber_point_cross(limber_vec2 a, limber_vec2 b, limber_vec2 c) {
    return ((double)b.x - a.x) * ((double)c.y - a.y) - ((double)b.y - a.y) * ((double)c.x - a.x);
}

/* The dot product of b - a and c - a. */
static inline double limber_point_dot(limber_vec2 a, limber_vec2 b, limber_vec2 c) {
    return ((double)b.x - a.x) * ((double)c.x - a.x) + ((double)b.y - a.y) * ((double)c.y - a.y);
}

static inline double limber_handle_length(limber_handle handle) {
    return limber_point_distance(handle.start, handle.end);
}

/* A bone counts as a hair shorter at each end. Two that meet then divide the outside of their joint
 * between them, where both would otherwise be equally near. */
static inline double limber_handle_distance(limber_handle handle, limber_vec2 point) {
    const double hair = 0.001;
    const double length_squared = limber_point_dot(handle.start, handle.end, handle.end);
    double along =
        length_squared > 0 ? limber_point_dot(handle.start, handle.end, point) / length_squared : 0;
    along = along < hair ? hair : along;
    along = along > 1 - hair ? 1 - hair : along;
    const double x = handle.start.x + along * ((double)handle.end.x - handle.start.x) - point.x;
    const double y = handle.start.y + along * ((double)handle.end.y - handle.start.y) - point.y;
    return sqrt(x * x + y * y);
}

#endif
