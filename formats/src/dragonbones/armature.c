/* Reads an armature stage by stage, with its slots and the armatures that they display. */
#include "armature.h"

double limber_db_frame_rate(limber_loader *loader, const cJSON *object, double fallback) {
    const bool stated = limber_db_number(loader, object, "frameRate", 0) != 0;
    return stated ? limber_db_positive(loader, object, "frameRate", fallback) : fallback;
}

static limber_blend read_blend(limber_loader *loader, const cJSON *slot) {
    enum { NORMAL = 0, ADD = 1, MULTIPLY = 10, SCREEN = 12 };
    static const char *const modes[] = {"normal",   "add",       "alpha",  "darken",   "difference",
                                        "erase",    "hardlight", "invert", "layer",    "lighten",
                                        "multiply", "overlay",   "screen", "subtract", NULL};
    const int32_t mode = limber_db_choice(loader, slot, "blendMode", modes);
    switch (mode) {
    case NORMAL:
        return LIMBER_BLEND_NORMAL;
    case ADD:
        return LIMBER_BLEND_ADDITIVE;
    case MULTIPLY:
        return LIMBER_BLEND_MULTIPLY;
    case SCREEN:
        return LIMBER_BLEND_SCREEN;
    default:
        limber_loader_warn(loader, slot, "the blend mode \"%s\" is drawn as normal", modes[mode]);
        return LIMBER_BLEND_NORMAL;
    }
}

/* Slots and animations are named before any nested armature is read, so they keep their names. */
static void declare_slots(limber_db_armature *armature) {
    limber_loader *loader = armature->import->loader;
    const cJSON *list = limber_json_array(loader, armature->json, "slot");
    armature->slots = LIMBER_SCRATCH(loader, limber_db_slot, limber_json_count(list));
    LIMBER_JSON_EACH(loader, json, list) {
        const int32_t local = armature->slot_count++;
        limber_db_slot *slot = &armature->slots[local];
        slot->json = json;
        slot->name = limber_json_required_string(loader, json, "name");
        limber_lookup_declare(loader, &armature->slot_names, slot->name, local, json, "slot");
        slot->rig_name =
            limber_db_unique_name(armature->import, LIMBER_SLOTS, armature->prefix, slot->name);
        slot->bone =
            armature->first_bone +
            limber_lookup_required_member(loader, &armature->bone_names, json, "parent", "bone");
        slot->setup_display = limber_db_int(loader, json, "displayIndex", 0);
    }
}

static void declare_animations(limber_db_armature *armature) {
    limber_db_import *import = armature->import;
    limber_loader *loader = import->loader;
    armature->first_animation = import->animations.count;
    LIMBER_JSON_EACH(loader, json, limber_json_array(loader, armature->json, "animation")) {
        const char *name = limber_db_name(loader, json, "name");
        limber_lookup_declare(loader, &armature->animation_names, name, armature->animation_count++,
                              json, "animation");
        const limber_animation_def animation = {
            .name = limber_db_unique_name(import, LIMBER_ANIMATIONS, armature->prefix, name),
            .internal = armature->outer != NULL};
        limber_origin_note(&loader->origin, json, "animations[%d]", import->animations.count);
        LIMBER_DB_APPEND(loader, import->animations, animation);
    }
    armature->switches = LIMBER_SCRATCH(loader, limber_db_switch, armature->animation_count);
}

static void add_slot(limber_db_armature *armature, limber_db_slot *slot) {
    limber_db_import *import = armature->import;
    limber_loader *loader = import->loader;
    limber_slot_def def = limber_slot_default();
    def.name = slot->rig_name;
    def.bone = slot->bone;
    def.attachment = limber_db_display_name(slot, slot->setup_display);
    def.color = limber_db_color(loader, limber_json_object(loader, slot->json, "color"));
    def.blend = read_blend(loader, slot->json);
    def.group = armature->group;
    limber_db_warn_of_newer(loader, slot->json, "alpha", 1);
    limber_db_warn_of_newer(loader, slot->json, "zIndex", 0);

    slot->index = import->slots.count;
    LIMBER_DB_APPEND(loader, import->slots, def);
    limber_db_add_displays(armature, slot);
    slot->block_size = import->slots.count - slot->index;
}

void limber_db_read_armature(limber_db_armature *armature) {
    limber_loader *loader = armature->import->loader;
    if (!limber_db_spend_on(armature->import, armature->json)) {
        return;
    }
    armature->frame_rate =
        limber_db_frame_rate(loader, armature->json, armature->import->frame_rate);
    limber_db_warn_of_newer(loader, armature->json, "path", 0);
    limber_db_read_bones(armature);
    limber_db_read_ik(armature);
    declare_slots(armature);
    declare_animations(armature);
    limber_db_read_skins(armature);
    for (int32_t i = 0; i < armature->slot_count && limber_loader_ok(loader); i++) {
        add_slot(armature, &armature->slots[i]);
    }
    limber_db_read_animations(armature);
}

static bool may_nest(const limber_db_armature *outer, const cJSON *inner, const cJSON *display) {
    limber_loader *loader = outer->import->loader;
    int depth = 0;
    for (const limber_db_armature *around = outer; around; around = around->outer, depth++) {
        if (around->json == inner) {
            limber_loader_invalid(loader, display, "the armature \"%.80s\" contains itself",
                                  limber_db_path_of(loader, display));
        }
    }
    if (depth > LIMBER_DB_MAX_DEPTH || ++outer->import->nested_count > LIMBER_DB_MAX_NESTED) {
        limber_loader_fail(loader, LIMBER_ERROR_LIMIT, display,
                           "armatures may be nested %d deep and in %d places in all",
                           LIMBER_DB_MAX_DEPTH, LIMBER_DB_MAX_NESTED);
    }
    return limber_loader_ok(loader);
}

/* What a nested armature plays when it comes into view. */
static int32_t start_animation(const limber_db_armature *inner, const limber_db_slot *slot,
                               const cJSON *display) {
    int32_t animation = limber_db_animation_played(inner, display, "actions");
    if (animation == LIMBER_NONE &&
        inner->display_name == limber_db_display_name(slot, slot->setup_display)) {
        animation = limber_db_animation_played(inner, slot->json, "actions");
    }
    if (animation == LIMBER_NONE) {
        animation = limber_db_animation_played(inner, inner->json, "defaultActions");
    }
    const bool takes_first = animation == LIMBER_NONE && inner->animation_count > 0;
    return takes_first ? inner->first_animation : animation;
}

void limber_db_nest(limber_db_armature *outer, limber_db_slot *slot, const cJSON *display) {
    limber_db_import *import = outer->import;
    limber_loader *loader = import->loader;
    const cJSON *json = import->armatures[limber_db_displayed_armature(import, display)].json;
    limber_db_armature *inner = LIMBER_SCRATCH(loader, limber_db_armature, 1);
    if (!inner || !may_nest(outer, json, display) || !limber_db_spend_on(import, slot->json)) {
        return;
    }
    *inner = (limber_db_armature){
        .import = import,
        .json = json,
        .prefix = limber_loader_keep_format(loader, "%s%s/", outer->prefix, slot->name),
        .outer = outer,
        .next = slot->nested,
        .group = import->attachments.count - 1,
        .mount = import->bones.count,
        .display_name = import->attachments.items[import->attachments.count - 1].name};
    if (!slot->nested) {
        slot->next_nesting = outer->first_nesting;
        outer->first_nesting = slot;
    }
    slot->nested = inner;

    limber_bone_def mount = limber_bone_default();
    mount.name = limber_db_unique_name(import, LIMBER_BONES, inner->prefix, "");
    mount.parent = slot->bone;
    mount.setup = limber_db_transform(loader, display);
    LIMBER_DB_APPEND(loader, import->bones, mount);

    limber_db_read_armature(inner);
    inner->start_animation = start_animation(inner, slot, display);
    import->attachments.items[inner->group].group.animation = inner->start_animation;
}
