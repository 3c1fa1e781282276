#include "render/framing.h"

#include "raster/canvas.h"

/* In units. It gives content with no extent, or none at all, a finite scale. */
#define MIN_EXTENT 1e-6

/* In pixels. A length that rounding has put a hair over a whole number is that number. */
#define SLACK 1e-3

render_wishes render_wishes_default(void) {
    return (render_wishes){.view = raster_box_empty(), .margin = RENDER_AUTO_MARGIN};
}

static double width_of(raster_box box) {
    return fmax(box.xmax - box.xmin, MIN_EXTENT);
}

static double height_of(raster_box box) {
    return fmax(box.ymax - box.ymin, MIN_EXTENT);
}

static cli_status set_size(render_framing *framing, double width, double height, const char *name) {
    width = fmax(width, 1);
    height = fmax(height, 1);
    if (width > RASTER_MAX_SIDE || height > RASTER_MAX_SIDE ||
        !raster_size_allowed((int64_t)width, (int64_t)height)) {
        return cli_fail(CLI_USAGE,
                        "%s would be %.0fx%.0f pixels, past the limit of 16384 a side and "
                        "8192x8192 in all; lower --scale, or give --size",
                        name, width, height);
    }
    framing->size = (cli_size){(int32_t)width, (int32_t)height};
    return CLI_OK;
}

static double choose_scale(const render_wishes *wishes, raster_box box, const char *name) {
    if (wishes->scale > 0) {
        return wishes->scale;
    }
    const double side = fmax(width_of(box), height_of(box));
    if (side <= RENDER_MAX_AUTO_SIDE) {
        return 1;
    }
    const double scale = RENDER_MAX_AUTO_SIDE / side;
    cli_warn("%s spans %.0f units, so it is drawn at scale %.3g; --scale or --size overrides this",
             name, side, scale);
    return scale;
}

static cli_status size_from_view(render_framing *framing, const render_wishes *wishes,
                                 const char *name) {
    const raster_box view = wishes->view;
    const double scale = choose_scale(wishes, view, name);
    const cli_status status = set_size(framing, ceil(width_of(view) * scale - SLACK),
                                       ceil(height_of(view) * scale - SLACK), name);
    /* The view grows by the part of a pixel, which keeps the scale exact. */
    framing->view = (raster_box){view.xmin, view.ymax - framing->size.height / scale,
                                 view.xmin + framing->size.width / scale, view.ymax};
    return status;
}

/* The edges are whole pixels from the rig's origin, so animations that were framed apart still
 * line up exactly on their pivots. */
static cli_status size_from_content(render_framing *framing, const render_wishes *wishes,
                                    raster_box content, const char *name) {
    const double scale = choose_scale(wishes, content, name);
    const double margin = wishes->margin >= 0 ? wishes->margin : RENDER_DEFAULT_MARGIN;
    const double left = floor(content.xmin * scale + SLACK) - margin;
    const double bottom = floor(content.ymin * scale + SLACK) - margin;
    const cli_status status = set_size(framing, ceil(content.xmax * scale - SLACK) + margin - left,
                                       ceil(content.ymax * scale - SLACK) + margin - bottom, name);
    framing->view = (raster_box){left / scale, bottom / scale, (left + framing->size.width) / scale,
                                 (bottom + framing->size.height) / scale};
    return status;
}

static cli_status view_from_size(render_framing *framing, const render_wishes *wishes,
                                 raster_box content, const char *name) {
    const double width = wishes->size.width, height = wishes->size.height;
    const double margin = wishes->margin >= 0
                              ? wishes->margin
                              : fmin(RENDER_DEFAULT_MARGIN, ceil((fmin(width, height) - 2) / 32));
    if (2 * margin >= fmin(width, height)) {
        return cli_fail(CLI_USAGE, "--margin %.0f leaves no room in --size %.0fx%.0f", margin,
                        width, height);
    }
    const double fit =
        fmin((width - 2 * margin) / width_of(content), (height - 2 * margin) / height_of(content));
    const double scale = wishes->scale > 0 ? wishes->scale : fit;
    if (width_of(content) * scale > width + SLACK || height_of(content) * scale > height + SLACK) {
        cli_warn("%s is cropped at --scale %g; it fits the size at %.3g", name, scale, fit);
    }
    const double x = (content.xmin + content.xmax) / 2, y = (content.ymin + content.ymax) / 2;
    const double half_width = width / scale / 2, half_height = height / scale / 2;
    framing->view = (raster_box){x - half_width, y - half_height, x + half_width, y + half_height};
    return CLI_OK;
}

cli_status render_choose_framing(render_framing *framing, const render_wishes *wishes,
                                 raster_box content, const char *name) {
    *framing = (render_framing){wishes->view, wishes->size};
    const bool has_size = wishes->size.width > 0;
    if (!raster_box_is_empty(wishes->view)) {
        return has_size ? CLI_OK : size_from_view(framing, wishes, name);
    }
    if (raster_box_is_empty(content)) {
        content = (raster_box){-1, -1, 1, 1};
    }
    return has_size ? view_from_size(framing, wishes, content, name)
                    : size_from_content(framing, wishes, content, name);
}
