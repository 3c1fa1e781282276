/* Images, meshes, boxes, skins and atlases. A region's vertex 1 is its top left, 3 its bottom
 * right.
 */
#include "stage.h"

#include <stdio.h>

#define SHOWS_I BONE_B SLOT_S DISPLAYS("{'name':'i'}")
#define ENTRY_I "'SubTexture':[{'name':'i','width':10,'height':10}]"

static void open_with_atlas(scene *s, const char *members, const char *atlas) {
    stage_write(s, members);
    fixture_add_json(&s->files, "x_tex.json", atlas);
    scene_open(s, STAGE_RIG);
}

static void an_image_is_placed_by_its_pivot_and_transform(void **state) {
    stage_load(*state, BONE_B SLOT_S DISPLAYS("{'name':'other','path':'j','pivot':{'y':1},"
                                              "'transform':{'x':100,'scY':2}}"));
    assert_point(scene_vertex(*state, "s", 1), 100, 20);
    assert_point(scene_vertex(*state, "s", 3), 120, 0);
    assert_point(scene_part(*state, "s").uvs[1], 0.1, 0);
    assert_point(scene_part(*state, "s").uvs[3], 0.3, 0.1);
}

static void a_trimmed_picture_on_a_scaled_page_keeps_its_place(void **state) {
    open_with_atlas(*state, SHOWS_I,
                    "{'width':100,'height':100,'scale':0.5,'SubTexture':[{'name':'i','width':10,"
                    "'height':10,'frameX':-2,'frameY':-6,'frameWidth':20,'frameHeight':20}]}");
    assert_point(scene_vertex(*state, "s", 1), -16, 8);
    assert_point(scene_vertex(*state, "s", 3), 4, -12);
}

static void a_rotated_picture_stands_upright(void **state) {
    const char *atlas = "{'width':100,'height':200,'SubTexture':[{'name':'i','x':50,'y':20,"
                        "'width':10,'height':40,'rotated':true,'frameWidth':0,'frameHeight':0}]}";
    open_with_atlas(*state, SHOWS_I, atlas);
    assert_point(scene_vertex(*state, "s", 1), -20, 5);
    assert_point(scene_part(*state, "s").uvs[1], 0.6, 0.1);
    assert_point(scene_part(*state, "s").uvs[3], 0.5, 0.3);
    open_with_atlas(*state, BONE_B SLOT_S DISPLAYS("{'type':2,'name':'i'," TRIANGLE "}"), atlas);
    assert_point(scene_part(*state, "s").uvs[1], 0.6, 0.3);
}

static void numbered_atlases_are_the_pages_of_one_rig(void **state) {
    scene *s = *state;
    stage_write(s, SHOWS_I);
    fixture_add_json(&s->files, "far/p_0.json", "{'width':9,'height':9,'SubTexture':[]}");
    fixture_add_json(&s->files, "far/p_1.json", "{'imagePath':'art\\\\one.png'," ENTRY_I "}");
    scene_add_image(s, "far/art/one.png", 40, 20);
    s->files.options.atlas = "far/p_0.json";
    scene_open(s, STAGE_RIG);
    assert_int_equal(scene_part(s, "s").page, 1);
    assert_string_equal(limber_rig_page(s->rig, 0)->name, "far/p_0.png");
    assert_string_equal(limber_rig_page(s->rig, 1)->name, "far/art/one.png");
    assert_point(scene_part(s, "s").uvs[3], 0.25, 0.5);
}

static void the_atlas_is_found_under_each_of_its_usual_names(void **state) {
    scene *s = *state;
    /* Each is preferred to those before it. */
    const char *const names[] = {"texture.json", "project_tex.json", "hero_texture_1.json",
                                 "hero_tex_0.json", "Hero_Tex.json"};
    fixture_add_json(&s->files, "hero_ske.json",
                     "{'name':'project','armature':[{'name':'x'," SHOWS_I "}]}");
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        fixture_add_json(&s->files, names[i], "{'width':10,'height':10," ENTRY_I "}");
        scene_open(s, "hero_ske.json");
        assert_string_equal(s->document->atlas, names[i]);
    }
}

static void a_renamed_page_is_found_beside_its_atlas(void **state) {
    scene *s = *state;
    scene_add_image(s, "x_tex.png", 10, 10);
    open_with_atlas(s, SHOWS_I, "{'imagePath':'old.png'," ENTRY_I "}");
    assert_string_equal(limber_rig_page(s->rig, 0)->name, "x_tex.png");
}

static void pictures_may_be_loose_or_listed_in_the_rig(void **state) {
    scene *s = *state;
    fixture_add_json(&s->files, "hero.json", "{'armature':[{'name':'x'," SHOWS_I "}]}");
    fixture_assert_refused(&s->files, "hero.json", LIMBER_ERROR_IO, "display[0]", "hero_tex.json");
    scene_add_image(s, "hero_texture/i.png", 8, 6);
    scene_open(s, "hero.json");
    assert_point(scene_vertex(s, "s", 1), -4, 3);
    fixture_add_json(&s->files, "hero.json",
                     "{'textureAtlas':[{'width':10,'height':10," ENTRY_I "}],"
                     "'armature':[{'name':'x'," SHOWS_I "}]}");
    scene_open(s, "hero.json");
    assert_point(scene_vertex(s, "s", 1), -5, 5);
}

static void a_skin_replaces_the_whole_list_of_each_slot_it_names(void **state) {
    scene *s = *state;
    stage_load(s, BONE_B
               "'slot':[{'name':'s','parent':'b','displayIndex':1},{'name':'t','parent':'b'}],"
               "'skin':[{'name':'short','slot':[{'name':'s','display':[{'name':'j'}]}]},"
               "{'name':'bare','slot':[{'name':'s','display':[{'name':'j'},null]}]},"
               "{'name':'','slot':[{'name':'s','display':[{'name':'i'},{'name':'i'}]},"
               "{'name':'t','display':[{'name':'i'}]}]}]");
    assert_point(scene_vertex(s, "s", 1), -5, 5);
    scene_wear(s, "short", NULL);
    assert_point(scene_vertex(s, "s", 1), -10, 5);
    scene_wear(s, "bare", NULL);
    assert_string_equal(scene_order(s), "t");
}

static void a_shared_mesh_has_its_own_picture_and_may_follow_the_deform(void **state) {
    scene *s = *state;
    stage_load(s, BONE_B SLOT_S
               "'skin':[{'slot':[{'name':'s','display':[{'type':'mesh','name':'i'," TRIANGLE
               "}]}]},"
               "{'name':'follows','slot':[{'name':'s','display':[{'type':'mesh','name':'j',"
               "'share':'i','transform':{'scX':2}}]}]},"
               "{'name':'still','slot':[{'name':'s','display':[{'type':'mesh','name':'j',"
               "'share':'i','inheritDeform':false}]}]}]," ANIMATION(
                   "'ffd':[{'name':'i','slot':'s','frame':[{'offset':2,'vertices':[1,3]}]}]"));
    scene_pose(s, 0);
    assert_point(scene_vertex(s, "s", 1), 11, -3);
    scene_wear(s, "follows", NULL);
    scene_pose(s, 0);
    assert_point(scene_vertex(s, "s", 1), 22, -3);
    assert_point(scene_part(s, "s").uvs[1], 0.3, 0);
    scene_wear(s, "still", NULL);
    scene_pose(s, 0);
    assert_point(scene_vertex(s, "s", 1), 10, 0);
}

static void bounding_boxes_are_hit_but_not_drawn(void **state) {
    const scene *s = *state;
    const struct {
        const char *shape;
        limber_vec2 inside, outside;
    } cases[] = {{"'width':8,'height':4", {13.9f, 1.9f}, {10, 2.1f}},
                 {"'subType':'ellipse','width':8,'height':4", {13.8f, 0}, {13.5f, 1.5f}},
                 {"'subType':'polygon','vertices':[0,0,4,0,0,4]", {11, -1}, {11, 1}}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char members[400];
        snprintf(members, sizeof members,
                 BONE_B SLOT_S DISPLAYS("{'type':'boundingBox','transform':{'x':10},%s}"),
                 cases[i].shape);
        stage_load(*state, members);
        assert_string_equal(scene_order(s), "");
        assert_int_equal(limber_hit_test(s->instance, cases[i].inside, LIMBER_HIT_BOXES), 0);
        assert_int_equal(limber_hit_test(s->instance, cases[i].outside, LIMBER_HIT_BOXES),
                         LIMBER_NONE);
    }
}

static void blend_modes_are_read_by_name_or_number(void **state) {
    const scene *s = *state;
    stage_load(*state, BONE_B "'slot':[{'name':'p','parent':'b','blendMode':1},"
                              "{'name':'q','parent':'b','blendMode':'multiply'},"
                              "{'name':'r','parent':'b','blendMode':'screen'}]");
    assert_int_equal(s->document->def.slots[0].blend, LIMBER_BLEND_ADDITIVE);
    assert_int_equal(s->document->def.slots[1].blend, LIMBER_BLEND_MULTIPLY);
    assert_int_equal(s->document->def.slots[2].blend, LIMBER_BLEND_SCREEN);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCENE_TEST(an_image_is_placed_by_its_pivot_and_transform),
        SCENE_TEST(a_trimmed_picture_on_a_scaled_page_keeps_its_place),
        SCENE_TEST(a_rotated_picture_stands_upright),
        SCENE_TEST(numbered_atlases_are_the_pages_of_one_rig),
        SCENE_TEST(the_atlas_is_found_under_each_of_its_usual_names),
        SCENE_TEST(a_renamed_page_is_found_beside_its_atlas),
        SCENE_TEST(pictures_may_be_loose_or_listed_in_the_rig),
        SCENE_TEST(a_skin_replaces_the_whole_list_of_each_slot_it_names),
        SCENE_TEST(a_shared_mesh_has_its_own_picture_and_may_follow_the_deform),
        SCENE_TEST(bounding_boxes_are_hit_but_not_drawn),
        SCENE_TEST(blend_modes_are_read_by_name_or_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
