#include "builder/check.h"

static bool check_bone(limber_checker *checker, const limber_bone_def *bone) {
    return limber_check_optional_index(checker, "parent", bone->parent, LIMBER_BONES) &&
           LIMBER_CHECK_MEMBER(checker, bone, length) &&
           LIMBER_CHECK_MEMBER(checker, bone, setup) &&
           limber_check_choice(checker, "inherit", (int)bone->inherit,
                               LIMBER_INHERIT_COUNTER_ROTATED);
}

/* Earlier slots have been checked, so the walk outwards ends. */
static bool check_group_of(limber_checker *checker, int32_t slot) {
    const limber_rig_def *def = checker->def;
    for (int depth = 0; def->slots[slot].group != LIMBER_NONE; depth++) {
        const limber_attachment_def *group = &def->attachments[def->slots[slot].group];
        if (group->kind != LIMBER_ATTACHMENT_GROUP || !limber_in_range(group->slot, slot)) {
            return limber_reject(checker, LIMBER_ERROR_INVALID, "group",
                                 "\"%s\" is not a group in an earlier slot", group->name);
        }
        if (depth == LIMBER_MAX_GROUP_DEPTH) {
            return limber_reject(checker, LIMBER_ERROR_LIMIT, "group",
                                 "groups are nested more than %d deep", LIMBER_MAX_GROUP_DEPTH);
        }
        slot = group->slot;
    }
    return true;
}

static bool check_slot(limber_checker *checker, const limber_slot_def *slot) {
    return limber_check_index(checker, "bone", slot->bone, LIMBER_BONES) &&
           LIMBER_CHECK_MEMBER(checker, slot, color) && LIMBER_CHECK_MEMBER(checker, slot, dark) &&
           limber_check_choice(checker, "blend", (int)slot->blend, LIMBER_BLEND_SCREEN) &&
           limber_check_optional_index(checker, "group", slot->group, LIMBER_ATTACHMENTS) &&
           check_group_of(checker, checker->item);
}

static bool check_skin(limber_checker *checker, const limber_skin_def *skin) {
    return limber_check_indices(checker, "bones", skin->bones, skin->bone_count, LIMBER_BONES) &&
           limber_check_indices(checker, "constraints", skin->constraints, skin->constraint_count,
                                LIMBER_CONSTRAINTS);
}

bool limber_check_skeleton(limber_checker *checker) {
    const limber_rig_def *def = checker->def;
    bool ok = true;
    for (int32_t i = 0; ok && i < def->bone_count; i++) {
        limber_check_at(checker, LIMBER_BONES, i);
        ok = check_bone(checker, &def->bones[i]);
    }
    for (int32_t i = 0; ok && i < def->slot_count; i++) {
        limber_check_at(checker, LIMBER_SLOTS, i);
        ok = check_slot(checker, &def->slots[i]);
    }
    for (int32_t i = 0; ok && i < def->skin_count; i++) {
        limber_check_at(checker, LIMBER_SKINS, i);
        ok = check_skin(checker, &def->skins[i]);
    }
    for (int32_t i = 0; ok && i < def->page_count; i++) {
        limber_check_at(checker, LIMBER_PAGES, i);
        ok = limber_check_that(checker, def->pages[i].width >= 0, "width",
                               "its width is negative") &&
             limber_check_that(checker, def->pages[i].height >= 0, "height",
                               "its height is negative");
    }
    return ok;
}
