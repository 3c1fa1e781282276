/* IK that turns world transforms rigidly, whatever scale and inheritance made them. */
#include "constraints/constraints.h"

static float angle_between(limber_vec2 from, limber_vec2 to) {
    return limber_angle(limber_relative(limber_unit(to), limber_unit(from)));
}

static limber_affine turned(limber_affine m, float angle) {
    const limber_complex turn = limber_direction(angle);
    return limber_turn_axes(m, turn, turn);
}

/* Turns a bone by the mix so that its x axis points at the target, counting on from `turn`. */
static limber_affine aim_at(limber_affine bone, limber_vec2 target, float turn, float mix) {
    const float missing =
        angle_between(limber_x_axis(bone), limber_sub(target, limber_origin(bone)));
    return turned(bone, mix * (turn + limber_wrap(missing - turn)));
}

/* The angle from the line to the target to the upper bone, for a bend counter-clockwise. */
static float shoulder_angle(float upper, float lower, float distance) {
    if (upper + lower <= distance) {
        return 0;
    }
    if (distance + lower <= upper || distance + upper <= lower) {
        return upper < lower ? LIMBER_PI : 0;
    }
    const float cosine =
        (upper * upper + distance * distance - lower * lower) / (2 * upper * distance);
    return -acosf(limber_clamp(cosine, -1, 1));
}

void limber_solve_world_ik(const limber_solver *solver, const limber_constraint_def *def,
                           const float *settings) {
    const limber_bone_pose *world = solver->skeleton.world;
    const limber_bone *bones = solver->skeleton.rig->bones;
    const float mix = settings[LIMBER_IK_MIX];
    if (mix == 0) {
        return;
    }
    const limber_vec2 target = limber_origin(world[def->target].matrix);
    const limber_affine upper = world[def->bones[0]].matrix;
    if (def->bone_count == 1) {
        limber_set_world(solver, def->bones[0], aim_at(upper, target, 0, mix));
        return;
    }
    limber_affine lower = world[def->bones[1]].matrix;
    const limber_vec2 to_joint = limber_sub(limber_origin(lower), limber_origin(upper));
    const limber_vec2 to_target = limber_sub(target, limber_origin(upper));
    const bool mirrored = limber_affine_determinant(world[bones[def->bones[0]].parent].matrix) < 0;
    const float bend = (settings[LIMBER_IK_BEND] > 0) != mirrored ? 1 : -1;
    const float lower_length = bones[def->bones[1]].length * limber_length(limber_x_axis(lower));
    const float shoulder =
        shoulder_angle(limber_length(to_joint), lower_length, limber_length(to_target));
    const float turn = limber_wrap(angle_between(to_joint, to_target) + bend * shoulder);

    const limber_vec2 joint = limber_complex_mul(to_joint, limber_direction(mix * turn));
    lower.x = upper.x + joint.x;
    lower.y = upper.y + joint.y;
    limber_set_world(solver, def->bones[0], turned(upper, mix * turn));
    limber_set_world(solver, def->bones[1], aim_at(lower, target, turn, mix));
}
