#include "contour.h"

/* In cells. More than the steps of a slanted line, and less than the mask's margin. */
static const double STRAY_TOLERANCE = 1.2;

/* Headings turn clockwise as seen: east, south, west, north. */
static const limber_site STEP[4] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
static const limber_site CELL_AHEAD_RIGHT[4] = {{0, 0}, {-1, 0}, {-1, -1}, {0, -1}};
enum { EAST = 0 };

static bool shape_ahead_right(const limber_cell_mask *mask, limber_site site, int heading) {
    const limber_site cell = CELL_AHEAD_RIGHT[heading % 4];
    return limber_cell_mask_in_shape(mask, site.x + cell.x, site.y + cell.y);
}

/* A contour keeps the shape on its right. */
static bool contour_leaves(const limber_cell_mask *mask, limber_site site, int heading) {
    return shape_ahead_right(mask, site, heading) && !shape_ahead_right(mask, site, heading + 3);
}

static size_t count_steps(const limber_cell_mask *mask) {
    size_t count = 0;
    for (int32_t y = 0; y <= mask->height; y++) {
        for (int32_t x = 0; x <= mask->width; x++) {
            const bool inside = limber_cell_mask_in_shape(mask, x, y);
            count += inside != limber_cell_mask_in_shape(mask, x - 1, y);
            count += inside != limber_cell_mask_in_shape(mask, x, y - 1);
        }
    }
    return count;
}

/* Every loop heads east somewhere, so marking those steps marks the loop. */
static void trace_loop(limber_contour *contour, const limber_cell_mask *mask, limber_site start,
                       bool *went_east) {
    limber_site site = start;
    int heading = EAST;
    contour->sites[contour->site_count++] = site;
    do {
        if (heading == EAST) {
            went_east[site.y * mask->width + site.x] = true;
        }
        site = (limber_site){site.x + STEP[heading].x, site.y + STEP[heading].y};
        contour->sites[contour->site_count++] = site;
        heading = (heading + 1) % 4; /* right if it can, else straight on, else left */
        while (!contour_leaves(mask, site, heading)) {
            heading = (heading + 3) % 4;
        }
    } while (site.x != start.x || site.y != start.y || heading != EAST);
    contour->loop_ends[contour->loop_count++] = contour->site_count - 1;
}

bool limber_contour_trace(limber_contour *contour, const limber_cell_mask *mask,
                          limber_store *store) {
    const size_t steps = count_steps(mask), most_loops = steps / 4;
    *contour = (limber_contour){0};
    contour->sites = limber_store_array(store, steps + most_loops, sizeof(limber_site));
    contour->loop_ends = limber_store_array(store, most_loops, sizeof(int32_t));
    bool *went_east = limber_store_array(store, mask->width * mask->height, sizeof(bool));
    if (store->failed) {
        return false;
    }
    for (int32_t y = 0; y < mask->height; y++) {
        for (int32_t x = 0; x < mask->width; x++) {
            const limber_site site = {x, y};
            if (!went_east[y * mask->width + x] && contour_leaves(mask, site, EAST)) {
                trace_loop(contour, mask, site, went_east);
            }
        }
    }
    return true;
}

static double distance_from_chord(limber_site site, limber_site a, limber_site b) {
    const int32_t to_a = limber_site_distance_squared(site, a);
    const int32_t to_b = limber_site_distance_squared(site, b);
    const int32_t chord = limber_site_distance_squared(a, b);
    if (to_a >= to_b + chord || to_b >= to_a + chord) {
        return sqrt(to_a < to_b ? to_a : to_b);
    }
    return fabs((double)limber_site_cross(a, b, site)) / sqrt(chord);
}

int32_t limber_contour_worst_stray(const limber_contour *contour, const limber_cell_mask *mask,
                                   int32_t first, int32_t last) {
    int32_t worst = LIMBER_NONE;
    double worst_distance = 0;
    for (int32_t i = first + 1; i < last; i++) {
        const limber_site site = contour->sites[i];
        const double distance =
            distance_from_chord(site, contour->sites[first], contour->sites[last]);
        /* The picture's edge cuts the margin off, so there a chord may not stray at all. */
        const bool on_edge =
            site.x == 0 || site.y == 0 || site.x == mask->width || site.y == mask->height;
        if (distance > worst_distance && (on_edge || distance > STRAY_TOLERANCE)) {
            worst = i;
            worst_distance = distance;
        }
    }
    return worst;
}
