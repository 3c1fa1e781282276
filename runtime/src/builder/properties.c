#include "builder/properties.h"

#include "rig/rig.h"

#define OF_BONE(name, values, curves, row)                                                         \
    { name, LIMBER_BONES, true, values, curves, row }
#define OF_SLOT(name, values, cell)                                                                \
    { name, LIMBER_SLOTS, true, values, values, cell }
#define SETTING(name)                                                                              \
    { name, LIMBER_CONSTRAINTS, true, 1, 1, 0 }
#define FLAG(name)                                                                                 \
    { name, LIMBER_CONSTRAINTS, true, 1, 0, 0 }

static const limber_property_info properties[] = {
    [LIMBER_PROPERTY_ROTATE] = OF_BONE("rotate", 1, 1, LIMBER_ROW_ROTATION),
    [LIMBER_PROPERTY_TRANSLATE] = OF_BONE("translate", 2, 2, LIMBER_ROW_X),
    [LIMBER_PROPERTY_X] = OF_BONE("x", 1, 1, LIMBER_ROW_X),
    [LIMBER_PROPERTY_Y] = OF_BONE("y", 1, 1, LIMBER_ROW_Y),
    [LIMBER_PROPERTY_SCALE] = OF_BONE("scale", 2, 2, LIMBER_ROW_SCALE_X),
    [LIMBER_PROPERTY_SCALE_X] = OF_BONE("x scale", 1, 1, LIMBER_ROW_SCALE_X),
    [LIMBER_PROPERTY_SCALE_Y] = OF_BONE("y scale", 1, 1, LIMBER_ROW_SCALE_Y),
    [LIMBER_PROPERTY_SHEAR] = OF_BONE("shear", 2, 2, LIMBER_ROW_SHEAR_X),
    [LIMBER_PROPERTY_SHEAR_X] = OF_BONE("x shear", 1, 1, LIMBER_ROW_SHEAR_X),
    [LIMBER_PROPERTY_SHEAR_Y] = OF_BONE("y shear", 1, 1, LIMBER_ROW_SHEAR_Y),
    [LIMBER_PROPERTY_MOTION_SLERP] = OF_BONE("motion", 3, 1, LIMBER_ROW_X),
    [LIMBER_PROPERTY_MOTION_DLB] = OF_BONE("motion", 3, 1, LIMBER_ROW_X),
    [LIMBER_PROPERTY_INHERIT] = OF_BONE("inherit", 1, 0, LIMBER_ROW_INHERIT),
    [LIMBER_PROPERTY_ATTACHMENT] = OF_SLOT("attachment", 0, LIMBER_SLOT_ENTRY),
    [LIMBER_PROPERTY_COLOR] = OF_SLOT("color", 4, LIMBER_SLOT_RED),
    [LIMBER_PROPERTY_RGB] = OF_SLOT("rgb", 3, LIMBER_SLOT_RED),
    [LIMBER_PROPERTY_ALPHA] = OF_SLOT("alpha", 1, LIMBER_SLOT_ALPHA),
    [LIMBER_PROPERTY_DARK] = OF_SLOT("dark", 3, 0),
    [LIMBER_PROPERTY_MIX] = SETTING("mix"),
    [LIMBER_PROPERTY_SOFTNESS] = SETTING("softness"),
    [LIMBER_PROPERTY_BEND_POSITIVE] = FLAG("bend"),
    [LIMBER_PROPERTY_COMPRESS] = FLAG("compress"),
    [LIMBER_PROPERTY_STRETCH] = FLAG("stretch"),
    [LIMBER_PROPERTY_MIX_ROTATION] = SETTING("rotation mix"),
    [LIMBER_PROPERTY_MIX_X] = SETTING("x mix"),
    [LIMBER_PROPERTY_MIX_Y] = SETTING("y mix"),
    [LIMBER_PROPERTY_MIX_SCALE_X] = SETTING("x scale mix"),
    [LIMBER_PROPERTY_MIX_SCALE_Y] = SETTING("y scale mix"),
    [LIMBER_PROPERTY_MIX_SHEAR_Y] = SETTING("y shear mix"),
    [LIMBER_PROPERTY_POSITION] = SETTING("position"),
    [LIMBER_PROPERTY_SPACING] = SETTING("spacing"),
    [LIMBER_PROPERTY_INERTIA] = SETTING("inertia"),
    [LIMBER_PROPERTY_STRENGTH] = SETTING("strength"),
    [LIMBER_PROPERTY_DAMPING] = SETTING("damping"),
    [LIMBER_PROPERTY_MASS] = SETTING("mass"),
    [LIMBER_PROPERTY_WIND] = SETTING("wind"),
    [LIMBER_PROPERTY_GRAVITY] = SETTING("gravity"),
    [LIMBER_PROPERTY_TIME] = SETTING("time"),
    [LIMBER_PROPERTY_RESET] = {"reset", LIMBER_CONSTRAINTS, true, 0, 0, 0},
    [LIMBER_PROPERTY_DEFORM] = {"deform", LIMBER_ATTACHMENTS, true, 0, 1, 0},
    [LIMBER_PROPERTY_SEQUENCE] = {"sequence", LIMBER_ATTACHMENTS, true, 0, 0, 0},
    [LIMBER_PROPERTY_PLAY] = {"play", LIMBER_ATTACHMENTS, true, 0, 0, 0},
    [LIMBER_PROPERTY_DRAW_ORDER] = {.name = "draw order"},
    [LIMBER_PROPERTY_EVENT] = {.name = "event"},
};

const limber_property_info *limber_describe_property(limber_property property) {
    const bool known = (size_t)property < sizeof properties / sizeof properties[0];
    return known ? &properties[property] : NULL;
}
