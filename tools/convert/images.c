#include "convert/images.h"

#include "cli/output.h"
#include "image/image.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const limber_load_options from_disk = {0};

/* ---- Finding ---- */

static cli_status find_image(const char *source, const char *name, convert_image *image) {
    limber_file file;
    limber_file_path found;
    limber_error error;
    /* With a size limit of 0, the file is found but not read. */
    const limber_status status =
        limber_file_read_beside(&from_disk, source, name, 0, &file, &found, &error);
    limber_file_close(&from_disk, &file);
    if (status != LIMBER_OK && status != LIMBER_ERROR_LIMIT) {
        return cli_fail_with(&error);
    }
    struct stat info;
    if (stat(found.text, &info) != 0) {
        return cli_fail(CLI_BAD_INPUT, "%s: the image has gone", found.text);
    }
    image->device = info.st_dev;
    image->inode = info.st_ino;
    image->path = strdup(found.text);
    return image->path ? CLI_OK : cli_out_of_memory();
}

static bool same_file(const convert_image *first, const convert_image *second) {
    return first->device == second->device && first->inode == second->inode;
}

static int compare_files(const void *first, const void *second) {
    const convert_image *one = first, *other = second;
    if (same_file(one, other)) {
        return one->page - other->page;
    }
    const bool before =
        one->device != other->device ? one->device < other->device : one->inode < other->inode;
    return before ? -1 : 1;
}

static int compare_pages(const void *first, const void *second) {
    const convert_image *one = first, *other = second;
    return one->first_page != other->first_page ? one->first_page - other->first_page
                                                : one->page - other->page;
}

/* Pages of one file come together, and the files in the order of their first pages: which of two
 * gets a name that both want must not depend on where they lie on the disk. */
static void group_by_file(convert_image *files, int32_t count) {
    qsort(files, (size_t)count, sizeof *files, compare_files);
    for (int32_t i = 0; i < count; i++) {
        const bool repeats = i > 0 && same_file(&files[i - 1], &files[i]);
        files[i].first_page = repeats ? files[i - 1].first_page : files[i].page;
    }
    qsort(files, (size_t)count, sizeof *files, compare_pages);
}

cli_status convert_images_find(convert_images *images, const limber_rig_def *def,
                               const char *source) {
    images->files = calloc((size_t)def->page_count + 1, sizeof *images->files);
    images->pages = calloc((size_t)def->page_count + 1, sizeof *images->pages);
    if (!images->files || !images->pages) {
        return cli_out_of_memory();
    }
    for (int32_t page = 0; page < def->page_count; page++) {
        const cli_status status = find_image(source, def->pages[page].name, &images->files[page]);
        if (status != CLI_OK) {
            return status;
        }
        images->files[page].page = page;
        images->pages[page] = def->pages[page];
        images->count++;
    }
    group_by_file(images->files, images->count);
    return CLI_OK;
}

/* ---- Naming ---- */

const char *convert_image_extension(const char *name) {
    static const char *const extensions[] = {".png", ".jpg", ".jpeg", ".webp"};
    for (int32_t i = 0; i < CLI_COUNT(extensions); i++) {
        if (cli_has_extension(name, extensions[i])) {
            return name + strlen(name) - strlen(extensions[i]);
        }
    }
    return NULL;
}

static uint32_t fingerprint(limber_bytes bytes) {
    uint32_t hash = 2166136261U; /* FNV-1a */
    for (size_t i = 0; i < bytes.size; i++) {
        hash = (hash ^ ((const uint8_t *)bytes.data)[i]) * 16777619U;
    }
    return hash;
}

/* The name is safe and ends as an image's does. Attempts after the first add a mark made from the
 * content, so converting again finds the same copy. */
static cli_status name_copy(convert_image *image, limber_bytes bytes, limber_image_format format,
                            uint32_t attempt) {
    enum { LONGEST_MARKED_STEM = 80 };
    static const char *const usual[] = {
        [LIMBER_IMAGE_PNG] = ".png", [LIMBER_IMAGE_JPEG] = ".jpg", [LIMBER_IMAGE_WEBP] = ".webp"};
    const char *name = limber_file_name(image->path);
    const char *extension = convert_image_extension(name);
    char stem[CLI_PATH_SIZE];
    snprintf(stem, sizeof stem, "%.*s", (int)(strlen(name) - (extension ? strlen(extension) : 0)),
             name);
    if (attempt > 0) {
        stem[LONGEST_MARKED_STEM] = '\0';
        snprintf(stem + strlen(stem), sizeof "-12345678", "-%08x",
                 fingerprint(bytes) + attempt - 1);
    }
    cli_file_name *safe = cli_file_names((const char *const[]){stem}, 1);
    if (!safe) {
        return cli_out_of_memory();
    }
    snprintf(image->copy, sizeof image->copy, "%s%.5s", safe->text,
             extension ? extension : usual[format]);
    free(safe);
    return CLI_OK;
}

/* ---- Copying ---- */

static cli_status path_of_copy(const convert_image *image, const char *rig, cli_path *path) {
    return cli_path_format(path, "%.*s%s", (int)(limber_file_name(rig) - rig), rig, image->copy);
}

static bool holds(const char *path, limber_bytes bytes) {
    limber_file file;
    const bool same = limber_file_read(&from_disk, path, bytes.size, &file, NULL) == LIMBER_OK &&
                      file.bytes.size == bytes.size &&
                      memcmp(file.bytes.data, bytes.data, bytes.size) == 0;
    limber_file_close(&from_disk, &file);
    return same;
}

static cli_status place(convert_image *image, limber_bytes bytes, limber_image_format format,
                        const char *rig) {
    enum { MAX_ATTEMPTS = 16 };
    for (uint32_t attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        cli_path path;
        cli_status status = name_copy(image, bytes, format, attempt);
        if (status == CLI_OK) {
            status = path_of_copy(image, rig, &path);
        }
        if (status != CLI_OK || holds(path.text, bytes)) {
            return status;
        }
        struct stat info;
        if (lstat(path.text, &info) != 0) {
            status = cli_write_file(path.text, bytes.data, bytes.size);
            image->created = status == CLI_OK;
            return status;
        }
    }
    return cli_fail(CLI_CANNOT_WRITE, "cannot find a free name for a copy of %s", image->path);
}

/* It is decoded, so that only a sound image is copied. A build with no WebP decoder can check no
 * more than such a file's header. */
static cli_status check_image(const char *path, limber_bytes bytes, limber_image_info *info) {
    if (!limber_image_probe(bytes, info)) {
        return cli_fail(CLI_BAD_INPUT,
                        "%s: it is not a PNG, JPEG or WebP image, so it is not copied", path);
    }
    limber_image decoded = {0};
    const limber_image_verdict verdict =
        limber_image_decode(bytes, from_disk.rig.allocator, &decoded);
    limber_image_free(&decoded);
    const bool no_decoder =
        verdict.status == LIMBER_ERROR_UNSUPPORTED && info->format == LIMBER_IMAGE_WEBP;
    if (verdict.status != LIMBER_OK && !no_decoder) {
        return cli_fail(CLI_BAD_INPUT, "%s: cannot load the image: %s", path, verdict.reason);
    }
    return CLI_OK;
}

static cli_status copy_image(convert_image *image, const char *rig) {
    limber_file file;
    limber_error error;
    if (limber_file_read(&from_disk, image->path, LIMBER_IMAGE_MAX_FILE, &file, &error) !=
        LIMBER_OK) {
        return cli_fail_with(&error);
    }
    limber_image_info info;
    cli_status status = check_image(image->path, file.bytes, &info);
    if (status == CLI_OK) {
        status = place(image, file.bytes, info.format, rig);
    }
    limber_file_close(&from_disk, &file);
    return status;
}

cli_status convert_images_copy(convert_images *images, const char *rig) {
    cli_status status = CLI_OK;
    for (int32_t i = 0; status == CLI_OK && i < images->count; i++) {
        convert_image *image = &images->files[i];
        if (image->page == image->first_page) {
            status = copy_image(image, rig);
            images->pages[image->page].name = image->copy;
        } else {
            images->pages[image->page].name = images->pages[image->first_page].name;
        }
    }
    return status;
}

void convert_images_remove_copies(const convert_images *images, const char *rig) {
    for (int32_t i = 0; i < images->count; i++) {
        cli_path path;
        if (images->files[i].created && path_of_copy(&images->files[i], rig, &path) == CLI_OK) {
            unlink(path.text);
        }
    }
}

void convert_images_free(convert_images *images) {
    for (int32_t i = 0; i < images->count; i++) {
        free(images->files[i].path);
    }
    free(images->files);
    free(images->pages);
    *images = (convert_images){0};
}
