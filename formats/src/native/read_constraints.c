/* Constraints. The tables hold all their fields but those whose unit depends on an axis. */
#include "native/reader.h"

static void read_mapping(native_reader *reader, const cJSON *object, limber_mapping *mapping) {
    limber_json_require(reader->loader, object, "from");
    limber_json_require(reader->loader, object, "to");
    limber_native_read_fields(reader, object, &limber_native_mapping, mapping);
    const double from = native_axis_unit(mapping->from), to = native_axis_unit(mapping->to);
    mapping->from_offset = limber_native_read_member(reader, object, "fromOffset", from, 0);
    mapping->to_offset = limber_native_read_member(reader, object, "toOffset", to, 0);
    mapping->scale =
        limber_native_read_member(reader, object, "scale", to / from, (float)(to / from));
    mapping->max = limber_native_read_member(reader, object, "max", to, 0);
}

static void read_mappings(native_reader *reader, const cJSON *list,
                          limber_transform_def *transform) {
    limber_mapping *mappings =
        list ? LIMBER_KEEP(reader->loader, limber_mapping, limber_json_count(list)) : NULL;
    transform->mappings = mappings;
    LIMBER_JSON_EACH(reader->loader, item, list) {
        read_mapping(reader, item, &mappings[transform->mapping_count++]);
    }
}

static void read_slider(native_reader *reader, const cJSON *object, limber_slider_def *slider) {
    const double unit = native_axis_unit(slider->axis);
    limber_json_require(reader->loader, object, "animation");
    slider->from = limber_native_read_member(reader, object, "from", unit, 0);
    slider->scale = limber_native_read_member(reader, object, "scale", 1 / unit, (float)(1 / unit));
}

static void read_constraint(native_reader *reader, const cJSON *object,
                            limber_constraint_def *constraint) {
    limber_loader *loader = reader->loader;
    const cJSON *type = limber_json_require(loader, object, "type");
    const limber_constraint_kind kind =
        (limber_constraint_kind)limber_json_as_choice(loader, type, limber_native_constraint_types);
    *constraint = limber_constraint_default(kind);
    constraint->name =
        limber_loader_keep_string(loader, limber_json_required_string(loader, object, "name"));
    limber_native_read_fields(reader, object, &limber_native_constraints[kind], constraint);
    constraint->bones = limber_native_read_references(reader, limber_json_get(object, "bones"),
                                                      LIMBER_BONES, &constraint->bone_count);
    if (kind == LIMBER_CONSTRAINT_SLIDER) {
        read_slider(reader, object, &constraint->slider);
    } else if (kind != LIMBER_CONSTRAINT_PHYSICS) {
        limber_json_require(loader, object, "target");
    }
    if (kind == LIMBER_CONSTRAINT_TRANSFORM) {
        read_mappings(reader, limber_json_array(loader, object, "mappings"),
                      &constraint->transform);
    }
}

void limber_native_read_constraints(native_reader *reader, const cJSON *list) {
    limber_constraint_def *constraints =
        LIMBER_KEEP(reader->loader, limber_constraint_def, limber_json_count(list));
    reader->def->constraints = constraints;
    LIMBER_JSON_EACH(reader->loader, item, list) {
        limber_origin_note(&reader->loader->origin, item, "constraints[%d]",
                           reader->def->constraint_count);
        read_constraint(reader, item, &constraints[reader->def->constraint_count++]);
    }
}
