/* Filling in a limber_error. Every function accepts a NULL error. */
#ifndef LIMBER_SUPPORT_PROBLEM_H
#define LIMBER_SUPPORT_PROBLEM_H

#include <limber/base.h>
#include <stdarg.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define LIMBER_FORMAT_STRING(text, first) __attribute__((format(printf, text, first)))
#else
#define LIMBER_FORMAT_STRING(text, first)
#endif

/* Replaces all of `error`, and returns `code`. `file` may be NULL. */
LIMBER_FORMAT_STRING(4, 5)
limber_status limber_problem(limber_error *error, limber_status code, const char *file,
                             const char *format, ...);
LIMBER_FORMAT_STRING(4, 0)
limber_status limber_problem_v(limber_error *error, limber_status code, const char *file,
                               const char *format, va_list arguments);

/* Of a name too long for the field, the end is kept. */
void limber_problem_set_file(limber_error *error, const char *file);

/* Sets the line and column to those of `at`, which points into the UTF-8 `text`. */
void limber_problem_set_position(limber_error *error, const char *text, const char *at);

/* Turns control codes and broken UTF-8 into '?', in place. */
void limber_problem_clean(char *text);

#endif
