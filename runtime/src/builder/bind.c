/* Finishes weighted vertices. Those given in rig space are first carried into each of their
 * bones. */
#include "builder/builder.h"

static bool is_in_phase(const limber_attachment_def *def, bool paths) {
    return (def->kind == LIMBER_ATTACHMENT_PATH) == paths;
}

static limber_vec2 into_bone(limber_affine bone, limber_vec2 direction) {
    const limber_vec2 local = limber_undo(bone, direction, LIMBER_SINGULAR);
    return limber_vec2_make(limber_tame(local.x), limber_tame(local.y));
}

/* Rounding leaves a flat bone a trace of area, and each kernel leaves another. */
static bool is_flat(limber_affine m) {
    const float size = m.a * m.a + m.b * m.b + m.c * m.c + m.d * m.d;
    return !(fabsf(limber_affine_determinant(m)) > limber_max(1e-6f * size, LIMBER_SINGULAR));
}

static bool bind_positions(limber_builder *builder, const limber_vertices_def *def,
                           const limber_bone_pose *world, limber_influence *influence) {
    for (int32_t vertex = 0; vertex < def->count; vertex++) {
        for (int32_t i = 0; i < def->influence_counts[vertex]; i++, influence++) {
            const limber_affine bone = world[influence->bone].matrix;
            if (influence->weight != 0 && is_flat(bone)) {
                return limber_reject(&builder->checker, LIMBER_ERROR_INVALID, "vertices",
                                     "vertex %d cannot be bound to bone \"%s\", which is flat or "
                                     "scaled to nothing in the rest pose",
                                     (int)vertex, builder->def->bones[influence->bone].name);
            }
            influence->position =
                into_bone(bone, limber_sub(def->positions[vertex], limber_origin(bone)));
        }
    }
    return true;
}

static void bind_offsets(const limber_attachment_timeline *timeline,
                         const limber_influence *influences, const limber_bone_pose *world) {
    for (int32_t key = 0; key < timeline->when.count; key++) {
        const limber_offsets *offsets = &timeline->offsets[key];
        for (int32_t i = 0; i < offsets->count; i += 2) {
            const limber_affine bone = world[influences[(offsets->start + i) / 2].bone].matrix;
            const limber_vec2 local =
                into_bone(bone, limber_vec2_make(offsets->values[i], offsets->values[i + 1]));
            offsets->values[i] = local.x;
            offsets->values[i + 1] = local.y;
        }
    }
}

static void bind_deform_keys(const limber_builder *builder, const limber_bone_pose *world,
                             bool paths) {
    const limber_rig *rig = builder->rig;
    for (int32_t i = 0; i < builder->def->animation_count; i++) {
        for (int32_t t = 0; t < rig->animations[i].deform_count; t++) {
            const limber_attachment_timeline *timeline = &rig->animations[i].deforms[t];
            const limber_attachment_def *source =
                limber_geometry_def(builder->def, timeline->owner);
            if (is_in_phase(source, paths) && limber_needs_binding(source)) {
                bind_offsets(timeline, rig->attachments[timeline->owner].geometry->influences,
                             world);
            }
        }
    }
}

bool limber_bind_vertices(limber_builder *builder, const limber_bone_pose *world, bool paths) {
    bool ok = true;
    for (int32_t i = 0; ok && i < builder->def->attachment_count; i++) {
        const limber_attachment_def *def = &builder->def->attachments[i];
        limber_geometry *geometry = builder->rig->attachments[i].geometry;
        if (is_in_phase(def, paths) && def->geometry_from == LIMBER_NONE && geometry->influences) {
            limber_check_at(&builder->checker, LIMBER_ATTACHMENTS, i);
            ok = (!limber_needs_binding(def) ||
                  bind_positions(builder, &def->vertices, world, geometry->influences)) &&
                 limber_pack_vertices(builder, geometry);
        }
    }
    bind_deform_keys(builder, world, paths);
    return ok;
}
