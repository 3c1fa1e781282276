#include "pool.h"

#include <stdlib.h>
#include <string.h>

union limber_pool_block {
    union limber_pool_block *next;
    max_align_t alignment;
};

static void *allocate_zeroed(limber_pool *pool, size_t header, size_t count, size_t size) {
    const limber_allocator from = pool->allocator;
    void *block = NULL;
    if (!pool->failed && count < (SIZE_MAX - header) / size) {
        const size_t bytes = header + (count ? count : 1) * size;
        block = from.allocate ? from.allocate(from.user, bytes) : malloc(bytes);
        if (block) {
            memset(block, 0, bytes);
        }
    }
    pool->failed = !block;
    return block;
}

void *limber_pool_array(limber_pool *pool, size_t count, size_t size) {
    union limber_pool_block *block = allocate_zeroed(pool, sizeof *block, count, size);
    if (!block) {
        return NULL;
    }
    block->next = pool->blocks;
    pool->blocks = block;
    return block + 1;
}

char *limber_pool_string(limber_pool *pool, const char *text) {
    const size_t size = strlen(text) + 1;
    char *copy = limber_pool_array(pool, size, 1);
    return copy ? memcpy(copy, text, size) : NULL;
}

void *limber_pool_kept_array(limber_pool *pool, size_t count, size_t size) {
    return allocate_zeroed(pool, 0, count, size);
}

void limber_pool_free_kept(limber_allocator allocator, void *array) {
    if (!allocator.allocate) {
        free(array);
    } else if (array && allocator.release) {
        allocator.release(allocator.user, array);
    }
}

void limber_pool_release(limber_pool *pool) {
    while (pool->blocks) {
        union limber_pool_block *block = pool->blocks;
        pool->blocks = block->next;
        limber_pool_free_kept(pool->allocator, block);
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
