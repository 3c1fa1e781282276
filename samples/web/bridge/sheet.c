/* A picture with a mesh and probes: the C side of limber/sheet.js. */
#include "host.h"

#include <limber/authoring.h>
#include <limber/draw.h>

#include <stdlib.h>

_Static_assert(sizeof(limber_probe) == 5 * sizeof(float), "sheet.js");
_Static_assert(sizeof(limber_picture) == 3 * sizeof(int32_t), "sheet.js");
_Static_assert(offsetof(limber_mesh, triangle_count) == 12, "sheet.js");

/* The rig's origin is the picture's, so rig space is the picture's with y turned over. */
static const limber_vec2 ORIGIN = {0, 0};
static const limber_affine RIG_TO_PICTURE = {1, 0, 0, -1, 0, 0};

typedef struct web_sheet {
    limber_mesh mesh; /* first, for JavaScript to read */
    int32_t width, height;
    limber_rig *rig; /* NULL until the first web_sheet_bind */
    limber_instance *instance;
} web_sheet;

WEB_EXPORT void web_sheet_destroy(web_sheet *sheet) {
    limber_instance_destroy(sheet->instance);
    limber_rig_destroy(sheet->rig);
    limber_mesh_free(&sheet->mesh);
    free(sheet);
}

WEB_EXPORT web_sheet *web_sheet_create(const uint8_t *pixels, int32_t width, int32_t height,
                                       limber_mesh_kind kind, int32_t vertex_count) {
    web_sheet *sheet = web_allocate(sizeof *sheet);
    if (!sheet) {
        return NULL;
    }
    *sheet = (web_sheet){.width = width, .height = height};
    const limber_mesh_options options = {.kind = kind, .vertex_count = vertex_count};
    limber_error error;
    if (limber_mesh_from_picture((limber_picture){pixels, width, height}, &options, &sheet->mesh,
                                 &error) != LIMBER_OK) {
        web_fail(&error);
        web_sheet_destroy(sheet);
        return NULL;
    }
    return sheet;
}

/* ---- Weights: vertex_count * count floats, which JavaScript keeps ---- */

WEB_EXPORT void web_sheet_weigh(const web_sheet *sheet, const limber_probe *probes, int32_t count,
                                limber_weighting weighting, float *weights) {
    limber_handle handles[LIMBER_MAX_HANDLES];
    for (int32_t i = 0; i < count && i < LIMBER_MAX_HANDLES; i++) { /* more are refused below */
        handles[i] = (limber_handle){probes[i].from, probes[i].from};
    }
    const limber_weight_options options = {.weighting = weighting};
    limber_error error;
    if (limber_compute_weights(&sheet->mesh, handles, count, &options, weights, &error)) {
        web_fail(&error);
    }
}

WEB_EXPORT void web_sheet_paint(const web_sheet *sheet, const limber_picture *maps, int32_t count,
                                float *weights) {
    limber_paint_weights(&sheet->mesh, sheet->width, sheet->height, maps, count, weights);
}

/* ---- The rig ---- */

static limber_draft *make_draft(const web_sheet *sheet, const limber_probe *probes, int32_t count,
                                const float *weights, const char *image, limber_error *error) {
    const limber_sheet weighted = {.image = image,
                                   .width = sheet->width,
                                   .height = sheet->height,
                                   .origin = ORIGIN,
                                   .mesh = &sheet->mesh,
                                   .weights = weights};
    return limber_draft_from_probes(&weighted, probes, count, NULL, error);
}

/* Builds the rig anew. On failure the sheet keeps the one it had. */
WEB_EXPORT void web_sheet_bind(web_sheet *sheet, const limber_probe *probes, int32_t count,
                               const float *weights) {
    limber_error error;
    limber_draft *draft = make_draft(sheet, probes, count, weights, NULL, &error);
    limber_rig *rig = draft ? limber_rig_create(limber_draft_def(draft), NULL, &error) : NULL;
    limber_instance *instance = rig ? limber_instance_create(rig, NULL, &error) : NULL;
    limber_draft_destroy(draft);
    if (!instance) {
        limber_rig_destroy(rig);
        web_fail(&error);
        return;
    }
    limber_instance_destroy(sheet->instance);
    limber_rig_destroy(sheet->rig);
    sheet->rig = rig;
    sheet->instance = instance;
    limber_set_placement(instance, RIG_TO_PICTURE);
}

WEB_EXPORT void web_sheet_skin(web_sheet *sheet, const limber_probe *probes, int32_t count,
                               float dlb, limber_vec2 *positions) {
    limber_set_dlb(sheet->instance, dlb);
    limber_pose_probes(sheet->instance, ORIGIN, probes, count, 1);
    limber_skin(sheet->instance, positions, sizeof *positions);
}

WEB_EXPORT void web_sheet_write(const web_sheet *sheet, const limber_probe *probes, int32_t count,
                                const float *weights, const char *image) {
    limber_error error;
    limber_draft *draft = make_draft(sheet, probes, count, weights, image, &error);
    if (!draft || limber_write_native(limber_draft_def(draft), web_write, NULL, &error)) {
        web_fail(&error);
    }
    limber_draft_destroy(draft);
}
