/* From the images that attachments name to pages, texture coordinates and corners. */
#include "spine/atlas.h"
#include "spine/image_files.h"

/* `kept` takes the unit square to the part of the image that the page has; both count 0..1 from
 * the top left. */
static void set_corners(const spine_picture *picture, limber_affine kept) {
    static const limber_vec2 square[] = {{0, 1}, {0, 0}, {1, 0}, {1, 1}};
    const limber_affine to_bone = limber_affine_mul(picture->placement, kept);
    for (int i = 0; i < 4; i++) {
        picture->frame->corners[i] = limber_affine_apply(to_bone, square[i]);
    }
}

/* ---- In an atlas ---- */

/* Takes pixels from the top left of the region's kept part to 0..1 on the page. */
static limber_affine page_map(const spine_region *region, const limber_page *page) {
    const float x = (float)region->x, y = (float)region->y;
    const float width = (float)region->width, height = (float)region->height;
    const limber_affine by_quarter_turns[] = {{1, 0, 0, 1, x, y},
                                              {0, 1, -1, 0, x, y + width},
                                              {-1, 0, 0, -1, x + width, y + height},
                                              {0, -1, 1, 0, x + height, y}};
    const limber_affine to_unit = {1 / (float)page->width, 0, 0, 1 / (float)page->height, 0, 0};
    return limber_affine_mul(to_unit, by_quarter_turns[region->quarter_turns]);
}

static void place_in_region(const spine_picture *picture, const spine_region *region,
                            const limber_page *page) {
    const float width = (float)region->width, height = (float)region->height;
    const float full_width = region->full_width ? (float)region->full_width : fmaxf(width, 1);
    const float full_height = region->full_height ? (float)region->full_height : fmaxf(height, 1);
    const float left = (float)region->left, top = full_height - (float)region->bottom - height;
    /* A region attachment shrinks to the kept part. A mesh keeps its shape, and its uvs are in the
     * whole image. */
    limber_affine to_kept_pixels = {full_width, 0, 0, full_height, -left, -top};
    if (picture->is_region) {
        to_kept_pixels = (limber_affine){width, 0, 0, height, 0, 0};
        set_corners(picture, (limber_affine){width / full_width, 0, 0, height / full_height,
                                             left / full_width, top / full_height});
    }
    picture->frame->page = region->page;
    picture->frame->uv_map = limber_affine_mul(page_map(region, page), to_kept_pixels);
}

/* Texture coordinates need the size of a page even when neither the atlas nor an image gives it.
 * Returns the pages, each as large as its regions need. */
static const limber_page *extents_of_regions(limber_loader *loader, const spine_atlas *atlas) {
    limber_page *extents = LIMBER_SCRATCH(loader, limber_page, atlas->page_count);
    for (int32_t i = 0; extents && i < atlas->region_count; i++) {
        const spine_region *region = &atlas->regions[i];
        const bool is_sideways = region->quarter_turns % 2 != 0;
        const int32_t right = region->x + (is_sideways ? region->height : region->width);
        const int32_t bottom = region->y + (is_sideways ? region->width : region->height);
        limber_page *extent = &extents[region->page];
        extent->width = right > extent->width ? right : extent->width;
        extent->height = bottom > extent->height ? bottom : extent->height;
    }
    return extents;
}

static void complete_pages(limber_loader *loader, const spine_atlas *atlas) {
    spine_image_finder finder = {.loader = loader};
    const limber_page *extents = extents_of_regions(loader, atlas);
    for (int32_t i = 0; i < atlas->page_count && limber_loader_ok(loader); i++) {
        limber_page *page = &atlas->pages[i];
        page->name = limber_loader_page_name(loader, atlas->source->path, page->name);
        if ((page->width && page->height) || limber_spine_measure_page(&finder, page)) {
            continue;
        }
        limber_loader_warn(loader, NULL,
                           "the atlas gives no size for \"%.80s\", and that image cannot be read, "
                           "so texture coordinates on it are a guess",
                           page->name);
        page->width = extents[i].width > 1 ? extents[i].width : 1;
        page->height = extents[i].height > 1 ? extents[i].height : 1;
    }
}

static void place_in_atlas(spine_reader *reader, const spine_atlas *atlas) {
    limber_loader *loader = reader->loader;
    complete_pages(loader, atlas);
    for (const spine_picture *picture = reader->first_picture; picture && limber_loader_ok(loader);
         picture = picture->next) {
        const spine_region *region = limber_spine_find_region(atlas, picture->name);
        if (!region) {
            limber_loader_invalid(
                loader, picture->at,
                "the atlas \"%.70s\" has no region named \"%.70s\"; pack it again "
                "with this rig, or name the right atlas (--atlas)",
                limber_file_name(atlas->source->path), picture->name);
        } else if (!region->has_position || !region->has_size) {
            limber_loader_fail_in(loader, LIMBER_ERROR_INVALID, atlas->source, region->line,
                                  "the region \"%.80s\" needs \"bounds\", or \"xy\" and \"size\"",
                                  picture->name);
        } else {
            place_in_region(picture, region, &atlas->pages[region->page]);
        }
    }
    reader->def->pages = atlas->pages;
    reader->def->page_count = atlas->page_count;
    loader->document->atlas = atlas->source->path;
}

/* ---- Loose: each image is a page ---- */

static void place_loose(spine_reader *reader, spine_image_finder *finder) {
    limber_loader *loader = reader->loader;
    limber_page *pages = LIMBER_KEEP(loader, limber_page, reader->picture_count);
    limber_lookup page_of_name = {0};
    int32_t count = 0;
    for (const spine_picture *picture = reader->first_picture; picture && limber_loader_ok(loader);
         picture = picture->next) {
        int32_t page = limber_lookup_add(loader, &page_of_name, 0, picture->name, count);
        if (page == LIMBER_NONE) {
            page = count++;
            pages[page] = limber_spine_loose_page(finder, picture->name);
        }
        picture->frame->page = page;
        picture->frame->uv_map = limber_affine_identity();
        if (picture->is_region) {
            set_corners(picture, limber_affine_identity());
        }
    }
    reader->def->pages = pages;
    reader->def->page_count = count;
}

static void warn_of_missing_images(const spine_reader *reader) {
    const limber_page *first = NULL;
    int32_t missing = 0;
    for (int32_t i = 0; i < reader->def->page_count; i++) {
        if (reader->def->pages[i].width == 0) {
            first = missing++ ? first : &reader->def->pages[i];
        }
    }
    if (first) {
        limber_loader_warn(reader->loader, NULL,
                           "no atlas was found beside the rig, and %d of its %d loose images were "
                           "not either, such as \"%.80s\"; it can be posed, but drawing needs them",
                           missing, reader->def->page_count, first->name);
    }
}

void limber_spine_place_pictures(spine_reader *reader) {
    const spine_atlas_match match = limber_spine_find_atlas(reader);
    if (!limber_loader_ok(reader->loader) || (!match.atlas && reader->picture_count == 0)) {
        return;
    }
    spine_image_finder finder = {.loader = reader->loader};
    const bool has_loose = !match.is_certain && limber_spine_find_image_folder(&finder, reader);
    if (match.atlas && !has_loose) {
        place_in_atlas(reader, match.atlas);
    } else {
        place_loose(reader, &finder);
        warn_of_missing_images(reader);
    }
}
