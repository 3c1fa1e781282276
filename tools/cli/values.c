#include "cli/values.h"

#include "raster/box.h"
#include "raster/canvas.h"

#include <stdlib.h>
#include <string.h>

/* A view that is narrower than this would overflow a float camera. */
#define MIN_VIEW_SIZE 1e-9

bool cli_scan_number(const char **text, double *number) {
    char *end = NULL;
    *number = strtod(*text, &end);
    const bool found = end != *text && isfinite(*number);
    *text = end;
    return found;
}

bool cli_scan_integer(const char **text, int32_t *integer) {
    char *end = NULL;
    const long long value = strtoll(*text, &end, 10);
    if (end == *text || value < INT32_MIN || value > INT32_MAX) {
        return false;
    }
    *integer = (int32_t)value;
    *text = end;
    return true;
}

bool cli_scan_char(const char **text, char expected) {
    const bool found = **text == expected;
    *text += found;
    return found;
}

static bool parse_text(const cli_option *option, const char *text, void *target) {
    (void)option;
    *(const char **)target = text;
    return text[0] != '\0';
}

static bool parse_texts(const cli_option *option, const char *text, void *target) {
    cli_texts *texts = target;
    return texts->count < CLI_MAX_TEXTS && parse_text(option, text, &texts->items[texts->count++]);
}

static bool parse_integer(const cli_option *option, const char *text, void *target) {
    int32_t *integer = target;
    return cli_scan_integer(&text, integer) && !*text && *integer >= option->min &&
           *integer <= option->max;
}

static bool parse_number(const cli_option *option, const char *text, void *target) {
    double *number = target;
    return cli_scan_number(&text, number) && !*text && *number >= option->min &&
           *number <= option->max;
}

static bool parse_size(const cli_option *option, const char *text, void *target) {
    (void)option;
    cli_size *size = target;
    return cli_scan_integer(&text, &size->width) &&
           (cli_scan_char(&text, 'x') || cli_scan_char(&text, 'X')) &&
           cli_scan_integer(&text, &size->height) && !*text &&
           raster_size_allowed(size->width, size->height);
}

static bool parse_view(const cli_option *option, const char *text, void *target) {
    (void)option;
    double edges[4];
    for (int32_t i = 0; i < CLI_COUNT(edges); i++) {
        if ((i > 0 && !cli_scan_char(&text, ',')) || !cli_scan_number(&text, &edges[i]) ||
            fabs(edges[i]) > LIMBER_MAX_VALUE) {
            return false;
        }
    }
    const raster_box view = {edges[0], edges[1], edges[2], edges[3]};
    *(raster_box *)target = view;
    return !*text && view.xmax - view.xmin >= MIN_VIEW_SIZE &&
           view.ymax - view.ymin >= MIN_VIEW_SIZE;
}

static bool parse_color(const cli_option *option, const char *text, void *target) {
    (void)option;
    cli_scan_char(&text, '#'); /* optional, since a shell takes it for a comment */
    const size_t digits = strspn(text, "0123456789abcdefABCDEF");
    if (text[digits] || (digits != 6 && digits != 8)) {
        return false;
    }
    const unsigned long value = strtoul(text, NULL, 16);
    const unsigned long rgba = digits == 6 ? value << 8 | 0xFF : value;
    *(raster_color *)target = (raster_color){(uint8_t)(rgba >> 24), (uint8_t)(rgba >> 16),
                                             (uint8_t)(rgba >> 8), (uint8_t)rgba};
    return true;
}

static bool parse_method(const cli_option *option, const char *text, void *target) {
    (void)option;
    static const char mix_prefix[] = "mix:";
    cli_method *method = target;
    if (strcmp(text, "lbs") == 0 || strcmp(text, "dlb") == 0) {
        *method = text[0] == 'l' ? (cli_method){0, "lbs"} : (cli_method){1, "dlb"};
        return true;
    }
    double factor = 0;
    if (strncmp(text, mix_prefix, strlen(mix_prefix)) != 0 ||
        !parse_number(&(cli_option){.max = 1}, text + strlen(mix_prefix), &factor)) {
        return false;
    }
    method->dlb = (float)factor;
    snprintf(method->name, sizeof method->name, "%s%g", mix_prefix, factor);
    return true;
}

static const char *const kernel_names[] = {"best", "portable", "sse2", "avx2", "neon", "wasm-simd"};

const char *cli_kernel_name(limber_kernel kernel) {
    return kernel_names[kernel];
}

static bool parse_kernel(const cli_option *option, const char *text, void *target) {
    (void)option;
    for (int32_t i = 0; i < CLI_COUNT(kernel_names); i++) {
        if (strcmp(text, kernel_names[i]) == 0) {
            *(limber_kernel *)target = (limber_kernel)i;
            return true;
        }
    }
    return false;
}

const cli_type cli_kernel_type = {"best, portable, sse2, avx2 or neon", parse_kernel};
const cli_type cli_text_type = {"some text", parse_text};
const cli_type cli_texts_type = {"some text, at most 256 times", parse_texts};
const cli_type cli_integer_type = {"a whole number", parse_integer};
const cli_type cli_number_type = {"a number", parse_number};
const cli_type cli_size_type = {
    "WIDTHxHEIGHT in pixels, up to the limit of 16384 a side and 8192x8192 in all", parse_size};
const cli_type cli_view_type = {"XMIN,YMIN,XMAX,YMAX, each minimum below its maximum", parse_view};
const cli_type cli_color_type = {"a colour, '#RRGGBB' or '#RRGGBBAA'", parse_color};
const cli_type cli_method_type = {"dlb, lbs or mix:F with F from 0 to 1", parse_method};
