#include "cli/json_writer.h"
#include "render/sheet.h"

typedef struct frame_name {
    char text[CLI_FILE_NAME_SIZE + 16];
} frame_name;

static frame_name name_of(const render_clip *clip, int32_t frame) {
    frame_name name;
    snprintf(name.text, sizeof name.text, "%s/%0*d", clip->file_name.text, render_clip_digits(clip),
             (int)frame);
    return name;
}

static void write_size(cli_json *json, const char *key, cli_size size) {
    cli_json_object(json, key);
    cli_json_integer(json, "w", size.width);
    cli_json_integer(json, "h", size.height);
    cli_json_end(json);
}

static void write_rectangle(cli_json *json, const char *key, int32_t x, int32_t y,
                            const raster_canvas *pixels) {
    cli_json_object(json, key);
    cli_json_integer(json, "x", x);
    cli_json_integer(json, "y", y);
    cli_json_integer(json, "w", pixels->width);
    cli_json_integer(json, "h", pixels->height);
    cli_json_end(json);
}

/* The rig's origin, as a fraction of the whole frame from its top left. */
static void write_pivot(cli_json *json, const char *key, raster_box view) {
    cli_json_object(json, key);
    cli_json_number(json, "x", -view.xmin / (view.xmax - view.xmin));
    cli_json_number(json, "y", view.ymax / (view.ymax - view.ymin));
    cli_json_end(json);
}

static void write_frame(cli_json *json, const render_clip *clip, int32_t frame,
                        const render_sprite *sprite) {
    const cli_size size = clip->framing.size;
    const frame_name name = name_of(clip, frame);
    cli_json_object(json, name.text);
    write_rectangle(json, "frame", sprite->x, sprite->y, &sprite->pixels);
    cli_json_bool(json, "rotated", false);
    cli_json_bool(json, "trimmed",
                  sprite->pixels.width < size.width || sprite->pixels.height < size.height);
    write_rectangle(json, "spriteSourceSize", sprite->left, sprite->top, &sprite->pixels);
    write_size(json, "sourceSize", size);
    write_pivot(json, "pivot", clip->framing.view);
    write_pivot(json, "anchor", clip->framing.view); /* PixiJS's name for it */
    cli_json_end(json);
}

static void write_animation(cli_json *json, const render_clip *clip) {
    cli_json_array(json, clip->animation == LIMBER_NONE ? clip->file_name.text : clip->name);
    for (int32_t frame = clip->wanted.first; frame < clip->wanted.end; frame++) {
        const frame_name name = name_of(clip, frame);
        cli_json_string(json, NULL, name.text);
    }
    cli_json_end(json);
}

static void write_meta(cli_json *json, const render_sheet *sheet, const char *image) {
    cli_json_object(json, "meta");
    cli_json_string(json, "app", "limber");
    cli_json_string(json, "version", limber_version());
    cli_json_string(json, "image", image);
    cli_json_string(json, "format", "RGBA8888");
    write_size(json, "size", sheet->size);
    /* Not --scale: PixiJS would take that for the screen's density, and undo it. */
    cli_json_string(json, "scale", "1");
    cli_json_number(json, "frameRate", sheet->clips[0].timing.fps);
    cli_json_end(json);
}

void render_write_sheet_json(FILE *stream, const render_sheet *sheet, const char *image) {
    cli_json json = {.stream = stream, .indented_levels = 2};
    const render_clip *clips_end = sheet->clips + sheet->clip_count;
    const render_sprite *sprite = sheet->sprites;
    cli_json_object(&json, NULL);
    cli_json_object(&json, "frames");
    for (const render_clip *clip = sheet->clips; clip < clips_end; clip++) {
        for (int32_t frame = clip->wanted.first; frame < clip->wanted.end; frame++) {
            write_frame(&json, clip, frame, sprite++);
        }
    }
    cli_json_end(&json);
    cli_json_object(&json, "animations");
    for (const render_clip *clip = sheet->clips; clip < clips_end; clip++) {
        write_animation(&json, clip);
    }
    cli_json_end(&json);
    write_meta(&json, sheet, image);
    cli_json_end(&json);
}
