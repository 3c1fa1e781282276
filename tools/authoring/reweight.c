/* limber reweight: computes the weights of a rig's meshes anew. */
#include "authoring/rebind.h"
#include "cli/commands.h"
#include "cli/protect.h"
#include "cli/suggest.h"
#include "convert/save_rig.h"

#include <string.h>

typedef struct reweight_settings {
    const char *output;
    cli_texts meshes, bones;
    bool all_bones;
    cli_rig_options rig;
    authoring_choices choices;
} reweight_settings;

typedef struct bone_set {
    int32_t bones[LIMBER_MAX_HANDLES]; /* in the rig's order */
    int32_t count;
    bool overflowed;
} bone_set;

static const cli_option options[] = {
    {"output", "FILE", &cli_text_type, offsetof(reweight_settings, output),
     .help = "the native rig to write; its images are copied beside it", .letter = 'o',
     .required = true},
    {"mesh", "NAME", &cli_texts_type, offsetof(reweight_settings, meshes),
     .help = "only this mesh; may be repeated"},
    {"bone", "NAME", &cli_texts_type, offsetof(reweight_settings, bones),
     .help = "weight to this bone, not to those that a mesh has now; may be repeated"},
    {"all-bones", NULL, NULL, offsetof(reweight_settings, all_bones),
     .help = "weight to every bone"},
    {0}};

static void add_bone(bone_set *set, int32_t bone) {
    int32_t place = 0;
    while (place < set->count && set->bones[place] < bone) {
        place++;
    }
    if (place < set->count && set->bones[place] == bone) {
        return;
    }
    set->overflowed |= set->count == LIMBER_MAX_HANDLES;
    if (!set->overflowed) {
        memmove(set->bones + place + 1, set->bones + place, (set->count - place) * sizeof bone);
        set->bones[place] = bone;
        set->count++;
    }
}

static bool has_own_mesh(const limber_attachment_def *attachment) {
    return attachment->kind == LIMBER_ATTACHMENT_MESH && attachment->geometry_from == LIMBER_NONE &&
           attachment->vertices.count > 0;
}

/* None, for a rigid mesh. */
static bone_set present_bones(const limber_vertices_def *vertices) {
    bone_set set = {0};
    const limber_influence *next = vertices->influences;
    for (int32_t vertex = 0; next && vertex < vertices->count; vertex++) {
        for (int32_t i = 0; i < vertices->influence_counts[vertex]; i++) {
            add_bone(&set, next++->bone);
        }
    }
    return set;
}

static bool has_blended_mesh(const limber_rig_def *def) {
    for (int32_t i = 0; i < def->attachment_count; i++) {
        const limber_attachment_def *attachment = &def->attachments[i];
        if (has_own_mesh(attachment) && present_bones(&attachment->vertices).count > 1) {
            return true;
        }
    }
    return false;
}

/* Leaves `set` empty if each mesh is to keep its own bones. */
static cli_status choose_bones(const reweight_settings *settings, const cli_rig *rig,
                               bone_set *set) {
    const limber_rig_def *def = &rig->document->def;
    for (int32_t i = 0; i < settings->bones.count; i++) {
        const int32_t bone = limber_rig_find(rig->rig, LIMBER_BONES, settings->bones.items[i]);
        if (bone == LIMBER_NONE) {
            cli_suggestion suggestion = {.typed = settings->bones.items[i]};
            for (int32_t other = 0; other < def->bone_count; other++) {
                cli_consider(&suggestion, def->bones[other].name);
            }
            return cli_fail_unknown(&suggestion, "bone");
        }
        add_bone(set, bone);
    }
    const bool all = settings->all_bones || (set->count == 0 && !has_blended_mesh(def));
    for (int32_t bone = 0; all && bone < def->bone_count; bone++) {
        if (!def->bones[bone].skin_only) {
            add_bone(set, bone);
        }
    }
    return CLI_OK;
}

static cli_status check_mesh_name(const limber_rig_def *def, const char *name) {
    cli_suggestion suggestion = {.typed = name};
    for (int32_t i = 0; i < def->attachment_count; i++) {
        if (!has_own_mesh(&def->attachments[i])) {
            continue;
        }
        if (strcmp(def->attachments[i].name, name) == 0) {
            return CLI_OK;
        }
        cli_consider(&suggestion, def->attachments[i].name);
    }
    return cli_fail_unknown(&suggestion, "mesh");
}

static bool is_chosen(const cli_texts *names, const limber_attachment_def *attachment) {
    bool named = names->count == 0;
    for (int32_t i = 0; i < names->count && !named; i++) {
        named = strcmp(names->items[i], attachment->name) == 0;
    }
    return named && has_own_mesh(attachment);
}

static cli_status reweight_meshes(const reweight_settings *settings, const bone_set *given,
                                  rebinding *result) {
    const limber_rig_def *def = &result->source->document->def;
    int32_t done = 0;
    for (int32_t i = 0; i < def->attachment_count; i++) {
        const limber_attachment_def *mesh = &def->attachments[i];
        if (!is_chosen(&settings->meshes, mesh)) {
            continue;
        }
        const bone_set set = given->count ? *given : present_bones(&mesh->vertices);
        if (set.overflowed) {
            return cli_fail(CLI_BAD_INPUT, "%s: more than %d bones: choose some with --bone",
                            mesh->name, LIMBER_MAX_HANDLES);
        }
        if (given->count == 0 && set.count < 2) {
            continue;
        }
        const cli_status status = rebind_mesh(result, i, set.bones, set.count, &settings->choices);
        if (status != CLI_OK) {
            return status;
        }
        done++;
    }
    if (done == 0) {
        return cli_fail(CLI_BAD_INPUT,
                        "%s: no mesh to weight; one that follows a single bone needs --bone",
                        result->source->path);
    }
    return rebind_deform_keys(result);
}

static cli_status reweight(const reweight_settings *settings, const cli_rig *rig) {
    bone_set given = {0};
    rebinding result;
    cli_status status = rebind_begin(&result, rig);
    for (int32_t i = 0; i < settings->meshes.count && status == CLI_OK; i++) {
        status = check_mesh_name(&rig->document->def, settings->meshes.items[i]);
    }
    if (status == CLI_OK) {
        status = choose_bones(settings, rig, &given);
    }
    if (status == CLI_OK) {
        status = reweight_meshes(settings, &given, &result);
    }
    if (status == CLI_OK) {
        status = convert_save_rig(&result.def, rig->path, settings->output);
    }
    rebind_end(&result);
    return status;
}

static cli_status run(int argc, char **argv) {
    reweight_settings settings = {.rig = cli_rig_options_default(),
                                  .choices.influences = AUTHORING_DEFAULT_INFLUENCES};
    const cli_option_group groups[] = {{options, &settings},
                                       {authoring_weight_options, &settings.choices},
                                       {authoring_influence_options, &settings.choices},
                                       {cli_file_options, &settings.rig}};
    const char *path = NULL;
    cli_rig rig = {0};
    cli_status status = cli_parse(&reweight_command, groups, CLI_COUNT(groups), argc, argv, &path);
    if (status == CLI_OK) {
        status = cli_rig_open(&rig, path, &settings.rig);
    }
    if (status == CLI_OK) {
        status = cli_protect_rig(&rig, settings.output);
    }
    if (status == CLI_OK) {
        status = reweight(&settings, &rig);
    }
    cli_rig_close(&rig);
    return status;
}

const cli_command reweight_command = {
    .name = "reweight",
    .summary = "compute the weights of a rig's meshes anew",
    .operand = "RIG",
    .description =
        "Writes a native copy of a rig with new weights. Each mesh keeps its shape at rest and\n"
        "the bones that it has now; one that follows a single bone is left alone. If no mesh of\n"
        "the rig has two bones yet, every mesh is weighted to every bone.",
    .examples = "limber reweight hero.json -o new/hero.json\n"
                "limber reweight hero.json --mesh cape --bone cape1 --bone cape2 -o new/hero.json",
    .run = run};
