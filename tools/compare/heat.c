#include "compare/heat.h"

#include <stdlib.h>

const raster_color compare_flipped_color = {0xff, 0x00, 0xdc, 0xff};
static const raster_color SHRUNK = {0x28, 0x6e, 0xff, 0xff};
static const raster_color KEPT = {0xd8, 0xd8, 0xd8, 0xff};
static const raster_color SWOLLEN = {0xf0, 0x46, 0x20, 0xff};
/* Parts that are not skinned only give bearings, and must not hide those that are. */
static const raster_color UNMEASURED = {0x70, 0x74, 0x7c, 0x70};
/* The brightness of black texels: enough of the art remains to recognise, and too little to tint.
 */
static const float SHADE = 0.85f;

static uint8_t mix_channel(uint8_t from, uint8_t to, float amount) {
    return (uint8_t)lroundf((float)from + amount * (float)(to - from));
}

raster_color compare_heat_color(float area_ratio) {
    const raster_color end = area_ratio < 1 ? SHRUNK : SWOLLEN;
    const float amount = fminf(1, fabsf(log2f(fmaxf(area_ratio, 0.5f))));
    return (raster_color){mix_channel(KEPT.r, end.r, amount), mix_channel(KEPT.g, end.g, amount),
                          mix_channel(KEPT.b, end.b, amount), 0xff};
}

static raster_color triangle_color(const compare_subject *subject, const limber_part *part,
                                   int32_t index) {
    const metrics_mesh *mesh = compare_subject_mesh(subject, part);
    metrics_triangle triangle;
    if (!mesh) {
        return UNMEASURED;
    }
    if (!metrics_measure_triangle(mesh, index, &subject->pose.positions[part->first_vertex],
                                  subject->scales, &triangle)) {
        return KEPT;
    }
    return triangle.facing < 0 ? compare_flipped_color : compare_heat_color(1 + triangle.area);
}

/* Triangles share no vertices here, so that each has one flat colour. */
static void add_part(compare_heat *heat, const compare_subject *subject, const limber_part *part,
                     limber_draw_data *data) {
    heat->batches[data->batch_count++] = (limber_batch){.page = part->page,
                                                        .first_index = data->index_count,
                                                        .index_count = 3 * part->triangle_count};
    for (int32_t t = 0; t < part->triangle_count; t++) {
        const raster_color color = triangle_color(subject, part, t);
        limber_vertex vertex = {
            .color = {color.r, color.g, color.b, mix_channel(0, color.a, fminf(1, part->color.a))},
            .dark = {mix_channel(0, color.r, SHADE), mix_channel(0, color.g, SHADE),
                     mix_channel(0, color.b, SHADE)}};
        for (int corner = 0; corner < 3; corner++) {
            const int32_t index = part->triangles[3 * t + corner];
            vertex.x = subject->pose.positions[part->first_vertex + index].x;
            vertex.y = subject->pose.positions[part->first_vertex + index].y;
            vertex.u = part->uvs ? part->uvs[index].x : 0;
            vertex.v = part->uvs ? part->uvs[index].y : 0;
            heat->indices[data->index_count++] = (uint32_t)data->vertex_count;
            heat->vertices[data->vertex_count++] = vertex;
        }
    }
}

/* Glows and shadows that are not skinned would only be grey boxes. */
static bool is_drawn(const compare_subject *subject, const limber_part *part) {
    return metrics_is_visible(part) && part->triangle_count > 0 &&
           (part->blend == LIMBER_BLEND_NORMAL || compare_subject_mesh(subject, part));
}

static bool reserve(compare_heat *heat, size_t triangles) {
    if (triangles >= heat->capacity) {
        compare_heat_free(heat);
        heat->capacity = triangles + 1;
        heat->vertices = calloc(3 * heat->capacity, sizeof *heat->vertices);
        heat->indices = calloc(3 * heat->capacity, sizeof *heat->indices);
        heat->batches = calloc(heat->capacity, sizeof *heat->batches);
    }
    return heat->vertices && heat->indices && heat->batches;
}

cli_status compare_heat_build(compare_heat *heat, const compare_subject *subject,
                              limber_draw_data *data) {
    const metrics_pose *pose = &subject->pose;
    size_t triangles = 0;
    for (int32_t i = 0; i < pose->part_count; i++) {
        triangles += (size_t)pose->parts[i].triangle_count;
    }
    if (!reserve(heat, triangles)) {
        return cli_out_of_memory();
    }
    *data = (limber_draw_data){
        .vertices = heat->vertices, .indices = heat->indices, .batches = heat->batches};
    for (int32_t i = 0; i < pose->part_count; i++) {
        if (is_drawn(subject, &pose->parts[i])) {
            add_part(heat, subject, &pose->parts[i], data);
        }
    }
    return cli_rig_load_pages(subject->source.rig, data);
}

void compare_heat_free(compare_heat *heat) {
    free(heat->vertices);
    free(heat->indices);
    free(heat->batches);
    *heat = (compare_heat){0};
}
