#include "store.h"

#include <stdlib.h>
#include <string.h>

union limber_store_block {
    union limber_store_block *next;
    max_align_t alignment;
};

static void *allocate_zeroed(limber_store *store, size_t header, size_t count, size_t size) {
    const limber_allocator from = store->allocator;
    void *block = NULL;
    if (!store->failed && count < (SIZE_MAX - header) / size) {
        const size_t bytes = header + (count ? count : 1) * size;
        block = from.allocate ? from.allocate(from.user, bytes) : malloc(bytes);
        if (block) {
            memset(block, 0, bytes);
        }
    }
    store->failed = !block;
    return block;
}

void *limber_store_array(limber_store *store, size_t count, size_t size) {
    union limber_store_block *block = allocate_zeroed(store, sizeof *block, count, size);
    if (!block) {
        return NULL;
    }
    block->next = store->blocks;
    store->blocks = block;
    return block + 1;
}

char *limber_store_string(limber_store *store, const char *text) {
    const size_t size = strlen(text) + 1;
    char *copy = limber_store_array(store, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

void *limber_store_kept_array(limber_store *store, size_t count, size_t size) {
    return allocate_zeroed(store, 0, count, size);
}

void limber_store_free_kept(limber_allocator allocator, void *array) {
    if (!allocator.allocate) {
        free(array);
    } else if (array && allocator.release) {
        allocator.release(allocator.user, array);
    }
}

void limber_store_release(limber_store *store) {
    while (store->blocks) {
        union limber_store_block *block = store->blocks;
        store->blocks = block->next;
        limber_store_free_kept(store->allocator, block);
    }
}

limber_status limber_authoring_fail(limber_error *error, limber_status code, const char *message) {
    if (error) {
        *error = (limber_error){.code = code};
        strncpy(error->message, message, sizeof error->message - 1);
    }
    return code;
}

limber_status limber_authoring_no_memory(limber_error *error) {
    return limber_authoring_fail(error, LIMBER_ERROR_MEMORY, "out of memory");
}
