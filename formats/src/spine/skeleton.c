/* Bones and slots. */
#include "spine/reader.h"

const char *const limber_spine_inherit_names[] = {
    [LIMBER_INHERIT_ALL] = "normal",
    [LIMBER_INHERIT_POSITION] = "onlyTranslation",
    [LIMBER_INHERIT_SCALE] = "noRotationOrReflection",
    [LIMBER_INHERIT_DIRECTION] = "noScale",
    [LIMBER_INHERIT_DIRECTION_UNMIRRORED] = "noScaleOrReflection",
    NULL,
};

static const char *declare(limber_loader *loader, limber_lookup *names, const cJSON *object,
                           int32_t index, const char *noun) {
    const char *name = limber_json_required_string(loader, object, "name");
    limber_lookup_declare(loader, names, name, index, object, noun);
    return limber_loader_keep_string(loader, name);
}

/* Only earlier bones have names yet, so there can be no cycle. */
static int32_t read_parent(spine_reader *reader, const cJSON *object) {
    const char *name = limber_json_string(reader->loader, object, "parent", NULL);
    const int32_t parent = limber_lookup_find(&reader->bones, 0, name);
    if (name && parent == LIMBER_NONE) {
        limber_loader_invalid(reader->loader, limber_json_get(object, "parent"),
                              "there is no bone named \"%.80s\" before this one; a parent comes "
                              "before its children, and cannot be in a cycle with them",
                              name);
    }
    return parent;
}

static limber_bone_def read_bone(spine_reader *reader, const cJSON *object, int32_t index) {
    limber_loader *loader = reader->loader;
    limber_bone_def bone = limber_bone_default();
    bone.parent = read_parent(reader, object);
    bone.name = declare(loader, &reader->bones, object, index, "bone");
    bone.length = limber_json_float(loader, object, "length", 0);
    bone.setup.x = limber_json_float(loader, object, "x", 0);
    bone.setup.y = limber_json_float(loader, object, "y", 0);
    bone.setup.rotation = limber_spine_angle(loader, object, "rotation");
    bone.setup.scale_x = limber_json_float(loader, object, "scaleX", 1);
    bone.setup.scale_y = limber_json_float(loader, object, "scaleY", 1);
    bone.setup.shear_x = limber_spine_angle(loader, object, "shearX");
    bone.setup.shear_y = limber_spine_angle(loader, object, "shearY");
    bone.inherit = (limber_inherit)limber_json_choice(
        loader, object, limber_spine_either(object, "inherit", "transform"),
        limber_spine_inherit_names, LIMBER_INHERIT_ALL);
    bone.skin_only = limber_json_bool(loader, object, "skin", false);
    return bone;
}

void limber_spine_read_bones(spine_reader *reader) {
    limber_loader *loader = reader->loader;
    const cJSON *list = limber_json_array(loader, reader->root, "bones");
    limber_bone_def *bones = LIMBER_KEEP(loader, limber_bone_def, limber_json_count(list));
    int32_t count = 0;
    LIMBER_JSON_EACH(loader, object, list) {
        bones[count] = read_bone(reader, object, count);
        count++;
    }
    reader->def->bones = bones;
    reader->def->bone_count = count;
}

static limber_slot_def read_slot(spine_reader *reader, const cJSON *object, int32_t index) {
    static const char *const blends[] = {"normal", "additive", "multiply", "screen", NULL};
    limber_loader *loader = reader->loader;
    limber_slot_def slot = limber_slot_default();
    slot.name = declare(loader, &reader->slots, object, index, "slot");
    slot.bone = limber_lookup_required_member(loader, &reader->bones, object, "bone", "bone");
    slot.attachment =
        limber_loader_keep_string(loader, limber_json_string(loader, object, "attachment", NULL));
    slot.color = limber_json_as_hex_color(loader, limber_json_get(object, "color"));
    const cJSON *dark = limber_json_get(object, "dark");
    if (dark) {
        slot.dark = limber_json_as_hex_color(loader, dark);
        slot.has_dark = true;
    }
    slot.blend =
        (limber_blend)limber_json_choice(loader, object, "blend", blends, LIMBER_BLEND_NORMAL);
    return slot;
}

void limber_spine_read_slots(spine_reader *reader) {
    limber_loader *loader = reader->loader;
    const cJSON *list = limber_json_array(loader, reader->root, "slots");
    limber_slot_def *slots = LIMBER_KEEP(loader, limber_slot_def, limber_json_count(list));
    int32_t count = 0;
    LIMBER_JSON_EACH(loader, object, list) {
        slots[count] = read_slot(reader, object, count);
        count++;
    }
    reader->def->slots = slots;
    reader->def->slot_count = count;
}

const int32_t *limber_spine_read_names(limber_loader *loader, const limber_lookup *names,
                                       const cJSON *list, const char *noun, int32_t *count) {
    int32_t *indices = LIMBER_KEEP(loader, int32_t, limber_json_count(list));
    *count = 0;
    LIMBER_JSON_EACH(loader, item, limber_json_as_array(loader, list)) {
        indices[(*count)++] =
            limber_lookup_require(loader, names, limber_json_as_string(loader, item), item, noun);
    }
    return indices;
}
