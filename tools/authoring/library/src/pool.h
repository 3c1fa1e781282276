/* Memory that is released all at once, and the reporting of failures. */
#ifndef LIMBER_AUTHORING_POOL_H
#define LIMBER_AUTHORING_POOL_H

#include <limber/base.h>

/* Start from zero, with the allocator set. */
typedef struct limber_pool {
    limber_allocator allocator;
    union limber_pool_block *blocks;
    bool failed; /* once set, every later request fails too, so one check serves several */
} limber_pool;

/* A zeroed array, or NULL. */
void *limber_pool_array(limber_pool *pool, size_t count, size_t size);
char *limber_pool_string(limber_pool *pool, const char *text);

/* Like limber_pool_array, but the array outlives the pool: give it to limber_pool_free_kept. */
void *limber_pool_kept_array(limber_pool *pool, size_t count, size_t size);
void limber_pool_free_kept(limber_allocator allocator, void *array);

void limber_pool_release(limber_pool *pool);

/* Fill `error`, which may be NULL, and return its code. */
limber_status limber_authoring_fail(limber_error *error, limber_status code, const char *message);
limber_status limber_authoring_no_memory(limber_error *error);

#define LIMBER_QUOTE_TOKEN(token) #token
/* The digits of a limit, for a message. */
#define LIMBER_QUOTE(limit) LIMBER_QUOTE_TOKEN(limit)

#endif
