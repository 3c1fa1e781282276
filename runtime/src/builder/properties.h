/* What the builder knows about each limber_property. */
#ifndef LIMBER_BUILDER_PROPERTIES_H
#define LIMBER_BUILDER_PROPERTIES_H

#include <limber/rig.h>

typedef struct limber_property_info {
    const char *name;
    limber_list target; /* the list that its target is in, if it has_target */
    bool has_target;
    int32_t value_count; /* how many of a key's `values` it uses */
    int32_t curve_count; /* how many channels a Bezier has; 0 if it is held */
    int32_t first_cell;  /* a bone's row, or the place among a slot's cells */
} limber_property_info;

const limber_property_info *limber_describe_property(limber_property property);

static inline bool limber_is_motion(limber_property property) {
    return property == LIMBER_PROPERTY_MOTION_SLERP || property == LIMBER_PROPERTY_MOTION_DLB;
}

static inline bool limber_is_setting(limber_property property) {
    return property >= LIMBER_PROPERTY_MIX && property <= LIMBER_PROPERTY_TIME;
}

/* The attachment whose definition holds this one's vertices. */
static inline const limber_attachment_def *limber_geometry_def(const limber_rig_def *def,
                                                               int32_t attachment) {
    const int32_t source = def->attachments[attachment].geometry_from;
    return &def->attachments[source == LIMBER_NONE ? attachment : source];
}

static inline bool limber_has_vertices(limber_attachment_kind kind) {
    return kind == LIMBER_ATTACHMENT_MESH || kind == LIMBER_ATTACHMENT_BOX ||
           kind == LIMBER_ATTACHMENT_PATH || kind == LIMBER_ATTACHMENT_CLIP;
}

/* Whether the vertices are in rig space, for the builder to bind to their bones. */
static inline bool limber_needs_binding(const limber_attachment_def *geometry) {
    return limber_has_vertices(geometry->kind) && geometry->vertices.count > 0 &&
           geometry->vertices.positions && geometry->vertices.influences;
}

#endif
