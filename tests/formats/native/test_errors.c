/* Broken rigs: each is refused with its place and its cause. */
#include "helpers.h"

#include <string.h>

typedef struct broken_rig {
    const char *members, *place, *cause;
} broken_rig;

static void assert_all_refused(fixture *f, const broken_rig *rigs) {
    for (; rigs->members; rigs++) {
        add_rig(f, rigs->members);
        fixture_assert_refused(f, "rig.json", LIMBER_ERROR_INVALID, rigs->place, rigs->cause);
        assert_string_equal(f->error.file, "rig.json");
    }
}

static void only_version_1_is_read(void **state) {
    fixture_add_json(*state, "rig.json", "{'limber': 2, 'bones': 'of a new kind'}");
    fixture_assert_refused(*state, "rig.json", LIMBER_ERROR_UNSUPPORTED, "limber", "newer version");
    fixture_add_json(*state, "rig.json", "{'limber': '1'}");
    fixture_assert_refused(*state, "rig.json", LIMBER_ERROR_INVALID, "limber", "the number 1");
}

static void broken_bones_and_slots_are_refused(void **state) {
    static const broken_rig rigs[] = {
        {"'bones': {}", "bones", "expected an array, but found an object"},
        {"'bones': [7]", "bones[0]", "expected an object"},
        {"'bones': [{}]", "bones[0]", "\"name\" is missing"},
        {"'bones': [{'name': 'a'}, {'name': 'a'}]", "bones[1].name", "two bones named \"a\""},
        {"'bones': [{'name': 'a', 'parent': 'z'}]", "bones[0].parent", "no bone named \"z\""},
        {"'bones': [{'name': 'a', 'parent': 'b'}, {'name': 'b', 'parent': 'a'}]", "].parent",
         "cycle"},
        {"'bones': [{'name': 'a', 'parent': 'a'}], 'points': [{'name': 'p'}]", "bones[0].parent",
         "cycle"},
        {"'bones': [], 'points': [{'name': 'p'}]", "bones", "needs a bone"},
        {"'bones': [{'name': 'hip'}, {'name': 'a', 'parent': 'Hip '}]", "parent", "mean \"hip\"?"},
        {"'bones': [{'name': 'caf\\u00e9 bone'}, {'name': 'a', 'parent': 'cafe\\u0301 bone'}]",
         "parent", "differ in Unicode"},
        {"'bones': [{'name': 'a', 'x': '1'}]", "bones[0].x", "expected a number"},
        {"'bones': [{'name': 'a', 'x': 1e39}]", "bones[0].x", "too large"},
        {"'bones': [{'name': 'a', 'x': 1, 'x': 2}]", "bones[0].x", "appears twice"},
        {"'bones': [{'name': 'a', 'detached': 2}]", "bones[0].detached", "true or false"},
        {"'bones': [{'name': 'a', 'inherit': 'most'}]", "bones[0].inherit",
         "one of: all, position"},
        {"'slots': [{'name': 's'}]", "", "\"bones\" is missing"},
        {BONES ", 'slots': [{'name': 's', 'color': '#12345'}]", "slots[0].color", "not a colour"},
        {BONES ", 'slots': [{'name': 's', 'dark': [1, 1]}]", "slots[0].dark", "expected a colour"},
        {BONES ", 'slots': [{'name': 's', 'group': 'g'}]", "slots[0].group", "no attachment"},
        {BONES ", 'skins': [{'name': 's', 'bones': ['z']}]", "skins[0].bones[0]", "no bone"},
        {BONES ", 'images': [{'width': 1}]", "images[0]", "\"file\" is missing"},
        {0},
    };
    assert_all_refused(*state, rigs);
}

#define MESH(members) BONES ", 'meshes': [{'name': 'm', " members "}]"
#define WEIGHTS(last) MESH(TRIANGLE ", 'weights': [{'a': 1}, {'a': 1}" last "]")
#define RIGID(members) MESH("'localVertices': [0, 0, 1, 0, 0, 1], " members)

static void broken_attachments_are_refused(void **state) {
    static const broken_rig rigs[] = {
        {WEIGHTS(""), "meshes[0].weights", "3 vertices, but \"weights\" has 2"},
        {WEIGHTS(", {}"), "weights[2]", "sum to zero"},
        {WEIGHTS(", {'a': 0}"), "weights[2]", "sum to zero"},
        {WEIGHTS(", {'a': 2, 'b': -1}"), "weights[2].b", "negative"},
        {WEIGHTS(", {'z': 1}"), "weights[2].z", "no bone named \"z\""},
        {WEIGHTS(", {'a': 1, 'a': 1}"), "weights[2].a", "appears twice"},
        {WEIGHTS(", [1]"), "weights[2]", "expected an object"},
        {MESH(TRIANGLE), "meshes[0]", "\"weights\" is missing"},
        {MESH("'triangles': []"), "meshes[0]", "\"vertices\" is missing"},
        {MESH("'vertices': [[0, 0], [1]]"), "vertices[1]", "array of 2 numbers"},
        {MESH("'vertices': [0, 0, 1]"), "vertices", "rows of 2"},
        {MESH("'influences': [[['a', 1]]]"), "influences[0][0]", "[bone, x, y, weight]"},
        {MESH("'influences': [[['a', 0, 0, 0]]]"), "influences[0]", "sum to zero"},
        {MESH("'influences': [], 'weights': []"), "influences", "not both"},
        {MESH("'geometryFrom': 'm', 'uvs': []"), "uvs", "of its own"},
        {MESH("'geometryFrom': 'm'"), "meshes[0].geometryFrom", "borrow"},
        {RIGID("'weights': []"), "localVertices", "follow the slot's bone"},
        {RIGID("'uvs': null"), "meshes[0]", "\"triangles\" is missing"},
        {RIGID("'triangles': [[0, 1, 3]]"), "triangles[0][2]", "out of range"},
        {RIGID("'triangles': [[0, -1, 2]]"), "triangles[0][1]", "out of range"},
        {RIGID("'triangles': [[0, 1.5, 2]]"), "triangles[0][1]", "whole number"},
        {RIGID("'image': 'x.png'"), "meshes[0]", "\"uvs\" is missing"},
        {RIGID("'uvs': [[0, 0]]"), "uvs", "3 vertices"},
        {RIGID("'image': 0"), "image", "no image number 0"},
        {RIGID("'image': 'x.png', 'frames': []"), "meshes[0].image", "its own"},
        {BONES ", 'regions': [{'name': 'r', 'x': 5, 'frames': [{'width': 1, 'height': 1}]}]",
         "regions[0].x", "its own \"x\""},
        {BONES ", 'regions': [{'name': 'r', 'width': 1}]", "regions[0]", "\"height\" is missing"},
        {BONES ", 'regions': [{'name': 'r', 'corners': [0, 0]}]", "corners", "4 corners"},
        {BONES ", 'regions': [{'name': 'r', 'corners': [], 'x': 1}]", "corners", "not both"},
        {BONES ", 'points': [{'name': 'p'}, {'name': 'p'}]", "points[1].name", "duplicate name"},
        {BONES ", 'slots': [{'name': 'p'}], 'points': [{'name': 'p', 'bone': 'b'}]",
         "points[0].bone", "another bone"},
        {BONES ", 'slots': [{'name': 's'}], 'points': [{'name': 'p', 'keysFrom': 'p'}, {'name': "
               "'p', 'slot': 's'}]",
         "keysFrom", "say which"},
        {0},
    };
    assert_all_refused(*state, rigs);
}

#define CONSTRAINT(members) BONES ", 'constraints': [{'name': 'c', " members "}]"

static void broken_constraints_are_refused(void **state) {
    static const broken_rig rigs[] = {
        {CONSTRAINT("'bones': ['a']"), "constraints[0]", "\"type\" is missing"},
        {CONSTRAINT("'type': 'fk'"), "constraints[0].type", "one of: ik, transform"},
        {CONSTRAINT("'type': 'ik', 'bones': ['a']"), "constraints[0]", "\"target\" is missing"},
        {CONSTRAINT("'type': 'path', 'target': 'a'"), "target", "no slot named \"a\""},
        {CONSTRAINT("'type': 'slider'"), "constraints[0]", "\"animation\" is missing"},
        {CONSTRAINT("'type': 'transform', 'target': 'a', 'mappings': [{'to': 'x'}]"), "mappings[0]",
         "\"from\" is missing"},
        {0},
    };
    assert_all_refused(*state, rigs);
}

#define ANIMATION(members) BONES ", 'animations': {'go': {" members "}}"
#define KEYS(property, keys) ANIMATION("'bones': {'b': {'" property "': [" keys "]}}")
#define CURVE(curve) KEYS("translate", "{'time': 0, 'value': [0, 0], 'curve': " curve "}")

static void broken_animations_are_refused(void **state) {
    static const broken_rig rigs[] = {
        {BONES ", 'animations': {'go': {}, 'go': {}}", "animations.go", "two animations"},
        {ANIMATION("'bones': {'z': {}}"), "animations.go.bones.z", "no bone named \"z\""},
        {ANIMATION("'bones': {'a': {}, 'a': {}}"), "bones.a", "appears twice"},
        {ANIMATION("'bones': {'a': {'x': [], 'x': []}}"), "bones.a.x", "appears twice"},
        {ANIMATION("'events': [{'time': 0}]"), "events[0]", "\"name\" is missing"},
        {ANIMATION("'drawOrder': [{'time': 0, 'value': {'z': 1}}]"), "value.z", "no slot"},
        {KEYS("x", "{'time': 1, 'value': 0}, {'time': 0.5, 'value': 0}"), "b.x[1].time",
         "out of order"},
        {KEYS("x", "{'time': -1, 'value': 0}"), "b.x[0].time", "negative"},
        {KEYS("x", "{'value': 0}"), "b.x[0]", "\"time\" is missing"},
        {KEYS("x", "{'time': 0}"), "b.x[0]", "\"value\" is missing"},
        {KEYS("x", "{'time': 0, 'value': 0, 'loopTail': true}, {'time': 1, 'value': 0}"), "b.x[0]",
         "a key before it"},
        {KEYS("translate", "{'time': 0, 'value': [1, 2, 3, 4, 5]}"), "value", "array of 2 numbers"},
        {CURVE("'bouncy'"), "curve", "one of: linear, stepped"},
        {CURVE("[0, 1]"), "curve", "array of 4 numbers"},
        {CURVE("{'bezier': [[0, 0, 1, 1]]}"), "curve.bezier", "2 channels"},
        {CURVE("{'spline': []}"), "curve", "expected a curve"},
        {0},
    };
    assert_all_refused(*state, rigs);
}

static void what_only_the_builder_refuses_has_its_place_in_the_file(void **state) {
    static const broken_rig rigs[] = {
        {BONES ", 'images': [{'file': 'x', 'width': -1}]", "images[0].width", "negative"},
        {BONES ", 'slots': [{'name': 'g', 'group': 'g'}], 'groups': [{'name': 'g'}]",
         "slots[0].group", "earlier slot"},
        {RIGID("'triangles': []") ", 'paths': [{'name': 'p', 'localVertices': [0, 0]}]", "paths[0]",
         "three vertices"},
        {CONSTRAINT("'type': 'physics', 'bones': ['a'], 'referenceScale': 0"),
         "constraints[0].referenceScale", "above 0"},
        {ANIMATION("'duration': -1"), "animations.go.duration", "from 0"},
        {RIGID("'triangles': []") ", 'animations': {'stay': {}, 'go': {'bones': {'a': {'x': "
                                  "[{'time': 0, 'value': 0}]}}, 'attachments': [{'name': 'm', "
                                  "'deform': [{'time': 0}, "
                                  "{'time': 1, 'start': 5, 'value': [1, 2]}]}]}}",
         "animations.go.attachments[0].deform[1]", "do not fit"},
        {0},
    };
    assert_all_refused(*state, rigs);
}

static void finding_that_place_gives_the_line_and_repeats_no_warning(void **state) {
    fixture *f = *state;
    add_rig(f, "'colour': 0, " RIGID("'triangles': [],\n'dlb': 2"));
    fixture_assert_refused(f, "rig.json", LIMBER_ERROR_INVALID, "meshes[0].dlb", "from 0 to 1");
    assert_int_equal(f->error.line, 2);
    assert_int_equal(f->error.column, 8);
    assert_int_equal(f->warning_count, 1);
    assert_null(limber_load("rig.json", &f->options, NULL));
}

static void a_rectangle_in_a_meshs_frame_warns(void **state) {
    fixture *f = *state;
    add_rig(f, RIGID("'triangles': [], 'uvs': [0, 0, 1, 0, 0, 1], 'frames': [{'image': 'x.png', "
                     "'width': 4}]"));
    limber_document_destroy(fixture_read(f, "rig.json"));
    assert_int_equal(f->warning_count, 1);
    assert_string_equal(f->warnings[0].path, "meshes[0].frames[0].width");
}

static void the_cause_stays_if_the_file_is_gone_when_its_place_is_sought(void **state) {
    fixture *f = *state;
    add_rig(f, RIGID("'triangles': [], 'dlb': 2"));
    limber_document *document = fixture_read(f, "rig.json");
    fixture_add_text(f, "rig.json", "");
    assert_null(limber_document_create_rig(document, &f->options, &f->error));
    assert_int_equal(f->error.code, LIMBER_ERROR_INVALID);
    assert_non_null(strstr(f->error.message, "dlb must be from 0 to 1"));
    assert_string_equal(f->error.file, "rig.json");
    assert_string_equal(f->error.path, "");
    limber_document_destroy(document);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(only_version_1_is_read),
        fixture_test(broken_bones_and_slots_are_refused),
        fixture_test(broken_attachments_are_refused),
        fixture_test(broken_constraints_are_refused),
        fixture_test(broken_animations_are_refused),
        fixture_test(what_only_the_builder_refuses_has_its_place_in_the_file),
        fixture_test(finding_that_place_gives_the_line_and_repeats_no_warning),
        fixture_test(a_rectangle_in_a_meshs_frame_warns),
        fixture_test(the_cause_stays_if_the_file_is_gone_when_its_place_is_sought),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
