/* Animations: from a flat list of timelines to layers, sections and targets.
 *
 * Only the order among the timelines of one target matters, and it is kept. A target that has a
 * property twice goes on in the next layer. */
#include "native/properties.h"
#include "native/writer.h"

#include <stdlib.h>

/* The order of the fields is the order in the file. */
typedef enum rank { LAYER, SECTION, KIND, TARGET, INDEX, RANK_COUNT } rank;

typedef struct entry {
    int32_t ranks[RANK_COUNT];
    const limber_timeline_def *timeline;
} entry;

typedef struct span {
    const entry *start, *end;
} span;

static int compare_entries(const void *first, const void *second) {
    const entry *one = first, *other = second;
    for (int i = 0; i < RANK_COUNT; i++) {
        if (one->ranks[i] != other->ranks[i]) {
            return one->ranks[i] < other->ranks[i] ? -1 : 1;
        }
    }
    return 0;
}

static entry make_entry(const limber_rig_def *def, const limber_timeline_def *timeline,
                        int32_t index) {
    native_section section = limber_native_properties[timeline->property].section;
    if (timeline->property == LIMBER_PROPERTY_RESET && timeline->target == LIMBER_NONE) {
        section = NATIVE_IN_ANIMATION;
    }
    entry made = {.ranks = {[SECTION] = section, [INDEX] = index}, .timeline = timeline};
    made.ranks[TARGET] =
        section == NATIVE_IN_ANIMATION ? (int32_t)timeline->property : timeline->target;
    if (section == NATIVE_IN_ATTACHMENTS) { /* the file lists them by kind, which renumbers them */
        made.ranks[KIND] = def->attachments[timeline->target].kind;
    }
    return made;
}

/* The entries are sorted, so those of a target are together. */
static void assign_layers(entry *entries, int32_t count) {
    uint64_t in_layer = 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t *ranks = entries[i].ranks;
        const uint64_t property = (uint64_t)1 << entries[i].timeline->property;
        if (i > 0 && entries[i - 1].ranks[SECTION] == ranks[SECTION] &&
            entries[i - 1].ranks[TARGET] == ranks[TARGET]) {
            const bool repeats = (in_layer & property) != 0;
            ranks[LAYER] = entries[i - 1].ranks[LAYER] + repeats;
            in_layer = repeats ? property : in_layer | property;
        } else {
            in_layer = property;
        }
    }
}

/* Splits off the entries at the start of `rest` that are alike in one rank. */
static span take_alike(span *rest, rank by) {
    const entry *start = rest->start;
    while (rest->start < rest->end && rest->start->ranks[by] == start->ranks[by]) {
        rest->start++;
    }
    return (span){start, rest->start};
}

static void write_timelines(native_writer *writer, span timelines) {
    for (const entry *at = timelines.start; at < timelines.end; at++) {
        const limber_timeline_def *timeline = at->timeline;
        const bool resets_all =
            timeline->property == LIMBER_PROPERTY_RESET && timeline->target == LIMBER_NONE;
        if (timeline->property == LIMBER_PROPERTY_DRAW_ORDER) {
            limber_native_write_references(writer, "drawOrderSlots", LIMBER_SLOTS, timeline->slots,
                                           timeline->slot_count);
        }
        limber_native_write_keys(
            writer, resets_all ? "resetPhysics" : limber_native_properties[timeline->property].key,
            timeline);
    }
}

static void write_section(native_writer *writer, native_section section, span rest) {
    const native_section_name *name = &limber_native_sections[section];
    const bool by_key = section != NATIVE_IN_ATTACHMENTS;
    limber_native_open(limber_native_key(writer->out, name->key), by_key ? '{' : '[', NATIVE_LINES);
    while (rest.start < rest.end) {
        const int32_t target = rest.start->timeline->target;
        if (by_key) {
            limber_native_key(writer->out, limber_rig_name(writer->rig, name->list, target));
            limber_native_open(writer->out, '{', NATIVE_LINES);
        } else {
            limber_native_open(limber_native_item(writer->out), '{', NATIVE_LINES);
            limber_native_write_identity(writer, target);
        }
        write_timelines(writer, take_alike(&rest, TARGET));
        limber_native_close(writer->out);
    }
    limber_native_close(writer->out);
}

static void write_layer(native_writer *writer, span rest) {
    while (rest.start < rest.end) {
        const native_section section = (native_section)rest.start->ranks[SECTION];
        if (section == NATIVE_IN_ANIMATION) {
            write_timelines(writer, take_alike(&rest, SECTION));
        } else {
            write_section(writer, section, take_alike(&rest, SECTION));
        }
    }
}

static void write_layers(native_writer *writer, span rest) {
    write_layer(writer, take_alike(&rest, LAYER));
    if (rest.start == rest.end) {
        return;
    }
    limber_native_open(limber_native_key(writer->out, "layers"), '[', NATIVE_LINES);
    while (rest.start < rest.end) {
        limber_native_open(limber_native_item(writer->out), '{', NATIVE_LINES);
        write_layer(writer, take_alike(&rest, LAYER));
        limber_native_close(writer->out);
    }
    limber_native_close(writer->out);
}

static void write_animation(native_writer *writer, const limber_animation_def *animation) {
    entry *entries = calloc((size_t)animation->timeline_count + 1, sizeof *entries);
    if (!entries) {
        writer->out->status = LIMBER_ERROR_MEMORY;
        return;
    }
    int32_t count = 0;
    float last_key = 0;
    for (int32_t i = 0; i < animation->timeline_count; i++) {
        const limber_timeline_def *timeline = &animation->timelines[i];
        if (timeline->key_count > 0) {
            entries[count++] = make_entry(writer->def, timeline, i);
            last_key = fmaxf(last_key, timeline->keys[timeline->key_count - 1].time);
        }
    }
    qsort(entries, (size_t)count, sizeof *entries, compare_entries);
    assign_layers(entries, count);
    qsort(entries, (size_t)count, sizeof *entries, compare_entries);

    /* A duration that the keys imply is left out. */
    const limber_animation_def defaults = {.duration = fminf(animation->duration, last_key)};
    limber_native_open(limber_native_key(writer->out, animation->name), '{', NATIVE_LINES);
    limber_native_write_fields(writer, &limber_native_animation, animation, &defaults);
    write_layers(writer, (span){entries, entries + count});
    limber_native_close(writer->out);
    free(entries);
}

void limber_native_write_animations(native_writer *writer) {
    if (writer->def->animation_count == 0) {
        return;
    }
    limber_native_open(limber_native_key(writer->out, "animations"), '{', NATIVE_LINES);
    for (int32_t i = 0; i < writer->def->animation_count; i++) {
        write_animation(writer, &writer->def->animations[i]);
    }
    limber_native_close(writer->out);
}
