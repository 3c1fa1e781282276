/* Keys that hold something other than a few numbers: names, offsets, orders and events. */
#include "spine/timelines.h"

/* Fills in what `key`, the last so far of `timeline`, holds. */
typedef void key_reader(spine_animation *animation, const limber_timeline_def *timeline,
                        const cJSON *object, limber_key *key);

/* Adds `timeline` with the keys of `list`. */
static void read_keys(spine_animation *animation, limber_timeline_def timeline, const cJSON *list,
                      key_reader *read_content) {
    limber_loader *loader = animation->loader;
    if (!limber_json_first(limber_json_as_array(loader, list))) {
        return;
    }
    limber_key *keys = LIMBER_KEEP(loader, limber_key, limber_json_count(list));
    timeline.keys = keys;
    float previous = 0;
    LIMBER_JSON_EACH(loader, object, list) {
        limber_key *key = &keys[timeline.key_count++];
        const cJSON *time = limber_json_get(limber_json_as_object(loader, object), "time");
        key->time = limber_spine_key_time(animation, time, object, previous);
        if (read_content) {
            read_content(animation, &timeline, object, key);
        }
        previous = key->time;
    }
    limber_spine_add_timeline(animation, timeline);
}

static limber_timeline_def timeline_of(limber_property property, int32_t target) {
    return (limber_timeline_def){.property = property, .target = target};
}

void limber_spine_read_reset_keys(spine_animation *animation, const cJSON *keys,
                                  int32_t constraint) {
    read_keys(animation, timeline_of(LIMBER_PROPERTY_RESET, constraint), keys, NULL);
}

/* ---- Attachments ---- */

static void read_name(spine_animation *animation, const limber_timeline_def *timeline,
                      const cJSON *object, limber_key *key) {
    (void)timeline;
    limber_loader *loader = animation->loader;
    key->attachment =
        limber_loader_keep_string(loader, limber_json_string(loader, object, "name", NULL));
}

void limber_spine_read_attachment_keys(spine_animation *animation, const cJSON *keys,
                                       int32_t slot) {
    read_keys(animation, timeline_of(LIMBER_PROPERTY_ATTACHMENT, slot), keys, read_name);
}

static void read_deform(spine_animation *animation, const limber_timeline_def *timeline,
                        const cJSON *object, limber_key *key) {
    limber_loader *loader = animation->loader;
    limber_spine_read_curve(animation, object, limber_json_get(object, "curve"), 1, key);
    limber_deform_key *deform = &key->deform;
    deform->offsets =
        limber_json_as_floats(loader, limber_json_get(object, "vertices"), &deform->count);
    deform->start = deform->count ? limber_json_int(loader, object, "offset", 0) : 0;
    const int32_t size = animation->reader->deform_sizes[timeline->target];
    if (deform->start < 0 || deform->start > size - deform->count) {
        limber_loader_invalid(loader, object,
                              "%d offsets from number %d on do not fit the attachment's %d",
                              deform->count, deform->start, size);
    }
}

void limber_spine_read_deform_keys(spine_animation *animation, const cJSON *keys,
                                   int32_t attachment) {
    const limber_attachment_kind kind = animation->reader->def->attachments[attachment].kind;
    if (kind == LIMBER_ATTACHMENT_REGION || kind == LIMBER_ATTACHMENT_POINT) {
        limber_loader_invalid(animation->loader, keys, "this attachment has no vertices to deform");
    }
    read_keys(animation, timeline_of(LIMBER_PROPERTY_DEFORM, attachment), keys, read_deform);
}

static void read_sequence(spine_animation *animation, const limber_timeline_def *timeline,
                          const cJSON *object, limber_key *key) {
    static const char *const modes[] = {
        "hold", "once", "loop", "pingpong", "onceReverse", "loopReverse", "pingpongReverse", NULL};
    limber_loader *loader = animation->loader;
    limber_sequence_key *sequence = &key->sequence;
    sequence->mode = (limber_sequence_mode)limber_json_choice(loader, object, "mode", modes,
                                                              LIMBER_SEQUENCE_HOLD);
    sequence->frame = limber_json_int(loader, object, "index", 0);
    const float delay_before = key > timeline->keys ? key[-1].sequence.delay : 0;
    sequence->delay = limber_json_float(loader, object, "delay", delay_before);
    if (sequence->frame < 0 || sequence->delay < 0) {
        limber_loader_invalid(loader, object, "a sequence's index and delay cannot be below 0");
    }
}

void limber_spine_read_sequence_keys(spine_animation *animation, const cJSON *keys,
                                     int32_t attachment) {
    if (animation->reader->def->attachments[attachment].frame_count == 0) {
        limber_loader_invalid(animation->loader, keys, "this attachment has no images to show");
    }
    read_keys(animation, timeline_of(LIMBER_PROPERTY_SEQUENCE, attachment), keys, read_sequence);
}

/* ---- Draw order ---- */

/* Marks that equal `order_stamp` are about the present key, so no key has to clear them all. */
typedef struct spine_order_mark {
    int32_t moved;        /* the slot of this number is moved */
    int32_t filled;       /* a slot moves to the place of this number */
    int32_t folder_place; /* 1 + the slot's place in the folder being read; 0 outside it */
} order_mark;

static limber_slot_move read_move(spine_animation *animation, const limber_timeline_def *timeline,
                                  const cJSON *object) {
    limber_loader *loader = animation->loader;
    limber_slot_move move;
    move.slot =
        limber_lookup_required_member(loader, &animation->reader->slots, object, "slot", "slot");
    move.offset = limber_json_as_int(loader, limber_json_require(loader, object, "offset"));
    if (!limber_loader_ok(loader)) {
        return move;
    }
    order_mark *marks = animation->order_marks;
    const int32_t count =
        timeline->slots ? timeline->slot_count : animation->reader->def->slot_count;
    const int32_t from = timeline->slots ? marks[move.slot].folder_place - 1 : move.slot;
    const int32_t stamp = animation->order_stamp;
    if (from < 0) {
        limber_loader_invalid(loader, object, "this slot is not in the folder");
    } else if (move.offset < -from || move.offset >= count - from) {
        limber_loader_invalid(
            loader, object, "an offset of %d takes the slot from place %d out of the %d there are",
            move.offset, from, count);
    } else if (marks[move.slot].moved == stamp || marks[from + move.offset].filled == stamp) {
        limber_loader_invalid(loader, object, "the key moves a slot twice, or two to one place");
    } else {
        marks[move.slot].moved = marks[from + move.offset].filled = stamp;
    }
    return move;
}

static void read_order(spine_animation *animation, const limber_timeline_def *timeline,
                       const cJSON *object, limber_key *key) {
    limber_loader *loader = animation->loader;
    const cJSON *list = limber_json_array(loader, object, "offsets");
    limber_slot_move *moves = LIMBER_KEEP(loader, limber_slot_move, limber_json_count(list));
    animation->order_stamp++;
    LIMBER_JSON_EACH(loader, item, list) {
        moves[key->order.move_count++] = read_move(animation, timeline, item);
    }
    key->order.moves = moves;
}

static bool have_order_marks(spine_animation *animation) {
    if (!animation->order_marks) {
        animation->order_marks =
            LIMBER_SCRATCH(animation->loader, order_mark, animation->reader->def->slot_count);
    }
    return limber_loader_ok(animation->loader);
}

void limber_spine_read_order_keys(spine_animation *animation, const cJSON *keys) {
    if (keys && have_order_marks(animation)) {
        read_keys(animation, timeline_of(LIMBER_PROPERTY_DRAW_ORDER, LIMBER_NONE), keys,
                  read_order);
    }
}

void limber_spine_read_order_folder(spine_animation *animation, const cJSON *folder) {
    limber_loader *loader = animation->loader;
    limber_timeline_def timeline = timeline_of(LIMBER_PROPERTY_DRAW_ORDER, LIMBER_NONE);
    const cJSON *names = limber_json_require(loader, folder, "slots");
    timeline.slots = limber_spine_read_names(loader, &animation->reader->slots, names, "slot",
                                             &timeline.slot_count);
    const cJSON *keys = limber_json_array(loader, folder, "keys");
    if (!have_order_marks(animation) || timeline.slot_count == 0) {
        return;
    }
    for (int32_t i = 0; i < timeline.slot_count; i++) {
        order_mark *mark = &animation->order_marks[timeline.slots[i]];
        if (mark->folder_place) {
            limber_loader_invalid(loader, names, "the folder lists a slot twice");
        }
        mark->folder_place = i + 1;
    }
    read_keys(animation, timeline, keys, read_order);
    for (int32_t i = 0; i < timeline.slot_count; i++) {
        animation->order_marks[timeline.slots[i]].folder_place = 0;
    }
}

/* ---- Events ---- */

/* Replaces the values that `object` has. */
static void override_cue(limber_loader *loader, const cJSON *object, limber_cue *cue) {
    cue->integer = limber_json_int(loader, object, "int", cue->integer);
    cue->number = limber_json_float(loader, object, "float", cue->number);
    const char *text = limber_json_string(loader, object, "string", NULL);
    if (text) {
        cue->text = limber_loader_keep_string(loader, text);
    }
    cue->volume = limber_json_float(loader, object, "volume", cue->volume);
    cue->balance = limber_json_float(loader, object, "balance", cue->balance);
}

void limber_spine_read_event_definitions(spine_animation *animation) {
    limber_loader *loader = animation->loader;
    const cJSON *list = limber_json_object(loader, animation->reader->root, "events");
    limber_cue *events = LIMBER_SCRATCH(loader, limber_cue, limber_json_count(list));
    int32_t count = 0;
    LIMBER_JSON_EACH(loader, object, list) {
        limber_lookup_declare(loader, &animation->event_names, object->string, count, object,
                              "event");
        limber_cue *cue = &events[count++];
        cue->name = limber_loader_keep_string(loader, object->string);
        cue->audio =
            limber_loader_keep_string(loader, limber_json_string(loader, object, "audio", NULL));
        cue->volume = 1;
        override_cue(loader, object, cue);
    }
    animation->events = events;
}

static void read_event(spine_animation *animation, const limber_timeline_def *timeline,
                       const cJSON *object, limber_key *key) {
    (void)timeline;
    limber_loader *loader = animation->loader;
    const int32_t event =
        limber_lookup_required_member(loader, &animation->event_names, object, "name", "event");
    limber_cue *cue = LIMBER_KEEP(loader, limber_cue, 1);
    if (!cue) {
        return;
    }
    *cue = animation->events[event];
    if (animation->reader->version <= SPINE_4_2) {
        cue->volume = 1;
        cue->balance = 0;
    }
    override_cue(loader, object, cue);
    key->event = cue;
}

void limber_spine_read_event_keys(spine_animation *animation, const cJSON *keys) {
    read_keys(animation, timeline_of(LIMBER_PROPERTY_EVENT, LIMBER_NONE), keys, read_event);
}
