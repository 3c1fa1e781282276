/* The list of constraints: their order and their names. */
#include "spine/reader.h"

const char *const limber_spine_constraint_names[] = {
    [LIMBER_CONSTRAINT_IK] = "ik",         [LIMBER_CONSTRAINT_TRANSFORM] = "transform",
    [LIMBER_CONSTRAINT_PATH] = "path",     [LIMBER_CONSTRAINT_PHYSICS] = "physics",
    [LIMBER_CONSTRAINT_SLIDER] = "slider", NULL,
};

static const struct {
    limber_property property;
    const char *flag;
} global_settings[SPINE_GLOBAL_SETTINGS] = {
    {LIMBER_PROPERTY_INERTIA, "inertiaGlobal"}, {LIMBER_PROPERTY_STRENGTH, "strengthGlobal"},
    {LIMBER_PROPERTY_DAMPING, "dampingGlobal"}, {LIMBER_PROPERTY_MASS, "massGlobal"},
    {LIMBER_PROPERTY_WIND, "windGlobal"},       {LIMBER_PROPERTY_GRAVITY, "gravityGlobal"},
    {LIMBER_PROPERTY_MIX, "mixGlobal"},
};

/* The constraints in the order in which they act. A turn that none takes has no object. */
typedef struct schedule {
    struct turn {
        const cJSON *object;
        limber_constraint_kind kind;
    } * turns;
    int32_t count;
} schedule;

static void declare(spine_reader *reader, struct turn turn, int32_t index) {
    const char *name = limber_json_required_string(reader->loader, turn.object, "name");
    if (limber_lookup_add(reader->loader, &reader->constraints, turn.kind, name, index) !=
        LIMBER_NONE) {
        limber_loader_invalid(reader->loader, turn.object,
                              "duplicate name: there are two %s constraints named \"%.80s\"",
                              limber_spine_constraint_names[turn.kind], name);
    }
}

/* Since 4.3: one list, in order. */
static schedule schedule_by_position(limber_loader *loader, const cJSON *list) {
    schedule plan = {LIMBER_SCRATCH(loader, struct turn, limber_json_count(list)), 0};
    LIMBER_JSON_EACH(loader, object, list) {
        const int32_t kind = limber_json_as_choice(
            loader, limber_json_require(loader, object, "type"), limber_spine_constraint_names);
        plan.turns[plan.count++] = (struct turn){object, (limber_constraint_kind)kind};
    }
    return plan;
}

static void take_turn(spine_reader *reader, schedule plan, struct turn turn) {
    limber_loader *loader = reader->loader;
    const int32_t order = limber_json_int(loader, turn.object, "order", 0);
    if (order >= 0 && order < plan.count && !plan.turns[order].object) {
        plan.turns[order] = turn;
        return;
    }
    declare(reader, turn, SPINE_DROPPED);
    limber_loader_warn(loader, turn.object,
                       "the constraint \"%.80s\" is left out, as in Spine's runtimes: its order is "
                       "%d, and each constraint needs its own from 0 to %d",
                       limber_json_required_string(loader, turn.object, "name"), order,
                       plan.count - 1);
}

/* Up to 4.2: a list per kind, and one numbering across them. */
static schedule schedule_by_number(spine_reader *reader) {
    limber_loader *loader = reader->loader;
    const cJSON *lists[SPINE_CONSTRAINT_KINDS];
    schedule plan = {0};
    for (int kind = 0; kind < SPINE_CONSTRAINT_KINDS; kind++) {
        lists[kind] = limber_json_array(loader, reader->root, limber_spine_constraint_names[kind]);
        plan.count += limber_json_count(lists[kind]);
    }
    plan.turns = LIMBER_SCRATCH(loader, struct turn, plan.count);
    for (int kind = 0; kind < SPINE_CONSTRAINT_KINDS; kind++) {
        LIMBER_JSON_EACH(loader, object, lists[kind]) {
            take_turn(reader, plan, (struct turn){object, (limber_constraint_kind)kind});
        }
    }
    return plan;
}

static void note_global_settings(spine_reader *reader, const cJSON *object, int32_t index) {
    for (int i = 0; i < SPINE_GLOBAL_SETTINGS; i++) {
        if (!limber_json_bool(reader->loader, object, global_settings[i].flag, false)) {
            continue;
        }
        spine_index_list *list = &reader->global_physics[i];
        list->items = limber_loader_grow(reader->loader, list->items, list->count, &list->capacity,
                                         sizeof *list->items);
        if (list->items) {
            list->items[list->count++] = index;
        }
    }
}

static limber_constraint_def read_constraint(spine_reader *reader, struct turn turn,
                                             int32_t index) {
    limber_loader *loader = reader->loader;
    limber_constraint_def constraint = limber_constraint_default(turn.kind);
    limber_origin_note(&loader->origin, turn.object, "constraints[%d]", index);
    declare(reader, turn, index);
    constraint.name =
        limber_loader_keep_string(loader, limber_json_required_string(loader, turn.object, "name"));
    constraint.skin_only = limber_json_bool(loader, turn.object, "skin", false);
    limber_spine_read_settings(reader, turn.object, &constraint);
    if (turn.kind == LIMBER_CONSTRAINT_PHYSICS) {
        note_global_settings(reader, turn.object, index);
    }
    return constraint;
}

/* Spine lets constraints of different kinds share a name. The first keeps it, and the others get
 * their kind added, as in "tail (path)". */
static void make_names_unique(limber_loader *loader, limber_constraint_def *constraints,
                              int32_t count) {
    limber_lookup owners = {0};
    for (int32_t i = 0; i < count; i++) {
        limber_lookup_add(loader, &owners, 0, constraints[i].name, i);
    }
    for (int32_t i = 0; i < count; i++) {
        limber_constraint_def *constraint = &constraints[i];
        while (limber_loader_ok(loader) && limber_lookup_find(&owners, 0, constraint->name) != i) {
            constraint->name =
                limber_loader_keep_format(loader, "%s (%s)", constraint->name,
                                          limber_spine_constraint_names[constraint->kind]);
            limber_lookup_add(loader, &owners, 0, constraint->name, i);
        }
    }
}

void limber_spine_read_constraints(spine_reader *reader) {
    limber_loader *loader = reader->loader;
    const cJSON *list = limber_json_array(loader, reader->root, "constraints");
    const schedule plan = list ? schedule_by_position(loader, list) : schedule_by_number(reader);
    limber_constraint_def *constraints = LIMBER_KEEP(loader, limber_constraint_def, plan.count);
    int32_t count = 0;
    for (int32_t i = 0; i < plan.count && limber_loader_ok(loader); i++) {
        if (plan.turns[i].object) {
            constraints[count] = read_constraint(reader, plan.turns[i], count);
            count++;
        }
    }
    make_names_unique(loader, constraints, count);
    reader->def->constraints = constraints;
    reader->def->constraint_count = count;
}

int32_t limber_spine_find_constraint(spine_reader *reader, limber_constraint_kind kind,
                                     const char *name, const cJSON *at) {
    const int32_t index = limber_lookup_find(&reader->constraints, kind, name);
    if (index == LIMBER_NONE) {
        limber_loader_invalid(reader->loader, at, "there is no %s constraint named \"%.80s\"",
                              limber_spine_constraint_names[kind], name);
    }
    return index;
}

int32_t limber_spine_global_setting(limber_property property) {
    for (int32_t i = 0; i < SPINE_GLOBAL_SETTINGS; i++) {
        if (global_settings[i].property == property) {
            return i;
        }
    }
    return LIMBER_NONE;
}
