#include "joints.h"

/* A section that its bones have shut to less than this part of its width has none to keep. */
static const float SHUT = 0.2f;
/* Nor has one that they have scaled to less than this: only rounding would be measured. */
static const float VANISHED = 0.03f;
/* A bone squashed to this part of its length, or so, has lost its direction. */
static const float FLAT = 0.05f;

static bool is_flat(limber_affine m) {
    const float size = m.a * m.a + m.b * m.b + m.c * m.c + m.d * m.d;
    return !(fabsf(limber_affine_determinant(m)) > FLAT * size);
}

/* The rotation, or if `mirrored` the reflection, that is nearest to a map: its polar factor. */
static limber_affine nearest_turn(limber_affine m, bool mirrored) {
    const float hand = mirrored ? -1.0f : 1.0f;
    const limber_vec2 axis = {m.a + hand * m.d, m.c - hand * m.b};
    const float length = metrics_length(axis);
    const float cosine = length > 0 ? axis.x / length : 1;
    const float sine = length > 0 ? axis.y / length : 0;
    return (limber_affine){cosine, -hand * sine, sine, hand * cosine, 0, 0};
}

static limber_vec2 turn_back(limber_affine turn, limber_vec2 v) {
    return limber_vec2_make(turn.a * v.x + turn.c * v.y, turn.b * v.x + turn.d * v.y);
}

/* The section's width with every bone turned, about the section's centre, to their mean turn. */
static float unbent_width(const metrics_joint_bone *entries, int32_t count,
                          const limber_affine *rest_bones, const limber_affine *bones) {
    limber_vec2 unturned = {0, 0};
    limber_vec2 shifted = {0, 0};
    limber_vec2 origin = {0, 0};
    limber_affine mean_turn = {0};
    bool mirrored = false;
    for (int32_t i = 0; i < count; i++) {
        const metrics_joint_bone *entry = &entries[i];
        const limber_affine bone = bones[entry->bone];
        const limber_affine motion = metrics_bone_motion(rest_bones[entry->bone], bone);
        const float area = limber_affine_determinant(motion);
        const limber_vec2 centre = limber_affine_apply(bone, entry->centre);
        if (i == 0) {
            mirrored = area < 0;
            origin = centre;
        }
        if (is_flat(motion) || (area < 0) != mirrored) {
            return NAN;
        }
        const limber_affine turn = nearest_turn(motion, mirrored);
        metrics_accumulate(&unturned, 1,
                           turn_back(turn, limber_affine_direction(bone, entry->width)));
        metrics_accumulate(&shifted, entry->slope, metrics_difference(centre, origin));
        mean_turn.a += entry->share * turn.a;
        mean_turn.c += entry->share * turn.c;
    }
    limber_vec2 width = limber_affine_direction(nearest_turn(mean_turn, mirrored), unturned);
    metrics_accumulate(&width, 1, shifted);
    const float length = metrics_length(width);
    return length > fmaxf(VANISHED, SHUT * metrics_length(unturned)) ? length : NAN;
}

float metrics_thickness(const metrics_joints *joints, int32_t joint, const metrics_mesh *mesh,
                        const limber_vec2 *positions, const limber_affine *bones) {
    const metrics_joint *section = &joints->joints[joint];
    const metrics_joint_vertex *terms = &joints->vertices[section->first_vertex];
    /* The factors sum to 0, so any origin will do; a near one loses less to rounding. */
    const limber_vec2 origin = positions[terms[0].vertex];
    limber_vec2 width = {0, 0};
    for (int32_t i = 0; i < section->vertex_count; i++) {
        metrics_accumulate(&width, terms[i].factor,
                           metrics_difference(positions[terms[i].vertex], origin));
    }
    const float thickness =
        metrics_length(width) / unbent_width(&joints->bones[section->first_bone],
                                             section->bone_count, mesh->rest_bones, bones);
    return isfinite(thickness) ? thickness : NAN;
}
