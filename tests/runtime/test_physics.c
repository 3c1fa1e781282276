/* Physics constraints. */
#include "fixture.h"
#include "suites.h"

static limber_physics_def *draft_spring(void) {
    add_bone(add_bone(LIMBER_NONE, 0, 0, 0), 0, 0, 0);
    return &add_constraint(LIMBER_CONSTRAINT_PHYSICS, LIMBER_NONE, 1, 1)->physics;
}

static matrix after_frames(limber_instance *instance, int count, double rate) {
    for (int i = 0; i < count; i++) {
        limber_update(instance, 1 / rate);
    }
    return world_of(instance, 1);
}

static limber_instance *build_at_rest(void) {
    limber_instance *instance = build();
    limber_update(instance, 0);
    return instance;
}

static void a_spring_settles_where_it_balances_wind_and_gravity(void **state) {
    limber_physics_def *physics = draft_spring();
    physics->x = physics->y = 1;
    physics->wind = 3;
    physics->gravity = 5;
    /* force x reference scale / strength */
    assert_near(after_frames(build_at_rest(), 300, 60).origin, 3 - 5 * I, 1e-3);
    assert_near(
        after_frames(add_instance(&(limber_instance_options){.no_physics = true}), 9, 60).origin, 0,
        0);
}

static void gravity_swings_a_bone_down_and_wind_stretches_it(void **state) {
    limber_physics_def *physics = draft_spring();
    physics->rotation = 1;
    physics->gravity = 50;
    physics->inertia = 0;
    const double angle = carg(after_frames(build_at_rest(), 300, 60).x_axis);
    assert_near(100 * angle, -50 * cos(angle), 1e-2); /* the spring's torque is gravity's */
    physics->rotation = physics->gravity = 0;
    physics->scale_x = 1;
    physics->wind = 25;
    physics->girth = LIMBER_GIRTH_VOLUME;
    const matrix stretched = after_frames(build_at_rest(), 300, 60);
    assert_near(stretched.x_axis, 1.25, 1e-3);
    assert_near(matrix_determinant(stretched), 1, 1e-3);
}

static void the_frame_rate_does_not_change_a_fall(void **state) {
    limber_physics_def *physics = draft_spring();
    physics->y = 1;
    physics->gravity = 50;
    physics->rate = 120;
    physics->smooth = false; /* which shows the springs a frame late */
    const point fallen = after_frames(build_at_rest(), 12, 60).origin;
    assert_true(cimag(fallen) < -10);
    assert_near(after_frames(build_at_rest(), 24, 120).origin, fallen, 1e-2);
    assert_near(after_frames(build_at_rest(), 48, 240).origin, fallen, 1e-2);
}

static void a_bone_lags_behind_its_placement_unless_physics_is_reset(void **state) {
    draft_spring()->x = 1;
    limber_instance *instance = build_at_rest();
    limber_set_placement(instance, (limber_affine){.a = -1, .d = 1, .x = 40});
    assert_near(after_frames(instance, 1, 60).origin, 20, 1); /* inertia 0.5 */
    assert_near(after_frames(instance, 300, 60).origin, 40, 1e-3);
    limber_set_placement(instance, (limber_affine){.a = -1, .d = 1, .x = 900});
    limber_reset_physics(instance);
    assert_near(after_frames(instance, 2, 60).origin, 900, 1e-3);
}

static void a_reset_key_stops_a_jump_from_being_felt(void **state) {
    draft_spring()->x = 1;
    for (int32_t animation = 0; animation < 3; animation++) {
        add_animation(1);
        add_keys(X, 0, KEY(0.11f, 40));
        add_timeline(LIMBER_PROPERTY_RESET, animation == 1 ? 0 : LIMBER_NONE,
                     LIST(limber_key, {.time = 0.11f}), animation > 0);
    }
    for (int32_t animation = 0; animation < 3; animation++) {
        limber_instance *instance = build_at_rest();
        assert_ok(limber_play(instance, 0, animation, NULL));
        assert_near(after_frames(instance, 7, 60).origin, animation > 0 ? 40 : 20, 1);
        assert_false(limber_poll_event(instance, &(limber_event){0}));
    }
}

int run_physics_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(a_spring_settles_where_it_balances_wind_and_gravity),
        rig_test(gravity_swings_a_bone_down_and_wind_stretches_it),
        rig_test(the_frame_rate_does_not_change_a_fall),
        rig_test(a_bone_lags_behind_its_placement_unless_physics_is_reset),
        rig_test(a_reset_key_stops_a_jump_from_being_felt),
    };
    return cmocka_run_group_tests_name("physics", tests, NULL, NULL);
}
