/* A rig: everything about a character that never changes. It is checked and laid out once, and is
 * then read-only, so any number of threads and instances may share it. */
#ifndef LIMBER_RIG_H
#define LIMBER_RIG_H

#include "animation_def.h"
#include "constraint_def.h"
#include "skeleton_def.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct limber_rig limber_rig;

/* The plain description that every file reader produces, and that a program can fill in itself.
 * Things refer to each other by index, and keep their index in the rig. */
typedef struct limber_rig_def {
    const limber_bone_def *bones;
    int32_t bone_count;
    const limber_slot_def *slots; /* in setup draw order, back to front */
    int32_t slot_count;
    const limber_attachment_def *attachments;
    int32_t attachment_count;
    const limber_skin_def *skins;
    int32_t skin_count;
    const limber_constraint_def *constraints;
    int32_t constraint_count;
    const limber_animation_def *animations;
    int32_t animation_count;
    const limber_page *pages;
    int32_t page_count;
    limber_solver_def solver;
} limber_rig_def;

/* The instruction sets that the inner loops are compiled for. Their results agree to rounding. */
typedef enum limber_kernel {
    LIMBER_KERNEL_BEST = 0, /* the fastest that this processor runs */
    LIMBER_KERNEL_PORTABLE,
    LIMBER_KERNEL_SSE2,
    LIMBER_KERNEL_AVX2, /* with FMA */
    LIMBER_KERNEL_NEON,
    LIMBER_KERNEL_WASM_SIMD
} limber_kernel;

typedef struct limber_rig_options {
    limber_allocator allocator; /* for the rig and its instances */
    limber_kernel kernel;       /* LIMBER_ERROR_UNSUPPORTED if this build or processor lacks it */
} limber_rig_options;

/* Validates `def` and builds a rig that keeps no pointer into it. Returns NULL on failure. */
LIMBER_API limber_rig *limber_rig_create(const limber_rig_def *def,
                                         const limber_rig_options *options, limber_error *error);

/* Destroy its instances first. Accepts NULL. */
LIMBER_API void limber_rig_destroy(limber_rig *rig);

/* The lists of a rig. */
typedef enum limber_list {
    LIMBER_BONES = 0,
    LIMBER_SLOTS,
    LIMBER_ATTACHMENTS,
    LIMBER_SKINS,
    LIMBER_CONSTRAINTS,
    LIMBER_ANIMATIONS,
    LIMBER_PAGES
} limber_list;

LIMBER_API int32_t limber_rig_count(const limber_rig *rig, limber_list list);

/* NULL if there is no such index. Strings live as long as the rig. */
LIMBER_API const char *limber_rig_name(const limber_rig *rig, limber_list list, int32_t index);

/* The index of the first item with that name, or LIMBER_NONE. */
LIMBER_API int32_t limber_rig_find(const limber_rig *rig, limber_list list, const char *name);

/* Attachment names repeat, so this also takes the slot, and the skin or LIMBER_NONE. */
LIMBER_API int32_t limber_rig_find_attachment(const limber_rig *rig, int32_t skin, int32_t slot,
                                              const char *name);

/* Seconds; 0 if there is no such animation. */
LIMBER_API float limber_rig_duration(const limber_rig *rig, int32_t animation);

/* NULL if there is no such page. */
LIMBER_API const limber_page *limber_rig_page(const limber_rig *rig, int32_t page);

/* The vertices of an attachment, whichever form defined them: either `positions` (rigid) or
 * `influences` (weighted) is set, never both. This is the static data for skinning on a GPU.
 * Zeroed for an attachment without vertices; for a region, the corners of its setup frame. */
LIMBER_API limber_vertices_def limber_rig_vertices(const limber_rig *rig, int32_t attachment);

/* The kernel in use; never LIMBER_KERNEL_BEST. */
LIMBER_API limber_kernel limber_rig_kernel(const limber_rig *rig);

#ifdef __cplusplus
}
#endif
#endif
