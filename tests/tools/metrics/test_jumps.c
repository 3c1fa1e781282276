#include "arm.h"
#include "metrics/jumps.h"

typedef struct watch {
    arm subject;
    double fault_time; /* if above 0, the skinning pushes vertex 4 up by 3 from then on */
    metrics_jump jumps[4];
    int count;
} watch;

static void sample(void *user, double time, bool linear, metrics_pose *pose) {
    const watch *seen = user;
    limber_set_dlb(seen->subject.instance, linear ? 0 : 1);
    limber_seek(seen->subject.instance, 0, time);
    limber_update(seen->subject.instance, 0);
    metrics_pose_capture(pose, seen->subject.instance);
    if (!linear && seen->fault_time > 0 && time >= seen->fault_time) {
        pose->positions[4].y += 3;
    }
}

static void found(void *user, const limber_part *part, metrics_jump jump) {
    (void)part;
    watch *seen = user;
    assert_in_range(seen->count, 0, 3);
    seen->jumps[seen->count++] = jump;
}

/* Searches a second of one timeline of two keys, at 30 frames a second. */
static limber_status search(watch *seen, limber_property property, int32_t target,
                            const limber_key keys[2]) {
    const limber_timeline_def timeline = {
        .property = property, .target = target, .keys = keys, .key_count = 2};
    arm_init(&seen->subject, &timeline);
    const metrics_jump_search request = {seen->subject.rig, 1, sample, found, seen};
    metrics_jump_memory memory = {0};
    limber_status status = LIMBER_OK;
    for (int frame = 0; frame < 30 && status == LIMBER_OK; frame++) {
        status = metrics_find_jumps(&request, frame / 30.0, (frame + 1) / 30.0, &memory);
    }
    metrics_jump_memory_free(&memory);
    arm_free(&seen->subject);
    return status;
}

static void assert_one_jump(const watch *seen, metrics_jump_cause cause, double time, float size) {
    assert_int_equal(seen->count, 1);
    assert_int_equal(seen->jumps[0].cause, cause);
    assert_near(seen->jumps[0].time, time, 1e-5);
    assert_near(seen->jumps[0].size, size, 0.05);
}

static void a_whole_bend_within_a_millisecond_is_only_fast(void **state) {
    (void)state;
    const limber_key keys[] = {{.time = 0.51f}, {.time = 0.511f, .values = {arm_radians(150)}}};
    watch seen = {0};
    assert_int_equal(search(&seen, LIMBER_PROPERTY_ROTATE, ARM_FORE, keys), LIMBER_OK);
    assert_int_equal(seen.count, 0);
}

static void dlb_does_not_jump_as_the_elbow_passes_180_degrees(void **state) {
    (void)state;
    const limber_key keys[] = {{.time = 0}, {.time = 1, .values = {arm_radians(700)}}};
    watch seen = {0};
    assert_int_equal(search(&seen, LIMBER_PROPERTY_ROTATE, ARM_FORE, keys), LIMBER_OK);
    assert_int_equal(seen.count, 0);
}

static void a_small_fault_is_found_amid_much_larger_motion(void **state) {
    (void)state;
    const limber_key keys[] = {{.time = 0}, {.time = 1, .values = {arm_radians(3600)}}};
    watch seen = {.fault_time = 0.4321};
    assert_int_equal(search(&seen, LIMBER_PROPERTY_ROTATE, ARM_UPPER, keys), LIMBER_OK);
    assert_one_jump(&seen, METRICS_JUMP_SKINNING, 0.4321, 3);
    assert_int_equal(seen.jumps[0].vertex, 4);
}

static void a_stepped_key_is_blamed_on_the_key(void **state) {
    (void)state;
    const limber_key keys[] = {{.curve = LIMBER_CURVE_STEPPED},
                               {.time = 0.5f, .values = {arm_radians(60)}}};
    watch seen = {0};
    assert_int_equal(search(&seen, LIMBER_PROPERTY_ROTATE, ARM_FORE, keys), LIMBER_OK);
    /* The chord of 60 degrees is the radius: from the elbow to a corner of the hand. */
    assert_one_jump(&seen, METRICS_JUMP_KEY, 0.5, hypotf(100, 20));
}

static void a_stepped_deform_is_blamed_on_the_key(void **state) {
    (void)state;
    static const float offsets[] = {0, 7};
    const limber_key keys[] = {{.curve = LIMBER_CURVE_STEPPED},
                               {.time = 0.25f, .deform = {offsets, 0, 2}}};
    watch seen = {0};
    assert_int_equal(search(&seen, LIMBER_PROPERTY_DEFORM, 0, keys), LIMBER_OK);
    assert_one_jump(&seen, METRICS_JUMP_KEY, 0.25, 7);
}

static void a_fault_in_a_mesh_that_deforms_smoothly_is_still_a_fault(void **state) {
    (void)state;
    static const float offsets[] = {0, 70};
    const limber_key keys[] = {{.time = 0}, {.time = 1, .deform = {offsets, 8, 2}}};
    watch seen = {.fault_time = 0.77};
    assert_int_equal(search(&seen, LIMBER_PROPERTY_DEFORM, 0, keys), LIMBER_OK);
    assert_one_jump(&seen, METRICS_JUMP_SKINNING, 0.77, 3);
}

static void a_new_attachment_is_a_switch_of_both_meshes(void **state) {
    (void)state;
    const limber_key keys[] = {{.attachment = "arm"}, {.time = 0.31f, .attachment = "spare"}};
    watch seen = {0};
    assert_int_equal(search(&seen, LIMBER_PROPERTY_ATTACHMENT, 0, keys), LIMBER_OK);
    assert_int_equal(seen.count, 2);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(seen.jumps[i].cause, METRICS_JUMP_SWITCH);
        assert_near(seen.jumps[i].time, 0.31, 1e-5);
    }
}

static void the_search_gives_up_on_hundreds_of_turns_a_frame(void **state) {
    (void)state;
    const limber_key keys[] = {{.time = 0}, {.time = 1, .values = {20000}}};
    watch seen = {0};
    assert_int_equal(search(&seen, LIMBER_PROPERTY_ROTATE, ARM_UPPER, keys), LIMBER_ERROR_LIMIT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_whole_bend_within_a_millisecond_is_only_fast),
        cmocka_unit_test(dlb_does_not_jump_as_the_elbow_passes_180_degrees),
        cmocka_unit_test(a_small_fault_is_found_amid_much_larger_motion),
        cmocka_unit_test(a_stepped_key_is_blamed_on_the_key),
        cmocka_unit_test(a_stepped_deform_is_blamed_on_the_key),
        cmocka_unit_test(a_fault_in_a_mesh_that_deforms_smoothly_is_still_a_fault),
        cmocka_unit_test(a_new_attachment_is_a_switch_of_both_meshes),
        cmocka_unit_test(the_search_gives_up_on_hundreds_of_turns_a_frame),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
