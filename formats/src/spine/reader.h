/* What the stages of the Spine reader share. spine.c runs them in order. */
#ifndef LIMBER_SPINE_READER_H
#define LIMBER_SPINE_READER_H

#include "support/json.h"
#include "support/lookup.h"

typedef enum spine_version {
    SPINE_3_8 = 38,
    SPINE_4_0 = 40,
    SPINE_4_1,
    SPINE_4_2,
    SPINE_4_3
} spine_version;

enum {
    SPINE_CONSTRAINT_KINDS = LIMBER_CONSTRAINT_SLIDER + 1,
    /* In place of a constraint's index: the file declares it, but it never runs. */
    SPINE_DROPPED = -2,
    /* The physics settings that one timeline can drive on many constraints at once. */
    SPINE_GLOBAL_SETTINGS = 7
};

/* An image that an attachment shows. Its frame is filled in once the atlas is known. */
typedef struct spine_picture {
    const char *name;
    const cJSON *at;
    limber_frame_def *frame;
    bool is_region;
    limber_affine placement; /* regions: from 0..1 at the image's top left to the slot's bone */
    struct spine_picture *next;
} spine_picture;

typedef struct spine_index_list {
    int32_t *items;
    int32_t count, capacity;
} spine_index_list;

typedef struct spine_reader {
    limber_loader *loader;
    limber_rig_def *def;
    const cJSON *root;
    spine_version version;
    float reference_scale;

    limber_lookup bones, slots, skins, animations;
    limber_lookup constraints; /* scoped by kind */
    limber_lookup attachments; /* scoped by skin and slot; "default" counts as a skin here */

    int32_t *deform_sizes; /* per attachment: how many numbers its deform keys may reach */
    spine_index_list global_physics[SPINE_GLOBAL_SETTINGS];
    spine_picture *first_picture, *last_picture;
    int32_t picture_count;
} spine_reader;

/* The file's words for the values of limber_inherit and limber_constraint_kind. */
extern const char *const limber_spine_inherit_names[];
extern const char *const limber_spine_constraint_names[];

/* ---- The stages ---- */

void limber_spine_read_bones(spine_reader *reader);
void limber_spine_read_slots(spine_reader *reader);
void limber_spine_name_animations(spine_reader *reader); /* sliders refer to them */
void limber_spine_read_constraints(spine_reader *reader);
void limber_spine_read_skins(spine_reader *reader);
void limber_spine_read_animations(spine_reader *reader);
void limber_spine_place_pictures(spine_reader *reader);

/* ---- Their parts ---- */

/* The kept indices of the bones or slots that `list` names. It may be NULL. */
const int32_t *limber_spine_read_names(limber_loader *loader, const limber_lookup *names,
                                       const cJSON *list, const char *noun, int32_t *count);

/* Fills in the target and the settings of a constraint that has its kind. */
void limber_spine_read_settings(spine_reader *reader, const cJSON *object,
                                limber_constraint_def *constraint);

/* The constraint's index, or SPINE_DROPPED. It fails at `at` if the file has no such name. */
int32_t limber_spine_find_constraint(spine_reader *reader, limber_constraint_kind kind,
                                     const char *name, const cJSON *at);

/* Which of `global_physics` lists the constraints that obey keys for all, or LIMBER_NONE. */
int32_t limber_spine_global_setting(limber_property property);

/* Reads all but the name, slot, skin and links. Returns its deform size. */
int32_t limber_spine_read_attachment(spine_reader *reader, const cJSON *object,
                                     limber_attachment_def *attachment);

/* The member that names a linked mesh's source, or NULL. */
const cJSON *limber_spine_link_source(const cJSON *attachment);

/* The attachment's index. It fails at `at` if the skin has no such entry. */
int32_t limber_spine_find_attachment(spine_reader *reader, int32_t skin, int32_t slot,
                                     const char *name, const cJSON *at);

/* Of two names that versions give one member, the one that `object` has, or else the first. Going
 * by the object and not by the version also reads beta exports, which mix them. */
static inline const char *limber_spine_either(const cJSON *object, const char *key,
                                              const char *other_key) {
    return limber_json_get(object, other_key) && !limber_json_get(object, key) ? other_key : key;
}

static inline float limber_spine_angle(limber_loader *loader, const cJSON *object,
                                       const char *key) {
    return limber_json_radians(limber_json_double(loader, object, key, 0));
}

#endif
