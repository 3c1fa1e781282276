/* Cuts a window out of a repeating timeline, and stretches it over the clip.
 *
 * Played once, a timeline stops at its last key. Played in a loop, it goes on from there to its
 * first key, which may now be in the middle of the clip: all that comes after is the loop's tail.
 */
#include "clip.h"

enum { CUT_CURVE_POINTS = 127 };

typedef struct retiming {
    limber_db_clip *clip;
    const limber_timeline_def *source;
    limber_db_window window;
    LIMBER_DB_LIST(limber_key) keys;
} retiming;

/* How far the value has moved at the fraction `p` of the key's span. */
static double progress(const limber_key *key, double p) {
    if (key->curve != LIMBER_CURVE_TABLE) {
        return key->curve == LIMBER_CURVE_LINEAR ? p : 0;
    }
    const int32_t count = key->curve_value_count;
    const double place = p * (count + 1);
    const int32_t step = (int32_t)fmin(place, count);
    const double before = step == 0 ? 0 : key->curve_values[step - 1];
    const double after = step == count ? 1 : key->curve_values[step];
    return before + (after - before) * (place - step);
}

static limber_deform_key mix_deforms(limber_loader *loader, limber_deform_key from,
                                     limber_deform_key to, float amount) {
    const int32_t start = from.start < to.start ? from.start : to.start;
    const int32_t from_end = from.start + from.count, to_end = to.start + to.count;
    const int32_t count = (from_end > to_end ? from_end : to_end) - start;
    float *offsets = LIMBER_KEEP(loader, float, count);
    for (int32_t i = 0; offsets && i < from.count; i++) {
        offsets[from.start - start + i] += (1 - amount) * from.offsets[i];
    }
    for (int32_t i = 0; offsets && i < to.count; i++) {
        offsets[to.start - start + i] += amount * to.offsets[i];
    }
    return (limber_deform_key){offsets, start, count};
}

/* A held key with the value at the fraction `p` of the span from `key` to the one after it. */
static limber_key key_within(const retiming *job, const limber_key *key, double p) {
    limber_key within = *key;
    within.curve = LIMBER_CURVE_STEPPED;
    within.curve_values = NULL;
    within.curve_value_count = 0;
    const float amount = (float)progress(key, p);
    if (amount == 0) {
        return within;
    }
    if (job->source->property == LIMBER_PROPERTY_DEFORM) {
        within.deform = mix_deforms(job->clip->loader, key[0].deform, key[1].deform, amount);
    } else {
        for (int i = 0; i < 4; i++) {
            within.values[i] += amount * (key[1].values[i] - key[0].values[i]);
        }
    }
    return within;
}

/* A key that does what `key` does between the fractions `from` and `to` of its span. */
static limber_key part_of(const retiming *job, const limber_key *key, double from, double to) {
    if (key->curve == LIMBER_CURVE_STEPPED || (from == 0 && to == 1)) {
        return *key;
    }
    limber_key part = key_within(job, key, from);
    part.curve = LIMBER_CURVE_LINEAR;
    const double low = progress(key, from), rise = progress(key, to) - low;
    if (key->curve == LIMBER_CURVE_TABLE && fabs(rise) > 1e-6) {
        limber_db_spend(job->clip->armature->import, job->clip->json, CUT_CURVE_POINTS);
        float *table = LIMBER_KEEP(job->clip->loader, float, CUT_CURVE_POINTS);
        for (int i = 0; table && i < CUT_CURVE_POINTS; i++) {
            const double p = from + (to - from) * (i + 1) / (CUT_CURVE_POINTS + 1);
            table[i] = (float)((progress(key, p) - low) / rise);
        }
        part.curve = LIMBER_CURVE_TABLE;
        part.curve_values = table;
        part.curve_value_count = CUT_CURVE_POINTS;
    }
    return part;
}

static void put(retiming *job, limber_key key, double frame) {
    const double fraction = (frame - job->window.start) / (job->window.end - job->window.start);
    key.time = (float)(fmin(fmax(fraction, 0), 1) * job->clip->length);
    LIMBER_DB_APPEND(job->clip->loader, job->keys, key);
}

/* Puts what the window shows of a key whose span lasts from `start` to `end`. */
static void put_span(retiming *job, const limber_key *key, double start, double end) {
    const limber_db_window window = job->window;
    if (start > window.end || (start < window.start && end <= window.start)) {
        return;
    }
    const double from = start < window.start ? (window.start - start) / (end - start) : 0;
    const double to = end > window.end ? (window.end - start) / (end - start) : 1;
    put(job, part_of(job, key, from, to), start);
    if (to < 1 && key->curve != LIMBER_CURVE_STEPPED) {
        put(job, key_within(job, key, to), window.end);
    }
}

limber_key *limber_db_retime(limber_db_clip *clip, limber_timeline_def *timeline,
                             limber_db_window window) {
    retiming job = {.clip = clip, .source = timeline, .window = window};
    const limber_key *keys = timeline->keys;
    const int32_t count = timeline->key_count;
    const limber_key *resting = &keys[count - 1 - timeline->loop_tail];
    int32_t head_count = 0; /* the new keys up to the resting one, once that has been put */
    if (resting->time < window.start) {
        put(&job, key_within(&job, resting, 0), window.start);
        head_count = 1;
    }
    const int64_t first_pass = (int64_t)floor(window.start / window.period);
    const int64_t last_pass = (int64_t)floor(window.end / window.period);
    limber_db_spend(clip->armature->import, clip->json, (last_pass - first_pass + 1) * count);
    for (int64_t pass = first_pass; pass <= last_pass && limber_loader_ok(clip->loader); pass++) {
        const double pass_start = (double)pass * window.period;
        for (int32_t i = 0; i < count; i++) {
            const double start = pass_start + keys[i].time;
            const double end = pass_start + (i + 1 < count ? keys[i + 1].time : window.period);
            if (pass == 0 && &keys[i] == resting && head_count == 0 && start <= window.end) {
                head_count = job.keys.count + 1;
            }
            put_span(&job, &keys[i], start, end);
        }
    }
    timeline->keys = job.keys.items;
    timeline->key_count = job.keys.count;
    timeline->loop_tail = head_count ? job.keys.count - head_count : 0;
    return limber_loader_ok(clip->loader) ? job.keys.items : NULL;
}
