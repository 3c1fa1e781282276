/* The native format's vocabulary: which key stands for which field of a definition. The reader and
 * the writer both work from these tables, so they cannot disagree. */
#ifndef LIMBER_NATIVE_FIELDS_H
#define LIMBER_NATIVE_FIELDS_H

#include <limber/rig.h>

enum { NATIVE_VERSION = 1 };

/* What a number in the file is multiplied by. */
#define NATIVE_PLAIN 1.0
#define NATIVE_DEGREES (3.14159265358979323846 / 180)

/* Weights whose sum is this near 1 are left as they are, so that normalising twice changes none. */
#define NATIVE_WEIGHT_SLACK 1e-6

typedef enum native_type {
    NATIVE_CUSTOM = 0, /* only the key is listed here; code of its own reads and writes it */
    NATIVE_FLOAT,
    NATIVE_ANGLE,
    NATIVE_INT,
    NATIVE_BOOL,
    NATIVE_TEXT,
    NATIVE_COLOR,
    NATIVE_CHOICE,   /* an enum */
    NATIVE_REFERENCE /* an index, written as a name */
} native_type;

/* A table of these ends with a NULL key. */
typedef struct native_field {
    const char *key;
    size_t offset;
    const char *const *choices;
    native_type type;
    limber_list list; /* that a reference points into */
} native_field;

enum { NATIVE_MAX_TABLES = 4 };

/* The keys of one kind of object. Unused tables are NULL. */
typedef struct native_shape {
    const native_field *tables[NATIVE_MAX_TABLES];
} native_shape;

extern const native_shape limber_native_root, limber_native_solver, limber_native_page,
    limber_native_bone, limber_native_slot, limber_native_skin, limber_native_frame,
    limber_native_mesh_frame, limber_native_mapping, limber_native_cue,
    limber_native_attachment_reference;

/* ---- Attachments, which have a list for each kind ---- */

typedef struct native_attachment_kind {
    const char *list;
    native_shape shape;
} native_attachment_kind;

enum { NATIVE_ATTACHMENT_KINDS = LIMBER_ATTACHMENT_EMPTY + 1 };
extern const native_attachment_kind limber_native_attachments[NATIVE_ATTACHMENT_KINDS];

static inline bool native_has_vertices(limber_attachment_kind kind) {
    return kind == LIMBER_ATTACHMENT_MESH || kind == LIMBER_ATTACHMENT_BOX ||
           kind == LIMBER_ATTACHMENT_PATH || kind == LIMBER_ATTACHMENT_CLIP;
}

/* The bone of a slot that names none. */
int32_t limber_native_first_root(const limber_rig_def *def);

/* ---- Constraints, by limber_constraint_kind ---- */

extern const char *const limber_native_constraint_types[];
extern const native_shape limber_native_constraints[];

static inline double native_axis_unit(limber_axis axis) {
    return axis == LIMBER_AXIS_ROTATION || axis == LIMBER_AXIS_SHEAR_Y ? NATIVE_DEGREES
                                                                       : NATIVE_PLAIN;
}

/* ---- Animations ---- */

extern const native_shape limber_native_animation, limber_native_layer;
extern const char *const limber_native_inherits[];

/* Its fields are those of a limber_key. An event's key has the shape limber_native_cue instead. */
const native_shape *limber_native_key_shape(limber_property property);

/* ---- Values of the keys that a file leaves out, where the runtime has no default ---- */

static inline limber_frame_def native_frame_default(void) {
    return (limber_frame_def){.page = LIMBER_NONE, .uv_map = limber_affine_identity()};
}

static inline limber_key native_key_default(limber_property property) {
    limber_key key = {0};
    if (property == LIMBER_PROPERTY_PLAY) {
        key.play.animation = LIMBER_NONE;
    }
    return key;
}

static inline limber_cue native_cue_default(void) {
    return (limber_cue){.volume = 1};
}

#endif
