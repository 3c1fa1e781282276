#include "render/sheet.h"

#include "cli/protect.h"
#include "render/writers.h"

#include <stdlib.h>
#include <string.h>

#define STB_RECT_PACK_IMPLEMENTATION
#include <stb_rect_pack.h>

enum {
    MAX_SIDE = 8192, /* what most graphics cards take */
    GAP = 2          /* pixels round each sprite, so that filtering does not reach the next */
};

static cli_status fail_to_fit(void) {
    return cli_fail(CLI_USAGE,
                    "the frames do not fit the limit of %dx%d pixels for a sheet; lower --scale, "
                    "--size or --fps",
                    MAX_SIDE, MAX_SIDE);
}

/* An empty frame keeps one pixel, because loaders refuse a sprite with none. */
static raster_box visible_pixels(const raster_canvas *canvas) {
    raster_box box = raster_box_empty();
    for (int32_t y = 0; y < canvas->height; y++) {
        const raster_color *row = raster_row(canvas, y);
        int32_t first = 0, end = canvas->width;
        while (first < end && row[first].a == 0) {
            first++;
        }
        while (first < end && row[end - 1].a == 0) {
            end--;
        }
        if (first < end) {
            raster_box_add_box(&box, (raster_box){first, y, end, y + 1});
        }
    }
    return raster_box_is_empty(box) ? (raster_box){0, 0, 1, 1} : box;
}

static cli_status add_sprite(void *user, const render_frame *frame) {
    render_sheet *sheet = user;
    const raster_box box = visible_pixels(&frame->canvas);
    render_sprite *sprite = &sheet->sprites[sheet->sprite_count++];
    *sprite = (render_sprite){.left = (int32_t)box.xmin, .top = (int32_t)box.ymin};
    const raster_canvas visible =
        raster_canvas_window(&frame->canvas, sprite->left, sprite->top,
                             (int32_t)(box.xmax - box.xmin), (int32_t)(box.ymax - box.ymin));
    sheet->area += (int64_t)(visible.width + GAP) * (visible.height + GAP);
    if (sheet->area > (int64_t)MAX_SIDE * MAX_SIDE) {
        return fail_to_fit();
    }
    if (!raster_canvas_create(&sprite->pixels, visible.width, visible.height)) {
        return cli_out_of_memory();
    }
    raster_copy(&sprite->pixels, &visible);
    return CLI_OK;
}

/* Places the sprites on a sheet at most `width` wide. Returns false if they do not fit. */
static bool pack_within(render_sheet *sheet, int32_t width, stbrp_rect *places, stbrp_node *nodes) {
    for (int32_t i = 0; i < sheet->sprite_count; i++) {
        const raster_canvas *pixels = &sheet->sprites[i].pixels;
        places[i] = (stbrp_rect){.w = pixels->width + GAP, .h = pixels->height + GAP};
    }
    stbrp_context packer;
    stbrp_init_target(&packer, width - GAP, MAX_SIDE - GAP, nodes, MAX_SIDE);
    if (!stbrp_pack_rects(&packer, places, sheet->sprite_count)) {
        return false;
    }
    for (int32_t i = 0; i < sheet->sprite_count; i++) {
        render_sprite *sprite = &sheet->sprites[i];
        sprite->x = places[i].x + GAP;
        sprite->y = places[i].y + GAP;
        sheet->size.width = (int32_t)fmax(sheet->size.width, sprite->x + places[i].w);
        sheet->size.height = (int32_t)fmax(sheet->size.height, sprite->y + places[i].h);
    }
    return true;
}

/* Starts from a square, and widens it until they fit. */
static cli_status pack(render_sheet *sheet) {
    stbrp_rect *places = calloc((size_t)sheet->sprite_count + 1, sizeof *places);
    stbrp_node *nodes = calloc(MAX_SIDE, sizeof *nodes);
    const bool allocated = places && nodes;
    bool packed = false;
    for (int32_t width = (int32_t)sqrt((double)sheet->area); allocated && !packed;) {
        width = (int32_t)fmin(width * 1.1 + GAP, MAX_SIDE);
        packed = pack_within(sheet, width, places, nodes);
        if (width == MAX_SIDE) {
            break;
        }
    }
    free(nodes);
    free(places);
    if (!allocated) {
        return cli_out_of_memory();
    }
    return packed ? CLI_OK : fail_to_fit();
}

/* Frees the sprites' pixels on the way, to make room for the PNG. */
static cli_status write_picture(render_sheet *sheet, const char *path) {
    raster_canvas canvas;
    if (!raster_canvas_create(&canvas, sheet->size.width, sheet->size.height)) {
        return cli_out_of_memory();
    }
    for (int32_t i = 0; i < sheet->sprite_count; i++) {
        render_sprite *sprite = &sheet->sprites[i];
        const raster_canvas place = raster_canvas_window(
            &canvas, sprite->x, sprite->y, sprite->pixels.width, sprite->pixels.height);
        raster_copy(&place, &sprite->pixels);
        free(sprite->pixels.pixels);
        sprite->pixels.pixels = NULL;
    }
    raster_png png = {0};
    const cli_status status = raster_png_encode(&png, &canvas)
                                  ? cli_write_file(path, png.data, png.size)
                                  : cli_out_of_memory();
    raster_png_free(&png);
    raster_canvas_destroy(&canvas);
    return status;
}

/* The JSON is written first but put in place last, so a full disk leaves the old pair as it was. */
static cli_status write_files(render_sheet *sheet, const char *image, const char *json) {
    cli_output output;
    cli_status status = cli_output_open(&output, json);
    if (status != CLI_OK) {
        return status;
    }
    const char *slash = strrchr(image, '/');
    render_write_sheet_json(output.stream, sheet, slash ? slash + 1 : image);
    status = cli_flush(output.stream, json);
    return cli_output_close(&output, status == CLI_OK ? write_picture(sheet, image) : status);
}

static cli_status choose_paths(const render_plan *plan, const render_clip *clip, cli_path *image,
                               cli_path *json) {
    const char *output = plan->settings->output;
    cli_path stem;
    cli_status status =
        plan->settings->output_is_file
            ? cli_path_format(&stem, "%.*s", (int)(strrchr(output, '.') - output), output)
            : cli_path_format(&stem, "%s/%s", output, clip->file_name.text);
    const struct {
        cli_path *path;
        const char *extension;
    } files[] = {{image, "png"}, {json, "json"}};
    for (int32_t i = 0; status == CLI_OK && i < CLI_COUNT(files); i++) {
        status = cli_path_format(files[i].path, "%s.%s", stem.text, files[i].extension);
        if (status == CLI_OK) {
            status = cli_protect_rig(plan->rig, files[i].path->text);
        }
    }
    return status;
}

static cli_status write_sheet(const render_plan *plan, const render_clip *clips, int32_t count) {
    size_t frame_count = 1;
    for (int32_t i = 0; i < count; i++) {
        frame_count += (size_t)render_clip_wanted(&clips[i]);
    }
    render_sheet sheet = {clips, count, .sprites = calloc(frame_count, sizeof(render_sprite))};
    if (!sheet.sprites) {
        return cli_out_of_memory();
    }
    cli_path image, json;
    cli_status status = choose_paths(plan, clips, &image, &json);
    for (int32_t i = 0; status == CLI_OK && i < count; i++) {
        status = render_frames(plan, &clips[i], &(render_sink){.take = add_sprite, .user = &sheet});
    }
    if (status == CLI_OK) {
        status = pack(&sheet);
    }
    if (status == CLI_OK) {
        status = write_files(&sheet, image.text, json.text);
    }
    for (int32_t i = 0; status == CLI_OK && i < count; i++) {
        render_report(stdout, &clips[i], json.text);
    }
    for (int32_t i = 0; i < sheet.sprite_count; i++) {
        raster_canvas_destroy(&sheet.sprites[i].pixels);
    }
    free(sheet.sprites);
    return status;
}

cli_status render_write_sheets(const render_plan *plan) {
    const int32_t clips_per_sheet = plan->settings->output_is_file ? plan->clip_count : 1;
    cli_status status = CLI_OK;
    for (int32_t i = 0; status == CLI_OK && i < plan->clip_count; i += clips_per_sheet) {
        status = write_sheet(plan, &plan->clips[i], clips_per_sheet);
    }
    return status;
}
