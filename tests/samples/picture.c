#include "picture.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image_write.h>

enum { PLAIN_DIFFERENCE = 48 };       /* levels of 255 */
static const double max_mean = 1;     /* levels, over the pixels that either picture draws on */
static const double max_plain = 2e-3; /* the share of those that may differ plainly */

typedef struct difference {
    int drawn, plain;
    double mean;
} difference;

void run_command(const char *format, ...) {
    char command[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    if (system(command) != 0) {
        fail_msg("failed: %s", command);
    }
}

limber_image picture_create(int width, int height) {
    const limber_image picture = {calloc((size_t)width * height, 4), width, height, {0}};
    assert_non_null(picture.pixels);
    return picture;
}

void picture_save(const char *name, const limber_image *picture) {
    char path[256];
    snprintf(path, sizeof path, "%s.png", name);
    assert_true(stbi_write_png(path, picture->width, picture->height, 4, picture->pixels, 0));
}

static bool is_drawn(const uint8_t *pixel) {
    return pixel[0] != BACKGROUND_R || pixel[1] != BACKGROUND_G || pixel[2] != BACKGROUND_B;
}

static difference measure(const limber_image *a, const limber_image *b) {
    difference result = {0};
    for (size_t i = 0; i < (size_t)a->width * a->height * 4; i += 4) {
        bool plain = false;
        for (size_t channel = i; channel < i + 3; channel++) {
            const int levels = abs(a->pixels[channel] - b->pixels[channel]);
            result.mean += levels / 3.0;
            plain = plain || levels > PLAIN_DIFFERENCE;
        }
        result.plain += plain;
        result.drawn += is_drawn(&a->pixels[i]) || is_drawn(&b->pixels[i]);
    }
    result.mean /= result.drawn;
    return result;
}

int picture_count_changed(const limber_image *a, const limber_image *b) {
    return measure(a, b).plain;
}

static difference compare_with_render(const limber_image *picture, scene what) {
    limber_affine to_rig = {0};
    assert_true(limber_affine_invert(what.placement, &to_rig));
    const limber_vec2 min =
        limber_affine_apply(to_rig, limber_vec2_make(0, (float)picture->height));
    const limber_vec2 max = limber_affine_apply(to_rig, limber_vec2_make((float)picture->width, 0));
    char path[64];
    snprintf(path, sizeof path, "reference-%d.png", (int)getpid());
    run_command("'%s' render '%s' %s %s --time %.6f --method %s --size %dx%d --view %f,%f,%f,%f "
                "--background '#%02x%02x%02x' -o %s >/dev/null",
                LIMBER_TOOL, what.rig, what.animation ? "--anim" : "",
                what.animation ? what.animation : "", what.time, what.lbs ? "lbs" : "dlb",
                picture->width, picture->height, min.x, min.y, max.x, max.y, BACKGROUND_R,
                BACKGROUND_G, BACKGROUND_B, path);
    limber_image reference;
    assert_int_equal(limber_load_image(path, NULL, &reference, NULL), LIMBER_OK);
    const difference result = measure(picture, &reference);
    print_message("against %s: %d pixels drawn, %d plainly differ, mean error %.2f levels\n",
                  what.lbs ? "LBS" : "DLB", result.drawn, result.plain, result.mean);
    limber_image_free(&reference);
    remove(path);
    return result;
}

static bool is_match(difference found) {
    return found.drawn > 1000 && found.mean <= max_mean && found.plain <= max_plain * found.drawn;
}

void assert_matches_render(const limber_image *picture, scene what) {
    assert_true(is_match(compare_with_render(picture, what)));
}

void assert_matches_method(const limber_image *picture, scene what) {
    assert_matches_render(picture, what);
    what.lbs = !what.lbs;
    assert_false(is_match(compare_with_render(picture, what)));
}
