/* Draw lists: batches, colours and clipping. */
#include "fixture.h"
#include "suites.h"

static limber_draw_data drawn(const limber_instance *instance) {
    limber_draw_list *list = add_draw_list((limber_draw_list_options){0});
    assert_ok(limber_draw_list_add(list, instance));
    return limber_draw_list_data(list);
}

static point corner_of(limber_draw_data data, int32_t index) {
    assert_true(data.indices[index] < (uint32_t)data.vertex_count);
    const limber_vertex *vertex = &data.vertices[data.indices[index]];
    return vertex->x + vertex->y * I;
}

/* Overlaps count twice. */
static double area_drawn(const limber_instance *instance) {
    const limber_draw_data data = drawn(instance);
    double area = 0;
    for (int32_t i = 0; i < data.index_count; i += 3) {
        const point first = corner_of(data, i);
        area +=
            fabs(cimag(conj(corner_of(data, i + 1) - first) * (corner_of(data, i + 2) - first)));
    }
    return area / 2;
}

static void add_textured_square(int32_t page, limber_blend blend) {
    limber_frame_def frame = square_frame(0, 0, 10);
    frame.page = page;
    limber_attachment_def *region = add_square(0, 0, 0, 10);
    region->frames = keep(&frame, sizeof frame);
    draft.slots[region->slot].blend = blend;
}

static void runs_of_one_page_and_blend_share_a_batch_also_across_instances(void **state) {
    add_bone(LIMBER_NONE, 0, 0, 0);
    add_textured_square(add_page(), LIMBER_BLEND_NORMAL);
    add_textured_square(add_page(), LIMBER_BLEND_NORMAL);
    draft.slots[1].color.a = 0; /* left out, so it splits nothing */
    add_textured_square(0, LIMBER_BLEND_NORMAL);
    add_textured_square(0, LIMBER_BLEND_SCREEN);
    add_textured_square(1, LIMBER_BLEND_SCREEN);
    add_textured_square(0, LIMBER_BLEND_NORMAL);
    const limber_instance *instance = build();
    limber_draw_list *list = add_draw_list((limber_draw_list_options){0});
    assert_ok(limber_draw_list_add(list, instance));
    assert_ok(limber_draw_list_add(list, instance));
    assert_ok(limber_draw_list_add(list, build())); /* another rig has other pages */
    const limber_draw_data data = limber_draw_list_data(list);
    const int32_t squares[] = {2, 1, 1, 3, 1, 1, 1, 2, 1, 1, 1};
    assert_int_equal(data.batch_count, COUNT(squares));
    for (int32_t i = 0, first = 0; i < data.batch_count; first += 6 * squares[i++]) {
        assert_int_equal(data.batches[i].first_index, first);
        assert_int_equal(data.batches[i].index_count, 6 * squares[i]);
        assert_int_equal(data.indices[first] / 4, first / 6);
    }
    assert_true(data.batches[2].page == 1 && data.batches[2].blend == LIMBER_BLEND_SCREEN);
    assert_ptr_equal(data.batches[7].rig, draft.rig);
    limber_draw_list_clear(list);
    assert_int_equal(limber_draw_list_data(list).index_count, 0);
    assert_int_equal(limber_get_parts(instance, scratch(2, sizeof(limber_part)), 2), 6);
}

static void vertices_carry_uvs_and_both_colours_straight_or_premultiplied(void **state) {
    add_square(add_bone(LIMBER_NONE, 5, 0, 0), 0, 0, 10);
    draft.slots[0].color = (limber_color){1, 0.6f, 0, 0.2f};
    draft.slots[0].dark = (limber_color){0, 1, 0.4f, 1};
    draft.slots[0].has_dark = true;
    const limber_vertex expected[] = {{5, 0, 0, 1, {255, 153, 0, 51}, {0, 255, 102, 0}},
                                      {5, 0, 0, 1, {51, 31, 0, 51}, {0, 51, 20, 0}}};
    for (int premultiply = 0; premultiply < 2; premultiply++) {
        limber_draw_list *list =
            add_draw_list((limber_draw_list_options){.premultiply = premultiply});
        assert_ok(limber_draw_list_add(list, build()));
        assert_memory_equal(limber_draw_list_data(list).vertices, &expected[premultiply],
                            sizeof *expected);
    }
}

static void a_concave_clip_keeps_its_area_its_hull_or_what_is_outside(void **state) {
    /* A U of area 28 in a hull of 36, with a repeated corner and one on a straight edge. */
    limber_attachment_def *clip =
        add_polygon(add_bone(LIMBER_NONE, 0, 0, 0), LIMBER_ATTACHMENT_CLIP, {2, 2}, {5, 2}, {8, 2},
                    {8, 8}, {8, 8}, {6, 8}, {6, 4}, {4, 4}, {4, 8}, {2, 8});
    add_square(0, 0, 0, 10);
    add_square(0, 20, 20, 1);
    const double areas[] = {28, 36, 65};
    for (int i = 0; i < 6; i++) {
        clip->clip.convex = i / 2 == 1;
        clip->clip.inverse = i / 2 == 2;
        limber_instance *instance = build();
        const limber_draw_data data = drawn(instance);
        for (const limber_vertex *v = data.vertices; v < data.vertices + data.vertex_count; v++) {
            assert_true(v->x >= 20 || cabs(v->u + v->v * I - (v->x + (10 - v->y) * I) / 10) < 1e-5);
        }
        limber_set_placement(instance, (limber_affine){.a = i % 2 ? -1 : 1, .b = 0.5f, .d = 1});
        assert_near(area_drawn(instance), areas[i / 2], 1e-3);
    }
}

static void random_stars_clip_to_their_own_area(void **state) {
    limber_vec2 corners[40] = {{0, 0}};
    limber_attachment_def *clip =
        add_vertices(add_bone(LIMBER_NONE, 0, 0, 0), LIMBER_ATTACHMENT_CLIP,
                     (limber_vertices_def){.positions = corners});
    add_square(0, -12, -11, 25);
    for (int round = 0; round < 150; round++) {
        const int32_t count = clip->vertices.count = 3 + round % 38;
        double area = 0;
        for (int32_t i = 0; i < count; i++) {
            corners[i] = vec2_of(random_between(1, 10) * turn(round + 2 * PI * i / count));
        }
        for (int32_t i = 0; i < count; i++) {
            area += cimag(conj(point_of(corners[i])) * point_of(corners[(i + 1) % count])) / 2;
        }
        assert_near(area_drawn(build()), area, 1e-2);
    }
}

static void clips_that_are_flat_or_cross_themselves_do_no_harm(void **state) {
    limber_attachment_def *clip =
        add_polygon(add_bone(LIMBER_NONE, 0, 0, 0), LIMBER_ATTACHMENT_CLIP, {1, 1}, {9, 9}, {9, 1},
                    {1, 9}, {5, 0}, {5, 10});
    add_square(add_bone(LIMBER_NONE, 0, 0, 0), 0, 0, 10);
    for (int inverse = 0; inverse < 2; inverse++) {
        clip->clip.inverse = inverse;
        limber_instance *instance = build();
        assert_true(area_drawn(instance) < 100);
        for (int height = 0; height < 2; height++) {
            scale_bone(instance, 0, 0, height);
            assert_near(area_drawn(instance), 100 * inverse, 1e-3);
        }
    }
}

static void a_clip_lasts_through_its_end_slot_and_clips_do_not_nest(void **state) {
    add_bone(LIMBER_NONE, 0, 0, 0);
    add_square(0, 0, 0, 10);
    limber_attachment_def *clip = add_polygon(0, LIMBER_ATTACHMENT_CLIP, {0, 0}, {2, 0}, {0, 1});
    add_square(0, 0, 0, 10);
    add_polygon(0, LIMBER_ATTACHMENT_CLIP, {0, 0}, {0, 4}, {5, 0});
    add_square(0, 0, 0, 10);
    add_square(0, 0, 0, 10);
    const struct {
        int32_t end;
        bool sticky;
        double area;
    } cases[] = {{LIMBER_NONE, false, 103}, {2, false, 121}, {3, false, 121}, {3, true, 103},
                 {4, false, 202},           {0, false, 103}};
    for (int i = 0; i < COUNT(cases); i++) {
        clip->clip.end = cases[i].end;
        clip->clip.sticky = cases[i].sticky;
        assert_near(area_drawn(build()), cases[i].area, 1e-3);
    }
    clip->clip.end = 4;
    limber_instance *instance = build();
    assert_ok(limber_set_attachment(instance, 4, LIMBER_NONE));
    assert_near(area_drawn(instance), 201, 1e-3);
}

static void a_list_that_runs_out_of_memory_is_as_it_was(void **state) {
    draft_everything();
    const limber_instance *instance = build();
    int32_t failures = 0;
    for (int32_t attempt = 1; attempt == failures + 1; attempt++) {
        limber_draw_list *list = add_draw_list((limber_draw_list_options){0});
        heap.failing = heap.requests + attempt;
        for (int crowd = 0; crowd < 20; crowd++) {
            const limber_draw_data before = limber_draw_list_data(list);
            const size_t vertex_bytes = (size_t)before.vertex_count * sizeof(limber_vertex);
            const size_t batch_bytes = (size_t)before.batch_count * sizeof(limber_batch);
            const void *vertices = keep(before.vertices, vertex_bytes);
            const void *batches = keep(before.batches, batch_bytes);
            if (limber_draw_list_add(list, instance) == LIMBER_ERROR_MEMORY) {
                const limber_draw_data after = limber_draw_list_data(list);
                assert_true(after.vertex_count == before.vertex_count &&
                            after.index_count == before.index_count &&
                            after.batch_count == before.batch_count);
                assert_memory_equal(after.vertices, vertices, vertex_bytes);
                assert_memory_equal(after.batches, batches, batch_bytes);
                failures++;
            }
        }
        assert_int_equal(failures == attempt, heap.requests >= heap.failing);
    }
    assert_true(failures > 3);
}

int run_drawing_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(runs_of_one_page_and_blend_share_a_batch_also_across_instances),
        rig_test(vertices_carry_uvs_and_both_colours_straight_or_premultiplied),
        rig_test(a_concave_clip_keeps_its_area_its_hull_or_what_is_outside),
        rig_test(random_stars_clip_to_their_own_area),
        rig_test(clips_that_are_flat_or_cross_themselves_do_no_harm),
        rig_test(a_clip_lasts_through_its_end_slot_and_clips_do_not_nest),
        rig_test(a_list_that_runs_out_of_memory_is_as_it_was),
    };
    return cmocka_run_group_tests_name("drawing", tests, NULL, NULL);
}
