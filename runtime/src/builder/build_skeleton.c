/* Bones, slots, skins and pages. */
#include "builder/builder.h"

static void link_bones(const limber_rig_def *def, limber_bone *bones) {
    for (int32_t i = 0; i < def->bone_count; i++) {
        const limber_bone_def *bone = &def->bones[i];
        bones[i] = (limber_bone){.parent = bone->parent,
                                 .first_child = LIMBER_NONE,
                                 .next_sibling = LIMBER_NONE,
                                 .space = LIMBER_NONE,
                                 .length = bone->length,
                                 .inherit = (uint8_t)bone->inherit,
                                 .detached = bone->detached,
                                 .skin_only = bone->skin_only,
                                 .plain = bone->inherit == LIMBER_INHERIT_ALL && !bone->detached};
    }
    for (int32_t i = def->bone_count - 1; i >= 0; i--) {
        if (bones[i].parent != LIMBER_NONE) {
            bones[i].next_sibling = bones[bones[i].parent].first_child;
            bones[bones[i].parent].first_child = i;
        }
    }
}

/* Lists the bones that hang from a root, parents first. Returns how many there are. */
static int32_t list_from_roots(const limber_bone *bones, int32_t bone_count, int32_t *order) {
    int32_t count = 0;
    for (int32_t i = 0; i < bone_count; i++) {
        if (bones[i].parent == LIMBER_NONE) {
            order[count++] = i;
        }
    }
    for (int32_t i = 0; i < count; i++) {
        for (int32_t child = bones[order[i]].first_child; child != LIMBER_NONE;
             child = bones[child].next_sibling) {
            order[count++] = child;
        }
    }
    return count;
}

static bool reject_cycle(limber_builder *builder) {
    int32_t bone = 0;
    while (builder->subtree_sizes[bone] > 0) {
        bone++;
    }
    /* It may only hang from the cycle; this many steps up, it is in it. */
    for (int32_t i = 0; i < builder->def->bone_count; i++) {
        bone = builder->def->bones[bone].parent;
    }
    limber_check_at(&builder->checker, LIMBER_BONES, bone);
    return limber_check_that(&builder->checker, false, "parent",
                             "it is its own ancestor: the parents form a cycle");
}

static bool split_spaces(limber_builder *builder, const int32_t *parents_first) {
    limber_rig *rig = builder->rig;
    rig->carried_bones = limber_keep(builder, builder->def->bone_count, sizeof(int32_t));
    for (int32_t i = 0; rig->carried_bones && i < builder->def->bone_count; i++) {
        limber_bone *bone = &rig->bones[parents_first[i]];
        const int32_t parent = bone->parent;
        if (parent != LIMBER_NONE && builder->def->bones[parent].own_space) {
            rig->bones[parent].first_child = bone->parent = LIMBER_NONE;
            bone->space = parent;
        } else if (parent != LIMBER_NONE) {
            bone->space = rig->bones[parent].space;
        }
        if (bone->space != LIMBER_NONE) {
            rig->carried_bones[rig->carried_count++] = parents_first[i];
        }
    }
    return rig->carried_bones != NULL;
}

static bool build_bones(limber_builder *builder) {
    const int32_t count = builder->def->bone_count;
    limber_bone *bones = builder->rig->bones = limber_keep(builder, count, sizeof *bones);
    int32_t *order = limber_borrow(builder, count, sizeof *order);
    int32_t *sizes = builder->subtree_sizes = limber_borrow(builder, count, sizeof *sizes);
    if (!bones || !order || !sizes) {
        return false;
    }
    link_bones(builder->def, bones);
    const int32_t rooted = list_from_roots(bones, count, order);
    for (int32_t i = rooted - 1; i >= 0; i--) {
        const int32_t bone = order[i];
        sizes[bone]++;
        if (bones[bone].parent != LIMBER_NONE) {
            sizes[bones[bone].parent] += sizes[bone];
        }
    }
    builder->rig->bone_stride = limber_block_count(count) * LIMBER_LANES;
    return rooted == count ? split_spaces(builder, order) : reject_cycle(builder);
}

static bool build_slots(limber_builder *builder) {
    const limber_rig_def *def = builder->def;
    limber_slot *slots = builder->rig->slots = limber_keep(builder, def->slot_count, sizeof *slots);
    for (int32_t i = 0; slots && i < def->slot_count; i++) {
        slots[i] = (limber_slot){.bone = def->slots[i].bone,
                                 .group = def->slots[i].group,
                                 .first_attachment = LIMBER_NONE,
                                 .blend = def->slots[i].blend};
    }
    return slots != NULL;
}

static bool build_skins(limber_builder *builder) {
    const limber_rig_def *def = builder->def;
    limber_skin_set *skins = builder->rig->skins =
        limber_keep(builder, def->skin_count, sizeof *skins);
    bool ok = skins != NULL;
    for (int32_t i = 0; ok && i < def->skin_count; i++) {
        limber_skin_def skin = def->skins[i];
        skin.name = builder->rig->names[LIMBER_SKINS][i];
        skin.bones = limber_keep_copy(builder, skin.bones, skin.bone_count, sizeof(int32_t));
        skin.constraints =
            limber_keep_copy(builder, skin.constraints, skin.constraint_count, sizeof(int32_t));
        skins[i] = (limber_skin_set){skin, LIMBER_NONE};
        ok = skin.bones && skin.constraints;
    }
    return ok;
}

static bool build_pages(limber_builder *builder) {
    const limber_rig_def *def = builder->def;
    limber_page *pages = builder->rig->pages =
        limber_keep_copy(builder, def->pages, def->page_count, sizeof *pages);
    for (int32_t i = 0; pages && i < def->page_count; i++) {
        pages[i].name = builder->rig->names[LIMBER_PAGES][i];
    }
    return pages != NULL;
}

bool limber_build_skeleton(limber_builder *builder) {
    return limber_borrow_marks(builder, &builder->bone_marks, builder->def->bone_count) &&
           limber_borrow_marks(builder, &builder->slot_marks, builder->def->slot_count) &&
           build_slots(builder) && build_skins(builder) && build_pages(builder) &&
           build_bones(builder);
}
