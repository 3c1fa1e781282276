/* limber autorig and limber reweight. */
#include "harness.h"

static const char BONES[] =
    "{\"bones\": [{\"name\": \"upper\", \"from\": [10, 190], \"to\": [10, 100]},"
    "{\"name\": \"fore\", \"parent\": \"upper\", \"to\": [10, 10]}]}";

/* A bar of 20 by 200 pixels. */
static void write_bar(void) {
    raster_canvas canvas;
    assert_true(raster_canvas_create(&canvas, 20, 200));
    raster_fill(&canvas, (raster_color){200, 100, 50, 255});
    harness_write_png("a bar.png", &canvas);
    raster_canvas_destroy(&canvas);
}

static const cJSON *pose(const char *arguments) {
    return harness_parse(harness_run(0, "limber pose %s", arguments).out);
}

static void assert_numbers(const cJSON *json, const char *path, const double *expected, int count) {
    const cJSON *list = harness_at(json, path), *item = list->child;
    assert_int_equal(cJSON_GetArraySize(list), count);
    for (int i = 0; i < count; i++, item = item->next) {
        assert_float_equal(item->valuedouble, expected[i], 1e-3);
    }
}

static void bones_stand_where_the_file_puts_them_and_the_joint_bends(void **state) {
    write_bar();
    harness_write("bones.json", BONES);
    harness_run(0, "limber autorig 'a bar.png' --bones bones.json -o out/rig.json");
    harness_run(0, "rm 'a bar.png'");
    const cJSON *rest = pose("out/rig.json");
    assert_numbers(rest, "bones.upper", (double[]){0, -1, 1, 0, 10, 10}, 6);
    assert_numbers(rest, "bones.fore", (double[]){0, -1, 1, 0, 10, 100}, 6);
    const cJSON *bent = pose("out/rig.json --anim bend --time 0.5");
    assert_numbers(bent, "bones.fore", (double[]){-1, 0, 0, -1, 10, 100}, 6);

    /* The top of the bar now points left. */
    assert_string_equal(harness_run(0, "limber render out/rig.json --anim bend --time 0.5 "
                                       "--view -100,0,100,200 --size 200x200 -o bent.png")
                            .err,
                        "");
    const raster_canvas picture = harness_read_png("bent.png");
    assert_int_equal(raster_row(&picture, 100)[15].r, 200);
    assert_int_equal(raster_row(&picture, 195)[110].r, 200);
    assert_int_equal(raster_row(&picture, 20)[110].a, 0);
}

static void the_bend_of_a_chain_keeps_every_joint_whole_under_dlb(void **state) {
    harness_run(0, "cd '" LIMBER_SOURCE_DIR "/samples' && limber autorig rigs/arm/arm.png "
                   "--bones authoring/arm-bones.json -o \"$OLDPWD/rig.json\"");
    harness_run(0, "limber compare rig.json --fps 2 --no-pictures -o out");
    const cJSON *metrics = harness_parse(harness_read("out/metrics.json", NULL));
    assert_true(harness_at(metrics, "animations.0.summary.0.worst.thinnest.value")->valuedouble <
                0.8);
    assert_float_equal(
        harness_at(metrics, "animations.0.summary.1.worst.thinnest.value")->valuedouble, 1, 0.02);
}

static void other_ways_to_give_the_same_bones_make_the_same_rig(void **state) {
    write_bar();
    harness_write("a.json", BONES);
    harness_write("b.json", "{\"joints\": [{\"name\": \"upper\", \"x\": 10, \"y\": 190},"
                            "{\"name\": \"fore\", \"parent\": \"upper\", \"head\": [10, 100],"
                            "\"tail\": {\"x\": 10, \"y\": 10}}], \"origin\": [0, 200]}");
    harness_run(0, "limber autorig 'a bar.png' --bones a.json -o a/rig.json");
    harness_run(0, "limber autorig 'a bar.png' --bones b.json -o b/rig.json");
    assert_string_equal(harness_read("a/rig.json", NULL), harness_read("b/rig.json", NULL));
}

static void a_broken_bones_file_is_refused_with_the_cause(void **state) {
    write_bar();
    const char *const cases[][2] = {
        {"{\"name\": \"a\", \"at\": [1, 2], \"parent\": \"b\"}", "bones[0].parent"},
        {"{\"name\": \"a\", \"at\": [1, 2], \"parent\": \"a\"}", "its own ancestor"},
        {"{\"name\": \"a\", \"at\": [1, 2]}, {\"name\": \"a\", \"at\": [1, 2]}", "two bones"},
        {"{\"name\": \"a\", \"to\": [1, 2]}", "needs \"from\""},
        {"{\"name\": \"a\", \"at\": [1, 2], \"from\": [1, 2]}", "keep one"},
        {"{\"name\": \"a\", \"x\": 1}", "\"y\""},
        {"{\"at\": [1, 2]}", "\"name\""},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        harness_write("list", cases[i][0]);
        harness_run(0, "(echo '{\"bones\": ['; cat list; echo ']}') > bones.json");
        assert_contains(
            harness_run(3, "limber autorig 'a bar.png' --bones bones.json -o rig.json").err,
            cases[i][1]);
    }
    harness_run(1, "test -e rig.json");
}

static void autorig_warns_of_a_joint_off_the_picture_and_keeps_its_inputs(void **state) {
    write_bar();
    harness_write("bones.json", "{\"bones\": [{\"name\": \"a\", \"at\": [10, -50]}]}");
    assert_contains(harness_run(0, "limber autorig 'a bar.png' --bones bones.json -o r.json").err,
                    "outside the picture");
    harness_run(2, "limber autorig 'a bar.png' --bones bones.json -o bones.json");
    harness_run(2, "limber autorig 'a bar.png' --bones bones.json -o 'a bar.png'");
}

/* A strip along y that is rigid on "upper", which points up and states no length. */
static const char RIGID_STRIP[] =
    "{\"limber\": 1, \"bones\": [{\"name\": \"upper\", \"rotation\": 90},"
    "{\"name\": \"fore\", \"parent\": \"upper\", \"x\": 100, \"length\": 100}],"
    "\"meshes\": [{\"name\": \"strip\", \"bone\": \"upper\","
    "\"localVertices\": [0,0, 100,5, 100,-5, 200,0], \"triangles\": [0,1,2, 1,2,3]}],"
    "\"animations\": {\"turn\": {\"bones\": {\"fore\": {\"rotate\": [{\"time\": 0, \"value\": "
    "90}]}}},"
    "\"poke\": {\"attachments\": [{\"name\": \"strip\","
    "\"deform\": [{\"time\": 0, \"start\": 6, \"value\": [7, 0]}]}]}}}";

static void reweighting_binds_a_mesh_and_keeps_its_shape_and_deform_keys(void **state) {
    harness_write("in.json", RIGID_STRIP);
    harness_run(0, "limber reweight in.json --weights distance -o out.json");
    assert_numbers(pose("out.json"), "draws.0.positions", (double[]){0, 0, -5, 100, 5, 100, 0, 200},
                   8);
    assert_numbers(pose("out.json --anim poke"), "draws.0.positions",
                   (double[]){0, 0, -5, 100, 5, 100, 0, 207}, 8);
    /* The middle is shared evenly, so it turns by 45 degrees. */
    assert_numbers(pose("out.json --anim turn"), "draws.0.positions",
                   (double[]){0, 0, -3.5355, 96.4645, 3.5355, 103.5355, -100, 100}, 8);
}

static void reweighting_takes_named_meshes_and_bones(void **state) {
    harness_write("in.json", RIGID_STRIP);
    harness_run(0, "limber reweight in.json --mesh strip --bone fore -o out.json");
    assert_numbers(pose("out.json --anim turn"), "draws.0.positions",
                   (double[]){100, 100, 0, 95, 0, 105, -100, 100}, 8);
    assert_contains(harness_run(2, "limber reweight in.json --bone fory -o x.json").err, "fore");
    assert_contains(harness_run(2, "limber reweight in.json --mesh stri -o x.json").err, "strip");
    harness_run(2, "limber reweight in.json -o in.json");
}

static void reweighting_mends_spoilt_weights(void **state) {
    write_bar();
    /* No vertex is level with this joint, where rounding would choose between the bones. */
    harness_write(
        "bones.json",
        "{\"bones\": [{\"name\": \"a\", \"from\": [10, 190]},"
        "{\"name\": \"b\", \"parent\": \"a\", \"from\": [10, 100.25], \"to\": [10, 10]}]}");
    harness_run(0, "limber autorig 'a bar.png' --bones bones.json -o good.json");
    harness_run(0, "limber reweight good.json --weights distance --influences 1 -o bad.json");
    harness_run(0, "limber reweight bad.json -o mended.json");
    assert_string_not_equal(harness_read("good.json", NULL), harness_read("bad.json", NULL));
    assert_string_equal(harness_read("good.json", NULL), harness_read("mended.json", NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(bones_stand_where_the_file_puts_them_and_the_joint_bends),
        harness_test(other_ways_to_give_the_same_bones_make_the_same_rig),
        harness_test(a_broken_bones_file_is_refused_with_the_cause),
        harness_test(autorig_warns_of_a_joint_off_the_picture_and_keeps_its_inputs),
        harness_test(reweighting_binds_a_mesh_and_keeps_its_shape_and_deform_keys),
        harness_test(reweighting_takes_named_meshes_and_bones),
        harness_test(reweighting_mends_spoilt_weights),
        harness_test(the_bend_of_a_chain_keeps_every_joint_whole_under_dlb),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
