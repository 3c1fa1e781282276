/* What a game asks of a rig and an instance. */
#include "fixture.h"
#include "suites.h"

#include <string.h>

static const limber_affine mirrored = {.a = -2, .d = 2, .x = 100, .y = 50};

static void a_rig_names_and_finds_its_parts_and_keeps_its_own_copy(void **state) {
    draft_everything();
    const limber_rig *rig = build_rig();
    memset((char *)draft.bones[1].name, 'x', 4);
    const char *const last[] = {"bone 10",      "slot 7",      "shown", "skin 0",
                                "constraint 4", "animation 2", "page 0"};
    const int32_t counts[] = {11, 8, 9, 1, 5, 3, 1};
    for (limber_list list = LIMBER_BONES; list <= LIMBER_PAGES; list++) {
        assert_int_equal(limber_rig_count(rig, list), counts[list]);
        assert_string_equal(limber_rig_name(rig, list, counts[list] - 1), last[list]);
        assert_int_equal(limber_rig_find(rig, list, last[list]),
                         list == LIMBER_ATTACHMENTS ? 0 : counts[list] - 1);
        assert_null(limber_rig_name(rig, list, counts[list]));
        assert_int_equal(limber_rig_find(rig, list, "nothing"), LIMBER_NONE);
        assert_int_equal(limber_rig_find(rig, list, NULL), LIMBER_NONE);
    }
    assert_string_equal(limber_rig_name(rig, LIMBER_BONES, 1), "bone 1");
    assert_int_equal(limber_rig_page(rig, 0)->width, 64);
    assert_int_not_equal(limber_rig_kernel(rig), LIMBER_KERNEL_BEST);
    assert_string_equal(limber_version(), LIMBER_VERSION);
}

static void a_rig_gives_vertices_in_the_space_of_their_bones(void **state) {
    add_square(add_bone(LIMBER_NONE, 10, 0, PI / 2), 1, 2, 3);
    add_vertices(0, LIMBER_ATTACHMENT_MESH,
                 (limber_vertices_def){1, LIST(limber_vec2, {10, 5}),
                                       LIST(limber_influence, {.weight = 1}), LIST(int32_t, 1)});
    add_shown(0, LIMBER_ATTACHMENT_POINT);
    const limber_rig *rig = build_rig();
    const limber_vertices_def region = limber_rig_vertices(rig, 0),
                              mesh = limber_rig_vertices(rig, 1);
    assert_true(region.count == 4 && !region.influences && !mesh.positions);
    assert_point(region.positions[2], 4 + 5 * I, 0);
    assert_point(mesh.influences[0].position, 5, 1e-5);
    assert_int_equal(limber_rig_vertices(rig, 2).count, 0);
}

static void a_moved_bone_stands_at_a_point_of_the_world_until_the_next_animate(void **state) {
    add_bone(add_bone(add_bone(LIMBER_NONE, 1, 2, 3), 4, 5, 6), 7, 8, 9);
    add_animation(1);
    add_keys(SCALE, 1, KEY(0, 1, 1), KEY(1, 3, -5));
    limber_instance *instance = build();
    limber_set_placement(instance, mirrored);
    assert_ok(limber_play(instance, 0, 0, NULL));
    limber_animate(instance, 0.5);
    place_bone(instance, 2, 30 - 40 * I);
    assert_near(world_of(instance, 2).origin, 30 - 40 * I, 1e-3);
    limber_animate(instance, 0);
    assert_near(limber_get_local(instance, 2).x, 7, 0);
}

static void points_and_bounds_are_in_the_world_of_the_game(void **state) {
    limber_attachment_def *muzzle =
        add_shown(add_bone(LIMBER_NONE, 10, 0, PI / 2), LIMBER_ATTACHMENT_POINT);
    muzzle->point.position = limber_vec2_make(5, 0);
    muzzle->point.rotation = 0.5f;
    add_square(0, 0, 0, 4);
    add_polygon(0, LIMBER_ATTACHMENT_BOX, {-99, -99}, {99, 0}, {0, 99});
    limber_instance *instance = build();
    limber_set_placement(instance, mirrored);
    limber_vec2 low, high;
    float rotation = 0;
    assert_true(limber_get_point(instance, 0, &low, NULL) &&
                limber_get_point(instance, 0, NULL, &rotation));
    assert_point(low, 80 + 60 * I, 1e-4);
    assert_heading(rotation, PI / 2 - 0.5, 1e-5);
    assert_false(limber_get_point(instance, 1, &low, &rotation));
    assert_true(limber_get_bounds(instance, &low, &high));
    assert_point(low, 80 + 50 * I, 1e-4);
    assert_point(high, 88 + 58 * I, 1e-4);
    assert_ok(limber_set_attachment(instance, 1, LIMBER_NONE));
    assert_false(limber_get_bounds(instance, &low, &high));
}

static int32_t hit(const limber_instance *instance, point place, limber_hit_target target) {
    return limber_hit_test(instance, vec2_of(matrix_apply(matrix_of(mirrored), place)), target);
}

static void a_hit_test_finds_the_frontmost_box_or_visible_triangle(void **state) {
    add_square(add_bone(LIMBER_NONE, 0, 0, 0), 0, 0, 10);
    add_square(0, 5, 5, 10);
    add_polygon(0, LIMBER_ATTACHMENT_BOX, {0, 0}, {10, 0}, {10, 10}, {5, 2}, {0, 10});
    add_animation(1);
    add_keys(DRAW_ORDER, LIMBER_NONE, {.order = {LIST(limber_slot_move, {0, 1}), 1}});
    limber_instance *instance = build();
    limber_set_placement(instance, mirrored);
    assert_int_equal(hit(instance, 1 + 2 * I, LIMBER_HIT_BOXES), 2);
    assert_int_equal(hit(instance, 5 + 7 * I, LIMBER_HIT_BOXES), LIMBER_NONE);
    assert_int_equal(hit(instance, 2 + 2 * I, LIMBER_HIT_TRIANGLES), 0); /* on the diagonal */
    assert_int_equal(hit(instance, 7 + 8 * I, LIMBER_HIT_TRIANGLES), 1);
    assert_int_equal(hit(instance, 12 + 2 * I, LIMBER_HIT_TRIANGLES), LIMBER_NONE);
    pose_at(instance, 0, 0);
    assert_int_equal(hit(instance, 7 + 8 * I, LIMBER_HIT_TRIANGLES), 0);
    limber_set_slot_color(instance, 0, (limber_color){1, 1, 1, 0});
    assert_int_equal(hit(instance, 7 + 8 * I, LIMBER_HIT_TRIANGLES), 1);
}

static void a_copy_goes_on_exactly_as_its_original_and_apart_from_it(void **state) {
    draft_everything();
    limber_instance *original = build(), *copy = add_instance(NULL),
                    *bystander = add_instance(NULL);
    assert_ok(limber_set_skins(original, LIST(int32_t, 0), 1));
    assert_ok(limber_play(original, 0, 0, OPTIONS(.loop = true)));
    assert_ok(limber_queue(original, 0, 1, OPTIONS(.fade = 0.5f)));
    limber_set_placement(original, mirrored);
    for (int frame = 0; frame < 40; frame++) {
        limber_update(original, 1 / 60.0);
    }
    assert_ok(limber_instance_copy(bystander, original));
    assert_ok(limber_instance_copy(copy, bystander));
    assert_ok(limber_instance_copy(copy, copy));
    assert_ok(limber_set_skins(bystander, NULL, 0));
    limber_update(bystander, 9);
    for (int frame = 0; frame < 40; frame++) {
        for (int32_t vertex = 0; vertex < 7; vertex++) {
            assert_near(vertex_of(copy, vertex), vertex_of(original, vertex), 0);
        }
        limber_event event;
        assert_int_equal(limber_poll_event(copy, &event), limber_poll_event(original, &event));
        limber_update(original, 1 / 60.0);
        limber_update(copy, 1 / 60.0);
    }
    assert_int_equal(
        limber_instance_copy(add_instance(&(limber_instance_options){.max_animations = 3}), copy),
        LIMBER_ERROR_ARGUMENT);
    assert_int_equal(limber_instance_copy(build(), copy), LIMBER_ERROR_ARGUMENT);
    assert_int_equal(limber_instance_copy(NULL, copy), LIMBER_ERROR_ARGUMENT);
}

static void indices_out_of_range_are_ignored_or_get_a_neutral_answer(void **state) {
    draft_everything();
    limber_instance *instance = build();
    const point before = vertex_of(instance, 2);
    const int32_t indices[] = {-3, 11, INT32_MAX, INT32_MIN};
    for (const int32_t *index = indices; index < indices + COUNT(indices); index++) {
        limber_set_local(instance, *index, (limber_local){0});
        limber_move_bone(instance, *index, limber_vec2_make(1, 1));
        limber_set_slot_color(instance, *index, (limber_color){0});
        limber_set_root_motion(instance, *index);
        limber_seek(instance, *index, 1);
        limber_set_speed(instance, *index, 1);
        limber_set_weight(instance, *index, 1);
        assert_int_equal(limber_set_skins(instance, index, 1), LIMBER_ERROR_ARGUMENT);
        assert_int_equal(limber_set_skins(instance, NULL, *index), LIMBER_ERROR_ARGUMENT);
        assert_int_equal(limber_set_attachment(instance, *index, LIMBER_NONE),
                         LIMBER_ERROR_ARGUMENT);
        assert_int_equal(limber_set_attachment(instance, 0, *index), LIMBER_ERROR_ARGUMENT);
        assert_int_equal(limber_play(instance, 0, *index, NULL), LIMBER_ERROR_ARGUMENT);
        assert_int_equal(limber_get_attachment(instance, *index), LIMBER_NONE);
        assert_int_equal(limber_rig_find_attachment(draft.rig, *index, 0, "shown"), LIMBER_NONE);
        assert_int_equal(limber_rig_find_attachment(draft.rig, 0, *index, "shown"), LIMBER_NONE);
        assert_int_equal(limber_rig_vertices(draft.rig, *index).count, 0);
        assert_near(limber_get_local(instance, *index).scale_x, 1, 0);
        assert_near(world_of(instance, *index).x_axis, 0, 0);
        assert_near(limber_rig_duration(draft.rig, *index), 0, 0);
        assert_false(limber_get_point(instance, *index, NULL, NULL));
        assert_null(limber_rig_page(draft.rig, *index));
    }
    limber_pose(instance);
    assert_near(vertex_of(instance, 2), before, 1e-3);
    limber_vec2 positions[32];
    assert_int_equal(limber_skin(instance, positions, 4), 0);
    assert_int_equal(limber_skin(instance, positions, 10), 0);
    assert_int_equal(limber_skin(instance, NULL, 0), 0);
}

static void bounds_leave_out_what_is_transparent(void **state) {
    add_square(add_bone(LIMBER_NONE, 0, 0, 0), 0, 0, 4);
    add_square(0, 50, 50, 4)->color.a = 0;
    limber_vec2 high;
    assert_true(limber_get_bounds(build(), NULL, &high));
    assert_point(high, 4 + 4 * I, 1e-5);
}

int run_queries_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(a_rig_names_and_finds_its_parts_and_keeps_its_own_copy),
        rig_test(a_rig_gives_vertices_in_the_space_of_their_bones),
        rig_test(a_moved_bone_stands_at_a_point_of_the_world_until_the_next_animate),
        rig_test(points_and_bounds_are_in_the_world_of_the_game),
        rig_test(a_hit_test_finds_the_frontmost_box_or_visible_triangle),
        rig_test(a_copy_goes_on_exactly_as_its_original_and_apart_from_it),
        rig_test(indices_out_of_range_are_ignored_or_get_a_neutral_answer),
        rig_test(bounds_leave_out_what_is_transparent),
    };
    return cmocka_run_group_tests_name("queries", tests, NULL, NULL);
}
