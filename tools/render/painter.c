#include "render/painter.h"

cli_status render_painter_open(render_painter *painter, const cli_rig *rig,
                               const render_settings *settings, int32_t animation) {
    *painter = (render_painter){.settings = settings,
                                .list = limber_draw_list_create(NULL),
                                .scene.textures = rig->textures};
    if (!painter->list) {
        return cli_out_of_memory();
    }
    const cli_status status =
        cli_cursor_open(&painter->cursor, rig, animation, settings->rig.method.dlb);
    return status == CLI_OK ? render_overlay_open(&painter->overlay, rig, settings->overlays)
                            : status;
}

void render_painter_close(render_painter *painter) {
    render_overlay_close(&painter->overlay);
    cli_cursor_close(&painter->cursor);
    limber_draw_list_destroy(painter->list);
    *painter = (render_painter){0};
}

cli_status render_painter_pose(render_painter *painter, double time) {
    const cli_rig *rig = painter->cursor.rig;
    const cli_status status = cli_cursor_seek(&painter->cursor, time);
    if (status != CLI_OK) {
        return status;
    }
    limber_draw_list_clear(painter->list);
    const limber_status added = limber_draw_list_add(painter->list, painter->cursor.posed);
    if (added == LIMBER_ERROR_MEMORY) {
        return cli_out_of_memory();
    }
    if (added != LIMBER_OK) {
        return cli_fail(CLI_BAD_INPUT, "%s: at %g s its triangles pass the limit of a draw list",
                        rig->path, time);
    }
    painter->scene.data = limber_draw_list_data(painter->list);
    return cli_rig_load_pages(rig, &painter->scene.data);
}

void render_painter_measure(const render_painter *painter, raster_box *box) {
    raster_box_add_triangles(box, &painter->scene.data);
    render_overlay_measure(&painter->overlay, painter->cursor.posed, box);
}

cli_status render_painter_draw(const render_painter *painter, const raster_canvas *canvas) {
    raster_fill(canvas, painter->settings->background);
    if (!raster_draw(canvas, &painter->scene)) {
        return cli_out_of_memory();
    }
    return render_overlay_draw(&painter->overlay, painter->cursor.posed, canvas,
                               painter->scene.camera);
}
