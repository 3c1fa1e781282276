/* What the parts of the native writer share. The definition has passed the builder's checks. */
#ifndef LIMBER_NATIVE_WRITER_H
#define LIMBER_NATIVE_WRITER_H

#include "native/fields.h"
#include "native/printer.h"

typedef struct native_writer {
    native_printer *out;
    const limber_rig_def *def;
    const limber_rig *rig; /* built from `def`, for its names */
    /* Each attachment has a slot of its own name, in order, so the file need not list slots. */
    bool slots_implied;
} native_writer;

/* ---- write_fields.c. Those that take a key write a whole member; the others, a value. ---- */

/* The fields of the shape, except custom ones and those that are as in `defaults`. */
void limber_native_write_fields(native_writer *writer, const native_shape *shape,
                                const void *source, const void *defaults);

void limber_native_write_number(native_writer *writer, const char *key, float value, double unit,
                                float fallback);
/* A long array is broken into rows. */
void limber_native_write_floats(native_writer *writer, const float *values, int32_t count);
void limber_native_write_points(native_writer *writer, const char *key, const limber_vec2 *points,
                                int32_t count);
/* `count` is 3 or 4. */
void limber_native_write_color(native_writer *writer, const float *channels, int32_t count);

/* These write nothing for LIMBER_NONE, or for an empty list. */
void limber_native_write_reference(native_writer *writer, const char *key, limber_list list,
                                   int32_t index);
void limber_native_write_references(native_writer *writer, const char *key, limber_list list,
                                    const int32_t *indices, int32_t count);

/* The members "name", "slot" and "skin". */
void limber_native_write_identity(native_writer *writer, int32_t attachment);

/* ---- The other files, by name ---- */

void limber_native_write_attachments(native_writer *writer);
void limber_native_write_animations(native_writer *writer);
void limber_native_write_keys(native_writer *writer, const char *key,
                              const limber_timeline_def *timeline);

#endif
