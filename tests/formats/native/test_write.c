/* Writing definitions that were made in code. */
#include "helpers.h"

#include <stdlib.h>
#include <string.h>

static void assert_holds(const char *text, const char *part) {
    if (!strstr(text, part)) {
        fail_msg("%s is not in:\n%s", part, text);
    }
}

/* Returns the document that the text reads as, having checked that it writes the same text. */
static limber_document *read_back(fixture *f, const char *text) {
    fixture_add_text(f, "rig.json", text);
    limber_document *document = fixture_read(f, "rig.json");
    char *again = write_to_text(&document->def);
    assert_string_equal(again, text);
    free(again);
    return document;
}

static void a_typed_rig_stays_plain(void **state) {
    add_rig(*state, BONES ", 'meshes': [{'name': 'm', " TRIANGLE
                          ", 'weights': [{'a': 1}, {'a': 1, 'b': 3}, {'b': 1}]}],"
                          "'animations': {'go': {'duration': 1, 'bones': {'b': {'rotate': "
                          "[{'time': 1, 'value': 150}]}}}}");
    limber_document *document = fixture_read(*state, "rig.json");
    char *text = write_to_text(&document->def);
    assert_string_equal(text, "{\n"
                              "  \"limber\": 1,\n"
                              "  \"bones\": [\n"
                              "    {\"name\": \"a\"},\n"
                              "    {\"name\": \"b\", \"parent\": \"a\", \"x\": 10}\n"
                              "  ],\n"
                              "  \"meshes\": [\n"
                              "    {\n"
                              "      \"name\": \"m\",\n"
                              "      \"vertices\": [[0, 0], [1, 0], [0, 1]],\n"
                              "      \"triangles\": [[0, 1, 2]],\n"
                              "      \"weights\": [\n"
                              "        {\"a\": 1},\n"
                              "        {\"a\": 0.25, \"b\": 0.75},\n"
                              "        {\"b\": 1}\n"
                              "      ]\n"
                              "    }\n"
                              "  ],\n"
                              "  \"animations\": {\n"
                              "    \"go\": {\n"
                              "      \"bones\": {\n"
                              "        \"b\": {\n"
                              "          \"rotate\": [{\"time\": 1, \"value\": 150}]\n"
                              "        }\n"
                              "      }\n"
                              "    }\n"
                              "  }\n"
                              "}\n");
    free(text);
    limber_document_destroy(document);
}

static limber_bone_def bone_named(const char *name) {
    limber_bone_def bone = limber_bone_default();
    bone.name = name;
    return bone;
}

static void numbers_are_as_short_as_they_can_be(void **state) {
    limber_bone_def bone = bone_named("a");
    bone.setup = (limber_local){0.1f, -1e-3f, LIMBER_PI / 2, 1.0f / 3, 1e9f, -0.0f, 0};
    bone.length = 1.5e-30f;
    char *text = write_to_text(&(limber_rig_def){.bones = &bone, .bone_count = 1});
    assert_holds(text, "\"x\": 0.1, \"y\": -0.001, \"rotation\": 90, \"scaleX\": 0.33333334, "
                       "\"scaleY\": 1000000000, \"length\": 15e-31}");
    free(text);
}

static void every_float_reads_back_exactly_also_as_degrees(void **state) {
    enum { COUNT = 20000 };
    limber_key *keys = calloc(COUNT, sizeof *keys);
    uint32_t seed = 1;
    for (int i = 0; i < COUNT; i++) {
        do { /* any bits, so every exponent has its turn */
            seed = seed * 1664525 + 1013904223;
            memcpy(keys[i].values, &seed, sizeof seed);
        } while (!(fabsf(keys[i].values[0]) <= LIMBER_MAX_VALUE));
    }
    const limber_bone_def bone = bone_named("a");
    const limber_timeline_def timelines[] = {
        {.property = LIMBER_PROPERTY_ROTATE, .keys = keys, .key_count = COUNT},
        {.property = LIMBER_PROPERTY_X, .keys = keys, .key_count = COUNT}};
    const limber_animation_def animation = {
        .name = "go", .timelines = timelines, .timeline_count = 2};
    char *text = write_to_text(&(limber_rig_def){
        .bones = &bone, .bone_count = 1, .animations = &animation, .animation_count = 1});
    limber_document *document = read_back(*state, text);
    for (int i = 0; i < 2 * COUNT; i++) {
        const limber_key *key = &document->def.animations->timelines[i % 2].keys[i / 2];
        assert_true(key->values[0] == keys[i / 2].values[0]);
    }
    limber_document_destroy(document);
    free(text);
    free(keys);
}

static void timelines_of_one_target_keep_their_order(void **state) {
    const limber_bone_def bones[] = {bone_named("a"), bone_named("b")};
    const limber_key key = {0};
    const limber_property order[] = {LIMBER_PROPERTY_X, LIMBER_PROPERTY_TRANSLATE,
                                     LIMBER_PROPERTY_X, LIMBER_PROPERTY_ROTATE, LIMBER_PROPERTY_X};
    limber_timeline_def timelines[10];
    for (int i = 0; i < 10; i++) {
        timelines[i] = (limber_timeline_def){
            .property = order[i / 2], .target = 1 - i % 2, .keys = &key, .key_count = 1};
    }
    const limber_animation_def animation = {
        .name = "go", .timelines = timelines, .timeline_count = 10};
    char *text = write_to_text(&(limber_rig_def){
        .bones = bones, .bone_count = 2, .animations = &animation, .animation_count = 1});
    limber_document *document = read_back(*state, text);
    assert_int_equal(document->def.animations->timeline_count, 10);
    int seen[2] = {0, 0};
    for (int i = 0; i < 10; i++) {
        const limber_timeline_def *timeline = &document->def.animations->timelines[i];
        assert_int_equal(timeline->property, order[seen[timeline->target]++ % 5]);
    }
    limber_document_destroy(document);
    free(text);
}

static void a_loop_tail_runs_from_its_marked_key_to_the_last(void **state) {
    add_rig(*state,
            BONES ", 'animations': {'go': {'bones': {'a': {'x': [{'time': 0, 'value': 0},"
                  "{'time': 1, 'value': 1, 'loopTail': true}, {'time': 2, 'value': 0}]}}}}");
    limber_document *document = fixture_read(*state, "rig.json");
    assert_int_equal(document->def.animations->timelines->loop_tail, 2);
    char *text = write_to_text(&document->def);
    assert_holds(text, "{\"time\": 1, \"value\": 1, \"loopTail\": true}");
    free(text);
    limber_document_destroy(document);
}

static void names_are_escaped_and_read_back(void **state) {
    const limber_bone_def bone = bone_named("\"\\\n\x1B\xC2\x9B\xE8\x85\x95");
    char *text = write_to_text(&(limber_rig_def){.bones = &bone, .bone_count = 1});
    assert_holds(text, "\"\\\"\\\\\\u000a\\u001b\\u009b\xE8\x85\x95\"");
    limber_document *document = read_back(*state, text);
    assert_string_equal(document->def.bones->name, bone.name);
    limber_document_destroy(document);
    free(text);
}

static bool refuse(void *user, const void *data, size_t size) {
    ++*(int *)user;
    return false;
}

static void failures_have_their_status(void **state) {
    limber_bone_def bone = bone_named("a");
    const limber_rig_def def = {.bones = &bone, .bone_count = 1};
    int calls = 0;
    assert_int_equal(limber_write_native(&def, refuse, &calls, NULL), LIMBER_ERROR_IO);
    assert_int_equal(limber_write_native(NULL, refuse, &calls, NULL), LIMBER_ERROR_ARGUMENT);
    bone.name = "\xE9";
    assert_int_equal(limber_write_native(&def, refuse, &calls, NULL), LIMBER_ERROR_INVALID);
    bone = bone_named("a");
    bone.parent = 7;
    assert_int_equal(limber_write_native(&def, refuse, &calls, NULL), LIMBER_ERROR_INVALID);
    assert_int_equal(calls, 1);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(a_typed_rig_stays_plain),
        fixture_test(numbers_are_as_short_as_they_can_be),
        fixture_test(every_float_reads_back_exactly_also_as_degrees),
        fixture_test(timelines_of_one_target_keep_their_order),
        fixture_test(a_loop_tail_runs_from_its_marked_key_to_the_last),
        fixture_test(names_are_escaped_and_read_back),
        fixture_test(failures_have_their_status),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
