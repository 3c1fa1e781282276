#include "authoring/warp.h"

#include <limber/draw.h>

#include <stdlib.h>

enum { BORDER = 1 };

/* The rig's origin is the picture's, so rig space is the picture's with y turned over. */
static const limber_vec2 ORIGIN = {0, 0};
static const limber_affine RIG_TO_PICTURE = {1, 0, 0, -1, 0, 0};

raster_canvas warp_picture(const warp *self) {
    return raster_canvas_window(&self->bordered, BORDER, BORDER, self->width, self->height);
}

static cli_status read_picture(warp *self, const char *path) {
    limber_image image = {0};
    limber_error error;
    if (limber_load_image(path, NULL, &image, &error) != LIMBER_OK) {
        return cli_fail_with(&error);
    }
    self->width = image.width;
    self->height = image.height;
    const int32_t width = image.width + 2 * BORDER, height = image.height + 2 * BORDER;
    cli_status status = CLI_OK;
    if (!raster_size_allowed(width, height)) {
        status = cli_fail(CLI_BAD_INPUT,
                          "%s: too large: with a border of one pixel it may have %d pixels a side, "
                          "and %d in all",
                          path, RASTER_MAX_SIDE, RASTER_MAX_PIXELS);
    } else if (!raster_canvas_create(&self->bordered, width, height)) {
        status = cli_out_of_memory();
    } else {
        const raster_canvas inside = warp_picture(self);
        raster_copy(&inside, &(raster_canvas){(raster_color *)image.pixels, image.width,
                                              image.height, image.width});
    }
    limber_image_free(&image);
    return status;
}

static cli_status make_mesh(warp *self, const char *path, limber_mesh_options options) {
    const limber_picture picture = {(const uint8_t *)self->bordered.pixels, self->bordered.width,
                                    self->bordered.height};
    limber_error error;
    limber_status status = limber_mesh_from_picture(picture, &options, &self->mesh, &error);
    if (options.kind == LIMBER_MESH_OUTLINE &&
        (status == LIMBER_ERROR_INVALID || status == LIMBER_ERROR_LIMIT)) {
        cli_warn("%s: its outline is empty or too intricate, so the mesh is a grid", path);
        options.kind = LIMBER_MESH_GRID;
        status = limber_mesh_from_picture(picture, &options, &self->mesh, &error);
    }
    if (status != LIMBER_OK) {
        return cli_fail(CLI_BAD_INPUT, "%s: %s", path, error.message);
    }
    self->vertices = calloc((size_t)self->mesh.vertex_count, sizeof *self->vertices);
    if (!self->vertices) {
        return cli_out_of_memory();
    }
    for (int32_t i = 0; i < self->mesh.vertex_count; i++) {
        limber_vec2 *point = &self->mesh.vertices[i];
        self->vertices[i] = (limber_vertex){.u = point->x / (float)picture.width,
                                            .v = point->y / (float)picture.height,
                                            .color = {255, 255, 255, 255}};
        *point = limber_vec2_make(point->x - BORDER, point->y - BORDER);
    }
    return CLI_OK;
}

static cli_status paint(const warp *self, const char *probes_path, float *weights) {
    const int32_t count = self->probes.count;
    limber_image images[LIMBER_MAX_HANDLES] = {{0}};
    limber_picture maps[LIMBER_MAX_HANDLES] = {{0}};
    cli_status status = CLI_OK;
    int64_t pixels = 0;
    for (int32_t i = 0; i < count && status == CLI_OK; i++) {
        const limber_page page = {.name = self->probes.maps[i]};
        limber_error error;
        if (page.name && limber_load_page(probes_path, &page, NULL, &images[i], &error)) {
            status = cli_fail_with(&error);
        }
        maps[i] = (limber_picture){images[i].pixels, images[i].width, images[i].height};
        pixels += (int64_t)maps[i].width * maps[i].height;
        if (pixels > RASTER_MAX_PIXELS) {
            status = cli_fail(CLI_BAD_INPUT, "%s: its weight maps have more than %d pixels in all",
                              probes_path, RASTER_MAX_PIXELS);
        }
    }
    if (status == CLI_OK && pixels > 0) {
        limber_paint_weights(&self->mesh, self->width, self->height, maps, count, weights);
    }
    for (int32_t i = 0; i < count; i++) {
        limber_image_free(&images[i]);
    }
    return status;
}

static cli_status build_rig(warp *self, const char *probes_path, const float *weights) {
    const limber_sheet sheet = {.width = self->width,
                                .height = self->height,
                                .origin = ORIGIN,
                                .mesh = &self->mesh,
                                .weights = weights};
    limber_error error;
    limber_draft *draft =
        limber_draft_from_probes(&sheet, self->probes.probes, self->probes.count, NULL, &error);
    self->rig = draft ? limber_rig_create(limber_draft_def(draft), NULL, &error) : NULL;
    self->instance = self->rig ? limber_instance_create(self->rig, NULL, &error) : NULL;
    limber_draft_destroy(draft);
    if (!self->instance) {
        return cli_fail(CLI_BAD_INPUT, "%s: %s", probes_path, error.message);
    }
    limber_set_placement(self->instance, RIG_TO_PICTURE);
    return CLI_OK;
}

static cli_status bind_probes(warp *self, const char *probes_path,
                              const authoring_choices *choices) {
    limber_handle handles[LIMBER_MAX_HANDLES];
    for (int32_t i = 0; i < self->probes.count; i++) {
        handles[i].start = handles[i].end = self->probes.probes[i].from;
    }
    float *weights = NULL;
    cli_status status =
        authoring_weigh(choices, &self->mesh, handles, self->probes.count, probes_path, &weights);
    if (status == CLI_OK) {
        status = paint(self, probes_path, weights);
    }
    if (status == CLI_OK) {
        status = build_rig(self, probes_path, weights);
    }
    free(weights);
    return status;
}

cli_status warp_open(warp *self, const char *picture_path, const char *probes_path,
                     const authoring_choices *choices) {
    cli_status status = probe_file_read(&self->probes, probes_path);
    if (status == CLI_OK) {
        status = read_picture(self, picture_path);
    }
    if (status == CLI_OK) {
        status = make_mesh(self, picture_path, choices->mesh);
    }
    return status == CLI_OK ? bind_probes(self, probes_path, choices) : status;
}

void warp_close(warp *self) {
    free(self->vertices);
    limber_instance_destroy(self->instance);
    limber_rig_destroy(self->rig);
    limber_mesh_free(&self->mesh);
    point_file_close(&self->probes.loader);
    raster_canvas_destroy(&self->bordered);
}

/* To a step too small to see. It takes away the rounding of the blend, so a vertex that should land
 * on a whole pixel does, and the picture is not filtered needlessly. */
static float snap(float coordinate) {
    const float steps_per_pixel = 32;
    return roundf(coordinate * steps_per_pixel) / steps_per_pixel;
}

void warp_pose(warp *self, float progress, float dlb) {
    limber_set_dlb(self->instance, dlb);
    limber_pose_probes(self->instance, ORIGIN, self->probes.probes, self->probes.count, progress);
    const int32_t count = limber_skin(self->instance, self->vertices, sizeof *self->vertices);
    for (int32_t i = 0; i < count; i++) {
        self->vertices[i].x = snap(self->vertices[i].x);
        self->vertices[i].y = snap(self->vertices[i].y);
    }
}

/* Whether the whole picture has only moved by whole pixels. Its texels are then copied: filtering
 * would let the rounding of uvs tint a faint pixel with its opaque neighbour. */
static bool lies_on_pixels(const warp *self, limber_affine camera) {
    limber_vec2 shift = {0, 0};
    for (int32_t i = 0; i < self->mesh.vertex_count; i++) {
        const limber_vec2 rest = self->mesh.vertices[i];
        const limber_vec2 now =
            limber_affine_apply(camera, limber_vec2_make(self->vertices[i].x, self->vertices[i].y));
        if (i == 0) {
            shift = limber_vec2_make(roundf(now.x - rest.x), roundf(now.y - rest.y));
        }
        if (now.x != rest.x + shift.x || now.y != rest.y + shift.y) {
            return false;
        }
    }
    return true;
}

cli_status warp_draw(const warp *self, const raster_canvas *canvas, limber_affine camera,
                     int32_t samples) {
    const raster_texture texture = {.pixels = (const uint8_t *)self->bordered.pixels,
                                    .width = self->bordered.width,
                                    .height = self->bordered.height,
                                    .nearest = lies_on_pixels(self, camera)};
    const limber_batch batch = {.page = 0, .index_count = 3 * self->mesh.triangle_count};
    const raster_scene scene = {.data = {.vertices = self->vertices,
                                         .vertex_count = self->mesh.vertex_count,
                                         .indices = (const uint32_t *)self->mesh.triangles,
                                         .index_count = batch.index_count,
                                         .batches = &batch,
                                         .batch_count = 1},
                                .textures = &texture,
                                .camera = camera,
                                .samples = samples};
    return raster_draw(canvas, &scene) ? CLI_OK : cli_out_of_memory();
}
