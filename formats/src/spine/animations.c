/* Animations: the walk from their sections down to each timeline and its target. */
#include "spine/timelines.h"

/* Each constraint gets its own copy of global keys, so a small file could ask for very many. */
enum { MAX_GLOBAL_KEYS = 1000000 };

static void warn_of_timeline(spine_animation *animation, const cJSON *keys) {
    limber_loader_warn(animation->loader, keys,
                       "Limber does not know the timeline \"%.40s\", and leaves it out",
                       keys->string);
}

void limber_spine_add_timeline(spine_animation *animation, limber_timeline_def timeline) {
    if (timeline.key_count == 0 || timeline.target == SPINE_DROPPED) {
        return;
    }
    animation->timelines =
        limber_loader_grow(animation->loader, animation->timelines, animation->count,
                           &animation->capacity, sizeof timeline);
    if (animation->timelines) {
        animation->timelines[animation->count++] = timeline;
    }
}

static void read_named_values(spine_animation *animation, int owner, const cJSON *keys,
                              int32_t target) {
    const spine_layout *layout =
        limber_spine_find_layout(animation->reader->version, owner, keys->string);
    if (layout) {
        limber_spine_read_values(animation, layout, keys, target);
    } else {
        warn_of_timeline(animation, keys);
    }
}

/* ---- Bones and slots ---- */

static void read_bones(spine_animation *animation, const cJSON *section) {
    limber_loader *loader = animation->loader;
    LIMBER_JSON_EACH(loader, owner, section) {
        const int32_t bone =
            limber_lookup_require(loader, &animation->reader->bones, owner->string, owner, "bone");
        LIMBER_JSON_EACH(loader, keys, limber_json_as_object(loader, owner)) {
            read_named_values(animation, SPINE_OWNER_BONE, keys, bone);
        }
    }
}

static void read_slots(spine_animation *animation, const cJSON *section) {
    limber_loader *loader = animation->loader;
    LIMBER_JSON_EACH(loader, owner, section) {
        const int32_t slot =
            limber_lookup_require(loader, &animation->reader->slots, owner->string, owner, "slot");
        LIMBER_JSON_EACH(loader, keys, limber_json_as_object(loader, owner)) {
            if (strcmp(keys->string, "attachment") == 0) {
                limber_spine_read_attachment_keys(animation, keys, slot);
            } else {
                read_named_values(animation, SPINE_OWNER_SLOT, keys, slot);
            }
        }
    }
}

/* ---- Constraints ---- */

/* Gives the keys to each physics constraint that obeys global keys of that setting. */
static void read_global_physics(spine_animation *animation, const cJSON *keys) {
    const int32_t count_before = animation->count;
    read_named_values(animation, LIMBER_CONSTRAINT_PHYSICS, keys, LIMBER_NONE);
    if (animation->count == count_before || !limber_loader_ok(animation->loader)) {
        return;
    }
    limber_timeline_def timeline = animation->timelines[--animation->count];
    const spine_index_list *obeying =
        &animation->reader->global_physics[limber_spine_global_setting(timeline.property)];
    animation->global_key_count += (int64_t)obeying->count * timeline.key_count;
    if (animation->global_key_count > MAX_GLOBAL_KEYS) {
        limber_loader_fail(
            animation->loader, LIMBER_ERROR_LIMIT, keys,
            "global physics keys, times the constraints that obey them, pass the limit of %d",
            MAX_GLOBAL_KEYS);
        return;
    }
    for (int32_t i = 0; i < obeying->count; i++) {
        timeline.target = obeying->items[i];
        limber_spine_add_timeline(animation, timeline);
    }
}

/* The constraint that the timelines in `owner` drive. Those of SPINE_DROPPED are still read, as
 * their keys count towards the duration. */
static int32_t keyed_constraint(spine_reader *reader, limber_constraint_kind kind,
                                const cJSON *owner) {
    if (kind == LIMBER_CONSTRAINT_PHYSICS && owner->string[0] == '\0') {
        return LIMBER_NONE;
    }
    const int32_t index = limber_spine_find_constraint(reader, kind, owner->string, owner);
    /* With no mappings it does nothing in 4.3, but a mix above 0 would have it copy every axis. */
    const bool is_idle = index >= 0 && kind == LIMBER_CONSTRAINT_TRANSFORM &&
                         reader->version >= SPINE_4_3 &&
                         reader->def->constraints[index].transform.mapping_count == 0;
    return is_idle ? SPINE_DROPPED : index;
}

static void read_constraints(spine_animation *animation, limber_constraint_kind kind,
                             const cJSON *section) {
    limber_loader *loader = animation->loader;
    const spine_layout *unnamed =
        section ? limber_spine_find_layout(animation->reader->version, (int)kind, "") : NULL;
    LIMBER_JSON_EACH(loader, owner, section) {
        const int32_t constraint = keyed_constraint(animation->reader, kind, owner);
        if (unnamed) {
            limber_spine_read_values(animation, unnamed, owner, constraint);
            continue;
        }
        LIMBER_JSON_EACH(loader, keys, limber_json_as_object(loader, owner)) {
            if (kind == LIMBER_CONSTRAINT_PHYSICS && strcmp(keys->string, "reset") == 0) {
                limber_spine_read_reset_keys(animation, keys, constraint);
            } else if (constraint == LIMBER_NONE) {
                read_global_physics(animation, keys);
            } else {
                read_named_values(animation, (int)kind, keys, constraint);
            }
        }
    }
}

/* ---- Attachments ---- */

/* Up to 4.0 `owner` is the deform keys themselves. */
static void read_attachment(spine_animation *animation, const cJSON *owner, int32_t attachment) {
    if (limber_json_is(owner, cJSON_Array)) {
        limber_spine_read_deform_keys(animation, owner, attachment);
        return;
    }
    LIMBER_JSON_EACH(animation->loader, keys, limber_json_as_object(animation->loader, owner)) {
        if (strcmp(keys->string, "deform") == 0) {
            limber_spine_read_deform_keys(animation, keys, attachment);
        } else if (strcmp(keys->string, "sequence") == 0) {
            limber_spine_read_sequence_keys(animation, keys, attachment);
        } else {
            warn_of_timeline(animation, keys);
        }
    }
}

static void read_attachments(spine_animation *animation, const cJSON *section) {
    limber_loader *loader = animation->loader;
    spine_reader *reader = animation->reader;
    LIMBER_JSON_EACH(loader, by_skin, section) {
        const int32_t skin =
            limber_lookup_require(loader, &reader->skins, by_skin->string, by_skin, "skin");
        LIMBER_JSON_EACH(loader, by_slot, limber_json_as_object(loader, by_skin)) {
            const int32_t slot =
                limber_lookup_require(loader, &reader->slots, by_slot->string, by_slot, "slot");
            LIMBER_JSON_EACH(loader, owner, limber_json_as_object(loader, by_slot)) {
                const int32_t attachment =
                    limber_spine_find_attachment(reader, skin, slot, owner->string, owner);
                if (attachment != LIMBER_NONE) {
                    read_attachment(animation, owner, attachment);
                }
            }
        }
    }
}

/* ---- Animations ---- */

static void read_sections(spine_animation *animation, const cJSON *object) {
    limber_loader *loader = animation->loader;
    read_slots(animation, limber_json_object(loader, object, "slots"));
    read_bones(animation, limber_json_object(loader, object, "bones"));
    for (int kind = 0; kind < SPINE_CONSTRAINT_KINDS; kind++) {
        read_constraints(animation, (limber_constraint_kind)kind,
                         limber_json_object(loader, object, limber_spine_constraint_names[kind]));
    }
    read_attachments(animation, limber_json_object(loader, object, "deform"));
    read_attachments(animation, limber_json_object(loader, object, "attachments"));
    limber_spine_read_order_keys(
        animation, limber_json_get(object, limber_spine_either(object, "drawOrder", "draworder")));
    LIMBER_JSON_EACH(loader, folder, limber_json_array(loader, object, "drawOrderFolder")) {
        limber_spine_read_order_folder(animation, folder);
    }
    limber_spine_read_event_keys(animation, limber_json_get(object, "events"));
}

static limber_animation_def read_animation(spine_animation *animation, const cJSON *object) {
    limber_loader *loader = animation->loader;
    animation->count = 0;
    animation->duration = 0;
    read_sections(animation, object);
    limber_timeline_def *timelines = LIMBER_KEEP(loader, limber_timeline_def, animation->count);
    if (timelines && animation->count) {
        memcpy(timelines, animation->timelines, (size_t)animation->count * sizeof *timelines);
    }
    return (limber_animation_def){.name = limber_loader_keep_string(loader, object->string),
                                  .duration = animation->duration,
                                  .timelines = timelines,
                                  .timeline_count = animation->count};
}

void limber_spine_name_animations(spine_reader *reader) {
    limber_loader *loader = reader->loader;
    LIMBER_JSON_EACH(loader, object, limber_json_object(loader, reader->root, "animations")) {
        limber_lookup_declare(loader, &reader->animations, object->string,
                              reader->def->animation_count++, object, "animation");
    }
}

void limber_spine_read_animations(spine_reader *reader) {
    limber_loader *loader = reader->loader;
    const int32_t count = reader->def->animation_count;
    limber_animation_def *animations = LIMBER_KEEP(loader, limber_animation_def, count);
    spine_animation animation = {.reader = reader, .loader = loader};
    limber_spine_read_event_definitions(&animation);
    int32_t index = 0;
    LIMBER_JSON_EACH(loader, object, limber_json_get(reader->root, "animations")) {
        limber_origin_note(&loader->origin, object, "animations[%d]", index);
        animations[index++] = read_animation(&animation, object);
    }
    reader->def->animations = animations;
}
