/* Memory, and callers who pass anything. */
#include "fixture.h"
#include "suites.h"

#include <string.h>

static void refuse_each_allocation(void) {
    limber_rig *rig = NULL;
    for (int32_t failing = 1; !rig; failing++) {
        limber_error error = {0};
        heap = (struct test_heap){.failing = failing};
        rig = limber_rig_create(&draft.def, &draft.options, &error);
        assert_int_equal(rig == NULL, heap.requests >= failing);
        assert_true(rig || error.code == LIMBER_ERROR_MEMORY);
        limber_rig_destroy(rig);
        assert_int_equal(heap.live, 0);
    }
}

static void instances_and_draw_lists_fail_without_a_leak(void **state) {
    const limber_rig *rig = build_rig();
    const int32_t live = heap.live;
    limber_error error;
    heap.failing = heap.requests + 1;
    assert_null(limber_instance_create(rig, NULL, &error));
    assert_int_equal(error.code, LIMBER_ERROR_MEMORY);
    limber_draw_list *list = NULL;
    for (int32_t attempt = 1; !list; attempt++) {
        heap.failing = heap.requests + attempt;
        list = limber_draw_list_create(
            &(limber_draw_list_options){.allocator = draft.options.allocator});
        assert_int_equal(list == NULL, heap.requests >= heap.failing);
        limber_draw_list_destroy(list);
        assert_int_equal(heap.live, live);
    }
}

/* A rig is cut from large blocks. Ever longer names make a block run out at each piece in turn. */
static void each_allocation_of_a_rig_may_fail_without_a_leak(void **state) {
    enum { NAMES = 8, LONGEST = 4096 };
    char *letters = memset(scratch(LONGEST + 1, 1), 'x', LONGEST);
    draft_everything();
    for (int i = 0; i < NAMES; i++) {
        limber_page *page = &draft.pages[add_page()];
        for (int length = 0; length <= LONGEST; length += 8) {
            page->name = letters + LONGEST - length;
            refuse_each_allocation();
        }
    }
}

static void assert_finite(limber_vec2 v) {
    assert_true(isfinite(v.x) && isfinite(v.y));
}

/* Reads everything that an instance can give. */
static void assert_sound(limber_instance *instance, limber_draw_list *list) {
    limber_palette_bone palette[16];
    limber_get_palette(instance, palette);
    for (int32_t bone = 0; bone < draft.def.bone_count; bone++) {
        const limber_affine m = limber_get_world(instance, bone);
        assert_true(isfinite((double)m.a + m.b + m.c + m.d + m.x + m.y));
        assert_false(isnan(palette[bone].area) || isnan(palette[bone].size));
        assert_finite(palette[bone].turn);
    }
    limber_draw_list_clear(list);
    assert_ok(limber_draw_list_add(list, instance));
    const limber_draw_data data = limber_draw_list_data(list);
    for (const limber_vertex *v = data.vertices; v < data.vertices + data.vertex_count; v++) {
        assert_true(isfinite((double)v->x + v->y + v->u + v->v));
    }
    limber_vec2 points[32] = {{0, 0}};
    const int32_t count = limber_skin(instance, points, 0);
    limber_get_bounds(instance, &points[count], &points[count + 1]);
    limber_get_point(instance, 5, &points[count + 2], &points[count + 3].x);
    points[count + 4] = limber_take_root_motion(instance);
    points[count + 5].x = limber_get_track(instance, 0).time;
    for (int32_t i = 0; i < COUNT(points); i++) {
        assert_finite(points[i]);
    }
    assert_int_equal(limber_hit_test(instance, limber_vec2_make(NAN, NAN), LIMBER_HIT_TRIANGLES),
                     LIMBER_NONE);
    limber_poll_event(instance, &(limber_event){0});
}

static float any_number(void) {
    static const float awkward[] = {NAN,    INFINITY, -INFINITY, 3e38f, -3e38f, 1e9f,  -1e9f, 1e5f,
                                    1e-42f, 1e-20f,   -1e-9f,    1e-4f, 0,      -0.0f, 1,     -1};
    return random_below(2) ? awkward[random_below(COUNT(awkward))] : random_between(-2, 2);
}

static void steer_tracks(limber_instance *instance, const float *n) {
    const int32_t track = random_below(3), animation = random_below(4) - 1, flags = random_below(8);
    const limber_play_options options = {
        flags & 1, flags & 2, flags & 4, n[0], n[1], n[2], (limber_interpolation)random_below(3)};
    switch (random_below(8)) {
    case 0:
    case 1:
        limber_play(instance, track, animation, &options);
        break;
    case 2:
        limber_queue(instance, track, animation, &options);
        break;
    case 3:
        limber_seek(instance, track, (double)n[0] * n[1]);
        break;
    case 4:
        limber_set_speed(instance, track, n[0]);
        break;
    case 5:
        limber_set_weight(instance, track, n[0]);
        break;
    case 6:
        limber_set_root_motion(instance, random_below(5) - 1);
        break;
    default:
        assert_ok(limber_set_skins(instance, (const int32_t[]){0}, flags & 1));
    }
}

static void steer_pose(limber_instance *instance, const float *n) {
    const int32_t index = random_below(11);
    const limber_sample samples[] = {{0, n[0], n[1], true, n[2]}, {1, n[2], n[3], false, n[0]}};
    switch (random_below(8)) {
    case 0:
    case 1:
        limber_set_local(instance, index, (limber_local){n[0], n[1], n[2], n[3], n[4], n[5], n[6]});
        break;
    case 2:
        limber_move_bone(instance, index, limber_vec2_make(n[0], n[1]));
        break;
    case 3:
        limber_set_placement(instance, (limber_affine){n[0], n[1], n[2], n[3], n[4], n[5]});
        break;
    case 4:
        limber_set_dlb(instance, n[0]);
        limber_set_tint(instance, (limber_color){n[1], n[2], n[3], 1});
        limber_set_slot_color(instance, index, (limber_color){n[3], n[4], n[5], n[6]});
        break;
    case 5:
        assert_ok(limber_blend_poses(instance, samples, 2, (limber_interpolation)(index % 3)));
        break;
    default:
        for (int setting = LIMBER_PROPERTY_MIX; setting <= LIMBER_PROPERTY_TIME; setting++) {
            limber_set_constraint(instance, index % 5, (limber_property)setting, n[setting % 7]);
        }
    }
}

static void abuse(limber_instance *instance, limber_draw_list *list, int frames) {
    for (int frame = 0; frame < frames; frame++) {
        float numbers[16];
        for (int i = 0; i < COUNT(numbers); i++) {
            numbers[i] = any_number();
        }
        steer_tracks(instance, numbers);
        limber_animate(instance, frame % 8 ? 0.05 : numbers[3]);
        for (int i = random_below(8); i > 0; i--) {
            steer_pose(instance, numbers + i);
        }
        limber_pose(instance);
        assert_sound(instance, list);
    }
}

static bool maybe(void) {
    return random_below(2) == 1;
}

static void vary_rules(void) {
    limber_ik_def *ik = &draft.constraints[0].ik;
    limber_transform_def *follow = &draft.constraints[1].transform;
    limber_path_def *path = &draft.constraints[2].path;
    bool *const flags[] = {&ik->world_space,
                           &ik->clears_shear,
                           &ik->stretch_keeps_offset,
                           &ik->any_inherit,
                           &ik->stretch,
                           &ik->compress,
                           &follow->read_local,
                           &follow->write_local,
                           &follow->additive,
                           &follow->short_local_turn,
                           &follow->divides_local_scale,
                           &follow->shear_by_axes,
                           &follow->positive_scale_mix,
                           &path->fixed_position,
                           &path->backward_gaps,
                           &path->position_stretches,
                           &path->skips_empty_bones,
                           &draft.attachments[4].path.closed,
                           &draft.attachments[4].path.constant_speed,
                           &draft.constraints[3].physics.smooth,
                           &draft.constraints[4].slider.loop,
                           &draft.constraints[4].slider.additive,
                           &draft.attachments[0].clip.inverse,
                           &draft.def.solver.coarse};
    for (int i = 0; i < COUNT(flags); i++) {
        *flags[i] = maybe();
    }
    draft.attachments[4].path.lengths = LIST(float, maybe() ? 300 : 0, 600);
    draft.attachments[4].path.length_count = 2;
    draft.constraints[0].bone_count = 1 + random_below(2);
    ik->girth = draft.constraints[3].physics.girth = (limber_girth)random_below(3);
    path->spacing_mode = (limber_spacing)random_below(4);
    path->heading = (limber_heading)random_below(3);
    draft.def.solver.settle = (limber_settle)random_below(3);
    draft.def.solver.recovery = (limber_recovery)random_below(3);
    for (int32_t bone = 1; bone < draft.def.bone_count; bone++) {
        draft.bones[bone].inherit = maybe() ? (limber_inherit)random_below(8) : LIMBER_INHERIT_ALL;
        draft.bones[bone].length = random_below(4) ? 100 : 0;
    }
}

static void no_numbers_from_the_caller_bring_nan_or_a_hang(void **state) {
    for (uint32_t seed = 0; seed < 120; seed++) {
        start_over();
        seed_random(seed);
        draft_everything();
        vary_rules();
        /* Weighted, not bound: these rules may flatten a bone in the rest pose. */
        draft.attachments[1].vertices.positions = NULL;
        draft.options.kernel = seed % 2 ? LIMBER_KERNEL_PORTABLE : LIMBER_KERNEL_BEST;
        add_constraint(LIMBER_CONSTRAINT_TRANSFORM, 9, 0, seed % 3 == 0);
        limber_instance *instance = build();
        abuse(instance, add_draw_list((limber_draw_list_options){0}), 80);
    }
}

static void an_instance_is_one_allocation_and_a_frame_is_none(void **state) {
    draft_everything();
    build_rig();
    limber_draw_list *list = add_draw_list((limber_draw_list_options){.vertex_capacity = 1000});
    const int32_t before = heap.requests;
    abuse(add_instance(NULL), list, 500);
    assert_int_equal(heap.requests, before + 1);
}

static void an_empty_rig_plays_and_draws_nothing(void **state) {
    limber_rig *rig = limber_rig_create(&(limber_rig_def){0}, NULL, NULL);
    limber_instance *instance = limber_instance_create(rig, NULL, NULL);
    limber_draw_list *list = limber_draw_list_create(NULL);
    limber_update(instance, 1);
    assert_ok(limber_draw_list_add(list, instance));
    assert_int_equal(limber_draw_list_data(list).batch_count, 0);
    limber_draw_list_destroy(list);
    limber_instance_destroy(instance);
    limber_rig_destroy(rig);
}

static void a_chain_of_thousands_of_bones_crossfades_is_constrained_and_is_copied(void **state) {
    enum { BONES = 4000 };
    for (int32_t bone = 0; bone < BONES; bone++) {
        add_bone(bone - 1, 1, 0, 0);
    }
    add_square(BONES - 1, 0, 0, 1);
    add_constraint(LIMBER_CONSTRAINT_IK, add_bone(LIMBER_NONE, 1, 50, 0), 0, 1);
    add_animation(1);
    add_keys(X, BONES / 2, KEY(0, 100));
    limber_instance *original = build(), *copy = add_instance(NULL);
    assert_ok(limber_play(original, 0, 0, OPTIONS(.fade = 1)));
    assert_ok(limber_instance_copy(copy, original));
    limber_update(copy, 0.5);
    assert_near(vertex_of(copy, 0), 1 + (BONES - 1 + 50) * I, 0.05);
    assert_near(vertex_of(original, 0), 1 + (BONES - 1) * I, 0.05);
}

int run_robustness_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(instances_and_draw_lists_fail_without_a_leak),
        rig_test(each_allocation_of_a_rig_may_fail_without_a_leak),
        rig_test(no_numbers_from_the_caller_bring_nan_or_a_hang),
        rig_test(an_instance_is_one_allocation_and_a_frame_is_none),
        rig_test(an_empty_rig_plays_and_draws_nothing),
        rig_test(a_chain_of_thousands_of_bones_crossfades_is_constrained_and_is_copied),
    };
    return cmocka_run_group_tests_name("robustness", tests, NULL, NULL);
}
