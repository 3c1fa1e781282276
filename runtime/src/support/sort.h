/* A stable sort that, unlike qsort, allocates nothing and gives one order on every platform. */
#ifndef LIMBER_SUPPORT_SORT_H
#define LIMBER_SUPPORT_SORT_H

#include <stdint.h>

typedef struct limber_ranked {
    uint64_t rank;
    int32_t index;
} limber_ranked;

/* Sorts by rising rank. `spare` has room for `count` items too. */
void limber_sort(limber_ranked *items, limber_ranked *spare, int32_t count);

#endif
