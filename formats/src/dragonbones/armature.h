/* An armature as it is read into the rig: the chosen one, or a nested one in one of its places.
 * "Local" indices count within the armature's own lists; all others are the rig's. */
#ifndef LIMBER_DRAGONBONES_ARMATURE_H
#define LIMBER_DRAGONBONES_ARMATURE_H

#include "import.h"

typedef struct limber_db_armature limber_db_armature;

/* What one skin gives one slot to display. */
typedef struct limber_db_display_list {
    const cJSON *displays;
    int32_t skin; /* LIMBER_NONE for the default one */
    struct limber_db_display_list *next;
} limber_db_display_list;

typedef struct limber_db_slot {
    const cJSON *json;
    const char *name;     /* as the file has it */
    const char *rig_name; /* with the armature's prefix, and unique */
    int32_t index;        /* the slots of its nested armatures follow it ... */
    int32_t block_size;   /* ... and are counted here, with itself */
    int32_t bone;
    int32_t setup_display;                     /* below 0: none */
    limber_db_display_list *lists, *last_list; /* the default skin's comes first */
    /* Files choose a display by its index; these are the indices' attachment names in all skins. */
    const char **display_names;
    int32_t display_count;

    limber_db_armature *nested;          /* a chain of those that it may display; if any: */
    struct limber_db_slot *next_nesting; /* the armature's next such slot */
    limber_timeline_def display_keys;    /* in the animation that is being read */
} limber_db_slot;

/* A mesh attachment that obeys some deform timeline. */
typedef struct limber_db_mesh {
    int32_t attachment;
    int32_t vertex_count;
    /* From the file's offsets to the attachment's: one map, or if weighted one per influence. */
    const limber_affine *maps;
    const int32_t *first_influence; /* per vertex, and one more; NULL unless weighted */
    struct limber_db_mesh *next;
} limber_db_mesh;

/* A mesh display, by the name that deform timelines and other meshes know it by. */
typedef struct limber_db_named_mesh {
    const cJSON *display;
    limber_db_mesh *obeying;
} limber_db_named_mesh;

/* From mesh space to a bone's, for the weighted mesh that is being read. */
typedef struct limber_db_binding {
    const cJSON *mesh;
    limber_affine to_bone;
} limber_db_binding;

/* An animation's order to its own armature, to go on to another. */
typedef struct limber_db_switch {
    const cJSON *action; /* NULL if it gives none */
    float time;
    int32_t animation;
} limber_db_switch;

struct limber_db_armature {
    limber_db_import *import;
    const cJSON *json;
    const char *prefix; /* of its names in the rig: "", "arm/", "arm/bow/" */

    /* Nested ones only; else NULL, LIMBER_NONE or 0. */
    limber_db_armature *outer;
    limber_db_armature *next; /* in the outer slot's chain */
    int32_t group;            /* the attachment that shows it */
    int32_t mount;            /* the bone that its roots hang from */
    const char *display_name;
    int32_t start_animation;

    int32_t first_bone, bone_count;
    limber_lookup bone_names; /* to local indices, as are the next two */
    limber_lookup slot_names;
    limber_lookup animation_names;
    limber_lookup ik_names;
    limber_lookup skin_names; /* to the rig's index plus 1, so that the default skin is 0 */

    limber_db_slot *slots;
    int32_t slot_count;
    limber_db_slot *first_nesting; /* a chain of those that display armatures */

    LIMBER_DB_LIST(limber_db_named_mesh) meshes;
    limber_lookup mesh_names; /* in the scope of a skin and a local slot, or LIMBER_NONE for any */
    limber_db_binding *bindings; /* by local bone */

    double frame_rate;
    int32_t first_animation, animation_count;
    limber_db_switch *switches; /* by local animation */
};

/* Reads the whole of an armature whose fields are set as far as `mount`. */
void limber_db_read_armature(limber_db_armature *armature);

/* A missing rate, or 0, gives the fallback. */
double limber_db_frame_rate(limber_loader *loader, const cJSON *object, double fallback);

/* The stages, in their order. */
void limber_db_read_bones(limber_db_armature *armature);
void limber_db_read_ik(limber_db_armature *armature);
void limber_db_read_skins(limber_db_armature *armature);
void limber_db_add_displays(limber_db_armature *armature, limber_db_slot *slot);
void limber_db_read_animations(limber_db_armature *armature);

/* ---- Displays ---- */

typedef enum limber_db_display_type {
    LIMBER_DB_IMAGE,
    LIMBER_DB_ARMATURE,
    LIMBER_DB_MESH,
    LIMBER_DB_BOX,
    LIMBER_DB_PATH,
    LIMBER_DB_NOTHING /* a null in the list */
} limber_db_display_type;

limber_db_display_type limber_db_type_of(limber_loader *loader, const cJSON *display);

/* The picture or armature that it shows. */
const char *limber_db_path_of(limber_loader *loader, const cJSON *display);

/* The file's index of the armature that it shows, or LIMBER_NONE. */
int32_t limber_db_displayed_armature(const limber_db_import *import, const cJSON *display);

/* The attachment name that a display index stands for, or NULL. */
static inline const char *limber_db_display_name(const limber_db_slot *slot, int32_t index) {
    if (index < 0 || slot->display_count == 0) {
        return NULL;
    }
    return slot->display_names[index < slot->display_count ? index : slot->display_count - 1];
}

/* Makes `attachment`, which is the next to be added, the mesh of that display. */
void limber_db_read_mesh(limber_db_armature *armature, const limber_db_slot *slot,
                         const cJSON *display, limber_attachment_def *attachment);

/* NULL if there is no such skin or mesh. `slot` is local, or LIMBER_NONE for any. */
limber_db_named_mesh *limber_db_find_mesh(const limber_db_armature *armature, const char *skin,
                                          int32_t slot, const char *name);

/* Reads the armature that `display` shows into the rig, under the attachment that was added last.
 */
void limber_db_nest(limber_db_armature *outer, limber_db_slot *slot, const cJSON *display);

/* The animation that the last play action in `owner`'s list `key` starts, or LIMBER_NONE. */
int32_t limber_db_animation_played(const limber_db_armature *armature, const cJSON *owner,
                                   const char *key);

static inline int32_t limber_db_find_animation(const limber_db_armature *armature,
                                               const char *name) {
    const int32_t local = limber_lookup_find(&armature->animation_names, 0, name);
    return local == LIMBER_NONE ? LIMBER_NONE : armature->first_animation + local;
}

#endif
