/* Objects read by table, and the kinds of value that several of them have. */
#include "native/reader.h"

_Static_assert(sizeof(limber_blend) == sizeof(int32_t), "choices are stored as int32_t");

/* ---- Keys that should not be there ---- */

void limber_native_consider(native_unknown *unknown, const char *key) {
    const char *typed = unknown->member->string;
    const size_t distance = limber_text_distance(typed, key);
    const size_t allowed = 2 * (strlen(key) + 1) / 5;
    const bool same_stem = strncmp(typed, key, 5) == 0; /* as "rotation" and "rotate" have */
    if ((distance <= allowed || same_stem) && (!unknown->nearest || distance < unknown->distance)) {
        unknown->nearest = key;
        unknown->distance = distance;
    }
}

void limber_native_warn_unknown(native_reader *reader, const native_unknown *unknown) {
    const cJSON *member = unknown->member;
    if (strcmp(member->string, "comment") == 0) {
        return;
    }
    if (unknown->nearest) {
        limber_loader_warn(reader->loader, member,
                           "unknown key \"%.80s\" is ignored; did you mean \"%s\"?", member->string,
                           unknown->nearest);
    } else {
        limber_loader_warn(reader->loader, member, "unknown key \"%.80s\" is ignored",
                           member->string);
    }
}

static void warn_not_in_shape(native_reader *reader, const cJSON *member,
                              const native_shape *shape) {
    if (reader->loader->warning_count == LIMBER_LOAD_MAX_WARNINGS) {
        return;
    }
    native_unknown unknown = {.member = member};
    for (int i = 0; i < NATIVE_MAX_TABLES && shape->tables[i]; i++) {
        for (const native_field *field = shape->tables[i]; field->key; field++) {
            limber_native_consider(&unknown, field->key);
        }
    }
    limber_native_warn_unknown(reader, &unknown);
}

void limber_native_fail_repeated(native_reader *reader, const cJSON *member) {
    limber_loader_invalid(reader->loader, member, "duplicate key: \"%.80s\" appears twice",
                          member->string);
}

bool limber_native_mark(native_reader *reader, int32_t index, const cJSON *member) {
    if (index == LIMBER_NONE) {
        return false;
    }
    if (reader->stamps[index] == reader->stamp) {
        limber_native_fail_repeated(reader, member);
        return false;
    }
    reader->stamps[index] = reader->stamp;
    return true;
}

/* ---- Numbers ---- */

float limber_native_read_number(native_reader *reader, const cJSON *value, double unit) {
    if (limber_json_is(value, cJSON_Number) &&
        fabs(value->valuedouble * unit) <= LIMBER_MAX_VALUE) {
        return (float)(value->valuedouble * unit);
    }
    return (float)(limber_json_as_double(reader->loader, value) * unit);
}

float limber_native_read_member(native_reader *reader, const cJSON *object, const char *key,
                                double unit, float fallback) {
    const cJSON *value = limber_json_get(object, key);
    return value ? limber_native_read_number(reader, value, unit) : fallback;
}

static bool is_row(native_reader *reader, const cJSON *array, int32_t width) {
    if (limber_json_is(array, cJSON_Array) && limber_json_count(array) == width) {
        return true;
    }
    limber_loader_invalid(reader->loader, array, "expected an array of %d numbers", (int)width);
    return false;
}

void limber_native_read_numbers(native_reader *reader, const cJSON *array, int32_t count,
                                float *numbers) {
    if (is_row(reader, array, count)) {
        LIMBER_JSON_EACH(reader->loader, item, array) {
            *numbers++ = limber_json_as_float(reader->loader, item);
        }
    }
}

native_cells limber_native_first_cell(native_reader *reader, const cJSON *array, int32_t width) {
    const cJSON *first = limber_json_first(limber_json_as_array(reader->loader, array));
    native_cells cells = {0};
    if (limber_json_is(first, cJSON_Array)) {
        for (const cJSON *row = first; row && is_row(reader, row, width); row = row->next) {
            cells.row_count++;
        }
        cells.row = first;
        cells.cell = first->child;
    } else if (first) {
        const int32_t count = limber_json_count(array);
        if (count % width != 0) {
            limber_loader_invalid(reader->loader, array, "%d numbers do not make rows of %d",
                                  (int)count, (int)width);
        }
        cells = (native_cells){.cell = first, .row_count = count / width};
    }
    return limber_loader_ok(reader->loader) ? cells : (native_cells){0};
}

limber_vec2 *limber_native_read_points(native_reader *reader, const cJSON *array, int32_t *count) {
    native_cells cells = limber_native_first_cell(reader, array, 2);
    limber_vec2 *points = array ? LIMBER_KEEP(reader->loader, limber_vec2, cells.row_count) : NULL;
    *count = points ? cells.row_count : 0;
    for (int32_t i = 0; i < *count; i++) {
        points[i].x = limber_native_read_number(reader, cells.cell, NATIVE_PLAIN);
        native_next_cell(&cells);
        points[i].y = limber_native_read_number(reader, cells.cell, NATIVE_PLAIN);
        native_next_cell(&cells);
    }
    return points;
}

limber_color limber_native_read_color(native_reader *reader, const cJSON *value) {
    if (limber_json_is(value, cJSON_String)) {
        return limber_json_as_hex_color(reader->loader, value);
    }
    float channels[4] = {1, 1, 1, 1};
    const int32_t count = limber_json_is(value, cJSON_Array) ? limber_json_count(value) : 0;
    if (count == 3 || count == 4) {
        limber_native_read_numbers(reader, value, count, channels);
    } else {
        limber_loader_invalid(reader->loader, value,
                              "expected a colour: \"#RRGGBB\", \"#RRGGBBAA\" or [r, g, b, a]");
    }
    if (fmaxf(fmaxf(channels[0], channels[1]), fmaxf(channels[2], channels[3])) > 1) {
        limber_loader_warn(reader->loader, value,
                           "a colour's numbers run from 0 to 1; for 0 to 255, write \"#RRGGBB\"");
    }
    return (limber_color){channels[0], channels[1], channels[2], channels[3]};
}

/* ---- References ---- */

static const char *const nouns[] = {
    [LIMBER_BONES] = "bone",           [LIMBER_SLOTS] = "slot",
    [LIMBER_SKINS] = "skin",           [LIMBER_CONSTRAINTS] = "constraint",
    [LIMBER_ANIMATIONS] = "animation",
};

int32_t limber_native_read_reference(native_reader *reader, const cJSON *value, limber_list list) {
    if (!value) {
        return LIMBER_NONE;
    }
    if (list == LIMBER_ATTACHMENTS) {
        limber_native_read_fields(reader, limber_json_is(value, cJSON_String) ? NULL : value,
                                  &limber_native_attachment_reference, NULL);
        return limber_native_find_attachment(reader, value);
    }
    return limber_lookup_require(reader->loader, &reader->names[list],
                                 limber_json_as_string(reader->loader, value), value, nouns[list]);
}

int32_t limber_native_resolve_key(native_reader *reader, const cJSON *member, limber_list list) {
    return limber_lookup_require(reader->loader, &reader->names[list], member->string, member,
                                 nouns[list]);
}

const int32_t *limber_native_read_references(native_reader *reader, const cJSON *array,
                                             limber_list list, int32_t *count) {
    array = limber_json_as_array(reader->loader, array);
    int32_t *indices = LIMBER_KEEP(reader->loader, int32_t, limber_json_count(array));
    *count = 0;
    LIMBER_JSON_EACH(reader->loader, item, array) {
        indices[(*count)++] = limber_native_read_reference(reader, item, list);
    }
    return *count ? indices : NULL;
}

/* ---- Objects ---- */

static void read_field(native_reader *reader, const cJSON *value, const native_field *field,
                       void *place) {
    limber_loader *loader = reader->loader;
    switch (field->type) {
    case NATIVE_FLOAT:
    case NATIVE_ANGLE:
        *(float *)place = limber_native_read_number(
            reader, value, field->type == NATIVE_ANGLE ? NATIVE_DEGREES : NATIVE_PLAIN);
        break;
    case NATIVE_INT:
        *(int32_t *)place = limber_json_as_int(loader, value);
        break;
    case NATIVE_BOOL:
        *(bool *)place = limber_json_as_bool(loader, value);
        break;
    case NATIVE_TEXT:
        *(const char **)place =
            limber_loader_keep_string(loader, limber_json_as_string(loader, value));
        break;
    case NATIVE_COLOR:
        *(limber_color *)place = limber_native_read_color(reader, value);
        break;
    case NATIVE_CHOICE:
        *(int32_t *)place = limber_json_as_choice(loader, value, field->choices);
        break;
    default:
        *(int32_t *)place = limber_native_read_reference(reader, value, field->list);
        break;
    }
}

/* JavaScript writes NaN and Infinity as null, so this is often a generator's mistake. */
static void warn_of_null_number(native_reader *reader, const cJSON *member,
                                const native_field *field) {
    if (field->type == NATIVE_FLOAT || field->type == NATIVE_ANGLE || field->type == NATIVE_INT) {
        limber_loader_warn(reader->loader, member, "null is no number, so the default is used");
    }
}

/* `number` counts the fields of the shape that come before it. */
static const native_field *find_field(const native_shape *shape, const char *key, int *number) {
    *number = 0;
    for (int i = 0; i < NATIVE_MAX_TABLES && shape->tables[i]; i++) {
        for (const native_field *field = shape->tables[i]; field->key; field++, ++*number) {
            if (field->key[0] == key[0] && strcmp(field->key, key) == 0) {
                return field;
            }
        }
    }
    return NULL;
}

void limber_native_read_fields(native_reader *reader, const cJSON *object,
                               const native_shape *shape, void *target) {
    uint64_t seen = 0; /* no shape has more than 64 fields */
    LIMBER_JSON_EACH(reader->loader, member, limber_json_as_object(reader->loader, object)) {
        int number = 0;
        const native_field *field = find_field(shape, member->string, &number);
        if (!field) {
            warn_not_in_shape(reader, member, shape);
            continue;
        }
        if (seen >> number & 1) {
            limber_native_fail_repeated(reader, member);
        } else if (member->type == cJSON_NULL) {
            warn_of_null_number(reader, member, field);
        } else if (target && field->type != NATIVE_CUSTOM) {
            read_field(reader, member, field, (char *)target + field->offset);
        }
        seen |= (uint64_t)1 << number;
    }
}
