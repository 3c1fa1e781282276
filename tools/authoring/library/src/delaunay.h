/* A Delaunay triangulation that grows point by point. The points are whole numbers, so its tests
 * are exact and no input can confuse them. */
#ifndef LIMBER_AUTHORING_DELAUNAY_H
#define LIMBER_AUTHORING_DELAUNAY_H

#include "store.h"

/* Coordinates run from 0 to this. The test for a circle stays far within 64 bits. */
#define LIMBER_DELAUNAY_EXTENT 1024
/* The first points are the corners of a triangle that surrounds all others. */
#define LIMBER_DELAUNAY_FRAME 3

typedef struct limber_site {
    int32_t x, y;
} limber_site;

typedef struct limber_face {
    int32_t corners[3];    /* with a positive cross product */
    int32_t neighbours[3]; /* opposite each corner, or LIMBER_NONE */
} limber_face;

typedef struct limber_delaunay {
    limber_site *sites;
    int32_t site_count, site_capacity;
    limber_face *faces;
    int32_t face_count;
    int32_t *unchecked; /* faces at the newest site whose far edge may have to flip */
    int32_t last_face;  /* where the next search starts */
} limber_delaunay;

/* Twice the signed area of a triangle. */
static inline int64_t limber_site_cross(limber_site a, limber_site b, limber_site c) {
    return (int64_t)(b.x - a.x) * (c.y - a.y) - (int64_t)(b.y - a.y) * (c.x - a.x);
}

static inline int32_t limber_site_distance_squared(limber_site a, limber_site b) {
    return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/* Makes room for `capacity` points. False when out of memory. */
bool limber_delaunay_start(limber_delaunay *delaunay, int32_t capacity, limber_store *store);

/* The point must be new. False when there is no room for it. */
bool limber_delaunay_insert(limber_delaunay *delaunay, limber_site site);

#endif
