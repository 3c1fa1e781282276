#include "draft.h"

/* A smaller weight moves no vertex by a visible amount, and would only cost time. */
static const float LEAST_WEIGHT = 1e-6f;

static void bind_vertices(limber_draft *draft, const limber_sheet *sheet, int32_t bone_count) {
    const size_t count = (size_t)sheet->mesh->vertex_count;
    size_t total = 0;
    for (size_t i = 0; i < count * (size_t)bone_count; i++) {
        total += sheet->weights[i] >= LEAST_WEIGHT;
    }
    int32_t *counts = limber_store_array(&draft->store, count, sizeof *counts);
    limber_influence *next = limber_store_array(&draft->store, total, sizeof *next);
    draft->mesh.vertices.influence_counts = counts;
    draft->mesh.vertices.influences = next;
    for (size_t vertex = 0; vertex < count && !draft->store.failed; vertex++) {
        const float *weights = sheet->weights + vertex * (size_t)bone_count;
        double sum = 0;
        for (int32_t bone = 0; bone < bone_count; bone++) {
            sum += weights[bone] >= LEAST_WEIGHT ? weights[bone] : 0;
        }
        /* Weights that sum to 1 already stay the round numbers that they may be. */
        const double scale = fabs(sum - 1) < LEAST_WEIGHT / 10 ? 1 : 1 / sum;
        for (int32_t bone = 0; bone < bone_count; bone++) {
            if (weights[bone] >= LEAST_WEIGHT) {
                *next++ =
                    (limber_influence){.bone = bone, .weight = (float)(weights[bone] * scale)};
                counts[vertex]++;
            }
        }
    }
}

static void copy_geometry(limber_draft *draft, const limber_sheet *sheet) {
    const limber_mesh *mesh = sheet->mesh;
    const size_t count = (size_t)mesh->vertex_count, corners = 3 * (size_t)mesh->triangle_count;
    limber_vec2 *positions = limber_store_array(&draft->store, count, sizeof *positions);
    limber_vec2 *uvs = limber_store_array(&draft->store, count, sizeof *uvs);
    int32_t *triangles = limber_store_array(&draft->store, corners, sizeof *triangles);
    if (draft->store.failed) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        const limber_vec2 point = mesh->vertices[i];
        positions[i] = limber_picture_to_rig(sheet->origin, point);
        uvs[i] = limber_vec2_make(point.x / (float)sheet->width, point.y / (float)sheet->height);
    }
    for (size_t i = 0; i < corners; i++) {
        triangles[i] = mesh->triangles[i];
    }
    draft->mesh.vertices.count = mesh->vertex_count;
    draft->mesh.vertices.positions = positions;
    draft->mesh.mesh.uvs = uvs;
    draft->mesh.mesh.triangles = triangles;
    draft->mesh.mesh.triangle_count = mesh->triangle_count;
}

static void show_picture(limber_draft *draft, const limber_sheet *sheet) {
    const char *name = limber_store_string(&draft->store, sheet->name ? sheet->name : "picture");
    draft->page = (limber_page){
        .name = limber_store_string(&draft->store, sheet->image ? sheet->image : "picture.png"),
        .width = sheet->width,
        .height = sheet->height};
    draft->frame = (limber_frame_def){.page = 0, .uv_map = limber_affine_identity()};
    draft->slot = limber_slot_default();
    draft->slot.name = name;
    draft->slot.bone = 0;
    draft->slot.attachment = name;
    draft->mesh = limber_attachment_default(LIMBER_ATTACHMENT_MESH);
    draft->mesh.name = name;
    draft->mesh.slot = 0;
    draft->mesh.frames = &draft->frame;
    draft->mesh.frame_count = 1;
}

limber_draft *limber_draft_start(const limber_sheet *sheet, int32_t bone_count,
                                 int32_t keys_per_bone, const limber_allocator *allocator,
                                 limber_error *error) {
    if (bone_count < 1 || !sheet->mesh || !sheet->weights || sheet->width < 1 ||
        sheet->height < 1) {
        limber_authoring_fail(error, LIMBER_ERROR_ARGUMENT,
                              "a rig needs a weighted picture, and at least one probe or bone");
        return NULL;
    }
    limber_store store = {.allocator = allocator ? *allocator : (limber_allocator){0}};
    limber_draft *draft = limber_store_array(&store, 1, sizeof *draft);
    if (!draft) {
        limber_authoring_no_memory(error);
        return NULL;
    }
    draft->store = store;
    const size_t count = (size_t)bone_count;
    draft->bones = limber_store_array(&draft->store, count, sizeof *draft->bones);
    draft->timelines = limber_store_array(&draft->store, count, sizeof *draft->timelines);
    draft->keys = limber_store_array(&draft->store, count * keys_per_bone, sizeof *draft->keys);
    show_picture(draft, sheet);
    copy_geometry(draft, sheet);
    bind_vertices(draft, sheet, bone_count);
    draft->animation.timelines = draft->timelines;
    draft->def = (limber_rig_def){.bones = draft->bones,
                                  .bone_count = bone_count,
                                  .slots = &draft->slot,
                                  .slot_count = 1,
                                  .attachments = &draft->mesh,
                                  .attachment_count = 1,
                                  .animations = &draft->animation,
                                  .animation_count = 1,
                                  .pages = &draft->page,
                                  .page_count = 1};
    return limber_draft_finish(draft, error);
}

limber_key *limber_draft_animate(limber_draft *draft, int32_t bone, limber_property property,
                                 int32_t keys_per_bone) {
    limber_key *keys = draft->keys + bone * keys_per_bone;
    draft->timelines[draft->animation.timeline_count++] = (limber_timeline_def){
        .property = property, .target = bone, .keys = keys, .key_count = keys_per_bone};
    return keys;
}

limber_draft *limber_draft_finish(limber_draft *draft, limber_error *error) {
    if (draft->store.failed) {
        limber_draft_destroy(draft);
        limber_authoring_no_memory(error);
        return NULL;
    }
    return draft;
}

const limber_rig_def *limber_draft_def(const limber_draft *draft) {
    return &draft->def;
}

void limber_draft_destroy(limber_draft *draft) {
    if (draft) {
        limber_store store = draft->store;
        limber_store_release(&store);
    }
}
