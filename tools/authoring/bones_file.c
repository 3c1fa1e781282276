#include "authoring/bones_file.h"

#include "support/lookup.h"

static const char *const FILE_KEYS[] = {"bones", "joints", "origin", NULL};
static const char *const LIST_KEYS[] = {"bones", "joints", NULL};
/* Other tools' words for the two ends of a bone are accepted too. */
#define START_WORDS "from", "start", "head", "at", "position"
#define END_WORDS "to", "end", "tail", "tip"
static const char *const START_KEYS[] = {START_WORDS, NULL};
static const char *const END_KEYS[] = {END_WORDS, NULL};
static const char *const BONE_KEYS[] = {"name", "parent", "x", "y", START_WORDS, END_WORDS, NULL};

/* What the file says of a bone, beyond what limber_drawn_bone holds. */
typedef struct entry {
    const cJSON *item;
    bool has_start, has_end;
} entry;

/* The member that has one of several names for the same thing, or NULL. */
static const cJSON *get_any(limber_loader *loader, const cJSON *object, const char *const *keys) {
    const cJSON *found = NULL;
    for (; *keys; keys++) {
        const cJSON *member = limber_json_get(object, *keys);
        if (member && found) {
            limber_loader_invalid(loader, member, "this means the same as \"%s\": keep one",
                                  found->string);
        }
        found = found ? found : member;
    }
    return found;
}

static entry read_ends(limber_loader *loader, const cJSON *item, limber_handle *handle) {
    const cJSON *start = get_any(loader, item, START_KEYS), *end = get_any(loader, item, END_KEYS);
    if (limber_json_get(item, "x") || limber_json_get(item, "y")) {
        if (start) {
            limber_loader_invalid(loader, start, "this means the same as x and y: keep one");
        }
        start = item;
    }
    *handle = (limber_handle){point_file_point(loader, start), point_file_point(loader, end)};
    return (entry){item, start != NULL, end != NULL};
}

static void read_bones(bones_file *file, const cJSON *list, entry *entries) {
    limber_loader *loader = &file->loader;
    limber_lookup names = {0};
    LIMBER_JSON_EACH(loader, item, list) {
        limber_drawn_bone *bone = &file->bones[file->count];
        point_file_check_keys(loader, item, BONE_KEYS);
        bone->name = limber_json_required_string(loader, item, "name");
        if (bone->name[0] == '\0') {
            limber_loader_invalid(loader, item, "a bone's name must not be empty");
        }
        limber_lookup_declare(loader, &names, bone->name, file->count, item, "bone");
        entries[file->count++] = read_ends(loader, item, &bone->handle);
    }
    for (int32_t i = 0; i < file->count; i++) {
        file->bones[i].parent =
            limber_lookup_member(loader, &names, entries[i].item, "parent", "bone");
    }
}

static void refuse_cycle(bones_file *file, const entry *entries, int32_t index) {
    int32_t ancestor = file->bones[index].parent;
    for (int32_t steps = 0; ancestor != LIMBER_NONE && steps < file->count; steps++) {
        if (ancestor == index) {
            limber_loader_invalid(&file->loader, limber_json_get(entries[index].item, "parent"),
                                  "the bone \"%s\" is its own ancestor", file->bones[index].name);
            return;
        }
        ancestor = file->bones[ancestor].parent;
    }
}

/* A bone with no start begins where its parent ends. */
static void infer_start(bones_file *file, const entry *entries, int32_t index) {
    limber_drawn_bone *bone = &file->bones[index];
    if (bone->parent != LIMBER_NONE && entries[bone->parent].has_end && entries[index].has_end) {
        bone->handle.start = file->bones[bone->parent].handle.end;
    } else {
        limber_loader_invalid(
            &file->loader, entries[index].item,
            "the bone \"%s\" needs \"from\", unless it and its parent have \"to\"", bone->name);
    }
}

/* A bone with no end reaches to its first child; with no child it is a point. */
static void infer_end(bones_file *file, int32_t index) {
    limber_handle *handle = &file->bones[index].handle;
    handle->end = handle->start;
    for (int32_t child = 0; child < file->count; child++) {
        if (file->bones[child].parent == index) {
            handle->end = file->bones[child].handle.start;
            return;
        }
    }
}

static void complete_bone(bones_file *file, const entry *entries, int32_t index) {
    refuse_cycle(file, entries, index);
    if (!entries[index].has_start) {
        infer_start(file, entries, index);
    }
    if (!entries[index].has_end) {
        infer_end(file, index);
    }
}

cli_status bones_file_read(bones_file *file, const char *path, int32_t width, int32_t height) {
    limber_loader *loader = &file->loader;
    file->count = 0;
    const cJSON *root = point_file_open(loader, path);
    point_file_check_keys(loader, root, FILE_KEYS);
    const cJSON *origin = limber_json_get(root, "origin"), *list = get_any(loader, root, LIST_KEYS);
    file->origin = origin ? point_file_point(loader, origin) : limber_vec2_make(0, (float)height);
    list = point_file_list(loader, list ? list : limber_json_require(loader, root, "bones"));

    entry entries[LIMBER_MAX_HANDLES] = {{0}};
    read_bones(file, list, entries);
    for (int32_t i = 0; i < file->count && limber_loader_ok(loader); i++) {
        complete_bone(file, entries, i);
        const limber_vec2 joint = file->bones[i].handle.start;
        if (joint.x < 0 || joint.y < 0 || joint.x > (float)width || joint.y > (float)height) {
            limber_loader_warn(loader, entries[i].item,
                               "this joint lies outside the picture, which is %d by %d pixels "
                               "with y down from its top left corner",
                               width, height);
        }
    }
    return point_file_status(loader);
}
