/* Transform constraints: each mapping reads one axis of the target and writes one of a bone. */
#include "constraints/constraints.h"

static const int row_of_axis[LIMBER_AXIS_COUNT] = {LIMBER_ROW_ROTATION, LIMBER_ROW_X,
                                                   LIMBER_ROW_Y,        LIMBER_ROW_SCALE_X,
                                                   LIMBER_ROW_SCALE_Y,  LIMBER_ROW_SHEAR_Y};

/* From the x axis to the y axis, not wrapped. */
static float spread_of(limber_affine m) {
    return limber_angle(limber_y_axis(m)) - limber_angle(limber_x_axis(m));
}

static float read_world(limber_affine m, limber_axis axis, const float *offsets) {
    const limber_vec2 offset = {offsets[LIMBER_AXIS_X], offsets[LIMBER_AXIS_Y]};
    switch (axis) {
    case LIMBER_AXIS_ROTATION:
        return limber_angle(limber_x_axis(m)) + limber_handedness(m) * offsets[axis];
    case LIMBER_AXIS_X:
        return limber_affine_apply(m, offset).x;
    case LIMBER_AXIS_Y:
        return limber_affine_apply(m, offset).y;
    case LIMBER_AXIS_SCALE_X:
        return limber_length(limber_x_axis(m)) + offsets[axis];
    case LIMBER_AXIS_SCALE_Y:
        return limber_length(limber_y_axis(m)) + offsets[axis];
    case LIMBER_AXIS_SHEAR_Y:
        break;
    }
    return spread_of(m) - LIMBER_QUARTER_TURN + offsets[axis];
}

float limber_read_axis(const limber_skeleton *skeleton, int32_t bone, limber_axis axis, bool local,
                       const float offsets[LIMBER_AXIS_COUNT]) {
    if (local) {
        return skeleton->locals[limber_bone_cell(skeleton->rig, row_of_axis[axis], bone)] +
               offsets[axis];
    }
    const float reading = read_world(skeleton->world[bone].matrix, axis, offsets);
    return axis == LIMBER_AXIS_ROTATION && reading < 0 ? reading + LIMBER_FULL_TURN : reading;
}

/* What a mapping wants written. */
static float map_reading(const limber_skeleton *skeleton, const limber_constraint *constraint,
                         const limber_mapping *mapping) {
    const limber_transform_def *def = &constraint->def.transform;
    const int32_t source = constraint->def.target;
    if (constraint->maps_own_axes && !def->read_local) {
        return read_world(skeleton->world[source].matrix, mapping->from, def->offsets);
    }
    const float reading =
        limber_read_axis(skeleton, source, mapping->from, def->read_local, def->offsets);
    const float value = mapping->to_offset + (reading - mapping->from_offset) * mapping->scale;
    return def->clamp ? limber_clamp(value, limber_min(mapping->to_offset, mapping->max),
                                     limber_max(mapping->to_offset, mapping->max))
                      : value;
}

static float write_local(const limber_transform_def *def, limber_axis axis, float present,
                         float value, float mix) {
    const bool is_scale = axis == LIMBER_AXIS_SCALE_X || axis == LIMBER_AXIS_SCALE_Y;
    const bool is_angle = axis == LIMBER_AXIS_ROTATION || axis == LIMBER_AXIS_SHEAR_Y;
    if (def->additive) {
        return is_scale ? present * limber_lerp(1, value, mix) : present + mix * value;
    }
    if (is_angle && def->short_local_turn) {
        return present + mix * limber_wrap(value - present);
    }
    if (is_scale && def->divides_local_scale) {
        return present == 0 ? 0 : limber_lerp(present, value, mix) / present;
    }
    return limber_lerp(present, value, mix);
}

static limber_complex world_scale(const limber_transform_def *def, limber_vec2 axis, float value,
                                  float mix) {
    const float length = def->additive ? 1 : limber_length(axis);
    const bool acts = length != 0 && (mix > 0 || !def->positive_scale_mix);
    return limber_vec2_make(acts ? limber_lerp(length, value, mix) / length : 1, 0);
}

/* How far the y axis turns at full mix. */
static float world_shear(const limber_transform_def *def, limber_affine m, limber_affine source,
                         float value, float mix) {
    if (!def->shear_by_axes) {
        return def->additive ? value : limber_fold(value + LIMBER_QUARTER_TURN - spread_of(m));
    }
    const float change = def->additive ? limber_fold(spread_of(source)) - LIMBER_QUARTER_TURN
                                       : limber_fold(spread_of(source) - spread_of(m));
    return mix > 0 ? change + limber_handedness(source) * def->offsets[LIMBER_AXIS_SHEAR_Y] : 0;
}

static void write_world(const limber_transform_def *def, limber_affine *m,
                        const limber_affine *source, limber_axis axis, float value, float mix) {
    limber_complex x_turn = {1, 0};
    limber_complex y_turn = {1, 0};
    switch (axis) {
    case LIMBER_AXIS_X:
        m->x += mix * (def->additive ? value : value - m->x);
        return;
    case LIMBER_AXIS_Y:
        m->y += mix * (def->additive ? value : value - m->y);
        return;
    case LIMBER_AXIS_ROTATION:
        x_turn = y_turn = limber_direction(
            mix * limber_fold(def->additive ? value : value - limber_angle(limber_x_axis(*m))));
        break;
    case LIMBER_AXIS_SCALE_X:
        x_turn = world_scale(def, limber_x_axis(*m), value, mix);
        break;
    case LIMBER_AXIS_SCALE_Y:
        y_turn = world_scale(def, limber_y_axis(*m), value, mix);
        break;
    case LIMBER_AXIS_SHEAR_Y:
        y_turn = limber_direction(mix * world_shear(def, *m, *source, value, mix));
        break;
    }
    *m = limber_turn_axes(*m, x_turn, y_turn);
}

static void drive_bone(const limber_solver *solver, const limber_constraint *constraint,
                       const float *mixes, int32_t bone) {
    const limber_skeleton *skeleton = &solver->skeleton;
    const limber_transform_def *def = &constraint->def.transform;
    limber_affine world = skeleton->world[bone].matrix;
    for (const limber_mapping *mapping = def->mappings;
         mapping < def->mappings + def->mapping_count; mapping++) {
        const float mix = mixes[mapping->to];
        if (mix == 0) {
            continue;
        }
        const float value = map_reading(skeleton, constraint, mapping);
        if (def->write_local) {
            float *cell =
                &skeleton->locals[limber_bone_cell(skeleton->rig, row_of_axis[mapping->to], bone)];
            *cell = write_local(def, mapping->to, *cell, value, mix);
        } else {
            write_world(def, &world, &skeleton->world[constraint->def.target].matrix, mapping->to,
                        value, mix);
        }
    }
    if (!def->write_local) {
        limber_set_world(solver, bone, world);
    } else if (skeleton->rig->solver.settle != LIMBER_SETTLE_LAZY) {
        limber_rebuild_bone(skeleton, bone);
    }
}

void limber_solve_transform(const limber_solver *solver, const limber_constraint *constraint,
                            const float *settings) {
    /* A forgetful schedule counts on a local constraint to compute its bones, mixed in or not. */
    bool acts = constraint->def.transform.write_local &&
                solver->skeleton.rig->solver.settle == LIMBER_SETTLE_FORGETFUL;
    for (int axis = 0; axis < LIMBER_AXIS_COUNT; axis++) {
        acts |= settings[axis] != 0;
    }
    for (int32_t i = 0; acts && i < constraint->def.bone_count; i++) {
        drive_bone(solver, constraint, settings, constraint->def.bones[i]);
    }
}
