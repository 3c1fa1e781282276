/* An armature's IK constraints. A file gives them no order: each is solved when its upper bone is
 * reached, and a bone is reached after its parent and the targets of its constraints. A depth-first
 * walk lists them in that order, and finds any cycle among the bones on the way. */
#include "armature.h"

/* Bones are local here. */
typedef struct chain {
    const cJSON *json;
    int32_t upper, lower, target; /* `upper` is `lower` for one bone */
    struct chain *next;           /* with the same upper bone, in file order */
} chain;

typedef struct node {
    const cJSON *json;
    enum { UNSEEN, OPEN, DONE } state;
    int32_t parent;
    int32_t waiting; /* while open: the bone whose walk led here */
    chain *first, *last;
    const chain *unvisited; /* the first whose target has not been walked to */
} node;

static void read_chain(const limber_db_armature *armature, const cJSON *json, node *nodes) {
    limber_loader *loader = armature->import->loader;
    const limber_lookup *bones = &armature->bone_names;
    const int32_t lower = limber_lookup_required_member(loader, bones, json, "bone", "bone");
    const int32_t target = limber_lookup_required_member(loader, bones, json, "target", "bone");
    chain *added = LIMBER_SCRATCH(loader, chain, 1);
    if (!added) {
        return;
    }
    const bool has_two =
        limber_db_number(loader, json, "chain", 0) > 0 && nodes[lower].parent != LIMBER_NONE;
    *added = (chain){json, has_two ? nodes[lower].parent : lower, lower, target, NULL};
    node *upper = &nodes[added->upper];
    if (upper->last) {
        upper->last->next = added;
    } else {
        upper->unvisited = upper->first = added;
    }
    upper->last = added;
}

static void add_constraint(limber_db_armature *armature, const chain *source) {
    limber_db_import *import = armature->import;
    limber_loader *loader = import->loader;
    int32_t *bones = LIMBER_KEEP(loader, int32_t, 2);
    if (!bones) {
        return;
    }
    bones[0] = armature->first_bone + source->upper;
    bones[1] = armature->first_bone + source->lower;
    const char *name = limber_json_string(loader, source->json, "name", "");

    limber_constraint_def def = limber_constraint_default(LIMBER_CONSTRAINT_IK);
    def.name =
        limber_db_unique_name(import, LIMBER_CONSTRAINTS, armature->prefix, name[0] ? name : "ik");
    def.bones = bones;
    def.bone_count = source->upper == source->lower ? 1 : 2;
    def.target = armature->first_bone + source->target;
    def.ik.world_space = true;
    def.ik.mix = (float)limber_db_number(loader, source->json, "weight", 1);
    /* The file's positive bend is clockwise. */
    def.ik.bend_positive = !limber_db_bool(loader, source->json, "bendPositive", true);
    limber_lookup_add(loader, &armature->ik_names, 0, name, import->constraints.count);
    limber_origin_note(&loader->origin, source->json, "constraints[%d]", import->constraints.count);
    LIMBER_DB_APPEND(loader, import->constraints, def);
    if (armature->outer) {
        import->bones.items[armature->mount].own_space = true;
    }
}

/* A bone that `bone` needs and that is not done, or LIMBER_NONE. */
static int32_t next_need(node *nodes, node *bone) {
    if (bone->parent != LIMBER_NONE && nodes[bone->parent].state != DONE) {
        return bone->parent;
    }
    while (bone->unvisited && nodes[bone->unvisited->target].state == DONE) {
        bone->unvisited = bone->unvisited->next;
    }
    return bone->unvisited ? bone->unvisited->target : LIMBER_NONE;
}

static void walk_from(limber_db_armature *armature, node *nodes, int32_t start) {
    limber_loader *loader = armature->import->loader;
    nodes[start].waiting = LIMBER_NONE;
    for (int32_t at = start; at != LIMBER_NONE && limber_loader_ok(loader);) {
        node *bone = &nodes[at];
        bone->state = OPEN;
        const int32_t need = next_need(nodes, bone);
        if (need == LIMBER_NONE) {
            for (const chain *solved = bone->first; solved; solved = solved->next) {
                add_constraint(armature, solved);
            }
            bone->state = DONE;
            at = bone->waiting;
        } else if (nodes[need].state == OPEN) {
            limber_loader_invalid(loader, bone->json,
                                  "the bone \"%.80s\" depends on itself, through a cycle of "
                                  "parents or IK targets",
                                  limber_json_string(loader, bone->json, "name", ""));
        } else {
            nodes[need].waiting = at;
            at = need;
        }
    }
}

void limber_db_read_ik(limber_db_armature *armature) {
    limber_loader *loader = armature->import->loader;
    node *nodes = LIMBER_SCRATCH(loader, node, armature->bone_count);
    if (!nodes) {
        return;
    }
    const cJSON *bone = limber_json_first(limber_json_get(armature->json, "bone"));
    for (int32_t i = 0; i < armature->bone_count; i++, bone = bone->next) {
        const int32_t parent = armature->import->bones.items[armature->first_bone + i].parent;
        nodes[i].json = bone;
        nodes[i].parent = parent == armature->mount ? LIMBER_NONE : parent - armature->first_bone;
    }
    LIMBER_JSON_EACH(loader, json, limber_json_array(loader, armature->json, "ik")) {
        read_chain(armature, json, nodes);
    }
    for (int32_t i = 0; i < armature->bone_count; i++) {
        if (nodes[i].state == UNSEEN) {
            walk_from(armature, nodes, i);
        }
    }
}
