/* What the tests of every reader share: files in memory, an allocator that counts and can fail, and
 * the warnings of the last load. It includes cmocka.
 *
 *     fixture f;
 *     fixture_begin(&f);
 *     fixture_add_json(&f, "rig.json", "{'limber': 1}");
 *     limber_document *document = fixture_read(&f, "rig.json");
 *     ...
 *     limber_document_destroy(document);
 *     fixture_end(&f);
 */
#ifndef TESTS_FORMATS_FIXTURE_H
#define TESTS_FORMATS_FIXTURE_H

#include <limber/formats.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

enum { FIXTURE_MAX_FILES = 32, FIXTURE_MAX_WARNINGS = 16 };

typedef struct fixture_file {
    char path[256];
    char *data;
    size_t size;
} fixture_file;

/* It points to itself, so it must not be moved. */
typedef struct fixture {
    limber_load_options options; /* reader, allocator and warnings all lead here */
    limber_error error;          /* of the last load */
    limber_error warnings[FIXTURE_MAX_WARNINGS];
    int warning_count; /* of the last load, kept or not */

    fixture_file files[FIXTURE_MAX_FILES];
    int file_count;
    int open_files;

    long allocations; /* asked for in the last load */
    long fail_at;     /* the one that fails, from 1; 0 for none */
    long live_blocks;
} fixture;

void fixture_begin(fixture *f);
/* Asserts that every block and every file was given back. */
void fixture_end(fixture *f);

/* Or let cmocka call those two: list a test as fixture_test(name), and `*state` is its fixture. */
int fixture_setup(void **state);
int fixture_teardown(void **state);
#define fixture_test(test) cmocka_unit_test_setup_teardown(test, fixture_setup, fixture_teardown)

/* These copy the data, and replace a file of the same path. */
void fixture_add(fixture *f, const char *path, const void *data, size_t size);
void fixture_add_text(fixture *f, const char *path, const char *text);
/* Turns each ' into ", so that JSON is legible in C strings. */
void fixture_add_json(fixture *f, const char *path, const char *text);

/* These fail the test, with the error, if the file does not load. */
limber_document *fixture_read(fixture *f, const char *path);
limber_rig *fixture_load(fixture *f, const char *path);

/* Asserts that limber_load fails with `code`, that the error's path holds `place`, and that its
 * message holds `cause`. */
void fixture_assert_refused(fixture *f, const char *path, limber_status code, const char *place,
                            const char *cause);

/* Asserts that the message of a warning of the last load holds `text`. */
void fixture_assert_warned(const fixture *f, const char *text);

/* Loads a good rig again and again, failing each allocation in turn. Every such load must give
 * LIMBER_ERROR_MEMORY and leak nothing. */
void fixture_fail_each_allocation(fixture *f, const char *path);

/* Loads the rig with the file `cut` shortened to every length. A load may succeed; if not, it must
 * give a message. None may leak. Returns how many succeeded. */
int fixture_truncate_at_each_byte(fixture *f, const char *path, const char *cut);

#endif
