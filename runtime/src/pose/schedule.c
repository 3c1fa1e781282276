#include "pose/schedule.h"

enum {
    CURRENT = 1,      /* its world transform is up to date */
    TOUCHED = 2,      /* its world transform no longer holds its animated local pose */
    DRIVEN = 4,       /* by the constraint at hand */
    LOCAL_WANTED = 8, /* a later step reads its local pose */
};

typedef struct scheduler {
    const limber_rig *rig;
    limber_outfit *outfit;
    uint16_t *flags;   /* by bone */
    uint16_t *pending; /* a stack of bones */
} scheduler;

static void add_step(scheduler *s, limber_step_kind kind, int32_t index) {
    s->outfit->steps[s->outfit->step_count++] = (limber_step){(uint16_t)kind, (uint16_t)index};
}

/* Brings a bone up to date, ancestors first. */
static void need(scheduler *s, int32_t bone) {
    int32_t count = 0;
    for (; bone != LIMBER_NONE && s->outfit->active[bone] && !(s->flags[bone] & CURRENT);
         bone = s->rig->bones[bone].parent) {
        s->pending[count++] = (uint16_t)bone;
    }
    while (count > 0) {
        bone = s->pending[--count];
        const bool untouched = s->rig->bones[bone].plain && !(s->flags[bone] & TOUCHED);
        add_step(s, untouched ? LIMBER_STEP_COMPOSE : LIMBER_STEP_REBUILD, bone);
        s->flags[bone] |= CURRENT | TOUCHED;
    }
}

/* It passes down only through bones that were current, and stops at other driven ones. */
static void outdate_descendants(scheduler *s, int32_t bone) {
    const limber_bone *bones = s->rig->bones;
    int32_t count = 0;
    s->pending[count++] = (uint16_t)bone;
    while (count > 0) {
        const int32_t parent = s->pending[--count];
        for (int32_t child = bones[parent].first_child; child != LIMBER_NONE;
             child = bones[child].next_sibling) {
            if ((s->flags[child] & (CURRENT | DRIVEN)) == CURRENT) {
                s->flags[child] &= (uint16_t)~CURRENT;
                s->pending[count++] = (uint16_t)child;
            }
        }
    }
}

static bool writes_locals(const limber_constraint_def *def) {
    return def->kind == LIMBER_CONSTRAINT_SLIDER ||
           (def->kind == LIMBER_CONSTRAINT_IK && !def->ik.world_space) ||
           (def->kind == LIMBER_CONSTRAINT_TRANSFORM && def->transform.write_local);
}

static bool reads_local(const limber_constraint_def *def) {
    return (def->kind == LIMBER_CONSTRAINT_TRANSFORM && def->transform.read_local) ||
           (def->kind == LIMBER_CONSTRAINT_SLIDER && def->slider.read_local);
}

/* Whether it leaves the world transforms of its bones for later steps to compute. */
static bool defers(const limber_rig *rig, const limber_constraint_def *def) {
    return def->kind == LIMBER_CONSTRAINT_SLIDER ||
           (def->kind == LIMBER_CONSTRAINT_TRANSFORM && def->transform.write_local &&
            rig->solver.settle == LIMBER_SETTLE_LAZY);
}

static void need_path_bones(scheduler *s, int32_t slot) {
    const limber_attachment *attachments = s->rig->attachments;
    for (int32_t i = s->rig->slots[slot].first_attachment; i != LIMBER_NONE;
         i = attachments[i].next_in_slot) {
        const limber_geometry *geometry = attachments[i].geometry;
        for (int32_t bone = 0;
             attachments[i].kind == LIMBER_ATTACHMENT_PATH && bone < geometry->bone_count; bone++) {
            need(s, geometry->bones[bone]);
        }
    }
}

static void need_inputs(scheduler *s, const limber_constraint_def *def) {
    const limber_rig *rig = s->rig;
    if (def->kind == LIMBER_CONSTRAINT_PATH) {
        need_path_bones(s, def->target);
    }
    need(s, limber_anchor_bone(rig, def));
    if (defers(rig, def)) {
        return;
    }
    /* Computing a forgetful bone would undo earlier constraints, so one whose local pose is about
     * to be written is computed only if it must be: as the upper bone of IK. */
    const bool spares = rig->solver.settle == LIMBER_SETTLE_FORGETFUL && writes_locals(def);
    for (int32_t i = 0; i < def->bone_count; i++) {
        const bool is_upper = def->kind == LIMBER_CONSTRAINT_IK && i == 0;
        need(s, spares && !is_upper ? rig->bones[def->bones[i]].parent : def->bones[i]);
    }
}

static void add_constraint(scheduler *s, int32_t index) {
    const limber_constraint_def *def = &s->rig->constraints[index].def;
    need_inputs(s, def);
    add_step(s, LIMBER_STEP_SOLVE, index);
    for (int32_t i = 0; i < def->bone_count; i++) {
        s->flags[def->bones[i]] |= DRIVEN | TOUCHED;
    }
    for (int32_t i = 0; i < def->bone_count; i++) {
        outdate_descendants(s, def->bones[i]);
    }
    for (int32_t i = 0; i < def->bone_count; i++) {
        uint16_t *flags = &s->flags[def->bones[i]];
        *flags = (uint16_t)((*flags & ~(DRIVEN | CURRENT)) | (defers(s->rig, def) ? 0 : CURRENT));
    }
}

/* Bringing the local pose up to date after a constraint is costly, and it is mostly unread. Going
 * backwards finds the constraints after which it is read. */
static void mark_recoveries(scheduler *s) {
    for (limber_step *step = s->outfit->steps + s->outfit->step_count; step > s->outfit->steps;) {
        step--;
        if (step->kind == LIMBER_STEP_REBUILD && s->rig->solver.settle != LIMBER_SETTLE_FORGETFUL) {
            s->flags[step->index] |= LOCAL_WANTED;
        }
        if (step->kind != LIMBER_STEP_SOLVE) {
            continue;
        }
        const limber_constraint_def *def = &s->rig->constraints[step->index].def;
        for (int32_t i = 0; i < def->bone_count; i++) {
            uint16_t *flags = &s->flags[def->bones[i]];
            step->kind = *flags & LOCAL_WANTED ? LIMBER_STEP_SOLVE_AND_RECOVER : step->kind;
            *flags |= writes_locals(def) ? LOCAL_WANTED : 0;
        }
        if (reads_local(def) && def->target != LIMBER_NONE) {
            s->flags[def->target] |= LOCAL_WANTED;
        }
    }
}

void limber_schedule(const limber_rig *rig, limber_outfit *outfit, const uint16_t *acting,
                     uint16_t *scratch) {
    const int32_t bone_count = rig->counts[LIMBER_BONES];
    scheduler s = {rig, outfit, scratch, scratch + bone_count};
    outfit->step_count = 0;
    for (int32_t bone = 0; bone < bone_count; bone++) {
        scratch[bone] = 0;
        if (!outfit->active[bone]) {
            add_step(&s, LIMBER_STEP_CLEAR, bone);
        }
    }
    for (int32_t i = 0; i < rig->counts[LIMBER_CONSTRAINTS]; i++) {
        if (acting[i]) {
            add_constraint(&s, i);
        }
    }
    for (int32_t bone = 0; bone < bone_count; bone++) {
        need(&s, bone);
    }
    mark_recoveries(&s);
}
