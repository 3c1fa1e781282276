/* The arena and the table of names. */
#include "fixture.h"
#include "support/lookup.h"

#include <string.h>

static void an_arena_gives_zeroed_aligned_blocks_that_do_not_overlap(void **state) {
    fixture *f = *state;
    limber_arena arena = {.allocator = f->options.rig.allocator, .budget = 1 << 24};
    limber_status failure = LIMBER_OK;
    static const char zeros[40000];
    for (size_t size = 0; size < sizeof zeros; size += 1 + size / 8) {
        char *block = limber_arena_take(&arena, size, 1, &failure);
        assert_non_null(block);
        assert_int_equal((uintptr_t)block % 8, 0);
        assert_memory_equal(block, zeros, size);
        memset(block, 1, size);
    }
    limber_arena_free(&arena);
}

static void an_arena_stops_at_its_budget_and_at_overflow(void **state) {
    limber_arena arena = {.budget = 100000};
    limber_status failure = LIMBER_OK;
    assert_non_null(limber_arena_take(&arena, 60000, 1, &failure));
    assert_null(limber_arena_take(&arena, 60000, 1, &failure));
    assert_int_equal(failure, LIMBER_ERROR_LIMIT);
    assert_null(limber_arena_take(&arena, SIZE_MAX / 2 + 2, 2, &failure));
    limber_arena_free(&arena);
}

static void names_are_found_in_their_own_scope_as_the_table_grows(void **state) {
    fixture *f = *state;
    limber_loader loader;
    limber_loader_begin(&loader, "rig.json", &f->options);
    limber_lookup lookup = {0};
    assert_int_equal(limber_lookup_find(&lookup, 0, "a"), LIMBER_NONE);
    for (int32_t i = 0; i < 5000; i++) {
        const char *name = limber_loader_keep_format(&loader, "bone%d", i / 2);
        assert_int_equal(
            limber_lookup_add(&loader, &lookup, limber_lookup_scope(i % 2, -1), name, i),
            LIMBER_NONE);
    }
    assert_int_equal(limber_lookup_find(&lookup, limber_lookup_scope(0, -1), "bone7"), 14);
    assert_int_equal(limber_lookup_find(&lookup, limber_lookup_scope(1, -1), "bone2499"), 4999);
    assert_int_equal(limber_lookup_find(&lookup, limber_lookup_scope(2, -1), "bone7"), LIMBER_NONE);
    assert_int_equal(limber_lookup_add(&loader, &lookup, limber_lookup_scope(0, -1), "bone7", 1),
                     14);
    limber_loader_end(&loader);
    limber_arena_free(&loader.kept);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(an_arena_gives_zeroed_aligned_blocks_that_do_not_overlap),
        fixture_test(an_arena_stops_at_its_budget_and_at_overflow),
        fixture_test(names_are_found_in_their_own_scope_as_the_table_grows),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
