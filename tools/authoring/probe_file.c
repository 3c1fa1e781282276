#include "authoring/probe_file.h"

static const char *const FILE_KEYS[] = {"probes", NULL};
static const char *const PROBE_KEYS[] = {"from", "to", "rotation", "weights", "name", NULL};

static void read_probe(probe_file *file, const cJSON *item) {
    limber_loader *loader = &file->loader;
    point_file_check_keys(loader, item, PROBE_KEYS);
    limber_probe *probe = &file->probes[file->count];
    const cJSON *to = limber_json_get(item, "to");
    probe->from = point_file_point(loader, limber_json_require(loader, item, "from"));
    probe->to = to ? point_file_point(loader, to) : probe->from;
    /* Whole turns go first, while the angle is still exact. */
    probe->rotation =
        limber_json_radians(remainder(limber_json_double(loader, item, "rotation", 0), 360));
    file->maps[file->count++] = limber_json_string(loader, item, "weights", NULL);
}

cli_status probe_file_read(probe_file *file, const char *path) {
    limber_loader *loader = &file->loader;
    file->count = 0;
    const cJSON *root = point_file_open(loader, path);
    point_file_check_keys(loader, root, FILE_KEYS);
    const cJSON *list = point_file_list(loader, limber_json_require(loader, root, "probes"));
    LIMBER_JSON_EACH(loader, item, list) {
        read_probe(file, item);
    }
    return point_file_status(loader);
}
