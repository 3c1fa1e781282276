/* A local pose from a world transform, so that a constrained bone rides along when an ancestor is
 * moved later. */
#include "pose/hierarchy.h"

/* The true inverse of limber_local_pose that has no x shear and a positive x scale. */
static void split_exactly(limber_vec2 x_axis, limber_vec2 y_axis, limber_local *local) {
    const float hand = limber_cross(x_axis, y_axis) < 0 ? -1 : 1;
    const limber_complex between = limber_relative(limber_complex_scale(y_axis, hand), x_axis);
    local->rotation = limber_angle(x_axis);
    local->scale_y = hand * limber_length(y_axis);
    local->shear_y = limber_angle(limber_vec2_make(between.y, -between.x));
}

/* Loses a little under shear. Rigs were tuned against that loss, so it is kept. */
static void split_by_projection(limber_vec2 x_axis, limber_vec2 y_axis, bool is_root,
                                bool negates_shear, limber_local *local) {
    const float area = limber_cross(x_axis, y_axis);
    const float shear = limber_angle(limber_vec2_make(area, limber_complex_dot(x_axis, y_axis)));
    local->rotation = limber_angle(x_axis);
    local->scale_y = is_root ? limber_length(y_axis) : area / local->scale_x;
    local->shear_y = negates_shear && !is_root ? -shear : shear;
}

static void split_axes(const limber_rig *rig, limber_vec2 x_axis, limber_vec2 y_axis, bool is_root,
                       limber_local *local) {
    const limber_recovery recovery = rig->solver.recovery;
    local->scale_x = limber_length(x_axis);
    if (local->scale_x <= rig->epsilon) {
        const float across = limber_angle(y_axis) - LIMBER_QUARTER_TURN;
        local->scale_x = 0;
        local->scale_y = limber_length(y_axis);
        local->rotation = recovery == LIMBER_RECOVERY_EXACT ? across : -across;
    } else if (recovery == LIMBER_RECOVERY_EXACT) {
        split_exactly(x_axis, y_axis, local);
    } else {
        split_by_projection(x_axis, y_axis, is_root, recovery == LIMBER_RECOVERY_PROJECTED_BY_MODE,
                            local);
    }
}

void limber_recover_local(const limber_skeleton *skeleton, int32_t bone, float animated_rotation) {
    const limber_rig *rig = skeleton->rig;
    const limber_recovery recovery = rig->solver.recovery;
    const limber_affine world = skeleton->world[bone].matrix;
    const limber_affine parent = skeleton->world[rig->bones[bone].parent].matrix;
    const bool is_root = rig->bones[bone].parent == LIMBER_NONE;
    const bool exact = recovery == LIMBER_RECOVERY_EXACT;
    const limber_inherit mode = is_root || recovery == LIMBER_RECOVERY_PROJECTED
                                    ? LIMBER_INHERIT_ALL
                                    : limber_read_inherit(rig, skeleton->locals, bone);

    /* In the direction modes the rotation is in the frame itself, not in what is left of the
     * axes. */
    const bool by_direction =
        mode == LIMBER_INHERIT_DIRECTION || mode == LIMBER_INHERIT_DIRECTION_UNMIRRORED;
    const float frame_rotation =
        exact && by_direction
            ? limber_angle(limber_undo(parent, limber_x_axis(world), LIMBER_SINGULAR))
            : animated_rotation;
    limber_heritage heritage = limber_find_heritage(skeleton, bone, mode, &parent, frame_rotation);
    if (!exact && mode == LIMBER_INHERIT_SCALE && limber_affine_determinant(parent) < 0) {
        heritage.axes.b = -heritage.axes.b;
        heritage.axes.d = -heritage.axes.d;
    }

    const limber_vec2 position =
        rig->bones[bone].detached
            ? limber_origin(world)
            : limber_undo(parent, limber_sub(limber_origin(world), limber_origin(parent)),
                          LIMBER_SINGULAR);
    limber_local local = {.x = position.x, .y = position.y};
    split_axes(rig, limber_undo(heritage.axes, limber_x_axis(world), LIMBER_SINGULAR),
               limber_undo(heritage.axes, limber_y_axis(world), LIMBER_SINGULAR), is_root, &local);
    if (exact) {
        local.rotation =
            by_direction ? frame_rotation : heritage.sense * (local.rotation - heritage.offset);
        local.scale_y = heritage.flips_y ? -local.scale_y : local.scale_y;
    }
    limber_write_local(rig, skeleton->locals, bone, &local);
}
