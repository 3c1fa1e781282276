/* Files that are not rigs that Limber reads, and options that do not fit the format. */
#include "fixture.h"

#define BYTES(text) text, sizeof(text) - 1

static void other_kinds_of_file_are_told_by_content(void **state) {
    static const struct {
        const char *data;
        size_t size;
        const char *advice;
    } files[] = {
        {BYTES("\x9A\x11\xF0\x03\x7B\xC4\x00\x21\0074.2.43\xC3\x00\x00"), "binary Spine"},
        {BYTES("\034abcdefghijklmnopqrstuvwxyz0\0073.8.99\x00\x00"), "choose Export, then JSON"},
        {BYTES("{\x11\xF0\x03\x7B\xC4\x00\x21\0124.3.1-rc1\x00"), "binary Spine"},
        {BYTES("DBDT\0\0\0\2\x10\0\0\0{\"version\":\"5.5\"}"), ".dbbin"},
        {BYTES("\nhero.png\nsize: 64,64\nformat: RGBA8888\n"), "texture atlas"},
        {BYTES("hero.png\n\tsize: 64, 64\n"), "texture atlas"},
        {BYTES("{\"imagePath\": \"a.png\", \"SubTexture\": []}"), "texture atlas"},
        {BYTES("\x89PNG\r\n\x1A\n"), "an image"},
        {BYTES("PK\3\4\x14\0"), "archive"},
        {BYTES("<!DOCTYPE html>"), "HTML"},
        {BYTES("version https://git-lfs.github.com/spec/v1\n"), "Git LFS"},
        {BYTES("{\"bones\": []}"), "\"limber\": 1"},
    };
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        fixture_add(*state, "rig.json", files[i].data, files[i].size);
        fixture_assert_refused(*state, "rig.json", LIMBER_ERROR_UNSUPPORTED, "", files[i].advice);
    }
    fixture_add_text(*state, "hero.spine", "\x8D\x90\xFF");
    fixture_assert_refused(*state, "hero.spine", LIMBER_ERROR_UNSUPPORTED, "", "Spine project");
}

static void broken_json_is_not_mistaken_for_another_kind(void **state) {
    fixture_add_text(*state, "rig.json", "{\"x\":\n4.2, size: 1}");
    fixture_assert_refused(*state, "rig.json", LIMBER_ERROR_SYNTAX, "", "double quotes");
    fixture_add_text(*state, "rig.json", "[]");
    fixture_assert_refused(*state, "rig.json", LIMBER_ERROR_INVALID, "", "expected an object");
}

static void options_for_another_format_are_not_ignored_in_silence(void **state) {
    fixture *f = *state;
    fixture_add_json(f, "rig.json", "{'limber': 1}");
    f->options.atlas = "hero.atlas";
    limber_document_destroy(fixture_read(f, "rig.json"));
    fixture_assert_warned(f, "atlas is not used");
    f->options.armature = "dragon";
    fixture_assert_refused(f, "rig.json", LIMBER_ERROR_ARGUMENT, "", "only DragonBones");
}

static void null_arguments_are_errors_or_defaults(void **state) {
    limber_error error;
    assert_null(limber_load(NULL, NULL, &error));
    assert_int_equal(error.code, LIMBER_ERROR_ARGUMENT);
    assert_null(limber_load("no such file.json", NULL, NULL));
    limber_document_destroy(NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(other_kinds_of_file_are_told_by_content),
        fixture_test(broken_json_is_not_mistaken_for_another_kind),
        fixture_test(options_for_another_format_are_not_ignored_in_silence),
        fixture_test(null_arguments_are_errors_or_defaults),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
