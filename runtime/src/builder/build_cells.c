/* Gives every animatable value its cell (see rig.h), and writes the setup pose into them. */
#include "builder/builder.h"
#include "rig/settings.h"

/* What an attachment's keys need from the slots that can show it. */
enum { NEEDS_CELLS = 1, NEEDS_DEFORM = 2 };

/* Only what some animation keys gets room in an instance, or a slower path. */
static void survey_timelines(limber_builder *builder, uint8_t *needs) {
    for (int32_t i = 0; i < builder->def->animation_count; i++) {
        const limber_animation_def *animation = &builder->def->animations[i];
        for (int32_t t = 0; t < animation->timeline_count; t++) {
            const limber_timeline_def *timeline = &animation->timelines[t];
            if (timeline->property == LIMBER_PROPERTY_DEFORM) {
                needs[timeline->target] |= NEEDS_CELLS | NEEDS_DEFORM;
            } else if (timeline->property == LIMBER_PROPERTY_SEQUENCE) {
                needs[timeline->target] |= NEEDS_CELLS;
            } else if (timeline->property == LIMBER_PROPERTY_INHERIT) {
                builder->rig->bones[timeline->target].plain = false;
                builder->rig->row_count = LIMBER_ROW_COUNT;
            }
        }
    }
}

static int32_t take_cells(limber_rig *rig, int32_t count) {
    rig->cell_count += count;
    return rig->cell_count - count;
}

/* Returns how many deform offsets the slot needs room for. */
static int32_t lay_out_slot(limber_rig *rig, limber_slot *slot, bool has_dark,
                            const uint8_t *needs) {
    bool keyed = false;
    int32_t deform_size = 0;
    for (int32_t i = slot->first_attachment; i != LIMBER_NONE;
         i = rig->attachments[i].next_in_slot) {
        const limber_attachment *attachment = &rig->attachments[i];
        keyed |= needs[attachment->owner] != 0;
        if (needs[attachment->owner] & NEEDS_DEFORM) {
            deform_size = limber_max_int(deform_size, attachment->geometry->deform_size);
        }
    }
    slot->cells = take_cells(rig, LIMBER_SLOT_CELLS);
    slot->dark_cells = has_dark ? take_cells(rig, 3) : LIMBER_NONE;
    slot->keyed_cells = keyed ? take_cells(rig, LIMBER_KEYED_CELLS) : LIMBER_NONE;
    for (int32_t i = slot->first_attachment; i != LIMBER_NONE;
         i = rig->attachments[i].next_in_slot) {
        rig->attachments[i].keyed_cells =
            needs[rig->attachments[i].owner] ? slot->keyed_cells : LIMBER_NONE;
    }
    return deform_size;
}

static bool lay_out_state(limber_builder *builder, const uint8_t *needs) {
    const limber_rig_def *def = builder->def;
    limber_rig *rig = builder->rig;
    int32_t deform_size = 0;
    take_cells(rig, rig->row_count * rig->bone_stride);
    for (int32_t i = 0; i < def->slot_count; i++) {
        rig->slots[i].deform = deform_size;
        deform_size += lay_out_slot(rig, &rig->slots[i], def->slots[i].has_dark, needs);
        if (deform_size > LIMBER_MAX_DEFORM_NUMBERS) {
            limber_check_at(&builder->checker, LIMBER_SLOTS, i);
            return limber_reject(&builder->checker, LIMBER_ERROR_LIMIT, "",
                                 "the rig could deform more than the limit of %d numbers at once",
                                 LIMBER_MAX_DEFORM_NUMBERS);
        }
    }
    for (int32_t i = 0; i < def->constraint_count; i++) {
        limber_setting settings[LIMBER_MAX_SETTINGS];
        rig->constraints[i].cells =
            take_cells(rig, limber_list_settings(&def->constraints[i], settings));
    }
    const size_t order_size =
        limber_round_up((size_t)def->slot_count * sizeof(uint16_t), sizeof(float));
    rig->setup_size = (size_t)rig->cell_count * sizeof(float) + order_size;
    /* The skinning kernels read two floats past the offsets. */
    rig->state_size = rig->setup_size + ((size_t)deform_size + 2) * sizeof(float);
    return true;
}

static void set_cell(limber_rig *rig, int32_t cell, limber_cell_kind kind, float value) {
    limber_state_at(rig, rig->setup).cells[cell] = value;
    rig->cell_kinds[cell] = (uint8_t)kind;
}

static void set_up_bone(limber_rig *rig, int32_t bone, const limber_bone_def *def) {
    const limber_local *local = &def->setup;
    const float values[LIMBER_ROW_COUNT] = {local->x,       local->y,           local->rotation,
                                            local->scale_x, local->scale_y,     local->shear_x,
                                            local->shear_y, (float)def->inherit};
    for (int row = 0; row < rig->row_count; row++) {
        const bool is_scale = row == LIMBER_ROW_SCALE_X || row == LIMBER_ROW_SCALE_Y;
        const limber_cell_kind kind = row == LIMBER_ROW_INHERIT ? LIMBER_CELL_HELD
                                      : is_scale                ? LIMBER_CELL_SCALE
                                                                : LIMBER_CELL_OFFSET;
        set_cell(rig, limber_bone_cell(rig, row, bone), kind, values[row]);
    }
}

static void set_up_slot(limber_rig *rig, int32_t index, const limber_slot_def *def) {
    const limber_slot *slot = &rig->slots[index];
    const float color[] = {def->color.r, def->color.g, def->color.b, def->color.a};
    const float dark[] = {def->dark.r, def->dark.g, def->dark.b};
    const int32_t entry =
        limber_directory_find(&rig->directory, limber_entry_scope(index), def->attachment);
    for (int i = 0; i < 4; i++) {
        set_cell(rig, slot->cells + LIMBER_SLOT_RED + i, LIMBER_CELL_PLAIN, color[i]);
    }
    set_cell(rig, slot->cells + LIMBER_SLOT_ENTRY, LIMBER_CELL_HELD, (float)entry);
    for (int i = 0; slot->dark_cells != LIMBER_NONE && i < 3; i++) {
        set_cell(rig, slot->dark_cells + i, LIMBER_CELL_PLAIN, dark[i]);
    }
    for (int i = 0; slot->keyed_cells != LIMBER_NONE && i < LIMBER_KEYED_CELLS; i++) {
        const bool is_owner = i == LIMBER_KEYED_DEFORM_OWNER || i == LIMBER_KEYED_FRAME_OWNER;
        set_cell(rig, slot->keyed_cells + i, LIMBER_CELL_HELD, is_owner ? LIMBER_NONE : 0);
    }
    limber_state_at(rig, rig->setup).order[index] = (uint16_t)index;
}

static void set_up_constraint(limber_rig *rig, const limber_constraint *constraint) {
    limber_setting settings[LIMBER_MAX_SETTINGS];
    const int32_t count = limber_list_settings(&constraint->def, settings);
    for (int32_t i = 0; i < count; i++) {
        set_cell(rig, constraint->cells + i, settings[i].kind, settings[i].setup);
    }
}

bool limber_build_cells(limber_builder *builder) {
    const limber_rig_def *def = builder->def;
    limber_rig *rig = builder->rig;
    uint8_t *needs = limber_borrow(builder, def->attachment_count, 1);
    if (!needs) {
        return false;
    }
    rig->row_count = LIMBER_ROW_INHERIT;
    survey_timelines(builder, needs);
    if (!lay_out_state(builder, needs)) {
        return false;
    }
    rig->setup = limber_keep_zeroed(builder,
                                    limber_round_up(rig->setup_size, LIMBER_VECTOR_ALIGNMENT) /
                                        LIMBER_VECTOR_ALIGNMENT,
                                    LIMBER_VECTOR_ALIGNMENT);
    rig->cell_kinds = limber_keep(builder, rig->cell_count, 1);
    if (!rig->setup || !rig->cell_kinds) {
        return false;
    }
    const limber_bone_def padding = limber_bone_default();
    for (int32_t i = 0; i < rig->bone_stride; i++) {
        set_up_bone(rig, i, i < def->bone_count ? &def->bones[i] : &padding);
    }
    for (int32_t i = 0; i < def->slot_count; i++) {
        set_up_slot(rig, i, &def->slots[i]);
    }
    for (int32_t i = 0; i < def->constraint_count; i++) {
        set_up_constraint(rig, &rig->constraints[i]);
    }
    return true;
}
