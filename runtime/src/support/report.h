/* Filling in a limber_error. */
#ifndef LIMBER_SUPPORT_REPORT_H
#define LIMBER_SUPPORT_REPORT_H

#include <limber/base.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define LIMBER_FORMAT_CHECK(text, first) __attribute__((format(printf, text, first)))
#else
#define LIMBER_FORMAT_CHECK(text, first)
#endif

/* `error` may be NULL. The message may quote names from a rig: it is made safe to print. */
void limber_report(limber_error *error, limber_status code, const char *path, const char *message);

#endif
