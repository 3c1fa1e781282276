#include "convert/save_rig.h"

#include "cli/output.h"
#include "cli/protect.h"
#include "convert/images.h"
#include "support/json_syntax.h"
#include "support/loader.h"

#include <stdlib.h>
#include <string.h>

typedef struct text_buffer {
    char *data;
    size_t size, capacity;
    bool too_large;
} text_buffer;

static bool append(void *user, const void *data, size_t size) {
    text_buffer *text = user;
    text->too_large = text->size + size > LIMBER_LOAD_MAX_TEXT_SIZE;
    if (text->too_large) {
        return false;
    }
    if (text->size + size > text->capacity) {
        text->capacity = 2 * (text->size + size);
        char *larger = realloc(text->data, text->capacity);
        if (!larger) {
            return false;
        }
        text->data = larger;
    }
    memcpy(text->data + text->size, data, size);
    text->size += size;
    return true;
}

/* Names take more room than indices, so a rig near the limits may pass them in this format. */
static cli_status make_text(const limber_rig_def *def, text_buffer *text) {
    limber_error error;
    const limber_status status = limber_write_native(def, append, text, &error);
    if (status != LIMBER_OK && !text->too_large) {
        return status == LIMBER_ERROR_IO ? cli_out_of_memory() : cli_fail_with(&error);
    }
    const limber_text whole = {.start = text->data, .end = text->data + text->size};
    if (text->too_large ||
        limber_json_scan_text(&whole, LIMBER_LOAD_MAX_VALUES).status != LIMBER_OK) {
        return cli_fail(
            CLI_BAD_INPUT,
            "as native JSON the rig would pass the limit of %d MiB or %d values, and not load",
            LIMBER_LOAD_MAX_TEXT_SIZE >> 20, LIMBER_LOAD_MAX_VALUES);
    }
    return CLI_OK;
}

static cli_status write_text(const limber_rig_def *def, FILE *stream) {
    text_buffer text = {0};
    const cli_status status = make_text(def, &text);
    if (status == CLI_OK) {
        fwrite(text.data, 1, text.size, stream);
    }
    free(text.data);
    return status;
}

/* The rig is put in place last, so it never names an image that is not there yet. */
static cli_status write_files(limber_rig_def def, convert_images *images, const char *path) {
    cli_output output;
    cli_status status = cli_output_open(&output, path);
    if (status != CLI_OK) {
        return status;
    }
    if (output.temporary.text[0]) {
        status = convert_images_copy(images, path);
        def.pages = images->pages;
    } else if (def.page_count > 0) {
        cli_warn("the images are not copied, since %s is not a file", output.path.text);
    }
    if (status == CLI_OK) {
        status = write_text(&def, output.stream);
    }
    status = cli_output_close(&output, status);
    if (status != CLI_OK) {
        convert_images_remove_copies(images, path);
    }
    return status;
}

cli_status convert_save_rig(const limber_rig_def *def, const char *source, const char *output) {
    convert_images images = {0};
    cli_status status = cli_protect_input(source, output);
    if (status == CLI_OK && convert_image_extension(output)) {
        status =
            cli_fail(CLI_USAGE, "%s is the name of an image; a rig's name ends in .json", output);
    }
    if (status == CLI_OK) {
        status = convert_images_find(&images, def, source);
    }
    for (int32_t i = 0; status == CLI_OK && i < images.count; i++) {
        status = cli_protect_input(images.files[i].path, output);
    }
    if (status == CLI_OK) {
        status = write_files(*def, &images, output);
    }
    convert_images_free(&images);
    return status;
}
