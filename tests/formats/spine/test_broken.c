#include "export.h"

#include <stdio.h>

typedef struct fault {
    const char *members, *place, *cause;
} fault;

/* Puts each fault's members in place of the %s of `frame`. */
static void assert_all_refused(scene *s, const char *frame, const fault *faults, size_t count) {
    for (size_t i = 0; i < count; i++) {
        spine_write(s, "4.2", frame, faults[i].members);
        fixture_assert_refused(&s->files, "rig.json", LIMBER_ERROR_INVALID, faults[i].place,
                               faults[i].cause);
    }
}

#define SKELETON                                                                                   \
    "'bones': [{'name': 'root'}, {'name': 'b', 'parent': 'root'}],"                                \
    "'slots': [{'name': 's', 'bone': 'b'}, {'name': 't', 'bone': 'b'}],"
#define MESH "'type': 'mesh', 'path': 'i', 'uvs': [0, 0, 1, 0, 0, 1], "
#define LINK "'type': 'linkedmesh', 'path': 'i', "

static void other_versions_are_refused_with_how_to_export(void **state) {
    static const char *const cases[][2] = {
        {"3.7", "export it as JSON again"}, {"2.1", "Spine 2.1.20"},     {"4.4", "set Version"},
        {"4.10", "Spine 4.10.20"},          {"3.9", "reads 3.8 to 4.3"}, {"", "reads 3.8 to 4.3"}};
    scene *s = *state;
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        spine_write(s, cases[i][0], "'bones': []");
        fixture_assert_refused(&s->files, "rig.json", LIMBER_ERROR_UNSUPPORTED, "skeleton.spine",
                               cases[i][1]);
    }
    fixture_add_json(&s->files, "rig.json", "{'skeleton': {}}");
    fixture_assert_refused(&s->files, "rig.json", LIMBER_ERROR_UNSUPPORTED, "skeleton",
                           "which version");
}

static void a_beta_with_no_sections_loads(void **state) {
    scene *s = *state;
    fixture_add_json(&s->files, "rig.json", "{'skeleton': {'spine': '4.3.75-beta'}}");
    scene_open(s, "rig.json");
    assert_int_equal(s->document->format, LIMBER_FORMAT_SPINE);
    assert_string_equal(s->document->version, "4.3.75-beta");
}

static void broken_bones_and_slots_are_refused(void **state) {
    static const fault faults[] = {
        {"'bones': {}", "bones", "expected an array"},
        {"'bones': [7]", "bones[0]", "expected an object"},
        {"'bones': [{}]", "bones[0]", "\"name\" is missing"},
        {"'bones': [{'name': 'b'}, {'name': 'b'}]", "bones[1]", "two bones named \"b\""},
        {"'bones': [{'name': 'b', 'parent': 'b'}]", "bones[0].parent", "cycle"},
        {"'bones': [{'name': 'b', 'x': 1e999}]", "bones[0].x", "too large"},
        {"'bones': [{'name': 'b', 'inherit': 'some'}]", "inherit", "is not one of"},
        {"'slots': [{'name': 's', 'bone': 'b'}]", "slots[0].bone", "no bone named \"b\""},
    };
    assert_all_refused(*state, "%s", faults, sizeof faults / sizeof *faults);
}

static void broken_constraints_and_skins_are_refused(void **state) {
    static const fault faults[] = {
        {"'ik': [{'name': 'c', 'bones': [], 'target': 'b'}]", "ik[0].bones", "one or two"},
        {"'ik': [{'name': 'c', 'bones': ['b', 'root'], 'target': 'b'}]", "ik[0].bones", "child"},
        {"'ik': [{'name': 'c', 'bones': ['x'], 'target': 'b'}]", "ik[0].bones[0]", "no bone"},
        {"'path': [{'name': 'c', 'bones': ['b'], 'target': 'b'}]", "path[0].target", "no slot"},
        {"'physics': [{'name': 'c', 'bone': 'b'}, {'name': 'c', 'order': 1, 'bone': 'b'}]",
         "physics[1]", "two physics constraints"},
        {"'constraints': [{'name': 'c', 'type': 'rope'}]", "constraints[0].type", "is not one of"},
        {"'constraints': [{'name': 'c', 'type': 'slider', 'animation': 'x'}]",
         "constraints[0].animation", "no animation"},
        {"'physics': [{'name': 'c', 'order': 1, 'bone': 'b', 'fps': 0}, {'name': 'd', 'bone': "
         "'b'}]",
         "physics[0]", "steps per second"},
        {"'skins': [{'name': 'k', 'ik': ['c']}]", "skins[0].ik[0]", "no ik constraint"},
        {"'skins': [{'name': 'k'}, {'name': 'k'}]", "skins[1]", "two skins"},
        {"'skins': [{'name': 'k', 'attachments': {'x': {}}}]", "attachments.x", "no slot"},
        {"'skins': [{'name': 'k', 'attachments': {'s': [1]}}]", "attachments.s", "an object"},
    };
    assert_all_refused(*state, SKELETON "%s", faults, sizeof faults / sizeof *faults);
}

static void broken_attachments_are_refused(void **state) {
    static const fault faults[] = {
        {"'i': {'width': 1}", "s.i", "\"height\" is missing"},
        {"'x': {'type': 'point'}, 'x': {'type': 'point'}", "s.x", "two attachments"},
        {"'x': {'type': 'mesh', 'uvs': [0]}", "x.uvs", "multiple of 2"},
        {"'x': {" MESH "'triangles': [0, 1]}", "x.triangles", "multiple of 3"},
        {"'x': {" MESH "'triangles': [0, 1, 3]}", "x.triangles[2]", "no vertex 3"},
        {"'x': {" MESH "'triangles': [], 'vertices': [0, 0]}", "x.vertices", "do not make 3"},
        {"'x': {'type': 'clipping', 'vertexCount': -1, 'vertices': []}", "vertices", "do not make"},
        {"'x': {'type': 'clipping', 'vertexCount': 1, 'vertices': [1, 0, 0, 0]}", "vertices",
         "do not make"},
        {"'x': {'type': 'clipping', 'vertexCount': 1, 'vertices': [2, 0, 0, 0, 1]}", "vertices[0]",
         "no room"},
        {"'x': {'type': 'clipping', 'vertexCount': 1, 'vertices': [1, 2, 0, 0, 1]}", "vertices[1]",
         "no bone number 2"},
        {"'x': {'type': 'clipping', 'vertexCount': 1, 'vertices': [1, 0, 0, 0, 0]}", "vertices[0]",
         "zero weight"},
        {"'x': {'type': 'clipping', 'vertexCount': 1, 'vertices': [1, 0, 0, 0, 1, 0, 0, 0, 1]}",
         "vertices[5]", "goes on"},
        {"'x': {'type': 'path', 'vertexCount': 1, 'vertices': [0, 0], 'lengths': []}", "s.x",
         "three"},
        {"'p': {'type': 'point'}, 'x': {'type': 'clipping', 'vertexCount': 1, 'vertices': [2, 0, "
         "0, 0, 2, 1, 0, 0, -1]}",
         "skins[0].attachments.s.x", "negative weight"},
        {"'x': {'type': 'linkedmesh'}", "s.x", "\"parent\" is missing"},
        {"'x': {" LINK "'parent': 'y'}", "x.parent", "has no attachment \"y\""},
        {"'x': {" LINK "'parent': 'x', 'skin': 'k'}", "s.x", "no skin"},
        {"'x': {" LINK "'parent': 'y'}, 'y': {'type': 'point'}", "x.parent", "link to a mesh"},
        {"'x': {" LINK "'parent': 'x'}", "x.parent", "cycle"},
        {"'x': {" LINK "'parent': 'y'}, 'y': {" LINK "'parent': 'z'}, 'z': {" LINK "'parent': 'y'}",
         "z.parent", "cycle"},
        {"'f': {'width': 1, 'height': 1, 'sequence': {}}", "f.sequence", "\"count\" is 0"},
        {"'f': {'width': 1, 'height': 1, 'sequence': {'count': 4, 'digits': 2}}", "s.f", "\"f04\""},
    };
    assert_all_refused(*state,
                       SKELETON "'skins': [{'name': 'default', 'attachments': {'s': {%s}}}]",
                       faults, sizeof faults / sizeof *faults);
}

static void broken_animations_are_refused(void **state) {
    static const fault faults[] = {
        {"'bones': {'x': {}}", "a.bones.x", "no bone"},
        {"'bones': {'b': {'rotate': {}}}", "b.rotate", "an array"},
        {"'bones': {'b': {'rotate': [[]]}}", "rotate[0]", "an object"},
        {"'bones': {'b': {'rotate': [{'time': 2}, {'time': 1}]}}", "rotate[1].time",
         "out of order"},
        {"'bones': {'b': {'scale': [{'curve': [0, 0, 1, 1]}, {}]}}", "scale[0].curve", "needs 8"},
        {"'slots': {'s': {'rgba': [{}]}}", "rgba[0]", "\"color\" is missing"},
        {"'ik': {'c': [{}]}", "ik.c", "no ik constraint"},
        {"'events': [{'name': 'e'}]", "events[0].name", "no event"},
        {"'deform': {'default': {'t': {'m': []}}}", "t.m", "has no attachment"},
        {"'deform': {'default': {'s': {'p': [{}]}}}", "s.p", "no vertices"},
        {"'deform': {'default': {'s': {'m': [{'offset': 5, 'vertices': [1, 2]}]}}}", "m[0]",
         "do not fit"},
        {"'attachments': {'default': {'s': {'p': {'sequence': [{}]}}}}", "p.sequence", "no images"},
        {"'attachments': {'default': {'s': {'m': {'sequence': [{'index': -1}]}}}}", "sequence[0]",
         "below 0"},
        {"'drawOrder': [{'offsets': [{'slot': 't', 'offset': 1}]}]", "offsets[0]", "out of the 2"},
        {"'drawOrder': [{'offsets': [{'slot': 's', 'offset': 1}, {'slot': 't', 'offset': 0}]}]",
         "offsets[1]", "two to one place"},
        {"'drawOrderFolder': [{'slots': ['s', 's']}]", "slots", "twice"},
        {"'drawOrderFolder': [{'slots': ['s'], 'keys': [{'offsets': [{'slot': 't', 'offset': "
         "0}]}]}]",
         "offsets[0]", "not in the folder"},
    };
    assert_all_refused(*state,
                       SKELETON
                       "'skins': [{'name': 'default', 'attachments': {'s': {'p': {'type': 'point'},"
                       "  'm': {" MESH "'triangles': [], 'vertices': [0, 0, 1, 0, 0, 1]}}}}],"
                       "'animations': {'a': {%s}}",
                       faults, sizeof faults / sizeof *faults);
}

static void a_small_file_cannot_ask_for_endless_frames(void **state) {
    scene *s = *state;
    spine_write(s, "4.2",
                SKELETON "'skins': [{'name': 'default', 'attachments': {'s': {"
                         "'f': {'width': 1, 'height': 1, 'sequence': {'count': 2000000000}}}}}]");
    fixture_assert_refused(&s->files, "rig.json", LIMBER_ERROR_LIMIT, "f.sequence", "10000");
}

typedef struct long_text {
    char text[1 << 17];
    size_t length;
} long_text;

/* Appends `piece` so many times. Up to two %d in it get the number of the time. */
static void append(long_text *json, int times, const char *piece) {
    for (int i = 0; i < times; i++) {
        json->length += (size_t)snprintf(json->text + json->length,
                                         sizeof json->text - json->length, piece, i, i);
        assert_true(json->length < sizeof json->text);
    }
}

static void many_long_sequences_pass_the_limit_on_images(void **state) {
    scene *s = *state;
    static long_text json;
    append(&json, 1,
           "{'skeleton': {'spine': '4.2.0'}," SKELETON
           "'skins': [{'name': 'default', 'attachments': {'s': {");
    append(&json, 25, "'f%d': {'width': 1, 'height': 1, 'sequence': {'count': 10000}},");
    append(&json, 1, "'last': {'width': 1, 'height': 1}}}}]}");
    fixture_add_json(&s->files, "rig.json", json.text);
    fixture_assert_refused(&s->files, "rig.json", LIMBER_ERROR_LIMIT, "s.last", "250000");
}

static void global_keys_count_once_for_each_constraint_towards_their_limit(void **state) {
    scene *s = *state;
    static long_text json;
    append(&json, 1, "{'skeleton': {'spine': '4.2.0'}," SKELETON "'physics': [");
    append(&json, 1000, "{'name': 'c%d', 'order': %d, 'bone': 'b', 'windGlobal': true},");
    append(&json, 1,
           "{'name': 'c', 'order': 1000, 'bone': 'b'}], 'animations': {'a': {'physics': {'': "
           "{'wind': [");
    append(&json, 1000, "{},");
    append(&json, 1, "{}]}}}}}");
    fixture_add_json(&s->files, "rig.json", json.text);
    fixture_assert_refused(&s->files, "rig.json", LIMBER_ERROR_LIMIT, "wind", "1000000");
}

/* Something of every kind that the reader allocates for. */
static void write_everything(scene *s) {
    spine_write(
        s, "4.3",
        SKELETON
        "'constraints': [{'name': 'c', 'type': 'ik', 'bones': ['b'], 'target': 'root'},"
        "  {'name': 'c', 'type': 'transform', 'bones': ['b'], 'source': 'root', 'properties': "
        "{'x': {'to': {'y': {}}}}},"
        "  {'name': 'c', 'type': 'path', 'bones': ['b'], 'slot': 't'},"
        "  {'name': 'c', 'type': 'physics', 'bone': 'b', 'windGlobal': true},"
        "  {'name': 'c', 'type': 'slider', 'animation': 'a'}],"
        "'skins': [{'name': 'default', 'bones': ['b'], 'ik': ['c'], 'attachments': {'s': {"
        "  'f': {'width': 1, 'height': 1, 'sequence': {'count': 3, 'digits': 2}},"
        "  'l': {" LINK "'source': 'm'},"
        "  'm': {" MESH
        "'triangles': [0, 1, 2], 'vertices': [1, 0, 0, 0, 1, 1, 1, 0, 0, 1, 1, 0, 0, 9, 1]}},"
        "  't': {'p': {'type': 'path', 'vertexCount': 3, 'vertices': [0, 0, 1, 1, 2, 2], "
        "'lengths': [1]}}}}],"
        "'events': {'e': {'string': 'x'}},"
        "'animations': {'a': {'bones': {'b': {'rotate': [{'curve': [0, 0, 1, 1]}, {'time': 1}]}},"
        "  'slots': {'s': {'attachment': [{'name': 'l'}]}}, 'ik': {'c': [{}]},"
        "  'physics': {'': {'wind': [{}], 'reset': [{}]}},"
        "  'attachments': {'default': {'s': {'m': {'deform': [{'vertices': [1]}]}, 'f': "
        "{'sequence': [{}]}}}},"
        "  'drawOrder': [{'offsets': [{'slot': 's', 'offset': 1}]}],"
        "  'drawOrderFolder': [{'slots': ['s', 't'], 'keys': [{}]}], 'events': [{'name': 'e'}]}}");
}

static void failure_of_each_allocation_is_reported_and_leaks_nothing(void **state) {
    scene *s = *state;
    write_everything(s);
    fixture_fail_each_allocation(&s->files, "rig.json");
    spine_write(s, "3.8",
                SKELETON
                "'ik': [{'name': 'c', 'bones': ['b'], 'target': 'root'}],"
                "'animations': {'a': {'bones': {'b': {'rotate': [{'curve': 0.5}, {'time': 1}]}}}}");
    fixture_fail_each_allocation(&s->files, "rig.json");
}

static void a_rig_or_atlas_cut_at_any_byte_is_refused_or_loads(void **state) {
    scene *s = *state;
    write_everything(s);
    assert_int_equal(fixture_truncate_at_each_byte(&s->files, "rig.json", "rig.json"), 0);
    /* Only the last number of the atlas can be cut unseen: after its first digit, or its second. */
    assert_int_equal(fixture_truncate_at_each_byte(&s->files, "rig.json", "rig.atlas"), 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SPINE_TEST(other_versions_are_refused_with_how_to_export),
        SPINE_TEST(a_beta_with_no_sections_loads),
        SPINE_TEST(broken_bones_and_slots_are_refused),
        SPINE_TEST(broken_constraints_and_skins_are_refused),
        SPINE_TEST(broken_attachments_are_refused),
        SPINE_TEST(broken_animations_are_refused),
        SPINE_TEST(a_small_file_cannot_ask_for_endless_frames),
        SPINE_TEST(many_long_sequences_pass_the_limit_on_images),
        SPINE_TEST(global_keys_count_once_for_each_constraint_towards_their_limit),
        SPINE_TEST(failure_of_each_allocation_is_reported_and_leaks_nothing),
        SPINE_TEST(a_rig_or_atlas_cut_at_any_byte_is_refused_or_loads),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
