/* Rigs for the tests of `limber compare`, written into the current folder. */
#ifndef TESTS_COMPARE_RIGS_H
#define TESTS_COMPARE_RIGS_H

#include "harness.h"

#define RIGS_DATA LIMBER_SOURCE_DIR "/tests/tools/compare/data"

/* Copies a file, with every `old` in it replaced; there must be one. */
void rigs_edit(const char *from, const char *to, const char *old, const char *replacement);

/* data/arm.json as arm.json: "bend" bends its 50/50 elbow to 150 degrees in a second. */
void rigs_write_arm(void);

/* A 100 x 100 grid of vertices over the same bones. `extra` is added to one vertex's weight on the
 * forearm. */
void rigs_write_grid(const char *path, int vertex, double extra);

/* The number at a path of a JSON file. */
double rigs_number(const char *file, const char *path);

#endif
