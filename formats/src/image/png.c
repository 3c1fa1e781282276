/* Checks a PNG file before stb_image sees it. That library verifies neither of the format's two
 * checksums, and inflates as much as a file tells it to. */
#include "codecs.h"

#include "support/arena.h"

#include <string.h>

enum {
    SIGNATURE_SIZE = 8,
    CHUNK_FRAME_SIZE = 12, /* length, type and CRC */
    HEADER_SIZE = 13,
    ADLER_SIZE = 4,
    DEFLATE_BEST_RATIO = 1032,
    /* Some encoders pad the rows with a few more bytes than the header calls for. */
    SPARE_BYTES = 65536
};

typedef struct chunk {
    const uint8_t *type; /* four letters, followed by the data and the CRC */
    const uint8_t *data;
    size_t size;
} chunk;

/* Takes the chunk at `*at`. False if the file ends inside it. */
static bool next_chunk(limber_bytes file, size_t *at, chunk *found) {
    const uint8_t *start = (const uint8_t *)file.data + *at;
    if (file.size - *at < CHUNK_FRAME_SIZE) {
        return false;
    }
    *found = (chunk){start + 4, start + 8, limber_image_big_endian(start, 4)};
    if (found->size > file.size - *at - CHUNK_FRAME_SIZE) {
        return false;
    }
    *at += CHUNK_FRAME_SIZE + found->size;
    return true;
}

static bool is_type(chunk c, const char *type) {
    return memcmp(c.type, type, 4) == 0;
}

/* Apple's tools put a CgBI chunk first. Such a file is recognised so that it can be named. */
static bool find_header(limber_bytes file, chunk *header) {
    size_t at = SIGNATURE_SIZE;
    if (file.size < at || memcmp(file.data, "\x89PNG\r\n\x1a\n", at) != 0 ||
        !next_chunk(file, &at, header)) {
        return false;
    }
    if (is_type(*header, "CgBI") && !next_chunk(file, &at, header)) {
        return false;
    }
    return is_type(*header, "IHDR") && header->size == HEADER_SIZE;
}

bool limber_png_probe(limber_bytes bytes, limber_image_info *info) {
    chunk header;
    if (!find_header(bytes, &header)) {
        return false;
    }
    const uint32_t width = limber_image_big_endian(header.data, 4);
    const uint32_t height = limber_image_big_endian(header.data + 4, 4);
    if (width > INT32_MAX || height > INT32_MAX) {
        return false;
    }
    *info = (limber_image_info){LIMBER_IMAGE_PNG, (int32_t)width, (int32_t)height};
    return true;
}

static void fill_crc_table(uint32_t table[256]) {
    const uint32_t polynomial = 0xedb88320;
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t remainder = byte;
        for (int bit = 0; bit < 8; bit++) {
            remainder = (remainder >> 1) ^ (remainder & 1 ? polynomial : 0);
        }
        table[byte] = remainder;
    }
}

static bool crc_matches(const uint32_t table[256], chunk c) {
    uint32_t crc = UINT32_MAX;
    for (const uint8_t *byte = c.type; byte < c.data + c.size; byte++) {
        crc = table[(crc ^ *byte) & 0xff] ^ (crc >> 8);
    }
    return ~crc == limber_image_big_endian(c.data + c.size, 4);
}

static uint32_t adler32(const uint8_t *bytes, size_t size) {
    const uint32_t modulus = 65521;
    const size_t run = 5552; /* the most bytes whose sums fit in 32 bits */
    uint32_t low = 1, high = 0;
    for (size_t start = 0; start < size; start += run) {
        const size_t end = size - start < run ? size : start + run;
        for (size_t i = start; i < end; i++) {
            low += bytes[i];
            high += low;
        }
        low %= modulus;
        high %= modulus;
    }
    return high << 16 | low;
}

/* Checks each chunk that bears on the pixels, and adds up the sizes of those that hold them. */
static limber_image_verdict check_chunks(limber_bytes file, size_t *packed_size) {
    uint32_t crc_table[256];
    fill_crc_table(crc_table);
    chunk c;
    for (size_t at = SIGNATURE_SIZE; next_chunk(file, &at, &c);) {
        const bool critical = !(c.type[0] & 0x20);
        if ((critical || is_type(c, "tRNS")) && !crc_matches(crc_table, c)) {
            return limber_image_damaged("the PNG is damaged: a chunk fails its CRC");
        }
        if (is_type(c, "IEND")) {
            return limber_image_sound();
        }
        if (is_type(c, "IDAT")) {
            *packed_size += c.size;
        } else if (is_type(c, "CgBI")) {
            return (limber_image_verdict){LIMBER_ERROR_UNSUPPORTED,
                                          "the PNG was rewritten by Xcode; use the original"};
        } else if (critical && !is_type(c, "IHDR") && !is_type(c, "PLTE")) {
            return (limber_image_verdict){LIMBER_ERROR_UNSUPPORTED,
                                          "the PNG has a critical chunk of an unknown type"};
        }
    }
    return limber_image_damaged("the PNG is cut short");
}

static void join_pixel_chunks(limber_bytes file, uint8_t *packed) {
    chunk c;
    for (size_t at = SIGNATURE_SIZE; next_chunk(file, &at, &c) && !is_type(c, "IEND");) {
        if (is_type(c, "IDAT")) {
            memcpy(packed, c.data, c.size);
            packed += c.size;
        }
    }
}

/* The bytes of all samples, without the filter bytes and padding of the rows. 0 if the header
 * names no pixel format. */
static size_t sample_bytes(chunk header, limber_image_info info) {
    static const uint8_t channels_by_color_type[] = {1, 0, 3, 1, 2, 0, 4};
    const uint8_t depth = header.data[8], color_type = header.data[9];
    if (depth > 16 || color_type >= sizeof channels_by_color_type) {
        return 0;
    }
    const uint64_t pixels = (uint64_t)info.width * (uint64_t)info.height;
    return (size_t)((pixels * channels_by_color_type[color_type] * depth + 7) / 8);
}

static limber_image_verdict check_stream(limber_bytes packed, uint8_t *rows, size_t capacity) {
    const int size = limber_stb_inflate(packed, rows, (int)capacity);
    if (size < 0) {
        return limber_image_damaged("the PNG is damaged: its pixel data does not unpack to the "
                                    "size that the header states");
    }
    const uint8_t *stated = (const uint8_t *)packed.data + packed.size - ADLER_SIZE;
    if (adler32(rows, (size_t)size) != limber_image_big_endian(stated, ADLER_SIZE)) {
        return limber_image_damaged("the PNG is damaged: its pixel data fails the zlib checksum");
    }
    return limber_image_sound();
}

limber_image_verdict limber_png_check(limber_bytes bytes, limber_image_info info,
                                      const limber_allocator *allocator) {
    size_t packed_size = 0;
    limber_image_verdict verdict = check_chunks(bytes, &packed_size);
    if (verdict.status != LIMBER_OK) {
        return verdict;
    }
    chunk header;
    const size_t samples = find_header(bytes, &header) ? sample_bytes(header, info) : 0;
    if (samples == 0) {
        return limber_image_damaged("the PNG is damaged: its header names no pixel format");
    }
    if (packed_size <= ADLER_SIZE || packed_size < samples / DEFLATE_BEST_RATIO) {
        return limber_image_damaged("the PNG has too little pixel data for its size");
    }
    /* Interlacing at most doubles the rows, and each has a filter byte and under one of padding. */
    const size_t capacity = samples + 4 * (size_t)info.height + SPARE_BYTES;
    uint8_t *packed = limber_block_allocate(allocator, packed_size + capacity);
    if (!packed) {
        return limber_image_no_memory();
    }
    join_pixel_chunks(bytes, packed);
    verdict = check_stream((limber_bytes){packed, packed_size}, packed + packed_size, capacity);
    limber_block_release(allocator, packed);
    return verdict;
}
