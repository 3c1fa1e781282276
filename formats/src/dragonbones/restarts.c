/* Works out when, during one animation of the outer armature, a nested armature starts which of its
 * own. It starts one when it comes into view, when the outer one starts an animation whose name it
 * also has, when an action tells it to, and when its own animation goes on to another. */
#include "clip.h"

typedef struct schedule {
    limber_db_clip *clip;
    const limber_db_slot *slot;
    const limber_db_armature *inner;
    const limber_key *displays; /* the slot's attachment keys in this clip */
    int32_t display_count;
    limber_key playing; /* the latest start, whether or not it needed a key */
    LIMBER_DB_LIST(limber_key) keys;
} schedule;

/* Display names are unique within a slot and each is stored once, so pointers can be compared. */
static bool shows(const schedule *plan, const char *display_name) {
    return display_name == plan->inner->display_name;
}

static void put(schedule *plan, float time, int32_t animation, bool once) {
    plan->playing = (limber_key){.time = time, .play = {animation, once}};
    LIMBER_DB_APPEND(plan->clip->loader, plan->keys, plan->playing);
}

static const limber_db_switch *switch_of(const limber_db_armature *armature, int32_t animation) {
    const limber_db_switch *found = &armature->switches[animation - armature->first_animation];
    return found->action ? found : NULL;
}

/* Follows the inner armature's own switches up to `end`. Returns the one after that, or NULL. */
static const limber_db_switch *follow_switches(schedule *plan, float end) {
    const limber_db_switch *next = switch_of(plan->inner, plan->playing.play.animation);
    while (next && limber_db_spend(plan->inner->import, next->action, 1)) {
        const limber_db_switch *after = switch_of(plan->inner, next->animation);
        const float time = plan->playing.time + next->time;
        const bool may_never_end = next->time == 0 && after && after->time == 0;
        if (time > end || may_never_end) {
            break;
        }
        put(plan, time, next->animation, plan->playing.play.once);
        next = after;
    }
    return next;
}

/* The same name is looked up in each nested armature, so a very long one counts as work. */
static int32_t find_animation(const schedule *plan, const char *name) {
    const int64_t steps = (int64_t)(strlen(name) / LIMBER_DB_BYTES_PER_STEP);
    limber_db_spend(plan->inner->import, plan->clip->json, steps);
    return limber_db_find_animation(plan->inner, name);
}

static void start(schedule *plan, float time, int32_t animation, bool once) {
    if (animation != LIMBER_NONE) {
        follow_switches(plan, time);
        put(plan, time, animation, once);
    }
}

/* Starts at time 0, which differ between the first pass and the later ones. Returns whether the
 * inner armature is in view then. */
static bool begin(schedule *plan) {
    const limber_db_clip *clip = plan->clip;
    const bool in_setup =
        shows(plan, limber_db_display_name(plan->slot, plan->slot->setup_display));
    const bool in_view = plan->display_count ? shows(plan, plan->displays[0].attachment) : in_setup;
    int32_t last = plan->display_count - 1; /* a loop never reaches a key at its very end */
    while (last > 0 && plan->displays[last].time >= limber_db_seconds(clip, clip->length)) {
        last--;
    }
    if (in_view && last > 0 && !shows(plan, plan->displays[last].attachment)) {
        put(plan, 0, plan->inner->start_animation, false);
    }
    const int32_t namesake = find_animation(plan, clip->name);
    if (in_view && in_setup && namesake != LIMBER_NONE) {
        put(plan, 0, namesake, true);
    }
    return in_view;
}

static bool reaches(const schedule *plan, const limber_db_action *action) {
    if (action->slot != LIMBER_NONE) {
        return plan->slot == &plan->clip->armature->slots[action->slot];
    }
    return action->bone == plan->slot->bone;
}

/* Goes through the display keys and the actions in order; at one time, the display comes first. */
static void fill(schedule *plan) {
    const limber_db_clip *clip = plan->clip;
    bool in_view = begin(plan);
    int32_t key = 1, next_action = 0;
    while (key < plan->display_count || next_action < clip->actions.count) {
        const limber_db_action *action =
            next_action < clip->actions.count ? &clip->actions.items[next_action] : NULL;
        const float action_time = action ? limber_db_seconds(clip, action->frame) : INFINITY;
        if (key < plan->display_count && (!action || plan->displays[key].time <= action_time)) {
            const limber_key *display = &plan->displays[key++];
            if (!in_view && shows(plan, display->attachment)) {
                start(plan, display->time, plan->inner->start_animation, false);
            }
            in_view = shows(plan, display->attachment);
        } else if (action) {
            if (in_view && action->animation && reaches(plan, action)) {
                start(plan, action_time, find_animation(plan, action->animation), false);
            }
            next_action++;
        }
    }
    const limber_db_switch *late = follow_switches(plan, limber_db_seconds(clip, clip->length));
    if (late && in_view) {
        limber_loader_warn(clip->loader, late->action,
                           "a nested armature follows this action only within the first pass of "
                           "the outer animation \"%.80s\"",
                           clip->name);
    }
}

static void add_for_slot(limber_db_clip *clip, const limber_db_slot *slot,
                         limber_timeline_def displays) {
    for (const limber_db_armature *inner = slot->nested; inner; inner = inner->next) {
        const int64_t steps = 1 + (int64_t)displays.key_count + clip->actions.count;
        if (!limber_db_spend(inner->import, clip->json, steps) || inner->animation_count == 0) {
            continue;
        }
        schedule plan = {.clip = clip,
                         .slot = slot,
                         .inner = inner,
                         .displays = displays.keys,
                         .display_count = displays.key_count,
                         .playing = {.play = {inner->start_animation, true}}};
        fill(&plan);
        const limber_timeline_def timeline = {.property = LIMBER_PROPERTY_PLAY,
                                              .target = inner->group,
                                              .keys = plan.keys.items,
                                              .key_count = plan.keys.count};
        if (timeline.key_count > 0) {
            LIMBER_DB_APPEND(clip->loader, clip->timelines, timeline);
        }
    }
}

void limber_db_add_restarts(limber_db_clip *clip) {
    for (limber_db_slot *slot = clip->armature->first_nesting;
         slot && limber_loader_ok(clip->loader); slot = slot->next_nesting) {
        add_for_slot(clip, slot, slot->display_keys);
        slot->display_keys = (limber_timeline_def){0};
    }
}
