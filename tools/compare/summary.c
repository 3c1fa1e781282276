#include "compare/summary.h"

/* Half of the last digit that is shown. */
static const float NOTICEABLE = 0.0005f;

/* How far a value is from the ideal, in the direction that the measure looks for. */
static float badness(compare_measure measure, float value) {
    const float excess = value - compare_measures[measure].ideal;
    return measure == COMPARE_THINNEST ? -excess : excess;
}

compare_place compare_frame_total(const compare_animation *animation, int32_t variant,
                                  compare_measure measure, int32_t frame) {
    const bool is_mean = measure == COMPARE_AREA_ERROR || measure == COMPARE_STRETCH;
    compare_place total = {.value = NAN};
    double most = -INFINITY;
    double sum = 0;
    double weights = 0;
    for (int32_t i = 0; i < animation->mesh_count; i++) {
        const compare_track *track = animation->meshes[i].tracks[variant];
        const compare_joint *joint = NULL;
        const float value = compare_value(track, measure, frame, &joint);
        if (isnan(value)) {
            continue;
        }
        const double weight = is_mean ? track->rest_area : 1;
        sum += weight * value;
        weights += weight;
        if (weight * badness(measure, value) > most) {
            most = weight * badness(measure, value);
            total = (compare_place){value, NAN, animation, frame, &animation->meshes[i], joint};
        }
    }
    if (total.animation && is_mean) {
        total.value = weights > 0 ? (float)(sum / weights) : 0;
    } else if (total.animation && measure == COMPARE_FLIPPED) {
        total.value = (float)sum;
    }
    return total;
}

static void find_worst(compare_summary *summary, const compare_animation *animation,
                       int32_t variant) {
    for (compare_measure measure = 0; measure < COMPARE_MEASURES; measure++) {
        compare_place *worst = &summary->worst[measure];
        for (int32_t frame = 0; frame < animation->frame_count; frame++) {
            const compare_place total = compare_frame_total(animation, variant, measure, frame);
            if (!worst->animation ||
                badness(measure, total.value) > badness(measure, worst->value)) {
                *worst = total;
            }
        }
    }
}

/* How much nearer to its full thickness a joint has come. */
static float gain_of(const compare_place *place) {
    return fabsf(place->from - 1) - fabsf(place->value - 1);
}

static void find_changes(compare_summary *summary, const compare_animation *animation,
                         const compare_mesh *mesh, const compare_joint *joint) {
    const compare_joint *first = compare_find_joint(mesh->tracks[0], joint);
    for (int32_t frame = 0; first && frame < animation->frame_count; frame++) {
        const compare_place here = {
            joint->thickness[frame], first->thickness[frame], animation, frame, mesh, joint};
        if (gain_of(&here) > fmaxf(NOTICEABLE, gain_of(&summary->gain))) {
            summary->gain = here;
        }
        if (gain_of(&here) < fminf(-NOTICEABLE, gain_of(&summary->loss))) {
            summary->loss = here;
        }
    }
}

compare_summary compare_summarise(const compare_animation *animations, int32_t count,
                                  int32_t variant) {
    compare_summary summary = {0};
    for (const compare_animation *animation = animations; animation < animations + count;
         animation++) {
        find_worst(&summary, animation, variant);
        for (int32_t i = 0; i < animation->mesh_count; i++) {
            const compare_track *track = animation->meshes[i].tracks[variant];
            for (int32_t j = 0; track && j < track->joint_count; j++) {
                find_changes(&summary, animation, &animation->meshes[i], &track->joints[j]);
            }
            for (const compare_jump *at = track ? track->jumps : NULL; at; at = at->next) {
                summary.jumps[at->jump.cause]++;
            }
        }
    }
    const compare_place thinnest = summary.worst[COMPARE_THINNEST];
    const compare_place thickest = summary.worst[COMPARE_THICKEST];
    summary.joint = thickest.value - 1 > 1 - thinnest.value ? thickest : thinnest;
    return summary;
}

const char *compare_verdict(compare_measure measure, const compare_summary *first,
                            const compare_summary *variant) {
    const float change = badness(measure, variant->worst[measure].value) -
                         badness(measure, first->worst[measure].value);
    if (measure == COMPARE_DISTANCE || !(fabsf(change) > NOTICEABLE)) {
        return NULL;
    }
    return change < 0 ? "better" : "worse";
}

compare_words compare_figure(compare_measure measure, float value) {
    compare_words words = {"-"};
    if (isnan(value)) {
        return words;
    }
    if (compare_measures[measure].percent) {
        snprintf(words.text, sizeof words.text, "%.1f%%", 100 * fmin(value, 1e9));
    } else {
        snprintf(words.text, sizeof words.text, value < 100 ? "%.3g" : "%.0f", fmin(value, 1e15));
    }
    return words;
}
