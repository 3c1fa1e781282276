/* Draw order keys. A slot takes the slots of its nested armatures along, as one block. */
#include "clip.h"

/* Arrays with an entry per local slot, used again for each key. */
typedef struct workspace {
    int32_t *slot_at; /* by place */
    bool *is_moved;   /* by slot */
} workspace;

/* Puts the slots of the key's pairs (slot, shift) in their places. Returns how many of the rig's
 * slots that moves. */
static int32_t place_moved(const limber_db_clip *clip, const cJSON *pairs, workspace work) {
    const limber_db_armature *armature = clip->armature;
    int32_t length = 0, moved = 0;
    const int32_t *numbers = limber_json_as_ints(clip->loader, pairs, &length);
    if (length % 2 != 0) {
        limber_loader_invalid(clip->loader, pairs, "expected pairs of a slot and a shift");
    }
    for (int32_t i = 0; i < armature->slot_count; i++) {
        work.slot_at[i] = LIMBER_NONE;
        work.is_moved[i] = false;
    }
    for (int32_t i = 0; i + 1 < length && limber_loader_ok(clip->loader); i += 2) {
        const int32_t slot = numbers[i];
        const int64_t place = (int64_t)slot + numbers[i + 1];
        if (slot < 0 || slot >= armature->slot_count || place < 0 ||
            place >= armature->slot_count) {
            limber_loader_invalid(clip->loader, pairs,
                                  "slot %d cannot shift by %d: the armature has %d slots", slot,
                                  numbers[i + 1], armature->slot_count);
        } else if (work.is_moved[slot] || work.slot_at[place] != LIMBER_NONE) {
            limber_loader_invalid(clip->loader, pairs,
                                  "slot %d is shifted twice, or to the place of another", slot);
        } else {
            work.slot_at[place] = slot;
            work.is_moved[slot] = true;
            moved += armature->slots[slot].block_size;
        }
    }
    return moved;
}

static limber_order_key read_order(const limber_db_clip *clip, const cJSON *key, workspace work) {
    const limber_db_armature *armature = clip->armature;
    const cJSON *pairs = limber_db_list(clip->loader, key, "zOrder");
    if (!pairs || !limber_db_spend(armature->import, pairs, armature->slot_count)) {
        return (limber_order_key){0};
    }
    const int32_t move_count = place_moved(clip, pairs, work);
    limber_slot_move *moves = LIMBER_KEEP(clip->loader, limber_slot_move, move_count);
    if (!moves) {
        return (limber_order_key){0};
    }
    int32_t written = 0, unmoved = 0, rig_place = armature->slots[0].index;
    for (int32_t place = 0; place < armature->slot_count; place++) {
        if (work.slot_at[place] == LIMBER_NONE) {
            while (work.is_moved[unmoved]) {
                unmoved++;
            }
            rig_place += armature->slots[unmoved++].block_size;
            continue;
        }
        const limber_db_slot *slot = &armature->slots[work.slot_at[place]];
        for (int32_t i = 0; i < slot->block_size; i++) {
            moves[written++] = (limber_slot_move){slot->index + i, rig_place - slot->index};
        }
        rig_place += slot->block_size;
    }
    return (limber_order_key){moves, move_count};
}

/* A nested armature orders its own slots, wherever the outer one has put them. */
static void confine(const limber_db_clip *clip, limber_timeline_def *timeline) {
    const limber_db_armature *armature = clip->armature;
    const limber_db_slot *first = armature->slots, *last = first + armature->slot_count - 1;
    const int32_t count = last->index + last->block_size - first->index;
    int32_t *slots = LIMBER_KEEP(clip->loader, int32_t, count);
    for (int32_t i = 0; slots && i < count; i++) {
        slots[i] = first->index + i;
    }
    timeline->slots = slots;
    timeline->slot_count = count;
}

void limber_db_read_draw_order(limber_db_clip *clip) {
    const int32_t slot_count = clip->armature->slot_count;
    const cJSON *json = limber_json_get(clip->json, "zOrder");
    if (!limber_json_first(json) || slot_count == 0) {
        return;
    }
    const limber_db_spans spans = limber_db_read_spans(clip, json, "frame", false);
    const workspace work = {LIMBER_SCRATCH(clip->loader, int32_t, slot_count),
                            LIMBER_SCRATCH(clip->loader, bool, slot_count)};
    limber_key *keys = limber_db_new_keys(clip, &spans);
    for (int32_t i = 0; keys && i < spans.count; i++) {
        keys[i].order = read_order(clip, spans.items[i].json, work);
    }
    limber_timeline_def *timeline =
        limber_db_add_timeline(clip, &spans, keys, LIMBER_PROPERTY_DRAW_ORDER, LIMBER_NONE);
    if (timeline && clip->armature->outer) {
        confine(clip, timeline);
    }
}
