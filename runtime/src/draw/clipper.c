#include "draw/clipper.h"

#include "draw/polygon.h"
#include "support/scalar.h"

#include <string.h>

/* Each edge adds at most one corner to a convex polygon. The rest is room for rounding. */
static int32_t work_capacity(int32_t point_count) {
    return point_count + 16;
}

size_t limber_clipper_size(int32_t point_count) {
    return (size_t)point_count * (sizeof(limber_clip_piece) + 4 * sizeof(limber_vec2)) +
           3 * (size_t)work_capacity(point_count) * sizeof(limber_corner);
}

static limber_box widen(limber_box box, limber_vec2 point) {
    return (limber_box){{limber_min(box.min.x, point.x), limber_min(box.min.y, point.y)},
                        {limber_max(box.max.x, point.x), limber_max(box.max.y, point.y)}};
}

static bool overlap(limber_box a, limber_box b) {
    return a.min.x < b.max.x && b.min.x < a.max.x && a.min.y < b.max.y && b.min.y < a.max.y;
}

static void add_piece(limber_clipper *clipper, const limber_vec2 *points, int32_t count) {
    if (count < 3) {
        return;
    }
    limber_box box = {points[0], points[0]};
    for (int32_t i = 1; i < count; i++) {
        box = widen(box, points[i]);
    }
    clipper->pieces[clipper->piece_count++] = (limber_clip_piece){points, count, box};
}

void limber_start_clipper(limber_clipper *clipper, void *memory, const limber_attachment *clip,
                          const limber_vec2 *points) {
    const int32_t given = clip->geometry->vertices.count;
    *clipper = (limber_clipper){
        .pieces = memory, .inverse = clip->clip.inverse, .work_capacity = work_capacity(given)};
    limber_vec2 *outline = (void *)(clipper->pieces + given);
    limber_vec2 *derived = outline + given; /* room for three times as many */
    limber_corner *work = (void *)(derived + 3 * (size_t)given);
    for (size_t i = 0; i < 3; i++) {
        clipper->work[i] = work + i * (size_t)clipper->work_capacity;
    }
    const int32_t count = limber_tidy_polygon(points, given, outline);
    if (clip->clip.convex || clip->clip.inverse) {
        add_piece(clipper, derived, limber_convex_hull(outline, count, derived));
    } else if (limber_is_convex(outline, count)) {
        add_piece(clipper, outline, count);
    } else {
        const int32_t triangle_count = limber_triangulate(outline, count, derived);
        for (int32_t i = 0; i < triangle_count; i++) {
            add_piece(clipper, derived + 3 * (size_t)i, 3);
        }
    }
}

typedef struct shape {
    limber_corner *corners;
    int32_t count;
} shape;

static bool comes_first(limber_vec2 a, limber_vec2 b) {
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

/* How far a point is to the left of an edge, in some unit. Both this and crossing() take their ends
 * in one order, so that neighbours compute the same bits for what they share and leave no crack. */
static float side_of(limber_vec2 from, limber_vec2 to, limber_vec2 point) {
    return comes_first(from, to) ? limber_cross(limber_sub(to, from), limber_sub(point, from))
                                 : -limber_cross(limber_sub(from, to), limber_sub(point, to));
}

static limber_corner crossing(limber_corner a, float a_side, limber_corner b, float b_side) {
    const bool in_order = comes_first(a.point, b.point);
    const limber_corner first = in_order ? a : b;
    const limber_corner second = in_order ? b : a;
    const float t =
        limber_saturate(in_order ? a_side / (a_side - b_side) : b_side / (b_side - a_side));
    return (limber_corner){limber_lerp_point(first.point, second.point, t),
                           limber_lerp_point(first.uv, second.uv, t)};
}

/* What of a convex shape is to the left of an edge (Sutherland and Hodgman). */
static shape keep_left(const limber_clipper *clipper, shape whole, limber_vec2 from, limber_vec2 to,
                       limber_corner *out) {
    shape kept = {out, 0};
    limber_corner previous = whole.corners[whole.count - 1];
    float previous_side = side_of(from, to, previous.point);
    for (int32_t i = 0; i < whole.count && kept.count + 2 <= clipper->work_capacity; i++) {
        const limber_corner corner = whole.corners[i];
        const float side = side_of(from, to, corner.point);
        if ((side > 0 && previous_side < 0) || (side < 0 && previous_side > 0)) {
            out[kept.count++] = crossing(previous, previous_side, corner, side);
        }
        if (side >= 0) {
            out[kept.count++] = corner;
        }
        previous = corner;
        previous_side = side;
    }
    return kept;
}

static bool cut_by_piece(const limber_clipper *clipper, const limber_clip_piece *piece,
                         const limber_corner triangle[3], limber_polygon_sink *sink, void *user) {
    shape inside = {memcpy(clipper->work[0], triangle, 3 * sizeof *triangle), 3};
    for (int32_t i = 0; i < piece->count && inside.count >= 3; i++) {
        const limber_vec2 start = piece->points[i];
        const limber_vec2 end = piece->points[i + 1 < piece->count ? i + 1 : 0];
        if (clipper->inverse) {
            const shape outside = keep_left(clipper, inside, end, start, clipper->work[2]);
            if (outside.count >= 3 && !sink(user, outside.corners, outside.count)) {
                return false;
            }
        }
        inside = keep_left(clipper, inside, start, end, clipper->work[(i + 1) % 2]);
    }
    return clipper->inverse || inside.count < 3 || sink(user, inside.corners, inside.count);
}

bool limber_clip_triangle(const limber_clipper *clipper, const limber_corner triangle[3],
                          limber_polygon_sink *sink, void *user) {
    const limber_box box =
        widen(widen((limber_box){triangle[0].point, triangle[0].point}, triangle[1].point),
              triangle[2].point);
    if (clipper->inverse && (clipper->piece_count == 0 || !overlap(box, clipper->pieces[0].box))) {
        return sink(user, triangle, 3);
    }
    bool ok = true;
    for (int32_t i = 0; ok && i < clipper->piece_count; i++) {
        const limber_clip_piece *piece = &clipper->pieces[i];
        ok = !overlap(box, piece->box) || cut_by_piece(clipper, piece, triangle, sink, user);
    }
    return ok;
}
