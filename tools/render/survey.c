#include "render/survey.h"

#include "render/painter.h"

enum { MAX_PROBES = 15 };

static cli_status take_in(render_painter *painter, render_clip *clip, double time) {
    const cli_status status = render_painter_pose(painter, time);
    if (status == CLI_OK) {
        render_painter_measure(painter, &clip->content);
        for (int32_t i = 0; i < painter->scene.data.batch_count; i++) {
            clip->untextured |= painter->scene.data.batches[i].page == LIMBER_NONE;
        }
    }
    return status;
}

cli_status render_survey_content(const render_plan *plan, render_clip *clip) {
    render_painter painter;
    cli_status status = render_painter_open(&painter, plan->rig, plan->settings, clip->animation);
    for (int32_t frame = 0; status == CLI_OK && frame < clip->frame_count; frame++) {
        status = take_in(&painter, clip, render_frame_time(clip->timing, frame));
    }
    const bool wanted = render_clip_wanted(clip) > 0;
    if (status == CLI_OK && wanted && render_is_still(plan->settings)) {
        status = take_in(&painter, clip, plan->settings->time);
    }
    if (status == CLI_OK && wanted && raster_box_is_empty(clip->content)) {
        cli_rig_warn_empty(plan->rig, clip->name);
    }
    render_painter_close(&painter);
    return status;
}

/* The median over a few frames: an effect that grows from nothing does not slow the whole run. */
static cli_status probe_samples(const render_plan *plan, render_clip *clip) {
    render_painter painter;
    cli_status status = render_painter_open(&painter, plan->rig, plan->settings, clip->animation);
    painter.scene.camera = render_camera(&clip->framing);
    const int32_t probes = clip->frame_count < MAX_PROBES ? clip->frame_count : MAX_PROBES;
    int32_t votes[RASTER_MAX_SAMPLES + 1] = {0}, voters = 0;
    for (int32_t i = 0; status == CLI_OK && i < probes; i++) {
        const int32_t frame = i * clip->frame_count / probes;
        status = render_painter_pose(&painter, render_frame_time(clip->timing, frame));
        if (status == CLI_OK && painter.scene.data.index_count > 0) {
            votes[raster_choose_samples(&painter.scene)]++;
            voters++;
        }
    }
    render_painter_close(&painter);

    clip->samples = 1;
    for (int32_t satisfied = votes[1]; 2 * satisfied < voters;) {
        satisfied += votes[++clip->samples];
    }
    return status;
}

cli_status render_survey_samples(const render_plan *plan, render_clip *clip) {
    const render_settings *settings = plan->settings;
    if (settings->samples > 0) {
        clip->samples = settings->samples;
        return CLI_OK;
    }
    /* Whoever fixes the whole camera is matching a game's picture, which has one sample. */
    const bool as_in_a_game = settings->samples == RENDER_DEFAULT_SAMPLES &&
                              settings->wishes.size.width > 0 &&
                              !raster_box_is_empty(settings->wishes.view);
    clip->samples = 1;
    const cli_status status = as_in_a_game ? CLI_OK : probe_samples(plan, clip);
    if (clip->untextured && clip->samples < RASTER_EDGE_SAMPLES) {
        clip->samples = RASTER_EDGE_SAMPLES;
    }
    return status;
}
