#include "cli/protect.h"

#include "cli/output.h"
#include "support/file.h"

#include <unistd.h>

static cli_status protect_file(const char *input, const char *output) {
    if (cli_same_file(input, output)) {
        return cli_fail(CLI_USAGE, "writing %s would overwrite the input %s; choose another name",
                        output, input);
    }
    return CLI_OK;
}

cli_status cli_protect_image(const char *base, const char *name, const char *output) {
    static const limber_load_options from_disk = {0};
    limber_file_path found;
    if (!limber_file_join(base, name, &found)) {
        return CLI_OK;
    }
    if (access(found.text, F_OK) != 0) {
        /* The loader's own search. With a size limit of 0, the file is found but not read. */
        limber_file file;
        limber_file_read_beside(&from_disk, base, name, 0, &file, &found, NULL);
        limber_file_close(&from_disk, &file);
    }
    return protect_file(found.text, output);
}

cli_status cli_protect_input(const char *input, const char *output) {
    /* limber_load_image looks for other spellings of a path that names nothing. */
    return access(input, F_OK) == 0 ? protect_file(input, output)
                                    : cli_protect_image("", input, output);
}

cli_status cli_protect_rig(const cli_rig *rig, const char *output) {
    if (access(output, F_OK) != 0) {
        return CLI_OK;
    }
    const limber_document *document = rig->document;
    cli_status status = CLI_OK;
    for (int32_t i = 0; status == CLI_OK && i < document->file_count; i++) {
        status = protect_file(document->files[i], output);
    }
    for (int32_t i = 0; status == CLI_OK && i < document->def.page_count; i++) {
        status = cli_protect_image(rig->path, document->def.pages[i].name, output);
    }
    return status;
}
