/* Texture atlases, and the loose images that stand in for one. */
#include "image/image.h"
#include "import.h"

/* The page's name. Runtimes take the image from the game, so an export that was renamed still works
 * there with a stale "imagePath": the PNG named like the atlas is the second choice. */
static const char *page_name(limber_loader *loader, const cJSON *atlas, const char *path) {
    const char *file = limber_file_name(path);
    const char *dot = strrchr(file, '.');
    const int stem_length = (int)(dot ? (size_t)(dot - file) : strlen(file));
    const char *twin = limber_loader_keep_format(loader, "%.*s.png", stem_length, file);
    const char *stated = limber_json_string(loader, atlas, "imagePath", "");

    const char *first = limber_loader_page_name(loader, path, stated[0] ? stated : twin);
    const char *second = limber_loader_page_name(loader, path, twin);
    limber_image_info info;
    const bool is_stale = strcmp(first, second) != 0 &&
                          !limber_image_probe_beside(loader, first, &info) &&
                          limber_image_probe_beside(loader, second, &info);
    return is_stale ? second : first;
}

static limber_page read_page(limber_loader *loader, const cJSON *atlas, const char *path) {
    limber_page page = {.name = page_name(loader, atlas, path)};
    page.width = limber_db_int(loader, atlas, "width", 0);
    page.height = limber_db_int(loader, atlas, "height", 0);
    if (page.width > 0 && page.height > 0) {
        return page;
    }
    limber_image_info info = {.width = 1, .height = 1};
    if (!limber_image_probe_beside(loader, page.name, &info)) {
        limber_loader_fail(loader, LIMBER_ERROR_IO, atlas,
                           "the atlas states no size, and its image \"%.120s\" is missing",
                           page.name);
    }
    page.width = info.width;
    page.height = info.height;
    return page;
}

static limber_vec2 read_pair(limber_loader *loader, const cJSON *entry, const char *x_key,
                             const char *y_key, double unit) {
    const double x = limber_db_number(loader, entry, x_key, 0);
    const double y = limber_db_number(loader, entry, y_key, 0);
    return limber_vec2_make((float)(x * unit), (float)(y * unit));
}

/* A rotated picture lies a quarter turn clockwise in its rectangle. */
static limber_affine uv_map(limber_vec2 corner, limber_vec2 size, bool rotated, limber_page page) {
    const float left = corner.x / (float)page.width, top = corner.y / (float)page.height;
    const float width = size.x / (float)page.width, height = size.y / (float)page.height;
    return rotated ? (limber_affine){0, -width, height, 0, left + width, top}
                   : (limber_affine){width, 0, 0, height, left, top};
}

static limber_db_picture read_entry(limber_loader *loader, const cJSON *entry, limber_page page,
                                    double pixel_size) {
    const bool rotated = limber_db_bool(loader, entry, "rotated", false);
    const limber_vec2 corner = read_pair(loader, entry, "x", "y", 1);
    const limber_vec2 pixels = read_pair(loader, entry, "width", "height", 1);
    if (pixels.x < 0 || pixels.y < 0) {
        limber_loader_invalid(loader, entry, "the picture's width or height is below 0");
    }
    limber_db_picture picture = {.uv_map = uv_map(corner, pixels, rotated, page)};
    picture.size = rotated ? read_pair(loader, entry, "height", "width", pixel_size)
                           : read_pair(loader, entry, "width", "height", pixel_size);
    picture.untrimmed_size = read_pair(loader, entry, "frameWidth", "frameHeight", pixel_size);
    if (picture.untrimmed_size.x > 0 && picture.untrimmed_size.y > 0) {
        picture.margin = read_pair(loader, entry, "frameX", "frameY", -pixel_size);
    } else {
        picture.untrimmed_size = picture.size;
    }
    return picture;
}

/* It lies on the page that was added last. Of two with one name, the first is found. */
static void add_picture(limber_db_import *import, const char *name, limber_db_picture *picture) {
    picture->page = import->pages.count - 1;
    limber_lookup_add(import->loader, &import->picture_names, 0, name, import->pictures.count);
    LIMBER_DB_APPEND(import->loader, import->pictures, *picture);
}

void limber_db_read_atlas(limber_db_import *import, const cJSON *atlas, const char *path) {
    limber_loader *loader = import->loader;
    const cJSON *entries = limber_json_array(loader, atlas, "SubTexture");
    if (!entries) {
        limber_loader_invalid(loader, atlas,
                              "this is not a DragonBones atlas: it has no \"SubTexture\" list");
    }
    if (import->pages.count == LIMBER_DB_MAX_ATLASES) {
        limber_loader_fail(loader, LIMBER_ERROR_LIMIT, atlas, "the limit is %d atlases for one rig",
                           LIMBER_DB_MAX_ATLASES);
    }
    import->has_atlas = true;
    const limber_page page = read_page(loader, atlas, path);
    LIMBER_DB_APPEND(loader, import->pages, page);
    const double pixel_size = 1 / limber_db_positive(loader, atlas, "scale", 1);
    LIMBER_JSON_EACH(loader, entry, entries) {
        limber_db_picture picture = read_entry(loader, entry, page, pixel_size);
        add_picture(import, limber_json_required_string(loader, entry, "name"), &picture);
    }
}

static bool add_loose_image(limber_db_import *import, const char *folder, const char *name,
                            limber_db_picture *picture) {
    const char *file = limber_loader_keep_format(import->loader, "%s%s.png", folder, name);
    limber_image_info info;
    if (!limber_image_probe_beside(import->loader, file, &info)) {
        return false;
    }
    const limber_page page = {.name = file, .width = info.width, .height = info.height};
    const limber_vec2 size = {(float)info.width, (float)info.height};
    *picture = (limber_db_picture){
        .uv_map = limber_affine_identity(), .size = size, .untrimmed_size = size};
    LIMBER_DB_APPEND(import->loader, import->pages, page);
    add_picture(import, name, picture);
    import->image_folder = folder;
    return true;
}

static bool find_loose_image(limber_db_import *import, const cJSON *display, const char *name,
                             limber_db_picture *picture) {
    limber_loader *loader = import->loader;
    if (import->image_folder) {
        if (!add_loose_image(import, import->image_folder, name, picture)) {
            limber_loader_fail(loader, LIMBER_ERROR_IO, display,
                               "the image \"%.80s%.120s.png\" is missing", import->image_folder,
                               name);
        }
        return limber_loader_ok(loader);
    }
    const char *const folders[] = {limber_loader_keep_format(loader, "%s_texture/", import->stem),
                                   "texture/", "library/", "images/", ""};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
        if (add_loose_image(import, folders[i], name, picture)) {
            return limber_loader_ok(loader);
        }
    }
    limber_loader_fail(
        loader, LIMBER_ERROR_IO, display,
        "found no atlas (such as %.40s_tex.json) and no image %.40s_texture/%.60s.png "
        "beside the rig; put one there, or name the atlas",
        import->stem, import->stem, name);
    return false;
}

bool limber_db_find_picture(limber_db_import *import, const cJSON *display, const char *name,
                            limber_db_picture *picture) {
    if (!limber_loader_ok(import->loader)) {
        return false;
    }
    const int32_t index = limber_lookup_find(&import->picture_names, 0, name);
    if (index != LIMBER_NONE) {
        *picture = import->pictures.items[index];
        return true;
    }
    if (!import->has_atlas) {
        return find_loose_image(import, display, name, picture);
    }
    limber_loader_warn(import->loader, display,
                       "the atlas has no picture named \"%.120s\", so this display draws nothing",
                       name);
    return false;
}
