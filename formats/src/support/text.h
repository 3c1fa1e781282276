/* From a file's bytes to valid UTF-8. */
#ifndef LIMBER_SUPPORT_TEXT_H
#define LIMBER_SUPPORT_TEXT_H

#include <limber/formats.h>

/* Valid UTF-8 with no byte order mark. It does not end in a NUL. */
typedef struct limber_text {
    const char *start, *end;
    char *block; /* to release with limber_block_release; NULL if `start` points into the bytes */
} limber_text;

/* Accepts UTF-8, and UTF-16 of either byte order, with or without a mark. `path` is for errors. */
limber_status limber_text_decode(limber_bytes bytes, const limber_allocator *allocator,
                                 const char *path, limber_text *text, limber_error *error);

/* The size in bytes of the UTF-8 character at `at`, which is before `end`; 0 if it is broken. */
size_t limber_text_character(const char *at, const char *end, uint32_t *code);

/* Compares without regard to letter case in the Latin, Greek and Cyrillic alphabets. */
bool limber_text_same_letters(const char *first, const char *second);

/* How many slips of typing lie between two names: insertions, deletions, changes and swaps of
 * neighbours. ASCII letter case is free, and only the first 64 bytes count. */
size_t limber_text_distance(const char *first, const char *second);

#endif
