/* What slots show: skins, colours, sequences, the draw order and groups. */
#include "fixture.h"
#include "suites.h"

static void draft_squares(int32_t count) {
    add_bone(LIMBER_NONE, 0, 0, 0);
    for (int32_t i = 0; i < count; i++) {
        add_square(0, 0, 0, 1);
    }
}

static int32_t add_to_skin(int32_t skin, limber_attachment_kind kind, const char *name) {
    add_attachment(0, kind, name)->skin = skin;
    return draft.def.attachment_count - 1;
}

static void assert_color(limber_color color, double r, double g, double b, double a) {
    assert_near(color.r + color.g * I, r + g * I, 1e-5);
    assert_near(color.b + color.a * I, b + a * I, 1e-5);
}

static void the_topmost_skin_that_has_the_keyed_name_is_shown(void **state) {
    draft_squares(1);
    const int32_t red = add_to_skin(add_skin(), LIMBER_ATTACHMENT_REGION, "shown");
    const int32_t red_other = add_to_skin(0, LIMBER_ATTACHMENT_REGION, "other");
    const int32_t blue = add_to_skin(add_skin(), LIMBER_ATTACHMENT_REGION, "shown");
    add_to_skin(add_skin(), LIMBER_ATTACHMENT_EMPTY, "shown");
    add_animation(4);
    add_keys(ATTACHMENT, 0, {.time = 1, .attachment = "other"}, {.time = 2},
             {.time = 3, .attachment = "unknown"});
    const struct {
        int32_t skins[2], count, time, shown;
    } cases[] = {
        {{0}, 0, 0, 0},           {{0, 1}, 2, 0, blue},
        {{1, 0}, 2, 0, red},      {{0, 1}, 2, 1, red_other},
        {{1}, 1, 1, LIMBER_NONE}, {{0, 2}, 2, 0, LIMBER_NONE},
        {{0}, 1, 2, LIMBER_NONE}, {{0}, 1, 3, LIMBER_NONE},
    };
    limber_instance *instance = build();
    for (int i = 0; i < COUNT(cases); i++) {
        pose_at(instance, 0, cases[i].time);
        assert_ok(limber_set_skins(instance, cases[i].skins, cases[i].count));
        assert_int_equal(limber_get_attachment(instance, 0), cases[i].shown);
    }
    assert_int_equal(limber_rig_find_attachment(draft.rig, 1, 0, "shown"), blue);
    assert_int_equal(limber_rig_find_attachment(draft.rig, LIMBER_NONE, 0, "shown"), 0);
    assert_int_equal(limber_rig_find_attachment(draft.rig, 1, 0, "other"), LIMBER_NONE);
}

static void an_attachment_set_from_code_overrides_keys_until_it_is_given_back(void **state) {
    draft_squares(2);
    const int32_t sword = add_to_skin(add_skin(), LIMBER_ATTACHMENT_REGION, "sword");
    add_animation(1);
    add_keys(ATTACHMENT, 0, {.attachment = "shown"});
    limber_instance *instance = build();
    const int32_t chosen[] = {sword, LIMBER_NONE, LIMBER_ANIMATED};
    for (int i = 0; i < COUNT(chosen); i++) {
        assert_ok(limber_set_attachment(instance, 0, chosen[i]));
        pose_at(instance, 0, 0.5);
        assert_int_equal(limber_get_attachment(instance, 0), i < 2 ? chosen[i] : 0);
    }
    assert_int_equal(limber_set_attachment(instance, 1, sword), LIMBER_ERROR_ARGUMENT);
}

static void a_skin_only_bone_is_posed_while_a_skin_lists_it_or_a_descendant(void **state) {
    draft_squares(0);
    add_square(add_bone(0, 10, 0, 0), 0, 0, 1);
    add_bone(1, 10, 0, 0);
    draft.bones[1].skin_only = draft.bones[2].skin_only = true;
    add_constraint(LIMBER_CONSTRAINT_IK, 2, add_bone(0, 20, 20, 0), 1);
    draft.skins[add_skin()].bones = LIST(int32_t, 2);
    draft.skins[0].bone_count = 1;
    limber_instance *instance = build();
    for (int step = 0; step < 3; step++) {
        const bool worn = step == 1;
        assert_ok(limber_set_skins(instance, LIST(int32_t, 0), worn));
        assert_int_equal(limber_is_bone_active(instance, 1), worn);
        assert_int_equal(limber_get_parts(instance, NULL, 0), worn);
        assert_near(world_of(instance, 2).x_axis, worn, 0);
        assert_near(world_of(instance, 3).x_axis, worn ? -I : 1, 1e-5);
    }
}

static void colours_are_tint_times_slot_times_attachment(void **state) {
    draft_squares(2);
    draft.attachments[0].color = (limber_color){1, 0.5f, 1, 0.5f};
    draft.slots[1].has_dark = true;
    add_animation(2);
    add_keys(COLOR, 0, KEY(0, 0, 0, 0, 0), KEY(2, 1, 0.8f, 0.6f, 0.4f));
    add_keys(RGB, 1, KEY(0, 3, -1, 0.5f));
    add_keys(DARK, 1, KEY(0, 0.1f, 0.2f, 0.3f));
    add_keys(DARK, 0, KEY(0, 1, 1, 1));
    limber_instance *instance = build();
    limber_set_tint(instance, (limber_color){1, 1, 0.5f, 0.5f});
    pose_at(instance, 0, 1);
    assert_color(part_of(instance, 0).color, 0.5, 0.2, 0.15, 0.05);
    assert_color(part_of(instance, 1).color, 1, 0, 0.25, 0.5);
    assert_color(part_of(instance, 1).dark, 0.1, 0.2, 0.3 * 0.5, 1);
    assert_true(part_of(instance, 1).has_dark);
    limber_set_slot_color(instance, 1, (limber_color){0.1f, 0.2f, 0.4f, 1});
    limber_pose(instance);
    assert_color(part_of(instance, 1).color, 0.1, 0.2, 0.2, 0.5);
    limber_update(instance, 0);
    assert_color(part_of(instance, 1).color, 1, 0, 0.25, 0.5);
}

static void each_sequence_mode_steps_through_the_frames(void **state) {
    const char *const shown[] = {"0000000", "0122222", "0120120", "0121012",
                                 "2100000", "2102102", "2101210"};
    limber_frame_def frames[3];
    for (int i = 0; i < 3; i++) {
        frames[i] = square_frame((float)i, 0, 1);
        frames[i].page = add_page();
    }
    draft_squares(1);
    draft.attachments[0].frames = frames;
    draft.attachments[0].frame_count = 3;
    draft.attachments[0].setup_frame = 1;
    for (int mode = 0; mode < COUNT(shown); mode++) {
        add_animation(9);
        add_keys(SEQUENCE, 0, {.time = 1, .sequence = {(limber_sequence_mode)mode, 0, 0.1f}});
    }
    limber_instance *instance = build();
    for (int32_t mode = 0; mode < COUNT(shown); mode++) {
        for (int step = -1; step < 7; step++) {
            const int frame = step < 0 ? 1 : shown[mode][step] - '0';
            pose_at(instance, mode, 1 + step * 0.1);
            assert_int_equal(part_of(instance, 0).page, frame);
            assert_near(vertex_of(instance, 0), frame, 0);
        }
    }
}

static void a_linked_mesh_borrows_vertices_and_may_obey_their_keys(void **state) {
    draft_squares(0);
    add_polygon(0, LIMBER_ATTACHMENT_MESH, {1, 2})->mesh.uvs = LIST(limber_vec2, {0.5f, 1});
    for (int obeys = 0; obeys < 2; obeys++) {
        limber_attachment_def *linked = add_attachment(0, LIMBER_ATTACHMENT_MESH, "shown");
        linked->skin = add_skin();
        linked->geometry_from = 0;
        linked->keys_from = obeys ? 0 : LIMBER_NONE;
        linked->frames =
            LIST(limber_frame_def, {.page = add_page(), .uv_map = {0, 0.5f, 0.5f, 0, 0.1f, 0}});
        linked->frame_count = 1;
    }
    add_animation(1);
    add_keys(DEFORM, 0, {.deform = {LIST(float, 10), 0, 1}});
    limber_instance *instance = build();
    for (int32_t obeys = 0; obeys < 2; obeys++) {
        assert_ok(limber_set_skins(instance, &obeys, 1));
        pose_at(instance, 0, 0);
        assert_near(vertex_of(instance, 0), 1 + 10 * obeys + 2 * I, 0);
        assert_point(part_of(instance, 0).uvs[0], 0.6 + 0.25 * I, 1e-6);
    }
}

static void assert_order(const limber_instance *instance, const char *slots) {
    char order[8] = "";
    for (int32_t place = 0; place < draft.def.slot_count; place++) {
        order[place] = (char)('0' + part_of(instance, place).slot);
    }
    assert_string_equal(order, slots);
}

static void draw_order_keys_move_some_slots_and_the_rest_fill_the_gaps(void **state) {
    draft_squares(5);
    add_animation(4);
    add_keys(DRAW_ORDER, LIMBER_NONE,
             {.time = 1, .order = {LIST(limber_slot_move, {4, -3}, {0, 2}), 2}}, {.time = 3});
    limber_timeline_def *some = add_keys(DRAW_ORDER, LIMBER_NONE,
                                         {.time = 2, .order = {LIST(limber_slot_move, {1, 1}), 1}});
    some->slots = LIST(int32_t, 1, 3);
    some->slot_count = 2;
    limber_instance *instance = build();
    const char *const orders[] = {"01234", "14023", "34021", "03214"};
    for (int time = 0; time < 4; time++) {
        pose_at(instance, 0, time);
        assert_order(instance, orders[time]);
    }
}

/* Slot 0 shows a group whose one member slides at 10 a second, for 2 seconds. */
static void draft_group(void) {
    draft_squares(0);
    add_shown(0, LIMBER_ATTACHMENT_GROUP)->group.animation = add_animation(2);
    add_square(add_bone(0, 0, 0, 0), 0, 0, 1);
    add_keys(X, 1, KEY(0, 0), KEY(2, 20));
    draft.slots[1].group = 0;
}

static void a_group_shows_its_slots_with_its_alpha_and_follows_the_lowest_track(void **state) {
    draft_group();
    draft.animations[0].repeats = 2;
    draft.slots[0].color.a = draft.slots[1].color.a = 0.5f;
    add_animation(10);
    add_keys(ATTACHMENT, 0, {.time = 8});
    limber_instance *instance = build();
    const double places[] = {5, 15, 5, 15, 20};
    for (int i = 0; i < COUNT(places); i++) {
        pose_at(instance, 1, i + 0.5);
        assert_near(vertex_of(instance, 0), places[i], 1e-4);
        assert_near(part_of(instance, 0).color.a, 0.25, 0);
    }
    pose_at(instance, 1, 9);
    assert_int_equal(limber_get_parts(instance, NULL, 0), 0);
}

static void play_keys_restart_a_group_on_every_pass_or_once(void **state) {
    draft_group();
    draft.attachments[0].group.animation = LIMBER_NONE;
    for (int once = 0; once < 2; once++) {
        add_animation(0.75f);
        add_keys(PLAY, 0, {.time = 0.25f, .play = {0, once}});
    }
    limber_instance *instance = build();
    for (int32_t once = 0; once < 2; once++) {
        assert_ok(limber_play(instance, 0, 1 + once, OPTIONS(.loop = true)));
        for (int step = 1; step < 40; step++) {
            const double running = fmax(step / 8.0 - 0.25, 0);
            limber_update(instance, 1 / 8.0);
            assert_near(vertex_of(instance, 0), 10 * fmod(running, once ? 2 : 0.75), 1e-4);
        }
    }
}

static void a_group_in_a_group_follows_its_clock_and_is_hidden_with_it(void **state) {
    draft_group();
    add_shown(0, LIMBER_ATTACHMENT_GROUP)->group.animation = add_animation(2);
    add_square(add_bone(0, 0, 0, 0), 0, 0, 1);
    add_keys(Y, 2, KEY(0, 0), KEY(2, 20));
    draft.slots[2].group = 0;
    draft.slots[3].group = 2;
    add_animation(3);
    add_keys(PLAY, 0, {.time = 1, .play = {0, false}});
    limber_instance *instance = build();
    pose_at(instance, 2, 1.5);
    assert_near(vertex_of(instance, 4), 5 * I, 1e-4);
    assert_ok(limber_set_attachment(instance, 0, LIMBER_NONE));
    assert_int_equal(limber_get_parts(instance, NULL, 0), 0);
}

int run_slots_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(the_topmost_skin_that_has_the_keyed_name_is_shown),
        rig_test(an_attachment_set_from_code_overrides_keys_until_it_is_given_back),
        rig_test(a_skin_only_bone_is_posed_while_a_skin_lists_it_or_a_descendant),
        rig_test(colours_are_tint_times_slot_times_attachment),
        rig_test(each_sequence_mode_steps_through_the_frames),
        rig_test(a_linked_mesh_borrows_vertices_and_may_obey_their_keys),
        rig_test(draw_order_keys_move_some_slots_and_the_rest_fill_the_gaps),
        rig_test(a_group_shows_its_slots_with_its_alpha_and_follows_the_lowest_track),
        rig_test(play_keys_restart_a_group_on_every_pass_or_once),
        rig_test(a_group_in_a_group_follows_its_clock_and_is_hidden_with_it),
    };
    return cmocka_run_group_tests_name("slots", tests, NULL, NULL);
}
