#include "cli/utf8.h"

int32_t cli_next_character(const char **text) {
    static const int32_t smallest[] = {0, 0x80, 0x800, 0x10000}; /* by continuation bytes */
    const unsigned char *bytes = (const unsigned char *)(*text)++;
    if (bytes[0] < 0x80) {
        return bytes[0];
    }
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8) {
        return CLI_BROKEN_UTF8;
    }
    const int32_t continuations = 1 + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    int32_t character = bytes[0] & (0x3F >> continuations);
    for (int32_t i = 1; i <= continuations; i++) {
        if ((bytes[i] & 0xC0) != 0x80) {
            return CLI_BROKEN_UTF8;
        }
        character = character << 6 | (bytes[i] & 0x3F);
    }
    const bool surrogate = character >= 0xD800 && character <= 0xDFFF;
    if (character < smallest[continuations] || character > 0x10FFFF || surrogate) {
        return CLI_BROKEN_UTF8;
    }
    *text += continuations;
    return character;
}

bool cli_is_control(int32_t character) {
    const bool reorders = (character >= 0x2028 && character <= 0x202E) ||
                          (character >= 0x2066 && character <= 0x2069);
    return character < 0x20 || (character >= 0x7F && character <= 0x9F) || reorders;
}
