#include "detect.h"

#include "support/json.h"

static const char spine_binary[] =
    "this is a binary Spine skeleton (.skel), which Limber does not read; in Spine, choose "
    "Export, then JSON, and load that file";
static const char atlas[] = "this is a texture atlas, not a rig; load the skeleton's JSON file, "
                            "and its atlas will be found beside it";

static bool holds_at(const char *start, size_t size, size_t offset, const char *mark) {
    return size >= offset + strlen(mark) && memcmp(start + offset, mark, strlen(mark)) == 0;
}

/* A .skel has no signature, but after its hash comes a version such as "4.2.43", behind a byte that
 * holds its length plus one. */
static bool is_spine_binary(const char *start, size_t size) {
    enum { LONGEST_HASH = 48, SHORTEST_VERSION = 3, LONGEST_VERSION = 24 };
    for (size_t at = 1; at < LONGEST_HASH && at + SHORTEST_VERSION < size; at++) {
        const bool is_space = start[at] == '\t' || start[at] == '\n' || start[at] == '\r';
        const bool is_length = start[at] > SHORTEST_VERSION && start[at] <= LONGEST_VERSION;
        if (is_length && (!is_space || memchr(start, 0, size)) && start[at + 1] >= '2' &&
            start[at + 1] <= '9' && start[at + 2] == '.' && start[at + 3] >= '0' &&
            start[at + 3] <= '9') {
            return true;
        }
    }
    return false;
}

/* Its second or third line gives the size or the format of the first page. */
static bool is_spine_atlas(const limber_text *text) {
    enum { SEARCHED = 512 };
    const size_t size = (size_t)(text->end - text->start);
    for (size_t at = 1; at < size && at < SEARCHED; at++) {
        if ((unsigned char)text->start[at - 1] <= ' ' &&
            (holds_at(text->start, size, at, "size:") ||
             holds_at(text->start, size, at, "filter:"))) {
            return true;
        }
    }
    return false;
}

/* What a file that is not JSON is instead, or NULL. */
static const char *identify_other(const limber_source *source) {
    static const char image[] = "this is an image, not a rig; load the rig's JSON file";
    static const char archive[] = "this is a compressed archive; unpack it and load the JSON file";
    static const struct {
        const char *mark, *advice;
    } signatures[] = {
        {"DBDT", "this is a binary DragonBones file (.dbbin), which Limber does not read; in "
                 "DragonBones, export again with the data type JSON"},
        {"\x89PNG", image},
        {"\xFF\xD8\xFF", image},
        {"RIFF", image},
        {"PK\x03\x04", archive},
        {"\x1F\x8B", archive},
        {"<", "this is XML or HTML, not JSON; export the rig as JSON, or download the raw file"},
        {"version https://git-lfs", "this is a Git LFS pointer; run git lfs pull to get the file"},
    };
    const limber_bytes bytes = source->file.bytes;
    if (is_spine_binary(bytes.data, bytes.size)) {
        return spine_binary;
    }
    for (size_t i = 0; i < sizeof signatures / sizeof *signatures; i++) {
        if (holds_at(bytes.data, bytes.size, 0, signatures[i].mark)) {
            return signatures[i].advice;
        }
    }
    const char *extension = strrchr(source->path, '.');
    if (extension && limber_text_same_letters(extension, ".spine")) {
        return "this is a Spine project; open it in Spine, choose Export, then JSON, and load that";
    }
    const bool has_text = source->text.start != source->text.end;
    return has_text && source->text.start[0] != '{' && is_spine_atlas(&source->text) ? atlas : NULL;
}

static limber_format identify_json(limber_loader *loader, const cJSON *root) {
    if (limber_json_get(root, "limber")) {
        return LIMBER_FORMAT_NATIVE;
    }
    if (limber_json_get(root, "armature")) {
        return LIMBER_FORMAT_DRAGONBONES;
    }
    if (limber_json_get(root, "skeleton")) {
        return LIMBER_FORMAT_SPINE;
    }
    limber_loader_fail(loader, LIMBER_ERROR_UNSUPPORTED, NULL, "%s",
                       limber_json_get(root, "SubTexture")
                           ? atlas
                           : "this JSON is not a rig: a native rig has \"limber\": 1, a Spine "
                             "export has \"skeleton\", and a DragonBones export has \"armature\"");
    return LIMBER_FORMAT_NATIVE;
}

const cJSON *limber_detect_and_parse(limber_loader *loader, limber_source *source,
                                     limber_format *format) {
    const cJSON *root = limber_json_parse(loader, source);
    if (root) {
        *format = identify_json(loader, root);
    } else if (loader->error.code == LIMBER_ERROR_SYNTAX) {
        const char *advice = identify_other(source);
        if (advice) {
            limber_problem(&loader->error, LIMBER_ERROR_UNSUPPORTED, source->path, "%s", advice);
        }
    }
    return limber_loader_ok(loader) ? root : NULL;
}
