#include "harness.h"
#include "rigs.h"

#include "cli/parallel.h"

#include <sched.h>

enum { ITEMS = 500, WORKERS = 7 };

typedef struct record {
    int32_t held[WORKERS];
    int32_t emitted[ITEMS], count;
    int32_t failing;
} record;

static cli_status square(void *user, int32_t worker, int32_t index) {
    record *log = user;
    for (int32_t i = 0; i < index % 5; i++) {
        sched_yield();
    }
    log->held[worker] = index * index;
    return index == log->failing ? CLI_CANNOT_WRITE : CLI_OK;
}

static cli_status append(void *user, int32_t worker, int32_t index) {
    record *log = user;
    log->emitted[log->count++] = log->held[worker];
    return CLI_OK;
}

static cli_status run_squares(record *log) {
    const cli_status status = cli_run_loop(&(cli_loop){
        .count = ITEMS, .workers = WORKERS, .work = square, .emit = append, .user = log});
    for (int32_t i = 0; i < log->count; i++) {
        assert_int_equal(log->emitted[i], i * i);
    }
    return status;
}

static void results_come_out_in_order(void **state) {
    record log = {.failing = -1};
    assert_int_equal(run_squares(&log), CLI_OK);
    assert_int_equal(log.count, ITEMS);
}

static void a_failure_stops_the_loop_before_its_item(void **state) {
    record log = {.failing = 100};
    assert_int_equal(run_squares(&log), CLI_CANNOT_WRITE);
    assert_in_range(log.count, 100 - WORKERS, 100);
}

static void there_are_never_more_workers_than_items(void **state) {
    assert_int_equal(cli_worker_count(8, 3), 3);
    assert_int_equal(cli_worker_count(2, 100), 2);
    assert_int_equal(cli_worker_count(0, 0), 1);
}

static void frames_with_physics_are_the_same_at_any_thread_count(void **state) {
    harness_run(0,
                "for n in 1 2 7; do limber render " SPRING " --fps 24 --threads $n -o $n || exit; "
                "done; diff -r 1 2 && diff -r 1 7 && ! cmp 1/swing/0003.png 1/swing/0009.png");
}

static void the_progress_bar_shows_only_on_a_terminal(void **state) {
    assert_string_equal(harness_run(0, "limber render " BOX " -o out").err, "");
    assert_contains(
        harness_run(0, "TERM=xterm script -qec \"limber render " BOX " -o out\" log </dev/null")
            .out,
        "###] 30/30 slide");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(results_come_out_in_order),
        cmocka_unit_test(a_failure_stops_the_loop_before_its_item),
        cmocka_unit_test(there_are_never_more_workers_than_items),
        harness_test(frames_with_physics_are_the_same_at_any_thread_count),
        harness_test(the_progress_bar_shows_only_on_a_terminal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
