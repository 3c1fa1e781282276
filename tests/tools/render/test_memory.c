/* Runs commands in this process, with every allocation of Limber's passing through here. */
#include "harness.h"
#include "rigs.h"

#include "cli/commands.h"

#include <string.h>
#include <unistd.h>

enum { MAX_BLOCKS = 1024, MAX_ARGUMENTS = 16 };

static struct {
    bool watching;
    int32_t count, failing; /* allocations are numbered from 1 */
    size_t held, peak;
    struct {
        void *address;
        size_t size;
    } blocks[MAX_BLOCKS];
} heap;

void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_aligned_alloc(size_t alignment, size_t size) __asm__("__real_aligned_alloc");
void real_free(void *address) __asm__("__real_free");
void *watched_malloc(size_t size) __asm__("__wrap_malloc");
void *watched_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *watched_aligned_alloc(size_t alignment, size_t size) __asm__("__wrap_aligned_alloc");
void watched_free(void *address) __asm__("__wrap_free");

static bool refuses(void) {
    return heap.watching && ++heap.count == heap.failing;
}

static void replace_block(const void *old, void *address, size_t size) {
    for (int32_t i = 0; heap.watching && i < MAX_BLOCKS; i++) {
        if (heap.blocks[i].address == old) {
            heap.held += size - heap.blocks[i].size;
            heap.peak = heap.held > heap.peak ? heap.held : heap.peak;
            heap.blocks[i].address = address;
            heap.blocks[i].size = size;
            return;
        }
    }
}

static void *record(void *address, size_t size) {
    replace_block(NULL, address, size);
    return address;
}

void *watched_malloc(size_t size) {
    return refuses() ? NULL : record(real_malloc(size), size);
}

void *watched_calloc(size_t count, size_t size) {
    return refuses() ? NULL : record(real_calloc(count, size), count * size);
}

void *watched_aligned_alloc(size_t alignment, size_t size) {
    return refuses() ? NULL : record(real_aligned_alloc(alignment, size), size);
}

void watched_free(void *address) {
    replace_block(address, NULL, 0);
    real_free(address);
}

static cli_status run(const cli_command *command, const char *options, int32_t failing) {
    char rig[] = RIGS "spring.json", words[256], *arguments[MAX_ARGUMENTS] = {rig};
    snprintf(words, sizeof words, "%s", options);
    int count = 1;
    for (char *word = strtok(words, " "); word; word = strtok(NULL, " ")) {
        arguments[count++] = word;
    }
    memset(&heap, 0, sizeof heap);
    heap.failing = failing;
    fflush(stdout);
    const int terminal = dup(STDOUT_FILENO);
    assert_non_null(freopen("printed", "w", stdout));
    heap.watching = true;
    const cli_status status = command->run(count, arguments);
    heap.watching = false;
    fflush(stdout);
    dup2(terminal, STDOUT_FILENO);
    close(terminal);
    assert_int_equal(heap.held, 0);
    return status;
}

static void assert_survives_each_failure(const cli_command *command, const char *options) {
    assert_int_equal(run(command, options, 0), CLI_OK);
    assert_true(heap.count > 3);
    for (int32_t failing = heap.count; failing > 0; failing--) {
        assert_int_equal(run(command, options, failing), CLI_BAD_INPUT);
    }
    assert_string_equal(harness_run(0, "find . -name '*.tmp'").out, "");
}

static void each_failed_allocation_is_reported_and_leaks_nothing(void **state) {
    assert_survives_each_failure(&info_command, "");
    assert_survives_each_failure(&pose_command, "");
    assert_survives_each_failure(&render_command, "--threads 1 --fps 1 --overlay weights -o out");
    assert_survives_each_failure(&render_command, "--threads 1 --fps 1 -o sheet.json");
    assert_survives_each_failure(&render_command, "--threads 1 --fps 2 --anim swing -o a.apng");
    assert_survives_each_failure(&render_command, "--size 300x300 -o still.png");
}

static void memory_does_not_grow_with_the_number_of_frames(void **state) {
    static const char *const outputs[] = {"out", "a.apng", "a.rgba"};
    for (int32_t i = 0; i < CLI_COUNT(outputs); i++) {
        size_t peaks[2];
        for (int32_t j = 0; j < 2; j++) {
            char options[128];
            snprintf(options, sizeof options,
                     "--threads 1 --anim swing --size 64x64 --fps %d -o %s", j == 0 ? 4 : 400,
                     outputs[i]);
            assert_int_equal(run(&render_command, options, 0), CLI_OK);
            peaks[j] = heap.peak;
        }
        assert_in_range(peaks[1], 1, peaks[0] + 1024);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(each_failed_allocation_is_reported_and_leaks_nothing),
        harness_test(memory_does_not_grow_with_the_number_of_frames),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
