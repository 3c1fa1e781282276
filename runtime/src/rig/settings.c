#include "rig/settings.h"

static limber_setting plain(limber_property property, float setup) {
    return (limber_setting){property, LIMBER_CELL_PLAIN, setup};
}

static limber_setting summed(limber_property property, float setup) {
    return (limber_setting){property, LIMBER_CELL_SUM, setup};
}

static limber_setting flag(limber_property property, bool setup) {
    return (limber_setting){property, LIMBER_CELL_HELD, setup ? 1.0f : 0.0f};
}

int32_t limber_list_settings(const limber_constraint_def *def,
                             limber_setting settings[LIMBER_MAX_SETTINGS]) {
    switch (def->kind) {
    case LIMBER_CONSTRAINT_IK:
        settings[LIMBER_IK_MIX] = plain(LIMBER_PROPERTY_MIX, def->ik.mix);
        settings[LIMBER_IK_SOFTNESS] = plain(LIMBER_PROPERTY_SOFTNESS, def->ik.softness);
        settings[LIMBER_IK_BEND] = flag(LIMBER_PROPERTY_BEND_POSITIVE, def->ik.bend_positive);
        settings[LIMBER_IK_COMPRESS] = flag(LIMBER_PROPERTY_COMPRESS, def->ik.compress);
        settings[LIMBER_IK_STRETCH] = flag(LIMBER_PROPERTY_STRETCH, def->ik.stretch);
        return LIMBER_IK_STRETCH + 1;
    case LIMBER_CONSTRAINT_TRANSFORM:
        for (int axis = 0; axis < LIMBER_AXIS_COUNT; axis++) {
            settings[axis] = summed((limber_property)(LIMBER_PROPERTY_MIX_ROTATION + axis),
                                    def->transform.mixes[axis]);
        }
        return LIMBER_AXIS_COUNT;
    case LIMBER_CONSTRAINT_PATH:
        settings[LIMBER_PATH_POSITION] = summed(LIMBER_PROPERTY_POSITION, def->path.position);
        settings[LIMBER_PATH_SPACING] = plain(LIMBER_PROPERTY_SPACING, def->path.spacing);
        settings[LIMBER_PATH_MIX_ROTATION] =
            summed(LIMBER_PROPERTY_MIX_ROTATION, def->path.mix_rotation);
        settings[LIMBER_PATH_MIX_X] = summed(LIMBER_PROPERTY_MIX_X, def->path.mix_x);
        settings[LIMBER_PATH_MIX_Y] = summed(LIMBER_PROPERTY_MIX_Y, def->path.mix_y);
        return LIMBER_PATH_MIX_Y + 1;
    case LIMBER_CONSTRAINT_PHYSICS:
        settings[LIMBER_PHYSICS_MIX] = plain(LIMBER_PROPERTY_MIX, def->physics.mix);
        settings[LIMBER_PHYSICS_INERTIA] = plain(LIMBER_PROPERTY_INERTIA, def->physics.inertia);
        settings[LIMBER_PHYSICS_STRENGTH] = plain(LIMBER_PROPERTY_STRENGTH, def->physics.strength);
        settings[LIMBER_PHYSICS_DAMPING] = plain(LIMBER_PROPERTY_DAMPING, def->physics.damping);
        settings[LIMBER_PHYSICS_MASS] = plain(LIMBER_PROPERTY_MASS, def->physics.mass);
        settings[LIMBER_PHYSICS_WIND] = summed(LIMBER_PROPERTY_WIND, def->physics.wind);
        settings[LIMBER_PHYSICS_GRAVITY] = summed(LIMBER_PROPERTY_GRAVITY, def->physics.gravity);
        return LIMBER_PHYSICS_GRAVITY + 1;
    case LIMBER_CONSTRAINT_SLIDER:
        settings[LIMBER_SLIDER_MIX] = summed(LIMBER_PROPERTY_MIX, def->slider.mix);
        settings[LIMBER_SLIDER_TIME] = summed(LIMBER_PROPERTY_TIME, def->slider.time);
        return LIMBER_SLIDER_TIME + 1;
    }
    return 0;
}

int32_t limber_find_setting(const limber_constraint_def *def, limber_property property) {
    limber_setting settings[LIMBER_MAX_SETTINGS];
    const int32_t count = limber_list_settings(def, settings);
    for (int32_t i = 0; i < count; i++) {
        if (settings[i].property == property) {
            return i;
        }
    }
    return LIMBER_NONE;
}
