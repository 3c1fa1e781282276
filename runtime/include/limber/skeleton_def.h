/* Defining a rig, part 1: bones, slots, and what slots show. See rig.h for the whole.
 *
 * Start each struct from its limber_*_default() function where it has one, else from zero. */
#ifndef LIMBER_SKELETON_DEF_H
#define LIMBER_SKELETON_DEF_H

#include "affine.h"
#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A bone in its parent's space. Its x axis is scale_x long and points at rotation + shear_x; its
 * y axis is scale_y long and points at rotation + shear_y + pi/2. */
typedef struct limber_local {
    float x, y, rotation, scale_x, scale_y, shear_x, shear_y;
} limber_local;

/* What a bone's axes take from its parent's. docs/posing.md says more. */
typedef enum limber_inherit {
    LIMBER_INHERIT_ALL = 0,
    LIMBER_INHERIT_POSITION, /* nothing: only the origin follows the parent */
    LIMBER_INHERIT_SCALE,    /* the parent's size, without its turn, shear or mirroring */
    /* Unit axes along the direction in which the parent carries the bone's rotation ... */
    LIMBER_INHERIT_DIRECTION,
    LIMBER_INHERIT_DIRECTION_UNMIRRORED, /* ... and never mirrored */
    /* Unit axes at the angle of the parent's x axis plus the bone's rotation (minus it, under a
     * mirrored parent) ... */
    LIMBER_INHERIT_ANGLE,
    LIMBER_INHERIT_ANGLE_UNMIRRORED, /* ... and never mirrored */
    LIMBER_INHERIT_COUNTER_ROTATED   /* everything, after the parent's angle is subtracted */
} limber_inherit;

typedef struct limber_bone_def {
    const char *name; /* unique */
    int32_t parent;   /* may come later in the list; LIMBER_NONE for a root */
    float length;
    limber_local setup;
    limber_inherit inherit;
    bool detached;  /* x and y are in rig space, not the parent's */
    bool skin_only; /* posed only under a skin that lists it or one of its descendants */
    /* Its descendants are posed as a rig of their own, with its children as roots, and then carried
     * by its world transform. No constraint may join bones of different spaces. */
    bool own_space;
} limber_bone_def;

typedef enum limber_blend {
    LIMBER_BLEND_NORMAL = 0,
    LIMBER_BLEND_ADDITIVE,
    LIMBER_BLEND_MULTIPLY,
    LIMBER_BLEND_SCREEN
} limber_blend;

/* A place in the draw order that shows at most one attachment. */
typedef struct limber_slot_def {
    const char *name; /* unique */
    int32_t bone;
    const char *attachment; /* the name shown in the setup pose, or NULL */
    limber_color color;
    limber_color dark; /* what black texels become, if has_dark; alpha is unused */
    bool has_dark;
    limber_blend blend;
    /* A LIMBER_ATTACHMENT_GROUP of an earlier slot, or LIMBER_NONE. The slot is drawn only while
     * that group is shown, and with the alpha of the slot that shows it multiplied in. */
    int32_t group;
} limber_slot_def;

/* An image that the host loads and binds. The runtime never opens it. */
typedef struct limber_page {
    const char *name;      /* its file, relative to the rig's folder */
    int32_t width, height; /* pixels; 0 when unknown */
    bool premultiplied;
    bool nearest; /* filter by nearest texel, not linearly */
    bool repeat_x, repeat_y;
} limber_page;

/* One picture of a region or mesh. Several make a sequence. */
typedef struct limber_frame_def {
    int32_t page; /* LIMBER_NONE: untextured */
    /* Takes the mesh's uvs, or a region's (0,1) (0,0) (1,0) (1,1), to 0..1 on the page, v down. */
    limber_affine uv_map;
    /* Regions only, in the slot's bone: bottom left, top left, top right, bottom right. */
    limber_vec2 corners[4];
} limber_frame_def;

typedef struct limber_influence {
    int32_t bone;
    limber_vec2 position; /* the vertex in that bone's space */
    float weight;         /* used as given: a vertex's weights need not sum to exactly 1 */
} limber_influence;

/* Vertices, in one of three forms:
 *   positions alone    rigid: they are in the space of the slot's bone;
 *   influences alone   weighted: each influence has its own position;
 *   both               weighted and bound here: positions are in rig space in the rest pose (the
 *                      setup pose with its constraints; without them, for paths), and the
 *                      influences' positions are ignored. */
typedef struct limber_vertices_def {
    int32_t count;
    const limber_vec2 *positions;
    const limber_influence *influences; /* the first vertex's, then the second's, ... */
    const int32_t *influence_counts;    /* per vertex, at least 1 */
} limber_vertices_def;

typedef enum limber_attachment_kind {
    LIMBER_ATTACHMENT_MESH = 0,
    LIMBER_ATTACHMENT_REGION, /* a textured quadrilateral */
    LIMBER_ATTACHMENT_BOX,    /* a polygon for hit tests */
    LIMBER_ATTACHMENT_PATH,   /* per knot: incoming handle, knot, outgoing handle */
    LIMBER_ATTACHMENT_POINT,
    LIMBER_ATTACHMENT_CLIP,  /* a polygon that clips the slots after it */
    LIMBER_ATTACHMENT_GROUP, /* shows other slots and animates them on a clock of its own */
    LIMBER_ATTACHMENT_EMPTY  /* nothing: lets a skin hide what the base skin has */
} limber_attachment_kind;

typedef struct limber_attachment_def {
    /* What slots and keys call it. Unique within its slot and skin; the same name in another skin
     * is what that skin shows instead. */
    const char *name;
    int32_t slot;
    int32_t skin; /* LIMBER_NONE: the base skin, which lies under all others */
    limber_attachment_kind kind;

    limber_vertices_def vertices; /* meshes, boxes, paths and clips */
    /* A mesh may borrow the vertices, uvs and triangles of a mesh that has its own. */
    int32_t geometry_from;
    /* It obeys the deform and sequence timelines of this attachment, if not LIMBER_NONE. */
    int32_t keys_from;

    /* Meshes and regions. A region needs a frame; a mesh with none is untextured. */
    limber_color color;
    const limber_frame_def *frames;
    int32_t frame_count;
    int32_t setup_frame;

    struct {
        const limber_vec2 *uvs;   /* per vertex; may be NULL if untextured */
        const int32_t *triangles; /* three vertex indices each, either winding */
        int32_t triangle_count;
        float dlb; /* from 0 (always LBS) to 1; multiplies the instance's own factor */
    } mesh;
    struct {
        const float *lengths; /* per segment, from the path's start; unused at constant speed */
        int32_t length_count;
        bool closed;
        bool constant_speed; /* measure the path as it is now, and move evenly along it */
    } path;
    struct {
        limber_vec2 position; /* in the slot's bone */
        float rotation;
    } point;
    struct {
        int32_t end;  /* the last slot clipped; LIMBER_NONE: all that follow */
        bool convex;  /* use the polygon's convex hull */
        bool inverse; /* keep what is outside the convex hull */
        bool sticky;  /* if `end` shows a clip itself, ignore that one and never end */
    } clip;
    struct {
        int32_t animation; /* played unless a LIMBER_PROPERTY_PLAY key names another */
    } group;
} limber_attachment_def;

/* A set of attachments (those that name it), and the skin-only things that it switches on. */
typedef struct limber_skin_def {
    const char *name; /* unique */
    const int32_t *bones;
    int32_t bone_count;
    const int32_t *constraints;
    int32_t constraint_count;
} limber_skin_def;

/* A root with scale 1. */
LIMBER_API limber_bone_def limber_bone_default(void);
/* White, in no group. */
LIMBER_API limber_slot_def limber_slot_default(void);
/* White, in the base skin, with dlb 1, constant speed, and every optional index LIMBER_NONE. */
LIMBER_API limber_attachment_def limber_attachment_default(limber_attachment_kind kind);

#ifdef __cplusplus
}
#endif
#endif
