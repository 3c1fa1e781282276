#include "spine/image_files.h"

#include "image/image.h"

#include <stdio.h>

enum { MAX_MISSES = 256, MAX_BYTES_READ = 512 << 20, PICTURES_TRIED_PER_FOLDER = 4 };

/* The last is for names that have their own. */
static const char *const types[] = {".png", ".jpg", ".jpeg", ".webp", ""};
enum { TYPE_COUNT = sizeof types / sizeof *types };

bool limber_spine_measure_page(spine_image_finder *finder, limber_page *page) {
    limber_loader *loader = finder->loader;
    if (finder->misses >= MAX_MISSES || finder->bytes_read >= MAX_BYTES_READ ||
        !limber_loader_ok(loader)) {
        return false;
    }
    limber_file file;
    limber_file_path found;
    limber_error problem;
    limber_image_info info;
    const limber_status status = limber_file_read_beside(
        &loader->options, loader->path, page->name, LIMBER_IMAGE_MAX_FILE, &file, &found, &problem);
    const bool is_image = status == LIMBER_OK && limber_image_probe(file.bytes, &info);
    finder->bytes_read += file.bytes.size;
    limber_file_close(&loader->options, &file);
    if (status == LIMBER_ERROR_MEMORY) {
        loader->error = problem;
    }
    if (!is_image) {
        finder->misses++;
        return false;
    }
    page->width = info.width;
    page->height = info.height;
    return true;
}

/* Leaves in `path` the file that was found, or else the one of the usual type. */
static bool find_loose(spine_image_finder *finder, const char *name, limber_file_path *path,
                       limber_page *page) {
    page->name = path->text;
    for (int i = 0; i <= TYPE_COUNT; i++) {
        const int type = (finder->usual_type + i) % TYPE_COUNT;
        const int length =
            snprintf(path->text, sizeof path->text, "%s%s%s", finder->folder, name, types[type]);
        if (length < 0 || length >= (int)sizeof path->text) {
            limber_loader_fail(finder->loader, LIMBER_ERROR_LIMIT, NULL,
                               "the path of the image \"%.80s\" is too long", name);
        }
        if (i < TYPE_COUNT && limber_spine_measure_page(finder, page)) {
            finder->usual_type = type;
            return true;
        }
    }
    return false;
}

limber_page limber_spine_loose_page(spine_image_finder *finder, const char *name) {
    limber_file_path path;
    limber_page page = {0};
    find_loose(finder, name, &path, &page);
    page.name = limber_loader_page_name(finder->loader, finder->loader->path, path.text);
    return page;
}

static bool folder_has_pictures(spine_image_finder *finder, const spine_picture *picture) {
    for (int i = 0; picture && i < PICTURES_TRIED_PER_FOLDER; i++, picture = picture->next) {
        limber_file_path path;
        limber_page page;
        if (find_loose(finder, picture->name, &path, &page)) {
            return true;
        }
    }
    return false;
}

/* The project's folder of images, as the editor recorded it. */
static const char *stated_folder(const spine_reader *reader) {
    const char *folder =
        limber_json_string(reader->loader, limber_json_get(reader->root, "skeleton"), "images", "");
    const size_t length = strlen(folder);
    if (length == 0) {
        return "images/";
    }
    const bool has_slash = folder[length - 1] == '/' || folder[length - 1] == '\\';
    return has_slash ? folder : limber_loader_keep_format(reader->loader, "%s/", folder);
}

bool limber_spine_find_image_folder(spine_image_finder *finder, const spine_reader *reader) {
    /* The stated folder is relative to the project, and exports often lie one level below that. */
    const char *stated = stated_folder(reader);
    const char *const folders[] = {stated, "images/", "",
                                   limber_loader_keep_format(reader->loader, "../%s", stated),
                                   "../images/"};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
        finder->folder = folders[i];
        if (folder_has_pictures(finder, reader->first_picture)) {
            finder->misses = 0;
            return true;
        }
    }
    finder->folder = stated;
    finder->misses = MAX_MISSES;
    return false;
}
