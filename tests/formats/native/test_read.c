/* Rigs as people type them. */
#include "helpers.h"

#include <stdlib.h>
#include <string.h>

static limber_document *read_rig(fixture *f, const char *members) {
    add_rig(f, members);
    limber_rig_destroy(fixture_load(f, "rig.json"));
    return fixture_read(f, "rig.json");
}

static void the_manuals_first_example_loads_without_a_warning(void **state) {
    fixture *f = *state;
    char *manual = read_project_file("docs/rig-format.md");
    const char *start = strstr(manual, "```json") + strlen("```json");
    fixture_add(f, "rig.json", start, (size_t)(strstr(start, "```") - start));
    limber_rig *rig = fixture_load(f, "rig.json");
    assert_int_equal(f->warning_count, 0);
    /* The tip bone starts at (0, 60) and points up, so the last vertex is 60 along it. */
    const limber_vertices_def vertices = limber_rig_vertices(rig, 0);
    assert_float_equal(vertices.influences[5].position.x, 60, 1e-3);
    assert_float_equal(vertices.influences[5].position.y, 0, 1e-3);
    limber_rig_destroy(rig);
    free(manual);
}

static void weights_are_normalised_and_zeros_dropped(void **state) {
    limber_document *document =
        read_rig(*state, BONES ", 'meshes': [{'name': 'm', " TRIANGLE
                               ", 'weights': [{'a': 3, 'b': 1}, {'a': 0, 'b': 0.2}, {'a': 100}]}]");
    const limber_vertices_def *vertices = &document->def.attachments[0].vertices;
    assert_memory_equal(vertices->influence_counts, ((int32_t[]){2, 1, 1}), 3 * sizeof(int32_t));
    assert_near(vertices->influences[0].weight, 0.75);
    assert_near(vertices->influences[1].weight, 0.25);
    assert_int_equal(vertices->influences[2].bone, 1);
    assert_near(vertices->influences[2].weight, 1);
    assert_near(vertices->influences[3].weight, 1);
    limber_document_destroy(document);
}

static void a_mesh_without_weights_follows_its_bone(void **state) {
    limber_document *document =
        read_rig(*state, BONES ", 'meshes': [{'name': 'm', 'bone': 'b', 'vertices': [0, 0, 1, 0, "
                               "0, 7], 'triangles': [0, 1, 2]}]");
    const limber_vertices_def *vertices = &document->def.attachments[0].vertices;
    assert_int_equal(document->def.slots[0].bone, 1);
    assert_int_equal(vertices->count, 3);
    assert_near(vertices->positions[2].y, 7);
    assert_int_equal(vertices->influences[2].bone, 1);
    limber_document_destroy(document);
}

static void an_attachment_without_a_slot_finds_or_makes_one(void **state) {
    limber_document *document = read_rig(
        *state, BONES ", 'slots': [{'name': 'p'}, {'name': 's', 'attachment': 'q'}, {'name': 'r', "
                      "'attachment': null}],"
                      "'points': [{'name': 'new'}, {'name': 'q'}, {'name': 'p'}, {'name': 'r'}]");
    const limber_rig_def *def = &document->def;
    assert_int_equal(def->slot_count, 4);
    assert_string_equal(def->slots[3].name, "new");
    assert_string_equal(def->slots[3].attachment, "new");
    assert_int_equal(def->attachments[1].slot, 1);
    assert_int_equal(def->attachments[2].slot, 0);
    assert_string_equal(def->slots[0].attachment, "p");
    assert_null(def->slots[2].attachment);
    limber_document_destroy(document);
}

static void a_region_is_placed_by_its_centre_and_images_are_listed_once(void **state) {
    limber_document *document = read_rig(
        *state, BONES ", 'regions': [{'name': 'r', 'image': 'x.png', 'width': 4, 'height': 2, 'x': "
                      "10, 'rotation': 90},"
                      "{'name': 's', 'image': 'y.png', 'width': 1, 'height': 1}, {'name': 't', "
                      "'image': 'x.png', 'width': 1, 'height': 1, 'color': [1, 0.5, 0]}]");
    const limber_rig_def *def = &document->def;
    assert_near(def->attachments[0].frames->corners[0].x, 11); /* (-2, -1), turned */
    assert_near(def->attachments[0].frames->corners[0].y, -2);
    assert_int_equal(def->page_count, 2);
    assert_string_equal(def->pages[1].name, "y.png");
    assert_int_equal(def->attachments[2].frames->page, 0);
    assert_near(def->attachments[2].color.g, 0.5);
    assert_near(def->attachments[2].color.a, 1);
    limber_document_destroy(document);
}

static void one_number_scales_both_ways_and_no_keys_are_no_timeline(void **state) {
    limber_document *document =
        read_rig(*state, BONES ", 'animations': {'go': {'bones': {'b': {'rotate': [], 'scale': "
                               "[{'time': 0, 'value': 3}]}}}}");
    const limber_animation_def *animation = document->def.animations;
    assert_int_equal(animation->timeline_count, 1);
    assert_near(animation->timelines->keys->values[0], 3);
    assert_near(animation->timelines->keys->values[1], 3);
    limber_document_destroy(document);
}

static void an_unknown_key_warns_and_suggests_the_near_one(void **state) {
    fixture *f = *state;
    limber_document_destroy(
        read_rig(f, "'comment': 'fine', 'animation': {},\n'bones': [{'name': 'a', 'lenght': 1, "
                    "'scalex': 2, 'zebra': 3}], 'points': [{'name': 'p'}],"
                    "'animations': {'go': {'bones': {'a': {'rotation': []}}, 'attachments': "
                    "[{'name': 'p', 'skn': 0}]}}"));
    assert_int_equal(f->warning_count, 6);
    fixture_assert_warned(f, "\"animation\" is ignored; did you mean \"animations\"?");
    fixture_assert_warned(f, "did you mean \"length\"?");
    fixture_assert_warned(f, "did you mean \"scaleX\"?");
    fixture_assert_warned(f, "did you mean \"rotate\"?");
    fixture_assert_warned(f, "did you mean \"skin\"?");
    assert_string_equal(f->warnings[3].message, "unknown key \"zebra\" is ignored");
    assert_string_equal(f->warnings[3].path, "bones[0].zebra");
    assert_int_equal(f->warnings[3].line, 2);
}

static void what_will_have_no_effect_warns(void **state) {
    fixture *f = *state;
    limber_document_destroy(
        read_rig(f, BONES ", 'slots': [{'name': 's', 'attachment': 'gone', 'color': [255, 0, 0]}],"
                          "'animations': {'go': {'slots': {'s': {'attachment': [{'time': 0, "
                          "'value': 'lost', 'curve': 'ease'}]}}}}"));
    fixture_assert_warned(f, "no attachment named \"gone\"");
    fixture_assert_warned(f, "no attachment named \"lost\"");
    fixture_assert_warned(f, "from 0 to 1");
    fixture_assert_warned(f, "curve is ignored");
}

static void null_is_a_missing_key_but_warns_in_place_of_a_number(void **state) {
    fixture *f = *state;
    add_rig(f, "'bones': [{'name': 'a', 'parent': null, 'scaleX': null}]");
    limber_document *document = fixture_read(f, "rig.json");
    assert_int_equal(document->def.bones[0].parent, LIMBER_NONE);
    assert_near(document->def.bones[0].setup.scale_x, 1);
    assert_int_equal(f->warning_count, 1);
    assert_string_equal(f->warnings[0].path, "bones[0].scaleX");
    limber_document_destroy(document);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(null_is_a_missing_key_but_warns_in_place_of_a_number),
        fixture_test(the_manuals_first_example_loads_without_a_warning),
        fixture_test(weights_are_normalised_and_zeros_dropped),
        fixture_test(a_mesh_without_weights_follows_its_bone),
        fixture_test(an_attachment_without_a_slot_finds_or_makes_one),
        fixture_test(a_region_is_placed_by_its_centre_and_images_are_listed_once),
        fixture_test(one_number_scales_both_ways_and_no_keys_are_no_timeline),
        fixture_test(an_unknown_key_warns_and_suggests_the_near_one),
        fixture_test(what_will_have_no_effect_warns),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
