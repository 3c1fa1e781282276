/* The keys of a timeline: their times, values and curves. */
#include "native/properties.h"
#include "native/reader.h"

/* ---- Curves ---- */

static void read_bezier(native_reader *reader, const cJSON *list, const native_property *property,
                        limber_key *key) {
    native_cells cells = limber_native_first_cell(reader, list, 4);
    const int32_t count = native_bezier_count(property);
    if (4 * cells.row_count != count) {
        limber_loader_invalid(reader->loader, list,
                              "expected [time, value, time, value] for each of %d channels",
                              (int)count / 4);
    }
    float *numbers = LIMBER_KEEP(reader->loader, float, count);
    for (int32_t i = 0; numbers && i < count; i++, native_next_cell(&cells)) {
        numbers[i] = limber_native_read_number(reader, cells.cell, native_bezier_unit(property, i));
    }
    key->curve = LIMBER_CURVE_BEZIER;
    key->curve_values = numbers;
    key->curve_value_count = count;
}

static void set_ease(limber_key *key, const float *numbers) {
    key->curve = LIMBER_CURVE_EASE;
    key->curve_values = numbers;
    key->curve_value_count = 4;
}

static void read_curve(native_reader *reader, const cJSON *value, const native_property *property,
                       limber_key *key) {
    limber_loader *loader = reader->loader;
    const cJSON *bezier = limber_json_get(value, "bezier");
    const cJSON *table = limber_json_get(value, "table");
    if (limber_json_is(value, cJSON_String)) {
        const int32_t choice = limber_json_as_choice(loader, value, limber_native_curves);
        if (choice <= LIMBER_CURVE_STEPPED) {
            key->curve = (limber_curve)choice;
        } else {
            set_ease(key, limber_native_eases[choice]);
        }
    } else if (limber_json_is(value, cJSON_Array)) {
        float *numbers = LIMBER_KEEP(loader, float, 4);
        limber_native_read_numbers(reader, value, 4, numbers);
        set_ease(key, numbers);
    } else if (bezier && !value->child->next) {
        read_bezier(reader, bezier, property, key);
    } else if (table && !value->child->next) {
        key->curve = LIMBER_CURVE_TABLE;
        key->curve_values = limber_json_as_floats(loader, table, &key->curve_value_count);
    } else {
        limber_loader_invalid(loader, value,
                              "expected a curve: a name, [x1, y1, x2, y2], {\"bezier\": [...]} or "
                              "{\"table\": [...]}");
    }
}

/* ---- Values ---- */

static void read_channels(native_reader *reader, const cJSON *value, limber_property property,
                          float *values) {
    const native_property *form = &limber_native_properties[property];
    const bool uniform = property == LIMBER_PROPERTY_SCALE && limber_json_is(value, cJSON_Number);
    if (form->channels == 1 || uniform) {
        values[0] = limber_native_read_number(reader, value, native_channel_unit(form, 0));
        values[1] = uniform ? values[0] : 0;
        return;
    }
    if (!limber_json_is(value, cJSON_Array) || limber_json_count(value) != form->channels) {
        limber_loader_invalid(reader->loader, value, "expected an array of %d numbers",
                              (int)form->channels);
    }
    int32_t channel = 0;
    LIMBER_JSON_EACH(reader->loader, item, value) {
        values[channel] =
            limber_native_read_number(reader, item, native_channel_unit(form, channel));
        channel++;
    }
}

static void read_color(native_reader *reader, const cJSON *value, int32_t channels, float *values) {
    const limber_color color = limber_native_read_color(reader, value);
    const float all[] = {color.r, color.g, color.b, color.a};
    memcpy(values, all, (size_t)channels * sizeof *values);
}

static void read_deform(native_reader *reader, const cJSON *value, limber_deform_key *deform) {
    const int32_t width = limber_json_is(limber_json_first(value), cJSON_Array) ? 2 : 1;
    native_cells cells = limber_native_first_cell(reader, value, width);
    float *offsets = LIMBER_KEEP(reader->loader, float, width *cells.row_count);
    deform->offsets = offsets;
    for (; offsets && cells.cell; native_next_cell(&cells)) {
        offsets[deform->count++] = limber_native_read_number(reader, cells.cell, NATIVE_PLAIN);
    }
}

static void read_order(native_reader *reader, const cJSON *value, limber_order_key *order) {
    limber_loader *loader = reader->loader;
    limber_slot_move *moves = LIMBER_KEEP(loader, limber_slot_move, limber_json_count(value));
    order->moves = moves;
    reader->stamp++;
    LIMBER_JSON_EACH(loader, member, limber_json_as_object(loader, value)) {
        limber_slot_move *move = &moves[order->move_count++];
        move->slot = limber_native_resolve_key(reader, member, LIMBER_SLOTS);
        move->offset = limber_json_as_int(loader, member);
        limber_native_mark(reader, move->slot, member);
    }
}

static const limber_cue *read_event(native_reader *reader, const cJSON *object) {
    limber_json_require(reader->loader, object, "name");
    limber_cue *cue = LIMBER_KEEP(reader->loader, limber_cue, 1);
    if (cue) {
        *cue = native_cue_default();
        limber_native_read_fields(reader, object, &limber_native_cue, cue);
    }
    return cue;
}

/* The kinds of value that a key cannot do without. */
static void read_required_value(native_reader *reader, const cJSON *object,
                                limber_property property, float *values) {
    limber_loader *loader = reader->loader;
    const native_property *form = &limber_native_properties[property];
    const cJSON *value = limber_json_require(loader, object, "value");
    switch (form->value) {
    case NATIVE_VALUE_COLOR:
        read_color(reader, value, form->channels, values);
        break;
    case NATIVE_VALUE_FLAG:
        values[0] = limber_json_as_bool(loader, value);
        break;
    case NATIVE_VALUE_INHERIT:
        values[0] = (float)limber_json_as_choice(loader, value, limber_native_inherits);
        break;
    default:
        read_channels(reader, value, property, values);
        break;
    }
}

static void read_value(native_reader *reader, const cJSON *object,
                       const limber_timeline_def *timeline, limber_key *key) {
    limber_loader *loader = reader->loader;
    const native_value kind = limber_native_properties[timeline->property].value;
    if (kind == NATIVE_VALUE_EVENT) {
        key->event = read_event(reader, object);
        return;
    }
    *key = native_key_default(timeline->property);
    limber_native_read_fields(reader, object, limber_native_key_shape(timeline->property), key);
    switch (kind) {
    case NATIVE_VALUE_ATTACHMENT:
        key->attachment =
            limber_loader_keep_string(loader, limber_json_string(loader, object, "value", NULL));
        limber_native_check_shown(reader, timeline->target, limber_json_get(object, "value"));
        break;
    case NATIVE_VALUE_DEFORM:
        read_deform(reader, limber_json_get(object, "value"), &key->deform);
        break;
    case NATIVE_VALUE_ORDER:
        read_order(reader, limber_json_get(object, "value"), &key->order);
        break;
    case NATIVE_VALUE_FIELDS:
        break;
    default:
        read_required_value(reader, object, timeline->property, key->values);
        break;
    }
}

/* ---- Keys ---- */

static float read_time(native_reader *reader, const cJSON *object, float earliest) {
    const cJSON *value = limber_json_require(reader->loader, object, "time");
    const float time = limber_json_as_float(reader->loader, value);
    if (time < 0) {
        limber_loader_invalid(reader->loader, value, "a key's time may not be negative");
    } else if (time < earliest) {
        limber_loader_invalid(
            reader->loader, value,
            "the keys are out of order: this time is before that of the previous key");
    }
    return time;
}

void limber_native_read_keys(native_reader *reader, const cJSON *list,
                             limber_timeline_def *timeline) {
    limber_loader *loader = reader->loader;
    const native_property *property = &limber_native_properties[timeline->property];
    const int32_t count = limber_json_count(list);
    limber_key *keys = LIMBER_KEEP(loader, limber_key, count);
    timeline->keys = keys;
    float time = 0;
    LIMBER_JSON_EACH(loader, item, list) {
        limber_key *key = &keys[timeline->key_count++];
        read_value(reader, item, timeline, key);
        key->time = time = read_time(reader, item, time);
        const cJSON *curve = limber_json_get(item, "curve");
        if (curve && native_is_curved(property)) {
            read_curve(reader, curve, property, key);
        } else if (curve && strcmp(limber_json_as_string(loader, curve), "stepped") != 0) {
            limber_loader_warn(loader, curve,
                               "\"%s\" keys hold their value, so the curve is ignored",
                               property->key);
        }
        if (limber_json_bool(loader, item, "loopTail", false) && !timeline->loop_tail) {
            timeline->loop_tail = count - (int32_t)(key - keys);
            if (key == keys) {
                limber_loader_invalid(loader, item, "a \"loopTail\" needs a key before it");
            }
        }
    }
}
