#include "compare/record_write.h"

#include "cli/json_writer.h"
#include "cli/output.h"
#include "compare/summary.h"
#include "support/loader.h"

#include <string.h>

/* The page, up to its data and after it. page/embed.cmake makes them. */
extern const unsigned char compare_page_head[], compare_page_tail[];

/* More JSON values than any of a track, a joint, a jump or a summary has beside its series. */
enum { TRACK_VALUES = 20, JOINT_VALUES = 5, JUMP_VALUES = 6, SUMMARY_VALUES = 130 };

typedef struct writer {
    cli_json json;
    const compare_record *record;
    const compare_animation *animation;
    bool for_page;  /* which needs no positions, and the thickness of a mesh as a whole */
    int64_t values; /* written so far, or a few more */
} writer;

static void put_rounded(writer *self, const char *key, double value, double parts) {
    const double bounded = isnan(value) ? value : fmin(value, LIMBER_MAX_VALUE);
    cli_json_number(&self->json, key, round(bounded * parts) / parts);
    self->values++;
}

/* Ratios keep four decimals, and lengths as many as the quantum deserves. */
static void put_figure(writer *self, const char *key, compare_measure measure, float value) {
    const double decimals =
        compare_measures[measure].percent ? 4 : fmax(0, ceil(-log10(self->record->quantum)));
    put_rounded(self, key, value, pow(10, decimals));
}

static void put_bones(writer *self, const compare_joint *joint) {
    cli_json_array(&self->json, "bones");
    cli_json_string(&self->json, NULL, joint->bones[0]);
    cli_json_string(&self->json, NULL, joint->bones[1]);
    cli_json_end(&self->json);
}

/* ---- Meshes ---- */

static void put_series(writer *self, const compare_track *track, compare_measure measure) {
    bool all_zero = measure >= COMPARE_FIRST_STORED;
    for (int32_t frame = 0; all_zero && frame < self->animation->frame_count; frame++) {
        all_zero = !track->shown[frame] || compare_value(track, measure, frame, NULL) == 0;
    }
    if (!all_zero) {
        cli_json_array(&self->json, compare_measures[measure].key);
        for (int32_t frame = 0; frame < self->animation->frame_count; frame++) {
            put_figure(self, NULL, measure, compare_value(track, measure, frame, NULL));
        }
        cli_json_end(&self->json);
    }
}

static void put_shown(writer *self, const bool *shown) {
    const int32_t count = self->animation->frame_count;
    cli_json_array(&self->json, "shown");
    for (int32_t frame = 0; frame < count; frame++) {
        if (shown[frame] && (frame == 0 || !shown[frame - 1])) {
            cli_json_array(&self->json, NULL);
            cli_json_integer(&self->json, NULL, frame);
            self->values += 3;
        }
        if (shown[frame] && (frame == count - 1 || !shown[frame + 1])) {
            cli_json_integer(&self->json, NULL, frame);
            cli_json_end(&self->json);
        }
    }
    cli_json_end(&self->json);
}

static void put_joints(writer *self, const compare_track *track) {
    cli_json_array(&self->json, "joints");
    for (int32_t i = 0; i < track->joint_count; i++) {
        cli_json_object(&self->json, NULL);
        put_bones(self, &track->joints[i]);
        cli_json_array(&self->json, "thickness");
        for (int32_t frame = 0; frame < self->animation->frame_count; frame++) {
            put_figure(self, NULL, COMPARE_THINNEST, track->joints[i].thickness[frame]);
        }
        cli_json_end(&self->json);
        cli_json_end(&self->json);
        self->values += JOINT_VALUES;
    }
    cli_json_end(&self->json);
}

static void put_jumps(writer *self, const compare_jump *jumps) {
    static const char *const causes[METRICS_JUMP_CAUSES] = {"skinning", "key", "switch"};
    cli_json_array(&self->json, "jumps");
    for (const compare_jump *at = jumps; at; at = at->next) {
        cli_json_object(&self->json, NULL);
        cli_json_string(&self->json, "cause", causes[at->jump.cause]);
        cli_json_integer(&self->json, "frame", at->frame);
        put_rounded(self, "time", at->jump.time, 1e5);
        if (at->jump.cause != METRICS_JUMP_SWITCH) {
            cli_json_integer(&self->json, "vertex", at->jump.vertex);
            put_figure(self, "size", COMPARE_JUMP, at->jump.size);
        }
        cli_json_end(&self->json);
        self->values += JUMP_VALUES;
    }
    cli_json_end(&self->json);
}

static void put_track(writer *self, const compare_track *track) {
    cli_json_object(&self->json, NULL);
    self->values += TRACK_VALUES;
    for (compare_measure m = self->for_page ? 0 : COMPARE_FIRST_STORED; m < COMPARE_MEASURES; m++) {
        put_series(self, track, m);
    }
    if (!self->for_page) {
        if (track->joint_count > 0) {
            put_joints(self, track);
        }
        if (track->jumps) {
            put_jumps(self, track->jumps);
        }
        cli_json_integer(&self->json, "vertices", track->vertex_count);
        put_shown(self, track->shown);
        cli_json_string(&self->json, "positions", track->positions);
    }
    cli_json_end(&self->json);
}

/* A part that is not weighted is the same under every method, and is written once. */
static bool repeats_first(const writer *self, const compare_mesh *mesh, int32_t variant) {
    const compare_track *first = mesh->tracks[0];
    const compare_track *track = mesh->tracks[variant];
    const size_t frames = (size_t)self->animation->frame_count;
    return variant > 0 && first && !first->weighted && !track->weighted &&
           first->vertex_count == track->vertex_count &&
           memcmp(first->shown, track->shown, frames * sizeof *first->shown) == 0 &&
           strcmp(first->positions, track->positions) == 0;
}

static void put_mesh(writer *self, const compare_mesh *mesh) {
    cli_json_object(&self->json, NULL);
    cli_json_string(&self->json, "slot", mesh->slot);
    cli_json_string(&self->json, "attachment", mesh->attachment);
    cli_json_array(&self->json, "variants");
    for (int32_t v = 0; v < self->record->variant_count; v++) {
        if (!mesh->tracks[v]) {
            cli_json_string(&self->json, NULL, NULL);
        } else if (repeats_first(self, mesh, v)) {
            cli_json_integer(&self->json, NULL, 0);
        } else {
            put_track(self, mesh->tracks[v]);
        }
    }
    cli_json_end(&self->json);
    cli_json_end(&self->json);
}

/* Whether it has anything to plot. */
static bool is_of_interest(const writer *self, const compare_mesh *mesh) {
    bool of_interest = false;
    for (int32_t v = 0; v < self->record->variant_count; v++) {
        const compare_track *track = mesh->tracks[v];
        of_interest |= track && (track->weighted || (v > 0 && !repeats_first(self, mesh, v)));
    }
    return of_interest;
}

/* ---- Summaries ---- */

static void put_place(writer *self, const char *key, compare_measure measure,
                      const compare_place *place, const char *verdict) {
    if (!place->animation) {
        return;
    }
    cli_json_object(&self->json, key);
    put_figure(self, "value", measure, place->value);
    if (!isnan(place->from)) {
        put_figure(self, "from", measure, place->from);
    }
    if (verdict) {
        cli_json_string(&self->json, "verdict", verdict);
    }
    cli_json_integer(&self->json, "frame", place->frame);
    cli_json_string(&self->json, "slot", place->mesh->slot);
    cli_json_string(&self->json, "attachment", place->mesh->attachment);
    if (place->joint) {
        put_bones(self, place->joint);
    }
    cli_json_end(&self->json);
}

static void put_summary(writer *self, int32_t variant, const compare_summary *first) {
    const compare_summary summary = compare_summarise(self->animation, 1, variant);
    cli_json_object(&self->json, NULL);
    self->values += SUMMARY_VALUES;
    cli_json_object(&self->json, "worst");
    for (compare_measure m = 0; m < COMPARE_MEASURES; m++) {
        put_place(self, compare_measures[m].key, m, &summary.worst[m],
                  compare_verdict(m, first, &summary));
    }
    put_place(self, "joint", COMPARE_THINNEST, &summary.joint, NULL);
    put_place(self, "gain", COMPARE_THINNEST, &summary.gain, NULL);
    put_place(self, "loss", COMPARE_THINNEST, &summary.loss, NULL);
    cli_json_end(&self->json);
    cli_json_object(&self->json, "frames");
    for (compare_measure m = 0; m < COMPARE_MEASURES; m++) {
        cli_json_array(&self->json, compare_measures[m].key);
        for (int32_t frame = 0; frame < self->animation->frame_count; frame++) {
            put_figure(self, NULL, m,
                       compare_frame_total(self->animation, variant, m, frame).value);
        }
        cli_json_end(&self->json);
    }
    cli_json_end(&self->json);
    cli_json_end(&self->json);
}

/* ---- What only the page needs ---- */

static void put_pair(cli_json *json, const char *key, int32_t first, int32_t second) {
    cli_json_array(json, key);
    cli_json_integer(json, NULL, first);
    cli_json_integer(json, NULL, second);
    cli_json_end(json);
}

static void put_pictures(cli_json *json, const compare_pictures *pictures) {
    const compare_layout *layout = &pictures->layout;
    cli_json_object(json, "pictures");
    cli_json_string(json, "folder", pictures->folder.text);
    cli_json_integer(json, "digits", pictures->digits);
    put_pair(json, "panel", layout->panel.width, layout->panel.height);
    for (compare_row row = COMPARE_ROW_ART; row <= COMPARE_ROW_HEAT; row++) {
        cli_json_array(json, row == COMPARE_ROW_ART ? "art" : "heat");
        for (int32_t v = 0; v < layout->variant_count && (int32_t)row < layout->rows; v++) {
            const compare_corner corner = compare_panel_corner(layout, v, row);
            put_pair(json, NULL, corner.x, corner.y);
        }
        cli_json_end(json);
    }
    cli_json_end(json);
}

static void put_measures(cli_json *json) {
    cli_json_array(json, "measures");
    for (compare_measure m = 0; m < COMPARE_MEASURES; m++) {
        cli_json_object(json, NULL);
        cli_json_string(json, "key", compare_measures[m].key);
        cli_json_string(json, "title", compare_measures[m].title);
        cli_json_bool(json, "percent", compare_measures[m].percent);
        cli_json_float(json, "ideal", compare_measures[m].ideal);
        cli_json_end(json);
    }
    cli_json_end(json);
}

static void put_check(cli_json *json, const compare_check *check) {
    cli_json_object(json, "baseline");
    cli_json_string(json, "file", limber_file_name(check->file));
    cli_json_array(json, "findings");
    for (const compare_finding *finding = check->findings; finding; finding = finding->next) {
        cli_json_object(json, NULL);
        cli_json_string(json, "text", finding->text);
        cli_json_integer(json, "animation", finding->animation_index);
        cli_json_integer(json, "frame", finding->frame);
        cli_json_end(json);
    }
    cli_json_end(json);
    cli_json_end(json);
}

/* ---- The whole ---- */

static void put_animation(writer *self, const compare_pictures *pictures) {
    const compare_animation *animation = self->animation;
    cli_json_object(&self->json, NULL);
    cli_json_string(&self->json, "name", animation->name);
    put_rounded(self, "duration", animation->duration, 1e7);
    cli_json_array(&self->json, "times");
    for (int32_t frame = 0; frame < animation->frame_count; frame++) {
        put_rounded(self, NULL, animation->times[frame], 1e7);
    }
    cli_json_end(&self->json);
    if (pictures) {
        put_pictures(&self->json, pictures);
    }
    const compare_summary first = compare_summarise(animation, 1, 0);
    cli_json_array(&self->json, "summary");
    for (int32_t v = 0; v < self->record->variant_count; v++) {
        put_summary(self, v, &first);
    }
    cli_json_end(&self->json);
    cli_json_array(&self->json, "meshes");
    for (int32_t i = 0; i < animation->mesh_count; i++) {
        if (!self->for_page || is_of_interest(self, &animation->meshes[i])) {
            put_mesh(self, &animation->meshes[i]);
        }
    }
    cli_json_end(&self->json);
    cli_json_end(&self->json);
}

/* Leaves the outermost object open. */
static void put_record(writer *self, const compare_pictures *pictures) {
    const compare_record *record = self->record;
    cli_json *json = &self->json;
    cli_json_object(json, NULL);
    cli_json_string(json, "format", COMPARE_FORMAT);
    cli_json_integer(json, "version", COMPARE_FORMAT_VERSION);
    cli_json_number(json, "fps", record->fps);
    cli_json_float(json, "size", (float)record->size);
    cli_json_number(json, "quantum", record->quantum);
    cli_json_array(json, "variants");
    for (int32_t v = 0; v < record->variant_count; v++) {
        cli_json_object(json, NULL);
        cli_json_string(json, "label", record->variants[v].label);
        cli_json_string(json, "method", record->variants[v].method);
        cli_json_string(json, "rig", record->variants[v].rig);
        cli_json_bool(json, "against", record->variants[v].against);
        cli_json_end(json);
    }
    cli_json_end(json);
    cli_json_array(json, "animations");
    for (int32_t i = 0; i < record->animation_count; i++) {
        self->animation = &record->animations[i];
        put_animation(self, pictures ? &pictures[i] : NULL);
    }
    cli_json_end(json);
}

cli_status compare_write_metrics(const char *path, const compare_record *record) {
    cli_output output;
    const cli_status status = cli_output_open(&output, path);
    if (status != CLI_OK) {
        return status;
    }
    writer self = {.json = {.stream = output.stream, .indented_levels = 3}, .record = record};
    put_record(&self, NULL);
    cli_json_end(&self.json);
    if (self.values > LIMBER_LOAD_MAX_VALUES || ftell(output.stream) > LIMBER_LOAD_MAX_TEXT_SIZE) {
        cli_warn("%s is too large to serve as a baseline: make one for each animation with --anim, "
                 "or lower --fps",
                 path);
    }
    return cli_output_close(&output, CLI_OK);
}

cli_status compare_write_page(const char *path, const compare_record *record,
                              const compare_pictures *pictures, const compare_check *check) {
    cli_output output;
    const cli_status status = cli_output_open(&output, path);
    if (status != CLI_OK) {
        return status;
    }
    writer self = {.json = {.stream = output.stream}, .record = record, .for_page = true};
    fputs((const char *)compare_page_head, output.stream);
    put_record(&self, pictures);
    put_measures(&self.json);
    if (check->file) {
        put_check(&self.json, check);
    }
    cli_json_end(&self.json);
    fputs((const char *)compare_page_tail, output.stream);
    return cli_output_close(&output, CLI_OK);
}
