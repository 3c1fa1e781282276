/* The linker sends every allocation of ours through here. LeakSanitizer sees what is left behind.
 */
#include "cli/commands.h"
#include "rigs.h"

#include <stdatomic.h>
#include <unistd.h>

static atomic_long until_failure = -1;

static bool is_granted(void) {
    return until_failure-- != 0;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *block, size_t size);

void *__wrap_malloc(size_t size) {
    return is_granted() ? __real_malloc(size) : NULL;
}

void *__wrap_calloc(size_t count, size_t size) {
    return is_granted() ? __real_calloc(count, size) : NULL;
}

void *__wrap_realloc(void *block, size_t size) {
    return is_granted() ? __real_realloc(block, size) : NULL;
}
// NOLINTEND(bugprone-reserved-identifier)

static void a_failure_of_any_allocation_is_reported(void **state) {
    (void)state;
    rigs_write_arm();
    rigs_edit("arm.json", "edited.json", "[200,20]", "[205,20]");
    harness_run(0, "limber compare arm.json --fps 1 --no-pictures -o base");
    char *arguments[] = {"edited.json",       "--baseline=base/metrics.json",
                         "--size=8x8",        "--threads=1",
                         "--junit=junit.xml", "--output=out"};
    const int saved[] = {dup(STDOUT_FILENO), dup(STDERR_FILENO)};
    assert_non_null(freopen("messages.txt", "w", stdout));
    dup2(STDOUT_FILENO, STDERR_FILENO);
    long allocations = 0;
    cli_status status = CLI_BAD_INPUT;
    while (status == CLI_BAD_INPUT && allocations < 10000) {
        until_failure = allocations++;
        status = compare_command.run(CLI_COUNT(arguments), arguments);
    }
    const bool last_run_had_all = until_failure >= 0;
    until_failure = -1;
    fflush(stdout);
    dup2(saved[0], STDOUT_FILENO);
    dup2(saved[1], STDERR_FILENO);
    assert_int_equal(status, CLI_REGRESSION);
    assert_true(last_run_had_all);
    assert_in_range(allocations, 100, 10000);
}

int main(void) {
    const struct CMUnitTest tests[] = {harness_test(a_failure_of_any_allocation_is_reported)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
