/* Memory from the caller's allocator: single blocks, and an arena that is freed all at once. */
#ifndef LIMBER_SUPPORT_ARENA_H
#define LIMBER_SUPPORT_ARENA_H

#include <limber/base.h>

/* malloc and free, unless `allocator` is set. Releasing NULL does nothing. */
void *limber_block_allocate(const limber_allocator *allocator, size_t size);
void limber_block_release(const limber_allocator *allocator, void *block);

/* Start from {.allocator = ..., .budget = ...}. */
typedef struct limber_arena {
    limber_allocator allocator;
    size_t budget; /* bytes that it may still take from the allocator */
    struct limber_arena_chunk *chunks;
    char *next; /* the unused end of the current chunk */
    size_t room;
    size_t chunk_size;
} limber_arena;

/* Zeroed room for `count` items, not NULL even for none. On failure it returns NULL, with
 * LIMBER_ERROR_LIMIT or LIMBER_ERROR_MEMORY in `failure`. */
void *limber_arena_take(limber_arena *arena, size_t count, size_t size, limber_status *failure);

void limber_arena_free(limber_arena *arena);

#endif
