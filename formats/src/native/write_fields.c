/* Objects written by table, and the kinds of value that several of them have. */
#include "native/writer.h"

#include <stdio.h>

void limber_native_write_number(native_writer *writer, const char *key, float value, double unit,
                                float fallback) {
    if (value != fallback) {
        limber_native_print_number(limber_native_key(writer->out, key), value, unit);
    }
}

void limber_native_write_floats(native_writer *writer, const float *values, int32_t count) {
    limber_native_open(writer->out, '[', count > 12 ? NATIVE_ROWS_OF_12 : NATIVE_INLINE);
    for (int32_t i = 0; i < count; i++) {
        limber_native_print_number(limber_native_item(writer->out), values[i], NATIVE_PLAIN);
    }
    limber_native_close(writer->out);
}

void limber_native_write_points(native_writer *writer, const char *key, const limber_vec2 *points,
                                int32_t count) {
    limber_native_open(limber_native_key(writer->out, key), '[',
                       count > 4 ? NATIVE_ROWS_OF_4 : NATIVE_INLINE);
    for (int32_t i = 0; i < count; i++) {
        limber_native_item(writer->out);
        limber_native_write_floats(writer, (const float[]){points[i].x, points[i].y}, 2);
    }
    limber_native_close(writer->out);
}

/* In hexadecimal where that loses nothing. */
void limber_native_write_color(native_writer *writer, const float *channels, int32_t count) {
    char text[sizeof "#RRGGBBAA"] = "#";
    bool exact = true;
    for (int32_t i = 0; i < count; i++) {
        const uint8_t level = (uint8_t)lroundf(fminf(fmaxf(channels[i], 0), 1) * 255);
        exact &= (float)level / 255 == channels[i];
        if (i < 3 || level < 255) {
            snprintf(text + 1 + 2 * i, sizeof "FF", "%02x", level);
        }
    }
    if (exact) {
        limber_native_print_text(writer->out, text);
    } else {
        limber_native_write_floats(writer, channels, count);
    }
}

void limber_native_write_identity(native_writer *writer, int32_t attachment) {
    const limber_attachment_def *def = &writer->def->attachments[attachment];
    limber_native_print_text(limber_native_key(writer->out, "name"), def->name);
    if (!writer->slots_implied) {
        limber_native_write_reference(writer, "slot", LIMBER_SLOTS, def->slot);
    }
    limber_native_write_reference(writer, "skin", LIMBER_SKINS, def->skin);
}

void limber_native_write_reference(native_writer *writer, const char *key, limber_list list,
                                   int32_t index) {
    const char *name = limber_rig_name(writer->rig, list, index);
    if (name && list == LIMBER_ATTACHMENTS) {
        limber_native_open(limber_native_key(writer->out, key), '{', NATIVE_INLINE);
        limber_native_write_identity(writer, index);
        limber_native_close(writer->out);
    } else if (name) {
        limber_native_print_text(limber_native_key(writer->out, key), name);
    }
}

void limber_native_write_references(native_writer *writer, const char *key, limber_list list,
                                    const int32_t *indices, int32_t count) {
    if (count == 0) {
        return;
    }
    limber_native_open(limber_native_key(writer->out, key), '[',
                       count > 4 ? NATIVE_ROWS_OF_4 : NATIVE_INLINE);
    for (int32_t i = 0; i < count; i++) {
        limber_native_print_text(limber_native_item(writer->out),
                                 limber_rig_name(writer->rig, list, indices[i]));
    }
    limber_native_close(writer->out);
}

static bool is_default(native_type type, const void *value, const void *fallback) {
    switch (type) {
    case NATIVE_FLOAT:
    case NATIVE_ANGLE:
        return *(const float *)value == *(const float *)fallback;
    case NATIVE_BOOL:
        return *(const bool *)value == *(const bool *)fallback;
    case NATIVE_TEXT:
        return *(const char *const *)value == NULL;
    case NATIVE_COLOR: {
        const limber_color *color = value, *usual = fallback;
        return color->r == usual->r && color->g == usual->g && color->b == usual->b &&
               color->a == usual->a;
    }
    default:
        return *(const int32_t *)value == *(const int32_t *)fallback;
    }
}

/* NULL if there is none: the builder does not look at a field that it has no use for. */
static const char *choice_name(const char *const *choices, int32_t choice) {
    for (; *choices && choice != 0; choice--) {
        choices++;
    }
    return *choices;
}

static void write_field(native_writer *writer, const native_field *field, const void *value) {
    if (field->type == NATIVE_REFERENCE) {
        limber_native_write_reference(writer, field->key, field->list, *(const int32_t *)value);
        return;
    }
    native_printer *out = limber_native_key(writer->out, field->key);
    switch (field->type) {
    case NATIVE_FLOAT:
    case NATIVE_ANGLE:
        limber_native_print_number(out, *(const float *)value,
                                   field->type == NATIVE_ANGLE ? NATIVE_DEGREES : NATIVE_PLAIN);
        break;
    case NATIVE_INT:
        limber_native_print_int(out, *(const int32_t *)value);
        break;
    case NATIVE_BOOL:
        limber_native_print_bool(out, *(const bool *)value);
        break;
    case NATIVE_TEXT:
        limber_native_print_text(out, *(const char *const *)value);
        break;
    case NATIVE_COLOR: {
        const limber_color *color = value;
        limber_native_write_color(writer, (const float[]){color->r, color->g, color->b, color->a},
                                  4);
        break;
    }
    default:
        limber_native_print_text(out, choice_name(field->choices, *(const int32_t *)value));
        break;
    }
}

void limber_native_write_fields(native_writer *writer, const native_shape *shape,
                                const void *source, const void *defaults) {
    for (int i = 0; i < NATIVE_MAX_TABLES && shape->tables[i]; i++) {
        for (const native_field *field = shape->tables[i]; field->key; field++) {
            const void *value = (const char *)source + field->offset;
            if (field->type != NATIVE_CUSTOM &&
                !is_default(field->type, value, (const char *)defaults + field->offset)) {
                write_field(writer, field, value);
            }
        }
    }
}
