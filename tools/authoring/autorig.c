/* limber autorig: from a picture and its joints to a weighted native rig. */
#include "authoring/bones_file.h"
#include "authoring/choices.h"
#include "cli/commands.h"
#include "cli/protect.h"
#include "convert/save_rig.h"

#include <stdlib.h>

enum { DEFAULT_VERTICES = 600 };

typedef struct autorig_job {
    const char *picture, *bones, *output;
    authoring_choices choices;

    limber_image image;
    bones_file file;
    limber_mesh mesh;
    float *weights;
} autorig_job;

static const cli_option options[] = {
    {"bones", "FILE", &cli_text_type, offsetof(autorig_job, bones),
     .help = "where the bones lie on the picture", .required = true},
    {"output", "FILE", &cli_text_type, offsetof(autorig_job, output),
     .help = "the rig to write; the picture is copied beside it", .letter = 'o', .required = true},
    {0}};

static cli_status read_inputs(autorig_job *job) {
    limber_error error;
    if (limber_load_image(job->picture, NULL, &job->image, &error) != LIMBER_OK) {
        return cli_fail_with(&error);
    }
    return bones_file_read(&job->file, job->bones, job->image.width, job->image.height);
}

static cli_status mesh_and_weigh(autorig_job *job) {
    const limber_picture picture = {job->image.pixels, job->image.width, job->image.height};
    limber_error error;
    if (limber_mesh_from_picture(picture, &job->choices.mesh, &job->mesh, &error) != LIMBER_OK) {
        return cli_fail(CLI_BAD_INPUT, "%s: %s", job->picture, error.message);
    }
    limber_handle handles[LIMBER_MAX_HANDLES];
    for (int32_t i = 0; i < job->file.count; i++) {
        handles[i] = job->file.bones[i].handle;
    }
    return authoring_weigh(&job->choices, &job->mesh, handles, job->file.count, job->bones,
                           &job->weights);
}

static cli_status save(const autorig_job *job) {
    const limber_sheet sheet = {.image = limber_file_name(job->picture),
                                .width = job->image.width,
                                .height = job->image.height,
                                .origin = job->file.origin,
                                .mesh = &job->mesh,
                                .weights = job->weights};
    limber_error error;
    limber_draft *draft =
        limber_draft_from_bones(&sheet, job->file.bones, job->file.count, NULL, &error);
    const cli_status status =
        draft ? convert_save_rig(limber_draft_def(draft), job->picture, job->output)
              : cli_fail(CLI_BAD_INPUT, "%s: %s", job->bones, error.message);
    limber_draft_destroy(draft);
    return status;
}

static cli_status run(int argc, char **argv) {
    autorig_job job = {.choices = {.mesh.vertex_count = DEFAULT_VERTICES,
                                   .influences = AUTHORING_DEFAULT_INFLUENCES}};
    const cli_option_group groups[] = {{options, &job},
                                       {authoring_weight_options, &job.choices},
                                       {authoring_influence_options, &job.choices},
                                       {authoring_mesh_options, &job.choices}};
    cli_status status =
        cli_parse(&autorig_command, groups, CLI_COUNT(groups), argc, argv, &job.picture);
    if (status == CLI_OK) {
        status = cli_protect_input(job.bones, job.output);
    }
    if (status == CLI_OK) {
        status = read_inputs(&job);
    }
    if (status == CLI_OK) {
        status = mesh_and_weigh(&job);
    }
    if (status == CLI_OK) {
        status = save(&job);
    }
    free(job.weights);
    limber_mesh_free(&job.mesh);
    point_file_close(&job.file.loader);
    limber_image_free(&job.image);
    return status;
}

const cli_command autorig_command = {
    .name = "autorig",
    .summary = "make a weighted rig from a picture and its joints",
    .operand = "IMAGE",
    .description =
        "Meshes a picture, weights it to bones, and writes a native rig whose animation \"bend\"\n"
        "swings every joint. The bones file is in pixels from the top left corner:\n"
        "  {\"bones\": [{\"name\": \"upper\", \"from\": [20, 50], \"to\": [120, 50]},\n"
        "             {\"name\": \"fore\", \"parent\": \"upper\", \"to\": [220, 50]}]}",
    .examples = "limber autorig arm.png --bones bones.json -o arm/rig.json\n"
                "limber compare arm/rig.json -o out",
    .run = run};
