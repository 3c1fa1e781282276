#include "support/sort.h"

#include <string.h>

static void merge(limber_ranked *items, limber_ranked *spare, int32_t middle, int32_t count) {
    if (items[middle - 1].rank <= items[middle].rank) {
        return;
    }
    memcpy(spare, items, (size_t)middle * sizeof *items);
    int32_t left = 0;
    int32_t right = middle;
    for (int32_t out = 0; left < middle; out++) {
        if (right < count && items[right].rank < spare[left].rank) {
            items[out] = items[right++];
        } else {
            items[out] = spare[left++];
        }
    }
}

void limber_sort(limber_ranked *items, limber_ranked *spare, int32_t count) {
    for (int32_t run = 1; run < count; run *= 2) {
        for (int32_t start = 0; start + run < count; start += 2 * run) {
            merge(items + start, spare, run, count - start < 2 * run ? count - start : 2 * run);
        }
    }
}
