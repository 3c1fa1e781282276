/* JSON text, laid out to be read and compared line by line, and the same in every locale.
 *
 * Each value is announced first: by limber_native_key in an object, by limber_native_item in an
 * array. */
#ifndef LIMBER_NATIVE_PRINTER_H
#define LIMBER_NATIVE_PRINTER_H

#include <limber/base.h>

typedef enum native_layout {
    NATIVE_INLINE = 0, /* all on one line */
    NATIVE_LINES,      /* an item to a line */
    /* A few items to a line. The number is fixed, so that a change to one moves no other. */
    NATIVE_ROWS_OF_4,
    NATIVE_ROWS_OF_12
} native_layout;

enum { NATIVE_MAX_DEPTH = 16 };

/* Start from {.write = ..., .user = ...}. */
typedef struct native_printer {
    bool (*write)(void *user, const void *data, size_t size);
    void *user;
    /* Once it is a failure, no more is written. LIMBER_ERROR_INVALID is text that is not UTF-8. */
    limber_status status;

    struct {
        native_layout layout;
        int32_t count;
        char closer;
    } open[NATIVE_MAX_DEPTH];
    int depth, indent;
    size_t used;
    char buffer[4096];
} native_printer;

/* `opener` is '{' or '['. Closing the outermost value also ends the text. */
void limber_native_open(native_printer *printer, char opener, native_layout layout);
void limber_native_close(native_printer *printer);

/* Both return `printer`, for the call that prints the value. */
native_printer *limber_native_key(native_printer *printer, const char *key);
native_printer *limber_native_item(native_printer *printer);

/* NULL is printed as null. */
void limber_native_print_text(native_printer *printer, const char *text);
void limber_native_print_bool(native_printer *printer, bool value);
void limber_native_print_int(native_printer *printer, int32_t value);

/* The shortest decimal that gives `value` back when it is read and multiplied by `unit`. */
void limber_native_print_number(native_printer *printer, float value, double unit);

#endif
