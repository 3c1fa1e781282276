/* Skins: what they switch on, their attachments, and the links between meshes. */
#include "spine/reader.h"

/* Its attachments become the base skin. */
static const char default_skin[] = "default";

typedef struct wardrobe {
    limber_attachment_def *attachments;
    /* Per attachment: */
    struct entry {
        const cJSON *object;
        int32_t source;    /* what a linked mesh links to, once it is being resolved */
        int32_t dependant; /* the mesh that waits for this one to be resolved */
        bool unresolved;   /* a linked mesh that has no geometry yet */
    } * entries;
    int32_t count;
} wardrobe;

int32_t limber_spine_find_attachment(spine_reader *reader, int32_t skin, int32_t slot,
                                     const char *name, const cJSON *at) {
    const int32_t index =
        limber_lookup_find(&reader->attachments, limber_lookup_scope(skin, slot), name);
    if (index == LIMBER_NONE && limber_loader_ok(reader->loader)) {
        limber_loader_invalid(
            reader->loader, at,
            "the skin \"%.60s\" has no attachment \"%.60s\" in the slot \"%.60s\"",
            reader->def->skins[skin].name, name, reader->def->slots[slot].name);
    }
    return index;
}

/* ---- Skins ---- */

static void read_switched_constraints(spine_reader *reader, const cJSON *object,
                                      limber_skin_def *skin) {
    limber_loader *loader = reader->loader;
    const cJSON *lists[SPINE_CONSTRAINT_KINDS];
    int32_t listed = 0;
    for (int kind = 0; kind < SPINE_CONSTRAINT_KINDS; kind++) {
        lists[kind] = limber_json_array(loader, object, limber_spine_constraint_names[kind]);
        listed += limber_json_count(lists[kind]);
    }
    int32_t *constraints = LIMBER_KEEP(loader, int32_t, listed);
    for (int kind = 0; kind < SPINE_CONSTRAINT_KINDS; kind++) {
        LIMBER_JSON_EACH(loader, item, lists[kind]) {
            const int32_t index = limber_spine_find_constraint(
                reader, (limber_constraint_kind)kind, limber_json_as_string(loader, item), item);
            if (index != SPINE_DROPPED) {
                constraints[skin->constraint_count++] = index;
            }
        }
    }
    skin->constraints = constraints;
}

static void add_attachment(spine_reader *reader, wardrobe *all, const cJSON *object, int32_t skin,
                           int32_t slot) {
    limber_loader *loader = reader->loader;
    const int32_t index = all->count++;
    limber_origin_note(&loader->origin, object, "attachments[%d]", index);
    if (limber_lookup_add(loader, &reader->attachments, limber_lookup_scope(skin, slot),
                          object->string, index) != LIMBER_NONE) {
        limber_loader_invalid(loader, object,
                              "duplicate name: the slot has two attachments named \"%.80s\"",
                              object->string);
    }
    limber_attachment_def *attachment = &all->attachments[index];
    reader->deform_sizes[index] = limber_spine_read_attachment(reader, object, attachment);
    attachment->name = limber_loader_keep_string(loader, object->string);
    attachment->slot = slot;
    attachment->skin =
        strcmp(reader->def->skins[skin].name, default_skin) == 0 ? LIMBER_NONE : skin;
    all->entries[index] = (struct entry){.object = object,
                                         .source = LIMBER_NONE,
                                         .dependant = LIMBER_NONE,
                                         .unresolved = attachment->kind == LIMBER_ATTACHMENT_MESH &&
                                                       !attachment->mesh.triangles};
}

static void read_skin(spine_reader *reader, wardrobe *all, const cJSON *object,
                      limber_skin_def *skin) {
    limber_loader *loader = reader->loader;
    const int32_t index = reader->def->skin_count++;
    const char *name = limber_json_required_string(loader, object, "name");
    limber_lookup_declare(loader, &reader->skins, name, index, object, "skin");
    skin->name = limber_loader_keep_string(loader, name);
    skin->bones = limber_spine_read_names(loader, &reader->bones, limber_json_get(object, "bones"),
                                          "bone", &skin->bone_count);
    read_switched_constraints(reader, object, skin);
    LIMBER_JSON_EACH(loader, by_slot, limber_json_get(object, "attachments")) {
        const int32_t slot =
            limber_lookup_require(loader, &reader->slots, by_slot->string, by_slot, "slot");
        LIMBER_JSON_EACH(loader, attachment, by_slot) {
            add_attachment(reader, all, attachment, index, slot);
        }
    }
}

/* It also checks the types of what read_skin walks. */
static int32_t count_attachments(limber_loader *loader, const cJSON *skins) {
    int32_t count = 0;
    LIMBER_JSON_EACH(loader, skin, skins) {
        LIMBER_JSON_EACH(loader, by_slot, limber_json_object(loader, skin, "attachments")) {
            count += limber_json_count(limber_json_as_object(loader, by_slot));
        }
    }
    return count;
}

/* ---- Linked meshes ---- */

static int32_t find_source(spine_reader *reader, const wardrobe *all, int32_t mesh) {
    limber_loader *loader = reader->loader;
    const cJSON *object = all->entries[mesh].object;
    const cJSON *link = limber_spine_link_source(object);
    const int32_t skin = limber_lookup_require(
        loader, &reader->skins, limber_json_string(loader, object, "skin", default_skin), object,
        "skin");
    const int32_t slot = limber_lookup_member(loader, &reader->slots, object, "slot", "slot");
    const int32_t source = limber_spine_find_attachment(
        reader, skin, slot == LIMBER_NONE ? all->attachments[mesh].slot : slot,
        limber_json_as_string(loader, link), link);
    if (!limber_loader_ok(loader)) {
        return LIMBER_NONE;
    }
    const struct entry *found = &all->entries[source];
    if (all->attachments[source].kind != LIMBER_ATTACHMENT_MESH) {
        limber_loader_invalid(loader, link, "a linked mesh must link to a mesh");
    } else if (source == mesh || (found->unresolved && found->source != LIMBER_NONE)) {
        limber_loader_invalid(loader, link, "linked meshes form a cycle: \"%.80s\" links to itself",
                              all->attachments[mesh].name);
    }
    return source;
}

/* Its source is resolved. */
static void borrow_from_source(spine_reader *reader, const wardrobe *all, int32_t index) {
    struct entry *entry = &all->entries[index];
    limber_attachment_def *mesh = &all->attachments[index];
    const limber_attachment_def *source = &all->attachments[entry->source];
    mesh->geometry_from =
        source->geometry_from == LIMBER_NONE ? entry->source : source->geometry_from;
    const char *obeys = limber_spine_either(entry->object, "timelines", "deform");
    if (limber_json_bool(reader->loader, entry->object, obeys, true)) {
        mesh->keys_from = source->keys_from == LIMBER_NONE ? entry->source : source->keys_from;
    }
    reader->deform_sizes[index] = reader->deform_sizes[entry->source];
    entry->unresolved = false;
}

/* Follows the links to a mesh that has its geometry, then hands that back along them. */
static void resolve_links(spine_reader *reader, const wardrobe *all, int32_t first) {
    int32_t last = LIMBER_NONE;
    for (int32_t mesh = first; all->entries[mesh].unresolved; mesh = all->entries[mesh].source) {
        all->entries[mesh].source = find_source(reader, all, mesh);
        if (!limber_loader_ok(reader->loader)) {
            return;
        }
        all->entries[mesh].dependant = last;
        last = mesh;
    }
    for (int32_t mesh = last; mesh != LIMBER_NONE; mesh = all->entries[mesh].dependant) {
        borrow_from_source(reader, all, mesh);
    }
}

void limber_spine_read_skins(spine_reader *reader) {
    limber_loader *loader = reader->loader;
    const cJSON *list = limber_json_array(loader, reader->root, "skins");
    const int32_t total = count_attachments(loader, list);
    limber_skin_def *skins = LIMBER_KEEP(loader, limber_skin_def, limber_json_count(list));
    wardrobe all = {.attachments = LIMBER_KEEP(loader, limber_attachment_def, total)};
    all.entries = LIMBER_SCRATCH(loader, struct entry, total);
    reader->deform_sizes = LIMBER_SCRATCH(loader, int32_t, total);
    reader->def->skins = skins;
    LIMBER_JSON_EACH(loader, object, list) {
        read_skin(reader, &all, object, &skins[reader->def->skin_count]);
    }
    for (int32_t i = 0; i < all.count && limber_loader_ok(loader); i++) {
        resolve_links(reader, &all, i);
    }
    reader->def->attachments = all.attachments;
    reader->def->attachment_count = all.count;
}
