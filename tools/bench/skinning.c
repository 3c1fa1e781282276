#include "bench/skinning.h"

#include "bench/race.h"

#include <stdlib.h>

typedef struct workload {
    limber_instance *const *poses;
    int32_t pose_count, bone_count, slot_count;
    limber_affine *bones;        /* by pose and bone */
    limber_vertices_def *meshes; /* by pose, packed to the front of each row */
    int32_t *mesh_counts;        /* by pose */
    limber_vec2 *positions;
} workload;

void bench_baseline_lbs(const limber_vertices_def *vertices, const limber_affine *bones,
                        limber_vec2 *positions) {
    const limber_influence *influence = vertices->influences;
    for (int32_t vertex = 0; vertex < vertices->count; vertex++) {
        const limber_influence *end = influence + vertices->influence_counts[vertex];
        limber_vec2 sum = {0, 0};
        for (; influence < end; influence++) {
            const limber_vec2 carried =
                limber_affine_apply(bones[influence->bone], influence->position);
            sum.x += carried.x * influence->weight;
            sum.y += carried.y * influence->weight;
        }
        positions[vertex] = sum;
    }
}

static void run_baseline(void *user) {
    const workload *work = user;
    for (size_t pose = 0; pose < (size_t)work->pose_count; pose++) {
        const limber_vertices_def *meshes = work->meshes + pose * (size_t)work->slot_count;
        limber_vec2 *positions = work->positions;
        for (int32_t i = 0; i < work->mesh_counts[pose]; i++) {
            bench_baseline_lbs(&meshes[i], work->bones + pose * (size_t)work->bone_count,
                               positions);
            positions += meshes[i].count;
        }
    }
}

static void run_ours(const workload *work, float dlb) {
    for (int32_t pose = 0; pose < work->pose_count; pose++) {
        limber_set_dlb(work->poses[pose], dlb);
        limber_skin(work->poses[pose], work->positions, 0);
    }
}

static void run_lbs(void *user) {
    run_ours(user, 0);
}

static void run_dlb(void *user) {
    run_ours(user, 1);
}

static void prepare_pose(const limber_rig *rig, workload *work, int32_t pose, limber_part *parts,
                         bench_skinning_times *times) {
    limber_instance *instance = work->poses[pose];
    limber_vertices_def *meshes = work->meshes + (size_t)pose * (size_t)work->slot_count;
    for (int32_t bone = 0; bone < work->bone_count; bone++) {
        work->bones[(size_t)pose * (size_t)work->bone_count + (size_t)bone] =
            limber_get_world(instance, bone);
    }
    const int32_t part_count = limber_get_parts(instance, parts, work->slot_count);
    for (const limber_part *part = parts; part < parts + part_count; part++) {
        const limber_vertices_def vertices = limber_rig_vertices(rig, part->attachment);
        if (!vertices.influences) {
            limber_set_attachment(instance, part->slot, LIMBER_NONE);
            continue;
        }
        meshes[work->mesh_counts[pose]++] = vertices;
        times->vertices += vertices.count;
        for (int32_t i = 0; i < vertices.count; i++) {
            times->influences += vertices.influence_counts[i];
        }
    }
}

bool bench_time_skinning(const limber_rig *rig, limber_instance *const *poses, int32_t pose_count,
                         double seconds, bench_skinning_times *times) {
    workload work = {poses, pose_count, limber_rig_count(rig, LIMBER_BONES),
                     .slot_count = limber_rig_count(rig, LIMBER_SLOTS)};
    work.bones = calloc((size_t)pose_count * (size_t)work.bone_count + 1, sizeof *work.bones);
    work.meshes = calloc((size_t)pose_count * (size_t)work.slot_count + 1, sizeof *work.meshes);
    work.mesh_counts = calloc((size_t)pose_count, sizeof *work.mesh_counts);
    work.positions = calloc((size_t)limber_rig_max_vertices(rig) + 1, sizeof *work.positions);
    limber_part *parts = calloc((size_t)work.slot_count + 1, sizeof *parts);
    const bool ready = work.bones && work.meshes && work.mesh_counts && work.positions && parts;
    if (ready) {
        *times = (bench_skinning_times){0};
        for (int32_t pose = 0; pose < pose_count; pose++) {
            prepare_pose(rig, &work, pose, parts, times);
        }
        bench_contestant contestants[] = {
            {run_baseline, &work, 0}, {run_lbs, &work, 0}, {run_dlb, &work, 0}};
        bench_race(contestants, 3, seconds);
        *times = (bench_skinning_times){
            times->vertices / pose_count, times->influences / pose_count,
            contestants[0].best / pose_count, contestants[1].best / pose_count,
            contestants[2].best / pose_count};
    }
    free(parts);
    free(work.positions);
    free(work.mesh_counts);
    free(work.meshes);
    free(work.bones);
    return ready;
}
