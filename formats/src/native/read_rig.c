/* The native reader's top level. All names are declared first, so lists may refer to each other in
 * any order. */
#include "native/reader.h"
#include "readers.h"

static void read_version(limber_loader *loader, const cJSON *root) {
    const cJSON *value = limber_json_get(root, "limber");
    const double version = limber_json_is(value, cJSON_Number) ? value->valuedouble : 0;
    if (version > NATIVE_VERSION) {
        limber_loader_fail(loader, LIMBER_ERROR_UNSUPPORTED, value,
                           "the rig is in a newer version of the format, and Limber %s reads only "
                           "version %d; update Limber",
                           LIMBER_VERSION, NATIVE_VERSION);
    } else if (version != NATIVE_VERSION) {
        limber_loader_invalid(loader, value, "expected the format's version, the number %d",
                              NATIVE_VERSION);
    }
    loader->document->version = limber_loader_keep_format(loader, "%d", NATIVE_VERSION);
}

/* Returns the array, whose items are now known to be objects with different names. */
static const cJSON *declare(native_reader *reader, const cJSON *root, const char *key,
                            limber_list list, const char *noun) {
    const cJSON *array = limber_json_array(reader->loader, root, key);
    int32_t index = 0;
    LIMBER_JSON_EACH(reader->loader, item, array) {
        const cJSON *name = limber_json_require(reader->loader, item, "name");
        limber_lookup_declare(reader->loader, &reader->names[list],
                              limber_json_as_string(reader->loader, name), index++, name, noun);
    }
    return array;
}

static const cJSON *declare_animations(native_reader *reader, const cJSON *root) {
    const cJSON *object = limber_json_object(reader->loader, root, "animations");
    int32_t index = 0;
    LIMBER_JSON_EACH(reader->loader, member, object) {
        limber_lookup_declare(reader->loader, &reader->names[LIMBER_ANIMATIONS], member->string,
                              index++, member, "animation");
    }
    return object;
}

static void read_pages(native_reader *reader, const cJSON *list) {
    reader->page_capacity = limber_json_count(list);
    reader->def->pages = reader->pages =
        LIMBER_KEEP(reader->loader, limber_page, reader->page_capacity);
    LIMBER_JSON_EACH(reader->loader, item, list) {
        const int32_t index = reader->def->page_count++;
        limber_origin_note(&reader->loader->origin, item, "pages[%d]", index);
        limber_json_require(reader->loader, item, "file");
        limber_native_read_fields(reader, item, &limber_native_page, &reader->pages[index]);
        limber_lookup_add(reader->loader, &reader->names[LIMBER_PAGES], 0,
                          reader->pages[index].name, index);
    }
}

static void read_bones(native_reader *reader, const cJSON *list) {
    limber_bone_def *bones = LIMBER_KEEP(reader->loader, limber_bone_def, limber_json_count(list));
    reader->def->bones = bones;
    LIMBER_JSON_EACH(reader->loader, item, list) {
        limber_origin_note(&reader->loader->origin, item, "bones[%d]", reader->def->bone_count);
        limber_bone_def *bone = &bones[reader->def->bone_count++];
        *bone = limber_bone_default();
        limber_native_read_fields(reader, item, &limber_native_bone, bone);
    }
    reader->first_root = limber_native_first_root(reader->def);
}

static void read_slot(native_reader *reader, const cJSON *item, int32_t index) {
    limber_origin_note(&reader->loader->origin, item, "slots[%d]", index);
    limber_slot_def *slot = &reader->slots[index];
    *slot = limber_slot_default();
    slot->bone = reader->first_root;
    limber_native_read_fields(reader, item, &limber_native_slot, slot);
    const cJSON *dark = limber_json_get(item, "dark");
    if (dark) {
        slot->has_dark = true;
        slot->dark = limber_native_read_color(reader, dark);
    }
    reader->slot_keys[index].bone = limber_json_get(item, "bone") != NULL;
    reader->slot_keys[index].attachment =
        cJSON_GetObjectItemCaseSensitive(item, "attachment") != NULL; /* null too */
    limber_lookup_add(reader->loader, &reader->shown_by, 0, slot->attachment, index);
}

/* Leaves room for the slots that attachments will add. */
static void read_slots(native_reader *reader, const cJSON *root, const cJSON *list) {
    limber_loader *loader = reader->loader;
    int32_t capacity = limber_json_count(list);
    for (int kind = 0; kind < NATIVE_ATTACHMENT_KINDS; kind++) {
        LIMBER_JSON_EACH(loader, item,
                         limber_json_array(loader, root, limber_native_attachments[kind].list)) {
            capacity += !limber_json_get(item, "slot");
        }
    }
    if (capacity > 0 && reader->def->bone_count == 0) {
        limber_loader_invalid(loader, limber_json_require(loader, root, "bones"),
                              "a rig with slots or attachments needs a bone");
    }
    reader->def->slots = reader->slots = LIMBER_KEEP(loader, limber_slot_def, capacity);
    reader->slot_keys = LIMBER_SCRATCH(loader, native_slot_keys, capacity);
    reader->stamps = LIMBER_SCRATCH(loader, int32_t,
                                    capacity + reader->def->bone_count +
                                        (int32_t)reader->names[LIMBER_CONSTRAINTS].count);
    LIMBER_JSON_EACH(loader, item, list) {
        read_slot(reader, item, reader->def->slot_count++);
    }
}

static void link_slots_to_attachments(native_reader *reader, const cJSON *list) {
    int32_t index = 0;
    LIMBER_JSON_EACH(reader->loader, item, list) {
        reader->slots[index].group = limber_native_read_reference(
            reader, limber_json_get(item, "group"), LIMBER_ATTACHMENTS);
        limber_native_check_shown(reader, index++, limber_json_get(item, "attachment"));
    }
}

static void read_skins(native_reader *reader, const cJSON *list) {
    limber_skin_def *skins = LIMBER_KEEP(reader->loader, limber_skin_def, limber_json_count(list));
    reader->def->skins = skins;
    LIMBER_JSON_EACH(reader->loader, item, list) {
        limber_skin_def *skin = &skins[reader->def->skin_count++];
        limber_native_read_fields(reader, item, &limber_native_skin, skin);
        skin->bones = limber_native_read_references(reader, limber_json_get(item, "bones"),
                                                    LIMBER_BONES, &skin->bone_count);
        skin->constraints =
            limber_native_read_references(reader, limber_json_get(item, "constraints"),
                                          LIMBER_CONSTRAINTS, &skin->constraint_count);
    }
}

void limber_read_native(limber_loader *loader, const cJSON *root) {
    native_reader reader = {.loader = loader, .def = &loader->document->def};
    read_version(loader, root);
    limber_native_read_fields(&reader, root, &limber_native_root, NULL);

    const cJSON *bones = declare(&reader, root, "bones", LIMBER_BONES, "bone");
    const cJSON *slots = declare(&reader, root, "slots", LIMBER_SLOTS, "slot");
    const cJSON *skins = declare(&reader, root, "skins", LIMBER_SKINS, "skin");
    const cJSON *constraints =
        declare(&reader, root, "constraints", LIMBER_CONSTRAINTS, "constraint");
    const cJSON *animations = declare_animations(&reader, root);

    read_pages(&reader, limber_json_array(loader, root, "images"));
    read_bones(&reader, bones);
    read_slots(&reader, root, slots);
    read_skins(&reader, skins);
    limber_native_read_attachments(&reader, root);
    link_slots_to_attachments(&reader, slots);
    limber_native_read_constraints(&reader, constraints);
    limber_native_read_fields(&reader, limber_json_get(root, "solver"), &limber_native_solver,
                              &reader.def->solver);
    limber_native_read_animations(&reader, animations);
}
