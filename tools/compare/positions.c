#include "compare/positions.h"

#include <stdlib.h>
#include <string.h>

static const char DIGITS[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
enum { DIGIT_BITS = 5, MORE = 1 << DIGIT_BITS, MAX_DIGITS = 12 };
/* In quanta. It leaves room for the differences within MAX_DIGITS. */
static const double FARTHEST = 1e15;

bool compare_coder_init(compare_coder *coder, int32_t vertex_count, double quantum) {
    *coder = (compare_coder){.vertex_count = vertex_count, .quantum = quantum};
    coder->last = calloc(2 * (size_t)vertex_count + 1, sizeof *coder->last);
    coder->velocity = calloc(2 * (size_t)vertex_count + 1, sizeof *coder->velocity);
    return coder->last && coder->velocity;
}

void compare_coder_free(compare_coder *coder) {
    free(coder->last);
    free(coder->velocity);
    free(coder->text);
    *coder = (compare_coder){0};
}

static uint64_t guess(const compare_coder *coder, size_t index) {
    return coder->last[index] + coder->velocity[index];
}

static void advance(compare_coder *coder, size_t index, uint64_t value) {
    coder->velocity[index] = coder->started ? value - coder->last[index] : 0;
    coder->last[index] = value;
}

/* The sign goes in the lowest bit, and the lowest digit first. */
static bool put_number(compare_coder *coder, int64_t number) {
    if (coder->capacity - coder->length <= MAX_DIGITS) {
        const size_t capacity = coder->capacity + coder->capacity / 2 + 64;
        char *grown = realloc(coder->text, capacity);
        if (!grown) {
            return false;
        }
        coder->text = grown;
        coder->capacity = capacity;
    }
    uint64_t bits = (uint64_t)llabs(number) << 1 | (number < 0);
    for (; bits >= MORE; bits >>= DIGIT_BITS) {
        coder->text[coder->length++] = DIGITS[MORE | bits % MORE];
    }
    coder->text[coder->length++] = DIGITS[bits];
    coder->text[coder->length] = '\0';
    return true;
}

bool compare_pack(compare_coder *coder, const limber_vec2 *positions) {
    uint64_t last_miss[2] = {0, 0};
    for (size_t i = 0; i < 2 * (size_t)coder->vertex_count; i++) {
        const double quanta = (i % 2 ? positions[i / 2].y : positions[i / 2].x) / coder->quantum;
        const uint64_t value = (uint64_t)llround(fmax(-FARTHEST, fmin(FARTHEST, quanta)));
        const uint64_t miss = value - guess(coder, i);
        if (!put_number(coder, (int64_t)(miss - last_miss[i % 2]))) {
            return false;
        }
        last_miss[i % 2] = miss;
        advance(coder, i, value);
    }
    coder->started = true;
    return true;
}

/* -1 for a character that is no digit. */
static int digit_value(char character) {
    const char *digit = memchr(DIGITS, character, sizeof DIGITS - 1);
    return digit ? (int)(digit - DIGITS) : -1;
}

int64_t compare_count_packed(const char *text) {
    int64_t count = 0;
    int digits = 0;
    for (; *text; text++) {
        const int digit = digit_value(*text);
        if (digit < 0 || ++digits > MAX_DIGITS) {
            return -1;
        }
        if (digit < MORE) {
            count++;
            digits = 0;
        }
    }
    return digits == 0 ? count : -1;
}

static uint64_t take_number(const char **text) {
    uint64_t bits = 0;
    for (int shift = 0, digit = MORE; digit >= MORE; shift += DIGIT_BITS) {
        digit = digit_value(*(*text)++);
        bits |= (uint64_t)(digit % MORE) << shift;
    }
    return bits & 1 ? 0 - (bits >> 1) : bits >> 1;
}

void compare_unpack(compare_coder *coder, const char **text) {
    uint64_t miss[2] = {0, 0};
    for (size_t i = 0; i < 2 * (size_t)coder->vertex_count; i++) {
        miss[i % 2] += take_number(text);
        advance(coder, i, guess(coder, i) + miss[i % 2]);
    }
    coder->started = true;
}

double compare_coordinate(const compare_coder *coder, int32_t vertex, int axis) {
    return (double)(int64_t)coder->last[2 * vertex + axis] * coder->quantum;
}
