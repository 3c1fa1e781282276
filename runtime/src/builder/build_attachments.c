/* Attachments: their geometry and frames, and the lists that they are found by. */
#include "builder/builder.h"

#include <string.h>

static const int32_t region_triangles[] = {0, 1, 2, 2, 3, 0};
static const limber_vec2 region_uvs[] = {{0, 1}, {0, 0}, {1, 0}, {1, 1}};

static bool copy_influences(limber_builder *builder, const limber_vertices_def *def,
                            limber_geometry *geometry) {
    int32_t total = 0;
    for (int32_t i = 0; i < def->count; i++) {
        total += def->influence_counts[i];
    }
    geometry->deform_size = 2 * total;
    geometry->influences =
        limber_keep_copy(builder, def->influences, total, sizeof *def->influences);
    geometry->vertices.influences = geometry->influences;
    geometry->vertices.influence_counts =
        limber_keep_copy(builder, def->influence_counts, def->count, sizeof(int32_t));
    uint16_t *bones =
        limber_keep(builder, limber_min_int(total, builder->def->bone_count), sizeof *bones);
    if (!geometry->influences || !geometry->vertices.influence_counts || !bones) {
        return false;
    }
    limber_clear_marks(&builder->bone_marks);
    for (int32_t i = 0; i < total; i++) {
        const limber_influence *influence = &def->influences[i];
        if (influence->weight != 0 && limber_mark_new(&builder->bone_marks, influence->bone)) {
            bones[geometry->bone_count++] = (uint16_t)influence->bone;
        }
    }
    geometry->bones = bones;
    return true;
}

static bool build_geometry(limber_builder *builder, const limber_attachment_def *def,
                           limber_geometry *geometry) {
    if (!limber_has_vertices(def->kind) || def->vertices.count == 0) {
        return true;
    }
    geometry->vertices.count = def->vertices.count;
    if (def->kind == LIMBER_ATTACHMENT_MESH) {
        geometry->triangle_count = def->mesh.triangle_count;
        geometry->triangles = limber_keep_copy(
            builder, def->mesh.triangles, 3 * (size_t)def->mesh.triangle_count, sizeof(int32_t));
        if (!geometry->triangles) {
            return false;
        }
    }
    if (def->vertices.influences) {
        return copy_influences(builder, &def->vertices, geometry);
    }
    geometry->deform_size = 2 * def->vertices.count;
    /* With a spare, because they are skinned in pairs. */
    limber_vec2 *positions =
        limber_keep_zeroed(builder, (size_t)def->vertices.count + 1, sizeof *positions);
    geometry->vertices.positions = positions;
    return positions && memcpy(positions, def->vertices.positions,
                               (size_t)def->vertices.count * sizeof *positions);
}

static bool build_frames(limber_builder *builder, const limber_attachment_def *def,
                         const limber_vec2 *uvs, int32_t uv_count, limber_attachment *attachment) {
    const limber_frame_def untextured = {.page = LIMBER_NONE, .uv_map = limber_affine_identity()};
    attachment->frame_count = limber_max_int(def->frame_count, 1);
    attachment->setup_frame = def->setup_frame;
    limber_frame *frames = limber_keep(builder, attachment->frame_count, sizeof *frames);
    attachment->frames = frames;
    for (int32_t i = 0; frames && i < attachment->frame_count; i++) {
        const limber_frame_def *frame = def->frame_count > 0 ? &def->frames[i] : &untextured;
        limber_vec2 *mapped = limber_keep_zeroed(builder, uv_count, sizeof *mapped);
        if (!mapped) {
            return false;
        }
        for (int32_t vertex = 0; uvs && vertex < uv_count; vertex++) {
            mapped[vertex] = limber_affine_apply(frame->uv_map, uvs[vertex]);
        }
        const limber_vec2 *corners = frame->corners;
        frames[i] =
            (limber_frame){frame->page, mapped, {corners[0], corners[1], corners[2], corners[3]}};
    }
    return frames != NULL;
}

static bool build_region(limber_builder *builder, const limber_attachment_def *def,
                         limber_attachment *region) {
    if (!build_frames(builder, def, region_uvs, 4, region)) {
        return false;
    }
    *region->geometry = (limber_geometry){
        .vertices = {.count = 4, .positions = region->frames[region->setup_frame].corners},
        .triangles = region_triangles,
        .triangle_count = 2,
    };
    return true;
}

static bool build_path(limber_builder *builder, const limber_attachment_def *def,
                       limber_attachment *path) {
    const int32_t segment_count = limber_max_int(def->vertices.count / 3 - !def->path.closed, 0);
    path->path.segment_count = segment_count;
    path->path.closed = def->path.closed;
    path->path.constant_speed = def->path.constant_speed;
    builder->rig->max_path_vertices =
        limber_max_int(builder->rig->max_path_vertices, def->vertices.count);
    if (def->path.length_count < segment_count) {
        return true;
    }
    path->path.lengths = limber_keep_copy(builder, def->path.lengths, segment_count, sizeof(float));
    return path->path.lengths != NULL;
}

static bool build_by_kind(limber_builder *builder, int32_t index) {
    const limber_attachment_def *def = &builder->def->attachments[index];
    const limber_attachment_def *source = limber_geometry_def(builder->def, index);
    limber_attachment *attachment = &builder->rig->attachments[index];
    switch (def->kind) {
    case LIMBER_ATTACHMENT_MESH:
        return build_frames(builder, def, source->mesh.uvs, source->vertices.count, attachment);
    case LIMBER_ATTACHMENT_REGION:
        return build_region(builder, def, attachment);
    case LIMBER_ATTACHMENT_PATH:
        return build_path(builder, def, attachment);
    case LIMBER_ATTACHMENT_POINT:
        attachment->point.position = def->point.position;
        attachment->point.rotation = def->point.rotation;
        return true;
    case LIMBER_ATTACHMENT_CLIP:
        attachment->clip.end = def->clip.end;
        attachment->clip.convex = def->clip.convex;
        attachment->clip.inverse = def->clip.inverse;
        attachment->clip.sticky = def->clip.sticky;
        return true;
    default:
        builder->rig->group_count += def->kind == LIMBER_ATTACHMENT_GROUP;
        return true;
    }
}

static bool enter_name(limber_builder *builder, int32_t index) {
    limber_rig *rig = builder->rig;
    const limber_attachment_def *def = &builder->def->attachments[index];
    const char *name = rig->names[LIMBER_ATTACHMENTS][index];
    const int32_t entry = limber_directory_add(&rig->directory, limber_entry_scope(def->slot), name,
                                               rig->entry_count);
    rig->entry_count += entry == rig->entry_count;
    rig->attachments[index].entry = entry;
    const limber_scope scope = limber_attachment_scope(def->skin, def->slot);
    return limber_check_that(&builder->checker,
                             limber_directory_add(&rig->directory, scope, name, index) == index,
                             "name", "the name is a duplicate within its slot and skin");
}

static void push_front(int32_t *first, int32_t *next, int32_t index) {
    *next = *first;
    *first = index;
}

static bool link_attachment(limber_builder *builder, int32_t index) {
    limber_rig *rig = builder->rig;
    const int32_t skin = builder->def->attachments[index].skin;
    limber_attachment *attachment = &rig->attachments[index];
    limber_attachment *owner = &rig->attachments[attachment->owner];
    push_front(&rig->slots[attachment->slot].first_attachment, &attachment->next_in_slot, index);
    push_front(skin == LIMBER_NONE ? &rig->first_base_attachment
                                   : &rig->skins[skin].first_attachment,
               &attachment->next_in_skin, index);
    if (owner != attachment) {
        push_front(&owner->next_follower, &attachment->next_follower, index);
    }
    return limber_check_that(
        &builder->checker, attachment->geometry->deform_size == owner->geometry->deform_size,
        "keys_from", "its vertices do not match those of the attachment that it obeys");
}

/* By slot, which puts outer groups first. */
static bool list_groups(limber_builder *builder) {
    limber_rig *rig = builder->rig;
    rig->groups = limber_keep(builder, rig->group_count, sizeof *rig->groups);
    int32_t count = 0;
    for (int32_t slot = 0; rig->groups && slot < builder->def->slot_count; slot++) {
        for (int32_t i = rig->slots[slot].first_attachment; i != LIMBER_NONE;
             i = rig->attachments[i].next_in_slot) {
            if (rig->attachments[i].kind == LIMBER_ATTACHMENT_GROUP) {
                rig->attachments[i].group = count;
                rig->groups[count++] =
                    (limber_group){i, builder->def->attachments[i].group.animation};
            }
        }
    }
    return rig->groups != NULL;
}

/* Linked meshes let a small file show the same vertices in any number of slots. */
static bool count_shown_vertices(limber_builder *builder) {
    limber_rig *rig = builder->rig;
    int32_t total_triangles = 0;
    for (int32_t slot = 0; slot < builder->def->slot_count; slot++) {
        int32_t vertices = 0;
        int32_t triangles = 0;
        for (int32_t i = rig->slots[slot].first_attachment; i != LIMBER_NONE;
             i = rig->attachments[i].next_in_slot) {
            const limber_geometry *geometry = rig->attachments[i].geometry;
            rig->max_attachment_vertices =
                limber_max_int(rig->max_attachment_vertices, geometry->vertices.count);
            if (limber_is_drawn(rig->attachments[i].kind)) {
                vertices = limber_max_int(vertices, geometry->vertices.count);
                triangles = limber_max_int(triangles, geometry->triangle_count);
            }
        }
        rig->max_vertices += vertices;
        total_triangles += triangles;
        if (rig->max_vertices > LIMBER_MAX_VERTICES || total_triangles > LIMBER_MAX_TRIANGLES) {
            limber_check_at(&builder->checker, LIMBER_SLOTS, slot);
            return limber_reject(
                &builder->checker, LIMBER_ERROR_LIMIT, "",
                "the rig could show more than the limit of %d vertices or %d triangles at once",
                LIMBER_MAX_VERTICES, LIMBER_MAX_TRIANGLES);
        }
    }
    return true;
}

bool limber_build_attachments(limber_builder *builder) {
    limber_rig *rig = builder->rig;
    const int32_t count = builder->def->attachment_count;
    rig->first_base_attachment = LIMBER_NONE;
    rig->attachments = limber_keep(builder, count, sizeof *rig->attachments);
    limber_geometry *geometries = limber_keep_zeroed(builder, count, sizeof *geometries);
    bool ok = rig->attachments && geometries;
    for (int32_t i = 0; ok && i < count; i++) {
        const limber_attachment_def *def = &builder->def->attachments[i];
        const bool borrows = def->geometry_from != LIMBER_NONE;
        limber_check_at(&builder->checker, LIMBER_ATTACHMENTS, i);
        rig->attachments[i] = (limber_attachment){
            .kind = def->kind,
            .slot = def->slot,
            .bone = rig->slots[def->slot].bone,
            .owner = def->keys_from == LIMBER_NONE ? i : def->keys_from,
            .geometry = &geometries[borrows ? def->geometry_from : i],
            .dlb = def->kind == LIMBER_ATTACHMENT_MESH ? def->mesh.dlb : 1,
            .color = def->color,
            .next_follower = LIMBER_NONE,
        };
        ok = enter_name(builder, i) && (borrows || build_geometry(builder, def, &geometries[i])) &&
             build_by_kind(builder, i);
    }
    for (int32_t i = 0; ok && i < count; i++) {
        limber_check_at(&builder->checker, LIMBER_ATTACHMENTS, i);
        ok = link_attachment(builder, i);
    }
    return ok && list_groups(builder) && count_shown_vertices(builder);
}
