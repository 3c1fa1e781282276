/* The GLSL shader against the runtime's kernels, by transform feedback, and its pictures. */
#include "gpu/skinner.h"
#include "gpu/window.h"
#include "picture.h"

#include <stdlib.h>

enum { SIDE = 600, BONES = 11, VERTICES = 200, MAX_VERTICES = 1 << 14 };
static const float degree = LIMBER_PI / 180;
static const float tolerance = 0.005f; /* of rigs some 500 units across */

static limber_rig *rig;
static limber_instance *instance;
static skinner gpu;
static float worst_error;
static uint32_t seed = 1;

static float random_between(float low, float high) {
    seed = seed * 1664525 + 1013904223;
    return low + (high - low) * (float)(seed >> 8) / (1 << 24);
}

static int start_gl(void **state) {
    if (!open_window("test", SIDE, SIDE)) {
        print_error("%s\n", SDL_GetError());
        return -1;
    }
    print_message("%s\n", glGetString(GL_RENDERER));
    GLuint feedback;
    glGenBuffers(1, &feedback);
    glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, 0, feedback);
    glBufferData(GL_TRANSFORM_FEEDBACK_BUFFER, MAX_VERTICES * sizeof(limber_vec2), NULL,
                 GL_STREAM_READ);
    return 0;
}

static void use_rig(limber_rig *chosen, const char *path) {
    assert_non_null(chosen);
    rig = chosen;
    instance = limber_instance_create(rig, NULL, NULL);
    assert_non_null(instance);
    assert_true(skinner_open(&gpu, rig, path));
    worst_error = 0;
}

static int drop_rig(void **state) {
    if (worst_error > 0) {
        print_message("farthest from the CPU: %.2g units\n", worst_error);
    }
    skinner_close(&gpu);
    limber_instance_destroy(instance);
    limber_rig_destroy(rig);
    return glGetError() != GL_NO_ERROR;
}

/* Parentless bones, and vertices with from 1 to all 11 of them, whose weights miss 1 a little. */
static int use_random_mesh(void **state) {
    static const char *const names[BONES] = {"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k"};
    static limber_influence influences[VERTICES * BONES];
    limber_bone_def bones[BONES];
    int32_t counts[VERTICES], total = 0;
    for (int i = 0; i < BONES; i++) {
        bones[i] = limber_bone_default();
        bones[i].name = names[i];
        bones[i].setup.x = random_between(-100, 100);
        bones[i].setup.rotation = random_between(-3, 3);
    }
    for (int i = 0; i < VERTICES; i++) {
        counts[i] = i % 2 ? 2 : 1 + i / 2 % BONES;
        for (int n = 0; n < counts[i]; n++) {
            const limber_vec2 position = {random_between(-100, 100), random_between(-100, 100)};
            const float weight = n == 2 ? 0 : random_between(0.5f, 1.5f) / (float)counts[i];
            influences[total++] = (limber_influence){(i / 3 + n) % BONES, position, weight};
        }
    }
    limber_slot_def slot = limber_slot_default();
    slot.name = slot.attachment = "mesh";
    limber_attachment_def mesh = limber_attachment_default(LIMBER_ATTACHMENT_MESH);
    mesh.name = "mesh";
    mesh.vertices = (limber_vertices_def){VERTICES, NULL, influences, counts};
    mesh.mesh.triangles = (const int32_t[]){0, 1, 2};
    mesh.mesh.triangle_count = 1;
    const limber_rig_def def = {.bones = bones,
                                .bone_count = BONES,
                                .slots = &slot,
                                .slot_count = 1,
                                .attachments = &mesh,
                                .attachment_count = 1};
    use_rig(limber_rig_create(&def, NULL, NULL), "");
    return 0;
}

static void assert_gpu_agrees(void) {
    static limber_vec2 expected[MAX_VERTICES];
    assert_in_range(limber_rig_max_vertices(rig), 1, MAX_VERTICES);
    limber_pose(instance);
    limber_skin(instance, expected, 0);
    const int32_t part_count = skinner_begin(&gpu, instance, limber_affine_identity());
    assert_true(part_count > 0);
    for (const limber_part *part = gpu.parts; part < gpu.parts + part_count; part++) {
        assert_true(skinner_bind(&gpu, part));
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, part->vertex_count);
        glEndTransformFeedback();
        const limber_vec2 *got =
            glMapBufferRange(GL_TRANSFORM_FEEDBACK_BUFFER, 0,
                             part->vertex_count * (GLsizeiptr)sizeof *got, GL_MAP_READ_BIT);
        assert_non_null(got);
        for (int32_t i = 0; i < part->vertex_count; i++) {
            const limber_vec2 want = expected[part->first_vertex + i];
            const float error = hypotf(got[i].x - want.x, got[i].y - want.y);
            if (!(error <= tolerance)) {
                fail_msg("vertex %d is at (%g, %g), not (%g, %g)", i, got[i].x, got[i].y, want.x,
                         want.y);
            }
            worst_error = fmaxf(worst_error, error);
        }
        glUnmapBuffer(GL_TRANSFORM_FEEDBACK_BUFFER);
    }
}

/* From the setup pose, turns every other bone by `turn` and scales its x axis. */
static void bend_odd_bones(float turn, float scale_x) {
    limber_animate(instance, 0);
    for (int bone = 1; bone < BONES; bone += 2) {
        limber_local local = limber_get_local(instance, bone);
        local.rotation += turn;
        local.scale_x = scale_x;
        limber_set_local(instance, bone, local);
    }
}

static void agrees_through_two_turns_under_each_method(void **state) {
    for (int angle = -360; angle <= 360; angle += 5) {
        bend_odd_bones((float)angle * degree, 1);
        for (int halves = 0; halves <= 2; halves++) {
            limber_set_dlb(instance, (float)halves / 2);
            assert_gpu_agrees();
        }
    }
}

static void agrees_near_180_degrees(void **state) {
    for (int tenths = 1650; tenths <= 1950; tenths++) {
        bend_odd_bones((float)tenths / 10 * degree, 1);
        assert_gpu_agrees();
    }
}

static void agrees_as_bones_flatten_and_mirror(void **state) {
    for (int step = -50; step <= 50; step++) {
        bend_odd_bones(100 * degree, powf((float)step / 50, 3));
        assert_gpu_agrees();
    }
}

static void agrees_on_stretched_sheared_and_wholly_mirrored_poses(void **state) {
    for (int pose = 0; pose < 200; pose++) {
        const float spread = random_between(0, LIMBER_PI);
        limber_animate(instance, 0);
        for (int bone = 0; bone < BONES; bone++) {
            limber_local local = limber_get_local(instance, bone);
            local.rotation += random_between(-spread, spread);
            local.scale_x = random_between(0.5f, 2);
            local.scale_y = random_between(0.5f, 2) * (pose % 2 ? -1.0f : 1.0f);
            local.shear_y = random_between(-0.5f, 0.5f);
            limber_set_local(instance, bone, local);
        }
        assert_gpu_agrees();
    }
}

static void agrees_on_every_animation_of_the_character(void **state) {
    use_rig(limber_load(CHARACTER, NULL, NULL), CHARACTER);
    for (int32_t animation = 0; animation < limber_rig_count(rig, LIMBER_ANIMATIONS); animation++) {
        limber_play(instance, 0, animation, NULL);
        for (int frame = 0; frame < 20; frame++) {
            limber_animate(instance, limber_rig_duration(rig, animation) / 20);
            assert_gpu_agrees();
        }
    }
}

static limber_image screenshot(const char *name, scene what) {
    use_rig(limber_load(what.rig, NULL, NULL), what.rig);
    if (what.animation) {
        limber_play(instance, 0, limber_rig_find(rig, LIMBER_ANIMATIONS, what.animation), NULL);
    }
    limber_update(instance, what.time);
    glClearColor(BACKGROUND_R / 255.0f, BACKGROUND_G / 255.0f, BACKGROUND_B / 255.0f, 1);
    glClear(GL_COLOR_BUFFER_BIT);
    /* Upside down, because OpenGL reads the bottom row first. */
    const limber_affine from_pixels = {2.0f / SIDE, 0, 0, 2.0f / SIDE, -1, -1};
    assert_true(skinner_draw(&gpu, instance, limber_affine_mul(from_pixels, what.placement)));
    const limber_image picture = picture_create(SIDE, SIDE);
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, picture.pixels);
    picture_save(name, &picture);
    return picture;
}

static void draws_the_character_as_the_tool_does(void **state) {
    const scene what = {CHARACTER, "walk", 0.75f, false, {1, 0, 0, -1, 300, 550}};
    const limber_image picture = screenshot("gpu-walk", what);
    assert_matches_method(&picture, what);
    free(picture.pixels);
}

static void draws_blend_modes_and_dark_tints_as_the_tool_does(void **state) {
    const scene what = {BLENDS, "darken", 1, false, {1, 0, 0, -1, 100, 500}};
    const limber_image picture = screenshot("gpu-blends", what);
    assert_matches_render(&picture, what);
    free(picture.pixels);
}

static void refuses_deform_keys(void **state) {
    use_rig(limber_load(BLENDS, NULL, NULL), BLENDS);
    limber_play(instance, 0, limber_rig_find(rig, LIMBER_ANIMATIONS, "deform"), NULL);
    limber_update(instance, 1);
    assert_false(skinner_draw(&gpu, instance, limber_affine_identity()));
    assert_non_null(SDL_strstr(SDL_GetError(), "deform keys"));
}

static void the_program_runs(void **state) {
    run_command("'%s' '%s' wave 3", SAMPLE_PROGRAM, CHARACTER);
}

#define MESH_TEST(test) cmocka_unit_test_setup_teardown(test, use_random_mesh, drop_rig)

int main(void) {
    const struct CMUnitTest tests[] = {
        MESH_TEST(agrees_through_two_turns_under_each_method),
        MESH_TEST(agrees_near_180_degrees),
        MESH_TEST(agrees_as_bones_flatten_and_mirror),
        MESH_TEST(agrees_on_stretched_sheared_and_wholly_mirrored_poses),
        cmocka_unit_test_teardown(agrees_on_every_animation_of_the_character, drop_rig),
        cmocka_unit_test_teardown(draws_the_character_as_the_tool_does, drop_rig),
        cmocka_unit_test_teardown(draws_blend_modes_and_dark_tints_as_the_tool_does, drop_rig),
        cmocka_unit_test_teardown(refuses_deform_keys, drop_rig),
        cmocka_unit_test(the_program_runs),
    };
    return cmocka_run_group_tests(tests, start_gl, NULL);
}
