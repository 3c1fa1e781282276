/* Checking a record against an earlier one. */
#ifndef COMPARE_BASELINE_H
#define COMPARE_BASELINE_H

#include "compare/record.h"

typedef struct compare_tolerance {
    double geometry; /* how far a vertex may move, as a part of the rig's size */
    double quality;  /* how much a ratio may change; above 1, as a part of itself */
} compare_tolerance;

typedef struct compare_finding {
    const char *animation;
    int32_t animation_index; /* in the new record; LIMBER_NONE if it is missing there */
    int32_t frame;
    const char *text; /* says it all, animation included */
    struct compare_finding *next;
} compare_finding;

typedef struct compare_check {
    const char *file; /* the baseline's name; NULL if nothing was checked */
    /* In the order of the record's animations, then those that it lacks. They live in the record.
     */
    compare_finding *findings;
    int32_t count;
} compare_check;

/* CLI_USAGE if the baseline was made at another frame rate or with none of the record's variants.
 * It needs no measurements, so it can be asked first. */
cli_status compare_require_comparable(const compare_record *record, const compare_record *baseline);

/* Fills in the findings, and returns CLI_OK whether or not there are any. The record
 * should have the animation named `only`, or if that is NULL, every animation of the baseline. */
cli_status compare_check_baseline(compare_check *check, compare_record *record,
                                  const compare_record *baseline, compare_tolerance tolerance,
                                  const char *only);

void compare_print_check(FILE *stream, const compare_check *check);

#endif
