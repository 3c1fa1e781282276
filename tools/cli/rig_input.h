/* The rig that a command was given, and the options that every such command shares. */
#ifndef CLI_RIG_INPUT_H
#define CLI_RIG_INPUT_H

#include "cli/values.h"
#include "raster/draw.h"

#include <limber/formats.h>
#include <limber/limber.h>

typedef struct cli_rig_options {
    const char *atlas, *armature;
    const char *animation;
    cli_texts skins;
    bool no_physics;
    cli_method method;
    limber_kernel kernel;
} cli_rig_options;

cli_rig_options cli_rig_options_default(void);

/* Option tables whose values are a cli_rig_options. */
extern const cli_option cli_file_options[];   /* --atlas, --armature */
extern const cli_option cli_pose_options[];   /* --anim, --skin, --no-physics */
extern const cli_option cli_method_options[]; /* --method */
extern const cli_option cli_kernel_options[]; /* --kernel */

enum { CLI_MAX_WARNINGS = 100 }; /* as many as a load gives */

typedef struct cli_rig {
    const char *path;
    limber_document *document;
    limber_rig *rig;

    /* What the options chose. */
    int32_t animation; /* LIMBER_NONE without --anim */
    int32_t skins[CLI_MAX_TEXTS];
    int32_t skin_count;
    bool physics; /* the rig has some, and it is not switched off */

    int32_t *animations; /* those on offer, in order: all but the internal ones */
    int32_t animation_count;

    limber_error *warnings; /* they are also printed on stderr */
    int32_t warning_count;

    raster_texture *textures; /* one for each page; empty until cli_rig_load_pages */
    struct cli_pages *pages;
} cli_rig;

/* Reads and validates the rig, and looks up the chosen animation and skins. It keeps `path`.
 * cli_rig_close is safe after a failure, and on a zeroed struct. */
cli_status cli_rig_open(cli_rig *rig, const char *path, const cli_rig_options *options);
void cli_rig_close(cli_rig *rig);

/* Warns that the animation or pose called `name` shows nothing, with the likely cause. */
void cli_rig_warn_empty(const cli_rig *rig, const char *name);

/* Decodes the pages that `data` draws (all, if it is NULL) and that are not yet in `textures`.
 * Several threads may call it at once. */
cli_status cli_rig_load_pages(const cli_rig *rig, const limber_draw_data *data);

#endif
