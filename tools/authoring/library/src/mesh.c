#include "outline.h"

enum { DEFAULT_VERTEX_COUNT = 1000 };
static const float SMALLEST_SPACING = 3; /* cells: any closer, and rounding spoils the lattice */

static bool allocate_mesh(limber_mesh *mesh, int32_t vertices, int32_t triangles,
                          limber_store *store) {
    mesh->allocator = store->allocator;
    mesh->vertices = limber_store_kept_array(store, (size_t)vertices, sizeof(limber_vec2));
    mesh->triangles = limber_store_kept_array(store, 3 * (size_t)triangles, sizeof(int32_t));
    return !store->failed;
}

static void add_triangle(limber_mesh *mesh, int32_t a, int32_t b, int32_t c) {
    int32_t *corners = mesh->triangles + 3 * mesh->triangle_count++;
    corners[0] = a;
    corners[1] = b;
    corners[2] = c;
}

/* ---- Grids ---- */

/* Grid lines lie between pixels, at most one to a pixel. */
static int32_t count_intervals(int32_t side, float spacing) {
    return (int32_t)fmaxf(1, fminf(roundf((float)side / spacing) - 1, (float)side));
}

static float grid_line(int32_t index, int32_t intervals, int32_t side) {
    return roundf((float)(index * side) / (float)intervals);
}

static limber_status make_grid(limber_picture picture, int32_t vertex_count, limber_mesh *mesh,
                               limber_store *store) {
    const float spacing = sqrtf((float)(picture.width * picture.height) / (float)vertex_count);
    const int32_t columns = count_intervals(picture.width, spacing);
    const int32_t rows = count_intervals(picture.height, spacing);
    const int32_t stride = columns + 1;
    if (stride * (rows + 1) > LIMBER_MAX_MESH_VERTICES) {
        return LIMBER_ERROR_LIMIT;
    }
    if (!allocate_mesh(mesh, stride * (rows + 1), 2 * columns * rows, store)) {
        return LIMBER_ERROR_MEMORY;
    }
    for (int32_t row = 0; row <= rows; row++) {
        for (int32_t column = 0; column <= columns; column++) {
            const int32_t vertex = mesh->vertex_count++;
            mesh->vertices[vertex] = limber_vec2_make(grid_line(column, columns, picture.width),
                                                      grid_line(row, rows, picture.height));
            if (row < rows && column < columns) {
                add_triangle(mesh, vertex, vertex + 1, vertex + stride + 1);
                add_triangle(mesh, vertex, vertex + stride + 1, vertex + stride);
            }
        }
    }
    return LIMBER_OK;
}

/* ---- Outlines ---- */

/* Copies the faces that show something, and the points that they use. */
static limber_status gather_faces(const limber_delaunay *delaunay, const limber_cell_mask *mask,
                                  limber_picture picture, limber_mesh *mesh, limber_store *store) {
    int32_t *numbers = limber_store_array(store, (size_t)delaunay->site_count, sizeof(int32_t));
    if (!allocate_mesh(mesh, delaunay->site_count, delaunay->face_count, store)) {
        return LIMBER_ERROR_MEMORY;
    }
    for (int32_t face = 0; face < delaunay->face_count; face++) {
        if (!limber_outline_keeps(delaunay, mask, face)) {
            continue;
        }
        const int32_t *corners = delaunay->faces[face].corners;
        for (int i = 0; i < 3; i++) {
            if (numbers[corners[i]] == 0) { /* numbered from 1, so that 0 means not yet */
                const limber_site site = delaunay->sites[corners[i]];
                mesh->vertices[mesh->vertex_count] =
                    limber_vec2_make(fminf((float)site.x * mask->cell_size, (float)picture.width),
                                     fminf((float)site.y * mask->cell_size, (float)picture.height));
                numbers[corners[i]] = ++mesh->vertex_count;
            }
        }
        add_triangle(mesh, numbers[corners[0]] - 1, numbers[corners[1]] - 1,
                     numbers[corners[2]] - 1);
    }
    return LIMBER_OK;
}

static limber_status make_outline(limber_picture picture, int32_t vertex_count, limber_mesh *mesh,
                                  limber_store *store) {
    limber_cell_mask mask;
    if (!limber_cell_mask_make(&mask, picture, store)) {
        return LIMBER_ERROR_MEMORY;
    }
    if (mask.visible_count == 0) {
        return LIMBER_ERROR_INVALID;
    }
    /* A lattice of equilateral triangles has a vertex for each sqrt(3) / 2 of a square. */
    const float area_per_vertex = (float)mask.visible_count / (float)vertex_count;
    const float spacing = fmaxf(sqrtf(area_per_vertex * 2 / sqrtf(3)), SMALLEST_SPACING);
    limber_delaunay delaunay;
    const limber_status status = limber_outline_triangulate(&delaunay, &mask, spacing, store);
    return status == LIMBER_OK ? gather_faces(&delaunay, &mask, picture, mesh, store) : status;
}

/* ---- Either ---- */

static limber_status explain(limber_status status, limber_error *error) {
    switch (status) {
    case LIMBER_ERROR_INVALID:
        return limber_authoring_fail(error, status,
                                     "the picture is wholly transparent, so it has no outline");
    case LIMBER_ERROR_LIMIT:
        return limber_authoring_fail(
            error, status,
            "the mesh would have more than " LIMBER_QUOTE(
                LIMBER_MAX_MESH_VERTICES) " vertices: ask for fewer, or for a grid");
    default:
        return limber_authoring_no_memory(error);
    }
}

limber_status limber_mesh_from_picture(limber_picture picture, const limber_mesh_options *options,
                                       limber_mesh *mesh, limber_error *error) {
    const limber_mesh_options chosen = options ? *options : (limber_mesh_options){0};
    const bool grid = chosen.kind == LIMBER_MESH_GRID;
    *mesh = (limber_mesh){0};
    if (picture.width < 1 || picture.height < 1 || (!grid && !picture.pixels) ||
        chosen.vertex_count < 0) {
        return limber_authoring_fail(error, LIMBER_ERROR_ARGUMENT,
                                     "a mesh needs a picture, and a vertex count of 0 or more");
    }
    if (picture.width > LIMBER_MAX_PICTURE_SIDE || picture.height > LIMBER_MAX_PICTURE_SIDE) {
        return limber_authoring_fail(
            error, LIMBER_ERROR_LIMIT,
            "a side of the picture is longer than " LIMBER_QUOTE(LIMBER_MAX_PICTURE_SIDE));
    }
    const int32_t count = chosen.vertex_count ? chosen.vertex_count : DEFAULT_VERTEX_COUNT;
    limber_store store = {.allocator = chosen.allocator};
    const limber_status status =
        grid ? make_grid(picture, count, mesh, &store) : make_outline(picture, count, mesh, &store);
    limber_store_release(&store);
    if (status != LIMBER_OK) {
        limber_mesh_free(mesh);
        return explain(status, error);
    }
    return LIMBER_OK;
}

void limber_mesh_free(limber_mesh *mesh) {
    limber_store_free_kept(mesh->allocator, mesh->vertices);
    limber_store_free_kept(mesh->allocator, mesh->triangles);
    *mesh = (limber_mesh){0};
}
