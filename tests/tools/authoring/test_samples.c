/* What the manual and the other samples rely on in samples/rigs and samples/authoring. */
#include "harness.h"

#include <math.h>
#include <string.h>

#define SAMPLES LIMBER_SOURCE_DIR "/samples/"

static const cJSON *pose(const char *rig, const char *options) {
    const harness_result result =
        harness_run(0, "limber pose '%srigs/%s/%s.json' %s", SAMPLES, rig, rig, options);
    assert_string_equal(result.err, "");
    return harness_parse(result.out);
}

static double number(const cJSON *array, int index) {
    return cJSON_GetArrayItem(array, index)->valuedouble;
}

/* Across the vertices that lie at the elbow's x in the rest pose. */
static double elbow_thickness(const char *options) {
    const cJSON *rest = harness_at(pose("arm", ""), "draws.0.positions");
    const cJSON *posed = harness_at(pose("arm", options), "draws.0.positions");
    int first = -1, last = -1;
    for (int i = 0; i < cJSON_GetArraySize(rest); i += 2) {
        if (fabs(number(rest, i) - 240) < 0.01) {
            first = first < 0 ? i : first;
            last = i;
        }
    }
    assert_true(first < last);
    return hypot(number(posed, first) - number(posed, last),
                 number(posed, first + 1) - number(posed, last + 1));
}

static void the_arms_elbow_halves_under_lbs_and_holds_under_dlb(void **state) {
    const double rest = elbow_thickness("");
    /* It is bent by 120 degrees, and cos 60 is a half. */
    assert_float_equal(elbow_thickness("--anim bend --time 1 --method lbs") / rest, 0.5, 1e-3);
    assert_float_equal(elbow_thickness("--anim bend --time 1 --method dlb") / rest, 1, 1e-3);
}

static void the_tentacle_curls_well_past_a_full_turn(void **state) {
    const double turn = 2 * acos(-1);
    double heading = turn / 4, total = 0;
    const cJSON *root = harness_at(pose("tentacle", "--anim curl --time 1.5"), "bones")->child;
    for (const cJSON *bone = root->next; bone; bone = bone->next) {
        total += remainder(atan2(number(bone, 2), number(bone, 0)) - heading, turn);
        heading = atan2(number(bone, 2), number(bone, 0));
    }
    assert_true(total > 1.4 * turn);
}

static void assert_same_positions(const cJSON *first, const cJSON *second) {
    const cJSON *a = harness_at(first, "positions")->child;
    for (const cJSON *b = harness_at(second, "positions")->child; b; a = a->next, b = b->next) {
        assert_true(fabs(a->valuedouble - b->valuedouble) < 0.05);
    }
}

static void every_animation_ends_as_it_starts(void **state) {
    const char *const cases[][3] = {{"arm", "--anim bend", "--anim bend --time 2"},
                                    {"tentacle", "--anim curl", "--anim curl --time 3"},
                                    {"character", "--anim idle", "--anim idle --time 3"},
                                    {"character", "--anim walk", "--anim walk --time 1"},
                                    {"character", "--anim wave", "--anim wave --time 2"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const cJSON *start = harness_at(pose(cases[i][0], cases[i][1]), "draws")->child;
        const cJSON *end = harness_at(pose(cases[i][0], cases[i][2]), "draws")->child;
        for (; start; start = start->next, end = end->next) {
            assert_same_positions(start, end);
        }
    }
}

static void waving_moves_the_near_arm_alone(void **state) {
    const cJSON *rest = harness_at(pose("character", ""), "draws")->child;
    const cJSON *waving = harness_at(pose("character", "--anim wave --time 0.8"), "draws")->child;
    for (; rest; rest = rest->next, waving = waving->next) {
        if (strcmp(harness_at(rest, "slot")->valuestring, "near-arm") == 0) {
            assert_false(cJSON_Compare(rest, waving, true));
        } else {
            assert_same_positions(rest, waving);
        }
    }
}

static void the_head_points_at_the_look_bone(void **state) {
    const cJSON *walking = pose("character", "--anim walk --time 0.4");
    const cJSON *head = harness_at(walking, "bones.head"),
                *look = harness_at(walking, "bones.look");
    assert_float_equal(atan2(number(head, 2), number(head, 0)),
                       atan2(number(look, 5) - number(head, 5), number(look, 4) - number(head, 4)),
                       1e-3);
}

static void the_manuals_examples_run_without_a_warning(void **state) {
    const harness_result result = harness_run(
        0,
        "samples='%s' && arm=\"$samples/rigs/arm/arm.png\" && "
        "limber deform \"$arm\" --probes \"$samples/authoring/arm-probes.json\" --fit -o bent.png "
        "&&"
        "limber autorig \"$arm\" --bones \"$samples/authoring/arm-bones.json\" -o out/rig.json && "
        "limber reweight \"$samples/rigs/character/character.json\" -o out/fox.json",
        SAMPLES);
    assert_string_equal(result.err, "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(the_arms_elbow_halves_under_lbs_and_holds_under_dlb),
        harness_test(the_tentacle_curls_well_past_a_full_turn),
        harness_test(every_animation_ends_as_it_starts),
        harness_test(waving_moves_the_near_arm_alone),
        harness_test(the_head_points_at_the_look_bone),
        harness_test(the_manuals_examples_run_without_a_warning),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
