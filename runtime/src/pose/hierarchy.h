/* From a bone's local pose and its parent's world transform to its own. */
#ifndef LIMBER_POSE_HIERARCHY_H
#define LIMBER_POSE_HIERARCHY_H

#include "rig/rig.h"
#include "support/scalar.h"

static inline limber_local limber_read_local(const limber_rig *rig, const float *cells,
                                             int32_t bone) {
    const float *column = cells + bone;
    const size_t stride = (size_t)rig->bone_stride;
    return (limber_local){column[LIMBER_ROW_X * stride],        column[LIMBER_ROW_Y * stride],
                          column[LIMBER_ROW_ROTATION * stride], column[LIMBER_ROW_SCALE_X * stride],
                          column[LIMBER_ROW_SCALE_Y * stride],  column[LIMBER_ROW_SHEAR_X * stride],
                          column[LIMBER_ROW_SHEAR_Y * stride]};
}

static inline void limber_write_local(const limber_rig *rig, float *cells, int32_t bone,
                                      const limber_local *local) {
    float *column = cells + bone;
    const size_t stride = (size_t)rig->bone_stride;
    column[LIMBER_ROW_X * stride] = local->x;
    column[LIMBER_ROW_Y * stride] = local->y;
    column[LIMBER_ROW_ROTATION * stride] = local->rotation;
    column[LIMBER_ROW_SCALE_X * stride] = local->scale_x;
    column[LIMBER_ROW_SCALE_Y * stride] = local->scale_y;
    column[LIMBER_ROW_SHEAR_X * stride] = local->shear_x;
    column[LIMBER_ROW_SHEAR_Y * stride] = local->shear_y;
}

static inline limber_inherit limber_read_inherit(const limber_rig *rig, const float *cells,
                                                 int32_t bone) {
    const bool keyed = rig->row_count > LIMBER_ROW_INHERIT;
    return (limber_inherit)(keyed ? (int)cells[limber_bone_cell(rig, LIMBER_ROW_INHERIT, bone)]
                                  : rig->bones[bone].inherit);
}

/* A limber_bone_pose in two registers. */
typedef struct limber_pose_rows {
    limber_quad axes;   /* a, b, c, d */
    limber_quad motion; /* x, y, and the rotor */
} limber_pose_rows;

LIMBER_INLINE limber_pose_rows limber_load_pose(const limber_bone_pose *pose) {
    return (limber_pose_rows){limber_quad_load(pose),
                              limber_quad_load((const char *)pose + sizeof(limber_quad))};
}

LIMBER_INLINE void limber_store_pose(limber_bone_pose *pose, limber_pose_rows rows) {
    limber_quad_store(pose, rows.axes);
    limber_quad_store((char *)pose + sizeof(limber_quad), rows.motion);
}

/* A local pose whose x axis points `along`, and whose y axis is a quarter turn from `across`. */
LIMBER_INLINE limber_pose_rows limber_pose_facing(const limber_local *local, limber_vec2 along,
                                                  limber_vec2 across, limber_complex rotor) {
    const limber_quad scales =
        limber_quad_make(local->scale_x, local->scale_y, local->scale_x, local->scale_y);
    return (limber_pose_rows){
        limber_quad_mul(limber_quad_make(along.x, -across.y, along.y, across.x), scales),
        limber_quad_make(local->x, local->y, rotor.x, rotor.y)};
}

/* A local pose as a transform in the parent's space. */
LIMBER_INLINE limber_pose_rows limber_local_pose(const limber_local *local) {
    const limber_complex none = {0, 0};
    if (local->shear_x != 0 || local->shear_y != 0) {
        return limber_pose_facing(local, limber_direction(local->rotation + local->shear_x),
                                  limber_direction(local->rotation + local->shear_y), none);
    }
    const limber_complex rotor = limber_rotor(local->rotation);
    const limber_vec2 along = limber_complex_mul(rotor, rotor);
    return limber_pose_facing(
        local, along, along, local->scale_x == local->scale_y && local->scale_x > 0 ? rotor : none);
}

/* The DCN product p q, extended exactly to bones that stretch. Written with the translations
 * t = 2 p0 p1, the product is
 *
 *     translation  t_p + p0^2 t_q          rotor  p0 q0
 *
 * and the parent's axes are p0^2 times its stretch. Each half is a 2x2 matrix applied to a pair of
 * the child's, so they are computed side by side. */
LIMBER_INLINE limber_pose_rows limber_compose(limber_pose_rows p, limber_pose_rows q) {
    const limber_quad by_x = LIMBER_QUAD_MERGE(p.axes, p.motion, 0, 2, 6, 7);
    const limber_quad by_y = limber_quad_mul(LIMBER_QUAD_MERGE(p.axes, p.motion, 1, 3, 7, 6),
                                             limber_quad_make(1, 1, -1, 1));
    const limber_quad origin =
        LIMBER_QUAD_MERGE(p.motion, limber_quad_make(0, 0, 0, 0), 0, 1, 4, 5);
    const limber_quad carried = limber_quad_combine(by_x, limber_quad_pick(q.motion, 0, 0, 2, 2),
                                                    by_y, limber_quad_pick(q.motion, 1, 1, 3, 3));
    return (limber_pose_rows){limber_quad_matrix_mul(p.axes, q.axes),
                              limber_quad_add(carried, origin)};
}

/* Sets a bone's world transform to that of `parent` times `local`. */
LIMBER_INLINE void limber_attach(limber_bone_pose *world, int32_t bone, int32_t parent,
                                 limber_pose_rows local) {
    limber_store_pose(&world[bone], limber_compose(limber_load_pose(&world[parent]), local));
}

/* How a bone hangs from its parent: its axes are `axes` times those of its local pose, once that
 * has the rotation `sense` * rotation + `offset`. */
typedef struct limber_heritage {
    limber_affine axes;
    float sense, offset;
    bool flips_y; /* the local y axis is reversed */
} limber_heritage;

/* A skeleton that is being posed. */
typedef struct limber_skeleton {
    const limber_rig *rig;
    float *locals; /* the bones' rows of cells */
    limber_bone_pose *world;
} limber_skeleton;

/* `rotation` is the bone's own, on which the two direction modes depend. */
limber_heritage limber_find_heritage(const limber_skeleton *skeleton, int32_t bone,
                                     limber_inherit mode, const limber_affine *parent,
                                     float rotation);

/* A bone's world transform, from its local pose, under a parent that stands at `parent`. */
void limber_place_bone(const limber_skeleton *skeleton, int32_t bone,
                       const limber_bone_pose *parent, limber_bone_pose *world);

/* The same under its parent as that stands now. */
static inline void limber_rebuild_bone(const limber_skeleton *skeleton, int32_t bone) {
    limber_place_bone(skeleton, bone, &skeleton->world[skeleton->rig->bones[bone].parent],
                      &skeleton->world[bone]);
}

/* The other way: sets the local pose from the world transform. `animated_rotation` serves one
 * editor rule. */
void limber_recover_local(const limber_skeleton *skeleton, int32_t bone, float animated_rotation);

#endif
