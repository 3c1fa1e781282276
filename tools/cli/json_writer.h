/* Streams JSON to a file, with no tree in memory.
 *
 *     cli_json json = {.stream = stdout};
 *     cli_json_object(&json, NULL);
 *     cli_json_number(&json, "time", 0.5);
 *     cli_json_end(&json);                     closing the outermost value also ends the line
 *
 * `key` is NULL for the outermost value and for the items of an array. */
#ifndef CLI_JSON_WRITER_H
#define CLI_JSON_WRITER_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { CLI_JSON_MAX_DEPTH = 32 };

typedef struct cli_json {
    FILE *stream;
    int32_t indented_levels; /* how many levels put each item on its own line; 0 is one line */
    int32_t depth;
    bool has_items;                   /* whether the innermost open value has any yet */
    char closers[CLI_JSON_MAX_DEPTH]; /* the bracket that ends each open value */
} cli_json;

void cli_json_object(cli_json *json, const char *key);
void cli_json_array(cli_json *json, const char *key);
void cli_json_end(cli_json *json);

/* NULL is written as null. Control codes and < > & are escaped, so the text is safe on a terminal
 * and inside an HTML script element. Broken UTF-8 becomes U+FFFD. */
void cli_json_string(cli_json *json, const char *key, const char *text);
void cli_json_substring(cli_json *json, const char *key, const char *text, size_t length);

void cli_json_bool(cli_json *json, const char *key, bool value);
void cli_json_integer(cli_json *json, const char *key, int64_t value);

/* 15 significant digits. What is not finite is written as null. */
void cli_json_number(cli_json *json, const char *key, double value);

/* As few digits as give the same float back. */
void cli_json_float(cli_json *json, const char *key, float value);
void cli_json_floats(cli_json *json, const char *key, const float *values, int32_t count);

#endif
