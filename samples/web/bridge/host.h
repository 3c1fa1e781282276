/* What the bridge asks of JavaScript: files, and an ear for problems. limber/core.js answers.
 *
 * JavaScript calls Limber's public functions directly wherever they take and return numbers and
 * pointers. The bridge covers the rest: options, errors and structs passed by value. */
#ifndef WEB_HOST_H
#define WEB_HOST_H

#include <limber/formats.h>

/* Called from JavaScript alone, so its prototype is in limber/exports.d.ts. */
#define WEB_EXPORT __attribute__((visibility("default")))

/* Options that read the host's files and hand it each warning. */
limber_load_options web_load_options(void);

/* Hands the host an error, which it throws once the call has returned. */
void web_fail(const limber_error *error);

/* calloc, which reports its failure through web_fail. */
void *web_allocate(size_t size);

/* For limber_write_native: the host collects the text. */
bool web_write(void *user, const void *data, size_t size);

#endif
