#include "export.h"

#include <stdio.h>

static const char fits[] = "page.png\nsize: 9, 9\nhead\nbounds: 0, 0, 1, 1\n"
                           "limbs/arm\nbounds: 1, 0, 1, 1\nleg\nbounds: 2, 0, 1, 1\n";
static const char has_most[] =
    "page.png\nsize: 9, 9\nhead\nbounds: 0, 0, 1, 1\nleg\nbounds: 2, 0, 1, 1\n";
static const char has_one[] = "page.png\nsize: 9, 9\nhead\nbounds: 0, 0, 1, 1\n";

/* `images` is the JSON of the folder that the editor recorded. */
static void add_rig(scene *s, const char *path, const char *images) {
    char text[1024];
    snprintf(text, sizeof text,
             "{'skeleton': {'spine': '3.8.99', 'images': %s}, 'bones': [{'name': 'root'}],"
             " 'slots': [{'name': 's', 'bone': 'root', 'attachment': 'head'}],"
             " 'skins': [{'name': 'default', 'attachments': {'s': {"
             "   'head': {'width': 4, 'height': 2},"
             "   'arm': {'name': 'limbs/arm', 'width': 1, 'height': 1},"
             "   'left': {'name': 'unused', 'path': 'leg', 'width': 1, 'height': 1},"
             "   'right': {'path': 'leg', 'width': 1, 'height': 1}}}}]}",
             images);
    fixture_add_json(&s->files, path, text);
}

static void assert_uses(scene *s, const char *rig, const char *atlas) {
    scene_open(s, rig);
    assert_non_null(s->document->atlas);
    assert_string_equal(s->document->atlas, atlas);
}

static void the_closest_name_wins_even_if_folders_cannot_be_listed(void **state) {
    static const char *const worst_first[] = {"my rigs/fox-pma.atlas.txt", "my rigs/fox-pma.atlas",
                                              "my rigs/fox.atlas.txt",     "my rigs/fox.atlas",
                                              "my rigs/fox-pro-pma.atlas", "my rigs/fox-pro.atlas"};
    scene *s = *state;
    const limber_reader listing = s->files.options.reader;
    add_rig(s, "my rigs/fox-pro.json", "null");
    for (size_t i = 0; i < sizeof worst_first / sizeof *worst_first; i++) {
        fixture_add_text(&s->files, worst_first[i], fits);
        s->files.options.reader = listing;
        assert_uses(s, "my rigs/fox-pro.json", worst_first[i]);
        assert_int_equal(s->files.warning_count, 0);
        s->files.options.reader.list = NULL;
        assert_uses(s, "my rigs/fox-pro.json", worst_first[i]);
    }
}

static void letter_case_and_an_added_txt_do_not_hide_the_atlas(void **state) {
    scene *s = *state;
    add_rig(s, "a/Fox-ESS.json.txt", "null");
    fixture_add_text(&s->files, "a/ant.atlas", fits);
    fixture_add_text(&s->files, "a/FOX.Atlas", fits);
    assert_uses(s, "a/Fox-ESS.json.txt", "a/FOX.Atlas");
}

static void among_other_atlases_the_one_with_the_regions_is_taken(void **state) {
    scene *s = *state;
    add_rig(s, "a/fox.json", "null");
    fixture_add_text(&s->files, "a/ant.atlas", "p.png\nsize: broken\n");
    fixture_add_text(&s->files, "a/bee.atlas", has_most);
    fixture_add_text(&s->files, "a/zoo-pma.atlas", fits);
    fixture_add_text(&s->files, "a/zoo.atlas", fits);
    assert_uses(s, "a/fox.json", "a/zoo.atlas");
    assert_int_equal(s->files.warning_count, 0);
}

static void two_atlases_that_fit_are_told(void **state) {
    scene *s = *state;
    add_rig(s, "a/fox.json", "null");
    fixture_add_text(&s->files, "a/winter.atlas", fits);
    fixture_add_text(&s->files, "a/summer.atlas", fits);
    assert_uses(s, "a/fox.json", "a/summer.atlas");
    fixture_assert_warned(&s->files, "both \"summer.atlas\" and \"winter.atlas\"");
}

static void an_atlas_with_most_of_the_regions_is_blamed_for_the_rest(void **state) {
    scene *s = *state;
    add_rig(s, "a/fox.json", "null");
    fixture_add_text(&s->files, "a/zoo.atlas", has_most);
    fixture_assert_refused(&s->files, "a/fox.json", LIMBER_ERROR_INVALID, "s.arm",
                           "\"zoo.atlas\" has no region named \"limbs/arm\"");
}

static void pages_of_an_atlas_elsewhere_are_named_from_the_rig(void **state) {
    scene *s = *state;
    add_rig(s, "rigs/fox.json", "null");
    fixture_add_text(&s->files, "rigs/fox.atlas", fits);
    fixture_add_text(&s->files, "art/all.atlas", fits);
    s->files.options.atlas = "art/all.atlas";
    assert_uses(s, "rigs/fox.json", "art/all.atlas");
    assert_string_equal(limber_rig_page(s->rig, 0)->name, "../art/page.png");
    s->files.options.atlas = "art/none.atlas";
    assert_null(limber_load("rigs/fox.json", &s->files.options, &s->files.error));
    assert_int_equal(s->files.error.code, LIMBER_ERROR_IO);
}

static void only_an_old_atlas_is_premultiplied_by_its_name(void **state) {
    static const char old[] = "page.png\nsize: 9,9\nhead\nxy: 0,0\nsize: 1,1\n"
                              "limbs/arm\nxy: 0,0\nsize: 1,1\nleg\nxy: 0,0\nsize: 1,1\n";
    scene *s = *state;
    add_rig(s, "a/fox.json", "null");
    fixture_add_text(&s->files, "a/fox-pma.atlas", fits);
    scene_open(s, "a/fox.json");
    assert_false(limber_rig_page(s->rig, 0)->premultiplied);
    fixture_add_text(&s->files, "a/fox-pma.atlas", old);
    scene_open(s, "a/fox.json");
    assert_true(limber_rig_page(s->rig, 0)->premultiplied);
}

static void loose_images_of_any_type_are_a_page_each(void **state) {
    scene *s = *state;
    add_rig(s, "a/fox.json", "'art'");
    fixture_add_text(&s->files, "a/zoo.atlas", has_most);
    scene_add_image(s, "a/art/head.png", 40, 20);
    scene_add_image(s, "a/art/limbs/arm.webp", 3, 5);
    scene_add_image(s, "a/art/leg.jpg", 1, 1);
    scene_open(s, "a/fox.json");
    assert_null(s->document->atlas);
    assert_int_equal(s->files.warning_count, 0);
    assert_int_equal(limber_rig_count(s->rig, LIMBER_PAGES), 3);
    assert_string_equal(limber_rig_page(s->rig, 0)->name, "art/head.png");
    assert_string_equal(limber_rig_page(s->rig, 1)->name, "art/limbs/arm.webp");
    assert_string_equal(limber_rig_page(s->rig, 2)->name, "art/leg.jpg");
    assert_int_equal(limber_rig_page(s->rig, 1)->height, 5);
    assert_point(scene_vertex(s, "s", 0), -2, -1);
    assert_point(scene_part(s, "s").uvs[0], 0, 1);
}

static void loose_images_are_found_when_the_stated_folder_is_gone(void **state) {
    static const char *const worst_first[][2] = {{"a/b/../images/head.png", "../images/head.png"},
                                                 {"a/b/head.png", "head.png"},
                                                 {"a/b/images/head.png", "images/head.png"}};
    scene *s = *state;
    add_rig(s, "a/b/fox.json", "'..\\\\gone\\\\'");
    for (size_t i = 0; i < sizeof worst_first / sizeof *worst_first; i++) {
        scene_add_image(s, worst_first[i][0], 1, 1);
        scene_open(s, "a/b/fox.json");
        assert_string_equal(limber_rig_page(s->rig, 0)->name, worst_first[i][1]);
        fixture_assert_warned(&s->files, "2 of its 3");
    }
}

static void a_rig_with_no_atlas_and_no_images_poses_and_warns(void **state) {
    scene *s = *state;
    add_rig(s, "a/fox.json", "null");
    fixture_add_text(&s->files, "a/zoo.atlas", has_one);
    scene_open(s, "a/fox.json");
    assert_point(scene_vertex(s, "s", 2), 2, 1);
    fixture_assert_warned(&s->files, "images/head.png");
}

static void searching_survives_the_failure_of_each_allocation(void **state) {
    scene *s = *state;
    add_rig(s, "a/fox.json", "'art'");
    fixture_add_text(&s->files, "a/ant.atlas", "p.png\nsize: broken\n");
    scene_add_image(s, "a/art/head.png", 1, 1);
    fixture_fail_each_allocation(&s->files, "a/fox.json");
    fixture_add_text(&s->files, "a/zoo.atlas", fits);
    fixture_fail_each_allocation(&s->files, "a/fox.json");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SPINE_TEST(the_closest_name_wins_even_if_folders_cannot_be_listed),
        SPINE_TEST(letter_case_and_an_added_txt_do_not_hide_the_atlas),
        SPINE_TEST(among_other_atlases_the_one_with_the_regions_is_taken),
        SPINE_TEST(two_atlases_that_fit_are_told),
        SPINE_TEST(an_atlas_with_most_of_the_regions_is_blamed_for_the_rest),
        SPINE_TEST(pages_of_an_atlas_elsewhere_are_named_from_the_rig),
        SPINE_TEST(only_an_old_atlas_is_premultiplied_by_its_name),
        SPINE_TEST(loose_images_of_any_type_are_a_page_each),
        SPINE_TEST(loose_images_are_found_when_the_stated_folder_is_gone),
        SPINE_TEST(a_rig_with_no_atlas_and_no_images_poses_and_warns),
        SPINE_TEST(searching_survives_the_failure_of_each_allocation),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
