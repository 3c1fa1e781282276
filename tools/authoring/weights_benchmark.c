/* Times meshing and weighting. The picture is an opaque square, which is the slowest shape to
 * weight: it has no narrow place to divide the work at. */
#include <limber/authoring.h>

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SIDE = 1024, VERTICES = 10000, HANDLES = 20, COLUMNS = 5, RUNS = 5 };
enum { OUTLINE, DISTANCE, HEAT, STAGES };

static const char *const STAGE_NAMES[STAGES] = {"outline mesh", "distance weights", "heat weights"};

static void lay_out_bones(limber_handle *bones) {
    const float step = (float)SIDE / COLUMNS;
    for (int i = 0; i < HANDLES; i++) {
        const int column = i % COLUMNS, row = i / COLUMNS;
        const float x = step * (float)column, y = step * (float)(row + 1);
        bones[i] = (limber_handle){{x, y}, {x + step, y}};
    }
}

static limber_status run_stage(int stage, limber_picture picture, limber_mesh *mesh, float *weights,
                               limber_error *error) {
    if (stage == OUTLINE) {
        const limber_mesh_options options = {.vertex_count = VERTICES};
        limber_mesh_free(mesh);
        return limber_mesh_from_picture(picture, &options, mesh, error);
    }
    limber_handle bones[HANDLES];
    lay_out_bones(bones);
    const limber_weight_options options = {.weighting = stage == HEAT ? LIMBER_WEIGHTS_HEAT
                                                                      : LIMBER_WEIGHTS_DISTANCE};
    return limber_compute_weights(mesh, bones, HANDLES, &options, weights, error);
}

int main(void) {
    static uint8_t pixels[4 * SIDE * SIDE];
    static float weights[LIMBER_MAX_MESH_VERTICES * HANDLES];
    memset(pixels, 255, sizeof pixels);
    limber_mesh mesh = {0};
    limber_error error = {0};
    for (int stage = 0; stage < STAGES; stage++) {
        double least = INFINITY;
        for (int run = 0; run < RUNS; run++) {
            const clock_t start = clock();
            if (run_stage(stage, (limber_picture){pixels, SIDE, SIDE}, &mesh, weights, &error)) {
                fprintf(stderr, "%s: %s\n", STAGE_NAMES[stage], error.message);
                limber_mesh_free(&mesh);
                return EXIT_FAILURE;
            }
            least = fmin(least, 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC);
        }
        printf("%-17s %7.1f ms\n", STAGE_NAMES[stage], least);
    }
    printf("%d vertices, %d bones, %d by %d pixels; the least CPU time of %d runs\n",
           (int)mesh.vertex_count, HANDLES, SIDE, SIDE, RUNS);
    limber_mesh_free(&mesh);
    return EXIT_SUCCESS;
}
