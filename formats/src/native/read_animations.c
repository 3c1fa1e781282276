/* Animations: from their sections and targets to a flat list of timelines. */
#include "native/properties.h"
#include "native/reader.h"

typedef struct timeline_list {
    limber_timeline_def *items;
    int32_t count;
} timeline_list;

/* The timeline belongs to the animation that was counted last. */
static void note_origins(native_reader *reader, const cJSON *keys, int32_t timeline) {
    limber_origin *origin = &reader->loader->origin;
    const int32_t animation = reader->def->animation_count - 1;
    limber_origin_note(origin, keys, "animations[%d].timelines[%d]", animation, timeline);
    int32_t index = 0;
    LIMBER_JSON_EACH(reader->loader, key, origin->nearest == keys ? keys : NULL) {
        limber_origin_note(origin, key, "animations[%d].timelines[%d].keys[%d]", animation,
                           timeline, index++);
    }
}

/* Returns NULL for an empty list of keys, which is no timeline. */
static limber_timeline_def *add_timeline(native_reader *reader, const cJSON *keys,
                                         limber_property property, int32_t target,
                                         timeline_list *list) {
    if (!limber_json_first(limber_json_as_array(reader->loader, keys)) ||
        !limber_loader_ok(reader->loader)) {
        return NULL;
    }
    note_origins(reader, keys, list->count);
    limber_timeline_def *timeline = &list->items[list->count++];
    timeline->property = property;
    timeline->target = target;
    limber_native_read_keys(reader, keys, timeline);
    return timeline;
}

static int find_property(native_section section, const char *key) {
    for (int i = 0; i < NATIVE_PROPERTY_COUNT; i++) {
        const native_property *property = &limber_native_properties[i];
        if (property->section == section && property->key[0] == key[0] &&
            strcmp(property->key, key) == 0) {
            return i;
        }
    }
    return LIMBER_NONE;
}

static void warn_unless_identity(native_reader *reader, const cJSON *member,
                                 native_section section) {
    if (reader->loader->warning_count == LIMBER_LOAD_MAX_WARNINGS) {
        return;
    }
    native_unknown unknown = {.member = member};
    const native_field *identity = limber_native_attachment_reference.tables[0];
    for (; section == NATIVE_IN_ATTACHMENTS && identity->key; identity++) {
        if (strcmp(identity->key, member->string) == 0) {
            return;
        }
        limber_native_consider(&unknown, identity->key);
    }
    for (int i = 0; i < NATIVE_PROPERTY_COUNT; i++) {
        if (limber_native_properties[i].section == section) {
            limber_native_consider(&unknown, limber_native_properties[i].key);
        }
    }
    limber_native_warn_unknown(reader, &unknown);
}

static void read_target(native_reader *reader, const cJSON *object, native_section section,
                        int32_t target, timeline_list *list) {
    uint64_t seen = 0;
    LIMBER_JSON_EACH(reader->loader, member, limber_json_as_object(reader->loader, object)) {
        const int property = find_property(section, member->string);
        if (property == LIMBER_NONE) {
            warn_unless_identity(reader, member, section);
        } else if (seen >> property & 1) {
            limber_native_fail_repeated(reader, member);
        } else {
            seen |= (uint64_t)1 << property;
            add_timeline(reader, member, (limber_property)property, target, list);
        }
    }
}

/* Attachments stand in an array, since a name alone does not always tell them apart. */
static void read_section(native_reader *reader, const cJSON *layer, native_section section,
                         timeline_list *list) {
    limber_loader *loader = reader->loader;
    const native_section_name *name = &limber_native_sections[section];
    const bool by_key = section != NATIVE_IN_ATTACHMENTS;
    const cJSON *targets = by_key ? limber_json_object(loader, layer, name->key)
                                  : limber_json_array(loader, layer, name->key);
    reader->stamp++;
    LIMBER_JSON_EACH(loader, item, targets) {
        const int32_t target = by_key ? limber_native_resolve_key(reader, item, name->list)
                                      : limber_native_find_attachment(reader, item);
        if (by_key) {
            limber_native_mark(reader, target, item);
        }
        read_target(reader, item, section, target, list);
    }
}

static void read_layer(native_reader *reader, const cJSON *layer, timeline_list *list) {
    for (int section = 0; section < NATIVE_IN_ANIMATION; section++) {
        read_section(reader, layer, (native_section)section, list);
    }
    add_timeline(reader, limber_json_get(layer, "resetPhysics"), LIMBER_PROPERTY_RESET, LIMBER_NONE,
                 list);
    limber_timeline_def *order = add_timeline(reader, limber_json_get(layer, "drawOrder"),
                                              LIMBER_PROPERTY_DRAW_ORDER, LIMBER_NONE, list);
    if (order) {
        order->slots = limber_native_read_references(
            reader, limber_json_get(layer, "drawOrderSlots"), LIMBER_SLOTS, &order->slot_count);
    }
    add_timeline(reader, limber_json_get(layer, "events"), LIMBER_PROPERTY_EVENT, LIMBER_NONE,
                 list);
}

/* At least as many as the layer has. */
static int32_t count_timelines(const cJSON *layer) {
    int32_t count = limber_json_count(layer);
    for (int section = 0; section < NATIVE_IN_ANIMATION; section++) {
        const cJSON *targets = limber_json_get(layer, limber_native_sections[section].key);
        for (const cJSON *target = limber_json_first(targets); target; target = target->next) {
            count += limber_json_count(target);
        }
    }
    return count;
}

static void read_animation(native_reader *reader, const cJSON *object,
                           limber_animation_def *animation) {
    limber_loader *loader = reader->loader;
    animation->name = limber_loader_keep_string(loader, object->string);
    limber_native_read_fields(reader, object, &limber_native_animation, animation);
    const cJSON *layers = limber_json_array(loader, object, "layers");
    int32_t capacity = count_timelines(object);
    LIMBER_JSON_EACH(loader, layer, layers) {
        limber_native_read_fields(reader, layer, &limber_native_layer, NULL);
        capacity += count_timelines(layer);
    }
    timeline_list list = {.items = LIMBER_KEEP(loader, limber_timeline_def, capacity)};
    read_layer(reader, object, &list);
    LIMBER_JSON_EACH(loader, layer, layers) {
        read_layer(reader, layer, &list);
    }
    animation->timelines = list.items;
    animation->timeline_count = list.count;
}

void limber_native_read_animations(native_reader *reader, const cJSON *list) {
    limber_animation_def *animations =
        LIMBER_KEEP(reader->loader, limber_animation_def, limber_json_count(list));
    reader->def->animations = animations;
    LIMBER_JSON_EACH(reader->loader, item, list) {
        limber_origin_note(&reader->loader->origin, item, "animations[%d]",
                           reader->def->animation_count);
        read_animation(reader, item, &animations[reader->def->animation_count++]);
    }
}
