/* Path constraints: bones stand at stations along a spline. */
#include "constraints/constraints.h"
#include "constraints/spline.h"
#include "skin/skin.h"

#define LEAST_LENGTH 1e-5f

/* Station i is bone i's. In the chain modes one more marks where the last bone ends. */
typedef struct chain {
    const limber_solver *solver;
    const limber_constraint_def *def;
    const float *settings;
    int32_t station_count;
    limber_station *stations;
    float *distances; /* by station */
    float *gaps;      /* by bone: to the next station */
    float *scales;    /* by bone: of its x axis, before the constraint */
} chain;

static size_t station_room(int32_t bone_count) {
    return (size_t)bone_count + LIMBER_LANES;
}

size_t limber_path_scratch_size(const limber_rig *rig) {
    return station_room(rig->max_path_bones) * (sizeof(limber_station) + 3 * sizeof(float)) +
           (size_t)rig->max_path_vertices * sizeof(limber_vec2) +
           limber_spline_size(rig->max_path_vertices);
}

static float length_of(const chain *bones, int32_t i) {
    return bones->solver->skeleton.rig->bones[bones->def->bones[i]].length;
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

/* Proportional gaps start as the bones' lengths, and are scaled to share `total`. */
static void share_gaps(const chain *bones, float total) {
    float sum = 0;
    for (int32_t i = 0; i + 1 < bones->station_count; i++) {
        sum += length_of(bones, i) < LEAST_LENGTH ? 0 : bones->gaps[i];
    }
    for (int32_t i = 0; i + 1 < bones->station_count; i++) {
        bones->gaps[i] =
            sum > 0 ? total * bones->gaps[i] / sum : total / (float)bones->station_count;
    }
}

static void space_stations(const chain *bones, const limber_spline *spline) {
    const limber_path_def def = bones->def->path;
    const float spacing = bones->settings[LIMBER_PATH_SPACING];
    for (int32_t i = 0; i < bones->def->bone_count; i++) {
        const float scale = limber_length(
            limber_x_axis(bones->solver->skeleton.world[bones->def->bones[i]].matrix));
        bones->gaps[i] = gap_after(&def, spacing, length_of(bones, i), scale, spline->length);
        bones->scales[i] = scale;
    }
    if (def.spacing_mode == LIMBER_SPACING_PROPORTIONAL) {
        share_gaps(bones, spacing * spline->length);
    }
    float distance = bones->settings[LIMBER_PATH_POSITION];
    if (!def.fixed_position) {
        distance *= spline->length;
    } else if (def.position_stretches && spline->path->path.lengths) {
        distance *=
            spline->length / spline->path->path.lengths[spline->path->path.segment_count - 1];
    }
    bones->distances[0] = distance;
    for (int32_t i = 1; i < bones->station_count; i++) {
        bones->distances[i] = distance += bones->gaps[i - 1];
    }
}

/* The turn that takes `axis` towards `heading` and on by `offset`. */
static limber_complex turn_towards(limber_vec2 axis, limber_vec2 heading, float offset, float mix) {
    const limber_complex whole = limber_relative(heading, axis);
    if (mix == 1 && offset == 0 && limber_complex_dot(whole, whole) > 1e-30f) {
        return limber_unit(whole);
    }
    return limber_direction(limber_max(mix, 0) *
                            limber_fold(limber_angle(heading) - limber_angle(axis) + offset));
}

static void move_bones(const chain *bones) {
    const limber_skeleton *skeleton = &bones->solver->skeleton;
    const limber_constraint_def *def = bones->def;
    const limber_heading mode = def->path.heading;
    const float mix = bones->settings[LIMBER_PATH_MIX_ROTATION];
    const limber_vec2 move = {bones->settings[LIMBER_PATH_MIX_X],
                              bones->settings[LIMBER_PATH_MIX_Y]};
    const limber_affine holder = skeleton->world[limber_anchor_bone(skeleton->rig, def)].matrix;
    const float offset = limber_handedness(holder) * def->path.rotation;
    const bool stays_joined = mode == LIMBER_HEADING_CHAIN && offset == 0 && mix > 0;
    limber_vec2 base = bones->stations[0].point;
    for (int32_t i = 0; i < def->bone_count; i++) {
        const limber_affine m = skeleton->world[def->bones[i]].matrix;
        const float length = length_of(bones, i) * bones->scales[i];
        const limber_station *next =
            &bones->stations[limber_min_int(i + 1, bones->station_count - 1)];
        const limber_vec2 reach = limber_sub(next->point, base);
        const limber_vec2 heading = mode == LIMBER_HEADING_TANGENT ? bones->stations[i].tangent
                                    : bones->gaps[i] == 0          ? next->tangent
                                                                   : reach;
        const bool stretches = mode == LIMBER_HEADING_CHAIN_SCALE && length != 0;
        const float stretch = stretches ? limber_lerp(1, limber_length(reach) / length, mix) : 1;
        /* An axis that is stretched to nothing keeps only its side, as in the editors. */
        const limber_vec2 axis = stretch == 0 ? limber_vec2_make(copysignf(1, m.a), 0)
                                              : limber_complex_scale(limber_x_axis(m), stretch);
        const limber_complex turn = turn_towards(axis, heading, offset, mix);
        limber_affine moved = limber_turn_axes(m, limber_complex_scale(turn, stretch), turn);
        moved.x = limber_lerp(m.x, base.x, move.x);
        moved.y = limber_lerp(m.y, base.y, move.y);
        limber_set_world(bones->solver, def->bones[i], moved);

        base =
            stays_joined
                ? limber_lerp_point(
                      next->point,
                      limber_complex_add(base, limber_complex_scale(limber_unit(heading), length)),
                      mix)
                : next->point;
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
    const size_t room = station_room(def->bone_count);
    chain bones = {solver, def, settings,
                   def->bone_count + (def->path.heading != LIMBER_HEADING_TANGENT),
                   .stations = (void *)solver->scratch};
    bones.distances = (void *)(bones.stations + room);
    bones.gaps = bones.distances + room;
    bones.scales = bones.gaps + room;
    limber_vec2 *points = (void *)(bones.scales + room);

    limber_skin_path(solver->instance, &solver->state, path, points);
    const limber_spline spline =
        limber_measure_spline(rig->kernels, path, points, points + path->geometry->vertices.count);
    space_stations(&bones, &spline);
    limber_walk_spline(&spline, bones.distances, bones.station_count, bones.stations);
    move_bones(&bones);
}
