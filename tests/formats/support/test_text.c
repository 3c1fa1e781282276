/* Encodings, and what reaches a message. */
#include "fixture.h"
#include "support/problem.h"
#include "support/text.h"

#include <string.h>
#include <uchar.h>

#define RIG "{\"limber\": 1,\r\n\"bones\": [{\"name\": \"\u00e9\u8155\U0001F9B4\"}]}"

static void assert_name_is_intact(fixture *f) {
    limber_document *document = fixture_read(f, "rig.json");
    assert_string_equal(document->def.bones[0].name, "\xC3\xA9\xE8\x85\x95\xF0\x9F\xA6\xB4");
    limber_document_destroy(document);
}

static void add_utf16(fixture *f, const char16_t *text, bool big_endian) {
    uint8_t bytes[256];
    size_t size = 0;
    for (; *text; text++, size += 2) {
        bytes[size + !big_endian] = *text >> 8;
        bytes[size + big_endian] = *text & 0xFF;
    }
    fixture_add(f, "rig.json", bytes, size);
}

static void utf8_reads_the_same_with_a_byte_order_mark(void **state) {
    fixture_add_text(*state, "rig.json", u8"" RIG);
    assert_name_is_intact(*state);
    fixture_add_text(*state, "rig.json", u8"\uFEFF" RIG);
    assert_name_is_intact(*state);
}

static void utf16_reads_in_either_order_with_or_without_a_mark(void **state) {
    for (int big_endian = 0; big_endian < 2; big_endian++) {
        add_utf16(*state, u"" RIG, big_endian);
        assert_name_is_intact(*state);
        add_utf16(*state, u"\uFEFF" RIG, big_endian);
        assert_name_is_intact(*state);
    }
    fixture_fail_each_allocation(*state, "rig.json");
    assert_int_equal(fixture_truncate_at_each_byte(*state, "rig.json", "rig.json"), 0);
}

static void broken_utf16_is_refused_with_its_line(void **state) {
    fixture *f = *state;
    add_utf16(f, (const char16_t[]){'{', '\n', '"', 0xDC00, '"', 0}, false);
    fixture_assert_refused(f, "rig.json", LIMBER_ERROR_SYNTAX, "", "UTF-16");
    assert_int_equal(f->error.line, 2);
    fixture_add(f, "rig.json", "\xFF\xFE\0\0{\0\0\0", 8);
    fixture_assert_refused(f, "rig.json", LIMBER_ERROR_SYNTAX, "", "UTF-32");
}

static void bytes_that_are_not_utf8_are_named_with_line_and_column(void **state) {
    static const char *const broken[] = {
        "{\n\n\"\xC3\xA9\xE9t\"}",            /* Windows-1252 */
        "{\r\r\"\xC3\xA9\xC0\xAF\"}",         /* overlong */
        "{\r\n\r\n\"\xC3\xA9\xED\xA0\x80\"}", /* a surrogate */
        "{\n\n\"\xC3\xA9\xF4\x90\x80\x80\"}", /* past the last character */
        "{\n\n\"\xC3\xA9\x80\"}",
    };
    fixture *f = *state;
    for (size_t i = 0; i < sizeof broken / sizeof *broken; i++) {
        fixture_add_text(f, "rig.json", broken[i]);
        fixture_assert_refused(f, "rig.json", LIMBER_ERROR_SYNTAX, "", "legacy encoding");
        assert_int_equal(f->error.line, 3);
        assert_int_equal(f->error.column, 3);
    }
}

static void control_codes_in_names_never_reach_a_message(void **state) {
    fixture *f = *state;
    fixture_add_json(f, "rig.json",
                     "{'limber': 1, '\\u001b[2J\\u009b': 0, 'bones': [{'name': 'a', 'parent': "
                     "'x\\n\\u202ey'}]}");
    fixture_assert_refused(f, "rig.json", LIMBER_ERROR_INVALID, "bones[0].parent", "\"x??y\"");
    fixture_assert_warned(f, "\"?[2J?\"");
    assert_string_equal(f->warnings[0].path, "?[2J?");
}

static void a_long_file_name_keeps_its_end(void **state) {
    char path[600] = "";
    memset(path, 'a', 500);
    memcpy(path + 500, "/rig.json", sizeof "/rig.json");
    limber_error error;
    limber_problem(&error, LIMBER_ERROR_IO, path, "gone");
    assert_memory_equal(error.file, "...aaa", 6);
    assert_string_equal(strchr(error.file, '/'), "/rig.json");
}

static void letter_case_is_ignored_beyond_ascii(void **state) {
    assert_true(limber_text_same_letters(u8"\u00c9\u0141\u03a9\u042f\u0401.PNG",
                                         u8"\u00e9\u0142\u03c9\u044f\u0451.png"));
    assert_false(limber_text_same_letters(u8"\u00d7", u8"\u00f7"));
    assert_false(limber_text_same_letters("arm", "arms"));
}

static void distance_counts_slips_of_typing(void **state) {
    assert_int_equal(limber_text_distance("kitten", "sitting"), 3);
    assert_int_equal(limber_text_distance("lenght", "length"), 1);
    assert_int_equal(limber_text_distance("scalex", "scaleX"), 0);
    assert_int_equal(limber_text_distance("", "abc"), 3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(utf8_reads_the_same_with_a_byte_order_mark),
        fixture_test(utf16_reads_in_either_order_with_or_without_a_mark),
        fixture_test(broken_utf16_is_refused_with_its_line),
        fixture_test(bytes_that_are_not_utf8_are_named_with_line_and_column),
        fixture_test(control_codes_in_names_never_reach_a_message),
        fixture_test(a_long_file_name_keeps_its_end),
        fixture_test(letter_case_is_ignored_beyond_ascii),
        fixture_test(distance_counts_slips_of_typing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
