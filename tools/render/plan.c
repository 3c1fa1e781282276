#include "render/plan.h"

#include "cli/cursor.h"
#include "render/survey.h"

#include <stdlib.h>

static int32_t clamp(int64_t value, int32_t low, int32_t high) {
    const int64_t above = value > low ? value : low;
    return (int32_t)(above < high ? above : high);
}

static render_clip make_clip(const render_plan *plan, int32_t animation) {
    const limber_rig *rig = plan->rig->rig;
    const render_settings *settings = plan->settings;
    render_clip clip = {
        .animation = animation,
        .name = animation == LIMBER_NONE ? "the setup pose"
                                         : limber_rig_name(rig, LIMBER_ANIMATIONS, animation),
        .file_name = {"setup"},
        .timing = {limber_rig_duration(rig, animation), settings->fps, settings->once},
        .content = raster_box_empty()};
    clip.frame_count = render_frame_count(clip.timing);
    return clip;
}

/* Every animation is named, so a file's name does not depend on which were chosen. */
static cli_status list_clips(render_plan *plan) {
    const cli_rig *rig = plan->rig;
    const char **names = calloc((size_t)rig->animation_count + 1, sizeof *names);
    plan->clips = calloc((size_t)rig->animation_count + 1, sizeof *plan->clips);
    for (int32_t i = 0; names && i < rig->animation_count; i++) {
        names[i] = limber_rig_name(rig->rig, LIMBER_ANIMATIONS, rig->animations[i]);
    }
    cli_file_name *file_names = names ? cli_file_names(names, rig->animation_count) : NULL;
    const bool allocated = file_names && plan->clips;
    if (allocated && rig->animation == LIMBER_NONE && !plan->every_animation) {
        plan->clips[plan->clip_count++] = make_clip(plan, LIMBER_NONE);
    }
    for (int32_t i = 0; allocated && i < rig->animation_count; i++) {
        if (plan->every_animation || plan->settings->same_box ||
            rig->animations[i] == rig->animation) {
            plan->clips[plan->clip_count] = make_clip(plan, rig->animations[i]);
            plan->clips[plan->clip_count++].file_name = file_names[i];
        }
    }
    free(file_names);
    free(names);
    return allocated ? CLI_OK : cli_out_of_memory();
}

/* With --same-box the list also has animations that only shape the box. */
static bool is_chosen(const render_plan *plan, const render_clip *clip) {
    return plan->every_animation || clip->animation == plan->rig->animation;
}

static cli_status check_limits(render_plan *plan) {
    int64_t total = 0;
    for (int32_t i = 0; i < plan->clip_count; i++) {
        render_clip *clip = &plan->clips[i];
        const bool too_many = clip->frame_count > RENDER_MAX_FRAMES;
        const double last_time = render_frame_time(clip->timing, clip->frame_count - 1);
        const bool too_late = !cli_can_reach(plan->rig, last_time);
        if ((too_many || too_late) && render_is_still(plan->settings)) {
            clip->frame_count = 1; /* too long to frame as a whole, but one frame can be drawn */
        } else if (too_many) {
            return cli_fail(CLI_BAD_INPUT,
                            "%s: '%s' lasts %g s, which at %g frames a second is past the limit of "
                            "%d frames",
                            plan->rig->path, clip->name, clip->timing.duration, clip->timing.fps,
                            RENDER_MAX_FRAMES);
        } else if (too_late) {
            return cli_check_time(plan->rig, last_time);
        }
        total += clip->frame_count;
    }
    if (total > RENDER_MAX_TOTAL_FRAMES) {
        return cli_fail(CLI_BAD_INPUT, "%s: its animations are past the limit of %d frames in all",
                        plan->rig->path, RENDER_MAX_TOTAL_FRAMES);
    }
    return CLI_OK;
}

/* Returns how many frames that leaves. */
static int64_t apply_range(render_plan *plan) {
    const render_range range = plan->settings->frames;
    int64_t total = 0;
    for (int32_t i = 0; i < plan->clip_count; i++) {
        render_clip *clip = &plan->clips[i];
        if (is_chosen(plan, clip)) {
            const int32_t count = render_is_still(plan->settings) ? 1 : clip->frame_count;
            clip->wanted = (render_range){clamp(range.first, 0, count), clamp(range.end, 0, count)};
            total += render_clip_wanted(clip);
        }
    }
    return total;
}

/* A shard is one unbroken run through all the clips, so raw shards join by concatenation. */
static void apply_shard(render_plan *plan, int64_t total) {
    const render_shard shard = plan->settings->shard;
    int64_t first = total * (shard.number - 1) / shard.count;
    int64_t end = total * shard.number / shard.count;
    for (int32_t i = 0; i < plan->clip_count; i++) {
        const render_range range = plan->clips[i].wanted;
        plan->clips[i].wanted = (render_range){clamp(range.first + first, range.first, range.end),
                                               clamp(range.first + end, range.first, range.end)};
        first -= range.end - range.first;
        end -= range.end - range.first;
    }
}

static void drop_unwanted(render_plan *plan) {
    int32_t kept = 0;
    for (int32_t i = 0; i < plan->clip_count; i++) {
        if (render_clip_wanted(&plan->clips[i]) > 0) {
            plan->clips[kept++] = plan->clips[i];
        }
    }
    plan->clip_count = kept;
}

static cli_status frame_apart(render_plan *plan) {
    drop_unwanted(plan);
    cli_status status = CLI_OK;
    for (int32_t i = 0; status == CLI_OK && i < plan->clip_count; i++) {
        render_clip *clip = &plan->clips[i];
        status = render_survey_content(plan, clip);
        if (status == CLI_OK) {
            status = render_choose_framing(&clip->framing, &plan->settings->wishes, clip->content,
                                           clip->name);
        }
    }
    return status;
}

static cli_status frame_together(render_plan *plan) {
    raster_box content = raster_box_empty();
    cli_status status = CLI_OK;
    for (int32_t i = 0; status == CLI_OK && i < plan->clip_count; i++) {
        status = render_survey_content(plan, &plan->clips[i]);
        raster_box_add_box(&content, plan->clips[i].content);
    }
    render_framing framing = {0};
    if (status == CLI_OK) {
        status = render_choose_framing(&framing, &plan->settings->wishes, content, "the rig");
    }
    drop_unwanted(plan);
    for (int32_t i = 0; i < plan->clip_count; i++) {
        plan->clips[i].framing = framing;
    }
    return status;
}

cli_status render_plan_make(render_plan *plan, const cli_rig *rig,
                            const render_settings *settings) {
    *plan =
        (render_plan){.rig = rig,
                      .settings = settings,
                      .every_animation = rig->animation == LIMBER_NONE &&
                                         rig->animation_count > 0 && !render_is_still(settings)};
    cli_status status = list_clips(plan);
    if (status == CLI_OK) {
        status = check_limits(plan);
    }
    if (status != CLI_OK) {
        return status;
    }
    const int64_t total = apply_range(plan);
    if (total == 0) {
        return cli_fail(CLI_USAGE, "--frames starts at %d, after the last frame",
                        (int)settings->frames.first);
    }
    apply_shard(plan, total);
    /* Raw frames have no header to announce a change of size. */
    status = settings->same_box || settings->format == RENDER_RAW ? frame_together(plan)
                                                                  : frame_apart(plan);
    for (int32_t i = 0; status == CLI_OK && i < plan->clip_count; i++) {
        status = render_survey_samples(plan, &plan->clips[i]);
    }
    return status;
}

void render_plan_free(render_plan *plan) {
    free(plan->clips);
    *plan = (render_plan){0};
}

double render_clip_time(const render_plan *plan, const render_clip *clip, int32_t frame) {
    return render_is_still(plan->settings) ? plan->settings->time
                                           : render_frame_time(clip->timing, frame);
}

int render_clip_digits(const render_clip *clip) {
    return clip->frame_count > 10000 ? 5 : 4;
}
