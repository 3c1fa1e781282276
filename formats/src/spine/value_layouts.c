/* Every timeline whose keys hold numbers: its members, their defaults, and what they drive. */
#include "spine/timelines.h"

// clang-format off
#define NUMBER(key, property, fallback) \
    {key, LIMBER_PROPERTY_##property, SPINE_FIELD_NUMBER, fallback}
#define FLAG(key, property, fallback) {key, LIMBER_PROPERTY_##property, SPINE_FIELD_FLAG, fallback}
#define FIELD(type, key, property) {key, LIMBER_PROPERTY_##property, SPINE_FIELD_##type, 0}

/* The first row that fits is taken, so older versions come first. */
static const spine_layout layouts[] = {
    {SPINE_OWNER_BONE, SPINE_3_8, "rotate", {FIELD(SHORT_WAY, "angle", ROTATE)}},
    {SPINE_OWNER_BONE, SPINE_4_3, "rotate", {FIELD(ANGLE, "value", ROTATE)}},
    {SPINE_OWNER_BONE, SPINE_4_3, "translate", {
        NUMBER("x", TRANSLATE, 0), NUMBER("y", TRANSLATE, 0)}},
    {SPINE_OWNER_BONE, SPINE_4_3, "scale", {NUMBER("x", SCALE, 1), NUMBER("y", SCALE, 1)}},
    {SPINE_OWNER_BONE, SPINE_4_3, "shear", {FIELD(ANGLE, "x", SHEAR), FIELD(ANGLE, "y", SHEAR)}},
    {SPINE_OWNER_BONE, SPINE_4_3, "translatex", {NUMBER("value", X, 0)}},
    {SPINE_OWNER_BONE, SPINE_4_3, "translatey", {NUMBER("value", Y, 0)}},
    {SPINE_OWNER_BONE, SPINE_4_3, "scalex", {NUMBER("value", SCALE_X, 1)}},
    {SPINE_OWNER_BONE, SPINE_4_3, "scaley", {NUMBER("value", SCALE_Y, 1)}},
    {SPINE_OWNER_BONE, SPINE_4_3, "shearx", {FIELD(ANGLE, "value", SHEAR_X)}},
    {SPINE_OWNER_BONE, SPINE_4_3, "sheary", {FIELD(ANGLE, "value", SHEAR_Y)}},
    {SPINE_OWNER_BONE, SPINE_4_3, "inherit", {FIELD(INHERIT, "inherit", INHERIT)}},

    {SPINE_OWNER_SLOT, SPINE_4_3, "rgba", {FIELD(RGBA, "color", COLOR)}},
    {SPINE_OWNER_SLOT, SPINE_4_3, "color", {FIELD(RGBA, "color", COLOR)}},
    {SPINE_OWNER_SLOT, SPINE_4_3, "rgb", {FIELD(RGB, "color", RGB)}},
    {SPINE_OWNER_SLOT, SPINE_4_3, "alpha", {NUMBER("value", ALPHA, 0)}},
    {SPINE_OWNER_SLOT, SPINE_4_3, "rgba2", {FIELD(RGBA, "light", COLOR), FIELD(RGB, "dark", DARK)}},
    {SPINE_OWNER_SLOT, SPINE_4_3, "twoColor", {
        FIELD(RGBA, "light", COLOR), FIELD(RGB, "dark", DARK)}},
    {SPINE_OWNER_SLOT, SPINE_4_3, "rgb2", {FIELD(RGB, "light", RGB), FIELD(RGB, "dark", DARK)}},

    {LIMBER_CONSTRAINT_IK, SPINE_4_3, "", {
        NUMBER("mix", MIX, 1), NUMBER("softness", SOFTNESS, 0),
        FLAG("bendPositive", BEND_POSITIVE, 1), FLAG("compress", COMPRESS, 0),
        FLAG("stretch", STRETCH, 0)}},

    {LIMBER_CONSTRAINT_TRANSFORM, SPINE_3_8, "", {
        NUMBER("rotateMix", MIX_ROTATION, 1),
        NUMBER("translateMix", MIX_X, 1), FIELD(FOLLOWER, "translateMix", MIX_Y),
        NUMBER("scaleMix", MIX_SCALE_X, 1), FIELD(FOLLOWER, "scaleMix", MIX_SCALE_Y),
        NUMBER("shearMix", MIX_SHEAR_Y, 1)}},
    {LIMBER_CONSTRAINT_TRANSFORM, SPINE_4_2, "", {
        NUMBER("mixRotate", MIX_ROTATION, 1),
        NUMBER("mixX", MIX_X, 1), FIELD(FOLLOWER, "mixY", MIX_Y),
        NUMBER("mixScaleX", MIX_SCALE_X, 1), FIELD(FOLLOWER, "mixScaleY", MIX_SCALE_Y),
        NUMBER("mixShearY", MIX_SHEAR_Y, 1)}},
    {LIMBER_CONSTRAINT_TRANSFORM, SPINE_4_3, "", {
        NUMBER("mixRotate", MIX_ROTATION, 1),
        NUMBER("mixX", MIX_X, 1), FIELD(FOLLOWER, "mixY", MIX_Y),
        NUMBER("mixScaleX", MIX_SCALE_X, 1), NUMBER("mixScaleY", MIX_SCALE_Y, 1),
        NUMBER("mixShearY", MIX_SHEAR_Y, 1)}},

    {LIMBER_CONSTRAINT_PATH, SPINE_3_8, "position", {NUMBER("position", POSITION, 0)}},
    {LIMBER_CONSTRAINT_PATH, SPINE_4_3, "position", {NUMBER("value", POSITION, 0)}},
    {LIMBER_CONSTRAINT_PATH, SPINE_3_8, "spacing", {NUMBER("spacing", SPACING, 0)}},
    {LIMBER_CONSTRAINT_PATH, SPINE_4_3, "spacing", {NUMBER("value", SPACING, 0)}},
    {LIMBER_CONSTRAINT_PATH, SPINE_3_8, "mix", {
        NUMBER("rotateMix", MIX_ROTATION, 1),
        NUMBER("translateMix", MIX_X, 1), FIELD(FOLLOWER, "translateMix", MIX_Y)}},
    {LIMBER_CONSTRAINT_PATH, SPINE_4_3, "mix", {
        NUMBER("mixRotate", MIX_ROTATION, 1),
        NUMBER("mixX", MIX_X, 1), FIELD(FOLLOWER, "mixY", MIX_Y)}},

    {LIMBER_CONSTRAINT_PHYSICS, SPINE_4_3, "inertia", {NUMBER("value", INERTIA, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, SPINE_4_3, "strength", {NUMBER("value", STRENGTH, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, SPINE_4_3, "damping", {NUMBER("value", DAMPING, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, SPINE_4_3, "mass", {NUMBER("value", MASS, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, SPINE_4_3, "wind", {NUMBER("value", WIND, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, SPINE_4_3, "gravity", {NUMBER("value", GRAVITY, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, SPINE_4_2, "mix", {NUMBER("value", MIX, 0)}},
    {LIMBER_CONSTRAINT_PHYSICS, SPINE_4_3, "mix", {NUMBER("value", MIX, 1)}},

    {LIMBER_CONSTRAINT_SLIDER, SPINE_4_3, "time", {NUMBER("value", TIME, 1)}},
    {LIMBER_CONSTRAINT_SLIDER, SPINE_4_3, "mix", {NUMBER("value", MIX, 1)}},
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
