/* Where the panels of a frame lie: a column for each variant, with its picture over its heat map,
 * and a last column with the difference over the key. Each panel has its label above it. */
#ifndef COMPARE_LAYOUT_H
#define COMPARE_LAYOUT_H

#include "cli/values.h"

enum { COMPARE_LABEL_HEIGHT = 28, COMPARE_GAP = 2 };

typedef enum compare_row { COMPARE_ROW_ART = 0, COMPARE_ROW_HEAT } compare_row;

typedef struct compare_layout {
    cli_size panel;
    int32_t variant_count;
    int32_t columns, rows;
} compare_layout;

typedef struct compare_corner {
    int32_t x, y;
} compare_corner;

/* A `plain` one has only the variants' pictures. */
static inline compare_layout compare_layout_make(cli_size panel, int32_t variant_count,
                                                 bool plain) {
    return (compare_layout){panel, variant_count, variant_count + !plain, plain ? 1 : 2};
}

/* Its top left pixel. */
static inline compare_corner compare_panel_corner(const compare_layout *layout, int32_t column,
                                                  compare_row row) {
    return (compare_corner){column * (layout->panel.width + COMPARE_GAP),
                            COMPARE_LABEL_HEIGHT +
                                (int32_t)row * (layout->panel.height + COMPARE_LABEL_HEIGHT)};
}

static inline cli_size compare_frame_size(const compare_layout *layout) {
    return (cli_size){layout->columns * (layout->panel.width + COMPARE_GAP) - COMPARE_GAP,
                      layout->rows * (layout->panel.height + COMPARE_LABEL_HEIGHT)};
}

#endif
