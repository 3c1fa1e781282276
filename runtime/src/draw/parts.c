#include "draw/shown.h"

/* Curves overshoot, so colours are clamped when they are read. */
static limber_color color_of(const limber_instance *instance, const limber_attachment *attachment) {
    const limber_rig *rig = instance->rig;
    const limber_slot *slot = &rig->slots[attachment->slot];
    const float *light = instance->shown.cells + slot->cells + LIMBER_SLOT_RED;
    float alpha = limber_saturate(light[3]);
    while (slot->group != LIMBER_NONE) {
        slot = &rig->slots[rig->attachments[slot->group].slot];
        alpha *= limber_saturate(instance->shown.cells[slot->cells + LIMBER_SLOT_ALPHA]);
    }
    const limber_color own = attachment->color;
    const limber_color tint = instance->tint;
    return (limber_color){limber_saturate(limber_saturate(light[0]) * own.r * tint.r),
                          limber_saturate(limber_saturate(light[1]) * own.g * tint.g),
                          limber_saturate(limber_saturate(light[2]) * own.b * tint.b),
                          limber_saturate(alpha * own.a * tint.a)};
}

static limber_color dark_of(const limber_instance *instance, const limber_slot *slot) {
    if (slot->dark_cells == LIMBER_NONE) {
        return (limber_color){0, 0, 0, 1};
    }
    const float *dark = instance->shown.cells + slot->dark_cells;
    const limber_color tint = instance->tint;
    return (limber_color){limber_saturate(dark[0]) * tint.r, limber_saturate(dark[1]) * tint.g,
                          limber_saturate(dark[2]) * tint.b, 1};
}

limber_part limber_describe_part(const limber_instance *instance,
                                 const limber_attachment *attachment) {
    const limber_rig *rig = instance->rig;
    const limber_slot *slot = &rig->slots[attachment->slot];
    const limber_frame *frame = limber_frame_of(instance, attachment);
    return (limber_part){
        .slot = attachment->slot,
        .attachment = (int32_t)(attachment - rig->attachments),
        .bone = slot->bone,
        .kind = attachment->kind,
        .page = frame->page,
        .blend = slot->blend,
        .color = color_of(instance, attachment),
        .dark = dark_of(instance, slot),
        .has_dark = slot->dark_cells != LIMBER_NONE,
        .deformed = limber_deform_of(rig, &instance->shown, attachment) != NULL,
        .dlb = instance->dlb * attachment->dlb,
        .vertex_count = attachment->geometry->vertices.count,
        .uvs = frame->uvs,
        .triangles = attachment->geometry->triangles,
        .triangle_count = attachment->geometry->triangle_count,
    };
}

int32_t limber_get_parts(const limber_instance *instance, limber_part *parts, int32_t capacity) {
    int32_t count = 0;
    int32_t vertex_count = 0;
    for (int32_t place = 0; place < instance->rig->counts[LIMBER_SLOTS]; place++) {
        const limber_attachment *shown = limber_shown_in(instance, instance->shown.order[place]);
        if (!shown || !limber_is_drawn(shown->kind)) {
            continue;
        }
        if (parts && count < capacity) {
            parts[count] = limber_describe_part(instance, shown);
            parts[count].first_vertex = vertex_count;
        }
        count++;
        vertex_count += shown->geometry->vertices.count;
    }
    return count;
}
