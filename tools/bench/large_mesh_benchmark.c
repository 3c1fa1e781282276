/* Skinning one large mesh, beside the scalar baseline and memcpy. The mesh lies along a chain of 64
 * bones. Each vertex has the bones nearest to it or, as the worst case, bones picked at random. */
#include "bench/race.h"
#include "bench/skinning.h"
#include "rig/rig.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { BONE_COUNT = 64, BONE_LENGTH = 10 };
#define SECONDS 1.0

typedef struct mesh_shape {
    int32_t vertex_count, influence_count;
    bool scattered;
} mesh_shape;

static int32_t random_below(uint32_t *seed, int32_t limit) {
    *seed = *seed * 1664525 + 1013904223;
    return (int32_t)((*seed >> 8) % (uint32_t)limit);
}

static void fill_influences(mesh_shape shape, limber_influence *influence, int32_t *counts) {
    const int32_t spread = BONE_COUNT / shape.influence_count;
    uint32_t seed = 1;
    for (int32_t vertex = 0; vertex < shape.vertex_count; vertex++) {
        const int32_t nearest =
            (int32_t)((int64_t)vertex * (BONE_COUNT - shape.influence_count + 1) /
                      shape.vertex_count);
        counts[vertex] = shape.influence_count;
        for (int32_t i = 0; i < shape.influence_count; i++) {
            const int32_t bone =
                shape.scattered ? i * spread + random_below(&seed, spread) : nearest + i;
            const limber_vec2 position = {(float)((nearest - bone) * BONE_LENGTH),
                                          (float)(vertex % 16)};
            *influence++ = (limber_influence){bone, position, 1 / (float)shape.influence_count};
        }
    }
}

static limber_rig *make_rig(mesh_shape shape) {
    char names[BONE_COUNT][16];
    limber_bone_def bones[BONE_COUNT];
    for (int i = 0; i < BONE_COUNT; i++) {
        (void)snprintf(names[i], sizeof names[i], "%d", i);
        bones[i] = limber_bone_default();
        bones[i].name = names[i];
        bones[i].parent = i - 1;
        bones[i].setup.x = BONE_LENGTH;
    }
    limber_influence *influences =
        calloc((size_t)shape.vertex_count * (size_t)shape.influence_count, sizeof *influences);
    int32_t *counts = calloc((size_t)shape.vertex_count, sizeof *counts);
    limber_rig *rig = NULL;
    if (influences && counts) {
        fill_influences(shape, influences, counts);
        limber_slot_def slot = limber_slot_default();
        limber_attachment_def mesh = limber_attachment_default(LIMBER_ATTACHMENT_MESH);
        slot.name = slot.attachment = mesh.name = "mesh";
        mesh.vertices = (limber_vertices_def){shape.vertex_count, NULL, influences, counts};
        const limber_rig_def def = {bones, BONE_COUNT, &slot, 1, &mesh, .attachment_count = 1};
        rig = limber_rig_create(&def, NULL, NULL);
    }
    free(counts);
    free(influences);
    return rig;
}

/* What the kernel reads and writes for one pose. */
static size_t bytes_moved(const limber_rig *rig) {
    const limber_packed_vertices *packed = &rig->attachments[0].geometry->packed;
    size_t bytes = (size_t)rig->max_vertices * sizeof(limber_vec2);
    for (int32_t i = 0; i < packed->block_count; i++) {
        bytes +=
            sizeof *packed->blocks + (size_t)packed->blocks[i].term_count *
                                         (sizeof *packed->terms + sizeof *packed->term_sources);
    }
    return bytes;
}

typedef struct copy_job {
    char *memory;
    size_t half;
} copy_job;

static void run_copy(void *user) {
    const copy_job *job = user;
    memcpy(job->memory, job->memory + job->half, job->half);
}

/* Seconds for a memcpy that reads and writes that many bytes in all; 0 when out of memory. */
static double time_copy(size_t bytes) {
    copy_job job = {malloc(bytes), bytes / 2};
    bench_contestant copy = {run_copy, &job, 0};
    if (job.memory) {
        memset(job.memory, 1, bytes);
        bench_race(&copy, 1, SECONDS / 4);
    }
    free(job.memory);
    return copy.best;
}

static bool report(mesh_shape shape) {
    limber_rig *rig = make_rig(shape);
    limber_instance *instance = limber_instance_create(rig, NULL, NULL);
    for (int32_t bone = 0; instance && bone < BONE_COUNT; bone++) {
        limber_set_local(
            instance, bone,
            (limber_local){.x = BONE_LENGTH, .rotation = 0.03f, .scale_x = 1, .scale_y = 1});
        limber_pose(instance);
    }
    bench_skinning_times times;
    const bool ok = instance && bench_time_skinning(rig, &instance, 1, SECONDS, &times);
    if (ok) {
        const double nanoseconds = 1e9 / shape.vertex_count;
        printf("%9d %10d %9s %10.2f %6.2f %6.2f %10.0f%%\n", (int)shape.vertex_count,
               (int)shape.influence_count, shape.scattered ? "random" : "nearest",
               times.baseline * nanoseconds, times.lbs * nanoseconds, times.dlb * nanoseconds,
               100 * time_copy(bytes_moved(rig)) / times.dlb);
    }
    limber_instance_destroy(instance);
    limber_rig_destroy(rig);
    return ok;
}

int main(void) {
    static const mesh_shape shapes[] = {{10000, 2, false},   {10000, 4, false}, {1000000, 2, false},
                                        {1000000, 4, false}, {10000, 2, true},  {10000, 4, true}};
    printf("Nanoseconds per vertex, and DLB's share of memcpy's bandwidth\n");
    printf(" vertices influences     bones scalar LBS    LBS    DLB   of memcpy\n");
    for (size_t i = 0; i < sizeof shapes / sizeof shapes[0]; i++) {
        if (!report(shapes[i])) {
            (void)fputs("out of memory\n", stderr);
            return EXIT_FAILURE;
        }
    }
    return EXIT_SUCCESS;
}
