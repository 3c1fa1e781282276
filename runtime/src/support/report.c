#include "support/report.h"

#include <string.h>

/* The bytes in the character that starts `text`, or 0 if that is a control or not UTF-8. */
static size_t printable_length(const unsigned char *text) {
    const unsigned char lead = text[0];
    if (lead < 0x80) {
        return lead >= 0x20 && lead != 0x7f;
    }
    const size_t length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xc0) != 0x80) {
            return 0;
        }
    }
    const bool is_c1_control = lead == 0xc2 && text[1] < 0xa0;
    return is_c1_control ? 0 : length;
}

/* `to` is zeroed. Cuts between characters. */
static void copy_printable(char *to, size_t capacity, const char *from) {
    size_t used = 0;
    while (*from) {
        const size_t length = printable_length((const unsigned char *)from);
        const size_t step = length > 0 ? length : 1;
        if (used + step >= capacity) {
            return;
        }
        memcpy(to + used, length > 0 ? from : "?", step);
        used += step;
        from += step;
    }
}

void limber_report(limber_error *error, limber_status code, const char *path, const char *message) {
    if (error) {
        *error = (limber_error){.code = code};
        copy_printable(error->path, sizeof error->path, path);
        copy_printable(error->message, sizeof error->message, message);
    }
}
