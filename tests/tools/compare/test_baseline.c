#include "compare/record_read.h"
#include "rigs.h"

#include <string.h>
#include <unistd.h>

/* Written by the first release. It must never be regenerated: users keep theirs. */
#define VERSION_1 RIGS_DATA "/metrics-version-1.json"

#define COMPARE "limber compare --no-pictures "

static harness_result check(int status, const char *arguments) {
    return harness_run(status, COMPARE "--baseline '" VERSION_1 "' -o out %s", arguments);
}

static harness_result check_edited(int status, const char *old, const char *replacement) {
    rigs_edit(RIGS_DATA "/arm.json", "edited.json", old, replacement);
    return check(status, "edited.json");
}

static void a_file_of_version_1_is_still_a_baseline(void **state) {
    (void)state;
    rigs_write_arm();
    assert_contains(check(0, "arm.json").out, "matches the baseline");
    check(0, "arm.json --kernel portable");
    check(0, "arm.json --anim snap");
    check_edited(1, "\"value\":150", "\"value\":149.9");
}

static void one_wrong_weight_in_ten_thousand_is_found_and_named(void **state) {
    (void)state;
    rigs_write_grid("good.json", 0, 0);
    rigs_write_grid("bad.json", 7321, 0.01);
    harness_run(0, COMPARE "good.json -o base");
    harness_run(0, COMPARE "good.json --kernel portable --baseline base/metrics.json -o out");
    const char *out = harness_run(1, COMPARE "bad.json --baseline base/metrics.json -o out").out;
    assert_contains(out, "bend, slot sheet, mesh sheet, dlb: vertex 7321 moved");
    assert_contains(out, "in frame 6");
    assert_contains(out, "1 of 10000 vertices");
}

/* A corner of the hand moves by 1, which is 0.5% of the arm's length. */
static void the_tolerance_is_a_percentage_of_the_rigs_size(void **state) {
    (void)state;
    assert_contains(check_edited(1, "[200,20]", "[201,20]").out, "vertex 5 moved 1");
    check(1, "edited.json --tolerance 0.49");
    check(0, "edited.json --tolerance 0.51");
}

static void quality_has_a_tolerance_of_its_own(void **state) {
    (void)state;
    check_edited(1, "\"value\":150", "\"value\":120");
    assert_contains(check(1, "edited.json --tolerance 100 --quality-tolerance 20").out,
                    "lbs: thickness at upper / fore went from 25.9% to 50.0% in frame 4");
    check(0, "edited.json --tolerance 100");
}

static void whatever_is_missing_or_new_counts(void **state) {
    (void)state;
    const harness_result renamed = check_edited(1, "\"snap\"", "\"snip\"");
    assert_contains(renamed.out, "snap: the animation is missing");
    assert_contains(renamed.err, "snip is not in the baseline");
    assert_contains(check(1, "edited.json --anim snip").out, "not in the baseline");
    const char *out = check_edited(1, "\"arm\"", "\"leg\"").out;
    assert_contains(out, "mesh arm, lbs: is missing");
    assert_contains(out, "mesh leg, lbs: is not in the baseline");
    assert_contains(check_edited(1, "\"time\":1,", "\"time\":2,").out, "has 9 frames in 2 s");
}

static void an_animation_that_is_gone_is_a_regression_also_when_named(void **state) {
    (void)state;
    check_edited(1, "\"snap\"", "\"snip\"");
    assert_contains(check(1, "edited.json --anim snap --junit junit.xml").out,
                    "snap: the animation is missing");
    assert_contains(harness_read("junit.xml", NULL), "tests=\"1\" failures=\"1\"");
    harness_run(1, "limber compare edited.json --anim snap --baseline '" VERSION_1 "' -o drawn");
    check(0, "edited.json --anim bend");
    assert_contains(check(2, "edited.json --anim bnd").err, "did you mean 'bend'");
}

static void a_baseline_of_other_settings_is_wrong_usage(void **state) {
    (void)state;
    rigs_write_arm();
    assert_contains(check(2, "arm.json --fps 30").err, "--fps 4");
    check(2, "arm.json --method mix:0.2,mix:0.4");
    assert_contains(check(0, "arm.json --method dlb,mix:0.4").err, "mix:0.4 is not in");
}

static void a_baseline_in_the_output_folder_is_never_replaced(void **state) {
    (void)state;
    rigs_write_arm();
    rigs_edit("arm.json", "bad.json", "[200,20]", "[205,20]");
    harness_run(0, COMPARE "arm.json -o out && cp out/metrics.json kept.json");
    for (int run = 0; run < 2; run++) {
        harness_run(1, COMPARE "bad.json --baseline ./out/../out/metrics.json -o out");
    }
    harness_run(2, COMPARE "bad.json --baseline out/metrics.json --junit out/metrics.json -o x");
    harness_run(0, "cmp out/metrics.json kept.json");
    harness_run(0, COMPARE "bad.json --baseline out/metrics.new.json -o next");
}

static void junit_has_a_case_for_each_animation(void **state) {
    (void)state;
    check_edited(1, "\"snap\"", "\"a<&\\\"\\u0001\"");
    check(1, "edited.json --junit junit.xml");
    const char *xml = harness_read("junit.xml", NULL);
    assert_contains(xml, "tests=\"3\" failures=\"1\" errors=\"0\" skipped=\"1\"");
    assert_contains(xml, "name=\"bend\"></testcase>");
    assert_contains(xml, "name=\"a&#60;&#38;&#34;\\x01\"><skipped");
    assert_contains(xml, "name=\"snap\"><failure");
}

static void a_newer_or_damaged_baseline_is_bad_input(void **state) {
    (void)state;
    static const char *const edits[][3] = {
        {"\"version\": 1", "\"version\": 2", "needs a newer Limber"},
        {"limber-metrics", "other", "not a metrics.json"},
        {"\"fps\": 4", "\"fps\": 0", "fps"},
        {"\"quantum\": 0.00390625", "\"quantum\": 100", "too coarse"},
        {"\"name\": \"snap\"", "\"name\": \"bend\"", "same name"},
        {"\"vertices\":6", "\"vertices\":7", "does not hold 7 vertices"},
        {"\"positions\":\"", "\"positions\":\"!", "positions"},
        {"[[0,4]]", "[[0,5]]", "shown[0]"},
        {"\"thickness\":[", "\"thickness\":[1,", "should have 5"},
        {"\"area_error\":[0,", "\"area_error\":[\"0\",", "area_error[0]"}};
    rigs_write_arm();
    for (int i = 0; i < CLI_COUNT(edits); i++) {
        rigs_edit(VERSION_1, "base.json", edits[i][0], edits[i][1]);
        assert_contains(harness_run(3, COMPARE "arm.json --baseline base.json -o out").err,
                        edits[i][2]);
    }
    harness_run(3, COMPARE "arm.json --baseline missing.json -o out");
    harness_run(1, "test -e out");
}

static void a_baseline_saved_by_an_editor_or_with_more_keys_still_reads(void **state) {
    (void)state;
    rigs_write_arm();
    rigs_edit(VERSION_1, "base.json", "\"vertices\"", "\"later\":{\"x\":[]},\"vertices\"");
    rigs_edit("base.json", "base.json", "\n", "\r\n");
    harness_run(0, "iconv -f UTF-8 -t UTF-16 base.json > wide.json");
    harness_run(0, COMPARE "arm.json --baseline wide.json -o out");
}

static void a_baseline_cut_short_at_any_byte_is_refused(void **state) {
    (void)state;
    const char *text = harness_read(VERSION_1, NULL);
    harness_write("base.json", text);
    const int saved = dup(STDERR_FILENO);
    assert_non_null(freopen("messages.txt", "w", stderr));
    int accepted = 0;
    for (off_t size = strrchr(text, '}') - text; size >= 0; size--) {
        compare_record record = compare_record_empty();
        accepted += truncate("base.json", size) != 0 ||
                    compare_read_record(&record, "base.json") != CLI_BAD_INPUT;
        compare_record_free(&record);
    }
    fflush(stderr);
    dup2(saved, STDERR_FILENO);
    close(saved);
    assert_int_equal(accepted, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(a_file_of_version_1_is_still_a_baseline),
        harness_test(one_wrong_weight_in_ten_thousand_is_found_and_named),
        harness_test(the_tolerance_is_a_percentage_of_the_rigs_size),
        harness_test(quality_has_a_tolerance_of_its_own),
        harness_test(whatever_is_missing_or_new_counts),
        harness_test(a_baseline_of_other_settings_is_wrong_usage),
        harness_test(a_baseline_in_the_output_folder_is_never_replaced),
        harness_test(junit_has_a_case_for_each_animation),
        harness_test(a_newer_or_damaged_baseline_is_bad_input),
        harness_test(a_baseline_saved_by_an_editor_or_with_more_keys_still_reads),
        harness_test(a_baseline_cut_short_at_any_byte_is_refused),
        harness_test(an_animation_that_is_gone_is_a_regression_also_when_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
