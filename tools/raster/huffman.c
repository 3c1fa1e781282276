#include "raster/huffman.h"

typedef struct tree {
    uint64_t weights[2 * RASTER_MAX_SYMBOLS];
    int32_t parents[2 * RASTER_MAX_SYMBOLS]; /* 0 for none, since node 0 is a symbol */
    int32_t node_count;
    int32_t roots[RASTER_MAX_SYMBOLS]; /* heaviest first */
    int32_t root_count;
} tree;

static void add_root(tree *forest, int32_t node) {
    int32_t place = forest->root_count++;
    for (; place > 0 && forest->weights[forest->roots[place - 1]] < forest->weights[node];
         place--) {
        forest->roots[place] = forest->roots[place - 1];
    }
    forest->roots[place] = node;
}

/* Huffman's method, with no count taken as less than `least`. Returns the longest length. */
static int32_t find_lengths(const uint32_t *counts, int32_t symbol_count, uint64_t least,
                            raster_code *codes) {
    tree forest = {.node_count = symbol_count};
    for (int32_t symbol = 0; symbol < symbol_count; symbol++) {
        if (counts[symbol] > 0) {
            forest.weights[symbol] = counts[symbol] > least ? counts[symbol] : least;
            add_root(&forest, symbol);
        }
    }
    while (forest.root_count > 1) {
        const int32_t parent = forest.node_count++;
        for (int32_t i = 0; i < 2; i++) {
            const int32_t child = forest.roots[--forest.root_count];
            forest.parents[child] = parent;
            forest.weights[parent] += forest.weights[child];
        }
        add_root(&forest, parent);
    }
    int32_t longest = 0;
    for (int32_t symbol = 0; symbol < symbol_count; symbol++) {
        uint16_t depth = 0;
        for (int32_t node = symbol; forest.parents[node] != 0; node = forest.parents[node]) {
            depth++;
        }
        codes[symbol] = (raster_code){.length = depth};
        longest = depth > longest ? depth : longest;
    }
    return longest;
}

uint16_t raster_reverse_bits(uint32_t bits, uint32_t length) {
    uint32_t reversed = 0;
    for (uint32_t i = 0; i < length; i++) {
        reversed = reversed << 1 | (bits >> i & 1);
    }
    return (uint16_t)reversed;
}

void raster_huffman_codes(const uint32_t *counts, int32_t symbol_count, raster_code *codes) {
    /* Making the rarest symbols seem commoner flattens the tree. */
    uint64_t least = 1;
    while (find_lengths(counts, symbol_count, least, codes) > RASTER_MAX_CODE_LENGTH) {
        least *= 4;
    }
    uint32_t next = 0;
    for (uint32_t length = 1; length <= RASTER_MAX_CODE_LENGTH; length++, next *= 2) {
        for (int32_t symbol = 0; symbol < symbol_count; symbol++) {
            if (codes[symbol].length == length) {
                codes[symbol].bits = raster_reverse_bits(next++, length);
            }
        }
    }
}
