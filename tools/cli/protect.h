/* Keeps a command from writing over what it reads. Each check fails with CLI_USAGE. */
#ifndef CLI_PROTECT_H
#define CLI_PROTECT_H

#include "cli/rig_input.h"

/* `input` is a path that the user gave. */
cli_status cli_protect_input(const char *input, const char *output);

/* The image that the file `base` calls `name`, with whatever slashes and letter case. */
cli_status cli_protect_image(const char *base, const char *name, const char *output);

/* The rig, its atlases and its images. */
cli_status cli_protect_rig(const cli_rig *rig, const char *output);

#endif
