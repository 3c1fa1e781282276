#include "compare/baseline.h"

#include "compare/measure.h"
#include "compare/positions.h"
#include "compare/summary.h"

#include <float.h>
#include <stdarg.h>
#include <string.h>

enum { PRINTED_FINDINGS = 20, FINDING_SIZE = 1024 };
static const double SAME_TIME = 1e-6; /* seconds */
/* What kernels may differ by, as a part of a coordinate. It matters only far from the origin. */
static const double ROUNDING = 16 * FLT_EPSILON;

typedef struct checker {
    compare_record *record;
    const compare_record *baseline;
    compare_tolerance tolerance;
    compare_check *check;
    compare_finding **tail;
    bool out_of_memory;
    /* What is being checked. Findings name those that are set. */
    const compare_animation *animation;
    int32_t animation_index;
    const compare_mesh *mesh;
    const char *label;
} checker;

CLI_PRINTF(3, 4) static void report(checker *self, int32_t frame, const char *format, ...) {
    char what[FINDING_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(what, sizeof what, format, arguments);
    va_end(arguments);
    const char *name = self->animation->name;
    const char *text =
        self->mesh ? compare_text(self->record, "%s, slot %s, mesh %s, %s: %s", name,
                                  self->mesh->slot, self->mesh->attachment, self->label, what)
                   : compare_text(self->record, "%s: %s", name, what);
    compare_finding *finding = compare_allocate(self->record, 1, sizeof *finding);
    if (!text || !finding) {
        self->out_of_memory = true;
        return;
    }
    *finding = (compare_finding){name, self->animation_index, frame, text, NULL};
    *self->tail = finding;
    self->tail = &finding->next;
    self->check->count++;
}

/* ---- Geometry ---- */

typedef struct drift {
    double distance;
    int32_t vertex, frame;
    double x, y;    /* where the baseline has it */
    int32_t others; /* beyond the tolerance in the same frame */
} drift;

static drift frame_drift(const compare_coder *now, const compare_coder *then, double allowed) {
    drift worst = {.others = -1};
    for (int32_t vertex = 0; vertex < now->vertex_count; vertex++) {
        const double x = compare_coordinate(then, vertex, 0);
        const double y = compare_coordinate(then, vertex, 1);
        const double distance =
            hypot(compare_coordinate(now, vertex, 0) - x, compare_coordinate(now, vertex, 1) - y);
        if (distance > allowed + ROUNDING * (fabs(x) + fabs(y))) {
            worst.others++;
            if (distance > worst.distance) {
                worst = (drift){distance, vertex, 0, x, y, worst.others};
            }
        }
    }
    return worst;
}

static void check_positions(checker *self, const compare_track *now, const compare_track *then) {
    /* Two positions that all but agree may round a quantum apart in both x and y. */
    const double allowed = fmax(self->tolerance.geometry * self->baseline->size,
                                1.5 * fmax(self->record->quantum, self->baseline->quantum));
    const char *texts[2] = {now->positions, then->positions};
    compare_coder coders[2] = {0};
    drift worst = {0};
    const bool ready = compare_coder_init(&coders[0], now->vertex_count, self->record->quantum) &&
                       compare_coder_init(&coders[1], now->vertex_count, self->baseline->quantum);
    for (int32_t frame = 0; ready && frame < self->animation->frame_count; frame++) {
        if (now->shown[frame]) {
            compare_unpack(&coders[0], &texts[0]);
            compare_unpack(&coders[1], &texts[1]);
            const drift here = frame_drift(&coders[0], &coders[1], allowed);
            if (here.distance > worst.distance) {
                worst = here;
                worst.frame = frame;
            }
        }
    }
    compare_coder_free(&coders[0]);
    compare_coder_free(&coders[1]);
    self->out_of_memory |= !ready;
    if (worst.distance > 0) {
        report(self, worst.frame,
               "vertex %d moved %.4g from (%.5g, %.5g) in frame %d (%.3f s); %.3g is allowed; "
               "%d of %d vertices moved",
               worst.vertex, worst.distance, worst.x, worst.y, worst.frame,
               self->animation->times[worst.frame], allowed, worst.others + 1, now->vertex_count);
    }
}

/* ---- Quality ---- */

typedef struct change {
    double excess; /* over what is allowed */
    compare_measure measure;
    const compare_joint *joint;
    int32_t frame;
    float then, now;
} change;

static double allowed_change(const checker *self, const compare_track *track, change here) {
    const double size = self->baseline->size;
    switch (here.measure) {
    case COMPARE_FLIPPED:
        return track->doubtful ? track->doubtful[here.frame] : 0;
    case COMPARE_JUMP: /* one at the edge of what is looked for may or may not be seen */
        return (2 * COMPARE_SMALLEST_JUMP + self->tolerance.geometry) * size;
    default: /* the file has four decimals */
        return fmax(self->tolerance.quality, 1e-4) * fmax(1, here.then);
    }
}

static void keep_larger(const checker *self, const compare_track *track, change *largest,
                        change here) {
    here.excess = fabsf(here.now - here.then) - allowed_change(self, track, here);
    if (here.excess > largest->excess) {
        *largest = here;
    }
}

static void check_thickness(checker *self, const compare_track *now, const compare_track *then) {
    change largest = {0};
    for (int32_t i = 0; i < now->joint_count; i++) {
        const compare_joint *joint = &now->joints[i];
        const compare_joint *old = compare_find_joint(then, joint);
        for (int32_t frame = 0; old && frame < self->animation->frame_count; frame++) {
            keep_larger(self, now, &largest,
                        (change){0, COMPARE_THINNEST, joint, frame, old->thickness[frame],
                                 joint->thickness[frame]});
        }
    }
    if (largest.joint) {
        report(self, largest.frame, "thickness at %.300s / %.300s went from %s to %s in frame %d",
               largest.joint->bones[0], largest.joint->bones[1],
               compare_figure(COMPARE_THINNEST, largest.then).text,
               compare_figure(COMPARE_THINNEST, largest.now).text, largest.frame);
    }
}

static void check_measure(checker *self, const compare_track *now, const compare_track *then,
                          compare_measure measure) {
    change largest = {0};
    for (int32_t frame = 0; frame < self->animation->frame_count; frame++) {
        keep_larger(self, now, &largest,
                    (change){0, measure, NULL, frame, compare_value(then, measure, frame, NULL),
                             compare_value(now, measure, frame, NULL)});
    }
    if (largest.excess > 0) {
        report(self, largest.frame, "%s went from %s to %s in frame %d",
               compare_measures[measure].title, compare_figure(measure, largest.then).text,
               compare_figure(measure, largest.now).text, largest.frame);
    }
}

/* ---- What there is ---- */

/* Whether the two can be held against each other vertex by vertex. */
static bool check_alike(checker *self, const compare_track *now, const compare_track *then) {
    if (now->vertex_count != then->vertex_count) {
        report(self, 0, "has %d vertices, and had %d", now->vertex_count, then->vertex_count);
        return false;
    }
    for (int32_t frame = 0; frame < self->animation->frame_count; frame++) {
        if (now->shown[frame] != then->shown[frame]) {
            report(self, frame, "is %s in frame %d, and was not",
                   now->shown[frame] ? "shown" : "hidden", frame);
            return false;
        }
    }
    return true;
}

static int32_t find_variant(const compare_record *baseline, const compare_variant *like) {
    for (int32_t v = 0; v < baseline->variant_count; v++) {
        const compare_variant *variant = &baseline->variants[v];
        if (variant->against == like->against && strcmp(variant->method, like->method) == 0) {
            return v;
        }
    }
    return LIMBER_NONE;
}

/* One of the two may be NULL. */
static void check_mesh(checker *self, const compare_mesh *mesh, const compare_mesh *old) {
    self->mesh = mesh ? mesh : old;
    for (int32_t v = 0; v < self->record->variant_count; v++) {
        const int32_t old_v = find_variant(self->baseline, &self->record->variants[v]);
        if (old_v == LIMBER_NONE) {
            continue;
        }
        const compare_track *now = mesh ? mesh->tracks[v] : NULL;
        const compare_track *then = old ? old->tracks[old_v] : NULL;
        self->label = self->record->variants[v].label;
        if (!now != !then) {
            report(self, 0, "%s", now ? "is not in the baseline" : "is missing");
        } else if (now && then && check_alike(self, now, then)) {
            check_positions(self, now, then);
            check_thickness(self, now, then);
            /* The distance between variants follows from their positions. */
            for (compare_measure m = COMPARE_FIRST_STORED; m < COMPARE_DISTANCE; m++) {
                check_measure(self, now, then, m);
            }
        }
    }
    self->mesh = NULL;
}

static bool check_times(checker *self, const compare_animation *old) {
    const compare_animation *now = self->animation;
    bool same = now->frame_count == old->frame_count &&
                fabs(now->duration - old->duration) <= SAME_TIME * fmax(1, old->duration);
    for (int32_t frame = 0; same && frame < now->frame_count; frame++) {
        same = fabs(now->times[frame] - old->times[frame]) <= SAME_TIME * fmax(1, old->duration);
    }
    if (!same) {
        report(self, 0, "has %d frames in %g s, and had %d in %g s", now->frame_count,
               now->duration, old->frame_count, old->duration);
    }
    return same;
}

static void check_animation(checker *self, const compare_animation *old) {
    const compare_animation *now = self->animation;
    if (!check_times(self, old)) {
        return;
    }
    for (int32_t i = 0; i < old->mesh_count; i++) {
        check_mesh(self, compare_find_mesh(now, &old->meshes[i]), &old->meshes[i]);
    }
    for (int32_t i = 0; i < now->mesh_count; i++) {
        if (!compare_find_mesh(old, &now->meshes[i])) {
            check_mesh(self, &now->meshes[i], NULL);
        }
    }
}

/* `seen` has a flag for each animation of the baseline. */
static void check_animations(checker *self, bool *seen, const char *only) {
    const compare_record *baseline = self->baseline;
    for (int32_t i = 0; i < self->record->animation_count; i++) {
        self->animation = &self->record->animations[i];
        self->animation_index = i;
        const compare_animation *old = compare_find_animation(baseline, self->animation->name);
        self->record->animations[i].checked = old || only;
        if (old) {
            seen[old - baseline->animations] = true;
            check_animation(self, old);
        } else if (!only) {
            cli_warn("animation %s is not in the baseline, and was not checked",
                     self->animation->name);
        } else {
            report(self, 0, "the animation is not in the baseline");
        }
    }
    self->animation_index = LIMBER_NONE;
    for (int32_t i = 0; i < baseline->animation_count; i++) {
        self->animation = &baseline->animations[i];
        if (!seen[i] && (!only || strcmp(self->animation->name, only) == 0)) {
            report(self, 0, "the animation is missing");
        }
    }
}

cli_status compare_check_baseline(compare_check *check, compare_record *record,
                                  const compare_record *baseline, compare_tolerance tolerance,
                                  const char *only) {
    checker self = {.record = record,
                    .baseline = baseline,
                    .tolerance = tolerance,
                    .check = check,
                    .tail = &check->findings};
    bool *seen = compare_allocate(record, (size_t)baseline->animation_count, sizeof *seen);
    if (seen) {
        check_animations(&self, seen, only);
    }
    return !seen || self.out_of_memory ? compare_fail_for_memory(record) : CLI_OK;
}

cli_status compare_require_comparable(const compare_record *record,
                                      const compare_record *baseline) {
    if (fabs(record->fps - baseline->fps) > 1e-9 * baseline->fps) {
        return cli_fail(CLI_USAGE, "the baseline was made with --fps %g, not %g", baseline->fps,
                        record->fps);
    }
    bool shared = false;
    for (int32_t v = 0; v < record->variant_count; v++) {
        if (find_variant(baseline, &record->variants[v]) != LIMBER_NONE) {
            shared = true;
        } else {
            cli_warn("%s is not in the baseline, and is not checked", record->variants[v].label);
        }
    }
    return shared ? CLI_OK : cli_fail(CLI_USAGE, "the baseline has none of these methods");
}

void compare_print_check(FILE *stream, const compare_check *check) {
    if (check->count == 0) {
        cli_print(stream, "matches the baseline %s\n", check->file);
        return;
    }
    cli_print(stream, "%d difference%s from the baseline %s:\n", check->count,
              check->count == 1 ? "" : "s", check->file);
    const compare_finding *finding = check->findings;
    for (int i = 0; finding && i < PRINTED_FINDINGS; i++, finding = finding->next) {
        cli_print(stream, "  %s\n", finding->text);
    }
    if (finding) {
        fprintf(stream, "  and %d more, which index.html lists\n", check->count - PRINTED_FINDINGS);
    }
}
