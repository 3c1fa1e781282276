/* The keys of a timeline, one to a line. */
#include "native/properties.h"
#include "native/writer.h"

/* ---- Curves ---- */

static void write_ease(native_writer *writer, const float *numbers) {
    for (int i = LIMBER_CURVE_STEPPED + 1; limber_native_curves[i]; i++) {
        const float *named = limber_native_eases[i];
        if (numbers[0] == named[0] && numbers[1] == named[1] && numbers[2] == named[2] &&
            numbers[3] == named[3]) {
            limber_native_print_text(writer->out, limber_native_curves[i]);
            return;
        }
    }
    limber_native_write_floats(writer, numbers, 4);
}

static void write_bezier(native_writer *writer, const native_property *property,
                         const float *numbers) {
    native_printer *out = writer->out;
    limber_native_open(limber_native_key(out, "bezier"), '[', NATIVE_INLINE);
    for (int32_t first = 0; first < native_bezier_count(property); first += 4) {
        limber_native_open(limber_native_item(out), '[', NATIVE_INLINE);
        for (int32_t i = first; i < first + 4; i++) {
            limber_native_print_number(limber_native_item(out), numbers[i],
                                       native_bezier_unit(property, i));
        }
        limber_native_close(out);
    }
    limber_native_close(out);
}

static void write_curve(native_writer *writer, const native_property *property,
                        const limber_key *key) {
    limber_native_key(writer->out, "curve");
    if (key->curve == LIMBER_CURVE_STEPPED) {
        limber_native_print_text(writer->out, limber_native_curves[LIMBER_CURVE_STEPPED]);
        return;
    }
    if (key->curve == LIMBER_CURVE_EASE) {
        write_ease(writer, key->curve_values);
        return;
    }
    limber_native_open(writer->out, '{', NATIVE_INLINE);
    if (key->curve == LIMBER_CURVE_BEZIER) {
        write_bezier(writer, property, key->curve_values);
    } else {
        limber_native_key(writer->out, "table");
        limber_native_write_floats(writer, key->curve_values, key->curve_value_count);
    }
    limber_native_close(writer->out);
}

/* ---- Values ---- */

static void write_channels(native_writer *writer, const native_property *property,
                           const float *values) {
    if (property->channels == 1) {
        limber_native_print_number(writer->out, values[0], native_channel_unit(property, 0));
        return;
    }
    limber_native_open(writer->out, '[', NATIVE_INLINE);
    for (int32_t i = 0; i < property->channels; i++) {
        limber_native_print_number(limber_native_item(writer->out), values[i],
                                   native_channel_unit(property, i));
    }
    limber_native_close(writer->out);
}

static void write_order(native_writer *writer, const limber_order_key *order) {
    limber_native_open(writer->out, '{', order->move_count > 4 ? NATIVE_ROWS_OF_4 : NATIVE_INLINE);
    for (int32_t i = 0; i < order->move_count; i++) {
        limber_native_key(writer->out, writer->def->slots[order->moves[i].slot].name);
        limber_native_print_int(writer->out, order->moves[i].offset);
    }
    limber_native_close(writer->out);
}

static void write_value(native_writer *writer, const native_property *property,
                        const limber_key *key) {
    native_printer *out = limber_native_key(writer->out, "value");
    switch (property->value) {
    case NATIVE_VALUE_COLOR:
        limber_native_write_color(writer, key->values, property->channels);
        break;
    case NATIVE_VALUE_FLAG:
        limber_native_print_bool(out, key->values[0] != 0);
        break;
    case NATIVE_VALUE_INHERIT:
        limber_native_print_text(out, limber_native_inherits[(int)key->values[0]]);
        break;
    case NATIVE_VALUE_ATTACHMENT:
        limber_native_print_text(out, key->attachment);
        break;
    case NATIVE_VALUE_DEFORM:
        limber_native_write_floats(writer, key->deform.offsets, key->deform.count);
        break;
    case NATIVE_VALUE_ORDER:
        write_order(writer, &key->order);
        break;
    default:
        write_channels(writer, property, key->values);
        break;
    }
}

static void write_content(native_writer *writer, limber_property property, const limber_key *key) {
    const native_property *form = &limber_native_properties[property];
    if (form->value == NATIVE_VALUE_EVENT) {
        const limber_cue defaults = native_cue_default();
        limber_native_write_fields(writer, &limber_native_cue, key->event, &defaults);
        return;
    }
    const limber_key defaults = native_key_default(property);
    limber_native_write_fields(writer, limber_native_key_shape(property), key, &defaults);
    if (form->value != NATIVE_VALUE_FIELDS) {
        write_value(writer, form, key);
    }
}

void limber_native_write_keys(native_writer *writer, const char *key,
                              const limber_timeline_def *timeline) {
    native_printer *out = writer->out;
    const native_property *property = &limber_native_properties[timeline->property];
    limber_native_open(limber_native_key(out, key), '[',
                       timeline->key_count > 1 ? NATIVE_LINES : NATIVE_INLINE);
    for (int32_t i = 0; i < timeline->key_count; i++) {
        const limber_key *current = &timeline->keys[i];
        const bool is_last = i == timeline->key_count - 1;
        limber_native_open(limber_native_item(out), '{', NATIVE_INLINE);
        limber_native_print_number(limber_native_key(out, "time"), current->time, NATIVE_PLAIN);
        write_content(writer, timeline->property, current);
        /* The last key has no span for a curve to shape. */
        if (current->curve != LIMBER_CURVE_LINEAR && native_is_curved(property) && !is_last) {
            write_curve(writer, property, current);
        }
        if (i == timeline->key_count - timeline->loop_tail) {
            limber_native_print_bool(limber_native_key(out, "loopTail"), true);
        }
        limber_native_close(out);
    }
    limber_native_close(out);
}
