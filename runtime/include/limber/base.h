/* What every part of Limber shares: errors, allocation, limits and the version.
 *
 * Conventions: y is up, angles are radians counter-clockwise, time is seconds. Things in a rig are
 * named by their index in its definition. A NULL options pointer means the defaults, which are also
 * what a zeroed options struct holds. Structs may gain fields at their end, so fill them by
 * name. */
#ifndef LIMBER_BASE_H
#define LIMBER_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define LIMBER_VERSION "0.1.0"

/* Programs that use the Windows DLLs define LIMBER_SHARED; the CMake package does it for them. */
#if defined(_WIN32) && defined(LIMBER_EXPORT_RUNTIME)
#define LIMBER_API __declspec(dllexport)
#elif defined(_WIN32) && defined(LIMBER_SHARED)
#define LIMBER_API __declspec(dllimport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define LIMBER_API __attribute__((visibility("default")))
#else
#define LIMBER_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The index of nothing: no parent, no attachment, name not found. */
#define LIMBER_NONE (-1)

/* No number in a rig may be larger in magnitude. Numbers passed to an instance are clamped to it,
 * and NaN is taken as 0. */
#define LIMBER_MAX_VALUE 1e9f

typedef enum limber_status {
    LIMBER_OK = 0,
    LIMBER_ERROR_ARGUMENT,    /* the call itself is wrong: a NULL pointer, an index out of range */
    LIMBER_ERROR_MEMORY,      /* the allocator returned NULL */
    LIMBER_ERROR_IO,          /* a file could not be read or written */
    LIMBER_ERROR_SYNTAX,      /* the bytes are not of the format they should be */
    LIMBER_ERROR_INVALID,     /* well-formed, but it does not describe a rig */
    LIMBER_ERROR_UNSUPPORTED, /* a format, version or feature that Limber does not play */
    LIMBER_ERROR_LIMIT        /* larger than docs/limits.md allows */
} limber_status;

/* Why a call failed. Every function that takes one accepts NULL. Strings are UTF-8, without control
 * characters, and empty when unknown. */
typedef struct limber_error {
    limber_status code;
    char message[256];
    char file[256];
    char path[192]; /* the place in the data, such as bones[3].parent */
    int32_t line;   /* from 1; 0 when unknown */
    int32_t column;
} limber_error;

/* Where memory comes from. Zeroed, it is malloc and free. Blocks must be aligned as malloc's
 * are. */
typedef struct limber_allocator {
    void *(*allocate)(void *user, size_t size); /* NULL when out of memory */
    void (*release)(void *user, void *block);   /* never given NULL */
    void *user;
} limber_allocator;

/* The LIMBER_VERSION that the library was built with. */
LIMBER_API const char *limber_version(void);

#ifdef __cplusplus
}
#endif
#endif
