/* An armature's animations, and the values of their slot and IK keys. */
#include "clip.h"

/* The index of what a timeline's `name` names. A timeline for nothing is skipped. */
static int32_t find_target(const limber_db_clip *clip, const cJSON *timeline,
                           const limber_lookup *names, const char *noun) {
    const char *name = limber_json_string(clip->loader, timeline, "name", "");
    const int32_t index = limber_lookup_find(names, 0, name);
    if (index == LIMBER_NONE) {
        limber_loader_warn(clip->loader, timeline,
                           "there is no %s named \"%.80s\", so this timeline is ignored", noun,
                           name);
    }
    return index;
}

/* ---- Slots. Data 5.5 has two lists of keys; older data has one for both. ---- */

static const char *value_key(const cJSON *key, const char *older_name) {
    return limber_json_get(key, "value") ? "value" : older_name;
}

static void add_displays(limber_db_clip *clip, const cJSON *json, const char *list, int32_t local) {
    limber_db_slot *slot = &clip->armature->slots[local];
    const limber_db_spans spans = limber_db_read_spans(clip, json, list, false);
    limber_key *keys = limber_db_new_keys(clip, &spans);
    for (int32_t i = 0; keys && i < spans.count; i++) {
        const cJSON *key = spans.items[i].json;
        const int32_t index = limber_db_int(clip->loader, key, value_key(key, "displayIndex"), 0);
        keys[i].attachment = limber_db_display_name(slot, index);
    }
    const limber_timeline_def *added =
        limber_db_add_timeline(clip, &spans, keys, LIMBER_PROPERTY_ATTACHMENT, slot->index);
    if (added && slot->nested) {
        slot->display_keys = *added;
    }
    limber_db_read_actions(clip, &spans, local, slot->bone);
}

static void add_colors(limber_db_clip *clip, const cJSON *json, const char *list, int32_t local) {
    const limber_db_spans spans = limber_db_read_spans(clip, json, list, true);
    limber_key *keys = limber_db_new_keys(clip, &spans);
    for (int32_t i = 0; keys && i < spans.count; i++) {
        const cJSON *key = spans.items[i].json;
        const limber_color color = limber_db_color(
            clip->loader, limber_json_object(clip->loader, key, value_key(key, "color")));
        const float channels[4] = {color.r, color.g, color.b, color.a};
        memcpy(keys[i].values, channels, sizeof channels);
    }
    limber_db_add_timeline(clip, &spans, keys, LIMBER_PROPERTY_COLOR,
                           clip->armature->slots[local].index);
}

static void read_slot_timeline(limber_db_clip *clip, const cJSON *json) {
    const int32_t local = find_target(clip, json, &clip->armature->slot_names, "slot");
    if (local != LIMBER_NONE) {
        add_displays(clip, json, limber_json_get(json, "displayFrame") ? "displayFrame" : "frame",
                     local);
        add_colors(clip, json, limber_json_get(json, "colorFrame") ? "colorFrame" : "frame", local);
    }
}

/* ---- IK ---- */

static void read_ik_timeline(limber_db_clip *clip, const cJSON *json) {
    const int32_t constraint = find_target(clip, json, &clip->armature->ik_names, "IK constraint");
    if (constraint == LIMBER_NONE) {
        return;
    }
    limber_db_spans spans = limber_db_read_spans(clip, json, "frame", true);
    limber_key *keys = limber_db_new_keys(clip, &spans);
    for (int32_t i = 0; keys && i < spans.count; i++) {
        keys[i].values[0] = (float)limber_db_number(clip->loader, spans.items[i].json, "weight", 1);
    }
    limber_db_add_timeline(clip, &spans, keys, LIMBER_PROPERTY_MIX, constraint);

    spans = limber_db_read_spans(clip, json, "frame", false);
    keys = limber_db_new_keys(clip, &spans);
    for (int32_t i = 0; keys && i < spans.count; i++) {
        const bool clockwise =
            limber_db_bool(clip->loader, spans.items[i].json, "bendPositive", true);
        keys[i].values[0] = clockwise ? 0 : 1;
    }
    limber_db_add_timeline(clip, &spans, keys, LIMBER_PROPERTY_BEND_POSITIVE, constraint);
}

/* ---- The whole ---- */

static void read_timelines(limber_db_clip *clip) {
    limber_loader *loader = clip->loader;
    const limber_db_spans spans = limber_db_read_spans(clip, clip->json, "frame", false);
    limber_db_read_actions(clip, &spans, LIMBER_NONE, LIMBER_NONE);
    LIMBER_JSON_EACH(loader, timeline, limber_json_array(loader, clip->json, "bone")) {
        const int32_t bone = find_target(clip, timeline, &clip->armature->bone_names, "bone");
        if (bone != LIMBER_NONE) {
            limber_db_read_bone_keys(clip, timeline, bone);
        }
    }
    LIMBER_JSON_EACH(loader, timeline, limber_json_array(loader, clip->json, "slot")) {
        read_slot_timeline(clip, timeline);
    }
    LIMBER_JSON_EACH(loader, timeline, limber_json_array(loader, clip->json, "ik")) {
        read_ik_timeline(clip, timeline);
    }
    LIMBER_JSON_EACH(loader, timeline, limber_json_array(loader, clip->json, "ffd")) {
        limber_db_read_deform_keys(clip, timeline);
    }
    limber_db_warn_of_newer(loader, clip->json, "timeline", 0);
    limber_db_read_draw_order(clip);
    limber_db_add_events(clip);
    limber_db_add_restarts(clip);
}

void limber_db_read_animations(limber_db_armature *armature) {
    limber_loader *loader = armature->import->loader;
    int32_t local = 0;
    LIMBER_JSON_EACH(loader, json, limber_json_array(loader, armature->json, "animation")) {
        limber_db_clip clip = {
            .armature = armature, .loader = loader, .json = json, .local_index = local++};
        clip.name = limber_db_name(loader, json, "name");
        clip.length = limber_db_int(loader, json, "duration", 0);
        clip.frame_length = limber_db_positive(loader, json, "scale", 1) / armature->frame_rate;
        const int32_t repeats = limber_db_int(loader, json, "playTimes", 1);
        clip.plays_once = repeats == 1;
        if (clip.length < 0 || repeats < 0) {
            limber_loader_invalid(loader, json, "\"duration\" or \"playTimes\" is below 0");
        }
        read_timelines(&clip);

        limber_animation_def *def =
            &armature->import->animations.items[armature->first_animation + clip.local_index];
        def->duration = limber_db_seconds(&clip, clip.length);
        def->repeats = repeats;
        def->timelines = clip.timelines.items;
        def->timeline_count = clip.timelines.count;
    }
}
