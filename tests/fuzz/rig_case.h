/* One input of the rig fuzzers: up to three sections, with a line of "----" between them.
 *
 *     the rig's JSON
 *     ----
 *     its atlas, whose page is page.png
 *     ----
 *     any text, which seeds the calls that are made on the rig
 *
 * So a plain rig file is a case too. */
#ifndef TESTS_FUZZ_RIG_CASE_H
#define TESTS_FUZZ_RIG_CASE_H

#include <limber/formats.h>

#define RIG_CASE_DIVIDER "\n----\n"

typedef enum rig_section { SECTION_RIG, SECTION_ATLAS, SECTION_SEED, SECTION_COUNT } rig_section;

typedef struct rig_case {
    limber_bytes sections[SECTION_COUNT];
} rig_case;

/* The result points into `data`. */
rig_case rig_case_split(const uint8_t *data, size_t size);

/* Loads and plays the case, and aborts if Limber breaks a promise. Returns whether it is a rig of
 * that format which loads; if not, `error` may say why. */
bool rig_case_run(const uint8_t *data, size_t size, limber_format format, limber_error *error);

#endif
