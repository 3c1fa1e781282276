#include "draw/polygon.h"

#include "support/scalar.h"

#include <string.h>

/* Above 0 if a, b, c turn counter-clockwise. */
static float turn_of(limber_vec2 a, limber_vec2 b, limber_vec2 c) {
    return limber_cross(limber_sub(b, a), limber_sub(c, a));
}

static bool same_point(limber_vec2 a, limber_vec2 b) {
    return a.x == b.x && a.y == b.y;
}

int32_t limber_tidy_polygon(const limber_vec2 *points, int32_t count, limber_vec2 *tidy) {
    float area = 0;
    for (int32_t i = 2; i < count; i++) {
        area += turn_of(points[0], points[i - 1], points[i]);
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        const int32_t from = area < 0 ? count - 1 - i : i;
        if (!same_point(points[from], points[(from + 1) % count])) {
            tidy[kept++] = points[from];
        }
    }
    return kept;
}

bool limber_is_convex(const limber_vec2 *points, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        if (turn_of(points[i], points[(i + 1) % count], points[(i + 2) % count]) < 0) {
            return false;
        }
    }
    return true;
}

static void sort_left_to_right(limber_vec2 *points, int32_t count) {
    for (int32_t i = 1; i < count; i++) {
        const limber_vec2 point = points[i];
        int32_t place = i;
        for (; place > 0 && (points[place - 1].x > point.x ||
                             (points[place - 1].x == point.x && points[place - 1].y > point.y));
             place--) {
            points[place] = points[place - 1];
        }
        points[place] = point;
    }
}

/* Andrew's monotone chain: along the bottom, then back along the top. */
int32_t limber_convex_hull(limber_vec2 *points, int32_t count, limber_vec2 *hull) {
    sort_left_to_right(points, count);
    int32_t size = 0;
    for (int pass = 0; pass < 2 && count > 0; pass++) {
        const int32_t chain_start = size;
        for (int32_t i = 0; i < count; i++) {
            const limber_vec2 point = points[pass == 0 ? i : count - 1 - i];
            while (size >= chain_start + 2 && turn_of(hull[size - 2], hull[size - 1], point) <= 0) {
                size--;
            }
            hull[size++] = point;
        }
        size--; /* a chain's last point is the other's first */
    }
    return size;
}

static bool is_ear(const limber_vec2 *points, int32_t count, const limber_vec2 ear[3]) {
    if (!(turn_of(ear[0], ear[1], ear[2]) > 0)) {
        return false;
    }
    for (const limber_vec2 *point = points; point < points + count; point++) {
        const bool touches = turn_of(ear[0], ear[1], *point) >= 0 &&
                             turn_of(ear[1], ear[2], *point) >= 0 &&
                             turn_of(ear[2], ear[0], *point) >= 0;
        if (touches && !same_point(*point, ear[0]) && !same_point(*point, ear[1]) &&
            !same_point(*point, ear[2])) {
            return false;
        }
    }
    return true;
}

/* Ear clipping. A whole lap without an ear means that the polygon crosses itself; corners are then
 * cut unchecked, so that it still ends. */
int32_t limber_triangulate(limber_vec2 *points, int32_t count, limber_vec2 *triangles) {
    int32_t triangle_count = 0;
    int32_t misses = 0;
    for (int32_t tip = 0; count >= 3; tip %= count) {
        const limber_vec2 ear[3] = {points[(tip + count - 1) % count], points[tip],
                                    points[(tip + 1) % count]};
        const float turn = turn_of(ear[0], ear[1], ear[2]);
        const bool tangled = misses >= count;
        if (!tangled && turn != 0 && !is_ear(points, count, ear)) {
            misses++;
            tip++;
            continue;
        }
        if (turn > 0) {
            memcpy(triangles + 3 * (size_t)triangle_count++, ear, sizeof ear);
        }
        count--;
        memmove(points + tip, points + tip + 1, (size_t)(count - tip) * sizeof *points);
        misses = tangled ? misses : 0;
        tip += count - 1; /* the corner before it may have become an ear */
    }
    return triangle_count;
}
