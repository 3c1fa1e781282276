/* From a posed instance to something an engine draws. There are three ways, from most help to
 * least: a draw list; parts with positions in your own buffer; a palette for skinning on a GPU. */
#ifndef LIMBER_DRAW_H
#define LIMBER_DRAW_H

#include "instance.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Draw lists: clipped triangles in few batches ---- */

typedef struct limber_draw_list limber_draw_list;

typedef struct limber_vertex {
    float x, y, u, v;
    uint8_t color[4]; /* r, g, b, a */
    /* Two-colour tint: a straight texel t becomes t * color + (1 - t) * dark. Black if the slot has
     * none, so a renderer may ignore it. Its fourth byte is 0. */
    uint8_t dark[4];
} limber_vertex;

/* Triangles that share a texture and a blend mode. */
typedef struct limber_batch {
    const limber_rig *rig;
    int32_t page; /* of that rig; LIMBER_NONE: untextured */
    limber_blend blend;
    int32_t first_index, index_count;
} limber_batch;

/* Valid until the list is next changed. Indices count from the start of `vertices`. */
typedef struct limber_draw_data {
    const limber_vertex *vertices;
    int32_t vertex_count;
    const uint32_t *indices;
    int32_t index_count;
    const limber_batch *batches;
    int32_t batch_count;
} limber_draw_data;

typedef struct limber_draw_list_options {
    limber_allocator allocator;
    /* Room to start with. A list grows when it must and never shrinks, so it stops allocating once
     * it has held its largest frame. */
    int32_t vertex_capacity;
    /* Multiply color and dark by alpha. Set it if all your textures are premultiplied once loaded;
     * do that yourself to a page that is not. */
    bool premultiply;
} limber_draw_list_options;

/* Returns NULL when out of memory. Use a list from one thread at a time. */
LIMBER_API limber_draw_list *limber_draw_list_create(const limber_draw_list_options *options);
LIMBER_API void limber_draw_list_destroy(limber_draw_list *list); /* accepts NULL */
LIMBER_API void limber_draw_list_clear(limber_draw_list *list);

/* Skins the instance and appends it in front of what the list holds, without its fully transparent
 * parts. On failure (out of memory, or past the size limit) the list is as it was. */
LIMBER_API limber_status limber_draw_list_add(limber_draw_list *list,
                                              const limber_instance *instance);

LIMBER_API limber_draw_data limber_draw_list_data(const limber_draw_list *list);

/* ---- Parts: unclipped, vertices in the order of their definition ---- */

/* A region or mesh that is shown. Its pointers live as long as the rig. */
typedef struct limber_part {
    int32_t slot, attachment;
    int32_t bone; /* the slot's, which carries rigid vertices */
    limber_attachment_kind kind;
    int32_t page;
    limber_blend blend;
    limber_color color; /* tint x slot x attachment */
    limber_color dark;
    bool has_dark;
    bool deformed;        /* deform keys are moving its vertices */
    float dlb;            /* instance x mesh */
    int32_t first_vertex; /* in what limber_skin writes */
    int32_t vertex_count;
    const limber_vec2 *uvs;
    const int32_t *triangles; /* three indices each, from this part's first vertex */
    int32_t triangle_count;
} limber_part;

/* Lists the parts back to front, transparent ones too. Writes at most `capacity`, and returns how
 * many there are, which is never more than the rig has slots. */
LIMBER_API int32_t limber_get_parts(const limber_instance *instance, limber_part *parts,
                                    int32_t capacity);

/* The most vertices that limber_skin can write for an instance of this rig. */
LIMBER_API int32_t limber_rig_max_vertices(const limber_rig *rig);

/* Writes x and y, as two floats, for each vertex of each part, `stride` bytes apart (0 means 8;
 * otherwise a multiple of 4, from 8 up). The bytes in between are left alone. `positions` needs
 * room for limber_rig_max_vertices. Returns how many vertices it wrote: 0 for a stride that breaks
 * those rules. */
LIMBER_API int32_t limber_skin(const limber_instance *instance, void *positions, size_t stride);

/* ---- Skinning on a GPU ---- */

/* A bone as three vec4, in rig space: apply the placement after blending. docs/maths.md says how
 * `area` and `size` ease DLB to LBS. */
typedef struct limber_palette_bone {
    limber_affine world;
    limber_vec2 turn; /* the rotor of its turn since the rest pose, up to sign */
    float area;       /* its determinant over that of the rest pose */
    float size;       /* its squared Frobenius norm over that of the rest pose */
    float padding[2];
} limber_palette_bone;

/* Writes one entry per bone of the rig. Bones that no weighted mesh uses count as unturned. The
 * vertices come from limber_rig_vertices. */
LIMBER_API void limber_get_palette(const limber_instance *instance, limber_palette_bone *palette);

#ifdef __cplusplus
}
#endif
#endif
