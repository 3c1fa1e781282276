/* Which moments become frames, and what a frame shows. */
#include "harness.h"
#include "rigs.h"

#include "render/framing.h"
#include "render/timing.h"

/* In pixels, y down. */
static raster_box drawn_box(const char *path) {
    const raster_canvas canvas = harness_read_png(path);
    raster_box box = raster_box_empty();
    for (int32_t y = 0; y < canvas.height; y++) {
        for (int32_t x = 0; x < canvas.width; x++) {
            if (raster_row(&canvas, y)[x].a > 0) {
                raster_box_add_box(&box, (raster_box){x, y, x + 1, y + 1});
            }
        }
    }
    return box;
}

static void assert_drawn(const char *path, cli_size size, raster_box expected) {
    const raster_canvas canvas = harness_read_png(path);
    assert_int_equal(canvas.width, size.width);
    assert_int_equal(canvas.height, size.height);
    const raster_box box = drawn_box(path);
    assert_float_equal(box.xmin, expected.xmin, 0);
    assert_float_equal(box.ymin, expected.ymin, 0);
    assert_float_equal(box.xmax, expected.xmax, 0);
    assert_float_equal(box.ymax, expected.ymax, 0);
}

static void a_loop_does_not_repeat_its_first_frame(void **state) {
    assert_int_equal(render_frame_count((render_timing){1, 30, false}), 30);
    assert_int_equal(render_frame_count((render_timing){1.2667f, 30, false}), 38);
    assert_int_equal(render_frame_count((render_timing){0.3333f, 30, false}), 10);
    assert_int_equal(render_frame_count((render_timing){1.01, 30, false}), 31);
    assert_int_equal(render_frame_count((render_timing){0, 30, false}), 1);
}

static void playing_once_ends_on_the_final_pose(void **state) {
    const render_timing timing = {1.01, 10, true};
    assert_int_equal(render_frame_count(timing), 12);
    assert_float_equal(render_frame_time(timing, 10), 1, 0);
    assert_float_equal(render_frame_time(timing, 11), 1.01, 0);
    assert_int_equal(render_frame_count((render_timing){0, 30, true}), 1);
}

static void the_box_holds_every_frame_and_a_margin(void **state) {
    assert_contains(harness_run(0, "limber render " BOX " --anim slide --fps 4 -o out").out,
                    "slide: 4 frames of 93x18, origin at 4,14");
    assert_drawn("out/0000.png", (cli_size){93, 18}, (raster_box){4, 4, 14, 14});
    assert_drawn("out/0003.png", (cli_size){93, 18}, (raster_box){79, 4, 89, 14});
}

static void the_box_holds_what_the_setup_pose_hides(void **state) {
    harness_run(0, "limber render " SPRING " --anim flash --fps 2 --margin 0 -o out");
    assert_drawn("out/0000.png", (cli_size){10, 110}, (raster_box){0, 100, 10, 110});
    assert_drawn("out/0001.png", (cli_size){10, 110}, (raster_box){0, 0, 10, 110});
}

static void same_box_keeps_the_origin_still_across_animations(void **state) {
    harness_run(0, "set -- " BOX " --same-box --once --fps 1 --scale 2 --margin 1; "
                   "limber render \"$@\" -o all && limber render \"$@\" --anim rise -o one && "
                   "diff -r all/rise one && cmp all/rise/0000.png all/slide/0000.png");
    assert_drawn("all/slide/0001.png", (cli_size){222, 122}, (raster_box){201, 101, 221, 121});
    assert_drawn("all/rise/0001.png", (cli_size){222, 122}, (raster_box){1, 1, 21, 21});
}

static void a_size_alone_fits_and_centres(void **state) {
    harness_run(0, "limber render " BOX " --size 100x60 --margin 5 -o still.png");
    assert_drawn("still.png", (cli_size){100, 60}, (raster_box){25, 5, 75, 55});
}

static void a_view_is_shown_exactly_with_y_up(void **state) {
    harness_run(0,
                "limber render " BOX " --view -10,-5,30,25 --size 80x60 -o a.png && "
                "limber render " BOX " --view -10,-5,30,25 --scale 2 -o b.png && cmp a.png b.png");
    assert_drawn("a.png", (cli_size){80, 60}, (raster_box){20, 30, 40, 50});
}

static void cropping_by_size_and_scale_warns(void **state) {
    assert_contains(harness_run(0, "limber render " BOX " --size 20x20 --scale 3 -o a.png").err,
                    "cropped");
}

static void a_huge_rig_is_scaled_down_unless_told_otherwise(void **state) {
    const render_wishes wishes = render_wishes_default();
    render_framing framing;
    assert_int_equal(render_choose_framing(&framing, &wishes, (raster_box){0, 0, 1e6, 5e5}, "it"),
                     CLI_OK);
    assert_int_equal(framing.size.width, 4096 + 8);
    assert_int_equal(framing.size.height, 2048 + 8);
}

static void a_single_frame_equals_that_frame_of_the_sequence(void **state) {
    harness_run(0, "limber render " ARM " --anim bend --fps 4 -o all && "
                   "limber render " ARM " --anim bend --fps 4 --time 0.5 -o one.png && "
                   "cmp all/0002.png one.png");
}

static void the_number_of_frames_is_limited(void **state) {
    harness_run(0, "sed 's/\"time\":1,/\"time\":1e8,/' " BOX " >long.json");
    assert_contains(harness_run(3, "limber render long.json -o out").err, "limit");
    harness_run(0, "limber render long.json --anim rise --time 5 -o one.png");
}

static void too_long_a_simulation_is_refused_from_its_last_frame(void **state) {
    harness_run(0, "sed 's/\"time\":1,/\"time\":5000,/' " SPRING " >long.json");
    assert_contains(harness_run(3, "limber render long.json --fps 1 -o out").err, "time 4999 ");
    assert_contains(harness_run(3, "limber compare long.json --fps 1 -o out").err, "time 5000 ");
    harness_run(0, "limber render long.json --anim swing --fps 1 --time 0.5 -o one.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_loop_does_not_repeat_its_first_frame),
        cmocka_unit_test(playing_once_ends_on_the_final_pose),
        harness_test(the_box_holds_every_frame_and_a_margin),
        harness_test(the_box_holds_what_the_setup_pose_hides),
        harness_test(same_box_keeps_the_origin_still_across_animations),
        harness_test(a_size_alone_fits_and_centres),
        harness_test(a_view_is_shown_exactly_with_y_up),
        harness_test(cropping_by_size_and_scale_warns),
        cmocka_unit_test(a_huge_rig_is_scaled_down_unless_told_otherwise),
        harness_test(a_single_frame_equals_that_frame_of_the_sequence),
        harness_test(the_number_of_frames_is_limited),
        harness_test(too_long_a_simulation_is_refused_from_its_last_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
