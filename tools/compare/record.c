#include "compare/record.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

const compare_measure_info compare_measures[COMPARE_MEASURES] = {
    [COMPARE_THINNEST] = {"thinnest", "thinnest joint", true, 1},
    [COMPARE_THICKEST] = {"thickest", "thickest joint", true, 1},
    [COMPARE_AREA_ERROR] = {"area_error", "area error", true, 0},
    [COMPARE_STRETCH] = {"stretch", "stretch", true, 0},
    [COMPARE_FLIPPED] = {"flipped", "flipped triangles", false, 0},
    [COMPARE_JUMP] = {"jump", "skinning jump", false, 0},
    [COMPARE_DISTANCE] = {"distance", "distance apart", false, 0}};

compare_record compare_record_empty(void) {
    return (compare_record){.arena = {.budget = COMPARE_MAX_RECORD_BYTES}};
}

void compare_record_free(compare_record *record) {
    limber_arena_free(&record->arena);
    *record = compare_record_empty();
}

void *compare_allocate(compare_record *record, size_t count, size_t size) {
    return limber_arena_take(&record->arena, count, size, &record->failure);
}

cli_status compare_fail_for_memory(const compare_record *record) {
    if (record->failure != LIMBER_ERROR_LIMIT) {
        return cli_out_of_memory();
    }
    return cli_fail(CLI_BAD_INPUT,
                    "the measurements need more than the limit of %d MiB: compare one animation "
                    "at a time with --anim, or lower --fps",
                    COMPARE_MAX_RECORD_BYTES >> 20);
}

float *compare_new_series(compare_record *record, int32_t frame_count) {
    float *series = compare_allocate(record, (size_t)frame_count, sizeof *series);
    for (int32_t frame = 0; series && frame < frame_count; frame++) {
        series[frame] = NAN;
    }
    return series;
}

char *compare_text(compare_record *record, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = length < 0 ? NULL : compare_allocate(record, (size_t)length + 1, 1);
    if (text) {
        va_start(arguments, format);
        vsnprintf(text, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
    return text;
}

int compare_order_animations(const void *left, const void *right) {
    const compare_animation *a = left;
    const compare_animation *b = right;
    return strcmp(a->name, b->name);
}

int compare_order_meshes(const void *left, const void *right) {
    const compare_mesh *a = left;
    const compare_mesh *b = right;
    const int by_slot = strcmp(a->slot, b->slot);
    return by_slot != 0 ? by_slot : strcmp(a->attachment, b->attachment);
}

int compare_order_joints(const void *left, const void *right) {
    const compare_joint *a = left;
    const compare_joint *b = right;
    const int by_first = strcmp(a->bones[0], b->bones[0]);
    return by_first != 0 ? by_first : strcmp(a->bones[1], b->bones[1]);
}

const compare_animation *compare_find_animation(const compare_record *record, const char *name) {
    if (record->animation_count == 0) {
        return NULL;
    }
    const compare_animation like = {.name = name};
    return bsearch(&like, record->animations, (size_t)record->animation_count, sizeof like,
                   compare_order_animations);
}

const compare_mesh *compare_find_mesh(const compare_animation *animation,
                                      const compare_mesh *like) {
    return bsearch(like, animation->meshes, (size_t)animation->mesh_count, sizeof *like,
                   compare_order_meshes);
}

const compare_joint *compare_find_joint(const compare_track *track, const compare_joint *like) {
    if (!track || track->joint_count == 0) {
        return NULL;
    }
    return bsearch(like, track->joints, (size_t)track->joint_count, sizeof *like,
                   compare_order_joints);
}

float compare_value(const compare_track *track, compare_measure measure, int32_t frame,
                    const compare_joint **joint) {
    if (!track || !track->shown[frame]) {
        return NAN;
    }
    if (measure >= COMPARE_FIRST_STORED) {
        return track->series[measure] ? track->series[measure][frame] : 0;
    }
    const float worse = measure == COMPARE_THINNEST ? -1 : 1;
    float worst = NAN;
    for (int32_t i = 0; i < track->joint_count; i++) {
        const float thickness = track->joints[i].thickness[frame];
        if (isnan(worst) || worse * thickness > worse * worst) {
            worst = thickness;
            if (joint) {
                *joint = &track->joints[i];
            }
        }
    }
    return worst;
}
