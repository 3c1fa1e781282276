#include "compare/table.h"

#include "compare/summary.h"

#include <string.h>

enum { TITLE_WIDTH = 18, CELL_WIDTH = 14 };

static int cell_width(const compare_variant *variant) {
    const int label = (int)strlen(variant->label);
    return label > CELL_WIDTH ? label : CELL_WIDTH;
}

/* Ends the line. */
static void print_place(FILE *stream, const compare_place *place) {
    if (place->joint) {
        cli_print(stream, "%s / %s of ", place->joint->bones[0], place->joint->bones[1]);
    }
    cli_print(stream, "%s, %s frame %d\n", place->mesh->slot, place->animation->name, place->frame);
}

static void print_row(FILE *stream, const compare_record *record, const compare_summary *summaries,
                      compare_measure measure) {
    const compare_place *worst = NULL;
    float farthest = 0.0005f;
    cli_print(stream, "%-*s", TITLE_WIDTH, compare_measures[measure].title);
    for (int32_t v = 0; v < record->variant_count; v++) {
        const compare_place *place = &summaries[v].worst[measure];
        const char *verdict = compare_verdict(measure, &summaries[0], &summaries[v]);
        const compare_words figure = compare_figure(measure, place->value);
        char cell[2 * sizeof figure];
        snprintf(cell, sizeof cell, "%s %s", figure.text, verdict ? verdict : "");
        cli_print(stream, " %-*s", cell_width(&record->variants[v]), cell);
        if (fabsf(place->value - compare_measures[measure].ideal) > farthest) {
            farthest = fabsf(place->value - compare_measures[measure].ideal);
            worst = place;
        }
    }
    if (worst) {
        fputc(' ', stream);
        print_place(stream, worst);
    } else {
        fputs(" -\n", stream);
    }
}

static void print_joint(FILE *stream, const char *label, const char *what,
                        const compare_place *place) {
    cli_print(stream, "%s %s: ", label, what);
    if (!place->animation) {
        fputs("none\n", stream);
        return;
    }
    if (!isnan(place->from)) {
        fprintf(stream, "%s -> ", compare_figure(COMPARE_THINNEST, place->from).text);
    }
    fprintf(stream, "%s at ", compare_figure(COMPARE_THINNEST, place->value).text);
    print_place(stream, place);
}

static void print_jumps(FILE *stream, const char *label, const compare_summary *summary) {
    const long long skinning = summary->jumps[METRICS_JUMP_SKINNING];
    const long long keys = summary->jumps[METRICS_JUMP_KEY];
    const long long switches = summary->jumps[METRICS_JUMP_SWITCH];
    if (skinning + keys + switches > 0) {
        cli_print(stream, "%s jumps: %lld from skinning, %lld from keys, %lld from switches\n",
                  label, skinning, keys, switches);
    }
}

static bool has_weighted_mesh(const compare_record *record) {
    for (int32_t i = 0; i < record->animation_count; i++) {
        const compare_animation *animation = &record->animations[i];
        for (int32_t m = 0; m < animation->mesh_count; m++) {
            for (int32_t v = 0; v < record->variant_count; v++) {
                const compare_track *track = animation->meshes[m].tracks[v];
                if (track && track->weighted) {
                    return true;
                }
            }
        }
    }
    return false;
}

void compare_print_table(FILE *stream, const compare_record *record) {
    compare_summary summaries[COMPARE_MAX_VARIANTS] = {0};
    long long frames = 0;
    for (int32_t i = 0; i < record->animation_count; i++) {
        frames += record->animations[i].frame_count;
    }
    cli_print(stream, "%s: %d animation%s, %lld frame%s\n\n",
              record->variants[record->variant_count - 1].rig, record->animation_count,
              record->animation_count == 1 ? "" : "s", frames, frames == 1 ? "" : "s");
    cli_print(stream, "%-*s", TITLE_WIDTH, "in the worst frame");
    for (int32_t v = 0; v < record->variant_count; v++) {
        summaries[v] = compare_summarise(record->animations, record->animation_count, v);
        cli_print(stream, " %-*s", cell_width(&record->variants[v]), record->variants[v].label);
    }
    fputs(" worst at\n", stream);
    for (compare_measure measure = 0; measure < COMPARE_MEASURES; measure++) {
        print_row(stream, record, summaries, measure);
    }
    fputc('\n', stream);
    if (!has_weighted_mesh(record)) {
        fputs("no weighted mesh is shown, so the skinning method makes no difference\n", stream);
        return;
    }
    for (int32_t v = 0; v < record->variant_count; v++) {
        const char *label = record->variants[v].label;
        print_joint(stream, label, "worst joint", &summaries[v].joint);
        if (v > 0) {
            print_joint(stream, label, "helps most", &summaries[v].gain);
            print_joint(stream, label, "harms most", &summaries[v].loss);
        }
        print_jumps(stream, label, &summaries[v]);
    }
}
