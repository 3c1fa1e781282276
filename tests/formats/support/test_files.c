/* Finding and reading files, through a reader and on disk. */
#define _XOPEN_SOURCE 700

#include "fixture.h"
#include "support/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void assert_finds(const limber_load_options *options, const char *base, const char *name,
                         const char *expected) {
    limber_file file;
    limber_file_path found;
    assert_int_equal(limber_file_read_beside(options, base, name, 100, &file, &found, NULL),
                     LIMBER_OK);
    assert_string_equal(found.text, expected);
    limber_file_close(options, &file);
}

static void a_name_may_have_backslashes_and_another_letter_case(void **state) {
    fixture *f = *state;
    fixture_add_text(f, "my rig/Art/hat.png", "1");
    fixture_add_text(f, "my rig/Art/Hat.png", "2");
    fixture_add_text(f, "top.png", "3");
    assert_finds(&f->options, "my rig/rig.json", "art\\hat.png", "my rig/Art/hat.png");
    assert_finds(&f->options, "my rig/rig.json", "ART/HAT.PNG", "my rig/Art/Hat.png");
    assert_finds(&f->options, "rig.json", "TOP.png", "top.png");
}

static void a_missing_file_is_named_as_it_was_asked_for(void **state) {
    fixture *f = *state;
    fixture_add_text(f, "Art/hat.png", "1");
    limber_file file;
    limber_file_path found;
    assert_int_equal(limber_file_read_beside(&f->options, "rig.json", "art/cap.png", 100, &file,
                                             &found, &f->error),
                     LIMBER_ERROR_IO);
    assert_string_equal(f->error.file, "art/cap.png");
}

static void with_a_reader_the_disk_is_not_touched(void **state) {
    fixture_assert_refused(*state, LIMBER_SOURCE_DIR "/tests/formats/native/everything.json",
                           LIMBER_ERROR_IO, "", "no such file");
}

static void a_file_over_the_limit_is_given_back_to_the_reader(void **state) {
    fixture *f = *state;
    fixture_add_text(f, "big", "12345");
    limber_file file;
    assert_int_equal(limber_file_read(&f->options, "big", 4, &file, NULL), LIMBER_ERROR_LIMIT);
    assert_int_equal(f->open_files, 0);
}

static void a_path_is_named_from_the_folder_of_another(void **state) {
    static const char *const cases[][3] = {
        {"a/rig.json", "a/art/x.png", "art/x.png"},   {"rig.json", "b/x.png", "b/x.png"},
        {"a/b/rig.json", "c/x.png", "../../c/x.png"}, {"./a/rig.json", "c/x.png", "../c/x.png"},
        {"a/rig.json", "/c/x.png", "/c/x.png"},
    };
    fixture *f = *state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        limber_file_path name;
        assert_true(limber_file_name_from(&f->options, cases[i][0], cases[i][1], &name));
        assert_string_equal(name.text, cases[i][2]);
    }
}

static void a_path_that_is_too_long_is_not_cut_short(void **state) {
    char name[LIMBER_FILE_PATH_SIZE] = "";
    memset(name, 'a', sizeof name - 1);
    limber_file_path joined;
    assert_true(limber_file_join("rig.json", name, &joined));
    assert_false(limber_file_join("a/rig.json", name, &joined));
}

static void the_disk_gives_only_regular_files_within_the_limit(void **state) {
    fixture *f = *state;
    f->options.reader = (limber_reader){0};
    char folder[] = "/tmp/limber-files-XXXXXX";
    assert_int_equal(chdir(mkdtemp(folder)), 0);
    FILE *stream = fopen("Rig.json", "w");
    fputs("{\"limber\": 1, \"bones\": [{\"name\": \"a\"}]}", stream);
    fclose(stream);
    assert_finds(&f->options, "other.json", "rig.JSON", "Rig.json");
    fixture_fail_each_allocation(f, "Rig.json");

    assert_int_equal(truncate("Rig.json", (64 << 20) + 1), 0);
    fixture_assert_refused(f, "Rig.json", LIMBER_ERROR_LIMIT, "", "64 MiB");
    assert_int_equal(mkfifo("pipe", 0600), 0);
    fixture_assert_refused(f, "pipe", LIMBER_ERROR_IO, "", "not a file");
    fixture_assert_refused(f, ".", LIMBER_ERROR_IO, "", "not a file");
    fixture_assert_refused(f, "gone.json", LIMBER_ERROR_IO, "", "no such file");
    assert_int_equal(unlink("pipe") | unlink("Rig.json") | chdir("/") | rmdir(folder), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(a_name_may_have_backslashes_and_another_letter_case),
        fixture_test(a_missing_file_is_named_as_it_was_asked_for),
        fixture_test(with_a_reader_the_disk_is_not_touched),
        fixture_test(a_file_over_the_limit_is_given_back_to_the_reader),
        fixture_test(a_path_is_named_from_the_folder_of_another),
        fixture_test(a_path_that_is_too_long_is_not_cut_short),
        fixture_test(the_disk_gives_only_regular_files_within_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
