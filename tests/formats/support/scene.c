#include "scene.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_PARTS = 16, MAX_VERTICES = 256, MAX_TEXT = 8192 };

int scene_begin(void **state) {
    scene *s = calloc(1, sizeof *s);
    if (!s) {
        return 1;
    }
    fixture_begin(&s->files);
    *state = s;
    return 0;
}

static void unload(scene *s) {
    limber_instance_destroy(s->instance);
    limber_rig_destroy(s->rig);
    limber_document_destroy(s->document);
    s->instance = NULL;
    s->rig = NULL;
    s->document = NULL;
}

int scene_end(void **state) {
    scene *s = *state;
    unload(s);
    fixture_end(&s->files);
    free(s);
    return 0;
}

void scene_open(scene *s, const char *path) {
    unload(s);
    s->document = fixture_read(&s->files, path);
    s->rig = fixture_load(&s->files, path);
    s->instance = limber_instance_create(s->rig, NULL, NULL);
    assert_non_null(s->instance);
    limber_set_dlb(s->instance, 0);
}

void scene_add_image(scene *s, const char *path, uint8_t width, uint8_t height) {
    enum { WIDTH_AT = 19, HEIGHT_AT = 23, HEADER_SIZE = 33 };
    uint8_t header[HEADER_SIZE] = "\x89PNG\r\n\x1A\n\0\0\0\rIHDR";
    header[WIDTH_AT] = width;
    header[HEIGHT_AT] = height;
    fixture_add(&s->files, path, header, sizeof header);
}

static int32_t find(const scene *s, limber_list list, const char *name) {
    const int32_t index = limber_rig_find(s->rig, list, name);
    if (index == LIMBER_NONE) {
        fail_msg("the rig has no \"%s\"", name);
    }
    return index;
}

void scene_wear(scene *s, const char *first, const char *second) {
    const int32_t skins[] = {find(s, LIMBER_SKINS, first),
                             second ? find(s, LIMBER_SKINS, second) : LIMBER_NONE};
    assert_int_equal(limber_set_skins(s->instance, skins, second ? 2 : 1), LIMBER_OK);
}

void scene_pose(scene *s, double time) {
    assert_int_equal(limber_play(s->instance, 0, find(s, LIMBER_ANIMATIONS, "a"), NULL), LIMBER_OK);
    limber_reset_physics(s->instance);
    limber_update(s->instance, time);
}

limber_affine scene_world(const scene *s, const char *bone) {
    return limber_get_world(s->instance, find(s, LIMBER_BONES, bone));
}

float scene_angle(const scene *s, const char *bone) {
    const limber_affine world = scene_world(s, bone);
    const float degrees = atan2f(world.c, world.a) * 180 / LIMBER_PI;
    return degrees < -0.01f ? degrees + 360 : degrees;
}

limber_part scene_part(const scene *s, const char *slot) {
    limber_part parts[MAX_PARTS];
    const int32_t count = limber_get_parts(s->instance, parts, MAX_PARTS);
    for (int32_t i = 0; i < count; i++) {
        if (parts[i].slot == find(s, LIMBER_SLOTS, slot)) {
            return parts[i];
        }
    }
    fail_msg("the slot \"%s\" draws nothing", slot);
    return (limber_part){0};
}

limber_vec2 scene_vertex(const scene *s, const char *slot, int vertex) {
    limber_vec2 positions[MAX_VERTICES];
    assert_in_range(limber_rig_max_vertices(s->rig), 1, MAX_VERTICES);
    limber_skin(s->instance, positions, 0);
    return positions[scene_part(s, slot).first_vertex + vertex];
}

const char *scene_order(const scene *s) {
    static char names[MAX_TEXT];
    limber_part parts[MAX_PARTS];
    const int32_t count = limber_get_parts(s->instance, parts, MAX_PARTS);
    names[0] = '\0';
    for (int32_t i = 0; i < count; i++) {
        const size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s",
                 limber_rig_name(s->rig, LIMBER_SLOTS, parts[i].slot));
    }
    return names;
}

bool scene_is_near(double got, double want) {
    if (fabs(got - want) <= 5e-4 + 2e-5 * fabs(want)) {
        return true;
    }
    print_error("%.6f is not %.6f\n", got, want);
    return false;
}
