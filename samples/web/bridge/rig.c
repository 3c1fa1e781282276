/* Loading, describing, posing and drawing a rig: the C side of limber/rig.js and its kin. */
#include "host.h"

#include <limber/limber.h>

/* ---- Loading ---- */

WEB_EXPORT limber_document *web_read_document(const char *path, const char *armature) {
    limber_load_options options = web_load_options();
    options.armature = armature[0] ? armature : NULL;
    limber_error error;
    limber_document *document = limber_document_read(path, &options, &error);
    if (!document) {
        web_fail(&error);
    }
    return document;
}

WEB_EXPORT limber_rig *web_create_rig(const limber_document *document) {
    limber_load_options options = web_load_options();
    options.armature = document->armature;
    limber_error error;
    limber_rig *rig = limber_document_create_rig(document, &options, &error);
    if (!rig) {
        web_fail(&error);
    }
    return rig;
}

/* JavaScript reads an image's first three fields, and frees it with limber_image_free. */
_Static_assert(offsetof(limber_image, height) == 8 && sizeof(limber_image) <= 64, "rig.js");

WEB_EXPORT void web_load_page(const char *path, const limber_rig *rig, int32_t page,
                              limber_image *image) {
    const limber_load_options options = web_load_options();
    limber_error error;
    if (limber_load_page(path, limber_rig_page(rig, page), &options, image, &error) != LIMBER_OK) {
        web_fail(&error);
    }
}

/* ---- Describing: indices are in range ---- */

WEB_EXPORT limber_format web_format(const limber_document *document) {
    return document->format;
}

WEB_EXPORT const char *web_format_version(const limber_document *document) {
    return document->version;
}

WEB_EXPORT const char *web_chosen_armature(const limber_document *document) {
    return document->armature;
}

WEB_EXPORT int32_t web_armature_count(const limber_document *document) {
    return document->armature_count;
}

WEB_EXPORT const char *web_armature(const limber_document *document, int32_t index) {
    return document->armatures[index];
}

WEB_EXPORT bool web_has_physics(const limber_document *document) {
    for (int32_t i = 0; i < document->def.constraint_count; i++) {
        if (document->def.constraints[i].kind == LIMBER_CONSTRAINT_PHYSICS) {
            return true;
        }
    }
    return false;
}

WEB_EXPORT bool web_is_internal(const limber_document *document, int32_t animation) {
    return document->def.animations[animation].internal;
}

WEB_EXPORT int32_t web_bone_parent(const limber_document *document, int32_t bone) {
    return document->def.bones[bone].parent;
}

WEB_EXPORT float web_bone_length(const limber_document *document, int32_t bone) {
    return document->def.bones[bone].length;
}

/* For each bone, the target of the IK that steers it in the setup pose, or LIMBER_NONE. */
WEB_EXPORT void web_ik_targets(const limber_document *document, int32_t *targets) {
    const limber_rig_def *def = &document->def;
    for (int32_t bone = 0; bone < def->bone_count; bone++) {
        targets[bone] = LIMBER_NONE;
    }
    for (int32_t i = 0; i < def->constraint_count; i++) {
        const limber_constraint_def *constraint = &def->constraints[i];
        const bool steers = constraint->kind == LIMBER_CONSTRAINT_IK && constraint->ik.mix > 0.5f;
        for (int32_t k = 0; steers && k < constraint->bone_count; k++) {
            targets[constraint->bones[k]] = constraint->target;
        }
    }
}

/* One bit each, from the lowest: premultiplied, nearest, repeat_x, repeat_y. */
WEB_EXPORT int32_t web_page_flags(const limber_rig *rig, int32_t index) {
    const limber_page *page = limber_rig_page(rig, index);
    return page->premultiplied | page->nearest << 1 | page->repeat_x << 2 | page->repeat_y << 3;
}

/* ---- Posing ---- */

_Static_assert(sizeof(limber_local) == 7 * sizeof(float), "instance.js");

WEB_EXPORT limber_instance *web_create_instance(const limber_rig *rig, bool physics) {
    limber_error error;
    limber_instance *instance =
        limber_instance_create(rig, &(limber_instance_options){.no_physics = !physics}, &error);
    if (!instance) {
        web_fail(&error);
    }
    return instance;
}

WEB_EXPORT limber_status web_play(limber_instance *instance, int32_t track, int32_t animation,
                                  bool loop, float fade) {
    return limber_play(instance, track, animation,
                       &(limber_play_options){.loop = loop, .fade = fade});
}

WEB_EXPORT float web_track_time(const limber_instance *instance, int32_t track) {
    return limber_get_track(instance, track).time;
}

WEB_EXPORT void web_get_local(const limber_instance *instance, int32_t bone, limber_local *local) {
    *local = limber_get_local(instance, bone);
}

WEB_EXPORT void web_set_local(limber_instance *instance, int32_t bone, const limber_local *local) {
    limber_set_local(instance, bone, *local);
}

WEB_EXPORT void web_get_world(const limber_instance *instance, int32_t bone, limber_affine *world) {
    *world = limber_get_world(instance, bone);
}

/* ---- Drawing ---- */

_Static_assert(sizeof(limber_vertex) == 24 && offsetof(limber_vertex, dark) == 20, "draw-list.js");
_Static_assert(sizeof(limber_batch) == 20 && offsetof(limber_batch, page) == 4, "draw-list.js");
_Static_assert(sizeof(limber_draw_data) == 24, "draw-list.js");

WEB_EXPORT void web_draw_data(const limber_draw_list *list, limber_draw_data *data) {
    *data = limber_draw_list_data(list);
}
