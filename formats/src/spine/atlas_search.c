/* Finding a rig's atlas: first by name, then among the others in its folder by their regions. */
#include "spine/atlas.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    NAME_SIZE = 256, /* no common file system has longer names */
    MAX_OTHER_ATLASES = 64
};

/* Straight alpha comes first: it needs nothing of the renderer. */
static const char *const endings[] = {".atlas", ".atlas.txt", "-pma.atlas", "-pma.atlas.txt"};
enum { ENDING_COUNT = sizeof endings / sizeof *endings };

typedef struct search {
    spine_reader *reader;
    const char **listed; /* the atlases in the folder */
    int32_t listed_count, listed_capacity;
    bool can_list;
    spine_atlas *best; /* of those that were read, the first with the most pictures */
    int32_t best_count;
} search;

/* The length of `name` without `ending`, whatever its letter case. */
static size_t length_without(const char *name, const char *ending) {
    const size_t length = strlen(name), cut = strlen(ending);
    return length > cut && limber_text_same_letters(name + length - cut, ending) ? length - cut
                                                                                 : length;
}

static void cut_ending(char *name, const char *ending) {
    name[length_without(name, ending)] = '\0';
}

/* The length of an atlas's name without its ending; for any other file, its whole length. */
static size_t atlas_stem_length(const char *name) {
    size_t shortest = strlen(name);
    for (int i = 0; i < ENDING_COUNT; i++) {
        const size_t length = length_without(name, endings[i]);
        shortest = length < shortest ? length : shortest;
    }
    return shortest;
}

static void note_entry(void *context, const char *name) {
    search *state = context;
    limber_loader *loader = state->reader->loader;
    state->can_list = true;
    if (name[atlas_stem_length(name)] == '\0') {
        return;
    }
    state->listed = limber_loader_grow(loader, state->listed, state->listed_count,
                                       &state->listed_capacity, sizeof *state->listed);
    if (state->listed) {
        state->listed[state->listed_count++] = limber_loader_keep_string(loader, name);
    }
}

static bool may_exist(const search *state, const char *name) {
    for (int32_t i = 0; i < state->listed_count; i++) {
        if (limber_text_same_letters(state->listed[i], name)) {
            return true;
        }
    }
    return !state->can_list;
}

/* Returns whether the atlas, which may be NULL, has every picture. */
static bool consider(search *state, spine_atlas *atlas) {
    if (!atlas) {
        return false;
    }
    int32_t count = 0;
    for (const spine_picture *picture = state->reader->first_picture; picture;
         picture = picture->next) {
        count += limber_spine_find_region(atlas, picture->name) != NULL;
    }
    if (!state->best || count > state->best_count) {
        state->best = atlas;
        state->best_count = count;
    }
    return count == state->reader->picture_count;
}

static bool try_stem(search *state, const char *stem) {
    limber_loader *loader = state->reader->loader;
    for (int i = 0; i < ENDING_COUNT && limber_loader_ok(loader); i++) {
        char name[2 * NAME_SIZE];
        snprintf(name, sizeof name, "%s%s", stem, endings[i]);
        if (may_exist(state, name) &&
            consider(state,
                     limber_spine_parse_atlas(loader, limber_loader_try_open(loader, name)))) {
            return true;
        }
    }
    return false;
}

/* For raptor-pro.json: raptor-pro.atlas and its kin, then raptor.atlas and its kin. */
static bool try_own_names(search *state) {
    char stem[NAME_SIZE];
    snprintf(stem, sizeof stem, "%s", limber_file_name(state->reader->loader->path));
    cut_ending(stem, ".txt");
    cut_ending(stem, ".json");
    if (try_stem(state, stem)) {
        return true;
    }
    const size_t full_length = strlen(stem);
    cut_ending(stem, "-pro");
    cut_ending(stem, "-ess");
    return strlen(stem) < full_length && try_stem(state, stem);
}

/* By stem, and of twins the one with the shorter ending, which has straight alpha. */
static int compare_names(const void *first, const void *second) {
    const char *a = *(const char *const *)first, *b = *(const char *const *)second;
    const size_t a_stem = atlas_stem_length(a), b_stem = atlas_stem_length(b);
    const int by_stem = memcmp(a, b, a_stem < b_stem ? a_stem : b_stem);
    if (by_stem != 0 || a_stem != b_stem) {
        return by_stem ? by_stem : (a_stem > b_stem) - (a_stem < b_stem);
    }
    const size_t a_length = strlen(a), b_length = strlen(b);
    return a_length == b_length ? strcmp(a, b) : (a_length > b_length) - (a_length < b_length);
}

static bool are_twins(const char *first, const char *second) {
    const size_t length = atlas_stem_length(first);
    return length == atlas_stem_length(second) && memcmp(first, second, length) == 0;
}

/* A broken atlas that may well be another rig's does not fail this one. */
static spine_atlas *parse_stranger(limber_loader *loader, limber_source *source) {
    spine_atlas *atlas = limber_spine_parse_atlas(loader, source);
    if (loader->error.code == LIMBER_ERROR_SYNTAX) {
        loader->error = (limber_error){0};
    }
    return atlas;
}

static bool try_other_names(search *state) {
    limber_loader *loader = state->reader->loader;
    if (state->listed_count == 0 || !limber_loader_ok(loader)) {
        return false;
    }
    qsort(state->listed, (size_t)state->listed_count, sizeof *state->listed, compare_names);
    const char *chosen = NULL;
    size_t bytes_read = 0;
    for (int32_t i = 0; i < state->listed_count && i < MAX_OTHER_ATLASES &&
                        bytes_read < LIMBER_LOAD_MAX_TEXT_SIZE && limber_loader_ok(loader);
         i++) {
        const char *name = state->listed[i];
        limber_source *source =
            chosen && are_twins(chosen, name) ? NULL : limber_loader_try_open(loader, name);
        bytes_read += source ? source->file.bytes.size : 0;
        if (!source || !consider(state, parse_stranger(loader, source))) {
            continue;
        }
        if (chosen) {
            limber_loader_warn(loader, NULL,
                               "both \"%.70s\" and \"%.70s\" have this rig's images; the first is "
                               "used, unless you name the atlas (--atlas)",
                               chosen, name);
            break;
        }
        chosen = name;
    }
    return chosen != NULL;
}

spine_atlas_match limber_spine_find_atlas(spine_reader *reader) {
    limber_loader *loader = reader->loader;
    if (loader->options.atlas) {
        limber_source *source = limber_loader_open(loader, loader->options.atlas);
        return (spine_atlas_match){limber_spine_parse_atlas(loader, source), true};
    }
    if (reader->picture_count == 0) {
        return (spine_atlas_match){0};
    }
    search state = {.reader = reader};
    limber_file_list_beside(&loader->options, loader->path, note_entry, &state);
    if (try_own_names(&state)) {
        return (spine_atlas_match){state.best, true};
    }
    spine_atlas *namesake = state.best;
    if (try_other_names(&state)) {
        return (spine_atlas_match){state.best, true};
    }
    if (namesake) {
        return (spine_atlas_match){namesake, true};
    }
    return (spine_atlas_match){2 * state.best_count > reader->picture_count ? state.best : NULL,
                               false};
}
