/* Names from a rig, on their way to a terminal, a file name or JSON. */
#include "harness.h"

#include "cli/file_names.h"
#include "cli/json_writer.h"
#include "cli/suggest.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static char text[1024];

static FILE *capture(void) {
    return fmemopen(text, sizeof text, "w");
}

static void control_codes_are_spelled_out_and_letters_are_kept(void **state) {
    FILE *stream = capture();
    cli_print(stream, "%s|%s|%s\n", "\x1b[2J\n", "\xc2\x9b\xff\xe2\x80\xae\xe2\x80\xac", "走る");
    fclose(stream);
    assert_string_equal(text, "\\x1b[2J\\x0a|\\xc2\\x9b\\xff\\xe2\\x80\\xae\\xe2\\x80\\xac|走る\n");
}

static void a_newline_that_ends_a_name_is_spelled_out_too(void **state) {
    FILE *stream = capture();
    cli_print(stream, "%s\n", "name\n");
    fclose(stream);
    assert_string_equal(text, "name\\x0a\n");
}

static void assert_file_names(const char *const (*pairs)[2], int32_t count) {
    const char *names[32];
    for (int32_t i = 0; i < count; i++) {
        names[i] = pairs[i][0];
    }
    cli_file_name *results = cli_file_names(names, count);
    for (int32_t i = 0; i < count; i++) {
        assert_string_equal(results[i].text, pairs[i][1]);
    }
    free(results);
}

static void a_file_name_is_one_harmless_component(void **state) {
    static const char *const pairs[][2] = {{"walk", "walk"},
                                           {"歩く 2", "歩く 2"},
                                           {"../../x", "_._.._x"},
                                           {"..", "__"},
                                           {"", "_"},
                                           {"/etc", "_etc"},
                                           {"C:\\a", "C__a"},
                                           {"-rf", "_rf"},
                                           {"a\x1b\xff", "a__"},
                                           {"NUL.png", "_NUL.png"},
                                           {"com1", "_com1"},
                                           {"combo", "combo"},
                                           {"end.", "end_"}};
    assert_file_names(pairs, CLI_COUNT(pairs));
}

static void names_that_would_collide_are_numbered(void **state) {
    static const char *const pairs[][2] = {{"a/b", "a_b~3"},   {"a_b", "a_b"},
                                           {"A_B", "A_B~2"},   {"a_b~2", "a_b_2"},
                                           {"x.png", "x.png"}, {"x.png", "x~2.png"}};
    assert_file_names(pairs, CLI_COUNT(pairs));
}

static void long_names_are_cut_between_letters_and_stay_apart(void **state) {
    char name[901];
    for (int i = 0; i < 300; i++) {
        memcpy(name + 3 * i, "走", sizeof "走");
    }
    cli_file_name *results = cli_file_names((const char *[]){name, name + 3}, 2);
    assert_int_equal(strlen(results[0].text) % 3, 0);
    assert_string_not_equal(results[0].text, results[1].text);
    free(results);
}

static void json_escapes_text_and_keeps_floats_exact(void **state) {
    cli_json json = {.stream = capture()};
    cli_json_object(&json, NULL);
    cli_json_string(&json, "a\"b", "</x>\\\x1b\xffé");
    cli_json_floats(&json, "f", (const float[]){0.1f, -0.0f, 16777216, 1.0000001f, NAN}, 5);
    cli_json_string(&json, "none", NULL);
    cli_json_end(&json);
    fclose(json.stream);
    assert_string_equal(text, "{\"a\\\"b\":\"\\u003c/x\\u003e\\\\\\u001b\\ufffdé\","
                              "\"f\":[0.1,0,16777216,1.0000001,null],\"none\":null}\n");
}

static const char *nearest_to(const char *typed) {
    static const char *const names[] = {"idle", "walk", "run", "full-skins/girl", "gun-holster"};
    cli_suggestion suggestion = {.typed = typed};
    for (int32_t i = 0; i < CLI_COUNT(names); i++) {
        cli_consider(&suggestion, names[i]);
    }
    return suggestion.nearest ? suggestion.nearest : "";
}

static void only_a_near_name_is_suggested(void **state) {
    assert_string_equal(nearest_to("wlak"), "walk");
    assert_string_equal(nearest_to("RUN"), "run");
    assert_string_equal(nearest_to("girl"), "full-skins/girl");
    assert_string_equal(nearest_to("gun_holstr"), "gun-holster");
    assert_string_equal(nearest_to("explode"), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(control_codes_are_spelled_out_and_letters_are_kept),
        cmocka_unit_test(a_newline_that_ends_a_name_is_spelled_out_too),
        cmocka_unit_test(a_file_name_is_one_harmless_component),
        cmocka_unit_test(names_that_would_collide_are_numbered),
        cmocka_unit_test(long_names_are_cut_between_letters_and_stay_apart),
        cmocka_unit_test(json_escapes_text_and_keeps_floats_exact),
        cmocka_unit_test(only_a_near_name_is_suggested),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
