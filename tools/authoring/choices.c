#include "authoring/choices.h"

#include <stdlib.h>
#include <string.h>

static bool parse_mesh_kind(const cli_option *option, const char *text, void *target) {
    (void)option;
    const bool grid = strcmp(text, "grid") == 0;
    *(limber_mesh_kind *)target = grid ? LIMBER_MESH_GRID : LIMBER_MESH_OUTLINE;
    return grid || strcmp(text, "outline") == 0;
}

static bool parse_weighting(const cli_option *option, const char *text, void *target) {
    (void)option;
    const bool distance = strcmp(text, "distance") == 0;
    *(limber_weighting *)target = distance ? LIMBER_WEIGHTS_DISTANCE : LIMBER_WEIGHTS_HEAT;
    return distance || strcmp(text, "heat") == 0;
}

static const cli_type mesh_kind_type = {"outline or grid", parse_mesh_kind};
static const cli_type weighting_type = {"heat or distance", parse_weighting};

const cli_option authoring_mesh_options[] = {
    {"mesh", "KIND", &mesh_kind_type, offsetof(authoring_choices, mesh.kind),
     .help = "outline follows what is visible (default); grid covers the whole picture"},
    {"vertices", "N", &cli_integer_type, offsetof(authoring_choices, mesh.vertex_count),
     .help = "about how many the mesh has; details of an outline add more", .min = 4, .max = 60000},
    {0}};

const cli_option authoring_weight_options[] = {
    {"weights", "KIND", &weighting_type, offsetof(authoring_choices, weights.weighting),
     .help = "heat spreads through the shape (default); distance also crosses gaps"},
    {0}};

const cli_option authoring_influence_options[] = {
    {"influences", "N", &cli_integer_type, offsetof(authoring_choices, influences),
     .help = "the most bones that move one vertex (default 4)", .min = 1,
     .max = LIMBER_MAX_HANDLES},
    {0}};

cli_status authoring_weigh(const authoring_choices *choices, const limber_mesh *mesh,
                           const limber_handle *handles, int32_t handle_count, const char *path,
                           float **weights) {
    /* More than the limit is refused before any is written. */
    const size_t count = (size_t)mesh->vertex_count * (size_t)handle_count;
    *weights =
        calloc(count < LIMBER_MAX_WEIGHTS ? count + 1 : LIMBER_MAX_WEIGHTS, sizeof **weights);
    if (!*weights) {
        return cli_out_of_memory();
    }
    limber_error error;
    if (limber_compute_weights(mesh, handles, handle_count, &choices->weights, *weights, &error)) {
        return cli_fail(CLI_BAD_INPUT, "%s: %s", path, error.message);
    }
    limber_trim_weights(*weights, mesh->vertex_count, handle_count, choices->influences);
    return CLI_OK;
}
