/* From a file's keys, which have durations in frames, to timelines, which have times in seconds. */
#include "clip.h"

static double read_duration(limber_loader *loader, const cJSON *key) {
    const double frames = limber_db_number(loader, key, "duration", 1);
    if (frames < 0) {
        limber_loader_invalid(loader, limber_json_get(key, "duration"),
                              "the key's duration is below 0, which puts the keys out of order");
    }
    return ceil(frames);
}

limber_db_spans limber_db_read_spans(limber_db_clip *clip, const cJSON *timeline, const char *key,
                                     bool tweened) {
    limber_loader *loader = clip->loader;
    const cJSON *list = limber_db_list(loader, timeline, key);
    limber_db_spans spans = {.timeline = timeline};
    spans.items = list ? LIMBER_SCRATCH(loader, limber_db_span, limber_json_count(list) + 1) : NULL;
    if (!spans.items) {
        return spans;
    }
    limber_db_span *span = spans.items;
    double start = 0;
    LIMBER_JSON_EACH(loader, json, list) {
        span = &spans.items[spans.count++];
        *span = (limber_db_span){.json = json, .start = start, .curve = LIMBER_CURVE_STEPPED};
        const double stated = read_duration(loader, json);
        if (start >= clip->length) { /* at most, the key before tweens towards it */
            break;
        }
        const double frames = json->next ? stated : clip->length - start;
        if (tweened && frames > 0 && list->child->next) {
            limber_db_read_curve(clip->armature->import, span, frames);
        }
        start += fmax(frames, 1);
    }
    spans.has_tail = span->curve != LIMBER_CURVE_STEPPED;
    if (spans.has_tail) {
        spans.items[spans.count++] = (limber_db_span){
            .json = list->child, .start = clip->length, .curve = LIMBER_CURVE_STEPPED};
    }
    spans.count = limber_loader_ok(loader) ? spans.count : 0;
    return spans;
}

limber_key *limber_db_new_keys(limber_db_clip *clip, const limber_db_spans *spans) {
    limber_key *keys = spans->count ? LIMBER_KEEP(clip->loader, limber_key, spans->count) : NULL;
    for (int32_t i = 0; keys && i < spans->count; i++) {
        keys[i].time = (float)spans->items[i].start;
        keys[i].curve = spans->items[i].curve;
        keys[i].curve_values = spans->items[i].table;
        keys[i].curve_value_count = spans->items[i].table_length;
    }
    return keys;
}

/* A timeline may run at its own speed, and start part of the way through. */
static limber_key *apply_own_clock(limber_db_clip *clip, const cJSON *json,
                                   limber_timeline_def *timeline, limber_key *keys) {
    const double passes = 1 / limber_db_positive(clip->loader, json, "scale", 1);
    const double offset = limber_db_number(clip->loader, json, "offset", 0);
    if (timeline->key_count == 1 || (passes == 1 && offset == 0)) {
        return keys;
    }
    if (!clip->plays_once && fabs(passes - round(passes)) > 1e-3) {
        limber_loader_warn(clip->loader, json,
                           "this timeline's own scale puts it out of step with its animation; it "
                           "plays right once, and then starts again with each loop");
    }
    const limber_db_window window = {offset * clip->length, (offset + passes) * clip->length,
                                     clip->length};
    return limber_db_retime(clip, timeline, window);
}

limber_timeline_def *limber_db_add_timeline(limber_db_clip *clip, const limber_db_spans *spans,
                                            limber_key *keys, limber_property property,
                                            int32_t target) {
    if (!keys || !limber_loader_ok(clip->loader)) {
        return NULL;
    }
    limber_timeline_def timeline = {.property = property,
                                    .target = target,
                                    .keys = keys,
                                    .key_count = spans->count,
                                    .loop_tail = spans->has_tail};
    const double last_start = spans->items[spans->count - 1].start;
    if (last_start > clip->length) {
        keys = limber_db_retime(clip, &timeline, (limber_db_window){0, clip->length, last_start});
    }
    keys = keys ? apply_own_clock(clip, spans->timeline, &timeline, keys) : NULL;
    for (int32_t i = 0; keys && i < timeline.key_count; i++) {
        keys[i].time = limber_db_seconds(clip, keys[i].time);
    }
    LIMBER_DB_APPEND(clip->loader, clip->timelines, timeline);
    return limber_loader_ok(clip->loader) ? &clip->timelines.items[clip->timelines.count - 1]
                                          : NULL;
}
