/* limber info: validates a rig and its images, and lists what it holds. */
#include "cli/commands.h"
#include "cli/json_writer.h"
#include "cli/rig_input.h"

#include <stdlib.h>

/* Deeper bones are listed at this depth, which keeps the listing linear in their number. */
enum { MAX_INDENT = 24 };

typedef struct info_settings {
    bool json;
    cli_rig_options rig;
} info_settings;

typedef struct named_count {
    const char *name;
    int64_t value;
} named_count;

typedef struct rig_counts {
    named_count items[12];
} rig_counts;

static const cli_option info_options[] = {
    {"json", .offset = offsetof(info_settings, json), .help = "print one JSON object"}, {0}};

static const char *const format_names[] = {"limber", "spine", "dragonbones"};

static rig_counts count_rig(const cli_rig *rig) {
    const limber_rig_def *def = &rig->document->def;
    int64_t meshes = 0, weighted = 0, vertices = 0, triangles = 0, max_influences = 0;
    for (int32_t i = 0; i < def->attachment_count; i++) {
        const limber_attachment_def *mesh = &def->attachments[i];
        if (mesh->kind != LIMBER_ATTACHMENT_MESH) {
            continue;
        }
        meshes++;
        weighted += limber_rig_vertices(rig->rig, i).influences != NULL;
        if (mesh->geometry_from != LIMBER_NONE) {
            continue;
        }
        vertices += mesh->vertices.count;
        triangles += mesh->mesh.triangle_count;
        for (int32_t j = 0; mesh->vertices.influences && j < mesh->vertices.count; j++) {
            const int32_t influences = mesh->vertices.influence_counts[j];
            max_influences = influences > max_influences ? influences : max_influences;
        }
    }
    return (rig_counts){{{"bones", def->bone_count},
                         {"slots", def->slot_count},
                         {"attachments", def->attachment_count},
                         {"meshes", meshes},
                         {"weighted_meshes", weighted},
                         {"vertices", vertices},
                         {"triangles", triangles},
                         {"max_influences", max_influences},
                         {"constraints", def->constraint_count},
                         {"skins", def->skin_count},
                         {"animations", rig->animation_count},
                         {"pages", def->page_count}}};
}

/* ---- JSON ---- */

static void write_names(cli_json *json, const char *key, const cli_rig *rig, limber_list list) {
    cli_json_array(json, key);
    for (int32_t i = 0; i < limber_rig_count(rig->rig, list); i++) {
        cli_json_string(json, NULL, limber_rig_name(rig->rig, list, i));
    }
    cli_json_end(json);
}

static void write_bones(cli_json *json, const cli_rig *rig) {
    const limber_rig_def *def = &rig->document->def;
    cli_json_array(json, "bones");
    for (int32_t i = 0; i < def->bone_count; i++) {
        cli_json_object(json, NULL);
        cli_json_string(json, "name", def->bones[i].name);
        cli_json_string(json, "parent",
                        limber_rig_name(rig->rig, LIMBER_BONES, def->bones[i].parent));
        cli_json_end(json);
    }
    cli_json_end(json);
}

static void write_animations(cli_json *json, const cli_rig *rig) {
    cli_json_array(json, "animations");
    for (int32_t i = 0; i < rig->animation_count; i++) {
        const int32_t animation = rig->animations[i];
        cli_json_object(json, NULL);
        cli_json_string(json, "name", limber_rig_name(rig->rig, LIMBER_ANIMATIONS, animation));
        cli_json_float(json, "duration", limber_rig_duration(rig->rig, animation));
        cli_json_end(json);
    }
    cli_json_end(json);
}

static void write_source(cli_json *json, const cli_rig *rig) {
    const limber_document *document = rig->document;
    cli_json_string(json, "file", rig->path);
    cli_json_string(json, "format", format_names[document->format]);
    cli_json_string(json, "version", document->version);
    cli_json_string(json, "atlas", document->atlas);
    cli_json_string(json, "armature", document->armature);
    cli_json_array(json, "armatures");
    for (int32_t i = 0; i < document->armature_count; i++) {
        cli_json_string(json, NULL, document->armatures[i]);
    }
    cli_json_end(json);
}

static void print_json(const cli_rig *rig) {
    cli_json json = {.stream = stdout, .indented_levels = 2};
    cli_json_object(&json, NULL);
    write_source(&json, rig);
    cli_json_string(&json, "kernel", cli_kernel_name(limber_rig_kernel(rig->rig)));
    const rig_counts counts = count_rig(rig);
    cli_json_object(&json, "counts");
    for (int32_t i = 0; i < CLI_COUNT(counts.items); i++) {
        cli_json_integer(&json, counts.items[i].name, counts.items[i].value);
    }
    cli_json_end(&json);
    write_bones(&json, rig);
    write_names(&json, "slots", rig, LIMBER_SLOTS);
    write_names(&json, "constraints", rig, LIMBER_CONSTRAINTS);
    write_names(&json, "skins", rig, LIMBER_SKINS);
    write_animations(&json, rig);
    write_names(&json, "pages", rig, LIMBER_PAGES);
    cli_json_array(&json, "warnings");
    for (int32_t i = 0; i < rig->warning_count; i++) {
        char text[CLI_DESCRIPTION_SIZE];
        cli_describe(&rig->warnings[i], text);
        cli_json_string(&json, NULL, text);
    }
    cli_json_end(&json);
    cli_json_end(&json);
}

/* ---- Text ---- */

static void print_names(const char *title, const cli_rig *rig, limber_list list) {
    for (int32_t i = 0; i < limber_rig_count(rig->rig, list); i++) {
        if (i == 0) {
            printf("\n%s:\n", title);
        }
        cli_print(stdout, "  %s\n", limber_rig_name(rig->rig, list, i));
    }
}

static cli_status print_bone_tree(const limber_rig_def *def) {
    struct family {
        int32_t first_child, next_sibling;
    } *links = calloc((size_t)def->bone_count + 1, sizeof *links);
    if (!links) {
        return cli_out_of_memory();
    }
    struct family *family = links + 1; /* at LIMBER_NONE is the parent of all roots */
    for (int32_t bone = LIMBER_NONE; bone < def->bone_count; bone++) {
        family[bone] = (struct family){LIMBER_NONE, LIMBER_NONE};
    }
    for (int32_t bone = def->bone_count - 1; bone >= 0; bone--) {
        family[bone].next_sibling = family[def->bones[bone].parent].first_child;
        family[def->bones[bone].parent].first_child = bone;
    }
    puts("\nBones:");
    for (int32_t bone = family[LIMBER_NONE].first_child, depth = 1; bone != LIMBER_NONE;) {
        cli_print(stdout, "%*s%s\n", (int)(2 * (depth < MAX_INDENT ? depth : MAX_INDENT)), "",
                  def->bones[bone].name);
        if (family[bone].first_child != LIMBER_NONE) {
            bone = family[bone].first_child;
            depth++;
            continue;
        }
        for (; bone != LIMBER_NONE && family[bone].next_sibling == LIMBER_NONE; depth--) {
            bone = def->bones[bone].parent;
        }
        bone = family[bone].next_sibling;
    }
    free(links);
    return CLI_OK;
}

static void print_summary(const cli_rig *rig) {
    const limber_document *document = rig->document;
    cli_print(stdout, "%s\n", rig->path);
    cli_print(stdout, "  %-16s %s %s\n", "format", format_names[document->format],
              document->version ? document->version : "");
    if (document->atlas) {
        cli_print(stdout, "  %-16s %s\n", "atlas", document->atlas);
    }
    if (document->armature) {
        cli_print(stdout, "  %-16s %s\n", "armature", document->armature);
    }
    printf("  %-16s %s\n", "kernel", cli_kernel_name(limber_rig_kernel(rig->rig)));
    const rig_counts counts = count_rig(rig);
    for (int32_t i = 0; i < CLI_COUNT(counts.items); i++) {
        printf("  %-16s %lld\n", counts.items[i].name, (long long)counts.items[i].value);
    }
    printf("  %-16s %d\n", "warnings", (int)rig->warning_count);
}

static cli_status print_text(const cli_rig *rig) {
    print_summary(rig);
    for (int32_t i = 0; i < rig->animation_count; i++) {
        const int32_t animation = rig->animations[i];
        fputs(i == 0 ? "\nAnimations:\n" : "", stdout);
        cli_print(stdout, "  %-24s %7.3f s\n",
                  limber_rig_name(rig->rig, LIMBER_ANIMATIONS, animation),
                  (double)limber_rig_duration(rig->rig, animation));
    }
    print_names("Skins", rig, LIMBER_SKINS);
    for (int32_t i = 0; i < rig->document->armature_count; i++) {
        fputs(i == 0 ? "\nArmatures:\n" : "", stdout);
        cli_print(stdout, "  %s\n", rig->document->armatures[i]);
    }
    print_names("Images", rig, LIMBER_PAGES);
    return print_bone_tree(&rig->document->def);
}

/* One at a time, so that memory does not grow with their number. */
static cli_status check_images(const cli_rig *rig) {
    for (int32_t i = 0; i < limber_rig_count(rig->rig, LIMBER_PAGES); i++) {
        limber_image image = {0};
        limber_error error = {0};
        if (limber_load_page(rig->path, limber_rig_page(rig->rig, i), NULL, &image, &error) !=
            LIMBER_OK) {
            return cli_fail_with(&error);
        }
        limber_image_free(&image);
    }
    return CLI_OK;
}

static cli_status run_info(int argc, char **argv) {
    info_settings settings = {.rig = cli_rig_options_default()};
    const cli_option_group groups[] = {{info_options, &settings},
                                       {cli_file_options, &settings.rig},
                                       {cli_pose_options, &settings.rig},
                                       {cli_method_options, &settings.rig},
                                       {cli_kernel_options, &settings.rig}};
    const char *path = NULL;
    cli_rig rig = {0};
    cli_status status = cli_parse(&info_command, groups, CLI_COUNT(groups), argc, argv, &path);
    if (status == CLI_OK) {
        status = cli_rig_open(&rig, path, &settings.rig);
    }
    if (status == CLI_OK && settings.json) {
        print_json(&rig);
    } else if (status == CLI_OK) {
        status = print_text(&rig);
    }
    if (status == CLI_OK) {
        status = check_images(&rig);
    }
    cli_rig_close(&rig);
    return status;
}

const cli_command info_command = {
    .name = "info",
    .summary = "validate a rig, and list its bones, skins and animations",
    .operand = "RIG",
    .description =
        "Validates a native, Spine or DragonBones JSON rig and its images, and lists what it\n"
        "holds. It also checks that the --anim and --skin given exist.",
    .examples = "limber info hero.json\n"
                "limber info hero.json --json | jq -r '.animations[].name'",
    .run = run_info};
