/* From the box round what moves, and the user's wishes, to a picture's size and view. */
#ifndef RENDER_FRAMING_H
#define RENDER_FRAMING_H

#include "cli/values.h"
#include "raster/box.h"

enum {
    RENDER_AUTO_MARGIN = -1,
    RENDER_DEFAULT_MARGIN = 4,
    RENDER_MAX_AUTO_SIDE = 4096 /* when neither a size nor a scale is given */
};

typedef struct render_wishes {
    raster_box view; /* empty: whatever holds the content */
    cli_size size;   /* zero: whatever holds the view */
    double scale;    /* pixels per unit; zero: 1, or whatever fits the size */
    int32_t margin;  /* pixels, or RENDER_AUTO_MARGIN */
} render_wishes;

typedef struct render_framing {
    raster_box view;
    cli_size size;
} render_framing;

render_wishes render_wishes_default(void);

/* `name` is what messages call the content. */
cli_status render_choose_framing(render_framing *framing, const render_wishes *wishes,
                                 raster_box content, const char *name);

static inline limber_affine render_camera(const render_framing *framing) {
    return raster_camera(framing->view, framing->size.width, framing->size.height);
}

#endif
