/* Flattens an animation's timelines into channels, one per cell, and orders them for sampling. */
#include "builder/timelines.h"
#include "rig/settings.h"
#include "support/sort.h"

#include <string.h>

typedef struct channel {
    limber_span_run run;
    int32_t cell;
    float start;
    limber_tail tail;  /* its time is infinite if there is none */
    int32_t *listener; /* a motion timeline's place for this channel's final index, or NULL */
} channel;

typedef struct channel_list {
    limber_animation_build *build;
    channel *items;
    int32_t count;
    limber_span *spans;
    int32_t span_count;
} channel_list;

static int32_t channels_of(const limber_timeline_def *timeline) {
    if (timeline->key_count == 0) {
        return 0;
    }
    const bool is_attachment = timeline->property == LIMBER_PROPERTY_ATTACHMENT;
    return is_attachment ? 1 : limber_describe_property(timeline->property)->value_count;
}

/* LIMBER_NONE for the dark colour of a slot that has none. */
static int32_t cell_of(const limber_rig *rig, const limber_timeline_def *timeline, int index) {
    const limber_property_info *info = limber_describe_property(timeline->property);
    if (info->target == LIMBER_BONES) {
        return limber_bone_cell(rig, info->first_cell + index, timeline->target);
    }
    if (info->target == LIMBER_CONSTRAINTS) {
        const limber_constraint *constraint = &rig->constraints[timeline->target];
        return constraint->cells + limber_find_setting(&constraint->def, timeline->property);
    }
    const limber_slot *slot = &rig->slots[timeline->target];
    if (timeline->property == LIMBER_PROPERTY_DARK) {
        return slot->dark_cells == LIMBER_NONE ? LIMBER_NONE : slot->dark_cells + index;
    }
    return slot->cells + info->first_cell + index;
}

static float setup_value(const limber_rig *rig, int32_t cell) {
    return limber_state_at(rig, rig->setup).cells[cell];
}

/* Timelines are met last first, so one that finds its cell taken has been overruled: NULL. */
static channel *add_channel(channel_list *list, limber_curve_source source, int32_t cell) {
    const limber_rig *rig = list->build->builder->rig;
    const limber_timeline_def *timeline = source.timeline;
    if (cell == LIMBER_NONE || !limber_mark_new(&list->build->cell_marks, cell)) {
        return NULL;
    }
    source.before = setup_value(rig, cell);
    source.offset = rig->cell_kinds[cell] == LIMBER_CELL_OFFSET ? source.before : 0;
    source.scale = rig->cell_kinds[cell] == LIMBER_CELL_SCALE ? source.before : 1;
    channel *added = &list->items[list->count++];
    *added = (channel){.run = limber_write_spans(&source, list->spans, list->span_count),
                       .cell = cell,
                       .start = timeline->keys[0].time,
                       .tail = {.time = INFINITY}};
    list->span_count += added->run.count;
    const int32_t final = limber_final_key(timeline);
    if (timeline->loop_tail > 0) {
        added->tail = (limber_tail){.time = timeline->keys[final].time,
                                    .value = limber_key_value(&source, final)};
        list->build->animation->tail_count++;
    }
    return added;
}

static bool add_attachment_channel(channel_list *list, const limber_timeline_def *timeline) {
    limber_builder *builder = list->build->builder;
    float *entries = limber_borrow(builder, timeline->key_count, sizeof *entries);
    if (!entries) {
        return false;
    }
    for (int32_t i = 0; i < timeline->key_count; i++) {
        entries[i] = (float)limber_directory_find(&builder->rig->directory,
                                                  limber_entry_scope(timeline->target),
                                                  timeline->keys[i].attachment);
    }
    add_channel(list, (limber_curve_source){.timeline = timeline, .held_values = entries},
                cell_of(builder->rig, timeline, 0));
    return true;
}

static bool add_motion(channel_list *list, const limber_timeline_def *timeline) {
    limber_builder *builder = list->build->builder;
    limber_animation *animation = list->build->animation;
    limber_motion_timeline *motion = &animation->motions[animation->motion_count++];
    float *keys = limber_keep(builder, timeline->key_count, 3 * sizeof *keys);
    if (!keys || !limber_build_key_times(builder, timeline, &motion->when)) {
        return false;
    }
    motion->keys = keys;
    motion->slerp = timeline->property == LIMBER_PROPERTY_MOTION_SLERP;
    const limber_key first_key = {.time = timeline->keys[0].time};
    const limber_timeline_def placeholder = {
        .property = LIMBER_PROPERTY_X, .keys = &first_key, .key_count = 1};
    for (int i = 0; i < 3; i++) {
        const int32_t cell = cell_of(builder->rig, timeline, i);
        for (int32_t key = 0; key < timeline->key_count; key++) {
            keys[3 * key + i] = setup_value(builder->rig, cell) + timeline->keys[key].values[i];
        }
        motion->channels[i] = LIMBER_NONE;
        channel *added = add_channel(list, (limber_curve_source){.timeline = &placeholder}, cell);
        if (added) {
            added->listener = &motion->channels[i];
        }
    }
    return true;
}

static bool add_timeline(channel_list *list, const limber_timeline_def *timeline) {
    if (timeline->property == LIMBER_PROPERTY_ATTACHMENT) {
        return add_attachment_channel(list, timeline);
    }
    if (limber_is_motion(timeline->property)) {
        return add_motion(list, timeline);
    }
    for (int i = 0; i < channels_of(timeline); i++) {
        add_channel(list, (limber_curve_source){.timeline = timeline, .channel = i},
                    cell_of(list->build->builder->rig, timeline, i));
    }
    return true;
}

#define STILL_RANK UINT64_MAX

/* Curves with the same key times rank alike, so that a block of them has few rows. */
static uint64_t rank_channel(const channel_list *list, const channel *item) {
    const limber_span *spans = list->spans + item->run.first;
    if (item->run.count == 1 && !item->listener && item->tail.time == INFINITY &&
        spans->value[0] == setup_value(list->build->builder->rig, item->cell)) {
        return STILL_RANK;
    }
    uint32_t hash = 0;
    for (int32_t i = 0; i < item->run.count; i++) {
        uint32_t bits;
        memcpy(&bits, &spans[i].time[0], sizeof bits);
        hash = hash * 31 + bits;
    }
    return (uint64_t)item->run.count << 32 | hash;
}

static bool emit_channels(const channel_list *list) {
    limber_builder *builder = list->build->builder;
    limber_animation *animation = list->build->animation;
    limber_ranked *order = limber_borrow(builder, 2 * (size_t)list->count, sizeof *order);
    limber_span_run *runs = limber_borrow(builder, list->count, sizeof *runs);
    int32_t *cells = limber_keep(builder, list->count, sizeof *cells);
    float *starts = limber_keep(builder, list->count, sizeof *starts);
    limber_tail *tail = animation->tails =
        limber_keep(builder, animation->tail_count, sizeof *tail);
    if (!order || !runs || !cells || !starts || !tail) {
        return false;
    }
    for (int32_t i = 0; i < list->count; i++) {
        order[i] = (limber_ranked){rank_channel(list, &list->items[i]), i};
        animation->moving_count += order[i].rank != STILL_RANK;
    }
    limber_sort(order, order + list->count, list->count);
    for (int32_t i = 0; i < list->count; i++) {
        const channel *item = &list->items[order[i].index];
        runs[i] = item->run;
        cells[i] = item->cell;
        starts[i] = item->start;
        if (item->tail.time != INFINITY) {
            *tail++ = (limber_tail){i, item->tail.time, item->tail.value};
        }
        if (item->listener) {
            *item->listener = i;
        }
    }
    animation->cells = cells;
    animation->starts = starts;
    animation->channel_count = list->count;
    builder->rig->max_channels = limber_max_int(builder->rig->max_channels, list->count);
    return limber_build_blocks(builder, list->spans, runs, list->count, &animation->curves);
}

bool limber_build_channels(limber_animation_build *build) {
    const limber_animation_def *def = build->def;
    size_t max_channels = 0;
    size_t max_spans = 0;
    size_t motion_count = 0;
    for (int32_t i = 0; i < def->timeline_count && max_spans < LIMBER_MAX_RIG_BYTES; i++) {
        const size_t count = (size_t)channels_of(&def->timelines[i]);
        max_channels += count;
        max_spans += count > 0 ? count * limber_max_spans(&def->timelines[i]) : 0;
        motion_count += limber_is_motion(def->timelines[i].property);
    }
    channel_list list = {.build = build,
                         .items = limber_borrow(build->builder, max_channels, sizeof(channel)),
                         .spans = limber_keep(build->builder, max_spans, sizeof(limber_span))};
    build->animation->motions =
        limber_keep(build->builder, motion_count, sizeof(limber_motion_timeline));
    bool ok = list.items && list.spans && build->animation->motions;
    limber_clear_marks(&build->cell_marks);
    for (int32_t i = def->timeline_count - 1; ok && i >= 0; i--) {
        ok = channels_of(&def->timelines[i]) == 0 || add_timeline(&list, &def->timelines[i]);
    }
    return ok && emit_channels(&list);
}
