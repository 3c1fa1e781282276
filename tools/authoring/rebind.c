#include "authoring/rebind.h"

#include <limber/dcn.h>

#include <stdlib.h>
#include <string.h>

enum { MEMORY_BUDGET = 256 << 20 };

static void *take(rebinding *self, int32_t count, size_t size) {
    limber_status failure;
    return limber_arena_take(&self->memory, (size_t)count, size, &failure);
}

static void *copy(rebinding *self, const void *items, int32_t count, size_t size) {
    void *copied = take(self, count, size);
    return copied && count > 0 ? memcpy(copied, items, (size_t)count * size) : copied;
}

/* The pose in which a rig binds vertices: every bone is switched on, and no skin is worn. */
static cli_status pose_at_rest(rebinding *self) {
    limber_rig_def def = self->def;
    limber_bone_def *bones = copy(self, def.bones, def.bone_count, sizeof *bones);
    if (!bones) {
        return cli_out_of_memory();
    }
    for (int32_t i = 0; i < def.bone_count; i++) {
        bones[i].skin_only = false;
    }
    def.bones = bones;
    const limber_instance_options options = {.no_physics = true};
    limber_error error;
    self->rest_rig = limber_rig_create(&def, NULL, &error);
    self->rest = self->rest_rig ? limber_instance_create(self->rest_rig, &options, &error) : NULL;
    return self->rest ? CLI_OK : cli_fail_with(&error);
}

cli_status rebind_begin(rebinding *self, const cli_rig *source) {
    const limber_rig_def *def = &source->document->def;
    *self = (rebinding){.def = *def, .source = source, .memory.budget = MEMORY_BUDGET};
    self->attachments =
        copy(self, def->attachments, def->attachment_count, sizeof *def->attachments);
    self->pulls = take(self, def->attachment_count, sizeof(limber_affine *));
    self->def.attachments = self->attachments;
    return self->attachments && self->pulls ? pose_at_rest(self) : cli_out_of_memory();
}

void rebind_end(rebinding *self) {
    limber_instance_destroy(self->rest);
    limber_rig_destroy(self->rest_rig);
    limber_arena_free(&self->memory);
}

/* ---- Meshes ---- */

/* A rigid vertex counts as one influence, of its slot's bone. */
static int32_t influences_of(const limber_vertices_def *vertices, int32_t vertex) {
    return vertices->influences ? vertices->influence_counts[vertex] : 1;
}

static limber_influence influence_at(const rebinding *self, const limber_attachment_def *mesh,
                                     int32_t index) {
    if (mesh->vertices.influences) {
        return mesh->vertices.influences[index];
    }
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference): a valid mesh has one or the other
    return (limber_influence){self->def.slots[mesh->slot].bone, mesh->vertices.positions[index], 1};
}

/* Where the vertices are at rest, in rig space, for a mesh that gives them in its bones'. */
static limber_vec2 *find_rest_positions(rebinding *self, int32_t attachment) {
    const limber_attachment_def *mesh = &self->attachments[attachment];
    const limber_vertices_def *old = &mesh->vertices;
    int32_t total = 0;
    for (int32_t vertex = 0; vertex < old->count; vertex++) {
        total += influences_of(old, vertex);
    }
    limber_vec2 *positions = take(self, old->count, sizeof *positions);
    limber_affine *pulls = take(self, total, sizeof *pulls);
    if (!positions || !pulls) {
        return NULL;
    }
    self->pulls[attachment] = pulls;
    for (int32_t vertex = 0, next = 0; vertex < old->count; vertex++) {
        for (const int32_t end = next + influences_of(old, vertex); next < end; next++) {
            const limber_influence influence = influence_at(self, mesh, next);
            const limber_affine weight = {.a = influence.weight, .d = influence.weight};
            pulls[next] = limber_affine_mul(weight, limber_get_world(self->rest, influence.bone));
            positions[vertex] = limber_complex_add(
                positions[vertex], limber_affine_apply(pulls[next], influence.position));
        }
    }
    return positions;
}

/* A bone of no length reaches to its first child among `bones`, if it has one. */
static limber_handle bone_handle(const rebinding *self, int32_t bone, const int32_t *bones,
                                 int32_t bone_count) {
    const limber_affine world = limber_get_world(self->rest, bone);
    const limber_vec2 tip = {self->def.bones[bone].length, 0};
    for (int32_t i = 0; i < bone_count && tip.x == 0; i++) {
        if (self->def.bones[bones[i]].parent == bone) {
            const limber_affine child = limber_get_world(self->rest, bones[i]);
            return (limber_handle){{world.x, world.y}, {child.x, child.y}};
        }
    }
    return (limber_handle){{world.x, world.y}, limber_affine_apply(world, tip)};
}

static bool list_influences(rebinding *self, limber_vertices_def *vertices, const float *weights,
                            const int32_t *bones, int32_t bone_count) {
    int32_t total = 0;
    for (int32_t i = 0; i < vertices->count * bone_count; i++) {
        total += weights[i] > 0;
    }
    int32_t *counts = take(self, vertices->count, sizeof *counts);
    limber_influence *next = take(self, total, sizeof *next);
    if (!counts || !next) {
        return false;
    }
    vertices->influence_counts = counts;
    vertices->influences = next;
    for (int32_t i = 0; i < vertices->count * bone_count; i++) {
        if (weights[i] > 0) {
            *next++ = (limber_influence){.bone = bones[i % bone_count], .weight = weights[i]};
            counts[i / bone_count]++;
        }
    }
    return true;
}

cli_status rebind_mesh(rebinding *self, int32_t attachment, const int32_t *bones,
                       int32_t bone_count, const authoring_choices *choices) {
    limber_attachment_def *def = &self->attachments[attachment];
    limber_handle handles[LIMBER_MAX_HANDLES];
    for (int32_t i = 0; i < bone_count; i++) {
        handles[i] = bone_handle(self, bones[i], bones, bone_count);
    }
    const limber_vertices_def *old = &def->vertices;
    const bool in_rig_space = old->positions && old->influences;
    const limber_mesh mesh = {
        .vertices = in_rig_space ? copy(self, old->positions, old->count, sizeof(limber_vec2))
                                 : find_rest_positions(self, attachment),
        .vertex_count = def->vertices.count,
        .triangles = copy(self, def->mesh.triangles, 3 * def->mesh.triangle_count, sizeof(int32_t)),
        .triangle_count = def->mesh.triangle_count};
    if (!mesh.vertices || !mesh.triangles) {
        return cli_out_of_memory();
    }
    def->vertices.positions = mesh.vertices;
    float *weights = NULL;
    cli_status status = authoring_weigh(choices, &mesh, handles, bone_count, def->name, &weights);
    if (status == CLI_OK && !list_influences(self, &def->vertices, weights, bones, bone_count)) {
        status = cli_out_of_memory();
    }
    free(weights);
    return status;
}

/* ---- Deform keys ---- */

static float offset_at(const limber_deform_key *key, int32_t index) {
    return index >= key->start && index - key->start < key->count ? key->offsets[index - key->start]
                                                                  : 0;
}

/* Sums the offsets of each vertex's old influences into one, in rig space. */
static bool convert_key(rebinding *self, int32_t owner, limber_deform_key *key) {
    const limber_vertices_def *old = &self->source->document->def.attachments[owner].vertices;
    float *offsets = take(self, 2 * old->count, sizeof *offsets);
    for (int32_t vertex = 0, next = 0; offsets && vertex < old->count; vertex++) {
        for (const int32_t end = next + influences_of(old, vertex); next < end; next++) {
            const limber_vec2 local = {offset_at(key, 2 * next), offset_at(key, 2 * next + 1)};
            const limber_vec2 moved = limber_affine_direction(self->pulls[owner][next], local);
            offsets[2 * vertex] += moved.x;
            offsets[2 * vertex + 1] += moved.y;
        }
    }
    *key = (limber_deform_key){.offsets = offsets, .count = 2 * old->count};
    return offsets != NULL;
}

static bool convert_timeline(rebinding *self, limber_timeline_def *timeline) {
    if (timeline->property != LIMBER_PROPERTY_DEFORM) {
        return true;
    }
    const int32_t lender = self->attachments[timeline->target].geometry_from;
    const int32_t owner = lender == LIMBER_NONE ? timeline->target : lender;
    if (!self->pulls[owner]) {
        return true;
    }
    limber_key *keys = copy(self, timeline->keys, timeline->key_count, sizeof *keys);
    timeline->keys = keys;
    bool ok = keys != NULL;
    for (int32_t i = 0; ok && i < timeline->key_count; i++) {
        ok = keys[i].deform.count == 0 || convert_key(self, owner, &keys[i].deform);
    }
    return ok;
}

cli_status rebind_deform_keys(rebinding *self) {
    limber_animation_def *animations =
        copy(self, self->def.animations, self->def.animation_count, sizeof *animations);
    self->def.animations = animations;
    bool ok = animations != NULL;
    for (int32_t i = 0; ok && i < self->def.animation_count; i++) {
        limber_timeline_def *timelines =
            copy(self, animations[i].timelines, animations[i].timeline_count, sizeof *timelines);
        animations[i].timelines = timelines;
        ok = timelines != NULL;
        for (int32_t j = 0; ok && j < animations[i].timeline_count; j++) {
            ok = convert_timeline(self, &timelines[j]);
        }
    }
    return ok ? CLI_OK : cli_out_of_memory();
}
