/* Every timeline whose keys hold numbers: its members, their defaults, and what they drive. */
#include "spine/timelines.h"

// clang-format off
#define NUMBER(key, property, fallback) {key, LIMBER_PROPERTY_##property, SPINE_FIELD_NUMBER, fallback}
#define FLAG(key, property, fallback) {key, LIMBER_PROPERTY_##property, SPINE_FIELD_FLAG, fallback}
#define FIELD(type, key, property) {key, LIMBER_PROPERTY_##property, SPINE_FIELD_##type, 0}

/* The first row that fits is taken, so older versions come first. */
static const spine_layout layouts[] = {
    {SPINE_OWNER_BONE, "rotate", SPINE_3_8, {FIELD(SHORT_WAY, "angle", ROTATE)}},
    {SPINE_OWNER_BONE, "rotate", SPINE_4_3, {FIELD(ANGLE, "value", ROTATE)}},
    {SPINE_OWNER_BONE, "translate", SPINE_4_3, {NUMBER("x", TRANSLATE, 0), NUMBER("y", TRANSLATE, 0)}},
    {SPINE_OWNER_BONE, "scale", SPINE_4_3, {NUMBER("x", SCALE, 1), NUMBER("y", SCALE, 1)}},
    {SPINE_OWNER_BONE, "shear", SPINE_4_3, {FIELD(ANGLE, "x", SHEAR), FIELD(ANGLE, "y", SHEAR)}},
    {SPINE_OWNER_BONE, "translatex", SPINE_4_3, {NUMBER("value", X, 0)}},
    {SPINE_OWNER_BONE, "translatey", SPINE_4_3, {NUMBER("value", Y, 0)}},
    {SPINE_OWNER_BONE, "scalex", SPINE_4_3, {NUMBER("value", SCALE_X, 1)}},
    {SPINE_OWNER_BONE, "scaley", SPINE_4_3, {NUMBER("value", SCALE_Y, 1)}},
    {SPINE_OWNER_BONE, "shearx", SPINE_4_3, {FIELD(ANGLE, "value", SHEAR_X)}},
    {SPINE_OWNER_BONE, "sheary", SPINE_4_3, {FIELD(ANGLE, "value", SHEAR_Y)}},
    {SPINE_OWNER_BONE, "inherit", SPINE_4_3, {FIELD(INHERIT, "inherit", INHERIT)}},

    {SPINE_OWNER_SLOT, "rgba", SPINE_4_3, {FIELD(RGBA, "color", COLOR)}},
    {SPINE_OWNER_SLOT, "color", SPINE_4_3, {FIELD(RGBA, "color", COLOR)}},
    {SPINE_OWNER_SLOT, "rgb", SPINE_4_3, {FIELD(RGB, "color", RGB)}},
    {SPINE_OWNER_SLOT, "alpha", SPINE_4_3, {NUMBER("value", ALPHA, 0)}},
    {SPINE_OWNER_SLOT, "rgba2", SPINE_4_3, {FIELD(RGBA, "light", COLOR), FIELD(RGB, "dark", DARK)}},
    {SPINE_OWNER_SLOT, "twoColor", SPINE_4_3, {FIELD(RGBA, "light", COLOR), FIELD(RGB, "dark", DARK)}},
    {SPINE_OWNER_SLOT, "rgb2", SPINE_4_3, {FIELD(RGB, "light", RGB), FIELD(RGB, "dark", DARK)}},

    {LIMBER_CONSTRAINT_IK, "", SPINE_4_3, {
        NUMBER("mix", MIX, 1), NUMBER("softness", SOFTNESS, 0),
        FLAG("bendPositive", BEND_POSITIVE, 1), FLAG("compress", COMPRESS, 0),
        FLAG("stretch", STRETCH, 0)}},

    {LIMBER_CONSTRAINT_TRANSFORM, "", SPINE_3_8, {
        NUMBER("rotateMix", MIX_ROTATION, 1),
        NUMBER("translateMix", MIX_X, 1), FIELD(FOLLOWER, "translateMix", MIX_Y),
        NUMBER("scaleMix", MIX_SCALE_X, 1), FIELD(FOLLOWER, "scaleMix", MIX_SCALE_Y),
        NUMBER("shearMix", MIX_SHEAR_Y, 1)}},
    {LIMBER_CONSTRAINT_TRANSFORM, "", SPINE_4_2, {
        NUMBER("mixRotate", MIX_ROTATION, 1),
        NUMBER("mixX", MIX_X, 1), FIELD(FOLLOWER, "mixY", MIX_Y),
        NUMBER("mixScaleX", MIX_SCALE_X, 1), FIELD(FOLLOWER, "mixScaleY", MIX_SCALE_Y),
        NUMBER("mixShearY", MIX_SHEAR_Y, 1)}},
    {LIMBER_CONSTRAINT_TRANSFORM, "", SPINE_4_3, {
        NUMBER("mixRotate", MIX_ROTATION, 1),
        NUMBER("mixX", MIX_X, 1), FIELD(FOLLOWER, "mixY", MIX_Y),
        NUMBER("mixScaleX", MIX_SCALE_X, 1), NUMBER("mixScaleY", MIX_SCALE_Y, 1),
        NUMBER("mixShearY", MIX_SHEAR_Y, 1)}},

    {LIMBER_CONSTRAINT_PATH, "position", SPINE_3_8, {NUMBER("position", POSITION, 0)}},
    {LIMBER_CONSTRAINT_PATH, "position", SPINE_4_3, {NUMBER("value", POSITION, 0)}},
    {LIMBER_CONSTRAINT_PATH, "spacing", SPINE_3_8, {NUMBER("spacing", SPACING, 0)}},
    {LIMBER_CONSTRAINT_PATH, "spacing", SPINE_4_3, {NUMBER("value", SPACING, 0)}},
    {LIMBER_CONSTRAINT_PATH, "mix", SPINE_3_8, {
        NUMBER("rotateMix", MIX_ROTATION, 1),
        NUMBER("translateMix", MIX_X, 1), FIELD(FOLLOWER, "translateMix", MIX_Y)}},
    {LIMBER_CONSTRAINT_PATH, "mix", SPINE_4_3, {
        NUMBER("mixRotate", MIX_ROTATION, 1),
        NUMBER("mixX", MIX_X, 1), FIELD(FOLLOWER, "mixY", MIX_Y)}},

    {LIMBER_CONSTRAINT_PHYSICS, "inertia", SPINE_4_3, {NUMBER("value", INERTIA, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, "strength", SPINE_4_3, {NUMBER("value", STRENGTH, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, "damping", SPINE_4_3, {NUMBER("value", DAMPING, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, "mass", SPINE_4_3, {NUMBER("value", MASS, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, "wind", SPINE_4_3, {NUMBER("value", WIND, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, "gravity", SPINE_4_3, {NUMBER("value", GRAVITY, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, "mix", SPINE_4_2, {NUMBER("value", MIX, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, "mix", SPINE_4_3, {NUMBER("value", MIX, 1)}},

    {LIMBER_CONSTRAINT_SLIDER, "time", SPINE_4_3, {NUMBER("value", TIME, 1)}},
    {LIMBER_CONSTRAINT_SLIDER, "mix", SPINE_4_3, {NUMBER("value", MIX, 1)}},
};
// clang-format on

const spine_layout *limber_spine_find_layout(spine_version version, int owner, const char *name) {
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        const spine_layout *layout = &layouts[i];
        if (layout->owner == owner && version <= layout->last_version &&
            strcmp(layout->name, name) == 0) {
            return layout;
        }
    }
    return NULL;
}
