/* Images by name: the public functions, and the readers' look at a page's size. */
#include "image.h"

static limber_status decode_and_close(const limber_load_options *options, const char *path,
                                      limber_file *file, limber_image *image, limber_error *error) {
    const limber_image_verdict verdict =
        limber_image_decode(file->bytes, options->rig.allocator, image);
    limber_file_close(options, file);
    if (verdict.status == LIMBER_OK) {
        return LIMBER_OK;
    }
    return limber_problem(error, verdict.status, path, "cannot load the image: %s", verdict.reason);
}

static const limber_load_options default_options = {0};

limber_status limber_load_image(const char *path, const limber_load_options *options,
                                limber_image *image, limber_error *error) {
    if (image) {
        *image = (limber_image){0};
    }
    if (!path || !image) {
        return limber_problem(error, LIMBER_ERROR_ARGUMENT, path, "the path or the image is NULL");
    }
    options = options ? options : &default_options;
    limber_file file;
    limber_status status = limber_file_read(options, path, LIMBER_IMAGE_MAX_FILE, &file, error);
    if (status == LIMBER_ERROR_IO) { /* another slash or letter case, perhaps */
        limber_file_path found;
        status =
            limber_file_read_beside(options, "", path, LIMBER_IMAGE_MAX_FILE, &file, &found, error);
    }
    return status == LIMBER_OK ? decode_and_close(options, path, &file, image, error) : status;
}

limber_status limber_load_page(const char *rig_path, const limber_page *page,
                               const limber_load_options *options, limber_image *image,
                               limber_error *error) {
    if (image) {
        *image = (limber_image){0};
    }
    if (!rig_path || !page || !page->name || !image) {
        return limber_problem(error, LIMBER_ERROR_ARGUMENT, rig_path,
                              "the rig's path, the page, its name or the image is NULL");
    }
    options = options ? options : &default_options;
    limber_file file;
    limber_file_path found;
    const limber_status status = limber_file_read_beside(
        options, rig_path, page->name, LIMBER_IMAGE_MAX_FILE, &file, &found, error);
    return status == LIMBER_OK ? decode_and_close(options, found.text, &file, image, error)
                               : status;
}

void limber_image_free(limber_image *image) {
    if (image) {
        limber_block_release(&image->allocator, image->pixels);
        *image = (limber_image){0};
    }
}

bool limber_image_probe_beside(limber_loader *loader, const char *name, limber_image_info *info) {
    limber_file file;
    limber_file_path found;
    if (!limber_loader_try_read(loader, name, LIMBER_IMAGE_MAX_FILE, &file, &found)) {
        return false;
    }
    if (!limber_image_probe(file.bytes, info)) {
        limber_problem(&loader->error, LIMBER_ERROR_SYNTAX, found.text,
                       "cannot read the image's size: it has no PNG, JPEG or WebP header");
    }
    limber_file_close(&loader->options, &file);
    return limber_loader_ok(loader);
}
