#include "harness.h"
#include "rigs.h"

#include "cli/report.h"

static void version_and_help_go_to_stdout(void **state) {
    assert_string_equal(harness_run(0, "limber --version").out, "limber " LIMBER_VERSION "\n");
    assert_contains(harness_run(0, "limber --help").out, "render");
    assert_contains(harness_run(0, "limber help pose").out, "--time T,T,...");
    assert_contains(harness_run(2, "limber").err, "Usage:");
}

static void every_command_has_help_with_examples_that_fits_100_columns(void **state) {
    const harness_result result =
        harness_run(0, "for command in $(limber --help | sed -n 's/^  \\([a-z]*\\)  .*/\\1/p'); do "
                       "limber $command --help >help && grep -A9 Examples: help | "
                       "grep -q \"limber $command\" && ! grep '.\\{101\\}' help >&2 || exit 1; "
                       "echo $command; done");
    assert_contains(result.out, "info\npose\n");
}

static void values_may_be_joined_negative_or_before_the_rig(void **state) {
    harness_run(0, "limber render " BOX " --time 0 --view -5,-5,15,15 -o a.png && "
                   "limber render --view=-5,-5,15,15 --output=b.png --time=0 -- " BOX
                   " && cmp a.png b.png");
}

static void wrong_usage_is_status_2_and_says_what_is_wrong(void **state) {
    static const char *const cases[][2] = {
        {"rendr", "did you mean 'render'?"},
        {"--verison", "did you mean '--version'?"},
        {"pose " ARM " --methd lbs", "did you mean '--method'?"},
        {"pose " ARM " --anim bned", "did you mean 'bend'?"},
        {"pose " BOX " --anim fly", "choose from: slide, rise"},
        {"pose " SPRING " --skin gild", "did you mean 'gold'?"},
        {"pose", "RIG is missing"},
        {"pose " ARM " extra", "unexpected argument 'extra'"},
        {"pose " ARM " --anim", "--anim needs a value"},
        {"pose " ARM " --anim --no-physics", "--anim needs a value"},
        {"pose " ARM " --no-physics=1", "takes no value"},
        {"pose " ARM " --time 1,,2", "--time expects"},
        {"pose " ARM " --time nan", "--time expects"},
        {"pose " ARM " --method mix:1.5", "--method expects"},
        {"render " ARM, "-o PATH is missing"},
        {"render " ARM " -o a --fps 0", "from 0.01 to 1000"},
        {"render " ARM " -o a --threads 2x", "--threads expects"},
        {"render " ARM " -o a --size 0x9", "--size expects"},
        {"render " ARM " -o a --size 16000x16000", "limit"},
        {"render " ARM " -o a --scale 1000", "limit"},
        {"render " ARM " -o a --view 5,0,1,9", "--view expects"},
        {"render " ARM " -o a --background red", "--background expects"},
        {"render " ARM " -o a --overlay skin", "--overlay expects"},
        {"render " ARM " -o a --shard 0/2", "--shard expects"},
        {"render " ARM " -o a --frames 5:5", "--frames expects"},
        {"render " ARM " -o a --frames 30:", "after the last frame"},
        {"render " ARM " -o a --size 8x8 --margin 4", "no room"},
        {"render " ARM " -o a.png --anim bend", "--time"},
        {"render " ARM " -o a.mp4", "ffmpeg"},
        {"render " ARM " -o a.json --shard 1/2", "--shard needs"},
        {"render " BOX " -o a.apng", "--anim"}};
    for (int32_t i = 0; i < CLI_COUNT(cases); i++) {
        const harness_result result = harness_run(2, "limber %s", cases[i][0]);
        assert_contains(result.err, cases[i][1]);
        assert_string_equal(result.out, "");
    }
    assert_string_equal(harness_run(0, "ls -A").out, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(version_and_help_go_to_stdout),
        harness_test(every_command_has_help_with_examples_that_fits_100_columns),
        harness_test(values_may_be_joined_negative_or_before_the_rig),
        harness_test(wrong_usage_is_status_2_and_says_what_is_wrong),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
