/* One import of a DragonBones file: the rig so far, and what all its armatures share.
 *
 * read.c picks the armature and armature.c reads it, part by part. An armature that a slot displays
 * is read into the same rig, once for each place where it is displayed. */
#ifndef LIMBER_DRAGONBONES_IMPORT_H
#define LIMBER_DRAGONBONES_IMPORT_H

#include "support/lookup.h"
#include "values.h"

enum {
    LIMBER_DB_MAX_DEPTH = 16,    /* of armatures within armatures */
    LIMBER_DB_MAX_NESTED = 4096, /* places where one is displayed */
    LIMBER_DB_MAX_ATLASES = 256,
    LIMBER_DB_MAX_STEPS = 20000000, /* see limber_db_spend */
    LIMBER_DB_BYTES_PER_STEP = 16   /* of a string */
};

/* A list that grows, in the document's memory. Start from zero. */
// NOLINTBEGIN(bugprone-macro-parentheses): `type` is a type
#define LIMBER_DB_LIST(type)                                                                       \
    struct {                                                                                       \
        type *items;                                                                               \
        int32_t count, capacity;                                                                   \
    }
// NOLINTEND(bugprone-macro-parentheses)

/* Does nothing once the load has failed. The items may move. */
#define LIMBER_DB_APPEND(loader, list, item)                                                       \
    do {                                                                                           \
        void *room = limber_loader_grow(loader, (list).items, (list).count, &(list).capacity,      \
                                        sizeof(item));                                             \
        if (room) {                                                                                \
            (list).items = room;                                                                   \
            (list).items[(list).count++] = (item);                                                 \
        }                                                                                          \
    } while (false)

/* An entry of an atlas, or a loose image. Lengths are in the rig's units, with y down. */
typedef struct limber_db_picture {
    int32_t page;
    limber_affine uv_map;
    limber_vec2 size;           /* upright */
    limber_vec2 untrimmed_size; /* what a pivot is a fraction of */
    limber_vec2 margin;         /* what was trimmed from the left and the top */
} limber_db_picture;

typedef struct limber_db_source {
    const cJSON *json;
} limber_db_source;

typedef struct limber_db_import {
    limber_loader *loader;
    double frame_rate;
    limber_db_source *armatures;
    limber_lookup armature_names;

    bool has_atlas;
    LIMBER_DB_LIST(limber_db_picture) pictures;
    limber_lookup picture_names;
    const char *stem;         /* the rig's file name, without "_ske.json" */
    const char *image_folder; /* of loose images, once one has been found */

    LIMBER_DB_LIST(limber_bone_def) bones;
    LIMBER_DB_LIST(limber_slot_def) slots;
    LIMBER_DB_LIST(limber_attachment_def) attachments;
    LIMBER_DB_LIST(limber_skin_def) skins;
    LIMBER_DB_LIST(limber_constraint_def) constraints;
    LIMBER_DB_LIST(limber_animation_def) animations;
    LIMBER_DB_LIST(limber_page) pages;

    limber_lookup taken_names;
    LIMBER_DB_LIST(int32_t) name_uses; /* by taken name: how often it was asked for */
    int32_t nested_count;
    bool warned_of_nested_events;
    int64_t steps;

    float easing; /* the last one met, and its table: most files use only one or two */
    const float *easing_table;
} limber_db_import;

/* Counts work that the file's size does not bound, such as reading an armature again for each place
 * where it is nested. Returns false if the load has failed, as it does past LIMBER_DB_MAX_STEPS. */
bool limber_db_spend(limber_db_import *import, const cJSON *at, int64_t steps);

/* The same for reading `value` and everything in it. */
bool limber_db_spend_on(limber_db_import *import, const cJSON *value);

/* A kept name that no other in `scope` has: prefix and name, with "#2", "#3", ... if need be. The
 * scope is a limber_list; attachments have a larger one for each slot. */
const char *limber_db_unique_name(limber_db_import *import, uint64_t scope, const char *prefix,
                                  const char *name);

/* Warns that `object` has the member `key`, which came with format 5.6, unless it is an empty list
 * or the number `neutral`. */
void limber_db_warn_of_newer(limber_loader *loader, const cJSON *object, const char *key,
                             double neutral);

/* ---- Pictures ---- */

/* Finds the atlases that belong to the rig, and reads them. */
void limber_db_load_atlases(limber_db_import *import, const cJSON *root);

/* `path` is that of the file which holds `atlas`. */
void limber_db_read_atlas(limber_db_import *import, const cJSON *atlas, const char *path);

/* The picture that `display` calls `name`. Without one it warns or fails, and returns false. */
bool limber_db_find_picture(limber_db_import *import, const cJSON *display, const char *name,
                            limber_db_picture *picture);

#endif
