/* PNG sequences: their files, their parts, and what is drawn on them. */
#include "harness.h"
#include "rigs.h"

#include <stdlib.h>

static raster_color pixel_of(const char *path, int32_t x, int32_t y) {
    const raster_canvas canvas = harness_read_png(path);
    return raster_row(&canvas, y)[x];
}

static void assert_color(raster_color got, raster_color expected) {
    assert_memory_equal(&got, &expected, sizeof got);
}

/* rig.json: the box, showing art.png. */
static void write_textured_box(void) {
    harness_run(0,
                "sed 's/\"color\"/\"image\":\"art.png\",\"uvs\":[[0,0],[1,0],[1,1],[0,1]],&/' " BOX
                " >rig.json");
}

static void each_animation_gets_a_folder_of_padded_numbers(void **state) {
    harness_run(0, "limber render " BOX " --fps 2 -o 'my out'");
    assert_string_equal(harness_run(0, "cd 'my out' && find . -type f | sort").out,
                        "./rise/0000.png\n./rise/0001.png\n./slide/0000.png\n./slide/0001.png\n");
}

static void names_cannot_steer_output_or_share_a_folder(void **state) {
    harness_run(0,
                "sed 's|\"slide\"|\"../up\"|; s|\"rise\"|\"..\\\\\\\\up\"|' " BOX " >rig.json && "
                "limber render rig.json --fps 1 -o out");
    assert_string_equal(harness_run(0, "find . -name '*.png' | LC_ALL=C sort").out,
                        "./out/_._up/0000.png\n./out/_~2._up/0000.png\n");
}

static void ranges_and_shards_add_up_to_one_run(void **state) {
    harness_run(0, "draw() { limber render " SPRING " --fps 24 \"$@\"; }; draw -o whole && "
                   "for range in 17: 5:17 :5; do draw --frames $range -o ranges; done && "
                   "for k in 3 1 2; do draw --shard $k/3 -o shards; done && "
                   "diff -r whole ranges && diff -r whole shards");
}

static void a_range_is_half_open_and_shards_do_not_overlap(void **state) {
    assert_string_equal(
        harness_run(0, "limber render " ARM " --anim bend --frames 3:5 -o a >&2; ls a").out,
        "0003.png\n0004.png\n");
    assert_string_equal(harness_run(0, "for k in 1 2 3; do limber render " ARM " --anim bend "
                                       "--fps 2 --shard $k/3 -o $k >&2 || exit; done; ls [123]/*")
                            .out,
                        "2/0000.png\n3/0001.png\n");
}

static void resume_keeps_finished_frames_and_mends_the_rest(void **state) {
    harness_run(0,
                "draw() { limber render " SPRING " --anim swing --fps 6 \"$@\"; }; "
                "draw -o whole && cp -r whole out && rm out/0001.png && "
                "head -c 99 whole/0002.png >out/0002.png && draw --frames 3:4 --scale 2 -o out && "
                "cp whole/0000.png out/0004.png && draw --resume -o out");
    assert_string_equal(harness_run(1, "diff -rq whole out").out,
                        "Files whole/0004.png and out/0004.png differ\n");
}

static void frames_left_from_a_longer_run_get_a_warning(void **state) {
    harness_run(0, "limber render " ARM " --fps 3 -o out");
    assert_contains(harness_run(0, "limber render " ARM " --fps 2 -o out").err, "0002.png");
}

static void the_rig_and_its_images_are_never_overwritten(void **state) {
    harness_run(0, "limber render " BOX " -o art.png && cp art.png before");
    write_textured_box();
    assert_contains(harness_run(2, "limber render rig.json -o ./art.png").err, "overwrite");
    assert_contains(harness_run(2, "limber render rig.json -o art.json").err, "overwrite");
    assert_contains(harness_run(2, "limber render rig.json -o rig.json").err, "overwrite");
    harness_run(4, "limber render rig.json -o new/../art.png");
    harness_run(0, "cmp art.png before && limber info rig.json");
}

static void an_image_that_the_rig_spells_as_on_windows_is_not_overwritten(void **state) {
    harness_run(0, "limber render " BOX " -o pages/art.png && cp pages/art.png before");
    write_textured_box();
    harness_run(0, "sed 's|art.png|Pages\\\\\\\\ART.png|' rig.json >windows.json");
    assert_contains(harness_run(0, "limber info windows.json").out, "ART.png");
    assert_contains(harness_run(2, "limber render windows.json -o pages/art.png").err, "overwrite");
    harness_run(0, "cmp pages/art.png before");
}

static void the_background_may_be_translucent(void **state) {
    harness_run(0, "limber render " BOX " --background '#10203040' -o a.png");
    assert_color(pixel_of("a.png", 0, 0), (raster_color){0x10, 0x20, 0x30, 0x40});
    assert_color(pixel_of("a.png", 9, 9), (raster_color){255, 0, 0, 255});
}

static void edges_are_smooth_and_have_no_dark_fringe(void **state) {
    harness_run(0, "limber render " BOX " --view -0.5,0,19.5,10 -o a.png && "
                   "limber render " BOX
                   " --view -0.5,0,19.5,10 --size 20x10 -o b.png && cmp a.png b.png");
    assert_color(pixel_of("a.png", 0, 5), (raster_color){255, 0, 0, 128});
    harness_run(0, "limber render " BOX " --view -0.5,0,19.5,10 --supersample 1 -o hard.png");
    assert_color(pixel_of("hard.png", 0, 5), (raster_color){255, 0, 0, 255});
}

/* Stripes one texel wide, shrunk to a third: a single sample lands on black or on white. */
static void a_shrunken_texture_is_averaged_unless_the_whole_camera_is_given(void **state) {
    raster_color stripes[30];
    for (int i = 0; i < 30; i++) {
        stripes[i] = (raster_color){i % 2 ? 255 : 0, 0, 0, 255};
    }
    harness_write_png("art.png", &(raster_canvas){stripes, 30, 1, 30});
    write_textured_box();
    harness_run(
        0, "draw() { limber render rig.json --view 0,0,10,10 \"$@\"; }; draw -o auto.png && "
           "draw --size 10x10 -o exact.png && draw --size 10x10 --supersample auto -o asked.png");
    assert_in_range(pixel_of("auto.png", 4, 4).r, 84, 86);
    assert_in_range(pixel_of("asked.png", 4, 4).r, 84, 86);
    assert_int_equal(pixel_of("exact.png", 4, 4).r, 255);
}

/* The arm is white. Its bones run along row 29, and its middle edge down column 109. */
static void overlays_mark_bones_edges_and_weights(void **state) {
    const raster_color white = {255, 255, 255, 255};
    harness_run(0, "for what in bones wireframe weights; do limber render " ARM
                   " --view -9.5,-30.5,210.5,29.5 --overlay $what -o $what.png || exit; done");
    const raster_color upper = pixel_of("bones.png", 50, 29), fore = pixel_of("bones.png", 150, 29);
    assert_memory_not_equal(&upper, &fore, sizeof upper);
    assert_color(pixel_of("bones.png", 50, 20), white);

    assert_color(pixel_of("wireframe.png", 109, 20), (raster_color){0, 224, 255, 255});
    assert_color(pixel_of("wireframe.png", 115, 20), white);

    /* Each end has the colour of its bone, a little paler, and the elbow is halfway. */
    const raster_color shoulder = pixel_of("weights.png", 10, 20),
                       hand = pixel_of("weights.png", 208, 20);
    assert_in_range(shoulder.r, upper.r - 2, upper.r + 35);
    assert_in_range(hand.g, fore.g - 2, fore.g + 35);
    assert_true(abs(2 * pixel_of("weights.png", 109, 20).r - shoulder.r - hand.r) <= 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(each_animation_gets_a_folder_of_padded_numbers),
        harness_test(names_cannot_steer_output_or_share_a_folder),
        harness_test(ranges_and_shards_add_up_to_one_run),
        harness_test(a_range_is_half_open_and_shards_do_not_overlap),
        harness_test(resume_keeps_finished_frames_and_mends_the_rest),
        harness_test(frames_left_from_a_longer_run_get_a_warning),
        harness_test(the_rig_and_its_images_are_never_overwritten),
        harness_test(the_background_may_be_translucent),
        harness_test(edges_are_smooth_and_have_no_dark_fringe),
        harness_test(a_shrunken_texture_is_averaged_unless_the_whole_camera_is_given),
        harness_test(overlays_mark_bones_edges_and_weights),
        harness_test(an_image_that_the_rig_spells_as_on_windows_is_not_overwritten),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
