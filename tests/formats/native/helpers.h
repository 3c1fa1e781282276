/* What the tests of the native format share. */
#ifndef TESTS_NATIVE_HELPERS_H
#define TESTS_NATIVE_HELPERS_H

#include "fixture.h"

#define assert_near(actual, expected) assert_float_equal(actual, expected, 1e-5)

/* For rigs made with add_rig: two bones, and the start of a mesh that lacks only its binding. */
#define BONES "'bones': [{'name': 'a'}, {'name': 'b', 'parent': 'a', 'x': 10}]"
#define TRIANGLE "'vertices': [[0, 0], [1, 0], [0, 1]], 'triangles': [[0, 1, 2]]"

/* Makes rig.json from the members that follow its version, with ' for ". */
void add_rig(fixture *f, const char *members);

/* Both return text to free(). `path` is relative to the project's root. */
char *read_project_file(const char *path);
char *write_to_text(const limber_rig_def *def);

#endif
