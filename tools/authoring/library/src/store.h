/* Memory that is released all at once, and the reporting of failures. */
#ifndef LIMBER_AUTHORING_STORE_H
#define LIMBER_AUTHORING_STORE_H

#include <limber/base.h>

/* Start from zero, with the allocator set. */
typedef struct limber_store {
    limber_allocator allocator;
    union limber_store_block *blocks;
    bool failed; /* once set, every later request fails too, so one check serves several */
} limber_store;

/* A zeroed array, or NULL. */
void *limber_store_array(limber_store *store, size_t count, size_t size);
char *limber_store_string(limber_store *store, const char *text);

/* Like limber_store_array, but the array outlives the store: give it to limber_store_free_kept. */
void *limber_store_kept_array(limber_store *store, size_t count, size_t size);
void limber_store_free_kept(limber_allocator allocator, void *array);

void limber_store_release(limber_store *store);

/* Fill `error`, which may be NULL, and return its code. */
limber_status limber_authoring_fail(limber_error *error, limber_status code, const char *message);
limber_status limber_authoring_no_memory(limber_error *error);

#define LIMBER_QUOTE_TOKEN(token) #token
/* The digits of a limit, for a message. */
#define LIMBER_QUOTE(limit) LIMBER_QUOTE_TOKEN(limit)

#endif
