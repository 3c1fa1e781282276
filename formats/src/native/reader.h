/* What the parts of the native reader share. */
#ifndef LIMBER_NATIVE_READER_H
#define LIMBER_NATIVE_READER_H

#include "native/fields.h"
#include "support/json.h"
#include "support/lookup.h"

/* The scopes in which each attachment's name is entered, to serve each way of referring to it. */
enum { NATIVE_ANY_SLOT = -2, NATIVE_ANY_SKIN = -2 };

/* Which of its keys the file gives a slot. */
typedef struct native_slot_keys {
    bool bone, attachment;
} native_slot_keys;

typedef struct native_reader {
    limber_loader *loader;
    limber_rig_def *def;

    /* By limber_list. An attachment's scope is that of its skin and slot. */
    limber_lookup names[LIMBER_PAGES + 1];
    limber_lookup repeated_attachments; /* names that a skin has in more than one slot */
    limber_lookup shown_by;             /* an attachment's name to the first slot that shows it */

    /* The lists that attachments add to. */
    limber_slot_def *slots;
    limber_page *pages;
    int32_t page_capacity;

    int32_t first_root;
    native_slot_keys *slot_keys; /* by slot */

    /* Finds repeated keys: by the index of a bone, slot or constraint, the stamp of the last object
     * that had it as a key. */
    int32_t *stamps;
    int32_t stamp;
} native_reader;

/* ---- read_fields.c ---- */

/* Sets the fields of `target` that the object has, and warns of keys that the shape lacks. With no
 * target it only checks the keys. */
void limber_native_read_fields(native_reader *reader, const cJSON *object,
                               const native_shape *shape, void *target);

/* Offer each known key to limber_native_consider, then warn. Start from {.member = ...}. */
typedef struct native_unknown {
    const cJSON *member;
    const char *nearest;
    size_t distance;
} native_unknown;
void limber_native_consider(native_unknown *unknown, const char *key);
void limber_native_warn_unknown(native_reader *reader, const native_unknown *unknown);

void limber_native_fail_repeated(native_reader *reader, const cJSON *member);
/* Fails at `member` if the index was marked before under this stamp. True if it is good to use. */
bool limber_native_mark(native_reader *reader, int32_t index, const cJSON *member);

/* A number times its unit. The second gives `fallback` if the member is missing. */
float limber_native_read_number(native_reader *reader, const cJSON *value, double unit);
float limber_native_read_member(native_reader *reader, const cJSON *object, const char *key,
                                double unit, float fallback);

/* An array of exactly `count` numbers. */
void limber_native_read_numbers(native_reader *reader, const cJSON *array, int32_t count,
                                float *numbers);

/* Numbers in rows of `width`, as [[1, 2], [3, 4]] or [1, 2, 3, 4]. Gives the first number, and the
 * count of rows, or NULL and 0; native_next_cell leads on to the others. */
typedef struct native_cells {
    const cJSON *cell, *row; /* `row` is NULL in a flat array */
    int32_t row_count;
} native_cells;
native_cells limber_native_first_cell(native_reader *reader, const cJSON *array, int32_t width);

static inline void native_next_cell(native_cells *cells) {
    cells->cell = cells->cell->next;
    if (!cells->cell && cells->row && cells->row->next) {
        cells->row = cells->row->next;
        cells->cell = cells->row->child;
    }
}

limber_vec2 *limber_native_read_points(native_reader *reader, const cJSON *array, int32_t *count);
limber_color limber_native_read_color(native_reader *reader, const cJSON *value);

/* The index of what `value`, or the key of `member`, names. NULL gives LIMBER_NONE. */
int32_t limber_native_read_reference(native_reader *reader, const cJSON *value, limber_list list);
int32_t limber_native_resolve_key(native_reader *reader, const cJSON *member, limber_list list);
const int32_t *limber_native_read_references(native_reader *reader, const cJSON *array,
                                             limber_list list, int32_t *count);

/* ---- read_attachments.c ---- */

/* Also adds the slots and images that attachments imply. */
void limber_native_read_attachments(native_reader *reader, const cJSON *root);

/* The attachment that an object's "name", "slot" and "skin" select, or that a string names. */
int32_t limber_native_find_attachment(native_reader *reader, const cJSON *value);

/* Warns if no skin has an attachment of that name in the slot. */
void limber_native_check_shown(native_reader *reader, int32_t slot, const cJSON *name);

/* ---- The other files, by name ---- */

/* `bone` carries vertices that have no weights; with LIMBER_NONE, they need weights. */
void limber_native_read_vertices(native_reader *reader, const cJSON *object, int32_t bone,
                                 limber_vertices_def *vertices);
void limber_native_read_triangles(native_reader *reader, const cJSON *object,
                                  limber_attachment_def *mesh);
void limber_native_read_constraints(native_reader *reader, const cJSON *list);
void limber_native_read_animations(native_reader *reader, const cJSON *list);
/* The timeline's property and target are already set. */
void limber_native_read_keys(native_reader *reader, const cJSON *list,
                             limber_timeline_def *timeline);

#endif
