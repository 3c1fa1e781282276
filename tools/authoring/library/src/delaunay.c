/* Lawson's method: split the face that holds the new point, then flip the edges around it until
 * every face's circle is empty again. */
#include "delaunay.h"

static int next(int corner) {
    return (corner + 1) % 3;
}

static int previous(int corner) {
    return (corner + 2) % 3;
}

bool limber_delaunay_start(limber_delaunay *delaunay, int32_t capacity, limber_store *store) {
    capacity += LIMBER_DELAUNAY_FRAME;
    *delaunay = (limber_delaunay){
        .site_count = LIMBER_DELAUNAY_FRAME, .site_capacity = capacity, .face_count = 1};
    delaunay->sites = limber_store_array(store, (size_t)capacity, sizeof(limber_site));
    delaunay->faces = limber_store_array(store, 2 * (size_t)capacity, sizeof(limber_face));
    delaunay->unchecked = limber_store_array(store, (size_t)capacity, sizeof(int32_t));
    if (store->failed) {
        return false;
    }
    const int32_t extent = LIMBER_DELAUNAY_EXTENT;
    delaunay->sites[0] = (limber_site){-extent, -extent};
    delaunay->sites[1] = (limber_site){5 * extent, -extent};
    delaunay->sites[2] = (limber_site){-extent, 5 * extent};
    delaunay->faces[0] = (limber_face){{0, 1, 2}, {LIMBER_NONE, LIMBER_NONE, LIMBER_NONE}};
    return true;
}

/* Walks towards the site. In a Delaunay triangulation such a walk never goes round in circles. */
static int32_t find_face(const limber_delaunay *delaunay, limber_site site) {
    int32_t index = delaunay->last_face;
    for (int corner = 0; corner < 3;) {
        const limber_face *face = &delaunay->faces[index];
        if (limber_site_cross(delaunay->sites[face->corners[next(corner)]],
                              delaunay->sites[face->corners[previous(corner)]], site) < 0) {
            index = face->neighbours[corner];
            corner = 0;
        } else {
            corner++;
        }
    }
    return index;
}

/* Also true of a face with no area, made by a point that fell on an edge, so that it flips away. */
static bool circle_holds(const limber_delaunay *delaunay, const limber_face *face, int32_t index) {
    const limber_site site = delaunay->sites[index];
    int64_t determinant = 0;
    for (int corner = 0; corner < 3; corner++) {
        determinant += limber_site_distance_squared(delaunay->sites[face->corners[corner]], site) *
                       limber_site_cross(site, delaunay->sites[face->corners[next(corner)]],
                                         delaunay->sites[face->corners[previous(corner)]]);
    }
    return determinant > 0;
}

static int corner_facing(const limber_face *face, int32_t neighbour) {
    int corner = 0;
    while (corner < 2 && face->neighbours[corner] != neighbour) {
        corner++;
    }
    return corner;
}

static void replace_neighbour(limber_delaunay *delaunay, int32_t face, int32_t from, int32_t to) {
    if (face != LIMBER_NONE) {
        delaunay->faces[face].neighbours[corner_facing(&delaunay->faces[face], from)] = to;
    }
}

/* Makes three faces of one, each with the new site as its first corner. */
static void split_face(limber_delaunay *delaunay, int32_t index, int32_t site) {
    const limber_face old = delaunay->faces[index];
    const int32_t parts[3] = {index, delaunay->face_count, delaunay->face_count + 1};
    delaunay->face_count += 2;
    for (int i = 0; i < 3; i++) {
        delaunay->faces[parts[i]] =
            (limber_face){{site, old.corners[next(i)], old.corners[previous(i)]},
                          {old.neighbours[i], parts[next(i)], parts[previous(i)]}};
        replace_neighbour(delaunay, old.neighbours[i], index, parts[i]);
        delaunay->unchecked[i] = parts[i];
    }
}

/* Flips the edge opposite a face's first corner if it is not Delaunay. That corner stays first in
 * both faces. Returns the other face, or LIMBER_NONE if nothing changed. */
static int32_t flip_if_needed(limber_delaunay *delaunay, int32_t index) {
    const limber_face near = delaunay->faces[index];
    const int32_t other = near.neighbours[0];
    if (other == LIMBER_NONE) {
        return LIMBER_NONE;
    }
    const limber_face far = delaunay->faces[other];
    const int apex = corner_facing(&far, index);
    if (!circle_holds(delaunay, &near, far.corners[apex])) {
        return LIMBER_NONE;
    }
    delaunay->faces[index] = (limber_face){{near.corners[0], near.corners[1], far.corners[apex]},
                                           {far.neighbours[next(apex)], other, near.neighbours[2]}};
    delaunay->faces[other] =
        (limber_face){{near.corners[0], far.corners[apex], near.corners[2]},
                      {far.neighbours[previous(apex)], near.neighbours[1], index}};
    replace_neighbour(delaunay, far.neighbours[next(apex)], other, index);
    replace_neighbour(delaunay, near.neighbours[1], index, other);
    return other;
}

bool limber_delaunay_insert(limber_delaunay *delaunay, limber_site site) {
    if (delaunay->site_count == delaunay->site_capacity) {
        return false;
    }
    delaunay->last_face = find_face(delaunay, site);
    delaunay->sites[delaunay->site_count] = site;
    split_face(delaunay, delaunay->last_face, delaunay->site_count++);
    for (int32_t pending = 3; pending > 0;) {
        const int32_t other = flip_if_needed(delaunay, delaunay->unchecked[pending - 1]);
        if (other == LIMBER_NONE) {
            pending--;
        } else {
            delaunay->unchecked[pending++] = other;
        }
    }
    return true;
}
