#include "rig_case.h"

#include "fixture.h"
#include "outputs.h"
#include "pictures.h"
#include "require.h"
#include "session.h"

#include <string.h>

enum { MAX_BLOCK_SIZE = 1 << 20, MAX_BLOCKS = 10000 };

rig_case rig_case_split(const uint8_t *data, size_t size) {
    const size_t divider = strlen(RIG_CASE_DIVIDER);
    rig_case split = {{{"", 0}, {"", 0}, {"", 0}}};
    int section = SECTION_RIG;
    size_t start = 0;
    for (size_t at = 0; at + divider <= size && section < SECTION_SEED; at++) {
        if (at >= start && data[at] == '\n' && memcmp(data + at, RIG_CASE_DIVIDER, divider) == 0) {
            split.sections[section++] = (limber_bytes){data + start, at - start};
            start = at + divider;
        }
    }
    if (start < size) {
        split.sections[section] = (limber_bytes){data + start, size - start};
    }
    return split;
}

static dice seed_dice(limber_bytes seed) {
    dice d = {0};
    for (size_t i = 0; i < seed.size; i++) {
        d.state += ((const uint8_t *)seed.data)[i];
        dice_below(&d, 1);
    }
    return d;
}

static void add_files(fixture *files, const rig_case *input, limber_format format) {
    const limber_bytes rig = input->sections[SECTION_RIG];
    const limber_bytes atlas = input->sections[SECTION_ATLAS];
    const picture page = png_sample();
    fixture_add(files, "rig.json", rig.data, rig.size);
    fixture_add(files, "page.png", page.bytes, page.size);
    if (atlas.size > 0) {
        const char *name = format == LIMBER_FORMAT_SPINE ? "rig.atlas" : "rig_tex.json";
        fixture_add(files, name, atlas.data, atlas.size);
    }
}

static bool write_to_file(void *file, const void *data, size_t size) {
    fixture_file *to = file;
    size_t capacity = 1;
    while (capacity < to->size + size) {
        capacity *= 2;
    }
    if (to->size <= capacity / 2) { /* the block is always the least power of two that holds it */
        to->data = realloc(to->data, capacity);
        REQUIRE(to->data);
    }
    memcpy(to->data + to->size, data, size);
    to->size += size;
    return true;
}

static fixture_file write_native(const limber_document *document) {
    fixture_file text = {0};
    REQUIRE(limber_write_native(&document->def, write_to_file, &text, NULL) == LIMBER_OK);
    return text;
}

/* What is written must read back, and then be written as the same bytes. */
static void check_round_trip(fixture *files, const limber_document *document) {
    const fixture_file first = write_native(document);
    fixture_add(files, "written.json", first.data, first.size);
    limber_document *again = limber_document_read("written.json", &files->options, &files->error);
    if (again) {
        const fixture_file second = write_native(again);
        REQUIRE(first.size == second.size && memcmp(first.data, second.data, first.size) == 0);
        free(second.data);
    } else if (files->error.code != LIMBER_ERROR_LIMIT) {
        fprintf(stderr, "%s: %s\n", files->error.path, files->error.message);
        REQUIRE(!"what was written reads back");
    }
    limber_document_destroy(again);
    free(first.data);
}

/* A small file may stand for millions of keys. That is within the limits, and slow to fuzz. */
static void *allocate_little(void *user, size_t size) {
    const fixture *files = user;
    const bool fits = size <= MAX_BLOCK_SIZE && files->live_blocks < MAX_BLOCKS;
    return fits ? files->options.rig.allocator.allocate(user, size) : NULL;
}

static limber_document *read_document(fixture *files) {
    limber_load_options options = files->options;
    options.rig.allocator.allocate = allocate_little;
    return limber_document_read("rig.json", &options, &files->error);
}

static limber_rig *create_rig(fixture *files, const limber_document *document, dice *d) {
    limber_rig_options options = files->options.rig;
    options.kernel = dice_one_in(d, 4) ? LIMBER_KERNEL_PORTABLE : LIMBER_KERNEL_BEST;
    return limber_rig_create(&document->def, &options, &files->error);
}

bool rig_case_run(const uint8_t *data, size_t size, limber_format format, limber_error *error) {
    const rig_case input = rig_case_split(data, size);
    dice d = seed_dice(input.sections[SECTION_SEED]);
    fixture files;
    fixture_begin(&files);
    add_files(&files, &input, format);

    limber_document *document = read_document(&files);
    const bool other_format = document && document->format != format;
    limber_rig *rig = document && !other_format ? create_rig(&files, document, &d) : NULL;
    const bool loaded = rig != NULL;
    for (int i = 0; i < files.warning_count && i < FIXTURE_MAX_WARNINGS; i++) {
        check_message(&files.warnings[i]);
    }
    *error = files.error;
    /* The round trip costs more than all the rest, so only some imported rigs make it. */
    if (loaded && (format == LIMBER_FORMAT_NATIVE || size % 4 == 0)) {
        check_round_trip(&files, document);
    } else if (!loaded && !other_format) {
        REQUIRE(error->code != LIMBER_OK);
        check_message(error);
    }
    limber_document_destroy(document); /* first, because a rig keeps no pointer into it */
    if (loaded) {
        play_session(rig, &d);
    }
    limber_rig_destroy(rig);
    fixture_end(&files);
    return loaded;
}
