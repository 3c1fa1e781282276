/* The libFuzzer target of the image decoders. */
#include "image_case.h"
#include "pictures.h"

#include <string.h>

enum { PNG_SIGNATURE = 8, CHUNK_FRAME = 12 /* bytes: length, type and CRC */ };

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    limber_error error;
    image_case_run(data, size, &error);
    return 0;
}

/* Without this, nearly every change to a PNG would end at the check of its CRCs. */
static void mend_crcs(uint8_t *data, size_t size) {
    static picture mended;
    for (size_t at = PNG_SIGNATURE; at + CHUNK_FRAME <= size; at += mended.size) {
        const uint8_t *chunk = data + at;
        const size_t whole = CHUNK_FRAME + ((size_t)chunk[2] << 8 | chunk[3]);
        if (chunk[0] || chunk[1] || at + whole > size || whole > sizeof mended.bytes) {
            return;
        }
        mended.size = 0;
        png_add_chunk(&mended, (const char *)chunk + 4, chunk + 8, whole - CHUNK_FRAME);
        memcpy(data + at, mended.bytes, mended.size);
    }
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed) {
    size = LLVMFuzzerMutate(data, size, max_size);
    if (size > PNG_SIGNATURE && memcmp(data, "\x89PNG", 4) == 0 && seed % 16 != 0) {
        mend_crcs(data, size);
    }
    return size;
}
