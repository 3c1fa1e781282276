/* What the constraints share. Each gets its definition and its `settings`: its cells as they are
 * when its turn comes. The schedule has brought the bones that it reads up to date. */
#ifndef LIMBER_CONSTRAINTS_CONSTRAINTS_H
#define LIMBER_CONSTRAINTS_CONSTRAINTS_H

#include "instance/instance.h"
#include "pose/hierarchy.h"

typedef struct limber_solver {
    limber_skeleton skeleton; /* with the working copy of the local pose */
    limber_instance *instance;
    const float *animated; /* the cells before any constraint */
    limber_state state;    /* slots, settings and deforms; only sliders write it */
    float *scratch;
    bool recovers; /* a later step reads the local pose of a bone that this constraint drives */
    bool physics;
} limber_solver;

void limber_solve_ik(const limber_solver *solver, const limber_constraint_def *def,
                     const float *settings);
void limber_solve_world_ik(const limber_solver *solver, const limber_constraint_def *def,
                           const float *settings);
void limber_solve_transform(const limber_solver *solver, const limber_constraint *constraint,
                            const float *settings);
void limber_solve_path(const limber_solver *solver, const limber_constraint_def *def,
                       const float *settings);
void limber_solve_physics(const limber_solver *solver, const limber_constraint *constraint,
                          const float *settings);
void limber_solve_slider(const limber_solver *solver, const limber_constraint_def *def,
                         const float *settings);

size_t limber_path_scratch_size(const limber_rig *rig);

/* Lets the springs feel how the placement has moved since they last ran. */
void limber_feel_placement(limber_instance *instance);

/* One axis of a bone plus its offset, in local or world terms. A world rotation is from 0 to 2
 * pi. */
float limber_read_axis(const limber_skeleton *skeleton, int32_t bone, limber_axis axis, bool local,
                       const float offsets[LIMBER_AXIS_COUNT]);

/* Computes a bone that is out of date. */
static inline void limber_refresh_bone(const limber_solver *solver, int32_t bone) {
    const limber_rig *rig = solver->skeleton.rig;
    if (rig->solver.settle == LIMBER_SETTLE_FORGETFUL) {
        const limber_local animated = limber_read_local(rig, solver->animated, bone);
        limber_write_local(rig, solver->skeleton.locals, bone, &animated);
    }
    limber_rebuild_bone(&solver->skeleton, bone);
}

/* How a constraint that works in world space delivers a bone. */
static inline void limber_set_world(const limber_solver *solver, int32_t bone,
                                    limber_affine matrix) {
    solver->skeleton.world[bone] = (limber_bone_pose){.matrix = matrix};
    if (solver->recovers) {
        const int32_t rotation = limber_bone_cell(solver->skeleton.rig, LIMBER_ROW_ROTATION, bone);
        limber_recover_local(&solver->skeleton, bone, solver->animated[rotation]);
    }
}

/* Multiplies each axis by a complex number, which turns and scales it. */
static inline limber_affine limber_turn_axes(limber_affine m, limber_complex x_turn,
                                             limber_complex y_turn) {
    const limber_quad axes = limber_quad_load(&m);
    limber_quad_store(
        &m, limber_quad_combine(axes, limber_quad_make(x_turn.x, y_turn.x, x_turn.x, y_turn.x),
                                limber_quad_pick(axes, 2, 3, 0, 1),
                                limber_quad_make(-x_turn.y, -y_turn.y, x_turn.y, y_turn.y)));
    return m;
}

static inline float limber_handedness(limber_affine m) {
    return limber_affine_determinant(m) > 0 ? 1.0f : -1.0f;
}

/* The factor on a bone's width when its length is stretched. Keeping the volume would make a
 * squashed bone infinitely wide, so below 0.7 the factor goes on towards 4; `smoothly` says by
 * which of two lines. */
static inline float limber_girth_factor(limber_girth girth, float stretch, bool smoothly) {
    if (girth != LIMBER_GIRTH_VOLUME) {
        return girth == LIMBER_GIRTH_UNIFORM ? stretch : 1;
    }
    if (stretch >= 0.7f) {
        return 1 / stretch;
    }
    return smoothly ? 1 / (0.25f + 0.642857f * stretch) : 4 - 3.67347f * stretch;
}

#endif
