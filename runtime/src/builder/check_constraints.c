#include "builder/check.h"
#include "builder/properties.h"
#include "rig/settings.h"

static bool check_axis(limber_checker *checker, const char *field, limber_axis axis) {
    return limber_check_choice(checker, field, (int)axis, LIMBER_AXIS_COUNT - 1);
}

static bool check_girth(limber_checker *checker, limber_girth girth) {
    return limber_check_choice(checker, "girth", (int)girth, LIMBER_GIRTH_VOLUME);
}

static bool check_ik(limber_checker *checker, const limber_constraint_def *def) {
    const bool is_chain =
        def->bone_count == 2 && checker->def->bones[def->bones[1]].parent == def->bones[0];
    return limber_check_that(checker, def->bone_count == 1 || is_chain, "bones",
                             "IK drives one bone, or a parent and then its child") &&
           limber_check_index(checker, "target", def->target, LIMBER_BONES) &&
           check_girth(checker, def->ik.girth);
}

static bool check_transform(limber_checker *checker, const limber_constraint_def *def) {
    const limber_transform_def *transform = &def->transform;
    bool ok = limber_check_index(checker, "target", def->target, LIMBER_BONES) &&
              LIMBER_CHECK_MEMBER(checker, transform, offsets) &&
              limber_check_array(checker, "mappings", transform->mappings, transform->mapping_count,
                                 2 * LIMBER_AXIS_COUNT * LIMBER_AXIS_COUNT);
    for (int32_t i = 0; ok && i < transform->mapping_count; i++) {
        const limber_mapping *mapping = &transform->mappings[i];
        const float numbers[] = {mapping->from_offset, mapping->to_offset, mapping->scale,
                                 mapping->max};
        ok = check_axis(checker, "from", mapping->from) && check_axis(checker, "to", mapping->to) &&
             limber_check_numbers(checker, "mappings", numbers, sizeof numbers);
    }
    return ok;
}

static bool check_path(limber_checker *checker, const limber_constraint_def *def) {
    const limber_path_def *path = &def->path;
    return limber_check_index(checker, "target", def->target, LIMBER_SLOTS) &&
           LIMBER_CHECK_MEMBER(checker, path, rotation) &&
           limber_check_choice(checker, "spacing_mode", (int)path->spacing_mode,
                               LIMBER_SPACING_PROPORTIONAL) &&
           limber_check_choice(checker, "heading", (int)path->heading, LIMBER_HEADING_CHAIN_SCALE);
}

static bool check_physics(limber_checker *checker, const limber_constraint_def *def) {
    const limber_physics_def *physics = &def->physics;
    return limber_check_that(checker, def->bone_count == 1, "bones", "physics drives one bone") &&
           LIMBER_CHECK_MEMBER(checker, physics, x) && LIMBER_CHECK_MEMBER(checker, physics, y) &&
           LIMBER_CHECK_MEMBER(checker, physics, rotation) &&
           LIMBER_CHECK_MEMBER(checker, physics, scale_x) &&
           LIMBER_CHECK_MEMBER(checker, physics, shear_x) &&
           LIMBER_CHECK_MEMBER(checker, physics, limit) &&
           LIMBER_CHECK_MEMBER(checker, physics, reference_scale) &&
           limber_check_that(checker, physics->reference_scale > 0, "reference_scale",
                             "the reference scale must be above 0") &&
           limber_check_that(checker, physics->rate >= 1 && physics->rate <= 1000, "rate",
                             "physics takes from 1 to 1000 steps per second") &&
           check_girth(checker, physics->girth);
}

static bool check_slider(limber_checker *checker, const limber_constraint_def *def) {
    const limber_slider_def *slider = &def->slider;
    return limber_check_that(checker, def->bone_count == 0, "bones",
                             "a slider drives the bones that its animation keys, and lists none") &&
           limber_check_optional_index(checker, "target", def->target, LIMBER_BONES) &&
           limber_check_index(checker, "animation", slider->animation, LIMBER_ANIMATIONS) &&
           check_axis(checker, "axis", slider->axis) &&
           LIMBER_CHECK_MEMBER(checker, slider, from) && LIMBER_CHECK_MEMBER(checker, slider, to) &&
           LIMBER_CHECK_MEMBER(checker, slider, scale);
}

static bool check_settings(limber_checker *checker, const limber_constraint_def *def) {
    limber_setting settings[LIMBER_MAX_SETTINGS];
    const int32_t count = limber_list_settings(def, settings);
    bool ok = true;
    for (int32_t i = 0; ok && i < count; i++) {
        ok = limber_check_numbers(checker, limber_describe_property(settings[i].property)->name,
                                  &settings[i].setup, sizeof(float));
    }
    return ok;
}

bool limber_check_constraints(limber_checker *checker) {
    static bool (*const check_kind[])(limber_checker *, const limber_constraint_def *) = {
        [LIMBER_CONSTRAINT_IK] = check_ik,         [LIMBER_CONSTRAINT_TRANSFORM] = check_transform,
        [LIMBER_CONSTRAINT_PATH] = check_path,     [LIMBER_CONSTRAINT_PHYSICS] = check_physics,
        [LIMBER_CONSTRAINT_SLIDER] = check_slider,
    };
    const limber_solver_def *solver = &checker->def->solver;
    limber_check_at(checker, LIMBER_CONSTRAINTS, LIMBER_NONE);
    bool ok = limber_check_choice(checker, "solver.settle", (int)solver->settle,
                                  LIMBER_SETTLE_FORGETFUL) &&
              limber_check_choice(checker, "solver.recovery", (int)solver->recovery,
                                  LIMBER_RECOVERY_PROJECTED_BY_MODE);
    for (int32_t i = 0; ok && i < checker->def->constraint_count; i++) {
        const limber_constraint_def *def = &checker->def->constraints[i];
        limber_check_at(checker, LIMBER_CONSTRAINTS, i);
        ok = limber_check_choice(checker, "kind", (int)def->kind, LIMBER_CONSTRAINT_SLIDER) &&
             limber_check_indices(checker, "bones", def->bones, def->bone_count, LIMBER_BONES) &&
             check_settings(checker, def) && check_kind[def->kind](checker, def);
    }
    return ok;
}
