#include "export.h"

#include <stdio.h>
#include <string.h>

/* The image "i" as a region of 60 x 40, and as a mesh that has a vertex at (0.25, 0.5) in it. */
static void write_rig(scene *s) {
    spine_write(
        s, "4.2",
        "'bones': [{'name': 'root'}],"
        "'slots': [{'name': 'r', 'bone': 'root', 'attachment': 'i'},"
        "          {'name': 'm', 'bone': 'root', 'attachment': 'i'}],"
        "'skins': [{'name': 'default', 'attachments': {"
        "  'r': {'i': {'width': 60, 'height': 40}},"
        "  'm': {'i': {'type': 'mesh', 'uvs': [0.25, 0.5, 1, 0, 1, 1], 'triangles': [0, 1, 2],"
        "              'vertices': [7, 8, 1, 0, 0, 1]}}}}]");
}

static void load_with(scene *s, const char *atlas) {
    write_rig(s);
    fixture_add_text(&s->files, "rig.atlas", atlas);
    scene_open(s, "rig.json");
}

/* In pixels of the page. */
static limber_vec2 texel(const scene *s, const char *slot, int vertex) {
    const limber_part part = scene_part(s, slot);
    const limber_page *page = limber_rig_page(s->rig, part.page);
    return limber_vec2_make(part.uvs[vertex].x * (float)page->width,
                            part.uvs[vertex].y * (float)page->height);
}

/* Of an image of 20 x 10, the 12 x 6 pixels from (3, 3) are kept. */
static const char stripped[] =
    "page.png\nsize: 200, 100\ni\nbounds: 50, 30, 12, 6\noffsets: 3, 1, 20, 10\n";

static void assert_is_stripped(const scene *s) {
    assert_point(scene_vertex(s, "r", 0), -21, -16);
    assert_point(scene_vertex(s, "r", 2), 15, 8);
    assert_point(texel(s, "r", 0), 50, 36);
    assert_point(texel(s, "r", 2), 62, 30);
    assert_point(scene_vertex(s, "m", 0), 7, 8);
    assert_point(texel(s, "m", 0), 52, 32);
}

static void stripping_shrinks_a_region_but_moves_only_the_uvs_of_a_mesh(void **state) {
    load_with(*state, stripped);
    assert_is_stripped(*state);
}

static void regions_and_meshes_follow_each_quarter_turn(void **state) {
    /* The kept part's bottom left corner, and the point 2 right of and 2 below its top left. */
    static const struct {
        const char *rotate;
        limber_vec2 corner, vertex;
    } turns[] = {{"false", {50, 36}, {52, 32}},
                 {"true", {56, 42}, {52, 40}},
                 {"90", {56, 42}, {52, 40}},
                 {"180", {62, 30}, {60, 34}},
                 {"270", {50, 30}, {54, 32}}};
    scene *s = *state;
    for (size_t i = 0; i < sizeof turns / sizeof *turns; i++) {
        char atlas[256];
        snprintf(atlas, sizeof atlas, "%srotate: %s\n", stripped, turns[i].rotate);
        load_with(s, atlas);
        assert_point(texel(s, "r", 0), turns[i].corner.x, turns[i].corner.y);
        assert_point(texel(s, "m", 0), turns[i].vertex.x, turns[i].vertex.y);
        assert_point(scene_vertex(s, "r", 0), -21, -16);
    }
}

static void an_old_atlas_may_have_several_pages(void **state) {
    scene *s = *state;
    load_with(s,
              "\nfirst.png\nsize: 8,8\nformat: RGBA8888\nfilter: Nearest,Nearest\nrepeat: x\n"
              "other\n  rotate: false\n  xy: 0, 0\n  size: 1, 1\n  orig: 1, 1\n  offset: 0, 0\n"
              "  index: -1\n"
              "\nsecond.png\nsize: 200,100\nformat: RGBA8888\nfilter: Linear,Linear\nrepeat: none\n"
              "i\n  rotate: false\n  xy: 50, 30\n  size: 12, 6\n  split: 1, 2, 3, 4\n"
              "  orig: 20, 10\n  offset: 3, 1\n  index: -1\n");
    assert_is_stripped(s);
    assert_int_equal(scene_part(s, "r").page, 1);
    const limber_page *first = limber_rig_page(s->rig, 0), *second = limber_rig_page(s->rig, 1);
    assert_string_equal(second->name, "second.png");
    assert_true(first->nearest && first->repeat_x && !first->repeat_y && !first->premultiplied);
    assert_false(second->nearest || second->repeat_x || second->premultiplied);
}

static void a_new_atlas_states_its_alpha_and_its_scale_changes_nothing(void **state) {
    scene *s = *state;
    load_with(s, "user: data\npage.png\n\tscale: 0.5\n\tpma: true\n\trepeat: xy\n\tsize: 200, 100\n"
                 "\tfilter: MipMapNearestNearest, Linear\n"
                 "i\n\tindex: 4\n\toffsets: 3, 1, 20, 10\n\torigin: 1, 2\n\tbounds: 50, 30, 12, 6\n"
                 "i\n\tindex: 5\n\tbounds: 0, 0, 1, 1\n");
    assert_is_stripped(s);
    const limber_page *page = limber_rig_page(s->rig, 0);
    assert_true(page->premultiplied && page->repeat_x && page->repeat_y && !page->nearest);
}

static void line_ends_blanks_and_a_byte_order_mark_change_nothing(void **state) {
    static const char *const ends[] = {"\r\n", "\r", "\r\r\n", " \t\n"};
    for (size_t i = 0; i < sizeof ends / sizeof *ends; i++) {
        char atlas[256];
        snprintf(atlas, sizeof atlas,
                 "\xEF\xBB\xBFpage.png%ssize:200,100%si%s bounds : 50 ,30,12,6%soffsets:3,1,20,10",
                 ends[i], ends[i], ends[i], ends[i]);
        load_with(*state, atlas);
        assert_is_stripped(*state);
    }
}

static void utf16_reads_as_utf8_does(void **state) {
    scene *s = *state;
    char wide[2 * sizeof stripped] = {'\xFF', '\xFE'};
    for (size_t i = 0; stripped[i]; i++) {
        wide[2 + 2 * i] = stripped[i];
    }
    write_rig(s);
    fixture_add(&s->files, "rig.atlas", wide, sizeof wide);
    scene_open(s, "rig.json");
    assert_is_stripped(s);
}

static void a_page_with_no_size_gets_that_of_its_image(void **state) {
    scene *s = *state;
    scene_add_image(s, "page.png", 200, 100);
    load_with(s, "page.png\nsize: 0,0\ni\nbounds: 50, 30, 12, 6\n");
    assert_point(scene_part(s, "r").uvs[1], 0.25, 0.3);
    assert_int_equal(s->files.warning_count, 0);
}

static void a_page_with_no_size_and_no_image_still_poses_and_warns(void **state) {
    scene *s = *state;
    load_with(s, "page.png\ni\nbounds: 50, 30, 12, 6\n");
    assert_point(scene_vertex(s, "r", 2), 30, 20);
    fixture_assert_warned(&s->files, "gives no size for \"page.png\"");
}

static void a_missing_region_is_named_with_its_attachment(void **state) {
    scene *s = *state;
    write_rig(s);
    fixture_add_text(&s->files, "rig.atlas", "page.png\nsize: 9, 9\nI\nbounds: 0, 0, 1, 1\n");
    fixture_assert_refused(&s->files, "rig.json", LIMBER_ERROR_INVALID, "attachments.r.i",
                           "\"rig.atlas\" has no region named \"i\"");
}

static void a_broken_atlas_is_refused_with_its_line(void **state) {
    static const struct {
        const char *text, *cause;
        int line;
    } cases[] = {
        {"", "is empty", 0},
        {"{\"frames\": {}}", "is JSON", 1},
        {"p.png\nsize: 9\n", "expected a number", 2},
        {"p.png\nsize: 9; 9\n", "expected a number", 2},
        {"p.png\nsize: 9, -9\n", "below 0", 2},
        {"p.png\nsize: 9, 99999999999999\n", "too large", 2},
        {"p.png\npma: perhaps\n", "true or false", 2},
        {"p.png\nsize: 9, 9\ni\nbounds: 0, 0, 1, 1\nrotate: 45\n", "0, 90, 180 or 270", 5},
        {"p.png\nsize: 9, 9\n\ni\nbounds: 0, 0, 1, 1\n", "after a blank line", 5},
        {"p.png\nsize: 9, 9\nq.png\nsize: 9, 9\nfilter: Linear, Linear\n", "a blank line must", 3},
        {"p.png\nsize: 9, 9\ni\nrotate: 90\n", "needs \"bounds\"", 3},
    };
    scene *s = *state;
    write_rig(s);
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture_add_text(&s->files, "rig.atlas", cases[i].text);
        assert_null(limber_load("rig.json", &s->files.options, &s->files.error));
        assert_string_equal(s->files.error.file, "rig.atlas");
        assert_non_null(strstr(s->files.error.message, cases[i].cause));
        assert_int_equal(s->files.error.line, cases[i].line);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SPINE_TEST(stripping_shrinks_a_region_but_moves_only_the_uvs_of_a_mesh),
        SPINE_TEST(regions_and_meshes_follow_each_quarter_turn),
        SPINE_TEST(an_old_atlas_may_have_several_pages),
        SPINE_TEST(a_new_atlas_states_its_alpha_and_its_scale_changes_nothing),
        SPINE_TEST(line_ends_blanks_and_a_byte_order_mark_change_nothing),
        SPINE_TEST(utf16_reads_as_utf8_does),
        SPINE_TEST(a_page_with_no_size_gets_that_of_its_image),
        SPINE_TEST(a_page_with_no_size_and_no_image_still_poses_and_warns),
        SPINE_TEST(a_missing_region_is_named_with_its_attachment),
        SPINE_TEST(a_broken_atlas_is_refused_with_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
