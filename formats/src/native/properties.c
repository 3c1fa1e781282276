#include "native/properties.h"

const native_section_name limber_native_sections[NATIVE_IN_ANIMATION] = {
    [NATIVE_IN_BONES] = {"bones", LIMBER_BONES},
    [NATIVE_IN_SLOTS] = {"slots", LIMBER_SLOTS},
    [NATIVE_IN_CONSTRAINTS] = {"constraints", LIMBER_CONSTRAINTS},
    [NATIVE_IN_ATTACHMENTS] = {"attachments", LIMBER_ATTACHMENTS},
};

#define PROPERTY(name, key, section, value, channels, angles)                                      \
    [LIMBER_PROPERTY_##name] = {key, NATIVE_IN_##section, NATIVE_VALUE_##value, channels, angles}

const native_property limber_native_properties[NATIVE_PROPERTY_COUNT] = {
    PROPERTY(ROTATE, "rotate", BONES, NUMBERS, 1, 0x1),
    PROPERTY(TRANSLATE, "translate", BONES, NUMBERS, 2, 0),
    PROPERTY(X, "x", BONES, NUMBERS, 1, 0),
    PROPERTY(Y, "y", BONES, NUMBERS, 1, 0),
    PROPERTY(SCALE, "scale", BONES, NUMBERS, 2, 0),
    PROPERTY(SCALE_X, "scaleX", BONES, NUMBERS, 1, 0),
    PROPERTY(SCALE_Y, "scaleY", BONES, NUMBERS, 1, 0),
    PROPERTY(SHEAR, "shear", BONES, NUMBERS, 2, 0x3),
    PROPERTY(SHEAR_X, "shearX", BONES, NUMBERS, 1, 0x1),
    PROPERTY(SHEAR_Y, "shearY", BONES, NUMBERS, 1, 0x1),
    PROPERTY(MOTION_SLERP, "motionSlerp", BONES, MOTION, 3, 0x4),
    PROPERTY(MOTION_DLB, "motionDlb", BONES, MOTION, 3, 0x4),
    PROPERTY(INHERIT, "inherit", BONES, INHERIT, 0, 0),
    PROPERTY(ATTACHMENT, "attachment", SLOTS, ATTACHMENT, 0, 0),
    PROPERTY(COLOR, "color", SLOTS, COLOR, 4, 0),
    PROPERTY(RGB, "rgb", SLOTS, COLOR, 3, 0),
    PROPERTY(ALPHA, "alpha", SLOTS, NUMBERS, 1, 0),
    PROPERTY(DARK, "dark", SLOTS, COLOR, 3, 0),
    PROPERTY(MIX, "mix", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(SOFTNESS, "softness", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(BEND_POSITIVE, "bendPositive", CONSTRAINTS, FLAG, 0, 0),
    PROPERTY(COMPRESS, "compress", CONSTRAINTS, FLAG, 0, 0),
    PROPERTY(STRETCH, "stretch", CONSTRAINTS, FLAG, 0, 0),
    PROPERTY(MIX_ROTATION, "mixRotation", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(MIX_X, "mixX", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(MIX_Y, "mixY", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(MIX_SCALE_X, "mixScaleX", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(MIX_SCALE_Y, "mixScaleY", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(MIX_SHEAR_Y, "mixShearY", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(POSITION, "position", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(SPACING, "spacing", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(INERTIA, "inertia", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(STRENGTH, "strength", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(DAMPING, "damping", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(MASS, "mass", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(WIND, "wind", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(GRAVITY, "gravity", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(TIME, "time", CONSTRAINTS, NUMBERS, 1, 0),
    PROPERTY(RESET, "reset", CONSTRAINTS, FIELDS, 0, 0),
    PROPERTY(DEFORM, "deform", ATTACHMENTS, DEFORM, 1, 0),
    PROPERTY(SEQUENCE, "sequence", ATTACHMENTS, FIELDS, 0, 0),
    PROPERTY(PLAY, "play", ATTACHMENTS, FIELDS, 0, 0),
    PROPERTY(DRAW_ORDER, "drawOrder", ANIMATION, ORDER, 0, 0),
    PROPERTY(EVENT, "events", ANIMATION, EVENT, 0, 0),
};

/* The names and numbers of CSS. */
const char *const limber_native_curves[] = {"linear",   "stepped",     "ease", "ease-in",
                                            "ease-out", "ease-in-out", NULL};
const float limber_native_eases[][4] = {
    {0}, {0}, {0.25f, 0.1f, 0.25f, 1}, {0.42f, 0, 1, 1}, {0, 0, 0.58f, 1}, {0.42f, 0, 0.58f, 1},
};
