/* Spine's text atlases, in the old style (up to 3.8) and the new. */
#ifndef LIMBER_SPINE_ATLAS_H
#define LIMBER_SPINE_ATLAS_H

#include "spine/reader.h"

/* All in pixels. */
typedef struct spine_region {
    const char *line; /* of its name, in the atlas's text */
    int32_t page;
    int32_t x, y;                    /* the top left of the packed pixels on the page */
    int32_t width, height;           /* of the kept part of the image, before it was turned */
    int32_t left, bottom;            /* how much blank space was stripped there */
    int32_t full_width, full_height; /* before stripping; 0 if nothing was */
    int32_t quarter_turns;           /* counter-clockwise, from 0 to 3 */
    bool has_position, has_size;
} spine_region;

typedef struct spine_atlas {
    const limber_source *source;
    limber_page *pages; /* kept, but their names are the atlas's own, in scratch memory */
    int32_t page_count;
    spine_region *regions;
    int32_t region_count;
    limber_lookup names;
} spine_atlas;

/* Returns NULL on failure, and for a NULL source. */
spine_atlas *limber_spine_parse_atlas(limber_loader *loader, limber_source *source);

/* NULL if there is none of that name. */
const spine_region *limber_spine_find_region(const spine_atlas *atlas, const char *name);

/* What the search for an atlas found. */
typedef struct spine_atlas_match {
    spine_atlas *atlas; /* NULL if there is none */
    /* False for one that is not named after the rig, and has most of its regions but not all. */
    bool is_certain;
} spine_atlas_match;

/* The atlas that the options name, or else the one beside the rig that has its pictures. */
spine_atlas_match limber_spine_find_atlas(spine_reader *reader);

#endif
