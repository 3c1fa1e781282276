#include "raster/run_packer.h"

#include "raster/huffman.h"

#include <libdeflate.h>
#include <stdbool.h>
#include <string.h>

enum {
    PIXEL = 4,   /* the distance of every match */
    MIN_RUN = 8, /* a shorter one costs about as much as its bytes */
    MIN_MATCH = 3,
    MAX_MATCH = 258,
    END_OF_BLOCK = 256,
    FIRST_LENGTH = 257,
    FRAMING_SIZE = 256, /* more than the header, the trailer and flush_bits's overshoot together */
    MAX_MATCH_SIZE = 3
};

/* Bytes that equal those a pixel before them. */
typedef struct run {
    size_t start, end;
} run;

typedef struct match {
    uint32_t length, symbol;
    raster_code extra;
} match;

typedef struct bit_writer {
    uint8_t *next;
    uint64_t bits;
    uint32_t count;
} bit_writer;

static bool repeats(const uint8_t *bytes) {
    return memcmp(bytes, bytes - PIXEL, MIN_RUN) == 0;
}

/* If there is none, an empty one at the end of the data. */
static run next_run(const raster_run_packer *packer, size_t from) {
    const uint8_t *data = packer->data;
    const size_t size = packer->size;
    size_t start = from > PIXEL ? from : PIXEL;
    while (start + MIN_RUN <= size && !repeats(data + start)) {
        start += PIXEL;
    }
    if (start + MIN_RUN > size) {
        return (run){size, size};
    }
    size_t end = start;
    while (end + MIN_RUN <= size && repeats(data + end)) {
        end += MIN_RUN;
    }
    while (end < size && data[end] == data[end - PIXEL]) {
        end++;
    }
    return (run){start, end};
}

/* The first match of a run with `left` bytes to go. It never leaves too few for another. */
static match next_match(size_t left) {
    if (left == MAX_MATCH || left >= MAX_MATCH + MIN_MATCH) {
        return (match){MAX_MATCH, RASTER_DEFLATE_SYMBOLS - 1, {0, 0}};
    }
    const uint32_t length = (uint32_t)(left < MAX_MATCH ? left : left - MIN_MATCH);
    /* After the first eight lengths, each four symbols take one more extra bit. */
    const uint32_t offset = length - MIN_MATCH;
    uint32_t extra_bits = 0;
    while (offset >> extra_bits >= 8) {
        extra_bits++;
    }
    return (match){length,
                   FIRST_LENGTH + 4 * extra_bits + (offset >> extra_bits),
                   {(uint16_t)(offset & ((1U << extra_bits) - 1)), (uint16_t)extra_bits}};
}

void raster_count_runs(raster_run_packer *packer, const uint8_t *data, size_t size) {
    *packer = (raster_run_packer){.data = data, .size = size, .counts[END_OF_BLOCK] = 1};
    size_t matches = 0;
    for (size_t at = 0; at < size;) {
        const run found = next_run(packer, at);
        packer->literals += found.start - at;
        for (; at < found.start; at++) {
            packer->counts[data[at]]++;
        }
        for (; at < found.end; matches++) {
            const match piece = next_match(found.end - at);
            packer->counts[piece.symbol]++;
            at += piece.length;
        }
    }
    packer->capacity = FRAMING_SIZE + 2 * packer->literals + MAX_MATCH_SIZE * matches;
}

/* At most 56 bits may be added between flushes. */
static inline void add_bits(bit_writer *out, raster_code code) {
    out->bits |= (uint64_t)code.bits << out->count;
    out->count += code.length;
}

/* Stores all eight bytes, which is one instruction, and moves past those that are full. */
static inline void flush_bits(bit_writer *out) {
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    const uint64_t bytes = __builtin_bswap64(out->bits);
#else
    const uint64_t bytes = out->bits;
#endif
    memcpy(out->next, &bytes, sizeof bytes);
    out->next += out->count / 8;
    out->bits >>= out->count & ~7U;
    out->count %= 8;
}

static inline void put_bits(bit_writer *out, uint32_t bits, uint32_t length) {
    add_bits(out, (raster_code){(uint16_t)bits, (uint16_t)length});
    flush_bits(out);
}

/* Code lengths are sent plainly, in four bits each. */
static bit_writer put_header(bit_writer out, const raster_code *codes) {
    enum { LENGTH_SYMBOLS = 19, REPEAT_SYMBOLS = 3, LENGTH_BITS = 4 };
    /* Symbol 3 is a distance of PIXEL. Symbol 2 is only there to complete the code. */
    static const uint16_t distance_lengths[] = {0, 0, 1, 1};
    enum { DISTANCE_SYMBOLS = sizeof distance_lengths / sizeof distance_lengths[0] };
    put_bits(&out, 0x0178, 16); /* zlib: deflate, at its fastest */
    put_bits(&out, 1, 1);       /* the last block */
    put_bits(&out, 2, 2);       /* with codes of its own */
    put_bits(&out, RASTER_DEFLATE_SYMBOLS - FIRST_LENGTH, 5);
    put_bits(&out, DISTANCE_SYMBOLS - 1, 5);
    put_bits(&out, LENGTH_SYMBOLS - 4, 4);
    for (int i = 0; i < LENGTH_SYMBOLS; i++) {
        put_bits(&out, i < REPEAT_SYMBOLS ? 0 : LENGTH_BITS, 3);
    }
    for (int i = 0; i < RASTER_DEFLATE_SYMBOLS + DISTANCE_SYMBOLS; i++) {
        const uint16_t length = i < RASTER_DEFLATE_SYMBOLS
                                    ? codes[i].length
                                    : distance_lengths[i - RASTER_DEFLATE_SYMBOLS];
        put_bits(&out, raster_reverse_bits(length, LENGTH_BITS), LENGTH_BITS);
    }
    return out;
}

size_t raster_pack_runs(const raster_run_packer *packer, uint8_t *stream) {
    raster_code codes[RASTER_DEFLATE_SYMBOLS];
    raster_huffman_codes(packer->counts, RASTER_DEFLATE_SYMBOLS, codes);
    bit_writer out = put_header((bit_writer){.next = stream}, codes);
    const uint8_t *data = packer->data;
    for (size_t at = 0; at < packer->size;) {
        const run found = next_run(packer, at);
        for (; at + 3 <= found.start; at += 3) {
            add_bits(&out, codes[data[at]]);
            add_bits(&out, codes[data[at + 1]]);
            add_bits(&out, codes[data[at + 2]]);
            flush_bits(&out);
        }
        for (; at < found.start; at++) {
            add_bits(&out, codes[data[at]]);
        }
        while (at < found.end) {
            const match piece = next_match(found.end - at);
            add_bits(&out, codes[piece.symbol]);
            add_bits(&out, piece.extra);
            put_bits(&out, 1, 1); /* the distance */
            at += piece.length;
        }
    }
    put_bits(&out, codes[END_OF_BLOCK].bits, codes[END_OF_BLOCK].length);
    put_bits(&out, 0, (8 - out.count) % 8);
    const uint32_t checksum = libdeflate_adler32(1, data, packer->size);
    for (int shift = 24; shift >= 0; shift -= 8) {
        put_bits(&out, checksum >> shift & 0xFF, 8);
    }
    return (size_t)(out.next - stream);
}
