/* Draw order timelines. Keys stay sparse: a whole order per key would be quadratic in memory. */
#include "builder/timelines.h"

/* Leaves each listed slot marked with its place in the list. */
static bool copy_slot_list(limber_builder *builder, const limber_timeline_def *def,
                           limber_order_timeline *timeline) {
    uint16_t *slots = limber_keep(builder, def->slot_count, sizeof *slots);
    bool ok = slots != NULL;
    limber_clear_marks(&builder->slot_marks);
    for (int32_t i = 0; ok && i < def->slot_count; i++) {
        ok = limber_check_that(&builder->checker,
                               limber_mark_new(&builder->slot_marks, def->slots[i]), "slots",
                               "a slot is listed twice");
        limber_set_mark(&builder->slot_marks, def->slots[i], i);
        slots[i] = (uint16_t)def->slots[i];
    }
    timeline->slots = def->slot_count > 0 ? slots : NULL;
    timeline->slot_count = def->slot_count > 0 ? def->slot_count : builder->def->slot_count;
    return ok;
}

/* `taken` has two marks per place: moved from, and moved to. A rig has several cells per slot, so
 * the cell marks are enough. */
static bool convert_move(limber_builder *builder, const limber_order_timeline *timeline,
                         limber_slot_move move, limber_marks *taken, limber_shift *shift) {
    if (!limber_check_index(&builder->checker, "moves", move.slot, LIMBER_SLOTS)) {
        return false;
    }
    const int32_t from =
        timeline->slots ? limber_get_mark(&builder->slot_marks, move.slot) : move.slot;
    const int64_t to = (int64_t)from + move.offset;
    const char *problem = from == LIMBER_NONE ? "is not one of the timeline's slots"
                          : to < 0 || to >= timeline->slot_count ? "is moved out of the draw order"
                          : !limber_mark_new(taken, 2 * from)    ? "is moved twice"
                          : !limber_mark_new(taken, 2 * (int32_t)to + 1)
                              ? "is moved to the same place as another"
                              : NULL;
    *shift = (limber_shift){(uint16_t)from, (uint16_t)to};
    return !problem ||
           limber_reject(&builder->checker, LIMBER_ERROR_INVALID, "moves", "slot \"%s\" %s",
                         builder->def->slots[move.slot].name, problem);
}

static bool convert_keys(limber_animation_build *build, const limber_timeline_def *def,
                         limber_order_timeline *timeline) {
    limber_builder *builder = build->builder;
    size_t move_count = 0;
    for (int32_t i = 0; i < def->key_count && move_count < LIMBER_MAX_RIG_BYTES; i++) {
        move_count += (size_t)def->keys[i].order.move_count;
    }
    limber_shift *shifts = limber_keep(builder, move_count, sizeof *shifts);
    int32_t *firsts = limber_keep_zeroed(builder, (size_t)def->key_count + 1, sizeof *firsts);
    bool ok = shifts && firsts;
    for (int32_t i = 0; ok && i < def->key_count; i++) {
        const limber_order_key *key = &def->keys[i].order;
        builder->checker.key = i;
        limber_clear_marks(&build->cell_marks);
        for (int32_t move = 0; ok && move < key->move_count; move++) {
            ok = convert_move(builder, timeline, key->moves[move], &build->cell_marks,
                              &shifts[firsts[i] + move]);
        }
        firsts[i + 1] = firsts[i] + key->move_count;
    }
    timeline->shifts = shifts;
    timeline->first_shifts = firsts;
    return ok;
}

bool limber_build_order_timelines(limber_animation_build *build) {
    limber_builder *builder = build->builder;
    limber_animation *animation = build->animation;
    const int32_t count = limber_count_timelines(build->def, LIMBER_PROPERTY_DRAW_ORDER);
    animation->orders = limber_keep(builder, count, sizeof *animation->orders);
    bool ok = animation->orders != NULL;
    for (int32_t i = 0; ok && animation->order_count < count; i++) {
        const limber_timeline_def *def = limber_timeline_if(build, i, LIMBER_PROPERTY_DRAW_ORDER);
        if (def) {
            limber_order_timeline *timeline = &animation->orders[animation->order_count++];
            ok = limber_build_key_times(builder, def, &timeline->when) &&
                 copy_slot_list(builder, def, timeline) && convert_keys(build, def, timeline);
        }
    }
    return ok;
}
