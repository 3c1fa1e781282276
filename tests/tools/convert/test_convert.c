/* limber convert, as a user runs it. */
#include "harness.h"

#include <stdio.h>
#include <string.h>

static void write_image(const char *path, uint8_t red) {
    raster_color pixel = {red, 0, 0, 255};
    harness_write_png(path,
                      &(raster_canvas){.pixels = &pixel, .width = 1, .height = 1, .stride = 1});
}

/* in/rig.json, with a region for each of two images. */
static void write_rig(const char *first, const char *second) {
    char text[1024];
    snprintf(text, sizeof text,
             "{\"limber\": 1, \"bones\": [{\"name\": \"root\"}], \"regions\": ["
             "{\"name\": \"a\", \"image\": \"%s\", \"width\": 2, \"height\": 2},"
             "{\"name\": \"b\", \"image\": \"%s\", \"width\": 2, \"height\": 2, \"x\": 2}]}",
             first, second);
    harness_run(0, "mkdir -p in/art");
    harness_write("in/rig.json", text);
}

static const char *image_name(const char *rig, const char *index) {
    const cJSON *images = harness_at(harness_parse(harness_read(rig, NULL)), "images");
    return harness_at(harness_at(images, index), "file")->valuestring;
}

static void assert_converts_to_itself(void) {
    harness_run(0, "limber convert out/rig.json -o again/rig.json && diff -r out again");
}

static void the_output_draws_the_same_with_the_input_gone(void **state) {
    write_rig("ART\\\\one.png", "../two.png");
    write_image("in/art/one.png", 100);
    write_image("two.png", 200);
    harness_run(0, "limber render in/rig.json --time 0 -o before.png");
    harness_run(0, "limber convert in/rig.json -o out/rig.json && rm -r in two.png");
    assert_string_equal(harness_run(0, "ls -A out").out, "one.png\nrig.json\ntwo.png\n");
    harness_run(0, "limber render out/rig.json --time 0 -o after.png && cmp before.png after.png");
    assert_converts_to_itself();
}

static void a_spine_export_poses_the_same_after_converting(void **state) {
    harness_write("hero.json",
                  "{\"skeleton\": {\"spine\": \"4.2.00\"}, \"bones\": [{\"name\": \"root\"}],"
                  "\"slots\": [{\"name\": \"s\", \"bone\": \"root\", \"attachment\": \"hat\"}],"
                  "\"skins\": [{\"name\": \"default\", \"attachments\": {\"s\": {\"hat\": "
                  "{\"width\": 3, \"height\": 5}}}}],"
                  "\"animations\": {\"go\": {\"bones\": {\"root\": {\"rotate\": [{}, {\"time\": 1, "
                  "\"value\": 33.3}]}}}}}");
    harness_write("hero.atlas", "page.png\nsize: 1, 1\nhat\nbounds: 0, 0, 1, 1\n");
    write_image("page.png", 1);
    harness_run(0, "limber convert hero.json -o out/rig.json");
    assert_string_equal(harness_run(0, "limber pose out/rig.json --anim go --time 0.7").out,
                        harness_run(0, "limber pose hero.json --anim go --time 0.7").out);
    assert_converts_to_itself();
    assert_contains(harness_run(2, "limber convert hero.json -o hero.atlas").err, "overwrite");
}

static void images_of_one_name_are_both_kept(void **state) {
    write_rig("x.png", "art/x.png");
    write_image("in/x.png", 1);
    write_image("in/art/x.png", 2);
    harness_run(0, "limber convert in/rig.json -o out/rig.json && cp -r out first");
    harness_run(0, "cmp in/x.png out/x.png && cmp in/art/x.png out/%s",
                image_name("out/rig.json", "1"));
    harness_run(0, "limber convert in/rig.json -o out/rig.json && diff -r first out");
    assert_converts_to_itself();
}

static void one_file_under_two_names_is_copied_once(void **state) {
    write_rig("x.png", "art/../x.png");
    write_image("in/x.png", 1);
    harness_run(0, "limber convert in/rig.json -o out/rig.json");
    assert_string_equal(harness_run(0, "ls -A out").out, "rig.json\nx.png\n");
    assert_converts_to_itself();
}

static void no_file_in_the_output_folder_is_replaced_by_an_image(void **state) {
    write_rig("x.png", "y.png");
    write_image("in/x.png", 1);
    write_image("in/y.png", 2);
    harness_run(0, "mkdir out && echo mine > out/x.png && ln -s ../elsewhere out/y.png");
    harness_run(0, "limber convert in/rig.json -o out/rig.json && test ! -e elsewhere");
    assert_string_equal(harness_read("out/x.png", NULL), "mine\n");
    harness_run(0, "cmp in/x.png out/%s", image_name("out/rig.json", "0"));
}

static void beside_its_input_it_uses_the_images_that_are_there(void **state) {
    write_rig("x.png", "x.png");
    write_image("in/x.png", 1);
    harness_run(0, "limber convert in/rig.json -o in/copy.json");
    assert_string_equal(harness_run(0, "ls -A in").out, "art\ncopy.json\nrig.json\nx.png\n");
}

static void a_copy_has_a_safe_name_with_an_images_extension(void **state) {
    write_rig(".profile", "a\\u001bb.PNG");
    write_image("in/.profile", 1);
    write_image("in/a\033b.PNG", 2);
    harness_run(0, "limber convert in/rig.json -o out/rig.json");
    assert_string_equal(image_name("out/rig.json", "0"), "_profile.png");
    assert_string_equal(image_name("out/rig.json", "1"), "a_b.PNG");
    assert_converts_to_itself();
}

static void what_is_not_a_sound_image_is_bad_input_and_leaves_nothing(void **state) {
    write_rig("x.png", "../notes.png");
    write_image("in/x.png", 1);
    assert_contains(harness_run(3, "limber convert in/rig.json -o out/rig.json").err,
                    "no such file");
    harness_write("notes.png", "private");
    assert_contains(harness_run(3, "limber convert in/rig.json -o out/rig.json").err, "not a PNG");
    harness_run(0, "head -c 45 in/x.png > notes.png");
    assert_contains(harness_run(3, "limber convert in/rig.json -o out/rig.json").err, "notes.png");
    assert_string_equal(harness_run(0, "ls -A out").out, "");
}

static void the_input_and_its_images_are_never_the_output(void **state) {
    write_rig("x.png", "picture");
    write_image("in/x.png", 1);
    write_image("in/picture", 2);
    harness_run(0, "cp -r in kept && ln -s in/rig.json link.json");
    harness_run(2, "limber convert in/rig.json -o in/art/../rig.json");
    assert_contains(harness_run(4, "limber convert in/rig.json -o in/new/../rig.json").err,
                    "in/new, which does not exist");
    harness_run(2, "limber convert in/rig.json -o link.json");
    harness_run(2, "limber convert in/rig.json -o in/x.png");
    harness_run(2, "limber convert in/rig.json -o in/picture");
    harness_run(2, "limber convert in/rig.json");
    harness_run(0, "diff -r in kept");
}

static void no_atlas_of_several_is_the_output(void **state) {
    const char *atlas =
        "{\"imagePath\": \"page.png\", \"width\": 1, \"height\": 1, \"SubTexture\": []}";
    harness_write("hero_ske.json", "{\"version\": \"5.5\", \"armature\": [{\"name\": \"hero\", "
                                   "\"bone\": [{\"name\": \"root\"}]}]}");
    harness_write("hero_tex_0.json", atlas);
    harness_write("hero_tex_1.json", atlas);
    write_image("page.png", 1);
    assert_contains(harness_run(2, "limber convert hero_ske.json -o hero_tex_1.json").err,
                    "overwrite");
    assert_string_equal(harness_read("hero_tex_1.json", NULL), atlas);
}

static void a_builders_error_names_the_place_in_the_file(void **state) {
    harness_write("rig.json", "{\"limber\": 1, \"bones\": [{\"name\": \"root\"}],\n"
                              "\"meshes\": [{\"name\": \"m\", \"vertices\": [0, 0, 1, 0, 0, 1],\n"
                              "\"triangles\": [0, 1, 7]}]}");
    const char *message = harness_run(3, "limber convert rig.json -o out.json").err;
    assert_contains(message, "rig.json:3:");
    assert_contains(message, "meshes[0].triangles");
}

static void a_failed_write_is_status_4_and_keeps_the_old_file(void **state) {
    write_rig("x.png", "x.png");
    harness_run(0, "cp " LIMBER_SOURCE_DIR "/tests/formats/native/everything.json in/rig.json");
    write_image("in/page.png", 1);
    write_image("in/other.png", 2);
    harness_run(0, "mkdir out && echo old > out/rig.json");
    harness_run(4, "ulimit -f 2 && limber convert in/rig.json -o out/rig.json");
    assert_string_equal(harness_run(0, "ls -A out && cat out/rig.json").out, "rig.json\nold\n");
    harness_run(4, "limber convert in/rig.json -o out/rig.json/below.json");
}

static void to_standard_output_no_image_is_copied(void **state) {
    write_rig("art/x.png", "art/x.png");
    write_image("in/art/x.png", 1);
    const harness_result result =
        harness_run(0, "limber convert in/rig.json -o - && test ! -e x.png");
    assert_string_equal(harness_at(harness_parse(result.out), "images.0.file")->valuestring,
                        "art/x.png");
    assert_contains(result.err, "not copied");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        harness_test(the_output_draws_the_same_with_the_input_gone),
        harness_test(a_spine_export_poses_the_same_after_converting),
        harness_test(images_of_one_name_are_both_kept),
        harness_test(one_file_under_two_names_is_copied_once),
        harness_test(no_file_in_the_output_folder_is_replaced_by_an_image),
        harness_test(beside_its_input_it_uses_the_images_that_are_there),
        harness_test(a_copy_has_a_safe_name_with_an_images_extension),
        harness_test(what_is_not_a_sound_image_is_bad_input_and_leaves_nothing),
        harness_test(the_input_and_its_images_are_never_the_output),
        harness_test(no_atlas_of_several_is_the_output),
        harness_test(a_builders_error_names_the_place_in_the_file),
        harness_test(a_failed_write_is_status_4_and_keeps_the_old_file),
        harness_test(to_standard_output_no_image_is_copied),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
