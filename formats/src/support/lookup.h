/* A hash table from names to indices, in the loader's scratch memory. */
#ifndef LIMBER_SUPPORT_LOOKUP_H
#define LIMBER_SUPPORT_LOOKUP_H

#include "support/loader.h"

/* Start from zero. It keeps the pointers to its names. A name is unique within its `scope`, which
 * is any number: 0 where one list is enough. */
typedef struct limber_lookup {
    struct limber_lookup_entry *entries;
    uint32_t capacity; /* a power of two */
    uint32_t count;
} limber_lookup;

/* The scope of a pair of indices, such as a skin and a slot. */
static inline uint64_t limber_lookup_scope(int32_t first, int32_t second) {
    return (uint64_t)(uint32_t)first << 32 | (uint32_t)second;
}

/* Returns LIMBER_NONE, or if the name is taken the index that it has and keeps. */
int32_t limber_lookup_add(limber_loader *loader, limber_lookup *lookup, uint64_t scope,
                          const char *name, int32_t index);

/* LIMBER_NONE if it is not there, or `name` is NULL. */
int32_t limber_lookup_find(const limber_lookup *lookup, uint64_t scope, const char *name);

/* The same two in scope 0, but they fail at `at`, with: there are two bones named "hip", or: there
 * is no bone named "hip". The `noun` would be "bone". */
void limber_lookup_declare(limber_loader *loader, limber_lookup *lookup, const char *name,
                           int32_t index, const cJSON *at, const char *noun);
int32_t limber_lookup_require(limber_loader *loader, const limber_lookup *lookup, const char *name,
                              const cJSON *at, const char *noun);

/* The index of what the member `key` names. If there is no such member, it is LIMBER_NONE, and
 * the second also fails. */
int32_t limber_lookup_member(limber_loader *loader, const limber_lookup *lookup,
                             const cJSON *object, const char *key, const char *noun);
int32_t limber_lookup_required_member(limber_loader *loader, const limber_lookup *lookup,
                                      const cJSON *object, const char *key, const char *noun);

#endif
