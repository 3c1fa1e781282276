/* One input of the image fuzzer: the bytes of a file. */
#ifndef TESTS_FUZZ_IMAGE_CASE_H
#define TESTS_FUZZ_IMAGE_CASE_H

#include <limber/formats.h>

/* Decodes it, and aborts if Limber breaks a promise. Returns whether it is an image. */
bool image_case_run(const uint8_t *data, size_t size, limber_error *error);

#endif
