#include "support/json_syntax.h"

#include <string.h>

#define QUOTE(text) #text
#define QUOTE_VALUE(macro) QUOTE(macro)

enum { MAX_NUMBER_LENGTH = 63 /* cJSON reads no further */ };

/* Each skip_ function returns the place after what it skips, or NULL after noting a fault. */
typedef struct scanner {
    const char *end;
    int32_t max_values;
    limber_json_scan result;
} scanner;

static const char *stop(scanner *scan, limber_status status, const char *at, const char *fault) {
    scan->result.status = status;
    scan->result.at = at;
    scan->result.fault = fault;
    return NULL;
}

static const char *reject(scanner *scan, const char *at, const char *fault) {
    return stop(scan, LIMBER_ERROR_SYNTAX, at,
                at < scan->end ? fault : "the JSON ends too early: the file may be cut short");
}

static char peek(const scanner *scan, const char *at) {
    return (char)(at < scan->end ? *at : 0);
}

static bool starts_with(const scanner *scan, const char *at, const char *word) {
    return (size_t)(scan->end - at) >= strlen(word) && memcmp(at, word, strlen(word)) == 0;
}

/* Names the habits from other languages that people bring to JSON. */
static const char *unexpected(scanner *scan, const char *at, const char *otherwise) {
    static const char comment[] = "JSON does not allow comments; remove this one";
    static const char quotes[] = "JSON strings need straight double quotes";
    static const char not_finite[] = "JSON does not allow NaN or Infinity";
    static const struct {
        const char *start, *fault;
    } habits[] = {
        {"//", comment},
        {"/*", comment},
        {"#", comment},
        {"'", quotes},
        {"\xE2\x80\x9C", quotes},
        {"\xE2\x80\x9D", quotes},
        {"```", "this is a Markdown code fence; keep only the JSON inside it"},
        {"NaN", not_finite},
        {"Infinity", not_finite},
        {"\xC2\xA0", "this is a no-break space; JSON needs a plain one"},
        {"\xEF\xBB\xBF", "a byte order mark may stand only at the start of the file"},
    };
    for (size_t i = 0; i < sizeof habits / sizeof *habits; i++) {
        if (starts_with(scan, at, habits[i].start)) {
            return reject(scan, at, habits[i].fault);
        }
    }
    return reject(scan, at, otherwise);
}

static inline const char *skip_space(const scanner *scan, const char *at) {
    static const bool is_space[256] = {[' '] = true, ['\t'] = true, ['\n'] = true, ['\r'] = true};
    while (at < scan->end && is_space[(unsigned char)*at]) {
        at++;
    }
    return at;
}

/* The code unit of the \uXXXX at `at`, or -1. */
static int32_t escaped_unit(const scanner *scan, const char *at) {
    if (scan->end - at < 6 || !starts_with(scan, at, "\\u")) {
        return -1;
    }
    int32_t unit = 0;
    for (int i = 2; i < 6; i++) {
        const int letter = at[i] | 0x20;
        if (at[i] >= '0' && at[i] <= '9') {
            unit = 16 * unit + at[i] - '0';
        } else if (letter >= 'a' && letter <= 'f') {
            unit = 16 * unit + letter - 'a' + 10;
        } else {
            return -1;
        }
    }
    return unit;
}

static const char *skip_escape(scanner *scan, const char *at) {
    enum { HIGH_SURROGATE = 0xD800 >> 10, LOW_SURROGATE = 0xDC00 >> 10 };
    const char letter = peek(scan, at + 1);
    if (letter && strchr("\"\\/bfnrt", letter)) {
        return at + 2;
    }
    const int32_t unit = escaped_unit(scan, at);
    if (unit < 0) {
        return reject(scan, at + 1, "this is not a JSON escape; write a backslash as \\\\");
    }
    if (unit == 0) {
        return reject(scan, at, "a string may not hold \\u0000");
    }
    if (unit / 1024 == HIGH_SURROGATE && escaped_unit(scan, at + 6) / 1024 == LOW_SURROGATE) {
        return at + 12;
    }
    if (unit / 1024 == HIGH_SURROGATE || unit / 1024 == LOW_SURROGATE) {
        return reject(scan, at, "this escape is half of a surrogate pair");
    }
    return at + 6;
}

static inline const char *skip_string(scanner *scan, const char *at) {
    for (at++; at;) {
        while (at < scan->end && *at != '"' && *at != '\\' && (unsigned char)*at >= ' ') {
            at++;
        }
        if (peek(scan, at) == '"') {
            return at + 1;
        }
        at = peek(scan, at) == '\\' ? skip_escape(scan, at)
                                    : reject(scan, at,
                                             "a string holds a line break or a control code: is "
                                             "its closing quote missing?");
    }
    return NULL;
}

static inline const char *skip_digits(scanner *scan, const char *start) {
    const char *at = start;
    while (at < scan->end && *at >= '0' && *at <= '9') {
        at++;
    }
    return at > start ? at : unexpected(scan, at, "expected a digit");
}

static inline const char *skip_number(scanner *scan, const char *start) {
    const char *at = skip_digits(scan, start + (*start == '-'));
    if (at && peek(scan, at) == '.') {
        at = skip_digits(scan, at + 1);
    }
    if (at && (peek(scan, at) | 0x20) == 'e') {
        const char sign = peek(scan, at + 1);
        at = skip_digits(scan, at + 1 + (sign == '+' || sign == '-'));
    }
    if (at && at - start > MAX_NUMBER_LENGTH) {
        return stop(scan, LIMBER_ERROR_LIMIT, start, "a number may have at most 63 characters");
    }
    return at;
}

static const char *skip_word(scanner *scan, const char *at) {
    static const char *const words[] = {"true", "false", "null"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (starts_with(scan, at, words[i])) {
            return at + strlen(words[i]);
        }
    }
    return unexpected(scan, at, "expected a JSON value");
}

/* A key, its colon, and the space after that. */
static inline const char *skip_key(scanner *scan, const char *at) {
    if (peek(scan, at) != '"') {
        return unexpected(scan, at, "expected a key in double quotes");
    }
    at = skip_string(scan, at);
    if (!at) {
        return NULL;
    }
    at = skip_space(scan, at);
    return peek(scan, at) == ':' ? skip_space(scan, at + 1)
                                 : unexpected(scan, at, "expected ':' after the key");
}

static const char *skip_container(scanner *scan, const char *at, int depth);

static inline const char *skip_value(scanner *scan, const char *at, int depth) {
    if (scan->result.value_count++ == scan->max_values) {
        return stop(scan, LIMBER_ERROR_LIMIT, at, NULL);
    }
    const char first = peek(scan, at);
    if (first == '-' || (first >= '0' && first <= '9')) {
        return skip_number(scan, at);
    }
    if (first == '"') {
        return skip_string(scan, at);
    }
    return first == '{' || first == '[' ? skip_container(scan, at, depth + 1) : skip_word(scan, at);
}

static const char *skip_container(scanner *scan, const char *at, int depth) {
    if (depth > LIMBER_JSON_MAX_DEPTH) {
        return stop(
            scan, LIMBER_ERROR_LIMIT, at,
            "the JSON is nested deeper than the limit of " QUOTE_VALUE(LIMBER_JSON_MAX_DEPTH));
    }
    const char closer = *at == '{' ? '}' : ']';
    at = skip_space(scan, at + 1);
    while (peek(scan, at) != closer) {
        at = closer == '}' ? skip_key(scan, at) : at;
        at = at ? skip_value(scan, at, depth) : NULL;
        if (!at) {
            return NULL;
        }
        at = peek(scan, at) == ',' ? at : skip_space(scan, at);
        if (peek(scan, at) == ',') {
            const char *comma = at;
            at = skip_space(scan, at + 1);
            if (peek(scan, at) == closer) {
                return reject(scan, comma, "JSON does not allow a trailing comma; remove this one");
            }
        } else if (peek(scan, at) != closer) {
            return unexpected(scan, at,
                              closer == '}' ? "expected ',' or '}'" : "expected ',' or ']'");
        }
    }
    return at + 1;
}

limber_json_scan limber_json_scan_text(const limber_text *text, int32_t max_values) {
    scanner scan = {.end = text->end, .max_values = max_values};
    const char *at = skip_space(&scan, text->start);
    at = at == scan.end ? stop(&scan, LIMBER_ERROR_SYNTAX, at, "the file is empty")
                        : skip_value(&scan, at, 0);
    if (at && skip_space(&scan, at) != scan.end) {
        unexpected(&scan, skip_space(&scan, at), "there is more text after the end of the JSON");
    }
    return scan.result;
}
