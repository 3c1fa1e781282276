#include "support/memory.h"

#include <stdlib.h>

#define CHUNK_SIZE ((size_t)32 * 1024)
#define LARGE_ARRAY (CHUNK_SIZE / 4)

/* A sanitizer sees only the ends of chunks, so the fuzzers' build lets no two arrays share one. */
#ifdef LIMBER_SEPARATE_BLOCKS
#define LEAST_UNSHARED 1
#else
#define LEAST_UNSHARED LARGE_ARRAY
#endif

struct limber_pool_chunk {
    struct limber_pool_chunk *previous;
};

void *limber_heap_allocate(const limber_allocator *allocator, size_t size) {
    return allocator->allocate ? allocator->allocate(allocator->user, size) : malloc(size);
}

void limber_heap_release(const limber_allocator *allocator, void *block) {
    if (!allocator->allocate) {
        free(block);
    } else if (block && allocator->release) {
        allocator->release(allocator->user, block);
    }
}

static char *add_chunk(limber_pool *pool, size_t size, size_t alignment) {
    const size_t total = alignment + size; /* the header fits in the first step of alignment */
    if (total > pool->budget) {
        pool->status = LIMBER_ERROR_LIMIT;
        return NULL;
    }
    struct limber_pool_chunk *chunk = limber_heap_allocate(&pool->allocator, total);
    if (!chunk) {
        pool->status = LIMBER_ERROR_MEMORY;
        return NULL;
    }
    pool->budget -= total;
    chunk->previous = pool->chunks;
    pool->chunks = chunk;
    return limber_align((char *)(chunk + 1), alignment);
}

void *limber_pool_take(limber_pool *pool, size_t count, size_t size) {
    if (count > (pool->budget + CHUNK_SIZE) / size) {
        pool->status = LIMBER_ERROR_LIMIT;
        return NULL;
    }
    const size_t bytes = count * size;
    const bool for_vectors = size % LIMBER_VECTOR_ALIGNMENT == 0 || bytes >= LARGE_ARRAY;
    const size_t alignment = for_vectors ? LIMBER_VECTOR_ALIGNMENT : 8;
    if (bytes >= LEAST_UNSHARED) {
        return add_chunk(pool, bytes, alignment); /* the current chunk keeps its room */
    }
    if (!pool->next || (size_t)(pool->end - pool->next) < bytes + alignment) {
        char *start = add_chunk(pool, CHUNK_SIZE, alignment);
        if (!start) {
            return NULL;
        }
        pool->next = start;
        pool->end = start + CHUNK_SIZE;
    }
    char *items = limber_align(pool->next, alignment);
    pool->next = items + bytes;
    return items;
}

void limber_pool_release(limber_pool *pool) {
    /* The pool itself may live in one of its chunks. */
    const limber_allocator allocator = pool->allocator;
    struct limber_pool_chunk *chunk = pool->chunks;
    while (chunk) {
        struct limber_pool_chunk *previous = chunk->previous;
        limber_heap_release(&allocator, chunk);
        chunk = previous;
    }
}
