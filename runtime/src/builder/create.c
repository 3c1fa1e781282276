#include "builder/builder.h"

static bool check_definition(limber_checker *checker) {
    return limber_check_lists(checker) && limber_check_skeleton(checker) &&
           limber_check_attachments(checker) && limber_check_constraints(checker) &&
           limber_check_animations(checker);
}

static bool run_stages(limber_builder *builder) {
    static bool (*const stages[])(limber_builder *) = {
        limber_build_names,       limber_build_skeleton, limber_build_attachments,
        limber_build_constraints, limber_build_cells,    limber_build_animations,
        limber_build_rest_pose,
    };
    bool ok = true;
    for (size_t i = 0; ok && i < sizeof stages / sizeof stages[0]; i++) {
        limber_check_at(&builder->checker, LIMBER_BONES, LIMBER_NONE);
        ok = stages[i](builder);
    }
    return ok;
}

limber_rig *limber_rig_create(const limber_rig_def *def, const limber_rig_options *options,
                              limber_error *error) {
    const limber_rig_options chosen = options ? *options : (limber_rig_options){0};
    const limber_kernels *kernels = limber_choose_kernels(chosen.kernel);
    if (!def) {
        limber_report(error, LIMBER_ERROR_ARGUMENT, "", "the definition is NULL");
        return NULL;
    }
    if (!kernels) {
        limber_report(error, LIMBER_ERROR_UNSUPPORTED, "",
                      "this build or processor lacks the kernel that was asked for");
        return NULL;
    }
    limber_pool pool = {.allocator = chosen.allocator, .budget = LIMBER_MAX_RIG_BYTES};
    limber_builder builder = {
        .def = def, .checker = {.def = def, .error = error}, .temporary = pool};
    if (!check_definition(&builder.checker)) {
        return NULL;
    }
    limber_rig *rig = limber_pool_take(&pool, 1, sizeof *rig);
    if (!rig) {
        limber_report(error, LIMBER_ERROR_MEMORY, "", "out of memory");
        return NULL;
    }
    *rig = (limber_rig){.kernels = kernels, .pool = pool};
    builder.rig = rig;
    const bool built = run_stages(&builder);
    limber_pool_release(&builder.temporary);
    if (!built) {
        limber_rig_destroy(rig);
        return NULL;
    }
    return rig;
}

void limber_rig_destroy(limber_rig *rig) {
    if (rig) {
        limber_pool_release(&rig->pool);
    }
}
