/* The inheritance modes. */
#include "pose/hierarchy.h"

static const limber_vec2 no_offset = {0, 0};

static limber_heritage through(limber_vec2 x_axis, limber_vec2 y_axis, float sense, float offset) {
    return (limber_heritage){limber_from_axes(x_axis, y_axis, no_offset), sense, offset, false};
}

/* The parent without shear or mirroring, and with its turn cancelled. */
static limber_heritage inherit_scale(const limber_rig *rig, const limber_affine *parent) {
    const limber_vec2 x_axis = limber_x_axis(*parent);
    const float length_squared = limber_complex_dot(x_axis, x_axis);
    if (length_squared <= (rig->solver.coarse ? 1e-4f : 1e-10f)) {
        return through(no_offset, limber_vec2_make(-parent->b, parent->d), 1,
                       limber_angle(limber_y_axis(*parent)) - LIMBER_QUARTER_TURN);
    }
    const float height = fabsf(limber_affine_determinant(*parent)) / length_squared;
    return through(x_axis, limber_complex_scale(limber_perpendicular(x_axis), height), 1,
                   -limber_angle(x_axis));
}

static limber_heritage inherit_direction(const limber_affine *parent, float rotation,
                                         bool mirrors) {
    limber_vec2 direction = limber_affine_direction(*parent, limber_direction(rotation));
    const float length = limber_length(direction);
    direction = length > 1e-5f ? limber_complex_scale(direction, 1 / length) : direction;
    const float hand = mirrors && limber_affine_determinant(*parent) < 0 ? -1 : 1;
    return through(direction, limber_complex_scale(limber_perpendicular(direction), hand), 0, 0);
}

static bool takes_angle(limber_inherit mode) {
    return mode == LIMBER_INHERIT_ANGLE || mode == LIMBER_INHERIT_ANGLE_UNMIRRORED;
}

/* Where the x axis of `bone`, which stands at `world`, points. A bone scaled to nothing still has
 * an angle to pass on, so that is summed from its nearest ancestors. */
static limber_vec2 heading_of(const limber_skeleton *skeleton, int32_t bone,
                              const limber_affine *world) {
    const limber_rig *rig = skeleton->rig;
    float turned = 0;
    for (int depth = 0; depth < 16 && bone != LIMBER_NONE && world->a == 0 && world->c == 0;
         depth++) {
        turned += skeleton->locals[limber_bone_cell(rig, LIMBER_ROW_ROTATION, bone)];
        const bool stands_alone =
            limber_read_inherit(rig, skeleton->locals, bone) == LIMBER_INHERIT_POSITION;
        bone = stands_alone ? LIMBER_NONE : rig->bones[bone].parent;
        world = &skeleton->world[bone].matrix;
    }
    const limber_vec2 heading = limber_unit(limber_x_axis(*world));
    return turned == 0 ? heading : limber_complex_mul(heading, limber_direction(turned));
}

static limber_heritage inherit_angle(limber_vec2 heading, const limber_affine *parent,
                                     bool mirrors) {
    const bool mirrored = limber_affine_determinant(*parent) < 0;
    limber_heritage heritage =
        through(heading, limber_perpendicular(heading), mirrored ? -1 : 1, 0);
    heritage.flips_y = mirrored && mirrors;
    return heritage;
}

/* A parent's angle is that of its x axis, unless a negative scale has reversed the axis. */
static float angle_of_parent(const limber_skeleton *skeleton, int32_t parent,
                             const limber_affine *world) {
    if (parent == LIMBER_NONE) {
        return 0;
    }
    const limber_rig *rig = skeleton->rig;
    const limber_inherit mode = limber_read_inherit(rig, skeleton->locals, parent);
    const bool has_own_scale = rig->bones[parent].parent == LIMBER_NONE || takes_angle(mode) ||
                               mode == LIMBER_INHERIT_POSITION;
    const bool reversed = skeleton->locals[limber_bone_cell(rig, LIMBER_ROW_SCALE_X, parent)] < 0 &&
                          (has_own_scale || world->a < 0);
    return limber_angle(heading_of(skeleton, parent, world)) + (reversed ? LIMBER_PI : 0);
}

limber_heritage limber_find_heritage(const limber_skeleton *skeleton, int32_t bone,
                                     limber_inherit mode, const limber_affine *parent,
                                     float rotation) {
    const int32_t above = skeleton->rig->bones[bone].parent;
    switch (mode) {
    case LIMBER_INHERIT_POSITION:
        return through(limber_vec2_make(1, 0), limber_vec2_make(0, 1), 1, 0);
    case LIMBER_INHERIT_SCALE:
        return inherit_scale(skeleton->rig, parent);
    case LIMBER_INHERIT_DIRECTION:
    case LIMBER_INHERIT_DIRECTION_UNMIRRORED:
        return inherit_direction(parent, rotation, mode == LIMBER_INHERIT_DIRECTION);
    case LIMBER_INHERIT_ANGLE:
    case LIMBER_INHERIT_ANGLE_UNMIRRORED:
        return inherit_angle(heading_of(skeleton, above, parent), parent,
                             mode == LIMBER_INHERIT_ANGLE);
    case LIMBER_INHERIT_COUNTER_ROTATED:
        return through(limber_x_axis(*parent), limber_y_axis(*parent), 1,
                       -angle_of_parent(skeleton, above, parent));
    case LIMBER_INHERIT_ALL:
        break;
    }
    return through(limber_x_axis(*parent), limber_y_axis(*parent), 1, 0);
}

void limber_place_bone(const limber_skeleton *skeleton, int32_t bone,
                       const limber_bone_pose *parent, limber_bone_pose *world) {
    const limber_rig *rig = skeleton->rig;
    limber_local local = limber_read_local(rig, skeleton->locals, bone);
    limber_pose_rows frame = limber_load_pose(parent);
    if (!rig->bones[bone].plain) {
        const limber_heritage heritage =
            limber_find_heritage(skeleton, bone, limber_read_inherit(rig, skeleton->locals, bone),
                                 &parent->matrix, local.rotation);
        const limber_vec2 position = limber_vec2_make(local.x, local.y);
        const limber_vec2 origin =
            rig->bones[bone].detached ? position : limber_affine_apply(parent->matrix, position);
        const limber_affine axes = heritage.axes;
        frame = (limber_pose_rows){limber_quad_make(axes.a, axes.b, axes.c, axes.d),
                                   limber_quad_make(origin.x, origin.y, 0, 0)};
        local.x = local.y = 0;
        local.rotation = heritage.sense * local.rotation + heritage.offset;
        local.scale_y = heritage.flips_y ? -local.scale_y : local.scale_y;
    }
    limber_store_pose(world, limber_compose(frame, limber_local_pose(&local)));
}
