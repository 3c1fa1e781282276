#include "support/lookup.h"

#include "support/json.h"

#include <string.h>

typedef struct limber_lookup_entry {
    const char *name; /* NULL in a free entry */
    uint64_t scope;
    int32_t index;
} entry;

/* The table's address is the seed, so a file cannot be made of names that all collide. */
static uint32_t hash(const limber_lookup *lookup, uint64_t scope, const char *name) {
    const uint64_t multiplier = 0x9E3779B97F4A7C15U;
    uint64_t state = ((uint64_t)(uintptr_t)lookup->entries ^ scope) * multiplier;
    for (; *name; name++) {
        state = ((state << 23 | state >> 41) ^ (unsigned char)*name) * multiplier;
    }
    return (uint32_t)((state ^ state >> 32) * multiplier >> 32);
}

/* The entry that holds the name, or the free one where it belongs. */
static entry *probe(const limber_lookup *lookup, uint64_t scope, const char *name) {
    for (uint32_t at = hash(lookup, scope, name);; at++) {
        entry *candidate = &lookup->entries[at & (lookup->capacity - 1)];
        if (!candidate->name || (candidate->scope == scope && strcmp(candidate->name, name) == 0)) {
            return candidate;
        }
    }
}

static bool enlarge(limber_loader *loader, limber_lookup *lookup) {
    limber_lookup larger = {.capacity = lookup->capacity ? 4 * lookup->capacity : 64,
                            .count = lookup->count};
    larger.entries = LIMBER_SCRATCH(loader, entry, larger.capacity);
    if (!larger.entries) {
        return false;
    }
    for (uint32_t i = 0; i < lookup->capacity; i++) {
        const entry *old = &lookup->entries[i];
        if (old->name) {
            *probe(&larger, old->scope, old->name) = *old;
        }
    }
    *lookup = larger;
    return true;
}

int32_t limber_lookup_add(limber_loader *loader, limber_lookup *lookup, uint64_t scope,
                          const char *name, int32_t index) {
    if (!name || (2 * lookup->count >= lookup->capacity && !enlarge(loader, lookup))) {
        return LIMBER_NONE;
    }
    entry *place = probe(lookup, scope, name);
    if (place->name) {
        return place->index;
    }
    *place = (entry){name, scope, index};
    lookup->count++;
    return LIMBER_NONE;
}

int32_t limber_lookup_find(const limber_lookup *lookup, uint64_t scope, const char *name) {
    const entry *place = name && lookup->count ? probe(lookup, scope, name) : NULL;
    return place && place->name ? place->index : LIMBER_NONE;
}

void limber_lookup_declare(limber_loader *loader, limber_lookup *lookup, const char *name,
                           int32_t index, const cJSON *at, const char *noun) {
    if (limber_lookup_add(loader, lookup, 0, name, index) != LIMBER_NONE) {
        limber_loader_invalid(loader, at, "duplicate name: there are two %ss named \"%.80s\"", noun,
                              name);
    }
}

/* The name in scope 0 that `typed` is most likely a slip for, or NULL. */
static const char *nearest_name(const limber_lookup *lookup, const char *typed) {
    enum { MOST_SEARCHED = 1 << 16, MOST_SLIPS = 3 };
    const entry *best = NULL;
    size_t fewest = strlen(typed) / 3 < MOST_SLIPS ? strlen(typed) / 3 : MOST_SLIPS;
    for (uint32_t i = 0; i < lookup->capacity && lookup->count <= MOST_SEARCHED; i++) {
        const entry *candidate = &lookup->entries[i];
        if (!candidate->name || candidate->scope != 0) {
            continue;
        }
        const size_t slips = limber_text_distance(typed, candidate->name);
        if (slips < fewest || (slips == fewest && (!best || candidate->index < best->index))) {
            best = candidate;
            fewest = slips;
        }
    }
    return best ? best->name : NULL;
}

static bool is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80) {
        text++;
    }
    return !*text;
}

static void fail_unknown(limber_loader *loader, const limber_lookup *lookup, const char *name,
                         const cJSON *at, const char *noun) {
    const char *nearest = nearest_name(lookup, name);
    if (!nearest) {
        limber_loader_invalid(loader, at, "there is no %s named \"%.80s\"", noun, name);
        return;
    }
    limber_loader_invalid(
        loader, at, "there is no %s named \"%.80s\"; did you mean \"%.80s\"?%s", noun, name,
        nearest, is_ascii(name) ? "" : " (Letters that look alike may differ in Unicode.)");
}

int32_t limber_lookup_require(limber_loader *loader, const limber_lookup *lookup, const char *name,
                              const cJSON *at, const char *noun) {
    const int32_t index = limber_lookup_find(lookup, 0, name);
    if (index == LIMBER_NONE && limber_loader_ok(loader)) {
        fail_unknown(loader, lookup, name ? name : "", at, noun);
    }
    return index;
}

static int32_t named_by(limber_loader *loader, const limber_lookup *lookup, const cJSON *value,
                        const char *noun) {
    return value ? limber_lookup_require(loader, lookup, limber_json_as_string(loader, value),
                                         value, noun)
                 : LIMBER_NONE;
}

int32_t limber_lookup_member(limber_loader *loader, const limber_lookup *lookup,
                             const cJSON *object, const char *key, const char *noun) {
    return named_by(loader, lookup, limber_json_get(object, key), noun);
}

int32_t limber_lookup_required_member(limber_loader *loader, const limber_lookup *lookup,
                                      const cJSON *object, const char *key, const char *noun) {
    return named_by(loader, lookup, limber_json_require(loader, object, key), noun);
}
