/* Reads a DragonBones or LoongBones JSON export: checks its version and picks the armature. */
#include "armature.h"
#include "readers.h"

#include <stdio.h>
#include <stdlib.h>

enum { OLDEST_MAJOR = 4, NEWEST_MAJOR = 5, DEFAULT_FRAME_RATE = 24 };

static const char *version_text(limber_loader *loader, const cJSON *root, const char *key) {
    const cJSON *version = limber_json_get(root, key);
    if (limber_json_is(version, cJSON_Number)) {
        const long long tenths = llround(10 * limber_json_as_double(loader, version));
        return limber_loader_keep_format(loader, "%lld.%lld", tenths / 10, llabs(tenths % 10));
    }
    return limber_loader_keep_string(loader, limber_json_string(loader, root, key, ""));
}

/* Nothing else depends on the version: what a file means is told by the keys that it has. */
static void check_version(limber_loader *loader, const cJSON *root) {
    const char *version = version_text(loader, root, "version");
    const char *compatible = version_text(loader, root, "compatibleVersion");
    loader->document->version = version;
    const cJSON *at = limber_json_get(root, "version");
    if (version[0] && strtol(version, NULL, 10) < OLDEST_MAJOR) {
        limber_loader_fail(loader, LIMBER_ERROR_UNSUPPORTED, at,
                           "DragonBones data %.20s is too old; import it into DragonBones Pro or "
                           "LoongBones, and export it as JSON 5.5",
                           version);
    } else if (strtol(compatible[0] ? compatible : version, NULL, 10) > NEWEST_MAJOR) {
        limber_loader_fail(
            loader, LIMBER_ERROR_UNSUPPORTED, at,
            "DragonBones data %.20s is newer than Limber reads; export it as JSON 5.5", version);
    }
}

static void list_armatures(limber_db_import *import, const cJSON *root) {
    limber_loader *loader = import->loader;
    const cJSON *list = limber_json_array(loader, root, "armature");
    const int32_t count = limber_json_count(list);
    if (count == 0) {
        limber_loader_invalid(loader, list, "the file has no armature");
    }
    const char **names = LIMBER_KEEP(loader, const char *, count);
    import->armatures = LIMBER_SCRATCH(loader, limber_db_source, count);
    int32_t index = 0;
    LIMBER_JSON_EACH(loader, armature, list) {
        const char *name = limber_json_required_string(loader, armature, "name");
        limber_lookup_declare(loader, &import->armature_names, name, index, armature, "armature");
        names[index] = limber_loader_keep_string(loader, name);
        import->armatures[index++].json = armature;
    }
    loader->document->armatures = names;
    loader->document->armature_count = count;
}

static void mark_displayed(limber_db_import *import, const cJSON *armature, bool *displayed) {
    limber_loader *loader = import->loader;
    LIMBER_JSON_EACH(loader, skin, limber_json_array(loader, armature, "skin")) {
        LIMBER_JSON_EACH(loader, slot, limber_json_array(loader, skin, "slot")) {
            LIMBER_JSON_EACH(loader, display, limber_json_array(loader, slot, "display")) {
                const int32_t inner = limber_db_displayed_armature(import, display);
                if (inner != LIMBER_NONE) {
                    displayed[inner] = true;
                }
            }
        }
    }
}

static int32_t part_count(const cJSON *armature) {
    return limber_json_count(limber_json_get(armature, "bone")) +
           limber_json_count(limber_json_get(armature, "slot")) +
           limber_json_count(limber_json_get(armature, "animation"));
}

/* Of those that no other displays: the one named like the project, or else the largest. */
static int32_t main_armature(limber_db_import *import, const char *project) {
    const limber_document *document = import->loader->document;
    bool *displayed = LIMBER_SCRATCH(import->loader, bool, document->armature_count);
    if (!displayed) {
        return LIMBER_NONE;
    }
    for (int32_t i = 0; i < document->armature_count; i++) {
        mark_displayed(import, import->armatures[i].json, displayed);
    }
    int32_t best = 0, best_size = -1;
    for (int32_t i = 0; i < document->armature_count; i++) {
        if (displayed[i]) {
            continue;
        }
        if (limber_text_same_letters(document->armatures[i], project)) {
            return i;
        }
        const int32_t size = part_count(import->armatures[i].json);
        if (size > best_size) {
            best = i;
            best_size = size;
        }
    }
    return best;
}

static int32_t named_armature(limber_db_import *import, const char *name) {
    const int32_t index = limber_lookup_find(&import->armature_names, 0, name);
    if (index != LIMBER_NONE) {
        return index;
    }
    const limber_document *document = import->loader->document;
    char names[180] = "";
    int32_t listed = 0;
    for (size_t used = 0; listed < document->armature_count; listed++) {
        if (used + strlen(", ") + strlen(document->armatures[listed]) >= sizeof names) {
            break;
        }
        used += (size_t)snprintf(names + used, sizeof names - used, "%s%s", listed ? ", " : "",
                                 document->armatures[listed]);
    }
    limber_loader_fail(import->loader, LIMBER_ERROR_ARGUMENT, NULL,
                       "there is no armature named \"%.24s\"; the file has: %s%s", name, names,
                       listed < document->armature_count ? ", ..." : "");
    return LIMBER_NONE;
}

static limber_rig_def finished_rig(const limber_db_import *import) {
    return (limber_rig_def){
        .bones = import->bones.items,
        .bone_count = import->bones.count,
        .slots = import->slots.items,
        .slot_count = import->slots.count,
        .attachments = import->attachments.items,
        .attachment_count = import->attachments.count,
        .skins = import->skins.items,
        .skin_count = import->skins.count,
        .constraints = import->constraints.items,
        .constraint_count = import->constraints.count,
        .animations = import->animations.items,
        .animation_count = import->animations.count,
        .pages = import->pages.items,
        .page_count = import->pages.count,
    };
}

void limber_read_dragonbones(limber_loader *loader, const cJSON *root) {
    limber_db_import import = {.loader = loader};
    check_version(loader, root);
    import.frame_rate = limber_db_frame_rate(loader, root, DEFAULT_FRAME_RATE);
    list_armatures(&import, root);
    if (!limber_loader_ok(loader)) {
        return;
    }
    const int32_t chosen =
        loader->options.armature
            ? named_armature(&import, loader->options.armature)
            : main_armature(&import, limber_json_string(loader, root, "name", ""));
    limber_db_load_atlases(&import, root);
    if (!limber_loader_ok(loader)) {
        return;
    }
    limber_db_armature armature = {.import = &import,
                                   .json = import.armatures[chosen].json,
                                   .prefix = "",
                                   .group = LIMBER_NONE,
                                   .mount = LIMBER_NONE};
    limber_db_read_armature(&armature);
    loader->document->armature = loader->document->armatures[chosen];
    loader->document->def = finished_rig(&import);
}
