#include "compare/record_read.h"

#include "compare/positions.h"
#include "support/json.h"

#include <stdlib.h>

/* As in the rig readers, the first error sticks and every later step does nothing. */
typedef struct reader {
    limber_loader *loader;
    compare_record *record;
    int32_t frame_count; /* of the animation being read */
} reader;

/* NULL exactly when the reading has failed. */
static void *take(reader *self, int32_t count, size_t size) {
    if (!limber_loader_ok(self->loader)) {
        return NULL;
    }
    void *block = compare_allocate(self->record, (size_t)count, size);
    if (!block) {
        limber_loader_fail(self->loader, self->record->failure, NULL, "it does not fit in memory");
    }
    return block;
}

static const char *keep_string(reader *self, const cJSON *value) {
    const char *text = limber_json_as_string(self->loader, value);
    const size_t size = strlen(text) + 1;
    char *copy = take(self, (int32_t)size, 1);
    return copy ? memcpy(copy, text, size) : "";
}

static const char *required_string(reader *self, const cJSON *object, const char *key) {
    return keep_string(self, limber_json_require(self->loader, object, key));
}

static const cJSON *required_array(reader *self, const cJSON *object, const char *key) {
    return limber_json_as_array(self->loader, limber_json_require(self->loader, object, key));
}

static double required_number(reader *self, const cJSON *object, const char *key, double least) {
    const cJSON *value = limber_json_require(self->loader, object, key);
    const double number = limber_json_as_double(self->loader, value);
    if (number < least) {
        limber_loader_invalid(self->loader, value, "it must be at least %g", least);
    }
    return number;
}

static bool has_count(reader *self, const cJSON *array, int32_t expected) {
    const int32_t count = limber_json_count(limber_json_as_array(self->loader, array));
    if (count != expected) {
        limber_loader_invalid(self->loader, array, "it has %d items, and should have %d", count,
                              expected);
    }
    return limber_loader_ok(self->loader);
}

/* Sorts a list by name, and fails if a name is there twice. */
static void sort_unique(reader *self, const cJSON *at, void *items, int32_t count, size_t size,
                        int (*order)(const void *, const void *)) {
    if (!limber_loader_ok(self->loader)) {
        return;
    }
    qsort(items, (size_t)count, size, order);
    for (int32_t i = 1; i < count; i++) {
        if (order((char *)items + (i - 1) * size, (char *)items + i * size) == 0) {
            limber_loader_invalid(self->loader, at, "two of its items have the same name");
        }
    }
}

static float *read_series(reader *self, const cJSON *array) {
    if (!array || !has_count(self, array, self->frame_count)) {
        return NULL;
    }
    float *series = take(self, self->frame_count, sizeof *series);
    int32_t frame = 0;
    LIMBER_JSON_EACH(self->loader, item, array) {
        series[frame++] =
            limber_json_is(item, cJSON_NULL) ? NAN : limber_json_as_float(self->loader, item);
    }
    return series;
}

/* Returns in how many frames the track is shown. */
static int32_t read_shown(reader *self, const cJSON *spans, compare_track *track) {
    track->shown = take(self, self->frame_count, sizeof *track->shown);
    int32_t count = 0;
    int32_t next = 0;
    LIMBER_JSON_EACH(self->loader, span, spans) {
        if (!has_count(self, span, 2)) {
            break;
        }
        const int32_t first = limber_json_as_int(self->loader, span->child);
        const int32_t last = limber_json_as_int(self->loader, span->child->next);
        if (first < next || last < first || last >= self->frame_count) {
            limber_loader_invalid(self->loader, span, "its frames are out of order or of range");
            break;
        }
        for (next = first; next <= last; next++, count++) {
            track->shown[next] = true;
        }
    }
    return count;
}

static void read_joints(reader *self, const cJSON *joints, compare_track *track) {
    track->joints = take(self, limber_json_count(joints), sizeof *track->joints);
    LIMBER_JSON_EACH(self->loader, item, joints) {
        const cJSON *bones = required_array(self, item, "bones");
        if (has_count(self, bones, 2)) {
            track->joints[track->joint_count++] = (compare_joint){
                {keep_string(self, bones->child), keep_string(self, bones->child->next)},
                read_series(self, required_array(self, item, "thickness"))};
        }
    }
    sort_unique(self, joints, track->joints, track->joint_count, sizeof *track->joints,
                compare_order_joints);
}

static const compare_track *read_track(reader *self, const cJSON *object) {
    limber_loader *loader = self->loader;
    compare_track *track = take(self, 1, sizeof *track);
    if (!track) {
        return NULL;
    }
    track->vertex_count = (int32_t)required_number(self, object, "vertices", 0);
    const int64_t frames = read_shown(self, required_array(self, object, "shown"), track);
    for (int m = COMPARE_FIRST_STORED; m < COMPARE_MEASURES; m++) {
        track->series[m] = read_series(self, limber_json_get(object, compare_measures[m].key));
    }
    read_joints(self, limber_json_array(loader, object, "joints"), track);
    const cJSON *positions = limber_json_require(loader, object, "positions");
    track->positions = keep_string(self, positions);
    if (compare_count_packed(track->positions) != 2 * frames * track->vertex_count) {
        limber_loader_invalid(loader, positions, "it does not hold %d vertices in %d frames",
                              track->vertex_count, (int)frames);
    }
    return track;
}

static void read_mesh(reader *self, const cJSON *object, compare_mesh *mesh) {
    mesh->slot = required_string(self, object, "slot");
    mesh->attachment = required_string(self, object, "attachment");
    const cJSON *variants = required_array(self, object, "variants");
    has_count(self, variants, self->record->variant_count);
    int32_t variant = 0;
    LIMBER_JSON_EACH(self->loader, item, variants) {
        if (limber_json_is(item, cJSON_Number)) {
            const int32_t earlier = limber_json_as_int(self->loader, item);
            if (earlier < 0 || earlier >= variant) {
                limber_loader_invalid(self->loader, item, "it is not an earlier variant");
                break;
            }
            mesh->tracks[variant] = mesh->tracks[earlier];
        } else if (!limber_json_is(item, cJSON_NULL)) {
            mesh->tracks[variant] = read_track(self, item);
        }
        variant++;
    }
}

static void read_animation(reader *self, const cJSON *object, compare_animation *animation) {
    animation->name = required_string(self, object, "name");
    animation->duration = required_number(self, object, "duration", 0);
    const cJSON *times = required_array(self, object, "times");
    animation->times = take(self, limber_json_count(times), sizeof *animation->times);
    LIMBER_JSON_EACH(self->loader, item, times) {
        animation->times[animation->frame_count++] = limber_json_as_double(self->loader, item);
    }
    self->frame_count = animation->frame_count;

    const cJSON *meshes = required_array(self, object, "meshes");
    animation->meshes = take(self, limber_json_count(meshes), sizeof *animation->meshes);
    LIMBER_JSON_EACH(self->loader, item, meshes) {
        read_mesh(self, item, &animation->meshes[animation->mesh_count++]);
    }
    sort_unique(self, meshes, animation->meshes, animation->mesh_count, sizeof *animation->meshes,
                compare_order_meshes);
}

static void check_version(reader *self, const cJSON *root) {
    const cJSON *format = limber_json_get(root, "format");
    if (!limber_json_is(format, cJSON_String) || strcmp(format->valuestring, COMPARE_FORMAT) != 0) {
        limber_loader_invalid(self->loader, NULL, "it is not a metrics.json of `limber compare`");
    }
    const double version = required_number(self, root, "version", 1);
    if (version > COMPARE_FORMAT_VERSION) {
        limber_loader_fail(self->loader, LIMBER_ERROR_UNSUPPORTED, limber_json_get(root, "version"),
                           "version %g needs a newer Limber; this one reads up to version %d",
                           version, COMPARE_FORMAT_VERSION);
    }
}

static void read_variants(reader *self, const cJSON *variants) {
    compare_record *record = self->record;
    const int32_t count = limber_json_count(variants);
    if (count < 2 || count > COMPARE_MAX_VARIANTS) {
        limber_loader_invalid(self->loader, variants, "there must be 2 to %d of them",
                              COMPARE_MAX_VARIANTS);
    }
    LIMBER_JSON_EACH(self->loader, item, variants) {
        compare_variant *variant = &record->variants[record->variant_count++];
        variant->label = required_string(self, item, "label");
        variant->method = required_string(self, item, "method");
        variant->rig = required_string(self, item, "rig");
        variant->against = limber_json_bool(self->loader, item, "against", false);
    }
}

static void read_root(reader *self, const cJSON *root) {
    compare_record *record = self->record;
    check_version(self, root);
    record->fps = required_number(self, root, "fps", 1e-3);
    record->size = required_number(self, root, "size", 1e-12);
    record->quantum = required_number(self, root, "quantum", 1e-12);
    if (record->quantum > record->size / 1000) {
        limber_loader_invalid(self->loader, limber_json_get(root, "quantum"),
                              "it is too coarse for a rig of size %g", record->size);
    }
    read_variants(self, required_array(self, root, "variants"));
    const cJSON *animations = required_array(self, root, "animations");
    if (limber_json_count(animations) == 0) {
        limber_loader_invalid(self->loader, animations, "there are none");
    }
    record->animations = take(self, limber_json_count(animations), sizeof *record->animations);
    LIMBER_JSON_EACH(self->loader, item, animations) {
        read_animation(self, item, &record->animations[record->animation_count++]);
    }
    sort_unique(self, animations, record->animations, record->animation_count,
                sizeof *record->animations, compare_order_animations);
}

cli_status compare_read_record(compare_record *record, const char *path) {
    limber_loader loader;
    limber_loader_begin(&loader, path, NULL);
    reader self = {.loader = &loader, .record = record};
    const cJSON *root = limber_json_parse(&loader, limber_loader_open(&loader, path));
    if (root) {
        read_root(&self, root);
    }
    limber_loader_end(&loader);
    limber_arena_free(&loader.kept);
    if (limber_loader_ok(&loader)) {
        return CLI_OK;
    }
    char cause[CLI_DESCRIPTION_SIZE];
    cli_describe(&loader.error, cause);
    return cli_fail(CLI_BAD_INPUT, "cannot use the baseline: %s", cause);
}
