#include "render/overlay.h"

#include "raster/shapes.h"

#include <stdlib.h>

/* In pixels. */
#define BONE_WIDTH 2.5f
#define JOINT_RADIUS 2.75f
#define OUTLINE_WIDTH 1.0f
#define WIRE_WIDTH 1.0f

enum { WEIGHTS_ALPHA = 216 };

static const raster_color outline_color = {16, 16, 24, 255};
static const raster_color wire_color = {0, 224, 255, 255};

cli_status render_overlay_open(render_overlay *overlay, const cli_rig *rig, render_overlays shown) {
    *overlay = (render_overlay){.rig = rig, .shown = shown};
    if (!shown.wireframe && !shown.weights) {
        return CLI_OK;
    }
    overlay->parts = calloc((size_t)rig->document->def.slot_count + 1, sizeof(limber_part));
    overlay->vertices =
        calloc((size_t)limber_rig_max_vertices(rig->rig) + 1, sizeof(limber_vertex));
    return overlay->parts && overlay->vertices ? CLI_OK : cli_out_of_memory();
}

void render_overlay_close(render_overlay *overlay) {
    free(overlay->parts);
    free(overlay->vertices);
    *overlay = (render_overlay){0};
}

/* Hues step by the golden angle, so bones that are listed together look far apart. */
static raster_color bone_color(int32_t bone) {
    const double hue = fmod(bone * 0.381966, 1) * 6;
    uint8_t channels[3];
    for (int32_t i = 0; i < 3; i++) {
        const double from_opposite = fabs(fmod(hue + 6 - 2 * i, 6) - 3);
        channels[i] = (uint8_t)(48 + 207 * fmin(fmax(from_opposite - 1, 0), 1));
    }
    return (raster_color){channels[0], channels[1], channels[2], 255};
}

/* Returns false for a bone that is switched off. */
static bool bone_ends(const render_overlay *overlay, const limber_instance *instance, int32_t bone,
                      limber_vec2 ends[2]) {
    const limber_affine world = limber_get_world(instance, bone);
    const float length = overlay->rig->document->def.bones[bone].length;
    ends[0] = limber_vec2_make(world.x, world.y);
    ends[1] = limber_affine_apply(world, limber_vec2_make(length, 0));
    return limber_is_bone_active(instance, bone);
}

/* Fills `parts` and `vertices` if an overlay needs them, and returns how many parts are seen. */
static int32_t skin_visible_parts(const render_overlay *overlay, const limber_instance *instance) {
    if (!overlay->parts) {
        return 0;
    }
    const int32_t count =
        limber_get_parts(instance, overlay->parts, overlay->rig->document->def.slot_count);
    limber_skin(instance, overlay->vertices, sizeof(limber_vertex));
    int32_t visible = 0;
    for (int32_t i = 0; i < count; i++) {
        if (overlay->parts[i].color.a > 0) {
            overlay->parts[visible++] = overlay->parts[i];
        }
    }
    return visible;
}

static limber_draw_data part_data(const render_overlay *overlay, const limber_part *part) {
    return (limber_draw_data){.vertices = overlay->vertices + part->first_vertex,
                              .vertex_count = part->vertex_count,
                              .indices = (const uint32_t *)part->triangles,
                              .index_count = 3 * part->triangle_count};
}

void render_overlay_measure(const render_overlay *overlay, const limber_instance *instance,
                            raster_box *box) {
    const int32_t part_count = skin_visible_parts(overlay, instance);
    for (int32_t i = 0; i < part_count; i++) {
        const limber_draw_data data = part_data(overlay, &overlay->parts[i]);
        raster_box_add_triangles(box, &data);
    }
    for (int32_t i = 0; overlay->shown.bones && i < overlay->rig->document->def.bone_count; i++) {
        limber_vec2 ends[2];
        if (bone_ends(overlay, instance, i, ends)) {
            raster_box_add(box, ends[0].x, ends[0].y);
            raster_box_add(box, ends[1].x, ends[1].y);
        }
    }
}

static void mix_bone_colors(limber_vertex *vertex, const limber_influence *influences,
                            int32_t count) {
    double sums[3] = {0};
    for (int32_t i = 0; i < count; i++) {
        const raster_color color = bone_color(influences[i].bone);
        sums[0] += (double)influences[i].weight * color.r;
        sums[1] += (double)influences[i].weight * color.g;
        sums[2] += (double)influences[i].weight * color.b;
    }
    for (int32_t i = 0; i < 3; i++) {
        vertex->color[i] = (uint8_t)fmin(fmax(sums[i] + 0.5, 0), 255);
    }
    vertex->color[3] = WEIGHTS_ALPHA;
}

/* Returns false when out of memory. */
static bool draw_weights(const render_overlay *overlay, const limber_part *part,
                         const raster_canvas *canvas, limber_affine camera) {
    const limber_vertices_def bound = limber_rig_vertices(overlay->rig->rig, part->attachment);
    if (!bound.influences) {
        return true;
    }
    const limber_influence *influences = bound.influences;
    for (int32_t i = 0; i < part->vertex_count; i++) {
        mix_bone_colors(&overlay->vertices[part->first_vertex + i], influences,
                        bound.influence_counts[i]);
        influences += bound.influence_counts[i];
    }
    raster_scene scene = {.data = part_data(overlay, part), .camera = camera, .samples = 2};
    const limber_batch batch = {.page = LIMBER_NONE, .index_count = scene.data.index_count};
    scene.data.batches = &batch;
    scene.data.batch_count = 1;
    return raster_draw(canvas, &scene);
}

static void draw_wireframe(limber_draw_data data, const raster_canvas *canvas,
                           limber_affine camera) {
    for (int32_t i = 0; i < data.index_count; i++) {
        const limber_vertex *from = &data.vertices[data.indices[i]];
        const limber_vertex *to = &data.vertices[data.indices[i % 3 == 2 ? i - 2 : i + 1]];
        raster_line(canvas, limber_affine_apply(camera, limber_vec2_make(from->x, from->y)),
                    limber_affine_apply(camera, limber_vec2_make(to->x, to->y)), WIRE_WIDTH,
                    wire_color);
    }
}

static void draw_bone(const raster_canvas *canvas, limber_vec2 joint, limber_vec2 tip,
                      raster_color color) {
    raster_line(canvas, joint, tip, BONE_WIDTH + 2 * OUTLINE_WIDTH, outline_color);
    raster_disc(canvas, joint, JOINT_RADIUS + OUTLINE_WIDTH, outline_color);
    raster_line(canvas, joint, tip, BONE_WIDTH, color);
    raster_disc(canvas, joint, JOINT_RADIUS, color);
}

cli_status render_overlay_draw(const render_overlay *overlay, const limber_instance *instance,
                               const raster_canvas *canvas, limber_affine camera) {
    const int32_t part_count = skin_visible_parts(overlay, instance);
    for (int32_t i = 0; overlay->shown.weights && i < part_count; i++) {
        if (!draw_weights(overlay, &overlay->parts[i], canvas, camera)) {
            return cli_out_of_memory();
        }
    }
    for (int32_t i = 0; overlay->shown.wireframe && i < part_count; i++) {
        draw_wireframe(part_data(overlay, &overlay->parts[i]), canvas, camera);
    }
    for (int32_t i = 0; overlay->shown.bones && i < overlay->rig->document->def.bone_count; i++) {
        limber_vec2 ends[2];
        if (bone_ends(overlay, instance, i, ends)) {
            draw_bone(canvas, limber_affine_apply(camera, ends[0]),
                      limber_affine_apply(camera, ends[1]), bone_color(i));
        }
    }
    return CLI_OK;
}
