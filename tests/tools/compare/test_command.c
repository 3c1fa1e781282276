#include "rigs.h"

#include <math.h>
#include <string.h>

#define ARM "animations.0.meshes.0.variants."

static void assert_figure(const char *path, double expected) {
    const double actual = rigs_number("out/metrics.json", path);
    if (!(fabs(actual - expected) < 2e-3)) {
        fail_msg("%s is %g, not %g", path, actual, expected);
    }
}

static raster_color pixel(const raster_canvas *picture, int32_t x, int32_t y) {
    return raster_row(picture, y)[x];
}

static void the_file_has_the_elbow_in_every_frame_under_both_methods(void **state) {
    (void)state;
    rigs_write_arm();
    harness_run(0, "limber compare arm.json --anim bend --fps 5 --no-pictures -o out");
    assert_figure("version", 1);
    assert_figure("animations.0.times.4", 0.8);
    assert_figure(ARM "0.joints.0.thickness.0", 1);
    assert_figure(ARM "0.joints.0.thickness.4", 0.5);
    assert_figure(ARM "1.joints.0.thickness.4", 1);
    assert_figure(ARM "0.area_error.3", 0.3);
    assert_figure(ARM "1.distance.4", 10);
    assert_figure("animations.0.summary.0.worst.joint.frame", 5);
    assert_string_equal(harness_run(0, "ls out").out, "index.html\nmetrics.json\n");
}

static void the_table_names_the_worst_joint_and_frame(void **state) {
    (void)state;
    rigs_write_arm();
    const char *out = harness_run(0, "limber compare arm.json --no-pictures -o out").out;
    assert_contains(out, "lbs worst joint: 25.9% at upper / fore of arm, bend frame 30");
    assert_contains(out, "100.0% better");
    assert_contains(out, "dlb jumps: 0 from skinning, 1 from keys, 0 from switches");
}

static void the_table_says_worse_as_plainly_as_better(void **state) {
    (void)state;
    rigs_write_arm();
    const char *out =
        harness_run(0, "limber compare arm.json --method dlb,lbs --no-pictures -o out").out;
    assert_contains(out, "25.9% worse");
    assert_contains(out, "lbs harms most: 100.0% -> 25.9% at upper / fore of arm, bend frame 30");
}

static void the_table_says_when_nothing_is_weighted(void **state) {
    (void)state;
    harness_write("rigid.json",
                  "{\"limber\": 1, \"bones\": [{\"name\": \"a\"}], \"regions\": "
                  "[{\"name\": \"box\", \"bone\": \"a\", \"width\": 9, \"height\": 9}]}");
    assert_contains(harness_run(0, "limber compare rigid.json --no-pictures -o out").out,
                    "no weighted mesh is shown");
}

static void one_animation_goes_in_the_folder_and_several_in_their_own(void **state) {
    (void)state;
    rigs_write_arm();
    harness_run(0, "limber compare arm.json --anim bend --fps 1 --size 40x30 -o one");
    assert_string_equal(harness_run(0, "ls one").out,
                        "0000.png\n0001.png\nindex.html\nmetrics.json\n");
    harness_run(0, "limber compare arm.json --fps 1 --size 40x30 -o all");
    assert_string_equal(harness_run(0, "cd all && ls -d *.* */*").out,
                        "bend/0000.png\nbend/0001.png\nindex.html\nmetrics.json\n"
                        "snap/0000.png\nsnap/0001.png\n");
}

/* One unit is one pixel, with the elbow at (50, 50) of each panel. Bent by 150 degrees, its outer
 * corner is 20 from there under DLB, and 5 under LBS. */
static void the_panels_show_each_method_and_where_they_differ(void **state) {
    (void)state;
    rigs_write_arm();
    harness_run(0, "limber compare arm.json --anim bend --fps 1 --size 100x100 "
                   "--view 50,-50,150,50 --background '#000000' -o out");
    const raster_canvas frame = harness_read_png("out/0001.png");
    enum { COLUMN = 102, TOP = 28, ROW = 128, X = 60, Y = TOP + 54 };
    assert_int_equal(frame.width, 3 * COLUMN - 2);
    assert_int_equal(frame.height, 2 * ROW);
    assert_int_equal(pixel(&frame, X, Y).g, 0);
    assert_in_range(pixel(&frame, COLUMN + X, Y).g, 100, 255);
    assert_in_range(pixel(&frame, 2 * COLUMN + X, Y).r, 250, 255);
    assert_in_range(pixel(&frame, 2 * COLUMN + 95, TOP + 95).r, 0, 40);
    const raster_color squashed = pixel(&frame, COLUMN + 45, ROW + TOP + 53);
    assert_true(squashed.b > squashed.r + 100);
}

static void frames_are_the_same_on_any_number_of_threads(void **state) {
    (void)state;
    rigs_write_arm();
    harness_run(0, "limber compare arm.json --fps 6 --size 48x48 --threads 1 -o one && "
                   "limber compare arm.json --fps 6 --size 48x48 --threads 3 -o three && "
                   "diff -r one three");
}

static void any_methods_may_stand_side_by_side(void **state) {
    (void)state;
    rigs_write_arm();
    harness_run(0, "limber compare arm.json --anim bend --fps 5 --method lbs,mix:0.5 --method dlb "
                   "--plain --size 30x20 -o out");
    assert_figure(ARM "1.joints.0.thickness.4", 0.75);
    assert_figure(ARM "2.joints.0.thickness.4", 1);
    assert_int_equal(harness_read_png("out/0000.png").width, 3 * 30 + 2 * 2);
    harness_run(2, "limber compare arm.json --method dlb,dlb -o out");
    harness_run(2, "limber compare arm.json --method lbs, -o out");
}

static void two_versions_are_matched_by_name(void **state) {
    (void)state;
    rigs_write_arm();
    rigs_edit("arm.json", "old.json", "[200,20]", "[207,20]");
    rigs_edit("old.json", "old.json", "\"snap\"", "\"gone\"");
    const harness_result run =
        harness_run(0, "limber compare arm.json --against old.json --fps 1 --size 40x40 -o out");
    assert_contains(run.err, "snap is only in arm.json");
    assert_contains(run.err, "gone is only in old.json");
    assert_contains(run.out, "old dlb");
    assert_figure(ARM "1.distance.1", 7);
}

static void names_steer_neither_files_nor_the_terminal(void **state) {
    (void)state;
    rigs_write_arm();
    rigs_edit("arm.json", "arm.json", "\"bend\"", "\"../up\\u001b[2J\"");
    rigs_edit("arm.json", "arm.json", "\"snap\"", "\"metrics.json\"");
    const harness_result run =
        harness_run(0, "limber compare arm.json --fps 1 --size 20x20 -o out");
    assert_null(strchr(run.out, '\x1b'));
    assert_string_equal(harness_run(0, "ls -d arm* out up* 2>/dev/null || true").out,
                        "arm.json\nout\n");
    assert_string_equal(harness_run(0, "ls out/*/0000.png | wc -l").out, "2\n");
    assert_figure("version", 1);
}

static void a_rig_without_animations_is_shown_in_its_setup_pose(void **state) {
    (void)state;
    harness_write("still.json", "{\"limber\": 1, \"bones\": [{\"name\": \"root\"}]}");
    assert_contains(harness_run(0, "limber compare still.json -o out").err, "shows nothing");
    assert_in_range(harness_read_png("out/0000.png").width, 100, 2000);
    harness_run(0, "limber compare still.json --baseline out/metrics.json -o again");
}

static void failures_have_their_own_exit_statuses(void **state) {
    (void)state;
    rigs_write_arm();
    assert_contains(harness_run(2, "limber compare arm.json --anim bnd -o out").err, "bend");
    harness_run(2, "limber compare arm.json --size 8000x8000 -o out");
    harness_run(3, "limber compare arm.json --against missing.json -o out");
    rigs_edit("arm.json", "long.json", "\"time\":1,", "\"time\":1e8,");
    assert_contains(harness_run(3, "limber compare long.json -o out").err, "limit");
    harness_run(1, "test -e out");
    harness_run(4, "limber compare arm.json --no-pictures -o arm.json/out");
    harness_run(2, "cp arm.json metrics.json && limber compare metrics.json -o .");
    harness_run(0, "cmp arm.json metrics.json");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(the_file_has_the_elbow_in_every_frame_under_both_methods),
        harness_test(the_table_names_the_worst_joint_and_frame),
        harness_test(the_table_says_worse_as_plainly_as_better),
        harness_test(one_animation_goes_in_the_folder_and_several_in_their_own),
        harness_test(the_panels_show_each_method_and_where_they_differ),
        harness_test(frames_are_the_same_on_any_number_of_threads),
        harness_test(any_methods_may_stand_side_by_side),
        harness_test(two_versions_are_matched_by_name),
        harness_test(names_steer_neither_files_nor_the_terminal),
        harness_test(a_rig_without_animations_is_shown_in_its_setup_pose),
        harness_test(failures_have_their_own_exit_statuses),
        harness_test(the_table_says_when_nothing_is_weighted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
