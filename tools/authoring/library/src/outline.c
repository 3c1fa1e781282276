/* Delaunay refinement, after Ruppert.
 *
 * The contour is cut into chords. A chord whose disc (the one it is a diameter of) holds no other
 * point is sure to be an edge of the triangulation, so chords are halved until that is so. A
 * lattice fills the inside. Then each face that is too large or too thin gets a point at the centre
 * of its circle, unless that lies in a chord's disc, in which case the chord is halved instead. */
#include "outline.h"

#include "contour.h"

/* A face is thin if its circle's radius is this many times its shortest edge: under 25 degrees. */
static const double THIN_RATIO = 1.18;
/* In cells. The centre of a smaller circle would round to a point too far from it to help. */
static const double SMALLEST_RADIUS = 1.5;
/* These are in units of the spacing. */
static const double LARGEST_RADIUS = 0.9, LONGEST_CHORD = 1.3, LATTICE_CLEARANCE = 0.7;

/* A run of the contour, by the indices of its ends. */
typedef struct chord {
    int32_t first, last;
    bool crowded; /* a face wanted a point in its disc */
} chord;

typedef struct disc {
    double x, y, radius;
} disc;

typedef struct refinement {
    const limber_cell_mask *mask;
    limber_delaunay *delaunay;
    limber_contour contour;
    double spacing;
    chord *chords;
    int32_t chord_count;
    bool *taken;    /* per corner of a cell: it is a point of the triangulation */
    int32_t *guard; /* per corner of a cell: a chord whose disc holds it, or LIMBER_NONE */
    bool full;      /* the triangulation had no room for a point */
} refinement;

static int32_t corner_index(const refinement *work, limber_site site) {
    return site.y * (work->mask->width + 1) + site.x;
}

static size_t corner_count(const limber_cell_mask *mask) {
    return (size_t)(mask->width + 1) * (size_t)(mask->height + 1);
}

static void add_point(refinement *work, limber_site site) {
    bool *taken = &work->taken[corner_index(work, site)];
    if (!*taken) {
        *taken = true;
        work->full |= !limber_delaunay_insert(work->delaunay, site);
    }
}

/* ---- Discs ---- */

static int32_t disc_top(disc area) {
    return (int32_t)fmax(0, ceil(area.y - area.radius));
}

static int32_t disc_bottom(const refinement *work, disc area) {
    return (int32_t)fmin(work->mask->height, floor(area.y + area.radius));
}

/* The indices of the first and last corner that a disc holds in one row. */
static void disc_row(const refinement *work, disc area, int32_t y, int32_t *first, int32_t *last) {
    const double reach = sqrt(fmax(0, area.radius * area.radius - (y - area.y) * (y - area.y)));
    *first = corner_index(work, (limber_site){(int32_t)fmax(0, ceil(area.x - reach)), y});
    *last = corner_index(work,
                         (limber_site){(int32_t)fmin(work->mask->width, floor(area.x + reach)), y});
}

static int32_t count_points(const refinement *work, disc area) {
    int32_t count = 0, first, last;
    for (int32_t y = disc_top(area), bottom = disc_bottom(work, area); y <= bottom; y++) {
        for (disc_row(work, area, y, &first, &last); first <= last; first++) {
            count += work->taken[first];
        }
    }
    return count;
}

/* A hair larger than it should be, so that the chord's own ends are surely in it. */
static disc chord_disc(const refinement *work, chord run) {
    const limber_site a = work->contour.sites[run.first], b = work->contour.sites[run.last];
    return (disc){(a.x + b.x) / 2.0, (a.y + b.y) / 2.0,
                  sqrt(limber_site_distance_squared(a, b)) / 2 + 1e-6};
}

static void guard_chords(refinement *work) {
    for (size_t i = 0; i < corner_count(work->mask); i++) {
        work->guard[i] = LIMBER_NONE;
    }
    for (int32_t i = 0; i < work->chord_count; i++) {
        const disc area = chord_disc(work, work->chords[i]);
        int32_t first, last;
        for (int32_t y = disc_top(area), bottom = disc_bottom(work, area); y <= bottom; y++) {
            for (disc_row(work, area, y, &first, &last); first <= last; first++) {
                work->guard[first] = i;
            }
        }
    }
}

/* ---- Chords ---- */

/* Where a chord must be cut to follow the contour in short enough pieces, or LIMBER_NONE. */
static int32_t cut_for_shape(const refinement *work, chord run) {
    if (run.last - run.first > 2 * LIMBER_DELAUNAY_EXTENT) {
        return (run.first + run.last) / 2; /* a maze is not searched whole for each of its bends */
    }
    const int32_t stray =
        limber_contour_worst_stray(&work->contour, work->mask, run.first, run.last);
    const double length = 2 * chord_disc(work, run).radius;
    if (stray != LIMBER_NONE || length <= LONGEST_CHORD * work->spacing) {
        return stray;
    }
    const int32_t pieces = (int32_t)fmax(2, round(length / work->spacing));
    return run.first + (run.last - run.first) * (pieces / 2) / pieces;
}

static int32_t cut_for_room(const refinement *work, chord run) {
    const bool can_cut = run.last - run.first > 1;
    if (can_cut && (run.crowded || count_points(work, chord_disc(work, run)) > 2)) {
        return (run.first + run.last) / 2;
    }
    return LIMBER_NONE;
}

/* Cuts every chord until `choose_cut` is content with it. Returns whether it cut any. */
static bool cut_chords(refinement *work, int32_t (*choose_cut)(const refinement *, chord)) {
    const int32_t count_before = work->chord_count;
    for (int32_t i = 0; i < work->chord_count && !work->full;) {
        const chord run = work->chords[i];
        const int32_t cut = choose_cut(work, run);
        if (cut == LIMBER_NONE) {
            i++;
            continue;
        }
        add_point(work, work->contour.sites[cut]);
        work->chords[i] = (chord){run.first, cut, false};
        work->chords[work->chord_count++] = (chord){cut, run.last, false};
    }
    return work->chord_count > count_before;
}

static void settle_chords(refinement *work) {
    do {
        cut_chords(work, cut_for_shape);
    } while (cut_chords(work, cut_for_room));
    guard_chords(work);
}

/* Each loop starts as two chords, so that none begins and ends at one point. */
static void start_chords(refinement *work) {
    int32_t first = 0;
    for (int32_t loop = 0; loop < work->contour.loop_count; loop++) {
        const int32_t last = work->contour.loop_ends[loop], middle = (first + last) / 2;
        add_point(work, work->contour.sites[first]);
        add_point(work, work->contour.sites[middle]);
        work->chords[work->chord_count++] = (chord){first, middle, false};
        work->chords[work->chord_count++] = (chord){middle, last, false};
        first = last + 1;
    }
}

/* ---- The inside ---- */

static void fill_with_lattice(refinement *work) {
    const double row_height = work->spacing * sqrt(3) / 2;
    for (int32_t row = 1; row * row_height < work->mask->height; row++) {
        const double indent = row % 2 == 1 ? 0.5 : 0;
        for (int32_t column = 0; column * work->spacing < work->mask->width; column++) {
            const limber_site site = {(int32_t)lround((column + indent) * work->spacing),
                                      (int32_t)lround(row * row_height)};
            const disc clearance = {site.x, site.y, LATTICE_CLEARANCE * work->spacing};
            if (limber_cell_mask_in_shape(work->mask, site.x, site.y) &&
                work->guard[corner_index(work, site)] == LIMBER_NONE &&
                count_points(work, clearance) == 0) {
                add_point(work, site);
            }
        }
    }
}

static void face_corners(const limber_delaunay *delaunay, int32_t face, limber_site corners[3]) {
    for (int i = 0; i < 3; i++) {
        corners[i] = delaunay->sites[delaunay->faces[face].corners[i]];
    }
}

bool limber_outline_keeps(const limber_delaunay *delaunay, const limber_cell_mask *mask,
                          int32_t face) {
    for (int i = 0; i < 3; i++) {
        if (delaunay->faces[face].corners[i] < LIMBER_DELAUNAY_FRAME) {
            return false;
        }
    }
    limber_site corners[3];
    face_corners(delaunay, face, corners);
    return limber_cell_mask_shows(mask, corners);
}

/* Whether a face is too large or too thin; if so, also the centre of its circle. */
static bool is_badly_shaped(const refinement *work, int32_t face, limber_site *center) {
    limber_site corners[3];
    face_corners(work->delaunay, face, corners);
    const limber_site a = corners[0], b = corners[1], c = corners[2];
    const double ab = limber_site_distance_squared(a, b), ac = limber_site_distance_squared(a, c);
    const double shortest = sqrt(fmin(fmin(ab, ac), limber_site_distance_squared(b, c)));
    const double divisor = 2 * (double)limber_site_cross(a, b, c);
    const double x = (ab * (c.y - a.y) - ac * (b.y - a.y)) / divisor;
    const double y = (ac * (b.x - a.x) - ab * (c.x - a.x)) / divisor;
    const double allowed = fmin(THIN_RATIO * shortest, LARGEST_RADIUS * work->spacing);
    if (hypot(x, y) <= fmax(allowed, SMALLEST_RADIUS)) {
        return false;
    }
    *center = (limber_site){(int32_t)fmax(0, fmin(round(a.x + x), work->mask->width)),
                            (int32_t)fmax(0, fmin(round(a.y + y), work->mask->height))};
    return true;
}

/* Returns whether it added a point, or asked for a chord to be cut. */
static bool improve_faces(refinement *work) {
    bool changed = false;
    for (int32_t face = 0; face < work->delaunay->face_count && !work->full; face++) {
        limber_site center;
        if (!is_badly_shaped(work, face, &center) || work->taken[corner_index(work, center)] ||
            !limber_outline_keeps(work->delaunay, work->mask, face)) {
            continue;
        }
        const int32_t guard = work->guard[corner_index(work, center)];
        if (guard == LIMBER_NONE) {
            add_point(work, center);
        } else {
            work->chords[guard].crowded = true; /* it has a middle: its disc holds a free corner */
        }
        changed = true;
    }
    return changed;
}

limber_status limber_outline_triangulate(limber_delaunay *delaunay, const limber_cell_mask *mask,
                                         float spacing, limber_store *store) {
    refinement work = {.mask = mask, .delaunay = delaunay, .spacing = spacing};
    if (!limber_contour_trace(&work.contour, mask, store) ||
        !limber_delaunay_start(delaunay, LIMBER_MAX_MESH_VERTICES, store)) {
        return LIMBER_ERROR_MEMORY;
    }
    work.chords = limber_store_array(store, (size_t)work.contour.site_count, sizeof(chord));
    work.taken = limber_store_array(store, corner_count(mask), sizeof(bool));
    work.guard = limber_store_array(store, corner_count(mask), sizeof(int32_t));
    if (store->failed) {
        return LIMBER_ERROR_MEMORY;
    }
    start_chords(&work);
    settle_chords(&work);
    fill_with_lattice(&work);
    while (improve_faces(&work) && !work.full) {
        settle_chords(&work);
    }
    return work.full ? LIMBER_ERROR_LIMIT : LIMBER_OK;
}
