/* Every kernel that this machine runs, against the formulas of docs/maths.md. */
#include "fixture.h"
#include "suites.h"

#include <string.h>

#define GUARD 0xa5

typedef struct bone_motion {
    matrix world;
    point rotor; /* of its turn since the rest pose */
    double area, size;
} bone_motion;

/* Moves the draft on to the next kernel that is available. */
static bool next_kernel(void) {
    while (++draft.options.kernel <= LIMBER_KERNEL_WASM_SIMD) {
        limber_error error;
        limber_rig *rig = limber_rig_create(&(limber_rig_def){0}, &draft.options, &error);
        if (rig) {
            assert_int_equal(limber_rig_kernel(rig), draft.options.kernel);
            limber_rig_destroy(rig);
            return true;
        }
        assert_int_not_equal(draft.options.kernel, LIMBER_KERNEL_PORTABLE);
        assert_int_equal(error.code, LIMBER_ERROR_UNSUPPORTED);
    }
    draft.options.kernel = LIMBER_KERNEL_BEST;
    return false;
}

static double squared_norm(matrix m) {
    return creal(m.x_axis * conj(m.x_axis) + m.y_axis * conj(m.y_axis));
}

static double ease(double x) {
    x = fmin(fmax(x, 0), 1);
    return x * x * (3 - 2 * x);
}

static point plain_formula(const bone_motion *bones, const limber_influence *influences,
                           int32_t count, const point *offsets, double factor) {
    const point first = bones[influences[0].bone].rotor;
    point lbs = 0, numerator = 0, divisor = 0;
    double total = 0, low = 0, high = 0, area = INFINITY, size = 0;
    for (int32_t i = 0; i < count; i++) {
        const bone_motion *bone = &bones[influences[i].bone];
        const point rotor = creal(bone->rotor / first) < 0 ? -bone->rotor : bone->rotor;
        const point carried =
            matrix_apply(bone->world, point_of(influences[i].position) + offsets[i]);
        total += influences[i].weight;
        lbs += influences[i].weight * carried;
        numerator += influences[i].weight * conj(rotor) * carried;
        divisor += influences[i].weight * conj(rotor);
        low = fmin(low, carg(rotor / first));
        high = fmax(high, carg(rotor / first));
        area = fmin(area, bone->area);
        size = fmax(size, bone->size);
    }
    const double amount =
        factor * ease(cos(high - low) / cos(85 * DEGREES)) * ease(area / (0.02 * size));
    return lbs + amount * (total * numerator / divisor - lbs);
}

/* Parentless bones, and a weighted mesh over them with a deform key. */
static void draft_random_mesh(int32_t bone_count, int32_t vertex_count, int32_t most_influences) {
    for (int32_t bone = 0; bone < bone_count; bone++) {
        add_bone(LIMBER_NONE, bone % 7, bone % 5, bone % 6);
    }
    limber_influence *influences = scratch(vertex_count * most_influences, sizeof *influences);
    float *offsets = scratch(2 * vertex_count * most_influences, sizeof *offsets);
    int32_t *counts = scratch(vertex_count, sizeof *counts);
    int32_t total = 0;
    for (int32_t vertex = 0; vertex < vertex_count; vertex++) {
        counts[vertex] = 1 + random_below(most_influences);
        for (int32_t i = 0; i < counts[vertex]; i++, total++) {
            influences[total].bone = random_below(bone_count);
            influences[total].position = random_vec2(10);
            influences[total].weight = random_between(0.5, 1.5) / (float)counts[vertex];
            offsets[2 * total] = random_between(-2, 2);
        }
    }
    add_vertices(0, LIMBER_ATTACHMENT_MESH,
                 (limber_vertices_def){vertex_count, NULL, influences, counts});
    add_animation(1);
    add_keys(DEFORM, 0, {.time = 1, .deform = {offsets, 0, 2 * total}});
}

/* A wild pose has bones that are turned any way, or nearly flat. */
static const bone_motion *pose_at_random(limber_instance *instance, bool wild) {
    bone_motion *bones = scratch(draft.def.bone_count, sizeof *bones);
    for (int32_t bone = 0; bone < draft.def.bone_count; bone++) {
        limber_local local = draft.bones[bone].setup;
        const matrix rest = local_matrix(local);
        local.x += random_between(-5, 5);
        local.rotation += 3 + random_between(-1, 1) * (wild ? 3.0f : 0.7f);
        local.scale_x = random_between(wild ? 0.01 : 0.7, 1.4);
        local.shear_y = random_between(-0.2, 0.2);
        limber_set_local(instance, bone, local);
        const matrix world = local_matrix(local);
        bones[bone] = (bone_motion){world, turn((polar_angle(world) - polar_angle(rest)) / 2),
                                    matrix_determinant(world), squared_norm(world) / 2};
    }
    limber_pose(instance);
    return bones;
}

static void assert_skin_follows_formula(const limber_instance *instance, const bone_motion *bones,
                                        size_t stride, bool deformed, float dlb) {
    const limber_vertices_def *vertices = &draft.attachments[0].vertices;
    const float *keyed = draft.animations[0].timelines[0].keys[0].deform.offsets;
    const size_t size = stride * (size_t)vertices->count + 64;
    unsigned char *buffer = memset(scratch(size, 1), GUARD, size);
    unsigned char *written = buffer + 4; /* as badly aligned as a float may be */
    assert_int_equal(limber_rig_max_vertices(draft.rig), vertices->count);
    assert_int_equal(limber_skin(instance, written, stride), vertices->count);
    for (int32_t vertex = 0, first = 0; vertex < vertices->count; vertex++, written += stride) {
        const int32_t count = vertices->influence_counts[vertex];
        point offsets[64] = {0};
        for (int32_t i = 0; deformed && i < count; i++) {
            offsets[i] = keyed[2 * (first + i)];
        }
        limber_vec2 position;
        memcpy(&position, written, sizeof position);
        memset(written, GUARD, sizeof position);
        assert_point(position,
                     plain_formula(bones, vertices->influences + first, count, offsets, dlb), 5e-3);
        first += count;
    }
    assert_memory_equal(buffer, memset(scratch(size, 1), GUARD, size), size);
}

static void try_every_kernel(int32_t rounds) {
    const float factors[] = {1, 0, 0.3f};
    const size_t strides[] = {8, 12, 8, 24, 40};
    while (next_kernel()) {
        limber_instance *instance = build();
        for (int32_t i = 0; i < rounds; i++) {
            const bool deformed = i / 2 % 2;
            pose_at(instance, 0, deformed);
            limber_set_dlb(instance, factors[i % 3]);
            assert_skin_follows_formula(instance, pose_at_random(instance, i % 2), strides[i % 5],
                                        deformed, factors[i % 3]);
        }
    }
}

static void meshes_of_any_size_follow_the_formula_and_write_only_their_positions(void **state) {
    const int32_t shapes[][3] = {{1, 1, 1},   {2, 3, 2},  {2, 7, 2},    {3, 8, 3},   {2, 33, 1},
                                 {3, 129, 2}, {5, 67, 4}, {17, 41, 11}, {40, 9, 40}, {4, 701, 3}};
    for (int i = 0; i < COUNT(shapes); i++) {
        start_over();
        draft_random_mesh(shapes[i][0], shapes[i][1], shapes[i][2]);
        try_every_kernel(24);
    }
}

static void a_rig_too_large_for_the_stack_follows_the_formula(void **state) {
    draft_random_mesh(3001, 6007, 3);
    try_every_kernel(4);
}

static void rigid_meshes_of_any_size_follow_their_bone(void **state) {
    const limber_local local = {3, 4, 1, 2, -1, 0.2f, 0};
    limber_vec2 positions[19];
    draft.bones[add_bone(LIMBER_NONE, 0, 0, 0)].setup = local;
    for (int32_t count = 1; count <= COUNT(positions); count++) {
        positions[count - 1] = random_vec2(10);
        add_vertices(0, LIMBER_ATTACHMENT_MESH,
                     (limber_vertices_def){.count = count, .positions = positions});
    }
    while (next_kernel()) {
        const limber_instance *instance = build();
        float(*spaced)[3] = scratch(limber_rig_max_vertices(draft.rig), sizeof *spaced);
        assert_int_equal(limber_skin(instance, spaced, sizeof *spaced), 190);
        for (int32_t mesh = 0; mesh < COUNT(positions); mesh++) {
            const limber_part part = part_of(instance, mesh);
            for (int32_t i = 0, at = part.first_vertex; i < part.vertex_count; i++, at++) {
                const point expected = matrix_apply(local_matrix(local), point_of(positions[i]));
                assert_near(vertex_of(instance, at), expected, 1e-4);
                assert_near(spaced[at][0] + spaced[at][1] * I, expected, 1e-4);
                assert_near(spaced[at][2], 0, 0);
            }
        }
    }
}

static void kernels_agree_on_a_whole_animated_rig(void **state) {
    draft_everything();
    draft.options.kernel = LIMBER_KERNEL_PORTABLE;
    limber_instance *portable = build();
    while (next_kernel()) {
        limber_instance *other = build();
        for (int step = 0; step < 20; step++) {
            limber_reset_physics(portable);
            limber_reset_physics(other);
            pose_at(portable, step % 2, step * 0.043);
            pose_at(other, step % 2, step * 0.043);
            for (int32_t vertex = 0; vertex < 7; vertex++) {
                assert_near(vertex_of(other, vertex), vertex_of(portable, vertex), 2e-2);
            }
        }
    }
}

static void the_palette_holds_what_a_shader_needs(void **state) {
    draft_random_mesh(11, 90, 3); /* only bones that share a mesh have their turns found */
    while (next_kernel()) {
        limber_instance *instance = build();
        limber_set_placement(instance, (limber_affine){.a = -3, .d = 2, .x = 9});
        const bone_motion *bones = pose_at_random(instance, true);
        limber_palette_bone *palette = scratch(11, sizeof *palette);
        limber_get_palette(instance, palette);
        for (int32_t bone = 0; bone < 11; bone++) {
            const point rotor = point_of(palette[bone].turn);
            assert_matrix(palette[bone].world, bones[bone].world, 1e-4);
            assert_near(rotor * rotor, bones[bone].rotor * bones[bone].rotor, 1e-4);
            assert_near(palette[bone].area, bones[bone].area, 1e-4);
            assert_near(palette[bone].size, bones[bone].size, 1e-4);
        }
    }
}

int run_kernels_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(meshes_of_any_size_follow_the_formula_and_write_only_their_positions),
        rig_test(a_rig_too_large_for_the_stack_follows_the_formula),
        rig_test(rigid_meshes_of_any_size_follow_their_bone),
        rig_test(kernels_agree_on_a_whole_animated_rig),
        rig_test(the_palette_holds_what_a_shader_needs),
    };
    return cmocka_run_group_tests_name("kernels", tests, NULL, NULL);
}
