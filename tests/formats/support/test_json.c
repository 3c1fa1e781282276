/* Parsing: each thing that cJSON would let through or leave unexplained. */
#include "fixture.h"
#include "support/loader.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void each_fault_of_syntax_has_its_cause_and_place(void **state) {
    static const struct {
        const char *text, *cause;
        int line, column;
    } faults[] = {
        {" \n", "empty", 2, 1},
        {"{\n  // note\n}", "comments", 2, 3},
        {"{\"a\": 1 /* note */}", "comments", 1, 9},
        {"{\"a\": [1,\n2,\n]}", "trailing comma", 2, 2},
        {"{\"a\": 1,}", "trailing comma", 1, 8},
        {"{'a': 1}", "double quotes", 1, 2},
        {"{a: 1}", "key in double quotes", 1, 2},
        {"{\"a\" 1}", "':'", 1, 6},
        {"{\"a\": 1\n\"b\": 2}", "','", 2, 1},
        {"{\"a\": 1\r\"b\": 2}", "','", 2, 1},
        {"{\"a\": 1\r\n\"b\": 2}", "','", 2, 1},
        {"{\"a\": NaN}", "NaN", 1, 7},
        {"{\"a\": -Infinity}", "Infinity", 1, 8},
        {"{\"a\": 1.}", "digit", 1, 9},
        {"{\"a\": 1e+}", "digit", 1, 10},
        {"{\"a\": True}", "JSON value", 1, 7},
        {"{\"a\": \"x\\u0000y\"}", "\\u0000", 1, 9},
        {"{\"a\": \"\\ud83e!\"}", "surrogate", 1, 8},
        {"{\"a\": \"\\udc00\"}", "surrogate", 1, 8},
        {"{\"a\": \"art\\hat.png\"}", "backslash", 1, 12},
        {"{\"a\": \"x\n\"}", "closing quote", 1, 9},
        {"{\"a\": [1, 2", "cut short", 1, 12},
        {"{\"limber\": 1}\n}", "more text", 2, 1},
    };
    fixture *f = *state;
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        fixture_add_text(f, "rig.json", faults[i].text);
        fixture_assert_refused(f, "rig.json", LIMBER_ERROR_SYNTAX, "", faults[i].cause);
        assert_string_equal(f->error.file, "rig.json");
        assert_int_equal(f->error.line, faults[i].line);
        assert_int_equal(f->error.column, faults[i].column);
    }
}

static void escapes_and_exponents_read_as_json_defines_them(void **state) {
    fixture_add_json(*state, "rig.json",
                     "{'limber': 1, 'bones': [{'name': '\\ud83E\\uddb4\\/\\\\u0000', 'x': -1.5E+2, "
                     "'y': 25e-2}]}");
    limber_document *document = fixture_read(*state, "rig.json");
    assert_string_equal(document->def.bones[0].name, "\xF0\x9F\xA6\xB4/\\u0000");
    assert_true(document->def.bones[0].setup.x == -150 && document->def.bones[0].setup.y == 0.25f);
    limber_document_destroy(document);
}

static void a_bad_value_has_its_path_line_and_column(void **state) {
    fixture *f = *state;
    fixture_add_json(f, "rig.json",
                     "{'limber': 1, 'bones': [\n{'name': 'a'},\n{'name': 'b', 'x': 1e999}]}");
    fixture_assert_refused(f, "rig.json", LIMBER_ERROR_INVALID, "", "too large");
    assert_string_equal(f->error.path, "bones[1].x");
    assert_int_equal(f->error.line, 3);
    assert_int_equal(f->error.column, 20);
}

/* A rig whose "comment" is `count` of `opening`, a 0, and as many of `closing`. */
static void add_comment(fixture *f, const char *opening, const char *closing, size_t count) {
    char *text = malloc(count * (strlen(opening) + strlen(closing)) + 64);
    char *end = text + sprintf(text, "{\"limber\": 1, \"comment\": [");
    for (size_t i = 0; i < 2 * count + 1; i++) {
        for (const char *part = i < count ? opening : closing; *part && i != count; part++) {
            *end++ = *part;
        }
        *end = '0';
        end += i == count;
    }
    memcpy(end, "]}", sizeof "]}");
    fixture_add_text(f, "rig.json", text);
    free(text);
}

static void nesting_stops_at_64(void **state) {
    add_comment(*state, "[", "]", 62);
    limber_document_destroy(fixture_read(*state, "rig.json"));
    add_comment(*state, "[", "]", 63);
    fixture_assert_refused(*state, "rig.json", LIMBER_ERROR_LIMIT, "",
                           "deeper than the limit of 64");
}

static void too_many_values_or_digits_are_refused(void **state) {
    add_comment(*state, "0,", "", LIMBER_LOAD_MAX_VALUES);
    fixture_assert_refused(*state, "rig.json", LIMBER_ERROR_LIMIT, "", "more values");
    add_comment(*state, "1", "", 62);
    limber_document_destroy(fixture_read(*state, "rig.json"));
    add_comment(*state, "1", "", 63);
    fixture_assert_refused(*state, "rig.json", LIMBER_ERROR_LIMIT, "", "63 characters");
}

static int allocations_left;

static void *scarce_allocate(size_t size) {
    return allocations_left-- > 0 ? malloc(size) : NULL;
}

static void cjson_running_out_of_memory_is_not_a_syntax_error(void **state) {
    fixture_add_json(*state, "rig.json", "{'limber': 1, 'bones': [{'name': 'a'}]}");
    cJSON_InitHooks(&(cJSON_Hooks){scarce_allocate, free}); /* as a host might */
    for (int allowed = 0; allowed < 9; allowed++) {         /* five values, four strings */
        allocations_left = allowed;
        fixture_assert_refused(*state, "rig.json", LIMBER_ERROR_MEMORY, "", "out of memory");
    }
    cJSON_InitHooks(NULL);
}

static void warnings_stop_at_their_limit(void **state) {
    fixture *f = *state;
    char text[4096] = "{'limber': 1";
    for (int i = 0; i < 300; i++) {
        sprintf(text + strlen(text), ", 'k%d': 0%s", i, i == 299 ? "}" : "");
    }
    fixture_add_json(f, "rig.json", text);
    limber_document_destroy(fixture_read(f, "rig.json"));
    assert_int_equal(f->warning_count, 100);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(each_fault_of_syntax_has_its_cause_and_place),
        fixture_test(escapes_and_exponents_read_as_json_defines_them),
        fixture_test(a_bad_value_has_its_path_line_and_column),
        fixture_test(nesting_stops_at_64),
        fixture_test(too_many_values_or_digits_are_refused),
        fixture_test(cjson_running_out_of_memory_is_not_a_syntax_error),
        fixture_test(warnings_stop_at_their_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
