/* Checks a JPEG file before stb_image sees it. Version 2.27 of that library writes past the end of
 * an overfull Huffman table, and spends time by the stated size rather than by the file's. */
#include "codecs.h"

enum {
    MARKER_BASELINE = 0xc0,
    MARKER_PROGRESSIVE = 0xc2,
    MARKER_HUFFMAN_TABLES = 0xc4,
    MARKER_ARITHMETIC_TABLES = 0xcc,
    MARKER_LAST_FRAME = 0xcf,
    MARKER_FIRST_RESTART = 0xd0,
    MARKER_START = 0xd8,
    MARKER_END = 0xd9,
    MARKER_SCAN = 0xda,

    CODE_LENGTHS = 16,
    MAX_CODES = 256,
    MAX_SCANS = 100, /* encoders write about ten */
    /* A block of 8 x 8 pixels takes at least one bit; this allows half of that. */
    MAX_PIXELS_PER_BYTE = 1024
};

typedef struct segment {
    uint8_t marker;
    const uint8_t *data;
    size_t size;
} segment;

/* In coded pixels, 0xff is followed by 0 or by a restart marker; elsewhere it may be repeated. */
static bool starts_segment(const uint8_t *bytes) {
    const bool restart = bytes[1] >= MARKER_FIRST_RESTART && bytes[1] < MARKER_START;
    return bytes[0] == 0xff && bytes[1] != 0 && bytes[1] != 0xff && !restart;
}

/* Takes the first segment from `*at` on. False if the file ends first. */
static bool next_segment(limber_bytes file, size_t *at, segment *found) {
    const uint8_t *bytes = file.data;
    while (file.size - *at >= 2 && !starts_segment(bytes + *at)) {
        ++*at;
    }
    if (file.size - *at < 2) {
        return false;
    }
    *found = (segment){.marker = bytes[*at + 1]};
    *at += 2;
    if (found->marker == MARKER_START || found->marker == MARKER_END) {
        return true;
    }
    const size_t length = file.size - *at < 2 ? 0 : limber_image_big_endian(bytes + *at, 2);
    if (length < 2 || length > file.size - *at) {
        return false;
    }
    found->data = bytes + *at + 2;
    found->size = length - 2;
    *at += length;
    return true;
}

static bool is_frame(uint8_t marker) {
    return marker >= MARKER_BASELINE && marker <= MARKER_LAST_FRAME &&
           marker != MARKER_HUFFMAN_TABLES && marker != MARKER_ARITHMETIC_TABLES;
}

bool limber_jpeg_probe(limber_bytes bytes, limber_image_info *info) {
    if (bytes.size < 2 || limber_image_big_endian(bytes.data, 2) != (0xff00 | MARKER_START)) {
        return false;
    }
    segment s;
    for (size_t at = 0; next_segment(bytes, &at, &s) && s.marker != MARKER_END;) {
        if (is_frame(s.marker)) {
            if (s.size < 5) {
                return false;
            }
            info->format = LIMBER_IMAGE_JPEG;
            info->height = (int32_t)limber_image_big_endian(s.data + 1, 2);
            info->width = (int32_t)limber_image_big_endian(s.data + 3, 2);
            return true;
        }
    }
    return false;
}

/* A table is a byte that names it, the number of codes of each length, and a byte per code. */
static bool tables_fit(segment s) {
    size_t at = 0;
    while (at + 1 + CODE_LENGTHS <= s.size) {
        size_t codes = 0;
        for (size_t length = 1; length <= CODE_LENGTHS; length++) {
            codes += s.data[at + length];
        }
        if (codes > MAX_CODES) {
            return false;
        }
        at += 1 + CODE_LENGTHS + codes;
    }
    return at == s.size;
}

limber_image_verdict limber_jpeg_check(limber_bytes bytes, limber_image_info info) {
    int scans = 0;
    segment s = {0};
    for (size_t at = 0; s.marker != MARKER_END;) {
        if (!next_segment(bytes, &at, &s)) {
            return limber_image_damaged("the JPEG is cut short");
        }
        if (s.marker == MARKER_HUFFMAN_TABLES && !tables_fit(s)) {
            return limber_image_damaged("the JPEG is damaged: a Huffman table is malformed");
        }
        if (is_frame(s.marker) && s.marker > MARKER_PROGRESSIVE) {
            return (limber_image_verdict){
                LIMBER_ERROR_UNSUPPORTED,
                "the JPEG is lossless or arithmetic-coded; save it as an ordinary JPEG or a PNG"};
        }
        if (s.marker == MARKER_SCAN && ++scans > MAX_SCANS) {
            return (limber_image_verdict){LIMBER_ERROR_LIMIT, "the JPEG has over 100 scans"};
        }
    }
    if (scans == 0 || bytes.size < (size_t)(info.width * info.height / MAX_PIXELS_PER_BYTE)) {
        return limber_image_damaged("the JPEG has too little pixel data for its size");
    }
    return limber_image_sound();
}
