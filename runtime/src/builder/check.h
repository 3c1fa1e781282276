/* Validation. Each check returns true if all is well; else it reports where the checker stands and
 * returns false, so that checks chain with &&. */
#ifndef LIMBER_BUILDER_CHECK_H
#define LIMBER_BUILDER_CHECK_H

#include "rig/limits.h"
#include "support/report.h"
#include "support/scalar.h"

#include <limber/rig.h>

typedef struct limber_checker {
    const limber_rig_def *def;
    limber_error *error;
    /* Where it stands. Each index is LIMBER_NONE when it is not inside one. */
    limber_list list;
    int32_t item, timeline, key;
} limber_checker;

int32_t limber_def_count(const limber_rig_def *def, limber_list list);
const char *limber_def_name(const limber_rig_def *def, limber_list list, int32_t index);

static inline void limber_check_at(limber_checker *checker, limber_list list, int32_t item) {
    checker->list = list;
    checker->item = item;
    checker->timeline = checker->key = LIMBER_NONE;
}

/* Always returns false. `field` may be empty. */
bool limber_reject(limber_checker *checker, limber_status code, const char *field,
                   const char *format, ...) LIMBER_FORMAT_CHECK(4, 5);

bool limber_check_that(limber_checker *checker, bool holds, const char *field, const char *problem);
bool limber_check_array(limber_checker *checker, const char *field, const void *items,
                        int32_t count, int32_t limit);
bool limber_check_index(limber_checker *checker, const char *field, int32_t index,
                        limber_list list);
bool limber_check_optional_index(limber_checker *checker, const char *field, int32_t index,
                                 limber_list list);
bool limber_check_indices(limber_checker *checker, const char *field, const int32_t *indices,
                          int32_t count, limber_list list);
bool limber_check_choice(limber_checker *checker, const char *field, int value, int last);

/* `numbers` is `size` bytes of floats: one, an array, or a struct of nothing else. */
bool limber_check_numbers(limber_checker *checker, const char *field, const void *numbers,
                          size_t size);

/* Checks a member of the struct that `owner` points to, under its own name. */
#define LIMBER_CHECK_MEMBER(checker, owner, member)                                                \
    limber_check_numbers(checker, #member, &(owner)->member, sizeof(owner)->member)

/* The parts of a definition. Each may rely on those before it. */
bool limber_check_lists(limber_checker *checker);
bool limber_check_skeleton(limber_checker *checker);
bool limber_check_attachments(limber_checker *checker);
bool limber_check_constraints(limber_checker *checker);
bool limber_check_animations(limber_checker *checker);

#endif
