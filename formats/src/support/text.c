#include "support/text.h"

#include "support/arena.h"
#include "support/problem.h"

#include <string.h>

enum { HIGH_SURROGATES = 0xD800, LOW_SURROGATES = 0xDC00, PAST_SURROGATES = 0xE000 };
enum { BYTE_ORDER_MARK = 0xFEFF, FIRST_PAIRED = 0x10000, LAST_CODE = 0x10FFFF };

static bool is_surrogate(uint32_t code) {
    return code >= HIGH_SURROGATES && code < PAST_SURROGATES;
}

size_t limber_text_character(const char *at, const char *end, uint32_t *code) {
    static const uint32_t smallest_of_size[] = {0, 0, 0x80, 0x800, FIRST_PAIRED};
    const unsigned char lead = (unsigned char)*at;
    *code = lead;
    if (lead < 0x80) {
        return 1;
    }
    const size_t size = (size_t)2 + (lead >= 0xE0) + (lead >= 0xF0);
    if (lead < 0xC0 || lead >= 0xF8 || size > (size_t)(end - at)) {
        return 0;
    }
    uint32_t value = lead & (0x7FU >> size);
    for (size_t i = 1; i < size; i++) {
        if ((at[i] & 0xC0) != 0x80) {
            return 0;
        }
        value = value << 6 | (at[i] & 0x3F);
    }
    if (value < smallest_of_size[size] || value > LAST_CODE || is_surrogate(value)) {
        return 0;
    }
    *code = value;
    return size;
}

static char *put_character(char *out, uint32_t code) {
    static const uint32_t leads[] = {0, 0xC0, 0xE0, 0xF0};
    const int more = (code >= 0x80) + (code >= 0x800) + (code >= FIRST_PAIRED);
    *out++ = (char)(leads[more] | code >> (6 * more));
    for (int i = more - 1; i >= 0; i--) {
        *out++ = (char)(0x80 | (code >> (6 * i) & 0x3F));
    }
    return out;
}

static bool starts_with_ascii_run(const char *at, const char *end, size_t *size) {
    uint64_t words[4];
    *size = sizeof words;
    if ((size_t)(end - at) < sizeof words) {
        return false;
    }
    memcpy(words, at, sizeof words);
    return ((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080U) == 0;
}

static limber_status check_utf8(const limber_text *text, const char *path, limber_error *error) {
    size_t size = 0;
    for (const char *at = text->start; at < text->end; at += size) {
        uint32_t code = 0;
        if (!starts_with_ascii_run(at, text->end, &size)) {
            size = limber_text_character(at, text->end, &code);
        }
        if (size == 0) {
            limber_problem(error, LIMBER_ERROR_SYNTAX, path,
                           "byte 0x%02X is not valid UTF-8: the file is damaged or in a legacy "
                           "encoding, such as Windows-1252 or Shift JIS; save it as UTF-8",
                           (unsigned)code);
            limber_problem_set_position(error, text->start, at);
            return LIMBER_ERROR_SYNTAX;
        }
    }
    return LIMBER_OK;
}

static uint32_t unit_at(const uint8_t *at, bool big_endian) {
    return (uint32_t)at[!big_endian] << 8 | at[big_endian];
}

/* Returns false at the first broken character; `text` then holds what came before it. */
static bool convert_utf16(limber_bytes bytes, bool big_endian, limber_text *text) {
    const uint8_t *at = bytes.data;
    const uint8_t *end = at + bytes.size;
    char *out = text->block;
    text->start = text->end = out;
    at += unit_at(at, big_endian) == BYTE_ORDER_MARK ? 2 : 0;
    for (; end - at >= 2; at += 2) {
        uint32_t code = unit_at(at, big_endian);
        if (is_surrogate(code)) {
            const uint32_t low = end - at >= 4 ? unit_at(at + 2, big_endian) : 0;
            if (code >= LOW_SURROGATES || low < LOW_SURROGATES || low >= PAST_SURROGATES) {
                return false;
            }
            code = FIRST_PAIRED + ((code - HIGH_SURROGATES) << 10) + (low - LOW_SURROGATES);
            at += 2;
        }
        text->end = out = put_character(out, code);
    }
    return at == end;
}

static limber_status decode_utf16(limber_bytes bytes, bool big_endian,
                                  const limber_allocator *allocator, const char *path,
                                  limber_text *text, limber_error *error) {
    text->block = limber_block_allocate(allocator, bytes.size / 2 * 3);
    if (!text->block) {
        return limber_problem(error, LIMBER_ERROR_MEMORY, path, "out of memory");
    }
    if (convert_utf16(bytes, big_endian, text)) {
        return LIMBER_OK;
    }
    limber_problem(error, LIMBER_ERROR_SYNTAX, path, "the UTF-16 text is damaged or cut short");
    limber_problem_set_position(error, text->start, text->end);
    limber_block_release(allocator, text->block);
    *text = (limber_text){0};
    return LIMBER_ERROR_SYNTAX;
}

static bool starts_with(limber_bytes bytes, const char *prefix, size_t size) {
    return bytes.size >= size && memcmp(bytes.data, prefix, size) == 0;
}

limber_status limber_text_decode(limber_bytes bytes, const limber_allocator *allocator,
                                 const char *path, limber_text *text, limber_error *error) {
    const char *start = bytes.size ? bytes.data : "";
    *text = (limber_text){.start = start, .end = start + bytes.size};
    if (starts_with(bytes, "\xFF\xFE\0\0", 4) || starts_with(bytes, "\0\0\xFE\xFF", 4)) {
        return limber_problem(error, LIMBER_ERROR_SYNTAX, path,
                              "the file is encoded as UTF-32; save it as UTF-8");
    }
    /* With no mark, UTF-16 shows in the zero half of the ASCII character that begins the file. */
    const bool half_zero = bytes.size >= 2 && (start[0] == 0) != (start[1] == 0);
    const bool big_endian = starts_with(bytes, "\xFE\xFF", 2) || (half_zero && start[0] == 0);
    if (half_zero || big_endian || starts_with(bytes, "\xFF\xFE", 2)) {
        return decode_utf16(bytes, big_endian, allocator, path, text, error);
    }
    if (starts_with(bytes, "\xEF\xBB\xBF", 3)) {
        text->start += 3;
    }
    return check_utf8(text, path, error);
}

static uint32_t lower_case(uint32_t code) {
    static const struct {
        uint32_t first, last, stride, shift;
    } capitals[] = {
        {'A', 'Z', 1, 32},     {0xC0, 0xD6, 1, 32},   {0xD8, 0xDE, 1, 32},  {0x100, 0x136, 2, 1},
        {0x139, 0x147, 2, 1},  {0x14A, 0x176, 2, 1},  {0x179, 0x17D, 2, 1}, {0x391, 0x3AB, 1, 32},
        {0x400, 0x40F, 1, 80}, {0x410, 0x42F, 1, 32},
    };
    for (size_t i = 0; i < sizeof capitals / sizeof *capitals && code >= capitals[i].first; i++) {
        if (code <= capitals[i].last && (code - capitals[i].first) % capitals[i].stride == 0) {
            return code + capitals[i].shift;
        }
    }
    return code;
}

bool limber_text_same_letters(const char *first, const char *second) {
    const size_t length = strlen(first);
    if (length != strlen(second)) {
        return false;
    }
    size_t size = 0;
    for (size_t at = 0; at < length; at += size ? size : 1) {
        uint32_t one = 0, other = 0;
        size = limber_text_character(first + at, first + length, &one);
        if (size != limber_text_character(second + at, second + length, &other) ||
            lower_case(one) != lower_case(other)) {
            return false;
        }
    }
    return true;
}

enum { MAX_COMPARED = 64 };

static size_t smaller(size_t first, size_t second) {
    return first < second ? first : second;
}

static size_t fold(const char *text, uint32_t letters[MAX_COMPARED]) {
    size_t length = 0;
    for (; length < MAX_COMPARED && text[length]; length++) {
        const unsigned char byte = (unsigned char)text[length];
        letters[length] = byte < 0x80 ? lower_case(byte) : byte;
    }
    return length;
}

size_t limber_text_distance(const char *first, const char *second) {
    uint32_t one[MAX_COMPARED], other[MAX_COMPARED];
    const size_t rows = fold(first, one), columns = fold(second, other);
    uint8_t costs[MAX_COMPARED + 1][MAX_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t cost = i + j;
            if (i > 0 && j > 0) {
                cost = smaller(smaller(costs[i - 1][j], costs[i][j - 1]) + 1,
                               (size_t)costs[i - 1][j - 1] + (one[i - 1] != other[j - 1]));
            }
            if (i > 1 && j > 1 && one[i - 1] == other[j - 2] && one[i - 2] == other[j - 1]) {
                cost = smaller(cost, (size_t)costs[i - 2][j - 2] + 1);
            }
            costs[i][j] = (uint8_t)cost;
        }
    }
    return costs[rows][columns];
}
