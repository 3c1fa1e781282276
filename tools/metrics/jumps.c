#include "jumps.h"

#include "mesh.h"

/* Seconds, or after the first second a part of the time itself, since keys' times are floats. */
static const double INSTANT = 2e-6;
/* Inputs that moved at least this part of a vertex's jump account for it. */
static const float ACCOUNTED = 0.1f;
enum { MAX_SAMPLES = 2048 };

typedef struct moment {
    double time;
    const metrics_pose *pose;
} moment;

typedef struct walk {
    const metrics_jump_search *search;
    metrics_jump_memory *memory;
    int32_t samples;
} walk;

static bool sample(walk *state, double time, bool linear, metrics_pose *pose) {
    if (!pose->parts && !metrics_pose_init(pose, state->search->rig)) {
        return false;
    }
    state->search->sample(state->search->user, time, linear, pose);
    state->samples++;
    return true;
}

/* NULL if the pose does not show that part's attachment. */
static const limber_vec2 *positions_in(const metrics_pose *pose, const limber_part *part) {
    const limber_part *same = metrics_pose_find(pose, part->slot, part->attachment);
    return same ? &pose->positions[same->first_vertex] : NULL;
}

static bool is_watched(const walk *state, const limber_part *part) {
    return metrics_is_visible(part) && metrics_is_weighted(state->search->rig, part);
}

static bool part_strays(const limber_part *part, const metrics_pose *const poses[3], float limit) {
    const limber_vec2 *start = positions_in(poses[0], part);
    const limber_vec2 *middle = positions_in(poses[1], part);
    const limber_vec2 *end = positions_in(poses[2], part);
    if (!start || !middle || !end) {
        return true;
    }
    for (int32_t v = 0; v < part->vertex_count; v++) {
        limber_vec2 bend = metrics_difference(end[v], middle[v]);
        metrics_accumulate(&bend, 1, metrics_difference(start[v], middle[v]));
        if (bend.x * bend.x + bend.y * bend.y > limit * limit) {
            return true;
        }
    }
    return false;
}

/* Whether the two halves of a span differ by enough for one of them to hold a jump. */
static bool strays(const walk *state, const metrics_pose *const poses[3]) {
    const float limit = state->search->smallest / 2;
    for (int which = 0; which < 3; which++) {
        for (int32_t i = 0; i < poses[which]->part_count; i++) {
            const limber_part *part = &poses[which]->parts[i];
            if (is_watched(state, part) && part_strays(part, poses, limit)) {
                return true;
            }
        }
    }
    return false;
}

/* The farthest that any one of its bones, alone, carries a vertex between two poses. */
static float carried(const limber_rig *rig, const limber_part *part, int32_t vertex,
                     const metrics_pose *before, const metrics_pose *after) {
    const limber_vertices_def vertices = limber_rig_vertices(rig, part->attachment);
    const limber_influence *influence = vertices.influences;
    for (int32_t v = 0; v < vertex; v++) {
        influence += vertices.influence_counts[v];
    }
    float farthest = 0;
    for (int32_t i = 0; i < vertices.influence_counts[vertex]; i++, influence++) {
        const limber_vec2 step = metrics_difference(
            limber_affine_apply(after->bones[influence->bone], influence->position),
            limber_affine_apply(before->bones[influence->bone], influence->position));
        farthest = fmaxf(farthest, metrics_length(step));
    }
    return farthest;
}

static void judge_part(const walk *state, const limber_part *part, moment before, moment after) {
    const metrics_jump_search *search = state->search;
    metrics_jump jump = {.time = after.time};
    jump.size = metrics_distance(positions_in(before.pose, part), positions_in(after.pose, part),
                                 part->vertex_count, &jump.vertex);
    if (jump.size < search->smallest) {
        return;
    }
    float driven = carried(search->rig, part, jump.vertex, before.pose, after.pose);
    if (part->deformed || metrics_pose_find(before.pose, part->slot, part->attachment)->deformed) {
        const limber_vec2 *from = positions_in(&state->memory->linear[0], part);
        const limber_vec2 *to = positions_in(&state->memory->linear[1], part);
        driven = fmaxf(driven, metrics_distance(from + jump.vertex, to + jump.vertex, 1, NULL));
    }
    jump.cause = driven >= ACCOUNTED * jump.size ? METRICS_JUMP_KEY : METRICS_JUMP_SKINNING;
    search->found(search->user, part, jump);
}

static limber_status judge_instant(walk *state, moment before, moment after) {
    if (!sample(state, before.time, true, &state->memory->linear[0]) ||
        !sample(state, after.time, true, &state->memory->linear[1])) {
        return LIMBER_ERROR_MEMORY;
    }
    const metrics_jump_search *search = state->search;
    const metrics_jump switched = {.cause = METRICS_JUMP_SWITCH, .time = after.time};
    for (int32_t i = 0; i < before.pose->part_count; i++) {
        const limber_part *part = &before.pose->parts[i];
        if (is_watched(state, part) && !positions_in(after.pose, part)) {
            search->found(search->user, part, switched);
        }
    }
    for (int32_t i = 0; i < after.pose->part_count; i++) {
        const limber_part *part = &after.pose->parts[i];
        if (!is_watched(state, part)) {
            continue;
        }
        if (positions_in(before.pose, part)) {
            judge_part(state, part, before, after);
        } else {
            search->found(search->user, part, switched);
        }
    }
    return LIMBER_OK;
}

static limber_status search_span(walk *state, moment start, moment end, int depth) {
    if (end.time - start.time <= INSTANT * fmax(1, end.time)) {
        return judge_instant(state, start, end);
    }
    if (state->samples >= MAX_SAMPLES || depth == METRICS_JUMP_DEPTH) {
        return LIMBER_ERROR_LIMIT;
    }
    metrics_pose *pose = &state->memory->middles[depth];
    const moment middle = {(start.time + end.time) / 2, pose};
    if (!sample(state, middle.time, false, pose)) {
        return LIMBER_ERROR_MEMORY;
    }
    if (!strays(state, (const metrics_pose *const[]){start.pose, pose, end.pose})) {
        return LIMBER_OK;
    }
    const limber_status status = search_span(state, start, middle, depth + 1);
    return status == LIMBER_OK ? search_span(state, middle, end, depth + 1) : status;
}

limber_status metrics_find_jumps(const metrics_jump_search *search, double from, double to,
                                 metrics_jump_memory *memory) {
    walk state = {.search = search, .memory = memory};
    if (!sample(&state, from, false, &memory->ends[0]) ||
        !sample(&state, to, false, &memory->ends[1])) {
        return LIMBER_ERROR_MEMORY;
    }
    return search_span(&state, (moment){from, &memory->ends[0]}, (moment){to, &memory->ends[1]}, 0);
}

void metrics_jump_memory_free(metrics_jump_memory *memory) {
    for (int end = 0; end < 2; end++) {
        metrics_pose_free(&memory->ends[end]);
        metrics_pose_free(&memory->linear[end]);
    }
    for (int depth = 0; depth < METRICS_JUMP_DEPTH; depth++) {
        metrics_pose_free(&memory->middles[depth]);
    }
}
