/* Saves a definition as a native rig that stands on its own, for every command that writes one. */
#ifndef CONVERT_SAVE_RIG_H
#define CONVERT_SAVE_RIG_H

#include "cli/report.h"

#include <limber/rig.h>

/* Writes `output` whole or not at all, and copies the images beside it. The definition's page names
 * are relative to the file `source`. It refuses to replace that file or one of the images. */
cli_status convert_save_rig(const limber_rig_def *def, const char *source, const char *output);

#endif
