#include "support/arena.h"

#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 8, FIRST_CHUNK_SIZE = 4 << 10, LARGEST_CHUNK_SIZE = 64 << 10 };

/* A sanitizer sees only the ends of chunks, so the fuzzers' build lets no two arrays share one. */
#ifdef LIMBER_SEPARATE_BLOCKS
#define SHARES_CHUNKS false
#else
#define SHARES_CHUNKS true
#endif

/* The header of each block; its size keeps what follows aligned. */
typedef struct limber_arena_chunk {
    union {
        struct limber_arena_chunk *previous;
        char padding[ALIGNMENT];
    };
} chunk;

void *limber_block_allocate(const limber_allocator *allocator, size_t size) {
    size = size ? size : 1;
    return allocator->allocate ? allocator->allocate(allocator->user, size) : malloc(size);
}

void limber_block_release(const limber_allocator *allocator, void *block) {
    if (!allocator->allocate) {
        free(block);
    } else if (block && allocator->release) {
        allocator->release(allocator->user, block);
    }
}

static char *add_chunk(limber_arena *arena, size_t size, limber_status *failure) {
    if (size > arena->budget) {
        *failure = LIMBER_ERROR_LIMIT;
        return NULL;
    }
    chunk *added = limber_block_allocate(&arena->allocator, sizeof(chunk) + size);
    if (!added) {
        *failure = LIMBER_ERROR_MEMORY;
        return NULL;
    }
    arena->budget -= size;
    added->previous = arena->chunks;
    arena->chunks = added;
    return (char *)(added + 1);
}

static char *take_bytes(limber_arena *arena, size_t size, limber_status *failure) {
    if (size > arena->room) {
        if (arena->chunk_size < LARGEST_CHUNK_SIZE) {
            arena->chunk_size = arena->chunk_size ? 2 * arena->chunk_size : FIRST_CHUNK_SIZE;
        }
        /* A large array gets a chunk of its own, so the rest of the current one stays in use. */
        if (size > arena->chunk_size / 4) {
            return add_chunk(arena, size, failure);
        }
        char *fresh = add_chunk(arena, arena->chunk_size, failure);
        if (!fresh) {
            return NULL;
        }
        arena->next = fresh;
        arena->room = arena->chunk_size;
    }
    char *taken = arena->next;
    arena->next += size;
    arena->room -= size;
    return taken;
}

void *limber_arena_take(limber_arena *arena, size_t count, size_t size, limber_status *failure) {
    if (count > INT32_MAX || size > INT32_MAX || (uint64_t)count * size > INT32_MAX) {
        *failure = LIMBER_ERROR_LIMIT;
        return NULL;
    }
    const size_t used = count * size;
    const size_t rounded = used ? (used + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT : ALIGNMENT;
    char *taken =
        SHARES_CHUNKS ? take_bytes(arena, rounded, failure) : add_chunk(arena, used, failure);
    return taken ? memset(taken, 0, used) : NULL;
}

void limber_arena_free(limber_arena *arena) {
    while (arena->chunks) {
        chunk *previous = arena->chunks->previous;
        limber_block_release(&arena->allocator, arena->chunks);
        arena->chunks = previous;
    }
    arena->next = NULL;
    arena->room = 0;
}
