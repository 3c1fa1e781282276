/* From a picture to a rig:
 *
 *     picture -> mesh -> weights of its handles -> draft -> limber_rig_create
 *
 * Positions are in the picture's pixels: the origin is its top left corner and y is down. Angles
 * are radians, counter-clockwise as seen. Only a draft is in rig space, where y is up.
 *
 * This library needs libc, libm and the runtime; it opens no file and starts no thread. It is part
 * of the tools, and is not installed. */
#ifndef LIMBER_AUTHORING_H
#define LIMBER_AUTHORING_H

#include <limber/instance.h>

#define LIMBER_MAX_PICTURE_SIDE 16384
#define LIMBER_MAX_MESH_VERTICES 65536
#define LIMBER_MAX_HANDLES 256
#define LIMBER_MAX_WEIGHTS 4000000 /* vertices times handles */

typedef struct limber_picture {
    const uint8_t *pixels; /* r, g, b, a, straight; top row first, no padding */
    int32_t width, height;
} limber_picture;

/* ---- Meshes ---- */

typedef enum limber_mesh_kind {
    /* Covers every pixel that is not fully transparent, and a thin margin. Holes stay open and
     * islands stay apart. */
    LIMBER_MESH_OUTLINE = 0,
    LIMBER_MESH_GRID /* covers the whole picture, whose pixels it does not read */
} limber_mesh_kind;

typedef struct limber_mesh_options {
    limber_allocator allocator;
    limber_mesh_kind kind;
    /* About how many vertices to spread evenly; 0 means 1,000. Details of an outline add more. */
    int32_t vertex_count;
} limber_mesh_options;

typedef struct limber_mesh {
    limber_vec2 *vertices;
    int32_t vertex_count;
    int32_t *triangles; /* three vertex indices each */
    int32_t triangle_count;
    limber_allocator allocator; /* what limber_mesh_free gives the arrays back to */
} limber_mesh;

/* Leaves a zeroed mesh on failure. An outline of a wholly transparent picture is
 * LIMBER_ERROR_INVALID. */
limber_status limber_mesh_from_picture(limber_picture picture, const limber_mesh_options *options,
                                       limber_mesh *mesh, limber_error *error);

/* Accepts a zeroed mesh, and leaves one. */
void limber_mesh_free(limber_mesh *mesh);

/* ---- Weights: weights[vertex * handle_count + handle], non-negative, summing to 1 ---- */

/* What a mesh is weighted to: a bone from joint to tip, or a probe, whose two ends are the same. */
typedef struct limber_handle {
    limber_vec2 start, end;
} limber_handle;

typedef enum limber_weighting {
    /* Heat spreads from the handles through the mesh, and never across a gap in it. An island that
     * holds no handle follows the nearest ones. */
    LIMBER_WEIGHTS_HEAT = 0,
    LIMBER_WEIGHTS_DISTANCE /* by inverse squared distance, whatever lies between */
} limber_weighting;

typedef struct limber_weight_options {
    limber_allocator allocator;
    limber_weighting weighting;
} limber_weight_options;

/* The mesh may be any, in any space that the handles share. */
limber_status limber_compute_weights(const limber_mesh *mesh, const limber_handle *handles,
                                     int32_t handle_count, const limber_weight_options *options,
                                     float *weights, limber_error *error);

/* Lays painted maps over computed weights. There is one map per handle, of any size, stretched over
 * the picture of `width` by `height`; one without pixels is skipped. Where a map is opaque its grey
 * is the handle's weight, from black (0) to white (1). The handles that are not painted there share
 * what is left, in their computed proportions. */
void limber_paint_weights(const limber_mesh *mesh, int32_t width, int32_t height,
                          const limber_picture *maps, int32_t handle_count, float *weights);

/* For rigs that are saved: leaves each vertex its `max_influences` greatest weights at most, in
 * multiples of 0.001. The others fade out, so that no crease shows where a handle is dropped. */
void limber_trim_weights(float *weights, int32_t vertex_count, int32_t handle_count,
                         int32_t max_influences);

/* ---- Drafts: rig definitions with one textured mesh ---- */

/* A weighted picture. */
typedef struct limber_sheet {
    const char *name;      /* of the slot and the mesh; NULL means "picture" */
    const char *image;     /* the page's file; NULL means "picture.png" */
    int32_t width, height; /* of the picture */
    limber_vec2 origin;    /* the point of the picture that becomes (0, 0) of the rig */
    const limber_mesh *mesh;
    const float *weights; /* a handle is a probe or a bone, in their order */
} limber_sheet;

/* A rigid motion that turns the picture about `from` and carries that point to `to`. */
typedef struct limber_probe {
    limber_vec2 from, to;
    float rotation;
} limber_probe;

typedef struct limber_drawn_bone {
    const char *name;
    int32_t parent; /* may come later in the list; LIMBER_NONE for a root */
    limber_handle handle;
} limber_drawn_bone;

/* Keeps no pointer into what it was made from. */
typedef struct limber_draft limber_draft;

/* Probes become the parentless bones "probe1", "probe2", ... The animation "move" takes them from
 * `from` to `to` in a second, by SLERP. `allocator` may be NULL. Returns NULL on failure. */
limber_draft *limber_draft_from_probes(const limber_sheet *sheet, const limber_probe *probes,
                                       int32_t probe_count, const limber_allocator *allocator,
                                       limber_error *error);

/* The animation "bend" swings every joint one way, then the other. */
limber_draft *limber_draft_from_bones(const limber_sheet *sheet, const limber_drawn_bone *bones,
                                      int32_t bone_count, const limber_allocator *allocator,
                                      limber_error *error);

/* For limber_rig_create or limber_write_native. Lives as long as the draft. */
const limber_rig_def *limber_draft_def(const limber_draft *draft);

void limber_draft_destroy(limber_draft *draft); /* accepts NULL */

/* Poses an instance of a probe rig, with `progress` from 0 (at rest) to 1 (at `to`), by SLERP along
 * the shorter arc. `origin` and each `from` are those of the draft; `to` and `rotation` may have
 * changed since. limber_skin then gives the mesh's vertices, in their order, in rig space. */
void limber_pose_probes(limber_instance *instance, limber_vec2 origin, const limber_probe *probes,
                        int32_t probe_count, float progress);

#endif
