/* What the native format calls timelines and curves, and how it writes the value of a key. */
#ifndef LIMBER_NATIVE_PROPERTIES_H
#define LIMBER_NATIVE_PROPERTIES_H

#include "native/fields.h"

/* Where a timeline stands in its animation, which follows from what it targets. */
typedef enum native_section {
    NATIVE_IN_BONES = 0,
    NATIVE_IN_SLOTS,
    NATIVE_IN_CONSTRAINTS,
    NATIVE_IN_ATTACHMENTS,
    NATIVE_IN_ANIMATION /* it has no target */
} native_section;

typedef struct native_section_name {
    const char *key;
    limber_list list;
} native_section_name;

extern const native_section_name limber_native_sections[NATIVE_IN_ANIMATION];

typedef enum native_value {
    NATIVE_VALUE_NUMBERS = 0,
    NATIVE_VALUE_MOTION, /* numbers too, but a Bezier has only the progress */
    NATIVE_VALUE_COLOR,
    NATIVE_VALUE_FLAG,
    NATIVE_VALUE_INHERIT,
    NATIVE_VALUE_ATTACHMENT,
    NATIVE_VALUE_DEFORM,
    NATIVE_VALUE_ORDER,
    NATIVE_VALUE_EVENT,
    NATIVE_VALUE_FIELDS /* the key's shape says it all */
} native_value;

typedef struct native_property {
    const char *key;
    native_section section;
    native_value value;
    int32_t channels;
    uint32_t angles; /* a bit for each channel that is one */
} native_property;

enum { NATIVE_PROPERTY_COUNT = LIMBER_PROPERTY_EVENT + 1 };
extern const native_property limber_native_properties[NATIVE_PROPERTY_COUNT];

static inline double native_channel_unit(const native_property *property, int32_t channel) {
    return property->angles >> channel & 1 ? NATIVE_DEGREES : NATIVE_PLAIN;
}

/* Whether keys of the property may have a curve. The others hold until the next key. */
static inline bool native_is_curved(const native_property *property) {
    return property->channels > 0;
}

static inline int32_t native_bezier_count(const native_property *property) {
    return 4 * (property->value == NATIVE_VALUE_MOTION ? 1 : property->channels);
}

/* A Bezier lists time, value, time, value for each channel. */
static inline double native_bezier_unit(const native_property *property, int32_t index) {
    return index % 2 ? native_channel_unit(property, index / 4) : NATIVE_PLAIN;
}

/* The curves that have names. The first two are LIMBER_CURVE_LINEAR and LIMBER_CURVE_STEPPED; the
 * rest are LIMBER_CURVE_EASE with the numbers at the same index of limber_native_eases. */
extern const char *const limber_native_curves[];
extern const float limber_native_eases[][4];

#endif
