/* Draws a comparison's frames, every panel from one camera, on all cores. */
#ifndef COMPARE_PICTURES_H
#define COMPARE_PICTURES_H

#include "cli/file_names.h"
#include "compare/layout.h"
#include "compare/plan.h"

/* One animation's frames. */
typedef struct compare_pictures {
    cli_file_name folder; /* in the output folder; empty for that folder itself */
    int digits;           /* of the frames' numbers, which are their names */
    compare_layout layout;
    limber_affine camera;
    int32_t samples;
} compare_pictures;

/* Frames every animation, and writes nothing: a missing image is found here. `*pictures` gets an
 * entry for each animation, and lives in the record. */
cli_status compare_frame_pictures(compare_plan *plan, compare_pictures **pictures);

cli_status compare_draw_pictures(const compare_plan *plan, const compare_animation *animation,
                                 const compare_pictures *pictures);

#endif
