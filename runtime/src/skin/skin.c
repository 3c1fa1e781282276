/* Chooses the kernel for each attachment. The formulas are in kernels/skin_kernels.h. */
#include "skin/skin.h"

#include "draw/shown.h"
#include "pose/hierarchy.h"

static size_t turn_floats(const limber_rig *rig) {
    return (size_t)rig->turning_block_count * LIMBER_TURN_BLOCK;
}

size_t limber_skin_scratch_size(const limber_rig *rig) {
    return turn_floats(rig) * sizeof(float) +
           (size_t)rig->max_attachment_vertices * sizeof(limber_vec2);
}

limber_skinner limber_start_skinning(const limber_instance *instance, float *stack) {
    float *turns = limber_scratch(instance, stack);
    return (limber_skinner){
        .instance = instance,
        .job = {instance->placement, sizeof(limber_vec2), instance->world, turns},
        .points = (void *)(turns + turn_floats(instance->rig))};
}

/* Whether bones within that range can need no sign chosen and no easing. Rotors have Re >= 0, so
 * their angles are in the order of their imaginary parts, and the two extremes are the widest
 * pair. */
static bool is_calm(const limber_turn_range *range) {
    const float low = range->least_sine;
    const float high = range->greatest_sine;
    /* cos(arc) = sqrt(real_parts) + low high, compared without the root. */
    const float real_parts = (1 - low * low) * (1 - high * high);
    const float shortfall = LIMBER_EASE_ARC - low * high;
    const float common_area = limber_max(range->least_area, -range->greatest_area);
    return (shortfall <= 0 || real_parts > shortfall * shortfall) &&
           common_area >= LIMBER_EASE_AREA * limber_max(range->greatest_size, LIMBER_LEAST_SIZE);
}

static bool is_mesh_calm(const limber_skinner *skinner, const limber_geometry *geometry) {
    const limber_bone *bones = skinner->instance->rig->bones;
    limber_turn_range range = {INFINITY, -INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (int32_t i = 0; i < geometry->bone_count; i++) {
        const float *turn = skinner->job.turns + bones[geometry->bones[i]].turn;
        range.least_sine = limber_min(range.least_sine, turn[LIMBER_TURN_ROTOR_Y]);
        range.greatest_sine = limber_max(range.greatest_sine, turn[LIMBER_TURN_ROTOR_Y]);
        range.least_area = limber_min(range.least_area, turn[LIMBER_TURN_AREA]);
        range.greatest_area = limber_max(range.greatest_area, turn[LIMBER_TURN_AREA]);
        range.greatest_size = limber_max(range.greatest_size, turn[LIMBER_TURN_SIZE]);
    }
    return is_calm(&range);
}

static void find_turns(limber_skinner *skinner) {
    const limber_instance *instance = skinner->instance;
    const limber_rig *rig = instance->rig;
    limber_turn_range range;
    rig->kernels->find_turns(&skinner->job, rig->turning_bones, instance->outfit.rest,
                             rig->turning_block_count, &range);
    skinner->has_turns = true;
    skinner->all_calm = is_calm(&range);
}

LIMBER_INLINE limber_skin_kernel *choose_kernel(limber_skinner *skinner,
                                                const limber_geometry *geometry, float dlb) {
    const limber_kernels *kernels = skinner->instance->rig->kernels;
    if (dlb == 0 || geometry->bone_count == 1) {
        return kernels->skin_lbs;
    }
    if (!skinner->has_turns) {
        find_turns(skinner);
    }
    const bool calm = dlb == 1 && (skinner->all_calm || is_mesh_calm(skinner, geometry));
    return calm ? kernels->skin_dlb : kernels->skin_eased;
}

/* Vertices that all follow one bone, two at a time. */
LIMBER_INLINE void skin_rigid(const limber_skin_job *job, int32_t bone, const limber_vec2 *points,
                              const float *deform, size_t count, char *positions) {
    const size_t stride = job->stride;
    const limber_quad placement = limber_quad_load(&job->placement);
    const limber_quad shift = limber_quad_load(&job->placement.c); /* c, d, x, y */
    const limber_pose_rows world = limber_load_pose(&job->world[bone]);
    const limber_quad axes = limber_quad_matrix_mul(placement, world.axes);
    const limber_quad origin =
        limber_quad_add(limber_quad_carry(placement, limber_quad_pick(world.motion, 0, 1, 0, 1)),
                        limber_quad_pick(shift, 2, 3, 2, 3));
    for (size_t i = 0; i < count; i += 2, positions += 2 * stride) {
        limber_quad pair = limber_quad_load(points + i); /* an odd count has a spare point */
        if (deform) {
            pair = limber_quad_add(pair, limber_quad_load(deform + 2 * i));
        }
        pair = limber_quad_add(limber_quad_carry(axes, pair), origin);
        memcpy(positions, &pair, sizeof(limber_vec2));
        if (i + 1 < count) {
            memcpy(positions + stride, (const char *)&pair + sizeof(limber_vec2),
                   sizeof(limber_vec2));
        }
    }
}

/* `dlb` is the instance's. */
LIMBER_INLINE void skin_attachment(limber_skinner *skinner, const limber_state *state,
                                   const limber_attachment *attachment, float dlb,
                                   char *positions) {
    const limber_instance *instance = skinner->instance;
    const limber_geometry *geometry = attachment->geometry;
    const int32_t bone = attachment->bone;
    if (attachment->kind == LIMBER_ATTACHMENT_REGION) {
        skin_rigid(&skinner->job, bone, limber_frame_of(instance, attachment)->corners, NULL, 4,
                   positions);
        return;
    }
    const float *deform = limber_deform_of(instance->rig, state, attachment);
    if (geometry->influences) {
        dlb *= attachment->dlb;
        choose_kernel(skinner, geometry, dlb)(&skinner->job, &geometry->packed, deform, dlb,
                                              positions);
    } else {
        skin_rigid(&skinner->job, bone, geometry->vertices.positions, deform,
                   (size_t)geometry->vertices.count, positions);
    }
}

void limber_skin_attachment(limber_skinner *skinner, const limber_attachment *attachment,
                            void *positions, size_t stride) {
    skinner->job.stride = stride;
    skin_attachment(skinner, &skinner->instance->shown, attachment, skinner->instance->dlb,
                    positions);
}

const limber_vec2 *limber_skin_to_scratch(limber_skinner *skinner,
                                          const limber_attachment *attachment) {
    limber_skin_attachment(skinner, attachment, skinner->points, sizeof(limber_vec2));
    return skinner->points;
}

void limber_skin_path(const limber_instance *instance, const limber_state *state,
                      const limber_attachment *path, limber_vec2 *points) {
    limber_skinner skinner = {
        instance, .job = {limber_affine_identity(), sizeof *points, .world = instance->world}};
    skin_attachment(&skinner, state, path, 0, (char *)points);
}

enum { SLOTS_AT_ONCE = 64 };

/* Listing them apart from skinning them keeps the instance's pointers in registers: any store to
 * the caller's buffer might have changed those, for all that the compiler knows. */
static int32_t list_drawn(const limber_instance *instance, int32_t first,
                          const limber_attachment *drawn[SLOTS_AT_ONCE]) {
    const int32_t end = limber_min_int(first + SLOTS_AT_ONCE, instance->rig->counts[LIMBER_SLOTS]);
    int32_t count = 0;
    for (int32_t place = first; place < end; place++) {
        const limber_attachment *shown = limber_shown_in(instance, instance->shown.order[place]);
        if (shown && limber_is_drawn(shown->kind)) {
            drawn[count++] = shown;
        }
    }
    return count;
}

int32_t limber_skin(const limber_instance *instance, void *positions, size_t stride) {
    stride = stride == 0 ? sizeof(limber_vec2) : stride;
    if (!positions || stride < sizeof(limber_vec2) || stride % sizeof(float) != 0) {
        return 0;
    }
    float stack[LIMBER_STACK_ITEMS(float)];
    limber_skinner skinner = limber_start_skinning(instance, stack);
    skinner.job.stride = stride;
    size_t count = 0;
    for (int32_t first = 0; first < instance->rig->counts[LIMBER_SLOTS]; first += SLOTS_AT_ONCE) {
        const limber_attachment *drawn[SLOTS_AT_ONCE];
        const int32_t drawn_count = list_drawn(instance, first, drawn);
        for (int32_t i = 0; i < drawn_count; i++) {
            char *next = (char *)positions + count * stride;
            count += (size_t)drawn[i]->geometry->vertices.count;
            skin_attachment(&skinner, &instance->shown, drawn[i], instance->dlb, next);
        }
    }
    return (int32_t)count;
}

void limber_get_palette(const limber_instance *instance, limber_palette_bone *palette) {
    const limber_rig *rig = instance->rig;
    float stack[LIMBER_STACK_ITEMS(float)];
    limber_skinner skinner = limber_start_skinning(instance, stack);
    find_turns(&skinner);
    for (int32_t bone = 0; bone < rig->counts[LIMBER_BONES]; bone++) {
        palette[bone] = (limber_palette_bone){
            .world = instance->world[bone].matrix, .turn = {1, 0}, .area = 1, .size = 1};
        if (rig->bones[bone].turn != LIMBER_NONE) {
            const float *turn = skinner.job.turns + rig->bones[bone].turn;
            palette[bone].turn = limber_turn_rotor(turn);
            palette[bone].area = turn[LIMBER_TURN_AREA];
            palette[bone].size = turn[LIMBER_TURN_SIZE];
        }
    }
}
