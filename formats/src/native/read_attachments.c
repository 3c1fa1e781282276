/* Attachments: their slots, the references to them, and their pictures. */
#include "native/reader.h"

/* ---- Slots ---- */

static int32_t add_slot(native_reader *reader, const cJSON *object, const char *name) {
    const int32_t index = reader->def->slot_count++;
    const cJSON *bone = limber_json_get(object, "bone");
    limber_slot_def *slot = &reader->slots[index];
    *slot = limber_slot_default();
    slot->name = name;
    slot->bone =
        bone ? limber_native_read_reference(reader, bone, LIMBER_BONES) : reader->first_root;
    limber_lookup_add(reader->loader, &reader->names[LIMBER_SLOTS], 0, name, index);
    return index;
}

/* An attachment that names no slot goes to the one that shows it, else to one of its own name. */
static int32_t implied_slot(native_reader *reader, const cJSON *object, const char *name) {
    int32_t index = limber_lookup_find(&reader->shown_by, 0, name);
    if (index == LIMBER_NONE) {
        index = limber_lookup_find(&reader->names[LIMBER_SLOTS], 0, name);
    }
    if (index == LIMBER_NONE) {
        index = add_slot(reader, object, name);
    }
    if (!reader->slot_keys[index].attachment) {
        reader->slots[index].attachment = name;
    }
    return index;
}

/* ---- Names ---- */

static void declare(native_reader *reader, const cJSON *object, limber_attachment_def *attachment,
                    int32_t index) {
    limber_loader *loader = reader->loader;
    const char *name =
        limber_loader_keep_string(loader, limber_json_required_string(loader, object, "name"));
    const int32_t skin =
        limber_native_read_reference(reader, limber_json_get(object, "skin"), LIMBER_SKINS);
    int32_t slot =
        limber_native_read_reference(reader, limber_json_get(object, "slot"), LIMBER_SLOTS);
    if (!limber_loader_ok(loader)) {
        return;
    }
    slot = slot == LIMBER_NONE ? implied_slot(reader, object, name) : slot;
    attachment->name = name;
    attachment->skin = skin;
    attachment->slot = slot;

    limber_lookup *names = &reader->names[LIMBER_ATTACHMENTS];
    if (limber_lookup_add(loader, names, limber_lookup_scope(skin, slot), name, index) !=
        LIMBER_NONE) {
        limber_loader_invalid(
            loader, limber_json_get(object, "name"),
            "duplicate name: the slot \"%.80s\" has two attachments named \"%.80s\" in one skin",
            reader->slots[slot].name, name);
    }
    const uint64_t in_skin = limber_lookup_scope(skin, NATIVE_ANY_SLOT);
    if (limber_lookup_add(loader, names, in_skin, name, index) != LIMBER_NONE) {
        limber_lookup_add(loader, &reader->repeated_attachments, in_skin, name, index);
    }
    limber_lookup_add(loader, names, limber_lookup_scope(NATIVE_ANY_SKIN, slot), name, index);
}

int32_t limber_native_find_attachment(native_reader *reader, const cJSON *value) {
    limber_loader *loader = reader->loader;
    const char *name = limber_json_is(value, cJSON_String)
                           ? value->valuestring
                           : limber_json_required_string(loader, value, "name");
    const int32_t skin =
        limber_native_read_reference(reader, limber_json_get(value, "skin"), LIMBER_SKINS);
    const int32_t slot =
        limber_native_read_reference(reader, limber_json_get(value, "slot"), LIMBER_SLOTS);
    const uint64_t scope = limber_lookup_scope(skin, slot == LIMBER_NONE ? NATIVE_ANY_SLOT : slot);
    const int32_t index = limber_lookup_find(&reader->names[LIMBER_ATTACHMENTS], scope, name);
    if (index == LIMBER_NONE) {
        limber_loader_invalid(loader, value, "there is no attachment named \"%.80s\" in %s%s", name,
                              slot == LIMBER_NONE ? "" : "that slot of ",
                              skin == LIMBER_NONE ? "the base skin" : "that skin");
    } else if (limber_lookup_find(&reader->repeated_attachments, scope, name) != LIMBER_NONE) {
        limber_loader_invalid(
            loader, value, "several slots have an attachment named \"%.80s\"; say which \"slot\"",
            name);
    }
    return index;
}

void limber_native_check_shown(native_reader *reader, int32_t slot, const cJSON *name) {
    const uint64_t scope = limber_lookup_scope(NATIVE_ANY_SKIN, slot);
    if (limber_json_is(name, cJSON_String) &&
        limber_lookup_find(&reader->names[LIMBER_ATTACHMENTS], scope, name->valuestring) ==
            LIMBER_NONE) {
        limber_loader_warn(
            reader->loader, name,
            "the slot \"%.80s\" has no attachment named \"%.80s\", so it shows nothing",
            reader->slots[slot].name, name->valuestring);
    }
}

/* ---- Pictures ---- */

/* A file that "images" does not list is added to it. */
static int32_t read_image(native_reader *reader, const cJSON *value) {
    limber_loader *loader = reader->loader;
    limber_rig_def *def = reader->def;
    if (limber_json_is(value, cJSON_Number)) {
        const int32_t index = limber_json_as_int(loader, value);
        if (index < 0 || index >= def->page_count) {
            limber_loader_invalid(loader, value, "there is no image number %d", (int)index);
        }
        return index;
    }
    const char *file = limber_json_as_string(loader, value);
    const int32_t known =
        limber_lookup_add(loader, &reader->names[LIMBER_PAGES], 0, file, def->page_count);
    if (known != LIMBER_NONE) {
        return known;
    }
    def->pages = reader->pages = limber_loader_grow(loader, reader->pages, def->page_count,
                                                    &reader->page_capacity, sizeof *reader->pages);
    if (!reader->pages) {
        return LIMBER_NONE;
    }
    reader->pages[def->page_count].name = limber_loader_keep_string(loader, file);
    return def->page_count++;
}

static void read_rectangle(native_reader *reader, const cJSON *object, limber_vec2 corners[4]) {
    static const limber_vec2 square[4] = {
        {-0.5f, -0.5f}, {-0.5f, 0.5f}, {0.5f, 0.5f}, {0.5f, -0.5f}};
    limber_loader *loader = reader->loader;
    const float width = limber_json_as_float(loader, limber_json_require(loader, object, "width"));
    const float height =
        limber_json_as_float(loader, limber_json_require(loader, object, "height"));
    const float angle = limber_native_read_member(reader, object, "rotation", NATIVE_DEGREES, 0);
    const limber_affine placement = {
        .a = cosf(angle) * width,
        .b = -sinf(angle) * height,
        .c = sinf(angle) * width,
        .d = cosf(angle) * height,
        .x = limber_json_float(loader, object, "x", 0),
        .y = limber_json_float(loader, object, "y", 0),
    };
    for (int i = 0; i < 4; i++) {
        corners[i] = limber_affine_apply(placement, square[i]);
    }
}

static void read_corners(native_reader *reader, const cJSON *object, limber_vec2 corners[4]) {
    const cJSON *list = limber_json_get(object, "corners");
    int32_t count = 0;
    const limber_vec2 *points = limber_native_read_points(reader, list, &count);
    if (!list) {
        read_rectangle(reader, object, corners);
    } else if (limber_json_get(object, "width") || limber_json_get(object, "height") ||
               limber_json_get(object, "x") || limber_json_get(object, "y") ||
               limber_json_get(object, "rotation")) {
        limber_loader_invalid(reader->loader, list,
                              "give either \"corners\" or a rectangle's size and place, not both");
    } else if (count == 4) {
        memcpy(corners, points, 4 * sizeof *points);
    } else {
        limber_loader_invalid(reader->loader, list, "expected 4 corners, but found %d", (int)count);
    }
}

static void read_frame(native_reader *reader, const cJSON *object, bool of_region,
                       limber_frame_def *frame) {
    *frame = native_frame_default();
    const cJSON *image = limber_json_get(object, "image");
    if (image) {
        frame->page = read_image(reader, image);
    }
    const cJSON *uv_map = limber_json_get(object, "uvMap");
    if (uv_map) {
        float map[6] = {0};
        limber_native_read_numbers(reader, uv_map, 6, map);
        frame->uv_map = (limber_affine){map[0], map[1], map[2], map[3], map[4], map[5]};
    }
    if (of_region) {
        read_corners(reader, object, frame->corners);
    }
}

static void refuse_own_frame(native_reader *reader, const cJSON *object) {
    for (const native_field *field = limber_native_frame.tables[0]; field->key; field++) {
        const cJSON *value = limber_json_get(object, field->key);
        if (value) {
            limber_loader_invalid(reader->loader, value,
                                  "with \"frames\", each frame has its own \"%s\"", field->key);
        }
    }
}

/* A single frame is written in the attachment itself. */
static void read_frames(native_reader *reader, const cJSON *object,
                        limber_attachment_def *attachment) {
    limber_loader *loader = reader->loader;
    const bool is_region = attachment->kind == LIMBER_ATTACHMENT_REGION;
    const cJSON *list = limber_json_array(loader, object, "frames");
    const bool has_picture = limber_json_get(object, "image") || limber_json_get(object, "uvMap");
    if (list) {
        refuse_own_frame(reader, object);
    } else if (!has_picture && !is_region) {
        return;
    }
    limber_frame_def *frames =
        LIMBER_KEEP(loader, limber_frame_def, list ? limber_json_count(list) : 1);
    attachment->frames = frames;
    if (!list && frames) {
        read_frame(reader, object, is_region, &frames[attachment->frame_count++]);
    }
    LIMBER_JSON_EACH(loader, item, list) {
        limber_native_read_fields(
            reader, item, is_region ? &limber_native_frame : &limber_native_mesh_frame, NULL);
        read_frame(reader, item, is_region, &frames[attachment->frame_count++]);
    }
}

/* ---- The whole ---- */

static void refuse_own_geometry(native_reader *reader, const cJSON *object) {
    static const char *const keys[] = {"vertices",   "localVertices", "weights",
                                       "influences", "uvs",           "triangles"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        const cJSON *value = limber_json_get(object, keys[i]);
        if (value) {
            limber_loader_invalid(reader->loader, value,
                                  "a mesh with \"geometryFrom\" has no \"%s\" of its own", keys[i]);
        }
    }
}

static void read_content(native_reader *reader, const cJSON *object,
                         limber_attachment_def *attachment) {
    const limber_attachment_kind kind = attachment->kind;
    limber_native_read_fields(reader, object, &limber_native_attachments[kind].shape, attachment);
    const limber_slot_def *slot = &reader->slots[attachment->slot];
    const cJSON *bone = limber_json_get(object, "bone");
    if (bone && limber_native_read_reference(reader, bone, LIMBER_BONES) != slot->bone) {
        limber_loader_invalid(reader->loader, bone, "its slot \"%.80s\" is on another bone",
                              slot->name);
    }
    if (kind == LIMBER_ATTACHMENT_MESH || kind == LIMBER_ATTACHMENT_REGION) {
        read_frames(reader, object, attachment);
    }
    if (attachment->geometry_from != LIMBER_NONE) {
        refuse_own_geometry(reader, object);
    } else if (native_has_vertices(kind)) {
        const bool chosen =
            bone || reader->slot_keys[attachment->slot].bone || reader->def->bone_count == 1;
        limber_native_read_vertices(reader, object, chosen ? slot->bone : LIMBER_NONE,
                                    &attachment->vertices);
        if (kind == LIMBER_ATTACHMENT_MESH) {
            limber_native_read_triangles(reader, object, attachment);
        }
    }
    if (kind == LIMBER_ATTACHMENT_PATH) {
        attachment->path.lengths = limber_json_as_floats(
            reader->loader, limber_json_get(object, "lengths"), &attachment->path.length_count);
    }
}

void limber_native_read_attachments(native_reader *reader, const cJSON *root) {
    limber_loader *loader = reader->loader;
    const cJSON *lists[NATIVE_ATTACHMENT_KINDS];
    int32_t total = 0;
    for (int kind = 0; kind < NATIVE_ATTACHMENT_KINDS; kind++) {
        lists[kind] = limber_json_array(loader, root, limber_native_attachments[kind].list);
        total += limber_json_count(lists[kind]);
    }
    limber_attachment_def *attachments = LIMBER_KEEP(loader, limber_attachment_def, total);
    reader->def->attachments = attachments;
    for (int kind = 0; kind < NATIVE_ATTACHMENT_KINDS; kind++) {
        LIMBER_JSON_EACH(loader, item, lists[kind]) {
            const int32_t index = reader->def->attachment_count++;
            limber_origin_note(&loader->origin, item, "attachments[%d]", index);
            attachments[index] = limber_attachment_default((limber_attachment_kind)kind);
            declare(reader, item, &attachments[index], index);
        }
    }
    for (int kind = 0; kind < NATIVE_ATTACHMENT_KINDS; kind++) {
        LIMBER_JSON_EACH(loader, item, lists[kind]) {
            read_content(reader, item, attachments++);
        }
    }
}
