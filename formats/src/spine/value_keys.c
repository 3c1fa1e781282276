/* Keys that hold numbers, and curves. Most of a file is these, so each key is walked only once. */
#include "spine/timelines.h"

enum { POINTS_PER_CHANNEL = 4 }; /* time, value, time, value */

/* One timeline of the file, on its way to becoming one for each property. */
typedef struct splitter {
    const spine_field *fields;
    int32_t field_count;
    int32_t channel_count; /* of a curve in the file */
    struct place {
        limber_key *keys; /* of the field's property */
        int32_t value;    /* the field's first index in a key's values */
        int32_t channel;  /* and in the file's curves */
    } places[SPINE_MAX_FIELDS];
} splitter;

/* The members of one key; NULL where it has none. */
typedef struct members {
    const cJSON *time, *curve, *fields[SPINE_MAX_FIELDS];
} members;

float limber_spine_key_time(spine_animation *animation, const cJSON *time, const cJSON *key,
                            float previous) {
    const float seconds = limber_json_as_float(animation->loader, time);
    if (seconds < previous) {
        limber_loader_invalid(animation->loader, time ? time : key,
                              "keys are out of order: times start at 0 and never fall, but %g "
                              "follows %g",
                              (double)seconds, (double)previous);
    }
    if (seconds > animation->duration) {
        animation->duration = seconds;
    }
    return seconds;
}

/* ---- Curves ---- */

/* Version 3.8 spreads a curve's four numbers over four members. */
static void read_spread_ease(limber_loader *loader, const cJSON *object, const cJSON *curve,
                             limber_key *key) {
    float *points = LIMBER_KEEP(loader, float, POINTS_PER_CHANNEL);
    if (points) {
        points[0] = limber_json_as_float(loader, curve);
        points[1] = limber_json_float(loader, object, "c2", 0);
        points[2] = limber_json_float(loader, object, "c3", 1);
        points[3] = limber_json_float(loader, object, "c4", 1);
    }
    key->curve = LIMBER_CURVE_EASE;
    key->curve_values = points;
    key->curve_value_count = POINTS_PER_CHANNEL;
}

float *limber_spine_read_curve(spine_animation *animation, const cJSON *object, const cJSON *curve,
                               int32_t channels, limber_key *key) {
    static const char *const words[] = {
        [LIMBER_CURVE_LINEAR] = "linear", [LIMBER_CURVE_STEPPED] = "stepped", NULL};
    limber_loader *loader = animation->loader;
    if (!curve || !object->next) { /* the last key starts no span */
        return NULL;
    }
    if (limber_json_is(curve, cJSON_String)) {
        key->curve = (limber_curve)limber_json_as_choice(loader, curve, words);
        return NULL;
    }
    if (limber_json_is(curve, cJSON_Number)) {
        read_spread_ease(loader, object, curve, key);
        return NULL;
    }
    const bool is_ease = animation->reader->version == SPINE_3_8;
    int32_t count;
    float *points = limber_json_as_floats(loader, curve, &count);
    key->curve = is_ease ? LIMBER_CURVE_EASE : LIMBER_CURVE_BEZIER;
    key->curve_values = points;
    key->curve_value_count = POINTS_PER_CHANNEL * (is_ease ? 1 : channels);
    if (count < key->curve_value_count) {
        limber_loader_invalid(loader, curve, "this curve needs %d numbers, but has %d",
                              key->curve_value_count, count);
        return NULL;
    }
    return is_ease ? NULL : points;
}

/* ---- Rotation in version 3.8 ---- */

/* Into -180 (included) to 180. */
static double wrap_degrees(double degrees) {
    return degrees - 360 * floor((degrees + 180) / 360);
}

/* Makes keys in degrees that turn the short way into plain keys in radians. Each span starts within
 * half a turn of 0; where the one before ends elsewhere, a second key at that time makes the jump,
 * which is by whole turns and so is not seen. */
static void resolve_short_way(limber_loader *loader, limber_timeline_def *timeline) {
    limber_key *resolved = LIMBER_KEEP(loader, limber_key, 2 * timeline->key_count);
    if (!resolved) {
        return;
    }
    int32_t count = 0;
    for (int32_t i = 0; i < timeline->key_count; i++) {
        const limber_key *key = &timeline->keys[i];
        const double written = key->values[0];
        const double start = i + 1 < timeline->key_count ? wrap_degrees(written) : written;
        if (i > 0 && key[-1].curve != LIMBER_CURVE_STEPPED) {
            const double before = key[-1].values[0];
            const double reached = wrap_degrees(before) + wrap_degrees(written - before);
            if (fabs(reached - start) > 180) {
                resolved[count++] =
                    (limber_key){.time = key->time, .values = {limber_json_radians(reached)}};
            }
        }
        resolved[count] = *key;
        resolved[count++].values[0] = limber_json_radians(start);
    }
    timeline->keys = resolved;
    timeline->key_count = count;
}

/* ---- Keys ---- */

static int32_t channels_of(const spine_field *field) {
    switch (field->type) {
    case SPINE_FIELD_RGBA:
        return 4;
    case SPINE_FIELD_RGB:
        return 3;
    case SPINE_FIELD_FLAG:
    case SPINE_FIELD_INHERIT:
        return 0;
    default:
        return 1;
    }
}

static splitter begin_split(limber_loader *loader, const spine_field *fields, int32_t key_count) {
    splitter split = {.fields = fields};
    for (const spine_field *field = fields; field->key; field++) {
        struct place *place = &split.places[split.field_count++];
        if (field > fields && field[-1].property == field->property) {
            *place = (struct place){place[-1].keys, place[-1].value + 1, split.channel_count};
        } else {
            limber_key *keys = LIMBER_KEEP(loader, limber_key, key_count);
            *place = (struct place){keys, 0, split.channel_count};
        }
        split.channel_count += channels_of(field);
    }
    return split;
}

static bool has_key(const cJSON *member, const char *key) {
    return member->string[0] == key[0] && strcmp(member->string, key) == 0;
}

/* A member of another version's keys would otherwise leave a timeline flat without a word. */
static void warn_of_member(spine_animation *animation, const cJSON *member) {
    if (animation->warned_of_members || has_key(member, "c2") || has_key(member, "c3") ||
        has_key(member, "c4")) {
        return;
    }
    animation->warned_of_members = true;
    limber_loader_warn(
        animation->loader, member,
        "\"%.40s\" is ignored here and wherever else it is: such keys do not have it "
        "in Spine %d.%d; if this is a beta's export, export it again",
        member->string, animation->reader->version / 10, animation->reader->version % 10);
}

static members find_members(spine_animation *animation, const splitter *split,
                            const cJSON *object) {
    members found = {0};
    LIMBER_JSON_EACH(animation->loader, member, limber_json_as_object(animation->loader, object)) {
        const cJSON *value = limber_json_is(member, cJSON_NULL) ? NULL : member;
        if (has_key(member, "time")) {
            found.time = value;
        } else if (has_key(member, "curve")) {
            found.curve = value;
        } else {
            int32_t i = 0;
            while (i < split->field_count && !has_key(member, split->fields[i].key)) {
                i++;
            }
            if (i < split->field_count) {
                found.fields[i] = value;
            } else {
                warn_of_member(animation, member);
            }
        }
    }
    return found;
}

/* Writes as many numbers as the field has. `value` may be NULL. */
static void read_field(limber_loader *loader, const cJSON *object, const spine_field *field,
                       const cJSON *value, float fallback, float *numbers) {
    if (field->type == SPINE_FIELD_RGB || field->type == SPINE_FIELD_RGBA) {
        const limber_color color = limber_json_as_hex_color(
            loader, value ? value : limber_json_require(loader, object, field->key));
        const float channels[] = {color.r, color.g, color.b, color.a};
        memcpy(numbers, channels, (size_t)channels_of(field) * sizeof *numbers);
    } else if (!value) {
        *numbers = fallback;
    } else if (field->type == SPINE_FIELD_ANGLE) {
        *numbers = limber_json_radians(limber_json_as_double(loader, value));
    } else if (field->type == SPINE_FIELD_FLAG) {
        *numbers = limber_json_as_bool(loader, value) ? 1 : 0;
    } else if (field->type == SPINE_FIELD_INHERIT) {
        *numbers = (float)limber_json_as_choice(loader, value, limber_spine_inherit_names);
    } else {
        *numbers = limber_json_as_float(loader, value);
    }
}

/* Gives `key` the field's part of a curve that has control points for each channel. */
static void take_channels(const spine_field *field, struct place place, float *all_points,
                          limber_key *key) {
    float *points = all_points + POINTS_PER_CHANNEL * place.channel;
    if (field->type == SPINE_FIELD_ANGLE) {
        points[1] = limber_json_radians(points[1]);
        points[3] = limber_json_radians(points[3]);
    }
    key->curve_values = points - POINTS_PER_CHANNEL * place.value;
    key->curve_value_count = POINTS_PER_CHANNEL * (place.value + channels_of(field));
}

/* Returns its time. */
static float read_key(spine_animation *animation, const splitter *split, const cJSON *object,
                      int32_t index, float previous_time) {
    const members found = find_members(animation, split, object);
    const float time = limber_spine_key_time(animation, found.time, object, previous_time);
    limber_key shape = {.time = time};
    float *points =
        limber_spine_read_curve(animation, object, found.curve, split->channel_count, &shape);
    float before = 0;
    for (int32_t i = 0; i < split->field_count; i++) {
        const spine_field *field = &split->fields[i];
        const struct place place = split->places[i];
        limber_key *key = &place.keys[index];
        const bool is_held = channels_of(field) == 0;
        if (place.value == 0) {
            *key = is_held ? (limber_key){.time = time} : shape;
        }
        if (points && !is_held) {
            take_channels(field, place, points, key);
        }
        read_field(animation->loader, object, field, found.fields[i],
                   field->type == SPINE_FIELD_FOLLOWER ? before : field->fallback,
                   &key->values[place.value]);
        before = key->values[place.value];
    }
    return time;
}

void limber_spine_read_values(spine_animation *animation, const spine_layout *layout,
                              const cJSON *keys, int32_t target) {
    limber_loader *loader = animation->loader;
    const int32_t key_count = limber_json_count(limber_json_as_array(loader, keys));
    const splitter split = begin_split(loader, layout->fields, key_count);
    int32_t index = 0;
    float time = 0;
    LIMBER_JSON_EACH(loader, object, keys) {
        time = read_key(animation, &split, object, index++, time);
    }
    for (int32_t i = 0; i < split.field_count; i++) {
        if (split.places[i].value != 0) {
            continue;
        }
        limber_timeline_def timeline = {.property = split.fields[i].property,
                                        .target = target,
                                        .keys = split.places[i].keys,
                                        .key_count = key_count};
        if (split.fields[i].type == SPINE_FIELD_SHORT_WAY) {
            resolve_short_way(loader, &timeline);
        }
        limber_spine_add_timeline(animation, timeline);
    }
}
