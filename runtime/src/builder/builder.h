/* Turns a checked definition into a rig. limber_rig_create (create.c) runs the stages in the order
 * below; each returns false once it has reported an error. */
#ifndef LIMBER_BUILDER_BUILDER_H
#define LIMBER_BUILDER_BUILDER_H

#include "builder/check.h"
#include "builder/properties.h"
#include "rig/rig.h"

/* A set of small integers that is emptied in constant time, each with a value. */
typedef struct limber_marks {
    struct limber_marked {
        uint32_t round;
        int32_t value;
    } * items;
    uint32_t round;
} limber_marks;

static inline void limber_clear_marks(limber_marks *marks) {
    marks->round++;
}

/* The value that `index` was marked with, or LIMBER_NONE. */
static inline int32_t limber_get_mark(const limber_marks *marks, int32_t index) {
    return marks->items[index].round == marks->round ? marks->items[index].value : LIMBER_NONE;
}

static inline void limber_set_mark(limber_marks *marks, int32_t index, int32_t value) {
    marks->items[index] = (struct limber_marked){marks->round, value};
}

/* Marks it, and returns whether it was unmarked. */
static inline bool limber_mark_new(limber_marks *marks, int32_t index) {
    const bool is_new = limber_get_mark(marks, index) == LIMBER_NONE;
    limber_set_mark(marks, index, 0);
    return is_new;
}

typedef struct limber_builder {
    const limber_rig_def *def;
    limber_rig *rig;
    limber_checker checker;
    limber_pool temporary;
    limber_marks bone_marks, slot_marks; /* for any stage to use within itself */
    int32_t *subtree_sizes;              /* by bone, itself included */
    int64_t repeated_work;
} limber_builder;

bool limber_build_names(limber_builder *builder);
bool limber_build_skeleton(limber_builder *builder);
bool limber_build_attachments(limber_builder *builder);
bool limber_build_constraints(limber_builder *builder);
bool limber_build_cells(limber_builder *builder);
bool limber_build_animations(limber_builder *builder);
bool limber_build_rest_pose(limber_builder *builder);

/* Binds and packs the weighted vertices of the paths, or of everything else. */
bool limber_bind_vertices(limber_builder *builder, const limber_bone_pose *world, bool paths);

/* Lays out a geometry's weighted vertices for the skinning kernels. */
bool limber_pack_vertices(limber_builder *builder, limber_geometry *geometry);

/* Where each weighted vertex's influences start, and then their total. Borrowed memory. */
const int32_t *limber_index_influences(limber_builder *builder,
                                       const limber_vertices_def *vertices);

/* Memory that the rig keeps: uncleared, zeroed, or a copy. NULL on failure, already reported. */
void *limber_keep(limber_builder *builder, size_t count, size_t size);
void *limber_keep_zeroed(limber_builder *builder, size_t count, size_t size);
void *limber_keep_copy(limber_builder *builder, const void *items, size_t count, size_t size);
/* Replaces a string, unless it is NULL, by the rig's own copy. */
bool limber_keep_text(limber_builder *builder, const char **text);

/* Zeroed memory that lasts until the rig is built. */
void *limber_borrow(limber_builder *builder, size_t count, size_t size);
bool limber_borrow_marks(limber_builder *builder, limber_marks *marks, int32_t count);

/* Counts work towards LIMBER_MAX_REPEATED_WORK. */
bool limber_charge(limber_builder *builder, int64_t work);

#endif
