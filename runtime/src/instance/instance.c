/* The life of an instance, and the layout of its one allocation. */
#include "instance/instance.h"

#include "animation/layers.h"
#include "pose/outfit.h"
#include "pose/pose.h"
#include "skin/skin.h"
#include "support/report.h"

#include <string.h>

#define DEFAULT_MAX_ANIMATIONS 8

/* Hands out the parts of an allocation. Without a base, it only measures. */
typedef struct carver {
    char *base;
    size_t used;
} carver;

static void *carve(carver *from, size_t count, size_t size) {
    char *part = from->base ? from->base + from->used : NULL;
    from->used += limber_round_up(count * size, sizeof(double));
    return part;
}

static size_t scratch_size(const limber_rig *rig) {
    const size_t needs[] = {limber_outfit_scratch_size(rig), limber_layers_scratch_size(rig),
                            limber_pose_scratch_size(rig), limber_skin_scratch_size(rig)};
    size_t size = 0;
    for (size_t i = 0; i < sizeof needs / sizeof needs[0]; i++) {
        size = needs[i] > size ? needs[i] : size;
    }
    return size > LIMBER_STACK_BYTES ? size : 0;
}

/* Points the instance at its arrays, what every frame touches first. Returns the bytes that hold
 * state; scratch memory follows them. With a NULL `base` it changes nothing. */
static size_t lay_out(limber_instance *instance, char *base) {
    const limber_rig *rig = instance->rig;
    limber_player *player = &instance->player;
    carver memory = {base, limber_round_up(sizeof *instance, LIMBER_VECTOR_ALIGNMENT)};
    limber_bone_pose *world = carve(&memory, (size_t)rig->bone_stride + 1, sizeof *world);
    void *animated = carve(&memory, rig->state_size, 1);
    void *shown = rig->has_sliders ? carve(&memory, rig->state_size, 1) : animated;
    instance->overrides = carve(&memory, rig->counts[LIMBER_SLOTS], sizeof(int32_t));
    player->entries = carve(&memory, player->capacity, sizeof *player->entries);
    player->groups = carve(&memory, rig->group_count, sizeof *player->groups);
    player->log = carve(&memory, limber_log_capacity(player), sizeof *player->log);
    player->turns = carve(&memory, player->capacity, rig->bone_stride);
    instance->springs = carve(&memory, rig->spring_count, sizeof *instance->springs);
    void *outfit = rig->has_outfits ? carve(&memory, limber_outfit_size(rig), 1) : NULL;
    if (base) {
        const int32_t step_count = instance->outfit.step_count;
        instance->world = world + 1;
        instance->animated = limber_state_at(rig, animated);
        instance->shown = limber_state_at(rig, shown);
        instance->outfit = outfit ? limber_outfit_at(rig, outfit) : rig->base_outfit;
        instance->outfit.step_count = step_count;
        instance->scratch = scratch_size(rig) > 0 ? base + memory.used : NULL;
    }
    return memory.used;
}

static size_t measure(limber_instance instance) {
    return lay_out(&instance, NULL);
}

limber_instance *limber_instance_allocate(const limber_rig *rig,
                                          const limber_instance_options *options,
                                          limber_error *error) {
    const limber_instance_options chosen = options ? *options : (limber_instance_options){0};
    if (!rig || chosen.max_animations < 0 || chosen.max_animations > LIMBER_MAX_ANIMATIONS) {
        limber_report(error, LIMBER_ERROR_ARGUMENT, "",
                      rig ? "max_animations must be from 0 to 256" : "the rig is NULL");
        return NULL;
    }
    limber_instance fresh = {
        .rig = rig,
        .outfit = {.step_count = rig->base_outfit.step_count},
        .placement = limber_affine_identity(),
        .tint = {1, 1, 1, 1},
        .dlb = 1,
        .player = {.capacity =
                       chosen.max_animations > 0 ? chosen.max_animations : DEFAULT_MAX_ANIMATIONS,
                   .root_bone = LIMBER_NONE},
        .no_physics = chosen.no_physics,
    };
    const size_t size = measure(fresh);
    fresh.allocation = limber_heap_allocate(&rig->pool.allocator,
                                            size + scratch_size(rig) + LIMBER_VECTOR_ALIGNMENT);
    if (!fresh.allocation) {
        limber_report(error, LIMBER_ERROR_MEMORY, "", "out of memory");
        return NULL;
    }
    limber_instance *instance =
        memset(limber_align(fresh.allocation, LIMBER_VECTOR_ALIGNMENT), 0, size);
    *instance = fresh;
    lay_out(instance, (char *)instance);
    instance->world[LIMBER_NONE] = (limber_bone_pose){limber_affine_identity(), {1, 0}};
    for (int32_t slot = 0; slot < rig->counts[LIMBER_SLOTS]; slot++) {
        instance->overrides[slot] = LIMBER_ANIMATED;
    }
    return instance;
}

limber_instance *limber_instance_create(const limber_rig *rig,
                                        const limber_instance_options *options,
                                        limber_error *error) {
    limber_instance *instance = limber_instance_allocate(rig, options, error);
    if (!instance) {
        return NULL;
    }
    if (rig->has_outfits) {
        memcpy(instance->outfit.rest, rig->base_outfit.rest, limber_outfit_size(rig));
    }
    memcpy(instance->animated.cells, rig->rest, rig->state_size);
    limber_solve_pose(instance, &instance->animated, false);
    return instance;
}

void limber_instance_destroy(limber_instance *instance) {
    if (instance) {
        limber_heap_release(&instance->rig->pool.allocator, instance->allocation);
    }
}

limber_status limber_instance_copy(limber_instance *to, const limber_instance *from) {
    if (!to || !from || to->rig != from->rig || to->player.capacity != from->player.capacity) {
        return LIMBER_ERROR_ARGUMENT;
    }
    void *allocation = to->allocation;
    memmove(to, from, measure(*from));
    to->allocation = allocation;
    lay_out(to, (char *)to);
    return LIMBER_OK;
}
