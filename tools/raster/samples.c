/* Chooses how finely to sample a scene. */
#include "raster/draw.h"

/* One texel a sample averages the finest stripes away. The quarter more spares a picture that is
 * only just smaller than its art four times the work. */
#define TEXELS_PER_SAMPLE 1.25

/* Parts that are shrunk more than the rest may shimmer, if they cover less of the picture. */
#define NEGLIGIBLE_SHARE 0.1

typedef struct footprint {
    double area;   /* in pixels, doubled */
    double texels; /* per pixel, along the canvas axis that is shrunk most */
} footprint;

static footprint measure(const raster_scene *scene, const raster_texture *texture,
                         const uint32_t corners[3]) {
    const limber_vertex *first = &scene->data.vertices[corners[0]];
    limber_vec2 side[2], texels[2];
    for (int i = 0; i < 2; i++) {
        const limber_vertex *other = &scene->data.vertices[corners[i + 1]];
        side[i] = limber_affine_direction(
            scene->camera, limber_vec2_make(other->x - first->x, other->y - first->y));
        texels[i] = limber_vec2_make((other->u - first->u) * (float)texture->width,
                                     (other->v - first->v) * (float)texture->height);
    }
    const limber_affine to_canvas = {side[0].x, side[1].x, side[0].y, side[1].y, 0, 0};
    const limber_affine to_texture = {texels[0].x, texels[1].x, texels[0].y, texels[1].y, 0, 0};
    limber_affine from_canvas;
    if (!limber_affine_invert(to_canvas, &from_canvas)) {
        return (footprint){0, 0};
    }
    const limber_affine step = limber_affine_mul(to_texture, from_canvas);
    return (footprint){fabsf(limber_affine_determinant(to_canvas)),
                       fmaxf(hypotf(step.a, step.c), hypotf(step.b, step.d))};
}

int32_t raster_choose_samples(const raster_scene *scene) {
    const limber_draw_data *data = &scene->data;
    double area_needing[RASTER_MAX_SAMPLES + 1] = {0}, total_area = 0;
    int32_t least = 1;
    for (const limber_batch *batch = data->batches; batch < data->batches + data->batch_count;
         batch++) {
        if (batch->page == LIMBER_NONE) {
            least = RASTER_EDGE_SAMPLES;
            continue;
        }
        for (int32_t i = 0; i + 3 <= batch->index_count; i += 3) {
            const footprint triangle = measure(scene, &scene->textures[batch->page],
                                               data->indices + batch->first_index + i);
            const double needed = ceil(triangle.texels / TEXELS_PER_SAMPLE);
            area_needing[(int32_t)fmin(needed, RASTER_MAX_SAMPLES)] += triangle.area;
            total_area += triangle.area;
        }
    }
    double area_let_down = 0;
    for (int32_t samples = RASTER_MAX_SAMPLES; samples > least; samples--) {
        area_let_down += area_needing[samples];
        if (area_let_down > NEGLIGIBLE_SHARE * total_area) {
            return samples;
        }
    }
    return least;
}
