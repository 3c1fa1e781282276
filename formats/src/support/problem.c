#include "support/problem.h"

#include "support/text.h"

#include <stdio.h>
#include <string.h>

static bool is_control(uint32_t code) {
    const bool reorders = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return code < 0x20 || (code >= 0x7F && code <= 0x9F) || reorders;
}

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

void limber_problem_clean(char *text) {
    const char *end = text + strlen(text);
    char *out = text;
    for (const char *at = text; at < end;) {
        uint32_t code = 0;
        const size_t size = limber_text_character(at, end, &code);
        if (size == 0 || is_control(code)) {
            *out++ = '?';
        } else {
            memmove(out, at, size);
            out += size;
        }
        at += size ? size : 1;
    }
    *out = '\0';
}

void limber_problem_set_file(limber_error *error, const char *file) {
    if (!error || !file) {
        return;
    }
    const char *ellipsis = "";
    if (strlen(file) >= sizeof error->file) {
        ellipsis = "...";
        file += strlen(file) - (sizeof error->file - sizeof "...");
        while (continues_character(*file)) {
            file++;
        }
    }
    snprintf(error->file, sizeof error->file, "%s%s", ellipsis, file);
    limber_problem_clean(error->file);
}

void limber_problem_set_position(limber_error *error, const char *text, const char *at) {
    if (!error) {
        return;
    }
    error->line = error->column = 1;
    for (const char *byte = text; byte < at; byte++) {
        const bool lone_return = *byte == '\r' && (byte + 1 == at || byte[1] != '\n');
        if (*byte == '\n' || lone_return) {
            error->line++;
            error->column = 1;
        } else if (!continues_character(*byte)) {
            error->column++;
        }
    }
}

limber_status limber_problem_v(limber_error *error, limber_status code, const char *file,
                               const char *format, va_list arguments) {
    if (error) {
        *error = (limber_error){.code = code};
        vsnprintf(error->message, sizeof error->message, format, arguments);
        limber_problem_clean(error->message);
        limber_problem_set_file(error, file);
    }
    return code;
}

limber_status limber_problem(limber_error *error, limber_status code, const char *file,
                             const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    limber_problem_v(error, code, file, format, arguments);
    va_end(arguments);
    return code;
}
