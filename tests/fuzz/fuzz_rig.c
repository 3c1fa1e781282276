/* The libFuzzer target of the reader of FUZZ_FORMAT, and the mutator that knows its inputs. */
#include "json_edits.h"
#include "rig_case.h"

#include <stdio.h>
#include <string.h>

#ifndef FUZZ_FORMAT /* the build makes a fuzzer for each */
#define FUZZ_FORMAT LIMBER_FORMAT_SPINE
#endif

enum { MAX_EDITS = 3, MAX_TEXT = 1 << 16 };

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t max_size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    limber_error error;
    rig_case_run(data, size, FUZZ_FORMAT, &error);
    return 0;
}

/* Writes the edited JSON to `text`, and returns its size, or 0 if there is none. */
static size_t edit_tree(limber_bytes json, const limber_bytes *other, char *text, dice *d) {
    cJSON *tree = cJSON_ParseWithLength(json.data, json.size);
    cJSON *donor = other ? cJSON_ParseWithLength(other->data, other->size) : NULL;
    for (int left = 1 + dice_below(d, MAX_EDITS); tree && left > 0; left--) {
        edit_json(tree, donor ? donor : tree, d);
    }
    const bool printed = tree && cJSON_PrintPreallocated(tree, text, MAX_TEXT, false);
    cJSON_Delete(donor);
    cJSON_Delete(tree);
    return printed ? strlen(text) : 0;
}

static size_t edit_bytes(limber_bytes bytes, char *text) {
    const size_t size = bytes.size < MAX_TEXT / 2 ? bytes.size : MAX_TEXT / 2;
    memcpy(text, bytes.data, size);
    return LLVMFuzzerMutate((uint8_t *)text, size, 2 * size + 1);
}

/* `out` may be what the sections point into. Returns 0 if they do not fit. */
static size_t join(const rig_case *input, uint8_t *out, size_t max_size) {
    static uint8_t joined[MAX_TEXT];
    size_t size = 0;
    for (int i = 0; i < SECTION_COUNT; i++) {
        const limber_bytes section = input->sections[i];
        const size_t divider = i > 0 ? strlen(RIG_CASE_DIVIDER) : 0;
        const size_t end = size + divider + section.size;
        if (end > max_size || end > sizeof joined) {
            return 0;
        }
        // NOLINTNEXTLINE(bugprone-not-null-terminated-result): a case is bytes, not a string
        memcpy(joined + size, RIG_CASE_DIVIDER, divider);
        memcpy(joined + size + divider, section.data, section.size);
        size = end;
    }
    memcpy(out, joined, size);
    return size;
}

static size_t mutate(rig_case input, const rig_case *other, uint8_t *out, size_t max_size,
                     unsigned seed) {
    static char text[MAX_TEXT];
    dice d = {seed};
    const bool in_atlas = FUZZ_FORMAT != LIMBER_FORMAT_NATIVE && dice_one_in(&d, 6);
    const rig_section chosen = in_atlas ? SECTION_ATLAS : SECTION_RIG;
    const limber_bytes old = input.sections[chosen];
    const limber_bytes *donor = other ? &other->sections[chosen] : NULL;
    const size_t size = dice_one_in(&d, 8) ? 0 : edit_tree(old, donor, text, &d);
    input.sections[chosen] = (limber_bytes){text, size > 0 ? size : edit_bytes(old, text)};

    char digits[16];
    if (dice_one_in(&d, 2)) {
        snprintf(digits, sizeof digits, "%u\n", seed);
        input.sections[SECTION_SEED] = (limber_bytes){digits, strlen(digits)};
    }
    return join(&input, out, max_size);
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t max_size, unsigned seed) {
    return mutate(rig_case_split(data, size), NULL, data, max_size, seed);
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *other_data,
                                 size_t other_size, uint8_t *out, size_t max_size, unsigned seed) {
    const rig_case other = rig_case_split(other_data, other_size);
    return mutate(rig_case_split(data, size), &other, out, max_size, seed);
}
