/* The native writer's top level: the lists of a rig, in the order that a reader needs them. */
#include "native/writer.h"
#include "support/problem.h"

#include <limber/formats.h>
#include <string.h>

static bool slot_is_implied(const limber_slot_def *slot, const limber_attachment_def *attachment) {
    const limber_color tint = slot->color;
    return slot->attachment && strcmp(slot->name, attachment->name) == 0 &&
           strcmp(slot->attachment, attachment->name) == 0 && tint.r == 1 && tint.g == 1 &&
           tint.b == 1 && tint.a == 1 && !slot->has_dark && slot->blend == LIMBER_BLEND_NORMAL &&
           slot->group == LIMBER_NONE;
}

/* Whether the reader would make these very slots if the file listed none. */
static bool slots_are_implied(const limber_rig_def *def) {
    int32_t next_slot = 0;
    for (int kind = 0; kind < NATIVE_ATTACHMENT_KINDS; kind++) {
        for (int32_t i = 0; i < def->attachment_count; i++) {
            const limber_attachment_def *attachment = &def->attachments[i];
            if ((int)attachment->kind == kind &&
                (attachment->slot != next_slot++ ||
                 !slot_is_implied(&def->slots[attachment->slot], attachment))) {
                return false;
            }
        }
    }
    return next_slot == def->slot_count;
}

static void write_page(native_writer *writer, int32_t index) {
    limber_native_write_fields(writer, &limber_native_page, &writer->def->pages[index],
                               &(limber_page){0});
}

static void write_bone(native_writer *writer, int32_t index) {
    const limber_bone_def defaults = limber_bone_default();
    limber_native_write_fields(writer, &limber_native_bone, &writer->def->bones[index], &defaults);
}

static void write_slot(native_writer *writer, int32_t index) {
    const limber_slot_def *slot = &writer->def->slots[index];
    limber_slot_def defaults = limber_slot_default();
    defaults.bone = LIMBER_NONE;
    limber_native_write_fields(writer, &limber_native_slot, slot, &defaults);
    if (slot->has_dark) {
        limber_native_key(writer->out, "dark");
        limber_native_write_color(writer, (const float[]){slot->dark.r, slot->dark.g, slot->dark.b},
                                  3);
    }
    limber_native_write_reference(writer, "group", LIMBER_ATTACHMENTS, slot->group);
}

static void write_skin(native_writer *writer, int32_t index) {
    const limber_skin_def *skin = &writer->def->skins[index];
    limber_native_write_fields(writer, &limber_native_skin, skin, &(limber_skin_def){0});
    limber_native_write_references(writer, "bones", LIMBER_BONES, skin->bones, skin->bone_count);
    limber_native_write_references(writer, "constraints", LIMBER_CONSTRAINTS, skin->constraints,
                                   skin->constraint_count);
}

static void write_mappings(native_writer *writer, const limber_transform_def *transform) {
    static const limber_mapping no_axes = {.from = LIMBER_AXIS_COUNT, .to = LIMBER_AXIS_COUNT};
    limber_native_open(limber_native_key(writer->out, "mappings"), '[', NATIVE_LINES);
    for (int32_t i = 0; i < transform->mapping_count; i++) {
        const limber_mapping *mapping = &transform->mappings[i];
        const double from = native_axis_unit(mapping->from), to = native_axis_unit(mapping->to);
        limber_native_open(limber_native_item(writer->out), '{', NATIVE_INLINE);
        limber_native_write_fields(writer, &limber_native_mapping, mapping, &no_axes);
        limber_native_write_number(writer, "fromOffset", mapping->from_offset, from, 0);
        limber_native_write_number(writer, "toOffset", mapping->to_offset, to, 0);
        limber_native_write_number(writer, "scale", mapping->scale, to / from, (float)(to / from));
        limber_native_write_number(writer, "max", mapping->max, to, 0);
        limber_native_close(writer->out);
    }
    limber_native_close(writer->out);
}

static void write_constraint(native_writer *writer, int32_t index) {
    const limber_constraint_def *constraint = &writer->def->constraints[index];
    const limber_constraint_def defaults = limber_constraint_default(constraint->kind);
    limber_native_print_text(limber_native_key(writer->out, "name"), constraint->name);
    limber_native_print_text(limber_native_key(writer->out, "type"),
                             limber_native_constraint_types[constraint->kind]);
    limber_native_write_references(writer, "bones", LIMBER_BONES, constraint->bones,
                                   constraint->bone_count);
    limber_native_write_fields(writer, &limber_native_constraints[constraint->kind], constraint,
                               &defaults);
    if (constraint->kind == LIMBER_CONSTRAINT_TRANSFORM &&
        constraint->transform.mapping_count > 0) {
        write_mappings(writer, &constraint->transform);
    }
    if (constraint->kind == LIMBER_CONSTRAINT_SLIDER) {
        const double unit = native_axis_unit(constraint->slider.axis);
        limber_native_write_number(writer, "from", constraint->slider.from, unit, 0);
        limber_native_write_number(writer, "scale", constraint->slider.scale, 1 / unit,
                                   (float)(1 / unit));
    }
}

/* An array of objects, each on a line. */
static void write_list(native_writer *writer, const char *key, int32_t count,
                       void (*write_members)(native_writer *, int32_t)) {
    if (count == 0) {
        return;
    }
    limber_native_open(limber_native_key(writer->out, key), '[', NATIVE_LINES);
    for (int32_t i = 0; i < count; i++) {
        limber_native_open(limber_native_item(writer->out), '{', NATIVE_INLINE);
        write_members(writer, i);
        limber_native_close(writer->out);
    }
    limber_native_close(writer->out);
}

static void write_solver(native_writer *writer) {
    const limber_solver_def *solver = &writer->def->solver;
    if (solver->settle != LIMBER_SETTLE_LAZY || solver->recovery != LIMBER_RECOVERY_EXACT ||
        solver->coarse) {
        limber_native_open(limber_native_key(writer->out, "solver"), '{', NATIVE_INLINE);
        limber_native_write_fields(writer, &limber_native_solver, solver, &(limber_solver_def){0});
        limber_native_close(writer->out);
    }
}

static void write_root(native_writer *writer) {
    const limber_rig_def *def = writer->def;
    limber_native_open(writer->out, '{', NATIVE_LINES);
    limber_native_print_int(limber_native_key(writer->out, "limber"), NATIVE_VERSION);
    write_list(writer, "images", def->page_count, write_page);
    write_list(writer, "bones", def->bone_count, write_bone);
    write_list(writer, "slots", writer->slots_implied ? 0 : def->slot_count, write_slot);
    write_list(writer, "constraints", def->constraint_count, write_constraint);
    write_solver(writer);
    write_list(writer, "skins", def->skin_count, write_skin);
    limber_native_write_attachments(writer);
    limber_native_write_animations(writer);
    limber_native_close(writer->out);
}

limber_status limber_write_native(const limber_rig_def *def,
                                  bool (*write)(void *user, const void *data, size_t size),
                                  void *user, limber_error *error) {
    if (!def || !write) {
        return limber_problem(error, LIMBER_ERROR_ARGUMENT, NULL,
                              "the definition or the function to write with is NULL");
    }
    limber_error own_error;
    error = error ? error : &own_error;
    limber_rig *rig = limber_rig_create(def, NULL, error);
    if (!rig) {
        return error->code;
    }
    native_printer printer = {.write = write, .user = user};
    native_writer writer = {&printer, def, rig, slots_are_implied(def)};
    write_root(&writer);
    limber_rig_destroy(rig);
    switch (printer.status) {
    case LIMBER_OK:
        return LIMBER_OK;
    case LIMBER_ERROR_IO:
        return limber_problem(error, printer.status, NULL, "the text could not be written");
    case LIMBER_ERROR_MEMORY:
        return limber_problem(error, printer.status, NULL, "out of memory");
    default:
        return limber_problem(error, printer.status, NULL, "a name in the rig is not valid UTF-8");
    }
}
