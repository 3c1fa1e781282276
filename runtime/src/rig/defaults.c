#include <limber/rig.h>

static const limber_color white = {1, 1, 1, 1};

limber_bone_def limber_bone_default(void) {
    return (limber_bone_def){.parent = LIMBER_NONE, .setup = {.scale_x = 1, .scale_y = 1}};
}

limber_slot_def limber_slot_default(void) {
    return (limber_slot_def){.color = white, .dark = {0, 0, 0, 1}, .group = LIMBER_NONE};
}

limber_attachment_def limber_attachment_default(limber_attachment_kind kind) {
    return (limber_attachment_def){
        .skin = LIMBER_NONE,
        .kind = kind,
        .geometry_from = LIMBER_NONE,
        .keys_from = LIMBER_NONE,
        .color = white,
        .mesh = {.dlb = 1},
        .path = {.constant_speed = true},
        .clip = {.end = LIMBER_NONE},
        .group = {.animation = LIMBER_NONE},
    };
}

limber_constraint_def limber_constraint_default(limber_constraint_kind kind) {
    limber_constraint_def def = {.kind = kind, .target = LIMBER_NONE};
    switch (kind) {
    case LIMBER_CONSTRAINT_IK:
        def.ik = (limber_ik_def){.mix = 1, .bend_positive = true};
        break;
    case LIMBER_CONSTRAINT_TRANSFORM:
        def.transform = (limber_transform_def){.mixes = {1, 1, 1, 1, 1, 1}};
        break;
    case LIMBER_CONSTRAINT_PATH:
        def.path = (limber_path_def){.mix_rotation = 1, .mix_x = 1, .mix_y = 1};
        break;
    case LIMBER_CONSTRAINT_PHYSICS:
        def.physics = (limber_physics_def){.inertia = 0.5f,
                                           .strength = 100,
                                           .damping = 0.85f,
                                           .mass = 1,
                                           .mix = 1,
                                           .limit = 5000,
                                           .rate = 60,
                                           .reference_scale = 100,
                                           .smooth = true};
        break;
    case LIMBER_CONSTRAINT_SLIDER:
        def.slider = (limber_slider_def){.animation = LIMBER_NONE, .mix = 1, .scale = 1};
        break;
    }
    return def;
}
