/* An armature's skins: which displays each gives to which slot, and what they are called. */
#include "armature.h"

limber_db_named_mesh *limber_db_find_mesh(const limber_db_armature *armature, const char *skin,
                                          int32_t slot, const char *name) {
    const int32_t skin_number = limber_lookup_find(&armature->skin_names, 0, skin);
    const int32_t index =
        skin_number == LIMBER_NONE
            ? LIMBER_NONE
            : limber_lookup_find(&armature->mesh_names, limber_lookup_scope(skin_number - 1, slot),
                                 name);
    return index == LIMBER_NONE ? NULL : &armature->meshes.items[index];
}

static void name_meshes(limber_db_armature *armature, const limber_db_display_list *list,
                        int32_t slot) {
    limber_loader *loader = armature->import->loader;
    LIMBER_JSON_EACH(loader, display, list->displays) {
        if (limber_db_type_of(loader, display) != LIMBER_DB_MESH) {
            continue;
        }
        const char *name = limber_json_required_string(loader, display, "name");
        limber_lookup_add(loader, &armature->mesh_names, limber_lookup_scope(list->skin, slot),
                          name, armature->meshes.count);
        if (!limber_json_get(display, "share")) {
            limber_lookup_add(loader, &armature->mesh_names,
                              limber_lookup_scope(list->skin, LIMBER_NONE), name,
                              armature->meshes.count);
        }
        const limber_db_named_mesh mesh = {.display = display};
        LIMBER_DB_APPEND(loader, armature->meshes, mesh);
    }
}

static void read_display_list(limber_db_armature *armature, const cJSON *json, int32_t skin) {
    limber_loader *loader = armature->import->loader;
    const char *name = limber_json_required_string(loader, json, "name");
    const int32_t local = limber_lookup_find(&armature->slot_names, 0, name);
    if (local == LIMBER_NONE) {
        limber_loader_warn(loader, json, "there is no slot named \"%.80s\" for these displays",
                           name);
        return;
    }
    limber_db_slot *slot = &armature->slots[local];
    if (slot->last_list && slot->last_list->skin == skin) {
        limber_loader_invalid(loader, json, "the skin lists the slot \"%.80s\" twice", name);
    }
    limber_db_display_list *list = LIMBER_SCRATCH(loader, limber_db_display_list, 1);
    if (!list) {
        return;
    }
    *list = (limber_db_display_list){limber_json_array(loader, json, "display"), skin, NULL};
    *(slot->last_list ? &slot->last_list->next : &slot->lists) = list;
    slot->last_list = list;
    const int32_t count = limber_json_count(list->displays);
    slot->display_count = count > slot->display_count ? count : slot->display_count;
    name_meshes(armature, list, local);
}

static void read_skin(limber_db_armature *armature, const cJSON *json, bool is_default) {
    limber_db_import *import = armature->import;
    limber_loader *loader = import->loader;
    const char *name = limber_db_name(loader, json, "name");
    const int32_t skin = is_default ? LIMBER_NONE : import->skins.count;
    limber_lookup_declare(loader, &armature->skin_names, name, skin + 1, json, "skin");
    /* A default skin with a name of its own can be worn by that name, which changes nothing. */
    if (!armature->outer && strcmp(name, "default") != 0) {
        const limber_skin_def def = {.name = limber_loader_keep_string(loader, name)};
        LIMBER_DB_APPEND(loader, import->skins, def);
    }
    LIMBER_JSON_EACH(loader, list, limber_json_array(loader, json, "slot")) {
        read_display_list(armature, list, skin);
    }
}

/* Each index is named after its display in the first skin that reaches it. */
static void name_displays(limber_db_import *import, limber_db_slot *slot, uint64_t scope) {
    limber_loader *loader = import->loader;
    slot->display_names = LIMBER_SCRATCH(loader, const char *, slot->display_count);
    for (const limber_db_display_list *list = slot->lists; list; list = list->next) {
        const char **name = slot->display_names;
        LIMBER_JSON_EACH(loader, display, list->displays) {
            if (!*name) {
                const cJSON *object = limber_json_is(display, cJSON_NULL) ? NULL : display;
                const char *stated = limber_json_string(loader, object, "name", "");
                *name = limber_db_unique_name(import, scope, "", stated[0] ? stated : "unnamed");
            }
            name++;
        }
    }
}

void limber_db_read_skins(limber_db_armature *armature) {
    limber_loader *loader = armature->import->loader;
    const cJSON *skins = limber_json_array(loader, armature->json, "skin");
    const cJSON *default_skin = limber_json_first(skins);
    LIMBER_JSON_EACH(loader, skin, skins) {
        if (strcmp(limber_db_name(loader, skin, "name"), "default") == 0) {
            default_skin = skin;
        }
    }
    if (default_skin) {
        read_skin(armature, default_skin, true);
    }
    /* Wherever an armature is nested, it wears its default skin. */
    LIMBER_JSON_EACH(loader, skin, armature->outer ? NULL : skins) {
        if (skin != default_skin) {
            read_skin(armature, skin, false);
        }
    }
    for (int32_t i = 0; i < armature->slot_count; i++) {
        /* No two armatures have one group, and the scopes of the other names are below these. */
        name_displays(armature->import, &armature->slots[i],
                      limber_lookup_scope(armature->group + 2, i));
    }
}
