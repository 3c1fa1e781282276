#include "draft.h"
#include "handle.h"

/* The swing of the test animation, as a part of the full angle, at each half second. */
static const float SWING[] = {0, 1, 0, -1, 0};
enum { SWING_KEYS = sizeof SWING / sizeof *SWING };
static const float SECONDS_PER_KEY = 0.5f;
static const float EASE_OUT[] = {0.35f, 0.55f, 0.65f, 1}, EASE_IN[] = {0.35f, 0, 0.65f, 0.45f};

/* In degrees. A chain shares one full bend, which stays under the 170 where DLB eases to LBS: a
 * vertex may have a trace of weight from both its ends. A bone that branches off, as a thigh does,
 * turns less: it would plough through its neighbours. */
static const float JOINT_BEND = 90, BRANCH_BEND = 25, CHAIN_BEND = 160;

static bool is_bone(int32_t index, int32_t bone_count) {
    return index >= 0 && index < bone_count;
}

/* In rig space. A bone of no length lies along the x axis. */
static double heading(limber_handle handle) {
    return atan2((double)handle.start.y - handle.end.y, (double)handle.end.x - handle.start.x);
}

/* Leaves out digits that are only rounding, so that the saved rig reads well. */
static float tidy(double value) {
    return (float)(round(value * 1e4) / 1e4) + 0.0f; /* the sum turns -0 into 0 */
}

static float to_radians(double degrees) {
    return (float)(degrees * (acos(-1) / 180));
}

static limber_local place_in_parent(limber_handle bone, limber_handle parent) {
    const double angle = heading(parent);
    const limber_vec2 offset = limber_picture_to_rig(parent.start, bone.start);
    const double degrees = remainder((heading(bone) - angle) * 180 / acos(-1), 360);
    return (limber_local){.x = tidy(offset.x * cos(angle) + offset.y * sin(angle)),
                          .y = tidy(offset.y * cos(angle) - offset.x * sin(angle)),
                          .rotation = to_radians(tidy(degrees)),
                          .scale_x = 1,
                          .scale_y = 1};
}

/* The most joints on any way down from a root. It ends even if the parents form a cycle. */
static int32_t longest_chain(const limber_drawn_bone *bones, int32_t bone_count) {
    int32_t longest = 1;
    for (int32_t i = 0; i < bone_count; i++) {
        int32_t joints = 0;
        for (int32_t up = bones[i].parent; is_bone(up, bone_count) && joints < bone_count;
             up = bones[up].parent) {
            joints++;
        }
        longest = joints > longest ? joints : longest;
    }
    return longest;
}

/* In degrees; 0 for a root that has joints below it to show, and for a point that ends a chain. */
static float choose_bend(const limber_drawn_bone *bones, int32_t bone_count, int32_t index,
                         int32_t chain) {
    const int32_t parent = bones[index].parent;
    int32_t children = 0, siblings = 0;
    for (int32_t i = 0; i < bone_count; i++) {
        children += bones[i].parent == index;
        siblings += bones[i].parent == parent && i != index;
    }
    if (!is_bone(parent, bone_count)) {
        return children > 0 ? 0 : BRANCH_BEND;
    }
    if (children == 0 && limber_handle_length(bones[index].handle) == 0) {
        return 0;
    }
    return fminf(siblings > 0 ? BRANCH_BEND : JOINT_BEND, tidy(CHAIN_BEND / (double)chain));
}

static void swing(limber_draft *draft, int32_t bone, float degrees) {
    limber_key *keys = limber_draft_animate(draft, bone, LIMBER_PROPERTY_ROTATE, SWING_KEYS);
    for (int32_t i = 0; i < SWING_KEYS; i++) {
        keys[i].time = SECONDS_PER_KEY * (float)i;
        keys[i].values[0] = to_radians(SWING[i] * degrees);
        if (i + 1 < SWING_KEYS) {
            keys[i].curve = LIMBER_CURVE_EASE;
            keys[i].curve_values = SWING[i] == 0 ? EASE_OUT : EASE_IN;
            keys[i].curve_value_count = 4;
        }
    }
}

limber_draft *limber_draft_from_bones(const limber_sheet *sheet, const limber_drawn_bone *bones,
                                      int32_t bone_count, const limber_allocator *allocator,
                                      limber_error *error) {
    limber_draft *draft = limber_draft_start(sheet, bone_count, SWING_KEYS, allocator, error);
    if (!draft) {
        return NULL;
    }
    draft->animation.name = "bend";
    const limber_handle rig_space = {sheet->origin, sheet->origin};
    const int32_t chain = longest_chain(bones, bone_count);
    for (int32_t i = 0; i < bone_count; i++) {
        const int32_t parent = bones[i].parent;
        limber_bone_def *bone = &draft->bones[i];
        *bone = limber_bone_default();
        bone->name = limber_store_string(&draft->store, bones[i].name ? bones[i].name : "");
        bone->parent = parent;
        bone->length = tidy(limber_handle_length(bones[i].handle));
        bone->setup = place_in_parent(
            bones[i].handle, is_bone(parent, bone_count) ? bones[parent].handle : rig_space);
        const float bend = choose_bend(bones, bone_count, i, chain);
        if (bend > 0) {
            swing(draft, i, bend);
        }
    }
    return limber_draft_finish(draft, error);
}
