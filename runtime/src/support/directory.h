/* A hash table from a name within a scope to an index. It never grows. */
#ifndef LIMBER_SUPPORT_DIRECTORY_H
#define LIMBER_SUPPORT_DIRECTORY_H

#include <limber/base.h>

typedef struct limber_scope {
    int32_t outer, inner;
} limber_scope;

typedef struct limber_directory {
    struct limber_directory_item *items;
    size_t mask;
} limber_directory;

/* The bytes of zeroed memory that a directory needs. */
size_t limber_directory_size(size_t max_names);
void limber_directory_init(limber_directory *directory, void *memory, size_t size);

/* Returns the index that the name had already, or else gives it `index` and returns that. The name
 * is not copied. */
int32_t limber_directory_add(limber_directory *directory, limber_scope scope, const char *name,
                             int32_t index);

int32_t limber_directory_find(const limber_directory *directory, limber_scope scope,
                              const char *name);

#endif
