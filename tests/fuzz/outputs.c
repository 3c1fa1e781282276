#include "outputs.h"

#include "require.h"

/* A step of a billion seconds fires an event for every loop in it, so only some are taken. */
enum { TRACKS_CHECKED = 3, EVENTS_CHECKED = 32 };

static bool is_printable(const char *text) {
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        const bool c1_control = at[0] == 0xC2 && at[1] < 0xA0;
        if (*at < ' ' || *at == 0x7F || c1_control) {
            return false;
        }
    }
    return true;
}

void check_message(const limber_error *error) {
    REQUIRE(error->message[0] != '\0');
    REQUIRE(is_printable(error->message) && is_printable(error->file) && is_printable(error->path));
}

static bool is_finite_point(limber_vec2 point) {
    return isfinite(point.x) && isfinite(point.y);
}

static bool is_finite_affine(limber_affine m) {
    return isfinite(m.a) && isfinite(m.b) && isfinite(m.c) && isfinite(m.d) && isfinite(m.x) &&
           isfinite(m.y);
}

static bool is_finite_local(limber_local local) {
    return isfinite(local.x) && isfinite(local.y) && isfinite(local.rotation) &&
           isfinite(local.scale_x) && isfinite(local.scale_y) && isfinite(local.shear_x) &&
           isfinite(local.shear_y);
}

static bool is_finite_color(limber_color color) {
    return isfinite(color.r) && isfinite(color.g) && isfinite(color.b) && isfinite(color.a);
}

static bool is_index(const limber_rig *rig, limber_list list, int32_t index) {
    return index >= 0 && index < limber_rig_count(rig, list);
}

static bool is_index_or_none(const limber_rig *rig, limber_list list, int32_t index) {
    return index == LIMBER_NONE || is_index(rig, list, index);
}

/* Of exactly the size that the API asks for, so that a sanitizer sees any write past it. */
static void *allocate(int32_t count, size_t size) {
    void *block = malloc(count > 0 ? (size_t)count * size : 1);
    REQUIRE(block);
    return block;
}

static void check_playback(const limber_rig *rig, limber_instance *instance) {
    for (int32_t track = 0; track < TRACKS_CHECKED; track++) {
        const limber_track_state state = limber_get_track(instance, track);
        REQUIRE(is_index_or_none(rig, LIMBER_ANIMATIONS, state.animation) && isfinite(state.time));
    }
    limber_event event;
    for (int i = 0; i < EVENTS_CHECKED && limber_poll_event(instance, &event); i++) {
        REQUIRE(is_index(rig, LIMBER_ANIMATIONS, event.animation) && isfinite(event.time));
        REQUIRE((event.kind == LIMBER_EVENT_CUE) == (event.cue && event.cue->name));
    }
    REQUIRE(is_finite_point(limber_take_root_motion(instance)));
}

void check_pose(const limber_rig *rig, limber_instance *instance) {
    for (int32_t bone = 0; bone < limber_rig_count(rig, LIMBER_BONES); bone++) {
        REQUIRE(is_finite_local(limber_get_local(instance, bone)));
        REQUIRE(is_finite_affine(limber_get_world(instance, bone)));
    }
    for (int32_t slot = 0; slot < limber_rig_count(rig, LIMBER_SLOTS); slot++) {
        REQUIRE(is_index_or_none(rig, LIMBER_ATTACHMENTS, limber_get_attachment(instance, slot)));
        limber_vec2 position;
        float rotation;
        if (limber_get_point(instance, slot, &position, &rotation)) {
            REQUIRE(is_finite_point(position) && isfinite(rotation));
        }
    }
    limber_vec2 min, max;
    if (limber_get_bounds(instance, &min, &max)) {
        REQUIRE(is_finite_point(min) && is_finite_point(max) && min.x <= max.x && min.y <= max.y);
    }
    check_playback(rig, instance);
}

static void check_part(const limber_rig *rig, const limber_part *part, int32_t skinned) {
    REQUIRE(is_index(rig, LIMBER_SLOTS, part->slot) && is_index(rig, LIMBER_BONES, part->bone));
    REQUIRE(is_index(rig, LIMBER_ATTACHMENTS, part->attachment));
    REQUIRE(is_index_or_none(rig, LIMBER_PAGES, part->page));
    REQUIRE(is_finite_color(part->color) && is_finite_color(part->dark) && isfinite(part->dlb));
    REQUIRE(part->first_vertex >= 0 && part->first_vertex + part->vertex_count <= skinned);
    for (int32_t i = 0; i < part->vertex_count; i++) {
        REQUIRE(is_finite_point(part->uvs[i]));
    }
    for (int32_t i = 0; i < 3 * part->triangle_count; i++) {
        REQUIRE(part->triangles[i] >= 0 && part->triangles[i] < part->vertex_count);
    }
}

static void check_skin(const limber_rig *rig, const limber_instance *instance) {
    limber_vec2 *positions = allocate(limber_rig_max_vertices(rig), sizeof *positions);
    const int32_t skinned = limber_skin(instance, positions, 0);
    for (int32_t i = 0; i < skinned; i++) {
        REQUIRE(is_finite_point(positions[i]));
    }
    free(positions);

    const int32_t slot_count = limber_rig_count(rig, LIMBER_SLOTS);
    limber_part *parts = allocate(slot_count, sizeof *parts);
    const int32_t part_count = limber_get_parts(instance, parts, slot_count);
    REQUIRE(part_count <= slot_count);
    for (int32_t i = 0; i < part_count; i++) {
        check_part(rig, &parts[i], skinned);
    }
    free(parts);
}

static void check_palette(const limber_rig *rig, const limber_instance *instance) {
    const int32_t bone_count = limber_rig_count(rig, LIMBER_BONES);
    limber_palette_bone *palette = allocate(bone_count, sizeof *palette);
    limber_get_palette(instance, palette);
    for (int32_t i = 0; i < bone_count; i++) {
        REQUIRE(is_finite_affine(palette[i].world) && is_finite_point(palette[i].turn));
        REQUIRE(isfinite(palette[i].area) && isfinite(palette[i].size));
    }
    free(palette);
}

static void check_draw_data(const limber_rig *rig, limber_draw_data data) {
    for (int32_t i = 0; i < data.vertex_count; i++) {
        const limber_vertex *vertex = &data.vertices[i];
        REQUIRE(isfinite(vertex->x) && isfinite(vertex->y));
        REQUIRE(isfinite(vertex->u) && isfinite(vertex->v));
    }
    for (int32_t i = 0; i < data.index_count; i++) {
        REQUIRE(data.indices[i] < (uint32_t)data.vertex_count);
    }
    int32_t next_index = 0;
    for (int32_t i = 0; i < data.batch_count; i++) {
        REQUIRE(data.batches[i].first_index == next_index && data.batches[i].index_count % 3 == 0);
        REQUIRE(is_index_or_none(rig, LIMBER_PAGES, data.batches[i].page));
        next_index += data.batches[i].index_count;
    }
    REQUIRE(next_index == data.index_count);
}

void check_drawing(const limber_rig *rig, const limber_instance *instance, limber_draw_list *list,
                   limber_vec2 point) {
    check_skin(rig, instance);
    check_palette(rig, instance);

    limber_draw_list_clear(list);
    const limber_status status = limber_draw_list_add(list, instance);
    REQUIRE(status == LIMBER_OK || status == LIMBER_ERROR_LIMIT);
    check_draw_data(rig, limber_draw_list_data(list));

    const int32_t box = limber_hit_test(instance, point, LIMBER_HIT_BOXES);
    const int32_t triangle = limber_hit_test(instance, point, LIMBER_HIT_TRIANGLES);
    REQUIRE(is_index_or_none(rig, LIMBER_SLOTS, box));
    REQUIRE(is_index_or_none(rig, LIMBER_SLOTS, triangle));
}
