/* A bone's keys. Data 5.5 has three lists of them; older data has one, with a `transform`. */
#include "clip.h"

static const cJSON *values_of(const limber_db_clip *clip, const cJSON *key, bool is_old) {
    return is_old ? limber_json_object(clip->loader, key, "transform") : key;
}

static void add_translation(limber_db_clip *clip, const limber_db_spans *spans, int32_t bone,
                            bool is_old) {
    limber_key *keys = limber_db_new_keys(clip, spans);
    for (int32_t i = 0; keys && i < spans->count; i++) {
        const cJSON *values = values_of(clip, spans->items[i].json, is_old);
        keys[i].values[0] = (float)limber_db_number(clip->loader, values, "x", 0);
        keys[i].values[1] = (float)(0 - limber_db_number(clip->loader, values, "y", 0));
    }
    limber_db_add_timeline(clip, spans, keys, LIMBER_PROPERTY_TRANSLATE, bone);
}

static void add_scale(limber_db_clip *clip, const limber_db_spans *spans, int32_t bone,
                      bool is_old) {
    limber_key *keys = limber_db_new_keys(clip, spans);
    for (int32_t i = 0; keys && i < spans->count; i++) {
        const cJSON *values = values_of(clip, spans->items[i].json, is_old);
        keys[i].values[0] = (float)limber_db_number(clip->loader, values, is_old ? "scX" : "x", 1);
        keys[i].values[1] = (float)limber_db_number(clip->loader, values, is_old ? "scY" : "y", 1);
    }
    limber_db_add_timeline(clip, spans, keys, LIMBER_PROPERTY_SCALE, bone);
}

/* The angle to tween to from `previous`: the short way, or with `turns` clockwise turns, of which
 * the way from `previous` to `angle` may be the first. */
static double unwound(double previous, double angle, int32_t turns) {
    if (turns == 0) {
        return previous + limber_db_wrap(angle - previous);
    }
    if (turns > 0 ? angle >= previous : angle <= previous) {
        turns += turns > 0 ? -1 : 1;
    }
    return angle + 360.0 * turns;
}

static limber_db_angles read_angles(limber_loader *loader, const cJSON *key, bool is_old) {
    if (is_old) {
        return limber_db_transform_angles(loader, key);
    }
    const double rotate = limber_db_number(loader, key, "rotate", 0);
    return (limber_db_angles){rotate, limber_db_number(loader, key, "skew", 0)};
}

static void add_rotation(limber_db_clip *clip, const limber_db_spans *spans, int32_t bone,
                         bool is_old) {
    limber_key *turns = limber_db_new_keys(clip, spans);
    limber_key *shears = NULL; /* until a key has one */
    double angle = 0;
    int32_t extra_turns = 0;
    for (int32_t i = 0; turns && i < spans->count; i++) {
        const cJSON *key = spans->items[i].json;
        const limber_db_angles stated = read_angles(clip->loader, key, is_old);
        const bool is_tail = spans->has_tail && i == spans->count - 1;
        const bool as_stated = i == 0 || (is_tail && is_old);
        angle =
            as_stated ? stated.rotate : unwound(angle, stated.rotate, is_tail ? 0 : extra_turns);
        extra_turns = limber_db_int(clip->loader, key, is_old ? "tweenRotate" : "clockwise", 0);
        turns[i].values[0] = limber_db_radians(angle);
        if (stated.skew != 0 && !shears) {
            shears = limber_db_new_keys(clip, spans);
        }
        if (shears) {
            shears[i].values[0] = limber_db_radians(stated.skew);
        }
    }
    limber_db_add_timeline(clip, spans, turns, LIMBER_PROPERTY_ROTATE, bone);
    limber_db_add_timeline(clip, spans, shears, LIMBER_PROPERTY_SHEAR_Y, bone);
}

void limber_db_read_bone_keys(limber_db_clip *clip, const cJSON *json, int32_t local) {
    const limber_db_armature *armature = clip->armature;
    const int32_t bone = armature->first_bone + local;
    limber_db_spans spans = limber_db_read_spans(clip, json, "translateFrame", true);
    add_translation(clip, &spans, bone, false);
    spans = limber_db_read_spans(clip, json, "rotateFrame", true);
    add_rotation(clip, &spans, bone, false);
    spans = limber_db_read_spans(clip, json, "scaleFrame", true);
    add_scale(clip, &spans, bone, false);

    spans = limber_db_read_spans(clip, json, "frame", true);
    add_translation(clip, &spans, bone, true);
    add_rotation(clip, &spans, bone, true);
    add_scale(clip, &spans, bone, true);
    const char *name = limber_json_string(clip->loader, json, "name", "");
    limber_db_read_actions(clip, &spans, limber_lookup_find(&armature->slot_names, 0, name), bone);
}
