#include "support/c_locale.h"
#include "support/json.h"
#include "support/json_syntax.h"

static void build_tree(void *context) {
    limber_source *source = context;
    const size_t size = (size_t)(source->text.end - source->text.start);
    source->root = cJSON_ParseWithLengthOpts(source->text.start, size, NULL, false);
}

const cJSON *limber_json_parse(limber_loader *loader, limber_source *source) {
    if (!limber_loader_decode(loader, source)) {
        return NULL;
    }
    if (source->root) {
        return source->root;
    }
    const limber_json_scan scan =
        limber_json_scan_text(&source->text, LIMBER_LOAD_MAX_VALUES - loader->value_count);
    loader->value_count += scan.value_count;
    if (scan.fault) {
        limber_loader_fail_in(loader, scan.status, source, scan.at, "%s", scan.fault);
    } else if (scan.status != LIMBER_OK) {
        limber_loader_fail_in(loader, scan.status, source, scan.at,
                              "the JSON has more values than the limit of %d",
                              LIMBER_LOAD_MAX_VALUES);
    } else if (!limber_in_c_locale(build_tree, source) || !source->root) {
        limber_loader_fail_in(loader, LIMBER_ERROR_MEMORY, source, NULL, "out of memory");
    }
    return limber_json_as_object(loader, source->root);
}
