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
    return (limber_inherit)(int)cells[limber_bone_cell(rig, LIMBER_ROW_INHERIT, bone)];
}

/* A local pose as a transform in the parent's space. */
static inline limber_bone_pose limber_local_pose(const limber_local *local) {
    const limber_complex rotor = limber_rotor(local->rotation);
    limber_vec2 along = limber_complex_mul(rotor, rotor);
    limber_vec2 across = along;
    const bool square = local->shear_x == 0 && local->shear_y == 0;
    if (!square) {
        along = limber_direction(local->rotation + local->shear_x);
        across = limber_direction(local->rotation + local->shear_y);
    }
    const bool uniform = square && local->scale_x == local->scale_y && local->scale_x > 0;
    return (limber_bone_pose){
        limber_from_axes(limber_complex_scale(along, local->scale_x),
                         limber_complex_scale(limber_perpendicular(across), local->scale_y),
                         limber_vec2_make(local->x, local->y)),
        uniform ? rotor : limber_vec2_make(0, 0),
    };
}

/* The DCN product p q, extended exactly to bones that stretch. Written with the translations
 * t = 2 p0 p1, the product has the rotor p0 q0 and the translation t_p + p0^2 t_q; the parent's
 * axes are p0^2 times its stretch, so the matrix product supplies the second. */
static inline limber_bone_pose limber_compose(const limber_bone_pose *parent,
                                              const limber_bone_pose *local) {
    return (limber_bone_pose){limber_affine_mul(parent->matrix, local->matrix),
                              limber_complex_mul(parent->rotor, local->rotor)};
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

/* A bone's world transform under a parent that stands at `parent`. */
limber_bone_pose limber_place_bone(const limber_skeleton *skeleton, int32_t bone,
                                   const limber_bone_pose *parent);

/* Computes it from its local pose, under its parent as that stands now. */
static inline void limber_rebuild_bone(const limber_skeleton *skeleton, int32_t bone) {
    skeleton->world[bone] =
        limber_place_bone(skeleton, bone, &skeleton->world[skeleton->rig->bones[bone].parent]);
}

/* The other way: sets the local pose from the world transform. `animated_rotation` serves one
 * editor rule. */
void limber_recover_local(const limber_skeleton *skeleton, int32_t bone, float animated_rotation);

#endif
