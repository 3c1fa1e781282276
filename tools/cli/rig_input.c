#include "cli/rig_input.h"

#include "cli/suggest.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

/* All decoded pages together: 2 GiB. */
#define MAX_DECODED_PIXELS ((int64_t)1 << 29)

struct cli_pages {
    pthread_mutex_t lock;
    cli_status status; /* a failure lasts, so it is reported once */
    int64_t decoded_pixels;
    limber_image images[];
};

#define TARGET(field) .offset = offsetof(cli_rig_options, field)

const cli_option cli_file_options[] = {
    {"atlas", "FILE", &cli_text_type, TARGET(atlas),
     .help = "the texture atlas (default: found beside the rig)"},
    {"armature", "NAME", &cli_text_type, TARGET(armature),
     .help = "which armature of a DragonBones file (default: the main one)"},
    {0}};

const cli_option cli_pose_options[] = {
    {"anim", "NAME", &cli_text_type, TARGET(animation), .help = "the animation"},
    {"skin", "NAME", &cli_texts_type, TARGET(skins),
     .help = "a skin to wear; repeat it to combine skins, later ones on top"},
    {"no-physics", TARGET(no_physics), .help = "switch physics constraints off"},
    {0}};

const cli_option cli_method_options[] = {
    {"method", "METHOD", &cli_method_type, TARGET(method),
     .help = "skinning: dlb (default), lbs, or mix:F from 0 (lbs) to 1 (dlb)"},
    {0}};

const cli_option cli_kernel_options[] = {
    {"kernel", "NAME", &cli_kernel_type, TARGET(kernel),
     .help = "the instruction set: best (default), portable, sse2, avx2 or neon"},
    {0}};

cli_rig_options cli_rig_options_default(void) {
    return (cli_rig_options){.method = {1, "dlb"}};
}

static void keep_warning(void *user, const limber_error *warning) {
    cli_rig *rig = user;
    if (rig->warning_count < CLI_MAX_WARNINGS) {
        rig->warnings[rig->warning_count++] = *warning;
    }
    char text[CLI_DESCRIPTION_SIZE];
    cli_describe(warning, text);
    cli_warn("%s", text);
}

static cli_status load(cli_rig *rig, const cli_rig_options *options) {
    rig->warnings = malloc(CLI_MAX_WARNINGS * sizeof *rig->warnings);
    if (!rig->warnings) {
        return cli_out_of_memory();
    }
    const limber_load_options load_options = {.rig.kernel = options->kernel,
                                              .atlas = options->atlas,
                                              .armature = options->armature,
                                              .warn = keep_warning,
                                              .warn_user = rig};
    limber_error error = {0};
    rig->document = limber_document_read(rig->path, &load_options, &error);
    if (rig->document) {
        rig->rig = limber_document_create_rig(rig->document, &load_options, &error);
    }
    if (rig->rig) {
        return CLI_OK;
    }
    cli_fail_with(&error);
    return error.code == LIMBER_ERROR_ARGUMENT ? CLI_USAGE : CLI_BAD_INPUT;
}

static cli_status allocate_lists(cli_rig *rig) {
    const limber_rig_def *def = &rig->document->def;
    const size_t page_count = (size_t)def->page_count;
    rig->animations = calloc((size_t)def->animation_count + 1, sizeof *rig->animations);
    rig->textures = calloc(page_count + 1, sizeof *rig->textures);
    rig->pages = calloc(1, sizeof *rig->pages + page_count * sizeof(limber_image));
    if (rig->pages) {
        pthread_mutex_init(&rig->pages->lock, NULL);
    }
    return rig->animations && rig->textures && rig->pages ? CLI_OK : cli_out_of_memory();
}

static cli_status choose_animation(cli_rig *rig, const char *name) {
    const limber_rig_def *def = &rig->document->def;
    for (int32_t i = 0; i < def->animation_count; i++) {
        if (!def->animations[i].internal) {
            rig->animations[rig->animation_count++] = i;
        }
    }
    if (!name) {
        return CLI_OK;
    }
    rig->animation = limber_rig_find(rig->rig, LIMBER_ANIMATIONS, name);
    if (rig->animation != LIMBER_NONE && !def->animations[rig->animation].internal) {
        return CLI_OK;
    }
    cli_suggestion suggestion = {.typed = name};
    for (int32_t i = 0; i < rig->animation_count; i++) {
        cli_consider(&suggestion, def->animations[rig->animations[i]].name);
    }
    return cli_fail_unknown(&suggestion, "animation");
}

static cli_status choose_skin(cli_rig *rig, const char *name) {
    const int32_t skin = limber_rig_find(rig->rig, LIMBER_SKINS, name);
    if (skin != LIMBER_NONE) {
        rig->skins[rig->skin_count++] = skin;
        return CLI_OK;
    }
    /* The editors' name for the base skin, which is always worn. */
    if (strcmp(name, "default") == 0) {
        return CLI_OK;
    }
    cli_suggestion suggestion = {.typed = name};
    for (int32_t i = 0; i < limber_rig_count(rig->rig, LIMBER_SKINS); i++) {
        cli_consider(&suggestion, limber_rig_name(rig->rig, LIMBER_SKINS, i));
    }
    return cli_fail_unknown(&suggestion, "skin");
}

static bool has_physics(const limber_rig_def *def) {
    for (int32_t i = 0; i < def->constraint_count; i++) {
        if (def->constraints[i].kind == LIMBER_CONSTRAINT_PHYSICS) {
            return true;
        }
    }
    return false;
}

cli_status cli_rig_open(cli_rig *rig, const char *path, const cli_rig_options *options) {
    *rig = (cli_rig){.path = path, .animation = LIMBER_NONE};
    cli_status status = load(rig, options);
    if (status == CLI_OK) {
        rig->physics = !options->no_physics && has_physics(&rig->document->def);
        status = allocate_lists(rig);
    }
    if (status == CLI_OK) {
        status = choose_animation(rig, options->animation);
    }
    for (int32_t i = 0; status == CLI_OK && i < options->skins.count; i++) {
        status = choose_skin(rig, options->skins.items[i]);
    }
    return status;
}

void cli_rig_close(cli_rig *rig) {
    if (rig->pages) {
        for (int32_t i = 0; i < rig->document->def.page_count; i++) {
            limber_image_free(&rig->pages->images[i]);
        }
        pthread_mutex_destroy(&rig->pages->lock);
    }
    free(rig->pages);
    free(rig->textures);
    free(rig->animations);
    free(rig->warnings);
    limber_rig_destroy(rig->rig);
    limber_document_destroy(rig->document);
    *rig = (cli_rig){0};
}

void cli_rig_warn_empty(const cli_rig *rig, const char *name) {
    const bool needs_skin = rig->skin_count == 0 && rig->document->def.skin_count > 0;
    cli_warn("%s shows nothing%s", name, needs_skin ? "; it may need a --skin" : "");
}

static cli_status load_page(const cli_rig *rig, int32_t index) {
    if (index == LIMBER_NONE || rig->textures[index].pixels) {
        return CLI_OK;
    }
    const limber_page *page = limber_rig_page(rig->rig, index);
    limber_image *image = &rig->pages->images[index];
    limber_error error = {0};
    if (limber_load_page(rig->path, page, NULL, image, &error) != LIMBER_OK) {
        return cli_fail_with(&error);
    }
    rig->pages->decoded_pixels += (int64_t)image->width * image->height;
    if (rig->pages->decoded_pixels > MAX_DECODED_PIXELS) {
        return cli_fail(CLI_BAD_INPUT, "%s: its images pass the limit of 2 GiB of pixels at '%s'",
                        rig->path, page->name);
    }
    rig->textures[index] = (raster_texture){.pixels = image->pixels,
                                            .width = image->width,
                                            .height = image->height,
                                            .premultiplied = page->premultiplied,
                                            .nearest = page->nearest,
                                            .repeat_x = page->repeat_x,
                                            .repeat_y = page->repeat_y};
    return CLI_OK;
}

cli_status cli_rig_load_pages(const cli_rig *rig, const limber_draw_data *data) {
    struct cli_pages *pages = rig->pages;
    const int32_t count = data ? data->batch_count : rig->document->def.page_count;
    pthread_mutex_lock(&pages->lock);
    for (int32_t i = 0; pages->status == CLI_OK && i < count; i++) {
        pages->status = load_page(rig, data ? data->batches[i].page : i);
    }
    const cli_status status = pages->status;
    pthread_mutex_unlock(&pages->lock);
    return status;
}
