/* Finds a rig's atlases by the names that the editors give them. Each page is a file of its own:
 * hero_tex.json alone, or hero_tex_0.json, hero_tex_1.json and so on. */
#include "import.h"

#include <stdlib.h>

static bool read_file(limber_db_import *import, limber_source *source) {
    const cJSON *atlas = source ? limber_json_parse(import->loader, source) : NULL;
    if (!atlas) {
        return false;
    }
    if (!import->has_atlas) {
        import->loader->document->atlas = source->path;
    }
    limber_db_read_atlas(import, atlas, source->path);
    return true;
}

static bool read_numbered(limber_db_import *import, const char *base, long number) {
    const char *name = limber_loader_keep_format(import->loader, "%s_%ld.json", base, number);
    return read_file(import, limber_loader_try_open(import->loader, name));
}

static void read_numbered_from(limber_db_import *import, const char *base, long number) {
    while (read_numbered(import, base, number)) {
        number++;
    }
}

/* Numbers start at 0 or at 1. */
static void read_family(limber_db_import *import, const char *stem, const char *ending) {
    limber_loader *loader = import->loader;
    if (import->has_atlas) {
        return;
    }
    const char *base = limber_loader_keep_format(loader, "%s%s", stem, ending);
    read_file(import,
              limber_loader_try_open(loader, limber_loader_keep_format(loader, "%s.json", base)));
    read_numbered(import, base, 0);
    read_numbered_from(import, base, 1);
}

/* A numbered atlas brings the pages that follow it. */
static void read_named(limber_db_import *import, const char *path) {
    limber_loader *loader = import->loader;
    read_file(import, limber_loader_open(loader, path));
    const char *file = limber_file_name(path);
    const char *mark = strrchr(file, '_');
    const size_t digits = mark ? strspn(mark + 1, "0123456789") : 0;
    if (digits > 0 && digits <= 3 && strcmp(mark + 1 + digits, ".json") == 0) {
        const char *base = limber_loader_keep_format(loader, "%.*s", (int)(mark - file), file);
        read_numbered_from(import, limber_loader_page_name(loader, path, base),
                           strtol(mark + 1, NULL, 10) + 1);
    }
}

static const char *stem_of(limber_loader *loader, const char *path) {
    static const char ending[] = "_ske";
    const size_t ending_length = sizeof ending - 1;
    const char *file = limber_file_name(path);
    const char *dot = strrchr(file, '.');
    size_t length = dot ? (size_t)(dot - file) : strlen(file);
    if (length >= ending_length &&
        memcmp(file + length - ending_length, ending, ending_length) == 0) {
        length -= ending_length;
    }
    return limber_loader_keep_format(loader, "%.*s", (int)length, file);
}

void limber_db_load_atlases(limber_db_import *import, const cJSON *root) {
    limber_loader *loader = import->loader;
    import->stem = stem_of(loader, loader->path);
    if (loader->options.atlas) {
        read_named(import, loader->options.atlas);
        return;
    }
    LIMBER_JSON_EACH(loader, atlas, limber_json_array(loader, root, "textureAtlas")) {
        limber_db_read_atlas(import, atlas, loader->path);
    }
    read_family(import, import->stem, "_tex");
    read_family(import, import->stem, "_texture");
    /* If only the rig's file was renamed, its atlas still has the project's name. */
    const char *project = limber_json_string(loader, root, "name", "");
    if (project[0] && !strpbrk(project, "/\\:")) {
        read_family(import, project, "_tex");
        read_family(import, project, "_texture");
    }
    read_family(import, "", "texture");
}
