#include "pose/outfit.h"

#include "pose/pose.h"
#include "pose/schedule.h"
#include "skin/skin.h"

size_t limber_outfit_size(const limber_rig *rig) {
    return (size_t)rig->turning_block_count * sizeof(limber_rest_block) +
           (size_t)rig->entry_count * sizeof(int32_t) +
           (size_t)rig->max_steps * sizeof(limber_step) +
           (size_t)rig->counts[LIMBER_BONES] * sizeof(bool);
}

limber_outfit limber_outfit_at(const limber_rig *rig, void *block) {
    limber_outfit outfit = {.rest = block};
    outfit.attachments = (void *)(outfit.rest + rig->turning_block_count);
    outfit.steps = (void *)(outfit.attachments + rig->entry_count);
    outfit.active = (void *)(outfit.steps + rig->max_steps);
    return outfit;
}

size_t limber_outfit_scratch_size(const limber_rig *rig) {
    return (size_t)rig->counts[LIMBER_CONSTRAINTS] * sizeof(uint16_t) +
           limber_schedule_scratch_size(rig);
}

static void put_on(const limber_rig *rig, limber_outfit *outfit, int32_t first_attachment) {
    for (int32_t i = first_attachment; i != LIMBER_NONE; i = rig->attachments[i].next_in_skin) {
        outfit->attachments[rig->attachments[i].entry] = i;
    }
}

static void wear_skin(const limber_rig *rig, limber_outfit *outfit, const limber_skin_set *skin,
                      uint16_t *acting) {
    put_on(rig, outfit, skin->first_attachment);
    for (int32_t i = 0; i < skin->def.bone_count; i++) {
        int32_t bone = skin->def.bones[i];
        for (; bone != LIMBER_NONE && !outfit->active[bone]; bone = limber_bone_above(rig, bone)) {
            outfit->active[bone] = true;
        }
    }
    for (int32_t i = 0; i < skin->def.constraint_count; i++) {
        acting[skin->def.constraints[i]] = true;
    }
}

void limber_plan_outfit(limber_instance *instance, limber_plan plan, const int32_t *skins,
                        int32_t skin_count) {
    const limber_rig *rig = instance->rig;
    limber_outfit *outfit = &instance->outfit;
    uint16_t stack[LIMBER_STACK_ITEMS(uint16_t)];
    uint16_t *acting = limber_scratch(instance, stack); /* by constraint */

    for (int32_t entry = 0; entry < rig->entry_count; entry++) {
        outfit->attachments[entry] = LIMBER_NONE;
    }
    for (int32_t bone = 0; bone < rig->counts[LIMBER_BONES]; bone++) {
        outfit->active[bone] = false;
    }
    for (int32_t i = 0; i < rig->counts[LIMBER_CONSTRAINTS]; i++) {
        acting[i] = !rig->constraints[i].def.skin_only;
    }
    put_on(rig, outfit, rig->first_base_attachment);
    for (int32_t i = 0; i < skin_count; i++) {
        wear_skin(rig, outfit, &rig->skins[skins[i]], acting);
    }
    for (int32_t bone = 0; bone < rig->counts[LIMBER_BONES]; bone++) {
        outfit->active[bone] |= plan != LIMBER_PLAN_WORN || !rig->bones[bone].skin_only;
    }
    for (int32_t entry = 0; entry < rig->entry_count; entry++) {
        const int32_t worn = outfit->attachments[entry];
        outfit->attachments[entry] =
            worn != LIMBER_NONE && outfit->active[rig->attachments[worn].bone] ? worn : LIMBER_NONE;
    }
    for (int32_t i = 0; i < rig->counts[LIMBER_CONSTRAINTS]; i++) {
        const int32_t anchor = limber_anchor_bone(rig, &rig->constraints[i].def);
        acting[i] = acting[i] && plan != LIMBER_PLAN_BARE_BONES &&
                    (anchor == LIMBER_NONE || outfit->active[anchor]);
    }
    limber_schedule(rig, outfit, acting, acting + rig->counts[LIMBER_CONSTRAINTS]);
}

static float inverse_or_zero(float value) {
    return fabsf(value) > LIMBER_LEAST_SIZE ? 1 / value : 0;
}

/* A bone's turn from an upright unit frame is its rotor, area and size as they are. */
static void measure_rest(limber_instance *instance) {
    const limber_rig *rig = instance->rig;
    float stack[LIMBER_STACK_ITEMS(float)];
    const limber_skin_job job = limber_start_skinning(instance, stack).job;
    for (int32_t block = 0; block < rig->turning_block_count; block++) {
        limber_rest_block *rest = &instance->outfit.rest[block];
        const int32_t *bones = rig->turning_bones + (size_t)block * LIMBER_LANES;
        for (int lane = 0; lane < LIMBER_LANES; lane++) {
            rest->rotor_x[lane] = rest->inverse_area[lane] = rest->inverse_size[lane] = 1;
            rest->rotor_y[lane] = rest->idle[lane] = 0;
        }
        limber_turn_range range;
        rig->kernels->find_turns(&job, bones, rest, 1, &range);
        for (int lane = 0; lane < LIMBER_LANES; lane++) {
            const bool active = instance->outfit.active[bones[lane]];
            const float *turn = job.turns + lane;
            rest->rotor_x[lane] = active ? turn[LIMBER_TURN_ROTOR_X] : 0;
            rest->rotor_y[lane] = active ? turn[LIMBER_TURN_ROTOR_Y] : 0;
            rest->inverse_area[lane] = active ? inverse_or_zero(turn[LIMBER_TURN_AREA]) : 0;
            rest->inverse_size[lane] = active ? inverse_or_zero(turn[LIMBER_TURN_SIZE]) : 0;
            rest->idle[lane] = active ? 0 : 1;
        }
    }
}

void limber_dress(limber_instance *instance, const int32_t *skins, int32_t skin_count) {
    limber_plan_outfit(instance, LIMBER_PLAN_WORN, skins, skin_count);
    limber_solve_rest_pose(instance);
    measure_rest(instance);
}
