/* Deform, sequence and play timelines. */
#include "builder/timelines.h"

static bool list_following_slots(limber_builder *builder, limber_attachment_timeline *timeline) {
    const limber_attachment *attachments = builder->rig->attachments;
    int32_t follower_count = 0;
    for (int32_t i = timeline->owner; i != LIMBER_NONE; i = attachments[i].next_follower) {
        follower_count++;
    }
    int32_t *slots = limber_keep(builder, follower_count, sizeof *slots);
    limber_clear_marks(&builder->slot_marks);
    for (int32_t i = timeline->owner; slots && i != LIMBER_NONE; i = attachments[i].next_follower) {
        if (limber_mark_new(&builder->slot_marks, attachments[i].slot)) {
            slots[timeline->slot_count++] = attachments[i].slot;
        }
    }
    timeline->slots = slots;
    return slots != NULL;
}

/* Repeats each vertex's offset for its influences. They stay in rig space until the rest pose is
 * known: see bind.c. */
static bool spread_offsets(limber_builder *builder, const int32_t *first_influences,
                           const limber_deform_key *key, limber_offsets *offsets) {
    const int32_t first_vertex = key->start / 2;
    const int32_t end_vertex = (key->start + key->count + 1) / 2;
    offsets->start = 2 * first_influences[first_vertex];
    offsets->count = 2 * first_influences[end_vertex] - offsets->start;
    offsets->values = limber_keep_zeroed(builder, offsets->count, sizeof(float));
    for (int32_t i = 0; offsets->values && i < key->count; i++) {
        const int32_t vertex = (key->start + i) / 2;
        const int32_t axis = (key->start + i) % 2;
        for (int32_t to = first_influences[vertex]; to < first_influences[vertex + 1]; to++) {
            offsets->values[2 * to + axis - offsets->start] = key->offsets[i];
        }
    }
    return offsets->values != NULL;
}

static bool copy_offsets(limber_animation_build *build, int32_t owner, const limber_deform_key *key,
                         limber_offsets *offsets) {
    limber_builder *builder = build->builder;
    const limber_geometry *geometry = builder->rig->attachments[owner].geometry;
    const bool per_vertex = limber_needs_binding(limber_geometry_def(builder->def, owner));
    const int32_t size = per_vertex ? 2 * geometry->vertices.count : geometry->deform_size;
    if (key->count == 0) {
        return true;
    }
    if (key->start < 0 || key->start > size - key->count) {
        return limber_reject(
            &builder->checker, LIMBER_ERROR_INVALID, "offsets",
            "%d offsets from number %d on do not fit the %d that its vertices have",
            (int)key->count, (int)key->start, (int)size);
    }
    if (!per_vertex) {
        *offsets =
            (limber_offsets){limber_keep_copy(builder, key->offsets, key->count, sizeof(float)),
                             key->start, key->count};
        return offsets->values != NULL;
    }
    if (!build->first_influences[owner]) {
        build->first_influences[owner] = limber_index_influences(builder, &geometry->vertices);
    }
    return build->first_influences[owner] &&
           spread_offsets(builder, build->first_influences[owner], key, offsets);
}

static bool copy_deform_keys(limber_animation_build *build, const limber_timeline_def *def,
                             limber_attachment_timeline *timeline) {
    timeline->offsets =
        limber_keep_zeroed(build->builder, def->key_count, sizeof *timeline->offsets);
    bool ok = timeline->offsets != NULL;
    for (int32_t i = 0; ok && i < def->key_count; i++) {
        build->builder->checker.key = i;
        ok = copy_offsets(build, def->target, &def->keys[i].deform, &timeline->offsets[i]);
    }
    return ok;
}

static bool copy_sequence_keys(limber_animation_build *build, const limber_timeline_def *def,
                               limber_attachment_timeline *timeline) {
    limber_sequence_key *keys = limber_keep(build->builder, def->key_count, sizeof *keys);
    for (int32_t i = 0; keys && i < def->key_count; i++) {
        keys[i] = def->keys[i].sequence;
    }
    timeline->sequence = keys;
    return keys != NULL;
}

static bool build_keyed(limber_animation_build *build, limber_property property,
                        limber_attachment_timeline **timelines, int32_t *count) {
    limber_builder *builder = build->builder;
    *timelines = limber_keep_zeroed(builder, limber_count_timelines(build->def, property),
                                    sizeof **timelines);
    bool ok = *timelines != NULL;
    limber_clear_marks(&build->attachment_marks);
    for (int32_t i = build->def->timeline_count - 1; ok && i >= 0; i--) {
        const limber_timeline_def *def = limber_timeline_if(build, i, property);
        /* An attachment that obeys another ignores keys of its own. */
        if (!def || builder->rig->attachments[def->target].owner != def->target ||
            !limber_mark_new(&build->attachment_marks, def->target)) {
            continue;
        }
        limber_attachment_timeline *timeline = &(*timelines)[(*count)++];
        timeline->owner = def->target;
        ok = limber_build_key_times(builder, def, &timeline->when) &&
             list_following_slots(builder, timeline) &&
             (property == LIMBER_PROPERTY_DEFORM ? copy_deform_keys(build, def, timeline)
                                                 : copy_sequence_keys(build, def, timeline));
    }
    return ok;
}

static bool build_play(limber_builder *builder, const limber_timeline_def *def,
                       limber_play_timeline *play) {
    limber_play_key *keys = limber_keep(builder, def->key_count, sizeof *keys);
    for (int32_t i = 0; keys && i < def->key_count; i++) {
        keys[i] = def->keys[i].play;
    }
    play->keys = keys;
    play->group = builder->rig->attachments[def->target].group;
    return keys && limber_build_key_times(builder, def, &play->when);
}

bool limber_build_attachment_timelines(limber_animation_build *build) {
    limber_animation *animation = build->animation;
    const int32_t play_count = limber_count_timelines(build->def, LIMBER_PROPERTY_PLAY);
    animation->plays = limber_keep(build->builder, play_count, sizeof *animation->plays);
    bool ok = animation->plays != NULL;
    for (int32_t i = 0; ok && animation->play_count < play_count; i++) {
        const limber_timeline_def *def = limber_timeline_if(build, i, LIMBER_PROPERTY_PLAY);
        ok = !def || build_play(build->builder, def, &animation->plays[animation->play_count++]);
    }
    return ok &&
           build_keyed(build, LIMBER_PROPERTY_DEFORM, &animation->deforms,
                       &animation->deform_count) &&
           build_keyed(build, LIMBER_PROPERTY_SEQUENCE, &animation->sequences,
                       &animation->sequence_count);
}
