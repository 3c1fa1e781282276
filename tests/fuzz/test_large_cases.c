/* Faults that take a file too large for a fuzzer to reach, or to keep. */
#include "fixture.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct text {
    char bytes[4 << 20];
    size_t size;
} text;

/* Appends `count` copies of `item` with commas between, each # in it being the copy's number. */
static void append(text *to, int count, const char *item) {
    for (int i = 0; i < count; i++) {
        if (i > 0) {
            to->bytes[to->size++] = ',';
        }
        for (const char *at = item; *at; at++) {
            assert_true(to->size + 16 < sizeof to->bytes);
            if (*at == '#') {
                to->size += (size_t)snprintf(to->bytes + to->size, 16, "%d", i);
            } else {
                to->bytes[to->size++] = *at;
            }
        }
    }
}

static void assert_past_a_limit(fixture *f, text *rig, const char *place, const char *cause) {
    fixture_add_json(f, "rig.json", rig->bytes);
    free(rig);
    fixture_assert_refused(f, "rig.json", LIMBER_ERROR_LIMIT, place, cause);
}

/* With a million, a seek to 1e9 seconds overflowed the count of events. */
static void more_events_than_can_be_counted_are_refused(void **state) {
    text *rig = calloc(1, sizeof *rig);
    append(rig, 1, "{'limber':1,'animations':{'a':{'duration':0.0001,'resetPhysics':[");
    append(rig, 262145, "{'time':0}");
    append(rig, 1, "]}}}");
    assert_past_a_limit(*state, rig, "animations.a", "262144 events");
}

/* Each of 2,100 groups would apply 2,100 timelines in every frame. */
static void the_work_of_a_group_counts_what_its_keys_can_play(void **state) {
    enum { COUNT = 2100 };
    text *rig = calloc(1, sizeof *rig);
    append(rig, 1, "{'limber':1,'bones':[");
    append(rig, COUNT, "{'name':'b#'}");
    append(rig, 1, "],'slots':[");
    append(rig, COUNT, "{'name':'s#','bone':'b0','attachment':'g'}");
    append(rig, 1, "],'groups':[");
    append(rig, COUNT, "{'name':'g','slot':'s#'}");
    append(rig, 1, "],'animations':{'heavy':{'bones':{");
    append(rig, COUNT, "'b#':{'x':[{'time':0,'value':1}]}");
    append(rig, 1, "}},'start':{'attachments':[");
    append(rig, COUNT, "{'name':'g','slot':'s#','play':[{'time':0,'animation':'heavy'}]}");
    append(rig, 1, "]}}}");
    assert_past_a_limit(*state, rig, "groups[", "each frame");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(more_events_than_can_be_counted_are_refused),
        fixture_test(the_work_of_a_group_counts_what_its_keys_can_play)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
