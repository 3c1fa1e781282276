/* Path constraints: bones stand at stations along a spline. */
#include "constraints/constraints.h"
#include "constraints/spline.h"
#include "skin/skin.h"

#define LEAST_LENGTH 1e-5f

/* A bone's place on the path. The one after the last bone's marks where that bone ends. */
typedef struct stop {
    limber_station station;
    float scale; /* of the bone's x axis, before the constraint */
    float gap;   /* to the next stop */
} stop;

size_t limber_path_scratch_size(const limber_rig *rig) {
    return (size_t)rig->max_path_vertices * (sizeof(limber_vec2) + sizeof(float)) +
           ((size_t)rig->max_path_bones + 1) * sizeof(stop);
}

static float gap_after(const limber_path_def *def, float spacing, float bone_length, float scale,
                       float path_length) {
    const bool empty = bone_length < LEAST_LENGTH;
    if (def->spacing_mode == LIMBER_SPACING_FRACTION) {
        const bool skipped =
            empty && def->skips_empty_bones && def->heading == LIMBER_HEADING_CHAIN_SCALE;
        return skipped ? 0 : spacing * path_length;
    }
    if (empty) {
        return def->skips_empty_bones ? 0 : spacing;
    }
    if (def->spacing_mode == LIMBER_SPACING_LENGTH) {
        return (def->backward_gaps ? bone_length + spacing : limber_max(bone_length + spacing, 0)) *
               scale;
    }
    return (def->spacing_mode == LIMBER_SPACING_FIXED ? spacing : bone_length) * scale;
}

/* Proportional gaps start as the bones' lengths, and are scaled to share spacing * path_length. */
static void share_gaps(const limber_solver *solver, const limber_constraint_def *def, stop *stops,
                       int32_t stop_count, float total) {
    float sum = 0;
    for (int32_t i = 0; i + 1 < stop_count; i++) {
        sum += solver->skeleton.rig->bones[def->bones[i]].length < LEAST_LENGTH ? 0 : stops[i].gap;
    }
    for (int32_t i = 0; i + 1 < stop_count; i++) {
        stops[i].gap = sum > 0 ? total * stops[i].gap / sum : total / (float)stop_count;
    }
}

static void place_stops(const limber_solver *solver, const limber_constraint_def *def,
                        const float *settings, const limber_attachment *path, limber_spline *spline,
                        stop *stops) {
    const limber_skeleton *skeleton = &solver->skeleton;
    const float spacing = settings[LIMBER_PATH_SPACING];
    const int32_t stop_count = def->bone_count + (def->path.heading != LIMBER_HEADING_TANGENT);
    for (int32_t i = 0; i < def->bone_count; i++) {
        const int32_t bone = def->bones[i];
        stops[i].scale = limber_length(limber_x_axis(skeleton->world[bone].matrix));
        stops[i].gap = gap_after(&def->path, spacing, skeleton->rig->bones[bone].length,
                                 stops[i].scale, spline->length);
    }
    if (def->path.spacing_mode == LIMBER_SPACING_PROPORTIONAL) {
        share_gaps(solver, def, stops, stop_count, spacing * spline->length);
    }
    float distance = settings[LIMBER_PATH_POSITION];
    if (!def->path.fixed_position) {
        distance *= spline->length;
    } else if (def->path.position_stretches && path->path.lengths) {
        distance *= spline->length / path->path.lengths[spline->segment_count - 1];
    }
    for (int32_t i = 0; i < stop_count; i++) {
        distance += i > 0 ? stops[i - 1].gap : 0;
        stops[i].station = limber_walk_spline(spline, distance);
    }
}

/* The turn that takes `axis` towards `heading` and on by `offset`. Both are unit vectors. */
static limber_complex turn_towards(limber_vec2 axis, limber_vec2 heading, float offset, float mix) {
    if (mix == 1 && offset == 0) {
        return limber_relative(heading, axis);
    }
    return limber_direction(mix * limber_fold(limber_angle(heading) - limber_angle(axis) + offset));
}

static void move_bones(const limber_solver *solver, const limber_constraint_def *def,
                       const float *settings, const stop *stops) {
    const limber_skeleton *skeleton = &solver->skeleton;
    const limber_heading mode = def->path.heading;
    const float mix = settings[LIMBER_PATH_MIX_ROTATION];
    const limber_affine holder = skeleton->world[limber_anchor_bone(skeleton->rig, def)].matrix;
    const float offset = limber_handedness(holder) * def->path.rotation;
    const bool stays_joined = mode == LIMBER_HEADING_CHAIN && offset == 0 && mix > 0;
    limber_vec2 base = stops[0].station.point;
    for (int32_t i = 0; i < def->bone_count; i++) {
        limber_affine m = skeleton->world[def->bones[i]].matrix;
        const float length = skeleton->rig->bones[def->bones[i]].length * stops[i].scale;
        const bool has_next = mode != LIMBER_HEADING_TANGENT || i + 1 < def->bone_count;
        const limber_station *next = &stops[i + has_next].station;
        const limber_vec2 reach = limber_sub(next->point, base);
        m.x = limber_lerp(m.x, base.x, settings[LIMBER_PATH_MIX_X]);
        m.y = limber_lerp(m.y, base.y, settings[LIMBER_PATH_MIX_Y]);
        if (mode == LIMBER_HEADING_CHAIN_SCALE && length != 0) {
            const float stretch = limber_lerp(1, limber_length(reach) / length, mix);
            m.a *= stretch;
            m.c *= stretch;
        }
        const limber_vec2 heading =
            limber_unit(mode == LIMBER_HEADING_TANGENT ? stops[i].station.tangent
                        : stops[i].gap == 0            ? next->tangent
                                                       : reach);
        if (mix > 0) {
            const limber_complex turn =
                turn_towards(limber_unit(limber_x_axis(m)), heading, offset, mix);
            m = limber_turn_axes(m, turn, turn);
        }
        const limber_vec2 tip = limber_complex_add(base, limber_complex_scale(heading, length));
        base = stays_joined ? limber_lerp_point(next->point, tip, mix) : next->point;
        limber_set_world(solver, def->bones[i], m);
    }
}

void limber_solve_path(const limber_solver *solver, const limber_constraint_def *def,
                       const float *settings) {
    const limber_rig *rig = solver->skeleton.rig;
    const int32_t shown = limber_attachment_in(solver->instance, solver->state.cells, def->target);
    const bool mixed_in = settings[LIMBER_PATH_MIX_ROTATION] != 0 ||
                          settings[LIMBER_PATH_MIX_X] != 0 || settings[LIMBER_PATH_MIX_Y] != 0;
    if (!mixed_in || def->bone_count == 0 || shown == LIMBER_NONE) {
        return;
    }
    const limber_attachment *path = &rig->attachments[shown];
    if (path->kind != LIMBER_ATTACHMENT_PATH || path->path.segment_count == 0) {
        return;
    }
    limber_vec2 *points = (void *)solver->scratch;
    stop *stops = (void *)(points + path->geometry->vertices.count);
    float *segment_ends = (void *)(stops + def->bone_count + 1);
    limber_skin_path(solver->instance, &solver->state, path, points);

    limber_spline spline;
    limber_measure_spline(&spline, path, points, segment_ends);
    place_stops(solver, def, settings, path, &spline, stops);
    move_bones(solver, def, settings, stops);
}
