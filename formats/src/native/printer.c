#include "native/printer.h"

#include "support/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void flush(native_printer *printer) {
    if (printer->status == LIMBER_OK &&
        !printer->write(printer->user, printer->buffer, printer->used)) {
        printer->status = LIMBER_ERROR_IO;
    }
    printer->used = 0;
}

static void put_char(native_printer *printer, char character) {
    if (printer->used == sizeof printer->buffer) {
        flush(printer);
    }
    printer->buffer[printer->used++] = character;
}

static void put(native_printer *printer, const char *text) {
    for (; *text; text++) {
        put_char(printer, *text);
    }
}

/* ---- Layout ---- */

static void new_line(native_printer *printer) {
    put_char(printer, '\n');
    for (int i = 0; i < printer->indent; i++) {
        put(printer, "  ");
    }
}

void limber_native_open(native_printer *printer, char opener, native_layout layout) {
    put_char(printer, opener);
    printer->open[printer->depth].layout = layout;
    printer->open[printer->depth].count = 0;
    printer->open[printer->depth].closer = opener == '{' ? '}' : ']';
    printer->depth++;
    printer->indent += layout != NATIVE_INLINE;
}

void limber_native_close(native_printer *printer) {
    const int level = --printer->depth;
    if (printer->open[level].layout != NATIVE_INLINE) {
        printer->indent--;
        if (printer->open[level].count > 0) {
            new_line(printer);
        }
    }
    put_char(printer, printer->open[level].closer);
    if (level == 0) {
        put_char(printer, '\n');
        flush(printer);
    }
}

native_printer *limber_native_item(native_printer *printer) {
    static const int32_t items_per_line[] = {
        [NATIVE_LINES] = 1, [NATIVE_ROWS_OF_4] = 4, [NATIVE_ROWS_OF_12] = 12};
    const native_layout layout = printer->open[printer->depth - 1].layout;
    const int32_t index = printer->open[printer->depth - 1].count++;
    put(printer, index > 0 ? "," : "");
    if (layout != NATIVE_INLINE && index % items_per_line[layout] == 0) {
        new_line(printer);
    } else if (index > 0) {
        put_char(printer, ' ');
    }
    return printer;
}

native_printer *limber_native_key(native_printer *printer, const char *key) {
    limber_native_print_text(limber_native_item(printer), key);
    put(printer, ": ");
    return printer;
}

/* ---- Values ---- */

static void put_escaped(native_printer *printer, const char *character, size_t size,
                        uint32_t code) {
    if (code < 0x20 || (code >= 0x7F && code <= 0x9F)) {
        char escape[sizeof "\\u0000"];
        snprintf(escape, sizeof escape, "\\u%04x", (unsigned)code);
        put(printer, escape);
        return;
    }
    put(printer, code == '"' || code == '\\' ? "\\" : "");
    for (size_t i = 0; i < size; i++) {
        put_char(printer, character[i]);
    }
}

void limber_native_print_text(native_printer *printer, const char *text) {
    if (!text || printer->status != LIMBER_OK) {
        put(printer, "null");
        return;
    }
    put_char(printer, '"');
    for (const char *end = text + strlen(text); text < end && printer->status == LIMBER_OK;) {
        uint32_t code = 0;
        const size_t size = limber_text_character(text, end, &code);
        if (size == 0) {
            printer->status = LIMBER_ERROR_INVALID;
        }
        put_escaped(printer, text, size, code);
        text += size;
    }
    put_char(printer, '"');
}

void limber_native_print_bool(native_printer *printer, bool value) {
    put(printer, value ? "true" : "false");
}

/* digits / 10^places. With no decimal point in it, printf and strtod ignore the locale. */
typedef struct decimal {
    long long digits;
    int places;
} decimal;

enum { EXPONENT_FORM_SIZE = 40 };

static void exponent_form(decimal number, char text[EXPONENT_FORM_SIZE]) {
    snprintf(text, EXPONENT_FORM_SIZE, "%llde-%d", number.digits, number.places);
}

/* What strtod would give. Powers of ten up to 10^22 are exact, so one division rounds as it does.
 */
static double value_of(decimal number, double power_of_ten) {
    if (number.places <= 22) {
        return (double)number.digits / power_of_ten;
    }
    char text[EXPONENT_FORM_SIZE];
    exponent_form(number, text);
    return strtod(text, NULL);
}

/* Ends by the tenth significant digit, which is finer than any float. */
static decimal shortest(float magnitude, double unit) {
    const double exact = magnitude / unit;
    double power_of_ten = 1;
    decimal number = {llround(exact), 0};
    while ((float)(value_of(number, power_of_ten) * unit) != magnitude &&
           number.digits < 10000000000) {
        power_of_ten *= 10;
        number = (decimal){llround(exact * power_of_ten), number.places + 1};
    }
    return number;
}

static void put_decimal(native_printer *printer, decimal number) {
    enum { MOST_PLAIN_PLACES = 14 };
    char text[EXPONENT_FORM_SIZE];
    if (number.places > MOST_PLAIN_PLACES) {
        exponent_form(number, text);
        put(printer, text);
        return;
    }
    char *start = &text[sizeof text - 1];
    *start = '\0';
    for (int place = 0; place <= number.places || number.digits > 0; place++) {
        if (place == number.places && place > 0) {
            *--start = '.';
        }
        *--start = (char)('0' + number.digits % 10);
        number.digits /= 10;
    }
    put(printer, start);
}

void limber_native_print_int(native_printer *printer, int32_t value) {
    put(printer, value < 0 ? "-" : "");
    put_decimal(printer, (decimal){llabs(value), 0});
}

void limber_native_print_number(native_printer *printer, float value, double unit) {
    /* The builder lets anything stand in a field that it does not use. */
    const float magnitude = fabsf(value) <= LIMBER_MAX_VALUE ? fabsf(value) : 0;
    put(printer, value < 0 && magnitude > 0 ? "-" : "");
    put_decimal(printer, shortest(magnitude, unit));
}
