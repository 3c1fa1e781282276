#include "compare/junit.h"

#include "cli/output.h"

#include <stdlib.h>
#include <string.h>

typedef struct xml {
    FILE *stream;
    const char *suite;
    bool out_of_memory;
} xml;

/* XML has no way to write control codes or broken UTF-8, so cli_print spells those out first. */
static void put_text(xml *out, const char *text) {
    char *safe = NULL;
    size_t size = 0;
    FILE *memory = open_memstream(&safe, &size);
    if (memory) {
        cli_print(memory, "%s", text);
    }
    out->out_of_memory |= !memory || fclose(memory) != 0 || !safe;
    for (size_t i = 0; safe && i < size; i++) {
        if (strchr("<>&\"", safe[i])) {
            fprintf(out->stream, "&#%d;", safe[i]);
        } else if (strncmp(safe + i, "\xef\xbf\xbe", 3) == 0 ||
                   strncmp(safe + i, "\xef\xbf\xbf", 3) == 0) {
            fputs("&#xfffd;", out->stream); /* it forbids U+FFFE and U+FFFF too */
            i += 2;
        } else {
            fputc(safe[i], out->stream);
        }
    }
    free(safe);
}

/* Writes the findings about that animation which `*next` starts with, and moves past them. */
static void put_case(xml *out, const char *animation, const compare_finding **next, bool skipped) {
    fputs("    <testcase classname=\"", out->stream);
    put_text(out, out->suite);
    fputs("\" name=\"", out->stream);
    put_text(out, animation);
    fputs("\">", out->stream);
    if (skipped) {
        fputs("<skipped message=\"no baseline\"/>", out->stream);
    } else if (*next && (*next)->animation == animation) {
        fputs("<failure type=\"regression\" message=\"", out->stream);
        put_text(out, (*next)->text);
        fputs("\">", out->stream);
        for (; *next && (*next)->animation == animation; *next = (*next)->next) {
            put_text(out, (*next)->text);
            fputc('\n', out->stream);
        }
        fputs("</failure>", out->stream);
    }
    fputs("</testcase>\n", out->stream);
}

static void put_suite(xml *out, const compare_record *record, const compare_check *check) {
    int32_t tests = record->animation_count;
    int32_t failures = 0;
    int32_t skipped = 0;
    for (const compare_finding *at = check->findings; at; at = at->next) {
        failures += !at->next || at->next->animation != at->animation;
        tests += at->animation_index == LIMBER_NONE;
    }
    for (int32_t i = 0; i < record->animation_count; i++) {
        skipped += !record->animations[i].checked;
    }
    fputs("  <testsuite name=\"", out->stream);
    put_text(out, out->suite);
    fprintf(out->stream, "\" tests=\"%d\" failures=\"%d\" errors=\"0\" skipped=\"%d\">\n", tests,
            failures, skipped);
    const compare_finding *next = check->findings;
    for (int32_t i = 0; i < record->animation_count; i++) {
        put_case(out, record->animations[i].name, &next, !record->animations[i].checked);
    }
    while (next) {
        put_case(out, next->animation, &next, false);
    }
    fputs("  </testsuite>\n", out->stream);
}

cli_status compare_write_junit(const char *path, const compare_record *record,
                               const compare_check *check) {
    cli_output output;
    const cli_status status = cli_output_open(&output, path);
    if (status != CLI_OK) {
        return status;
    }
    xml out = {.stream = output.stream, .suite = record->variants[record->variant_count - 1].rig};
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n", out.stream);
    put_suite(&out, record, check);
    fputs("</testsuites>\n", out.stream);
    return cli_output_close(&output, out.out_of_memory ? cli_out_of_memory() : CLI_OK);
}
