/* Sequence keys: which of an attachment's frames is shown. */
#include "animation/layers.h"

/* 0, 1, ..., last, ..., 1, and again. */
static int32_t zigzag(int32_t step, int32_t last) {
    const int32_t phase = last > 0 ? step % (2 * last) : 0;
    return phase <= last ? phase : 2 * last - phase;
}

static int32_t frame_at(const limber_sequence_key *key, float since_key, int32_t frame_count) {
    /* The nudge keeps a time that is meant to be on a frame from rounding to just before it. */
    const double steps = key->delay > 0 ? (double)since_key / key->delay + 1e-5 : 0;
    const int32_t step = key->frame + (int32_t)fmin(steps, 1e9);
    const int32_t last = frame_count - 1;
    switch (key->mode) {
    case LIMBER_SEQUENCE_ONCE:
        return limber_min_int(step, last);
    case LIMBER_SEQUENCE_LOOP:
        return step % frame_count;
    case LIMBER_SEQUENCE_PINGPONG:
        return zigzag(step, last);
    case LIMBER_SEQUENCE_ONCE_REVERSE:
        return limber_max_int(last - step, 0);
    case LIMBER_SEQUENCE_LOOP_REVERSE:
        return last - step % frame_count;
    case LIMBER_SEQUENCE_PINGPONG_REVERSE:
        return zigzag(step + last, last);
    case LIMBER_SEQUENCE_HOLD:
        break;
    }
    return limber_min_int(key->frame, last);
}

void limber_apply_sequences(const limber_instance *instance, const limber_state *state,
                            const limber_layer *layer) {
    const limber_rig *rig = instance->rig;
    for (int32_t i = 0; i < layer->animation->sequence_count; i++) {
        const limber_attachment_timeline *timeline = &layer->animation->sequences[i];
        const int32_t key = limber_find_key(rig, &timeline->when, layer, NULL);
        for (int32_t n = 0; key != LIMBER_NONE && n < timeline->slot_count; n++) {
            float *keyed =
                limber_obeying_cells(instance, state, timeline->slots[n], timeline->owner);
            if (keyed) {
                const int32_t shown =
                    limber_attachment_in(instance, state->cells, timeline->slots[n]);
                const int32_t frame_count = limber_max_int(rig->attachments[shown].frame_count, 1);
                keyed[LIMBER_KEYED_FRAME_OWNER] = (float)timeline->owner;
                keyed[LIMBER_KEYED_FRAME] = (float)frame_at(
                    &timeline->sequence[key], layer->time - timeline->when.times[key], frame_count);
            }
        }
    }
}
