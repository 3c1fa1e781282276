#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "compare/positions.h"

/* In source maps' base 64, 0 is A, 1 is C, -1 is D, 2 is E, and 16 is gB. */
static void steady_motion_packs_to_the_digits_that_the_format_prescribes(void **state) {
    (void)state;
    compare_coder coder;
    assert_true(compare_coder_init(&coder, 2, 0.5));
    for (int frame = 0; frame < 3; frame++) {
        const float x = (float)frame;
        assert_true(compare_pack(&coder, (limber_vec2[]){{x + 8, -0.5f}, {x + 8.5f, -0.5f}}));
    }
    assert_string_equal(coder.text, "gBDCA"
                                    "EAAA"
                                    "AAAA");
    compare_coder_free(&coder);
}

static void positions_come_back_within_half_a_quantum(void **state) {
    (void)state;
    const limber_vec2 frames[3][2] = {
        {{1.234f, -5e8f}, {0, 77.7f}}, {{-3, 9e8f}, {0.004f, 0}}, {{1e-9f, 0}, {-123.456f, 1}}};
    compare_coder packer;
    compare_coder unpacker;
    assert_true(compare_coder_init(&packer, 2, 0.01));
    assert_true(compare_coder_init(&unpacker, 2, 0.01));
    for (int frame = 0; frame < 3; frame++) {
        assert_true(compare_pack(&packer, frames[frame]));
    }
    const char *text = packer.text;
    assert_int_equal(compare_count_packed(text), 12);
    for (int frame = 0; frame < 3; frame++) {
        compare_unpack(&unpacker, &text);
        for (int v = 0; v < 2; v++) {
            assert_true(fabs(compare_coordinate(&unpacker, v, 0) - frames[frame][v].x) < 0.00501);
            assert_true(fabs(compare_coordinate(&unpacker, v, 1) - frames[frame][v].y) < 0.00501);
        }
    }
    assert_string_equal(text, "");
    compare_coder_free(&packer);
    compare_coder_free(&unpacker);
}

static void text_that_is_not_whole_numbers_is_refused(void **state) {
    (void)state;
    assert_int_equal(compare_count_packed("AAg"), -1);
    assert_int_equal(compare_count_packed("A A"), -1);
    assert_int_equal(compare_count_packed("ggggggggggggggggA"), -1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(steady_motion_packs_to_the_digits_that_the_format_prescribes),
        cmocka_unit_test(positions_come_back_within_half_a_quantum),
        cmocka_unit_test(text_that_is_not_whole_numbers_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
