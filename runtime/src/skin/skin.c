/* Chooses the kernel for each attachment. The formulas are in kernels/skin_kernels.h. */
#include "skin/skin.h"

#include "draw/shown.h"

size_t limber_skin_scratch_size(const limber_rig *rig) {
    return (size_t)rig->counts[LIMBER_BONES] * sizeof(limber_turn) +
           (size_t)rig->max_attachment_vertices * sizeof(limber_vec2);
}

static const limber_turn *find_turns(limber_skinner *skinner) {
    const limber_instance *instance = skinner->instance;
    const limber_rig *rig = instance->rig;
    if (!skinner->has_turns) {
        rig->kernels->find_turns(instance->world, rig->turning_bones, instance->outfit.rest,
                                 rig->turning_block_count, skinner->turns);
        skinner->has_turns = true;
    }
    return skinner->turns;
}

/* Whether no vertex of the mesh can need a sign chosen or any easing. Rotors have Re >= 0, so their
 * angles are in the order of their imaginary parts, and the two extremes are the widest pair. */
static bool is_calm(const limber_geometry *geometry, const limber_turn *turns) {
    limber_turn low = turns[geometry->bones[0]];
    limber_turn high = low;
    for (int32_t i = 1; i < geometry->bone_count; i++) {
        const limber_turn *turn = &turns[geometry->bones[i]];
        low.rotor.y = limber_min(low.rotor.y, turn->rotor.y);
        high.rotor.y = limber_max(high.rotor.y, turn->rotor.y);
        low.area = limber_min(low.area, turn->area);
        high.area = limber_max(high.area, turn->area);
        high.size = limber_max(high.size, turn->size);
    }
    /* cos(arc) = sqrt(real_parts) + low.y high.y, compared without the root. */
    const float real_parts = (1 - low.rotor.y * low.rotor.y) * (1 - high.rotor.y * high.rotor.y);
    const float shortfall = LIMBER_EASE_ARC - low.rotor.y * high.rotor.y;
    const bool close = shortfall <= 0 || real_parts > shortfall * shortfall;
    return close && limber_max(low.area, -high.area) >=
                        LIMBER_EASE_AREA * limber_max(high.size, LIMBER_LEAST_SIZE);
}

static void skin_rigid(const limber_instance *instance, const limber_attachment *attachment,
                       const float *deform, const limber_output *output) {
    const limber_rig *rig = instance->rig;
    const limber_vertices_def *vertices = &attachment->geometry->vertices;
    const bool is_region = attachment->kind == LIMBER_ATTACHMENT_REGION;
    rig->kernels->skin_rigid(
        is_region ? limber_frame_of(instance, attachment)->corners : vertices->positions, deform,
        vertices->count, &instance->world[rig->slots[attachment->slot].bone].matrix, output);
}

void limber_skin_attachment(limber_skinner *skinner, const limber_attachment *attachment,
                            void *positions, size_t stride) {
    const limber_instance *instance = skinner->instance;
    const limber_kernels *kernels = instance->rig->kernels;
    const limber_geometry *geometry = attachment->geometry;
    const limber_output output = {instance->placement, positions, stride};
    const float *deform = limber_deform_of(instance->rig, &instance->shown, attachment);
    if (!geometry->influences) {
        skin_rigid(instance, attachment, deform, &output);
        return;
    }
    limber_skin_job job = {
        &geometry->packed, instance->world, NULL, deform, instance->dlb * attachment->dlb, &output};
    if (job.dlb == 0 || geometry->bone_count == 1) {
        kernels->skin_lbs(&job);
        return;
    }
    job.turns = find_turns(skinner);
    if (job.dlb == 1 && is_calm(geometry, job.turns)) {
        kernels->skin_dlb(&job);
    } else {
        kernels->skin_eased(&job);
    }
}

const limber_vec2 *limber_skin_to_scratch(limber_skinner *skinner,
                                          const limber_attachment *attachment) {
    limber_vec2 *points = (void *)(skinner->turns + skinner->instance->rig->counts[LIMBER_BONES]);
    limber_skin_attachment(skinner, attachment, points, sizeof *points);
    return points;
}

void limber_skin_path(const limber_instance *instance, const limber_state *state,
                      const limber_attachment *path, limber_vec2 *points) {
    const limber_output output = {limber_affine_identity(), (char *)points, sizeof *points};
    const float *deform = limber_deform_of(instance->rig, state, path);
    if (path->geometry->influences) {
        const limber_skin_job job = {
            &path->geometry->packed, instance->world, NULL, deform, 0, &output};
        instance->rig->kernels->skin_lbs(&job);
    } else {
        skin_rigid(instance, path, deform, &output);
    }
}

int32_t limber_rig_max_vertices(const limber_rig *rig) {
    return rig->max_vertices;
}

int32_t limber_skin(const limber_instance *instance, void *positions, size_t stride) {
    stride = stride == 0 ? sizeof(limber_vec2) : stride;
    if (!positions || stride < sizeof(limber_vec2) || stride % sizeof(float) != 0) {
        return 0;
    }
    float stack[LIMBER_STACK_ITEMS(float)];
    limber_skinner skinner = limber_start_skinning(instance, stack);
    int32_t count = 0;
    for (int32_t place = 0; place < instance->rig->counts[LIMBER_SLOTS]; place++) {
        const limber_attachment *shown = limber_shown_in(instance, instance->shown.order[place]);
        if (shown && limber_is_drawn(shown->kind)) {
            limber_skin_attachment(&skinner, shown, (char *)positions + (size_t)count * stride,
                                   stride);
            count += shown->geometry->vertices.count;
        }
    }
    return count;
}

void limber_get_palette(const limber_instance *instance, limber_palette_bone *palette) {
    const limber_rig *rig = instance->rig;
    float stack[LIMBER_STACK_ITEMS(float)];
    limber_skinner skinner = limber_start_skinning(instance, stack);
    const limber_turn *turns = find_turns(&skinner);
    for (int32_t bone = 0; bone < rig->counts[LIMBER_BONES]; bone++) {
        palette[bone] = (limber_palette_bone){
            .world = instance->world[bone].matrix, .turn = {1, 0}, .area = 1, .size = 1};
    }
    for (int32_t i = 0; i < rig->turning_block_count * LIMBER_LANES; i++) {
        const int32_t bone = rig->turning_bones[i];
        palette[bone].turn = turns[bone].rotor;
        palette[bone].area = turns[bone].area;
        palette[bone].size = turns[bone].size;
    }
}
