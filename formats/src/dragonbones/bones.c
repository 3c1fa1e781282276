/* An armature's bones. */
#include "armature.h"

static limber_inherit read_inherit(limber_loader *loader, const cJSON *bone) {
    const bool rotation = limber_db_bool(loader, bone, "inheritRotation", true);
    const bool reflection = limber_db_bool(loader, bone, "inheritReflection", true);
    if (limber_db_bool(loader, bone, "inheritScale", true)) {
        return rotation ? LIMBER_INHERIT_ALL : LIMBER_INHERIT_COUNTER_ROTATED;
    }
    if (!rotation) {
        return LIMBER_INHERIT_POSITION;
    }
    return reflection ? LIMBER_INHERIT_ANGLE : LIMBER_INHERIT_ANGLE_UNMIRRORED;
}

static void refuse_surface(limber_loader *loader, const cJSON *bone) {
    static const char *const types[] = {"bone", "surface", NULL};
    if (limber_db_choice(loader, bone, "type", types) != 0) {
        limber_loader_fail(loader, LIMBER_ERROR_UNSUPPORTED, bone,
                           "\"%.80s\" is a surface bone (a warp grid of DragonBones data 5.6), "
                           "which Limber does not play; use a weighted mesh instead",
                           limber_json_string(loader, bone, "name", ""));
    }
}

static limber_bone_def read_bone(limber_db_armature *armature, const cJSON *json) {
    limber_loader *loader = armature->import->loader;
    refuse_surface(loader, json);
    limber_db_warn_of_newer(loader, json, "alpha", 1);

    limber_bone_def bone = limber_bone_default();
    bone.name = limber_db_unique_name(armature->import, LIMBER_BONES, armature->prefix,
                                      limber_json_required_string(loader, json, "name"));
    bone.length = (float)limber_db_number(loader, json, "length", 0);
    bone.setup = limber_db_transform(loader, json);
    bone.parent = armature->mount;
    if (limber_json_string(loader, json, "parent", "")[0]) { /* a root's flags have no effect */
        bone.parent = armature->first_bone +
                      limber_lookup_member(loader, &armature->bone_names, json, "parent", "bone");
        bone.inherit = read_inherit(loader, json);
        bone.detached = !limber_db_bool(loader, json, "inheritTranslation", true);
    }
    return bone;
}

void limber_db_read_bones(limber_db_armature *armature) {
    limber_db_import *import = armature->import;
    limber_loader *loader = import->loader;
    const cJSON *list = limber_json_array(loader, armature->json, "bone");
    armature->first_bone = import->bones.count;
    LIMBER_JSON_EACH(loader, json, list) {
        limber_lookup_declare(loader, &armature->bone_names,
                              limber_json_required_string(loader, json, "name"),
                              armature->bone_count++, json, "bone");
    }
    LIMBER_JSON_EACH(loader, json, list) {
        const limber_bone_def bone = read_bone(armature, json);
        LIMBER_DB_APPEND(loader, import->bones, bone);
        /* A plain product is the same whether the mount is applied first or last. */
        if (armature->outer && (bone.inherit != LIMBER_INHERIT_ALL || bone.detached)) {
            import->bones.items[armature->mount].own_space = true;
        }
    }
    armature->bindings = LIMBER_SCRATCH(loader, limber_db_binding, armature->bone_count);
}
