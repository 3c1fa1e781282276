/* A private copy of stb_image, for PNG and JPEG, that allocates from the caller. */
#include "codecs.h"

#include "support/arena.h"

#include <string.h>

typedef struct decoding {
    const limber_allocator *allocator;
    size_t largest_block; /* more than any sound file of this size needs at once */
    bool out_of_memory;
} decoding;

/* stb_image's hooks take no argument of ours, so they find the call in progress here. */
#ifdef _MSC_VER
static __declspec(thread) decoding *current;
#else
static _Thread_local decoding *current;
#endif

/* Zeroed, or the parts of an image that a damaged file leaves out would show old memory. */
static void *allocate(size_t size) {
    if (size > current->largest_block) {
        return NULL;
    }
    void *block = limber_block_allocate(current->allocator, size);
    if (!block) {
        current->out_of_memory = true;
        return NULL;
    }
    return memset(block, 0, size);
}

static void release(void *block) {
    limber_block_release(current->allocator, block);
}

static void *grow(void *block, size_t old_size, size_t new_size) {
    void *larger = allocate(new_size);
    if (larger && block) {
        memcpy(larger, block, old_size);
        release(block);
    }
    return larger;
}

#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_STATIC
#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_FAILURE_STRINGS
#define STBI_MAX_DIMENSIONS LIMBER_IMAGE_MAX_SIDE
#define STBI_ASSERT(condition) ((void)0)
#define STBI_MALLOC(size) allocate(size)
#define STBI_REALLOC_SIZED(block, old_size, new_size) grow(block, old_size, new_size)
#define STBI_FREE(block) release(block)
#include <stb_image.h>

int limber_stb_inflate(limber_bytes packed, uint8_t *output, int capacity) {
    return stbi_zlib_decode_buffer((char *)output, capacity, packed.data, (int)packed.size);
}

limber_image_verdict limber_stb_decode(limber_bytes bytes, limber_image_info info,
                                       const limber_allocator *allocator, uint8_t **pixels) {
    /* Pixels take up to 8 bytes, in whole blocks of up to 32 x 32, and buffers grow by doubling. */
    const size_t padded_pixels = (size_t)(info.width + 32) * (size_t)(info.height + 32);
    const size_t working_space = 1 << 18;
    decoding call = {allocator, 2 * (8 * padded_pixels + bytes.size) + working_space, false};

    decoding *outer = current; /* the caller's allocator may itself load an image */
    current = &call;
    int width, height, channels;
    *pixels = stbi_load_from_memory(bytes.data, (int)bytes.size, &width, &height, &channels, 4);
    current = outer;

    if (*pixels) {
        return limber_image_sound();
    }
    if (call.out_of_memory) {
        return limber_image_no_memory();
    }
    /* stb_image's own reason may be missing, or left over from trying another format. */
    return limber_image_damaged(info.format == LIMBER_IMAGE_PNG
                                    ? "the PNG is damaged: its header, palette or rows are invalid"
                                    : "the JPEG is damaged, or has more than 8 bits a channel");
}
