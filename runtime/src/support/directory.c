#include "support/directory.h"

#include <string.h>

struct limber_directory_item {
    const char *name; /* NULL: free */
    limber_scope scope;
    uint32_t hash;
    int32_t index;
};

/* FNV-1a, with the high bits folded down because the table looks only at low ones. */
static uint32_t hash_name(limber_scope scope, const char *name) {
    const uint64_t prime = 0x100000001b3;
    uint64_t hash = 0xcbf29ce484222325;
    hash = (hash ^ (uint32_t)scope.outer) * prime;
    hash = (hash ^ (uint32_t)scope.inner) * prime;
    for (; *name; name++) {
        hash = (hash ^ (unsigned char)*name) * prime;
    }
    return (uint32_t)(((hash ^ (hash >> 32)) * 0x9e3779b97f4a7c15) >> 32);
}

/* The name's item, or the free one where it belongs. */
static struct limber_directory_item *probe(const limber_directory *directory, limber_scope scope,
                                           const char *name, uint32_t hash) {
    for (size_t place = hash;; place++) {
        struct limber_directory_item *item = &directory->items[place & directory->mask];
        if (!item->name || (item->hash == hash && item->scope.outer == scope.outer &&
                            item->scope.inner == scope.inner && strcmp(item->name, name) == 0)) {
            return item;
        }
    }
}

size_t limber_directory_size(size_t max_names) {
    size_t capacity = 8;
    while (capacity < max_names + max_names / 2) {
        capacity *= 2;
    }
    return capacity * sizeof(struct limber_directory_item);
}

void limber_directory_init(limber_directory *directory, void *memory, size_t size) {
    *directory = (limber_directory){memory, size / sizeof(struct limber_directory_item) - 1};
}

int32_t limber_directory_add(limber_directory *directory, limber_scope scope, const char *name,
                             int32_t index) {
    const uint32_t hash = hash_name(scope, name);
    struct limber_directory_item *item = probe(directory, scope, name, hash);
    if (!item->name) {
        *item = (struct limber_directory_item){name, scope, hash, index};
    }
    return item->index;
}

int32_t limber_directory_find(const limber_directory *directory, limber_scope scope,
                              const char *name) {
    if (!name) {
        return LIMBER_NONE;
    }
    const struct limber_directory_item *item =
        probe(directory, scope, name, hash_name(scope, name));
    return item->name ? item->index : LIMBER_NONE;
}
