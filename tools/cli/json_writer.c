#include "cli/json_writer.h"

#include "cli/utf8.h"

#include <assert.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

static void put_string(FILE *stream, const char *text, size_t length) {
    fputc('"', stream);
    for (const char *end = text + length; text < end;) {
        const char *start = text;
        const int32_t character = cli_next_character(&text);
        if (cli_is_control(character) || strchr("<>&", *start)) {
            fprintf(stream, "\\u%04x",
                    (unsigned)(character == CLI_BROKEN_UTF8 ? REPLACEMENT_CHARACTER : character));
        } else if (character == '"' || character == '\\') {
            fprintf(stream, "\\%c", *start);
        } else {
            fwrite(start, 1, (size_t)(text - start), stream);
        }
    }
    fputc('"', stream);
}

static bool is_indented(const cli_json *json) {
    return json->depth > 0 && json->depth <= json->indented_levels;
}

static void start_item(cli_json *json, const char *key) {
    if (json->depth > 0 && json->has_items) {
        fputc(',', json->stream);
    }
    if (is_indented(json)) {
        fprintf(json->stream, "\n%*s", (int)(2 * json->depth), "");
    }
    if (key) {
        put_string(json->stream, key, strlen(key));
        fputs(is_indented(json) ? ": " : ":", json->stream);
    }
    json->has_items = true;
}

static void open_value(cli_json *json, const char *key, char opener, char closer) {
    assert(json->depth < CLI_JSON_MAX_DEPTH);
    start_item(json, key);
    fputc(opener, json->stream);
    json->closers[json->depth++] = closer;
    json->has_items = false;
}

void cli_json_object(cli_json *json, const char *key) {
    open_value(json, key, '{', '}');
}

void cli_json_array(cli_json *json, const char *key) {
    open_value(json, key, '[', ']');
}

void cli_json_end(cli_json *json) {
    assert(json->depth > 0);
    if (is_indented(json) && json->has_items) {
        fprintf(json->stream, "\n%*s", (int)(2 * (json->depth - 1)), "");
    }
    fputc(json->closers[--json->depth], json->stream);
    json->has_items = true;
    if (json->depth == 0) {
        fputc('\n', json->stream);
    }
}

static void put_literal(cli_json *json, const char *key, const char *literal) {
    start_item(json, key);
    fputs(literal, json->stream);
}

void cli_json_substring(cli_json *json, const char *key, const char *text, size_t length) {
    start_item(json, key);
    put_string(json->stream, text, length);
}

void cli_json_string(cli_json *json, const char *key, const char *text) {
    if (text) {
        cli_json_substring(json, key, text, strlen(text));
    } else {
        put_literal(json, key, "null");
    }
}

void cli_json_bool(cli_json *json, const char *key, bool value) {
    put_literal(json, key, value ? "true" : "false");
}

void cli_json_integer(cli_json *json, const char *key, int64_t value) {
    start_item(json, key);
    fprintf(json->stream, "%" PRId64, value);
}

void cli_json_number(cli_json *json, const char *key, double value) {
    char text[32] = "null";
    if (isfinite(value)) {
        snprintf(text, sizeof text, "%.*g", DBL_DIG, value == 0 ? 0 : value); /* no "-0" */
    }
    put_literal(json, key, text);
}

void cli_json_float(cli_json *json, const char *key, float value) {
    char text[32] = "null";
    for (int digits = FLT_DIG; isfinite(value) && digits <= FLT_DECIMAL_DIG; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value == 0 ? 0 : (double)value);
        if (strtof(text, NULL) == value) {
            break;
        }
    }
    put_literal(json, key, text);
}

void cli_json_floats(cli_json *json, const char *key, const float *values, int32_t count) {
    cli_json_array(json, key);
    for (int32_t i = 0; i < count; i++) {
        cli_json_float(json, NULL, values[i]);
    }
    cli_json_end(json);
}
