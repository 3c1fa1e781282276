/* From local poses to world transforms. */
#include "fixture.h"
#include "suites.h"

static limber_local random_local(bool stretched) {
    limber_local local = {.scale_x = 1, .scale_y = 1};
    local.x = random_between(-9, 9);
    local.y = random_between(-9, 9);
    local.rotation = random_between(-7, 7);
    if (stretched) {
        local.scale_x = random_between(0.7, 1.3) * (random_below(4) ? 1.0f : -1.0f);
        local.scale_y = random_below(2) ? local.scale_x : random_between(-1.3, 1.3);
        local.shear_x = random_below(2) ? 0 : random_between(-0.5, 0.5);
        local.shear_y = random_below(2) ? 0 : random_between(-0.5, 0.5);
    }
    return local;
}

static void a_rigid_chain_is_a_product_of_dual_complex_numbers(void **state) {
    for (int32_t bone = 0; bone < 21; bone++) {
        draft.bones[add_bone(bone - 1, 0, 0, 0)].setup = random_local(false);
    }
    const limber_instance *instance = build();
    limber_dcn chain = limber_dcn_identity();
    for (int32_t bone = 0; bone < 21; bone++) {
        const limber_local local = draft.bones[bone].setup;
        chain = limber_dcn_mul(
            chain, limber_dcn_motion(local.rotation, limber_vec2_make(local.x, local.y)));
        assert_matrix(limber_dcn_to_affine(chain), world_of(instance, bone), 5e-4);
    }
}

static void scale_shear_and_mirrors_compose_as_matrices_in_any_bone_order(void **state) {
    enum { BONES = 19 };
    for (int32_t bone = 0; bone < BONES; bone++) {
        add_bone(bone + 2 >= BONES ? LIMBER_NONE : bone + 1 + random_below(2), 0, 0, 0);
    }
    limber_instance *instance = build();
    for (int round = 0; round < 100; round++) {
        matrix worlds[BONES];
        for (int32_t bone = BONES - 1; bone >= 0; bone--) {
            const int32_t parent = draft.bones[bone].parent;
            const limber_local local = random_local(random_below(3) == 0);
            limber_set_local(instance, bone, local);
            worlds[bone] = matrix_mul(parent == LIMBER_NONE ? rigid_matrix(0, 0) : worlds[parent],
                                      local_matrix(local));
        }
        limber_pose(instance);
        for (int32_t bone = 0; bone < BONES; bone++) {
            assert_matrix(limber_get_world(instance, bone), worlds[bone], 1e-3);
        }
    }
}

/* What a bone's local axes are multiplied by: the table in docs/posing.md. */
static matrix inherited(limber_inherit mode, matrix parent, limber_local *local) {
    const double side = matrix_determinant(parent) < 0 ? -1 : 1;
    const double rotation = local->rotation, parent_angle = carg(parent.x_axis);
    parent.origin = 0;
    const bool by_angle = mode >= LIMBER_INHERIT_ANGLE;
    const bool mirrors = mode == LIMBER_INHERIT_DIRECTION || mode == LIMBER_INHERIT_ANGLE;
    const point heading = turn(by_angle ? parent_angle + side * rotation
                                        : carg(matrix_apply(parent, turn(rotation))));
    switch (mode) {
    case LIMBER_INHERIT_ALL:
        return parent;
    case LIMBER_INHERIT_POSITION:
        return rigid_matrix(0, 0);
    case LIMBER_INHERIT_SCALE: /* the stretch stays along the parent's axes */
        local->rotation -= (float)parent_angle;
        return (matrix){parent.x_axis, side * parent.y_axis, 0};
    case LIMBER_INHERIT_COUNTER_ROTATED:
        local->rotation -= (float)parent_angle;
        return parent;
    default:
        local->rotation = 0;
        return (matrix){heading, heading * I * (mirrors ? side : 1), 0};
    }
}

static void each_inherit_mode_takes_what_it_says_from_the_parent(void **state) {
    add_bone(LIMBER_NONE, 5, 6, 0.7);
    for (int mode = LIMBER_INHERIT_ALL; mode <= LIMBER_INHERIT_COUNTER_ROTATED; mode++) {
        const int32_t bone = add_bone(0, 0, 0, 0);
        draft.bones[bone].setup = (limber_local){10, 20, 0.4f, 1.5f, 0.5f, 0, 0};
        draft.bones[bone].inherit = (limber_inherit)mode;
    }
    limber_instance *instance = build();
    const double scales[][2] = {{1, 1}, {2, 2}, {2, 3}, {2, -3}};
    for (int i = 0; i < COUNT(scales); i++) {
        scale_bone(instance, 0, scales[i][0], scales[i][1]);
        const matrix parent = local_matrix(limber_get_local(instance, 0));
        for (int32_t bone = 1; bone < draft.def.bone_count; bone++) {
            limber_local local = draft.bones[bone].setup;
            const matrix frame = inherited(draft.bones[bone].inherit, parent, &local);
            matrix expected = matrix_mul(frame, local_matrix(local));
            expected.origin = matrix_apply(parent, 10 + 20 * I);
            assert_matrix(limber_get_world(instance, bone), expected, 1e-4);
        }
    }
}

static void inherit_keys_switch_the_mode(void **state) {
    add_bone(add_bone(LIMBER_NONE, 0, 0, 1), 10, 0, 0.5);
    add_animation(2);
    add_keys(INHERIT, 1, KEY(1, LIMBER_INHERIT_POSITION), KEY(2, LIMBER_INHERIT_ALL));
    limber_instance *instance = build();
    const double angles[] = {1.5, 0.5, 1.5};
    for (int i = 0; i < 3; i++) {
        pose_at(instance, 0, i + 0.9);
        assert_matrix(limber_get_world(instance, 1), rigid_matrix(angles[i], 10 * turn(1)), 1e-5);
    }
}

static void a_detached_bone_stands_in_rig_space(void **state) {
    draft.bones[add_bone(add_bone(LIMBER_NONE, 5, 5, 1), 10, 20, 0.5)].detached = true;
    limber_instance *instance = build();
    assert_matrix(limber_get_world(instance, 1), rigid_matrix(1.5, 10 + 20 * I), 1e-5);
    place_bone(instance, 1, 7 - 3 * I);
    assert_near(world_of(instance, 1).origin, 7 - 3 * I, 1e-5);
}

static void a_space_is_posed_as_a_rig_and_then_carried(void **state) {
    const limber_local mount = {5, 6, 1, 2, -3, 0.2f, 0};
    for (int32_t bone = 0; bone < 2; bone++) {
        draft.bones[add_bone(bone - 1, 0, 0, 0)].setup = mount;
        draft.bones[bone].own_space = true;
    }
    const int32_t upright = add_bone(add_bone(1, 10, 0, 1), 10, 0, 0.5);
    draft.bones[upright].inherit = LIMBER_INHERIT_POSITION;
    const int32_t pointer = add_bone(1, 0, 0, 0);
    add_constraint(LIMBER_CONSTRAINT_IK, upright, pointer, 1);
    limber_instance *instance = build();
    const matrix carrier = matrix_mul(local_matrix(mount), local_matrix(mount));
    const point place = 10 + 10 * turn(1);
    assert_matrix(limber_get_world(instance, upright),
                  matrix_mul(carrier, rigid_matrix(0.5, place)), 1e-3);
    assert_matrix(limber_get_world(instance, pointer),
                  matrix_mul(carrier, rigid_matrix(carg(place), 0)), 1e-3);
    place_bone(instance, upright, 40 - 30 * I);
    assert_near(world_of(instance, upright).origin, 40 - 30 * I, 1e-3);
}

int run_hierarchy_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(a_rigid_chain_is_a_product_of_dual_complex_numbers),
        rig_test(scale_shear_and_mirrors_compose_as_matrices_in_any_bone_order),
        rig_test(each_inherit_mode_takes_what_it_says_from_the_parent),
        rig_test(inherit_keys_switch_the_mode),
        rig_test(a_detached_bone_stands_in_rig_space),
        rig_test(a_space_is_posed_as_a_rig_and_then_carried),
    };
    return cmocka_run_group_tests_name("hierarchy", tests, NULL, NULL);
}
