/* What keys make happen: events, sounds, and orders to play an animation. */
#include "clip.h"

#include <stdlib.h>

typedef enum action_type { PLAY = 0, EVENT = 10, SOUND = 11 } action_type;

static action_type type_of(limber_loader *loader, const cJSON *action, action_type fallback) {
    static const char *const names[] = {"play", "frame", "sound", NULL};
    static const action_type types[] = {PLAY, EVENT, SOUND};
    const cJSON *type = limber_json_get(action, "type");
    if (limber_json_get(action, "gotoAndPlay")) {
        return PLAY;
    }
    if (limber_json_is(type, cJSON_String)) {
        return types[limber_json_as_choice(loader, type, names)];
    }
    const int32_t number = limber_db_int(loader, action, "type", (int32_t)fallback);
    if (number == PLAY || number == EVENT || number == SOUND) {
        return (action_type)number;
    }
    limber_loader_invalid(loader, type, "an action's type is 0, 10 or 11, not %d", number);
    return fallback;
}

/* An action is an object, or just its name. */
static const char *name_of(limber_loader *loader, const cJSON *action) {
    if (limber_json_is(action, cJSON_String)) {
        return action->valuestring;
    }
    const char *key = limber_json_get(action, "gotoAndPlay") ? "gotoAndPlay" : "name";
    return limber_json_string(loader, action, key, "");
}

int32_t limber_db_animation_played(const limber_db_armature *armature, const cJSON *owner,
                                   const char *key) {
    limber_loader *loader = armature->import->loader;
    int32_t played = LIMBER_NONE;
    LIMBER_JSON_EACH(loader, action, limber_json_array(loader, owner, key)) {
        const int32_t named = limber_db_find_animation(armature, name_of(loader, action));
        if (named != LIMBER_NONE && type_of(loader, action, PLAY) == PLAY) {
            played = named;
        }
    }
    return played;
}

static const cJSON *first_value(limber_loader *loader, const cJSON *action, const char *key) {
    const cJSON *first = limber_json_first(limber_json_array(loader, action, key));
    if (first && first->next) {
        limber_loader_warn(loader, first->next, "an event keeps only the first of its \"%s\"", key);
    }
    return first;
}

static limber_cue *new_cue(limber_loader *loader, const char *name, const cJSON *values) {
    limber_cue *cue = LIMBER_KEEP(loader, limber_cue, 1);
    if (cue) {
        const cJSON *text = first_value(loader, values, "strings");
        cue->name = limber_loader_keep_string(loader, name);
        cue->text =
            limber_loader_keep_string(loader, text ? limber_json_as_string(loader, text) : NULL);
        cue->integer = limber_json_as_int(loader, first_value(loader, values, "ints"));
        cue->number = limber_json_as_float(loader, first_value(loader, values, "floats"));
        cue->volume = 1;
    }
    return cue;
}

/* The slot and bone that a play action names come before those of its timeline. */
static void aim(const limber_db_clip *clip, const cJSON *details, limber_db_action *action) {
    const limber_db_armature *armature = clip->armature;
    const char *slot = limber_json_string(clip->loader, details, "slot", NULL);
    const char *bone = limber_json_string(clip->loader, details, "bone", NULL);
    if (slot) {
        action->slot = limber_lookup_find(&armature->slot_names, 0, slot);
    }
    if (bone) {
        const int32_t local = limber_lookup_find(&armature->bone_names, 0, bone);
        action->bone = local == LIMBER_NONE ? LIMBER_NONE : armature->first_bone + local;
    }
}

/* A nested armature's switch is played by restarts.c. The outermost plays what the game says. */
static void note_switch(limber_db_clip *clip, limber_db_action *action) {
    limber_db_armature *armature = clip->armature;
    const int32_t next = limber_db_find_animation(armature, action->animation);
    const float time = limber_db_seconds(clip, action->frame);
    limber_db_switch *earliest = &armature->switches[clip->local_index];
    if (!armature->outer) {
        limber_loader_warn(clip->loader, action->json,
                           "an animation cannot start another; the game gets the event "
                           "\"gotoAndPlay\" with the text \"%.80s\" instead",
                           action->animation);
        limber_cue *cue = new_cue(clip->loader, "gotoAndPlay", NULL);
        if (cue) {
            cue->text = limber_loader_keep_string(clip->loader, action->animation);
        }
        action->cue = cue;
    } else if (next != LIMBER_NONE && (!earliest->action || time < earliest->time)) {
        *earliest = (limber_db_switch){action->json, time, next};
    }
}

/* `action` comes with its JSON, its frame, and its timeline's slot and bone. */
static void note_action(limber_db_clip *clip, limber_db_action action, action_type fallback) {
    limber_loader *loader = clip->loader;
    const cJSON *details = limber_json_is(action.json, cJSON_String) ? NULL : action.json;
    const char *name = name_of(loader, action.json);
    const action_type type = type_of(loader, details, fallback);
    if (!name[0]) {
        return;
    }
    if (type == PLAY) {
        action.animation = name;
        aim(clip, details, &action);
        if (action.slot == LIMBER_NONE && action.bone == LIMBER_NONE) {
            note_switch(clip, &action);
        }
    } else {
        limber_cue *cue = new_cue(loader, name, details);
        if (cue && type == SOUND) {
            cue->audio = cue->name;
        }
        action.cue = cue;
    }
    action.order = clip->actions.count;
    LIMBER_DB_APPEND(loader, clip->actions, action);
}

/* Each member holds one name, or a list. Some old files have an object there, which means nothing.
 */
static void read_key(limber_db_clip *clip, const cJSON *key, limber_db_action action) {
    static const struct {
        const char *name;
        action_type type;
    } members[] = {
        {"event", EVENT}, {"sound", SOUND}, {"action", PLAY}, {"events", EVENT}, {"actions", PLAY}};
    for (size_t i = 0; i < sizeof members / sizeof *members; i++) {
        const cJSON *member = limber_json_get(key, members[i].name);
        if (limber_json_is(member, cJSON_String)) {
            action.json = member;
            note_action(clip, action, members[i].type);
        }
        LIMBER_JSON_EACH(clip->loader, item, limber_json_is(member, cJSON_Array) ? member : NULL) {
            action.json = item;
            note_action(clip, action, members[i].type);
        }
    }
}

void limber_db_read_actions(limber_db_clip *clip, const limber_db_spans *spans, int32_t slot,
                            int32_t bone) {
    const int32_t count = spans->count - spans->has_tail;
    for (int32_t i = 0; i < count && spans->items[i].start <= clip->length; i++) {
        const limber_db_action action = {
            .frame = spans->items[i].start, .slot = slot, .bone = bone};
        read_key(clip, spans->items[i].json, action);
    }
}

static int compare_actions(const void *first, const void *second) {
    const limber_db_action *a = first, *b = second;
    if (a->frame != b->frame) {
        return a->frame < b->frame ? -1 : 1;
    }
    return a->order - b->order;
}

void limber_db_add_events(limber_db_clip *clip) {
    limber_key *keys = LIMBER_KEEP(clip->loader, limber_key, clip->actions.count);
    if (!keys || clip->actions.count == 0) {
        return;
    }
    qsort(clip->actions.items, (size_t)clip->actions.count, sizeof(limber_db_action),
          compare_actions);
    limber_timeline_def timeline = {
        .property = LIMBER_PROPERTY_EVENT, .target = LIMBER_NONE, .keys = keys};
    for (int32_t i = 0; i < clip->actions.count; i++) {
        const limber_db_action *action = &clip->actions.items[i];
        if (action->cue) {
            keys[timeline.key_count++] =
                (limber_key){.time = limber_db_seconds(clip, action->frame), .event = action->cue};
        }
    }
    if (timeline.key_count > 0) {
        LIMBER_DB_APPEND(clip->loader, clip->timelines, timeline);
    }
    limber_db_import *import = clip->armature->import;
    if (timeline.key_count > 0 && clip->armature->outer && !import->warned_of_nested_events) {
        import->warned_of_nested_events = true;
        limber_loader_warn(clip->loader, clip->json, "the events of nested armatures do not fire");
    }
}
