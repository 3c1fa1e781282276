/* Several threads decode at once, each with an allocator of its own. */
#include "fixture.h"
#include "pictures.h"

#include <pthread.h>
#include <string.h>

enum { THREADS = 4, ROUNDS = 50 };

typedef struct worker {
    fixture files;
    int right;
} worker;

static void *decode_repeatedly(void *context) {
    worker *w = context;
    for (int round = 0; round < ROUNDS; round++) {
        limber_image png, jpeg;
        const bool loaded = limber_load_image("a.png", &w->files.options, &png, NULL) == LIMBER_OK;
        limber_load_image("a.jpg", &w->files.options, &jpeg, NULL);
        w->right += loaded && memcmp(png.pixels, picture_pixels, 16) == 0 && jpeg.width == 16;
        limber_image_free(&png);
        limber_image_free(&jpeg);
    }
    return NULL;
}

static void threads_keep_to_their_own_allocators(void **state) {
    static worker workers[THREADS];
    pthread_t threads[THREADS];
    const picture png = png_sample(), jpeg = jpeg_sample();
    for (int i = 0; i < THREADS; i++) {
        fixture_begin(&workers[i].files);
        fixture_add(&workers[i].files, "a.png", png.bytes, png.size);
        fixture_add(&workers[i].files, "a.jpg", jpeg.bytes, jpeg.size);
        assert_int_equal(pthread_create(&threads[i], NULL, decode_repeatedly, &workers[i]), 0);
    }
    for (int i = 0; i < THREADS; i++) {
        pthread_join(threads[i], NULL);
        assert_int_equal(workers[i].right, ROUNDS);
        fixture_end(&workers[i].files);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(threads_keep_to_their_own_allocators)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
