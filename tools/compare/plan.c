#include "compare/plan.h"

#include "cli/protect.h"
#include "compare/baseline.h"
#include "compare/measure.h"
#include "compare/record_read.h"
#include "render/plan.h"
#include "support/file.h"

#include <string.h>

/* ---- Variants ---- */

static void add_method(compare_methods *methods, const char *name) {
    if (cli_method_type.parse(NULL, name, &methods->items[methods->count])) {
        methods->count++;
    }
}

/* With no --method: those of the baseline, or else the usual ones. */
static compare_methods choose_methods(const compare_plan *plan) {
    const compare_settings *settings = plan->settings;
    compare_methods methods = settings->methods;
    for (int32_t v = 0; settings->methods.count == 0 && v < plan->baseline.variant_count; v++) {
        if (!plan->baseline.variants[v].against) {
            add_method(&methods, plan->baseline.variants[v].method);
        }
    }
    if (methods.count == 0) {
        add_method(&methods, "dlb");
    }
    if (methods.count == 1 && !settings->against) {
        const cli_method only = methods.items[0];
        methods.count = 0;
        add_method(&methods, "lbs");
        add_method(&methods, only.dlb > 0 ? only.name : "dlb");
    }
    return methods;
}

static bool add_variant(compare_plan *plan, const cli_rig *rig, const cli_method *method) {
    compare_record *record = &plan->record;
    const bool against = rig == &plan->other;
    const char *version = against ? "old " : "new ";
    const compare_variant variant = {
        .label = compare_text(record, "%s%s", plan->settings->against ? version : "", method->name),
        .method = compare_text(record, "%s", method->name),
        .rig = limber_file_name(rig->path),
        .against = against};
    plan->sources[record->variant_count] = (compare_source){rig, method->dlb};
    record->variants[record->variant_count++] = variant;
    return variant.label && variant.method;
}

static cli_status list_variants(compare_plan *plan) {
    const compare_methods methods = choose_methods(plan);
    if (plan->settings->against && 2 * methods.count > COMPARE_MAX_VARIANTS) {
        return cli_fail(CLI_USAGE, "--against takes at most %d methods", COMPARE_MAX_VARIANTS / 2);
    }
    for (int32_t i = 0; i < methods.count; i++) {
        if ((plan->settings->against && !add_variant(plan, &plan->other, &methods.items[i])) ||
            !add_variant(plan, &plan->rig, &methods.items[i])) {
            return cli_out_of_memory();
        }
    }
    return CLI_OK;
}

/* ---- Animations ---- */

static bool has_animation(const cli_rig *rig, const char *name) {
    const int32_t animation = limber_rig_find(rig->rig, LIMBER_ANIMATIONS, name);
    return animation != LIMBER_NONE && !rig->document->def.animations[animation].internal;
}

static void warn_of_unshared(const cli_rig *rig, const cli_rig *other) {
    for (int32_t i = 0; i < rig->animation_count; i++) {
        const char *name = limber_rig_name(rig->rig, LIMBER_ANIMATIONS, rig->animations[i]);
        if (!has_animation(other, name)) {
            cli_warn("animation %s is only in %s, and is not compared", name, rig->path);
        }
    }
}

static cli_status list_animations(compare_plan *plan) {
    const cli_rig *rig = &plan->rig;
    compare_record *record = &plan->record;
    record->animations =
        compare_allocate(record, (size_t)rig->animation_count + 1, sizeof *record->animations);
    if (!record->animations) {
        return compare_fail_for_memory(record);
    }
    const char *chosen = plan->settings->rig.animation;
    if (chosen && !has_animation(rig, chosen)) {
        return CLI_OK; /* only the baseline has it, and the check will say so */
    }
    if (chosen || rig->animation_count == 0) {
        record->animations[record->animation_count++].name = chosen ? chosen : "setup pose";
        return CLI_OK;
    }
    if (plan->settings->against) {
        warn_of_unshared(rig, &plan->other);
        warn_of_unshared(&plan->other, rig);
    }
    for (int32_t i = 0; i < rig->animation_count; i++) {
        const char *name = limber_rig_name(rig->rig, LIMBER_ANIMATIONS, rig->animations[i]);
        if (!plan->settings->against || has_animation(&plan->other, name)) {
            record->animations[record->animation_count++].name = name;
        }
    }
    return record->animation_count > 0
               ? CLI_OK
               : cli_fail(CLI_BAD_INPUT, "%s and %s have no animation in common", rig->path,
                          plan->other.path);
}

/* Of two versions, the shorter holds its last pose. */
static double longest_duration(const compare_plan *plan, const char *name) {
    double longest = 0;
    for (int32_t v = 0; v < plan->record.variant_count; v++) {
        const limber_rig *rig = plan->sources[v].rig->rig;
        longest =
            fmax(longest, limber_rig_duration(rig, limber_rig_find(rig, LIMBER_ANIMATIONS, name)));
    }
    return longest;
}

static cli_status time_frames(compare_plan *plan) {
    compare_record *record = &plan->record;
    int64_t total = 0;
    for (int32_t i = 0; i < record->animation_count; i++) {
        compare_animation *animation = &record->animations[i];
        animation->duration = longest_duration(plan, animation->name);
        const render_timing timing = compare_timing(plan, animation);
        animation->frame_count = render_frame_count(timing);
        total += animation->frame_count;
        if (animation->frame_count > RENDER_MAX_FRAMES || total > RENDER_MAX_TOTAL_FRAMES) {
            return cli_fail(CLI_BAD_INPUT,
                            "%s: '%s' lasts %g s, which at %g frames a second is past the limit of "
                            "%d frames an animation and %d in all",
                            plan->rig.path, animation->name, timing.duration, timing.fps,
                            RENDER_MAX_FRAMES, RENDER_MAX_TOTAL_FRAMES);
        }
        for (int32_t v = 0; v < record->variant_count; v++) {
            const cli_status status = cli_check_time(plan->sources[v].rig, animation->duration);
            if (status != CLI_OK) {
                return status;
            }
        }
        animation->times =
            compare_allocate(record, (size_t)animation->frame_count, sizeof *animation->times);
        if (!animation->times) {
            return compare_fail_for_memory(record);
        }
        for (int32_t frame = 0; frame < animation->frame_count; frame++) {
            animation->times[frame] = render_frame_time(timing, frame);
        }
    }
    return CLI_OK;
}

/* ---- The whole ---- */

static cli_status read_inputs(compare_plan *plan, const char *path) {
    const compare_settings *settings = plan->settings;
    cli_status status =
        settings->baseline ? compare_read_record(&plan->baseline, settings->baseline) : CLI_OK;
    /* An animation of the baseline is no slip of typing: if the rig lacks it, that is a finding. */
    cli_rig_options options = settings->rig;
    if (status == CLI_OK && options.animation &&
        compare_find_animation(&plan->baseline, options.animation)) {
        options.animation = NULL;
    }
    if (status == CLI_OK) {
        status = cli_rig_open(&plan->rig, path, &options);
    }
    if (status == CLI_OK && settings->against) {
        status = cli_rig_open(&plan->other, settings->against, &settings->rig);
    }
    return status;
}

cli_status compare_plan_open(compare_plan *plan, const char *path,
                             const compare_settings *settings) {
    *plan = (compare_plan){
        .settings = settings, .record = compare_record_empty(), .baseline = compare_record_empty()};
    cli_status status = read_inputs(plan, path);
    const double usual_fps = settings->baseline ? plan->baseline.fps : RENDER_DEFAULT_FPS;
    plan->record.fps = settings->fps > 0 ? settings->fps : usual_fps;
    if (status == CLI_OK) {
        status = list_variants(plan);
    }
    if (status == CLI_OK && settings->baseline) {
        status = compare_require_comparable(&plan->record, &plan->baseline);
    }
    if (status == CLI_OK) {
        status = list_animations(plan);
    }
    if (status == CLI_OK) {
        status = time_frames(plan);
    }
    return status == CLI_OK ? compare_measure_size(&plan->record, plan->sources[0]) : status;
}

void compare_plan_close(compare_plan *plan) {
    compare_record_free(&plan->record);
    compare_record_free(&plan->baseline);
    cli_rig_close(&plan->rig);
    cli_rig_close(&plan->other);
}

cli_status compare_protect_inputs(const compare_plan *plan, const char *path) {
    const compare_settings *settings = plan->settings;
    if (settings->baseline && cli_same_file(settings->baseline, path)) {
        return cli_fail(CLI_USAGE, "%s is the baseline, and would be overwritten", path);
    }
    const cli_status status = cli_protect_rig(&plan->rig, path);
    return status == CLI_OK && settings->against ? cli_protect_rig(&plan->other, path) : status;
}

cli_status compare_output_path(const compare_plan *plan, const char *name, cli_path *path) {
    const cli_status status = cli_path_format(path, "%s/%s", plan->settings->output, name);
    return status == CLI_OK ? compare_protect_inputs(plan, path->text) : status;
}
