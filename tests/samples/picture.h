/* Compares what a sample drew with what `limber render` draws. It includes cmocka. */
#ifndef TESTS_SAMPLES_PICTURE_H
#define TESTS_SAMPLES_PICTURE_H

#include <limber/formats.h>
#include <limber/limber.h>

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

#define CHARACTER LIMBER_SOURCE_DIR "/samples/rigs/character/character.json"
#define BLENDS LIMBER_SOURCE_DIR "/tests/samples/blends.json"

/* Every picture is drawn over this. */
enum { BACKGROUND_R = 0x30, BACKGROUND_G = 0x38, BACKGROUND_B = 0x48 };

typedef struct scene {
    const char *rig;
    const char *animation; /* NULL: the setup pose */
    float time;
    bool lbs;
    limber_affine placement; /* from rig space to pixels, y down; it may not turn or mirror x */
} scene;

/* Zeroed pixels, to be given back with free. */
limber_image picture_create(int width, int height);

/* Keeps NAME.png in the working folder, for a person to look at. */
void picture_save(const char *name, const limber_image *picture);

/* Pixels that differ by more than filtering and the smoothing of edges explain. */
int picture_count_changed(const limber_image *a, const limber_image *b);

void assert_matches_render(const limber_image *picture, scene what);

/* Also fails if the other skinning method would have matched as well. */
void assert_matches_method(const limber_image *picture, scene what);

/* Runs a shell command, and fails unless it exits with 0. */
void run_command(const char *format, ...);

#endif
