/* A rig as the runtime reads it. All of it was validated when it was built, so no later code checks
 * an index.
 *
 * Everything that an animation can change is a "cell": one float in one flat array, with whole
 * numbers stored as floats too. A curve is then just a cell and its spans, resetting to the setup
 * pose is one copy, and blending poses is one loop. The array holds the bones' rows (see
 * LIMBER_ROW_X), then each slot's cells, then each constraint's. */
#ifndef LIMBER_RIG_RIG_H
#define LIMBER_RIG_RIG_H

#include "kernels/kernels.h"
#include "rig/animation.h"
#include "support/directory.h"
#include "support/memory.h"

/* How a cell takes part in blending. */
typedef enum limber_cell_kind {
    LIMBER_CELL_PLAIN,  /* always interpolated */
    LIMBER_CELL_OFFSET, /* an additive layer adds its difference from the setup pose */
    LIMBER_CELL_SCALE,  /* the same; a slider also keeps it from passing through 0 */
    LIMBER_CELL_SUM,    /* an additive layer adds its value */
    LIMBER_CELL_HELD    /* a choice: never interpolated */
} limber_cell_kind;

/* The cells of every slot. The entry is which of its attachment names it shows, or LIMBER_NONE. */
enum { LIMBER_SLOT_RED, LIMBER_SLOT_ALPHA = 3, LIMBER_SLOT_ENTRY, LIMBER_SLOT_CELLS };

/* More cells, for slots whose attachments have deform or sequence keys. An owner is the attachment
 * whose keys wrote last, or LIMBER_NONE: what they wrote counts only while one that obeys it
 * shows. */
enum {
    LIMBER_KEYED_DEFORM_OWNER,
    LIMBER_KEYED_DEFORM_COVER, /* 0, except while layers are being blended */
    LIMBER_KEYED_FRAME_OWNER,
    LIMBER_KEYED_FRAME,
    LIMBER_KEYED_CELLS
};

/* The cells of each kind of constraint. A transform constraint has a mix per limber_axis. */
enum { LIMBER_IK_MIX, LIMBER_IK_SOFTNESS, LIMBER_IK_BEND, LIMBER_IK_COMPRESS, LIMBER_IK_STRETCH };
enum {
    LIMBER_PATH_POSITION,
    LIMBER_PATH_SPACING,
    LIMBER_PATH_MIX_ROTATION,
    LIMBER_PATH_MIX_X,
    LIMBER_PATH_MIX_Y
};
enum {
    LIMBER_PHYSICS_MIX,
    LIMBER_PHYSICS_INERTIA,
    LIMBER_PHYSICS_STRENGTH,
    LIMBER_PHYSICS_DAMPING,
    LIMBER_PHYSICS_MASS,
    LIMBER_PHYSICS_WIND,
    LIMBER_PHYSICS_GRAVITY
};
enum { LIMBER_SLIDER_MIX, LIMBER_SLIDER_TIME };

/* All that animations write, in one block that starts at `cells`. */
typedef struct limber_state {
    float *cells;
    uint16_t *order; /* slots, back to front */
    float *deform;   /* meaningful only where a slot has a deform owner */
} limber_state;

typedef struct limber_bone {
    int32_t parent; /* within its space: the children of a bone with its own space are roots */
    int32_t first_child, next_sibling;
    int32_t space; /* the nearest ancestor with a space of its own, or LIMBER_NONE */
    int32_t turn;  /* where its turn is among those of the turning_bones, or LIMBER_NONE */
    float length;
    uint8_t inherit; /* in the setup pose */
    bool detached, skin_only;
    bool plain; /* always inherits everything, so it is just its parent times its local pose */
} limber_bone;

typedef struct limber_slot {
    int32_t bone, group;
    int32_t cells;
    int32_t dark_cells, keyed_cells; /* or LIMBER_NONE */
    int32_t deform;                  /* where its offsets start in the state */
    int32_t first_attachment;
    limber_blend blend;
} limber_slot;

/* Vertices and triangles, which linked meshes share. */
typedef struct limber_geometry {
    limber_vertices_def vertices;  /* positions or influences, never both */
    limber_influence *influences;  /* the same, for the builder to bind */
    limber_packed_vertices packed; /* if it has influences */
    const uint16_t *bones;         /* those that the influences name, once each */
    int32_t bone_count;
    int32_t deform_size; /* in floats */
    const int32_t *triangles;
    int32_t triangle_count;
} limber_geometry;

typedef struct limber_frame {
    int32_t page;
    const limber_vec2 *uvs;
    limber_vec2 corners[4];
} limber_frame;

typedef struct limber_attachment {
    limber_attachment_kind kind;
    int32_t slot, entry;
    int32_t bone;        /* its slot's */
    int32_t keyed_cells; /* its slot's if it has deform or sequence keys, else LIMBER_NONE */
    int32_t owner;       /* whose deform and sequence keys it obeys; often itself */
    float dlb;
    int32_t frame_count, setup_frame; /* regions and meshes have at least one frame */
    const limber_frame *frames;
    limber_geometry *geometry; /* never NULL */
    limber_color color;
    int32_t next_in_slot, next_in_skin, next_follower;
    union {
        struct {
            const float *lengths; /* one per segment, or NULL */
            int32_t segment_count;
            bool closed, constant_speed;
        } path;
        struct {
            limber_vec2 position;
            float rotation;
        } point;
        struct {
            int32_t end;
            bool convex, inverse, sticky;
        } clip;
        int32_t group; /* its index among the groups */
    };
} limber_attachment;

typedef struct limber_group {
    int32_t attachment, animation;
} limber_group;

typedef struct limber_skin_set {
    limber_skin_def def;
    int32_t first_attachment;
} limber_skin_set;

typedef struct limber_constraint {
    /* With a transform's mappings spelled out, and a slider's bones listed. */
    limber_constraint_def def;
    int32_t cells;
    int32_t springs;    /* physics: its index among the instance's */
    bool maps_own_axes; /* transform: the definition had no mappings */
} limber_constraint;

typedef enum limber_step_kind {
    LIMBER_STEP_COMPOSE,          /* the bone's world transform still holds its local one: apply the
                                   * parent */
    LIMBER_STEP_REBUILD,          /* compute it from the working cells, whatever it inherits */
    LIMBER_STEP_CLEAR,            /* the bone is switched off */
    LIMBER_STEP_SOLVE,            /* run a constraint */
    LIMBER_STEP_SOLVE_AND_RECOVER /* and turn the world transforms that it sets into local ones */
} limber_step_kind;

typedef struct limber_step {
    uint16_t kind, index;
} limber_step;

/* All that depends on which skins are worn, in one block that starts at `rest`. */
typedef struct limber_outfit {
    limber_rest_block *rest; /* of the rig's turning_bones */
    int32_t *attachments;    /* by entry; LIMBER_NONE in a slot whose bone is off */
    limber_step *steps;      /* how to get from the local pose to the world pose */
    bool *active;            /* by bone */
    int32_t step_count;
} limber_outfit;

#define LIMBER_LIST_COUNT (LIMBER_PAGES + 1)

struct limber_rig {
    const limber_kernels *kernels;
    limber_bone *bones;
    limber_slot *slots;
    limber_attachment *attachments;
    limber_skin_set *skins;
    limber_constraint *constraints;
    limber_animation *animations;
    limber_page *pages;
    limber_group *groups; /* outer ones first */
    int32_t counts[LIMBER_LIST_COUNT];
    int32_t
        bone_stride;   /* the length of a row of cells: the bone count, rounded up to whole lanes */
    int32_t row_count; /* LIMBER_ROW_INHERIT exists only if something keys it */
    int32_t cell_count, entry_count, group_count, spring_count;
    int32_t first_base_attachment;

    int32_t *carried_bones; /* those inside a space, parents first */
    int32_t carried_count;

    limber_solver_def solver;
    float epsilon; /* lengths up to this count as zero */
    bool has_sliders;

    uint8_t *cell_kinds;
    void *setup;                   /* a state without its deform part */
    void *rest;                    /* a whole state: the setup pose with the groups started */
    size_t setup_size, state_size; /* bytes */

    /* The bones that carry weighted vertices, in whole blocks: the last is repeated to fill up. */
    int32_t *turning_bones;
    int32_t turning_block_count;

    limber_outfit base_outfit;
    bool has_outfits; /* skins change something, so each instance needs an outfit of its own */
    int32_t max_steps, max_vertices;

    /* The largest of each, which size the stages' scratch memory. */
    int32_t max_channels, max_attachment_vertices, max_path_vertices, max_path_bones;

    const char **names[LIMBER_LIST_COUNT];
    limber_directory directory;
    limber_pool pool;
};

/* The scopes of the rig's directory. */
static inline limber_scope limber_list_scope(limber_list list) {
    return (limber_scope){LIMBER_NONE, -1 - (int32_t)list};
}

static inline limber_scope limber_entry_scope(int32_t slot) {
    return (limber_scope){LIMBER_NONE - 1, slot};
}

static inline limber_scope limber_attachment_scope(int32_t skin, int32_t slot) {
    return (limber_scope){skin, slot};
}

static inline int32_t limber_bone_cell(const limber_rig *rig, int row, int32_t bone) {
    return row * rig->bone_stride + bone;
}

/* A bone's parent as it was defined, also across spaces. */
static inline int32_t limber_bone_above(const limber_rig *rig, int32_t bone) {
    return rig->bones[bone].parent != LIMBER_NONE ? rig->bones[bone].parent
                                                  : rig->bones[bone].space;
}

/* The bone that a constraint reads, and without which it is off. LIMBER_NONE for a plain slider. */
static inline int32_t limber_anchor_bone(const limber_rig *rig, const limber_constraint_def *def) {
    return def->kind == LIMBER_CONSTRAINT_PATH      ? rig->slots[def->target].bone
           : def->kind == LIMBER_CONSTRAINT_PHYSICS ? def->bones[0]
                                                    : def->target;
}

static inline limber_state limber_state_at(const limber_rig *rig, void *block) {
    float *cells = block;
    return (limber_state){cells, (void *)(cells + rig->cell_count),
                          (void *)((char *)block + rig->setup_size)};
}

static inline bool limber_is_drawn(limber_attachment_kind kind) {
    return kind == LIMBER_ATTACHMENT_MESH || kind == LIMBER_ATTACHMENT_REGION;
}

#endif
