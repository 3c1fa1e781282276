#include "harness.h"
#include "rigs.h"

#include "cli/output.h"

static void a_file_changes_only_when_it_is_closed(void **state) {
    harness_write("a b/c/file", "old");
    cli_output output;
    assert_int_equal(cli_output_open(&output, "a b/c/file"), CLI_OK);
    fputs("new", output.stream);
    fflush(output.stream);
    assert_string_equal(harness_read("a b/c/file", NULL), "old");
    assert_int_equal(cli_output_close(&output, CLI_OK), CLI_OK);
    assert_string_equal(harness_run(0, "cd 'a b/c' && ls -A && cat file").out, "file\nnew");
}

static void an_abandoned_file_leaves_nothing(void **state) {
    cli_output output;
    assert_int_equal(cli_output_open(&output, "file"), CLI_OK);
    fputs("half", output.stream);
    assert_int_equal(cli_output_close(&output, CLI_BAD_INPUT), CLI_BAD_INPUT);
    assert_string_equal(harness_run(0, "ls -A").out, "");
}

static void a_link_is_written_through(void **state) {
    harness_run(0, "echo old >target && ln -s target link");
    harness_write("link", "new");
    assert_string_equal(harness_run(0, "test -L link && cat target").out, "new");
}

/* A limit on file size fails a write part way, as a full disk does. */
static void a_full_disk_is_status_4_and_leaves_no_part_of_a_file(void **state) {
    static const char *const outputs[] = {"out", "out/a.json", "out/a.apng", "out/a.rgba"};
    for (int32_t i = 0; i < CLI_COUNT(outputs); i++) {
        const harness_result result =
            harness_run(4, "ulimit -f 1; limber render " ARM " --anim bend --scale 4 --fps 2 -o %s",
                        outputs[i]);
        assert_contains(result.err, "cannot write");
        assert_string_equal(harness_run(0, "ls -A out").out, "");
    }
}

static void a_lost_write_to_stdout_is_status_4(void **state) {
    static const char *const commands[] = {"--help", "info " ARM, "pose " ARM,
                                           "render " ARM " -o -"};
    for (int32_t i = 0; i < CLI_COUNT(commands); i++) {
        assert_contains(harness_run(4, "limber %s >/dev/full", commands[i]).err,
                        "cannot write standard output");
    }
}

static void a_closed_pipe_is_status_4_without_a_message(void **state) {
    harness_run(0, "(limber render " ARM " -o - 2>log; echo $? >status) | head -c 1");
    assert_string_equal(harness_run(0, "! grep error log && cat status").out, "4\n");
}

static void a_file_in_the_way_of_a_folder_is_status_4(void **state) {
    assert_contains(harness_run(4, "touch out; limber render " ARM " -o out").err,
                    "cannot make the folder out");
}

static void an_interrupt_removes_the_unfinished_file(void **state) {
    harness_run(0, "limber render " ARM " --fps 1000 --scale 8 -o out/long.apng & "
                   "until ls out/.limber-*; do kill -0 $! || exit 1; sleep 0.01; done; "
                   "kill $!; ! wait $!");
    assert_string_equal(harness_run(0, "ls -A out").out, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(a_file_changes_only_when_it_is_closed),
        harness_test(an_abandoned_file_leaves_nothing),
        harness_test(a_link_is_written_through),
        harness_test(a_full_disk_is_status_4_and_leaves_no_part_of_a_file),
        harness_test(a_lost_write_to_stdout_is_status_4),
        harness_test(a_closed_pipe_is_status_4_without_a_message),
        harness_test(a_file_in_the_way_of_a_folder_is_status_4),
        harness_test(an_interrupt_removes_the_unfinished_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
