/* A host that has set a locale whose decimal point is not a dot. */
#define _XOPEN_SOURCE 700

#include "helpers.h"

#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Few machines have such a locale installed, so one is built in a temporary folder. localedef
 * complains that it has only numbers, and writes it all the same. */
static bool enter_locale(const char *name, const char *decimal_point) {
    char folder[] = "/tmp/limber-locale-XXXXXX";
    char command[256];
    assert_non_null(mkdtemp(folder));
    snprintf(command, sizeof command, "localedef -c -f UTF-8 %s/%s >/dev/null 2>&1", folder, name);
    signal(SIGPIPE, SIG_IGN);
    FILE *definition = popen(command, "w");
    assert_non_null(definition);
    fprintf(definition,
            "LC_NUMERIC\ndecimal_point \"%s\"\nthousands_sep \".\"\ngrouping 3\nEND LC_NUMERIC\n",
            decimal_point);
    pclose(definition);
    setenv("LOCPATH", folder, 1);
    const bool entered = setlocale(LC_NUMERIC, name) != NULL;
    snprintf(command, sizeof command, "rm -r %s", folder);
    assert_int_equal(system(command), 0);
    return entered;
}

static void assert_unaffected_by(fixture *f, const char *locale, const char *decimal_point) {
    if (!enter_locale(locale, decimal_point)) {
        skip();
    }
    add_rig(f, "'bones': [{'name': 'a', 'x': 1.5, 'y': 2.5e-30}]");
    limber_document *document = fixture_read(f, "rig.json");
    assert_true(document->def.bones->setup.x == 1.5f);
    char *text = write_to_text(&document->def);
    assert_non_null(strstr(text, "\"x\": 1.5, \"y\": 25e-31}"));
    assert_string_equal(localeconv()->decimal_point, decimal_point);
    free(text);
    limber_document_destroy(document);
    setlocale(LC_ALL, "C");
}

static void a_decimal_comma_changes_nothing(void **state) {
    assert_unaffected_by(*state, "comma", ",");
}

/* Left to itself, cJSON copes only with a decimal point of one byte. */
static void an_arabic_decimal_separator_changes_nothing(void **state) {
    assert_unaffected_by(*state, "arabic", "\xD9\xAB");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(a_decimal_comma_changes_nothing),
        fixture_test(an_arabic_decimal_separator_changes_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
