#include "pictures.h"

#include <string.h>

#define STB_IMAGE_WRITE_IMPLEMENTATION
#define STBI_WRITE_NO_STDIO
#include <stb_image_write.h>

const uint8_t picture_pixels[16] = {255, 0, 0, 255, 0, 255, 0, 128, 0, 0, 255, 255, 10, 20, 30, 40};

void picture_append(picture *file, const void *data, size_t size) {
    memcpy(file->bytes + file->size, data, size);
    file->size += size;
}

static void append_big_endian(picture *file, uint32_t value) {
    const uint8_t bytes[] = {value >> 24, value >> 16, value >> 8, value};
    picture_append(file, bytes, sizeof bytes);
}

void png_add_chunk(picture *file, const char *type, const void *data, size_t size) {
    append_big_endian(file, (uint32_t)size);
    uint8_t *start = file->bytes + file->size;
    picture_append(file, type, 4);
    picture_append(file, data, size);
    append_big_endian(file, stbiw__crc32(start, (int)size + 4));
}

picture png_begin(uint32_t width, uint32_t height, uint8_t depth, uint8_t color_type) {
    picture header = {0}, file = {0};
    append_big_endian(&header, width);
    append_big_endian(&header, height);
    picture_append(&header, (uint8_t[]){depth, color_type, 0, 0, 0}, 5);
    picture_append(&file, "\x89PNG\r\n\x1a\n", 8);
    png_add_chunk(&file, "IHDR", header.bytes, header.size);
    return file;
}

void png_end(picture *file, const picture *stream) {
    const size_t half = stream->size / 2;
    png_add_chunk(file, "IDAT", stream->bytes, half);
    png_add_chunk(file, "IDAT", stream->bytes + half, stream->size - half);
    png_add_chunk(file, "IEND", "", 0);
}

picture zlib_stored(const void *data, size_t size) {
    picture stream = {0};
    picture_append(&stream, (uint8_t[]){0x78, 0x01, 1, size, size >> 8, ~size, ~size >> 8}, 7);
    picture_append(&stream, data, size);
    uint32_t low = 1, high = 0;
    for (size_t i = 0; i < size; i++) {
        low = (low + ((const uint8_t *)data)[i]) % 65521;
        high = (high + low) % 65521;
    }
    append_big_endian(&stream, high << 16 | low);
    return stream;
}

picture png_sample_stream(void) {
    uint8_t rows[18] = {0}; /* each starts with filter 0 */
    memcpy(rows + 1, picture_pixels, 8);
    memcpy(rows + 10, picture_pixels + 8, 8);
    return zlib_stored(rows, sizeof rows);
}

picture png_sample(void) {
    picture file = png_begin(2, 2, 8, 6);
    const picture stream = png_sample_stream();
    png_end(&file, &stream);
    return file;
}

static void append_written(void *file, void *data, int size) {
    picture_append(file, data, (size_t)size);
}

picture jpeg_sample(void) {
    uint8_t pixels[16 * 8][3];
    for (int i = 0; i < 16 * 8; i++) {
        memcpy(pixels[i], (uint8_t[]){200, 100, 50}, 3);
    }
    picture file = {0};
    stbi_write_jpg_to_func(append_written, &file, 16, 8, 3, pixels, 95);
    return file;
}
