#include "pose/pose.h"

#include "animation/layers.h"
#include "constraints/constraints.h"

#include <string.h>

static size_t bone_cell_count(const limber_rig *rig) {
    return (size_t)rig->row_count * (size_t)rig->bone_stride;
}

size_t limber_pose_scratch_size(const limber_rig *rig) {
    return bone_cell_count(rig) * sizeof(float) + limber_path_scratch_size(rig) +
           limber_channels_size(rig);
}

static void solve_constraint(limber_solver *solver, const limber_constraint *constraint) {
    const float *settings = solver->state.cells + constraint->cells;
    switch (constraint->def.kind) {
    case LIMBER_CONSTRAINT_IK:
        if (constraint->def.ik.world_space) {
            limber_solve_world_ik(solver, &constraint->def, settings);
        } else {
            limber_solve_ik(solver, &constraint->def, settings);
        }
        break;
    case LIMBER_CONSTRAINT_TRANSFORM:
        limber_solve_transform(solver, constraint, settings);
        break;
    case LIMBER_CONSTRAINT_PATH:
        limber_solve_path(solver, &constraint->def, settings);
        break;
    case LIMBER_CONSTRAINT_PHYSICS:
        limber_solve_physics(solver, constraint, settings);
        break;
    case LIMBER_CONSTRAINT_SLIDER:
        limber_solve_slider(solver, &constraint->def, settings);
        break;
    }
}

static void run_steps(limber_solver *solver, const limber_outfit *outfit) {
    const limber_rig *rig = solver->skeleton.rig;
    const limber_bone *bones = rig->bones;
    limber_bone_pose *world = solver->skeleton.world;
    const limber_step *end = outfit->steps + outfit->step_count;
    for (const limber_step *step = outfit->steps; step < end; step++) {
        const int32_t index = step->index;
        if (step->kind == LIMBER_STEP_COMPOSE) {
            limber_attach(world, index, bones[index].parent, limber_load_pose(&world[index]));
        } else if (step->kind == LIMBER_STEP_REBUILD) {
            limber_refresh_bone(solver, index);
        } else if (step->kind == LIMBER_STEP_CLEAR) {
            world[index] = (limber_bone_pose){0};
        } else {
            solver->recovers = step->kind == LIMBER_STEP_SOLVE_AND_RECOVER;
            solve_constraint(solver, &rig->constraints[index]);
        }
    }
}

static void carry_spaces(const limber_rig *rig, limber_bone_pose *world) {
    for (int32_t i = 0; i < rig->carried_count; i++) {
        const int32_t bone = rig->carried_bones[i];
        limber_attach(world, bone, rig->bones[bone].space, limber_load_pose(&world[bone]));
    }
}

void limber_solve_pose(limber_instance *instance, const limber_state *animated, bool physics) {
    const limber_rig *rig = instance->rig;
    float stack[LIMBER_STACK_ITEMS(float)];
    float *scratch = limber_scratch(instance, stack);
    limber_solver solver = {
        .skeleton = {rig, scratch, instance->world},
        .instance = instance,
        .animated = animated->cells,
        .state = *animated,
        .scratch = scratch + bone_cell_count(rig),
        .physics = physics,
    };
    /* Constraints work on a copy: of everything if a slider may change it, else of the bones. */
    if (rig->has_sliders) {
        solver.state = instance->shown;
        solver.skeleton.locals = memcpy(instance->shown.cells, animated->cells, rig->state_size);
    } else {
        memcpy(scratch, animated->cells, bone_cell_count(rig) * sizeof(float));
    }
    rig->kernels->make_locals(animated->cells, rig->bone_stride, instance->world);
    run_steps(&solver, &instance->outfit);
    carry_spaces(rig, instance->world);
    rig->kernels->tame_poses(instance->world, rig->counts[LIMBER_BONES]);
}

void limber_solve_rest_pose(limber_instance *instance) {
    const limber_state rest = limber_state_at(instance->rig, instance->rig->rest);
    limber_solve_pose(instance, &rest, false);
}

void limber_pose(limber_instance *instance) {
    const bool physics = instance->rig->spring_count > 0 && !instance->no_physics;
    if (physics) {
        limber_feel_placement(instance);
    }
    limber_solve_pose(instance, &instance->animated, physics);
}

limber_affine limber_animated_frame(const limber_instance *instance, int32_t bone) {
    const limber_rig *rig = instance->rig;
    const limber_skeleton skeleton = {rig, instance->animated.cells, instance->world};
    int32_t stack[LIMBER_STACK_ITEMS(int32_t)];
    int32_t *ancestors = limber_scratch(instance, stack);
    int32_t count = 0;
    for (int32_t above = limber_bone_above(rig, bone); above != LIMBER_NONE;
         above = limber_bone_above(rig, above)) {
        ancestors[count++] = above;
    }
    /* `within` is relative to `space`, and starts again at each root of a space. */
    const limber_bone_pose identity = instance->world[LIMBER_NONE];
    limber_affine space = identity.matrix;
    limber_bone_pose within = identity;
    while (count-- > 0) {
        const int32_t below = count > 0 ? ancestors[count - 1] : bone;
        limber_place_bone(&skeleton, ancestors[count], &within, &within);
        if (rig->bones[below].parent == LIMBER_NONE) {
            space = limber_affine_mul(space, within.matrix);
            within = identity;
        }
    }
    return limber_tame_affine(rig->bones[bone].detached ? space
                                                        : limber_affine_mul(space, within.matrix));
}
