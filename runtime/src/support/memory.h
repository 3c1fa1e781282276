/* The caller's allocator, and an arena on top of it. */
#ifndef LIMBER_SUPPORT_MEMORY_H
#define LIMBER_SUPPORT_MEMORY_H

#include <limber/base.h>

void *limber_heap_allocate(const limber_allocator *allocator, size_t size);
void limber_heap_release(const limber_allocator *allocator, void *block); /* accepts NULL */

/* Many allocations that are released together. Zero it and set the first two fields. */
typedef struct limber_pool {
    limber_allocator allocator;
    size_t budget; /* bytes that it may still take from the allocator */
    struct limber_pool_chunk *chunks;
    char *next, *end;
    limber_status status; /* why the last NULL was returned */
} limber_pool;

/* Room for `count` items, not cleared, aligned for them and for vector loads. NULL only on failure,
 * also for a count of 0. */
void *limber_pool_take(limber_pool *pool, size_t count, size_t size);
void limber_pool_release(limber_pool *pool);

#define LIMBER_VECTOR_ALIGNMENT 32

static inline size_t limber_round_up(size_t size, size_t step) {
    return (size + step - 1) / step * step;
}

static inline char *limber_align(char *address, size_t alignment) {
    return address + (-(uintptr_t)address & (alignment - 1));
}

#endif
