/* Files that are broken, hostile, or beyond what Limber plays. */
#include "stage.h"

#include <stdio.h>
#include <string.h>

#define MESH(members) BONE_B SLOT_S DISPLAYS("{'type':'mesh','name':'i'," members "}")
#define WEIGHTS(list)                                                                              \
    MESH(TRIANGLE ",'slotPose':[1,0,0,1,0,0],'bonePose':[0,1,0,0,1,0,0],'weights':[" list "]")
#define KEYS(list) BONE_B ANIMATION("'bone':[{'name':'b','translateFrame':[" list "]}]")
#define Z_ORDER(list) BONE_B SLOT_S ANIMATION("'zOrder':{'frame':[{'zOrder':[" list "]}]}")
#define HOLDS(name) BONE_B SLOT_S DISPLAYS("{'type':'armature','name':'" name "'}")

static void broken_rigs_are_refused_with_the_place_and_the_cause(void **state) {
    scene *s = *state;
    const struct {
        const char *members, *place, *cause;
    } cases[] = {
        {"'bone':[{'name':'b'},{'name':'b'}]", "bone[1]", "two bones"},
        {"'bone':[{'name':'b','parent':'c'}]", "bone[0]", "no bone named"},
        {"'bone':[{'name':'b','parent':'c'},{'name':'c','parent':'b'}]", "bone[1]", "cycle"},
        {"'bone':[{'name':'b'},{'name':'c','parent':'b'}],'ik':[{'bone':'b','target':'c'}]",
         "bone[1]", "cycle"},
        {"'bone':[{'name':'b','length':1e39}]", "length", "too large"},
        {"'bone':[{'name':'b','length':'1,5'}]", "length", "1,5"},
        {"'bone':{}", "bone", "expected an array"},
        {BONE_B "'ik':[{'bone':'b','target':'t'}]", "ik[0]", "no bone named"},
        {BONE_B "'slot':[{'name':'s'}]", "slot[0]", "parent"},
        {BONE_B "'slot':[{'name':'s','parent':'b','blendMode':40}]", "blendMode", "number 40"},
        {BONE_B SLOT_S "'skin':[{'slot':[{'name':'s'},{'name':'s'}]}]", "slot[1]", "twice"},
        {BONE_B "'skin':[{},{'name':'default'}]", "skin[", "two skins"},
        {BONE_B "'animation':[{},{}]", "animation[1]", "two animations"},
        {BONE_B "'animation':[{'duration':-1}]", "animation[0]", "below 0"},
        {BONE_B ANIMATION("'scale':0"), "scale", "above 0"},
        {KEYS("{'duration':-2},{}"), "translateFrame[0]", "out of order"},
        {KEYS("{'curve':[0,0,1]},{}"), "curve", "not 3"},
        {MESH("'vertices':[0,0,1]"), "vertices", "groups of 2"},
        {MESH("'vertices':[0,0],'uvs':[]"), "uvs", "uvs for 0"},
        {MESH("'vertices':[0,0],'uvs':[0,0],'triangles':[0,0,1]"), "triangles", "vertex number 1"},
        {MESH("'share':'i'"), "display[0]", "of its own"},
        {WEIGHTS("1,0,1, 1,0,1, 1,0"), "weights", "vertex 2 runs past"},
        {WEIGHTS("1,0,1, 0, 1,0,1"), "weights", "vertex 1 has no weights"},
        {WEIGHTS("1,0,1, 1,0,0, 1,0,1"), "weights", "sum to 0"},
        {WEIGHTS("1,0,1, 1,0,1, 2,0,2,0,-1"), "skin[0].slot[0].display[0]", "negative weight"},
        {BONE_B ANIMATION("'scale':1e9") ",'frameRate':1", "armature[0].animation[0]", "duration"},
        {WEIGHTS("1,0,1, 1,0,1, 1,5,1"), "weights", "bone number 5"},
        {MESH(TRIANGLE ",'slotPose':[1,0,0,1,0,0],'bonePose':[],'weights':[1,0,1,1,0,1,1,0,1]"),
         "weights", "bonePose"},
        {MESH(TRIANGLE) "," ANIMATION(
             "'ffd':[{'name':'i','slot':'s','frame':[{'offset':6,'vertices':[1]}]}]"),
         "frame[0]", "do not fit"},
        {Z_ORDER("0,1"), "zOrder", "cannot shift"},
        {Z_ORDER("0,0,0,0"), "zOrder", "twice"},
        {Z_ORDER("0"), "zOrder", "pairs"},
        {HOLDS("x"), "display[0]", "contains itself"},
        {HOLDS("y") ARMATURE("y") HOLDS("x"), "armature[1]", "contains itself"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        stage_write(s, cases[i].members);
        fixture_assert_refused(&s->files, STAGE_RIG, LIMBER_ERROR_INVALID, cases[i].place,
                               cases[i].cause);
    }
}

static void broken_atlases_are_named(void **state) {
    scene *s = *state;
    stage_write(s, MESH(TRIANGLE));
    fixture_add_json(&s->files, "x_tex.json", "{'frames':{}}");
    fixture_assert_refused(&s->files, STAGE_RIG, LIMBER_ERROR_INVALID, "", "SubTexture");
    assert_string_equal(s->files.error.file, "x_tex.json");
    fixture_add_json(&s->files, "x_tex.json", "{'SubTexture':[]}");
    fixture_assert_refused(&s->files, STAGE_RIG, LIMBER_ERROR_IO, "", "x_tex.png");
    fixture_add_text(&s->files, "x_tex.png", "not a picture");
    fixture_assert_refused(&s->files, STAGE_RIG, LIMBER_ERROR_SYNTAX, "", "header");
}

static void what_limber_cannot_play_is_refused_with_advice(void **state) {
    scene *s = *state;
    const struct {
        const char *file, *cause;
    } cases[] = {{"DBDT\1\1\1\1", ".dbbin"},
                 {"{'version':'3.0','armature':[]}", "too old"},
                 {"{'version':6,'armature':[]}", "6.0 is newer"},
                 {"{'version':'6.0','compatibleVersion':'5.5','armature':[{'name':'x',"
                  "'bone':[{'name':'b','type':'surface'}]}]}",
                  "surface bone"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        fixture_add_json(&s->files, STAGE_RIG, cases[i].file);
        fixture_assert_refused(&s->files, STAGE_RIG, LIMBER_ERROR_UNSUPPORTED, "", cases[i].cause);
    }
}

static void what_is_left_out_gets_a_warning(void **state) {
    scene *s = *state;
    const struct {
        const char *members, *warning;
    } cases[] = {
        {BONE_B "'slot':[{'name':'s','parent':'b','blendMode':'overlay'}]", "overlay"},
        {BONE_B "'slot':[{'name':'s','parent':'b','color':{'rO':9}}]", "colour offsets"},
        {BONE_B "'slot':[{'name':'s','parent':'b','zIndex':2}]", "5.6"},
        {BONE_B ANIMATION("'timeline':[{}]"), "5.6"},
        {BONE_B SLOT_S DISPLAYS("{'type':'path'}"), "5.6"},
        {BONE_B SLOT_S DISPLAYS("{'name':'gone'}"), "no picture named \"gone\""},
        {BONE_B DISPLAYS(""), "no slot named"},
        {HOLDS("gone"), "no armature named \"gone\""},
        {BONE_B ANIMATION("'bone':[{'name':'gone'}]"), "no bone named \"gone\""},
        {BONE_B ANIMATION("'ffd':[{'name':'gone'}]"), "no mesh \"gone\""},
        {BONE_B ANIMATION("'frame':[{'action':'a'}]"), "gotoAndPlay"},
        {BONE_B ANIMATION("'frame':[{'events':[{'name':'e','ints':[1,2]}]}]"), "only the first"},
        {HOLDS("y") ARMATURE("y") BONE_B ANIMATION("'frame':[{'event':'e'}]"), "do not fire"},
        {HOLDS("y") "," ANIMATION("'scale':1") ARMATURE("y")
             BONE_B ANIMATION("'frame':[{'action':'a'}]"),
         "first pass"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        stage_write(s, cases[i].members);
        limber_rig_destroy(fixture_load(&s->files, STAGE_RIG));
        fixture_assert_warned(&s->files, cases[i].warning);
    }
}

/* A chain of armatures, of which each displays the next `copies` times. */
static void write_chain(scene *s, int length, int copies) {
    static char members[16384];
    size_t used = 0;
    for (int i = 1; i <= length; i++) {
        used += sprintf(members + used, BONE_B SLOT_S "'skin':[{'slot':[{'name':'s','display':[");
        for (int copy = 0; copy < copies; copy++) {
            used += sprintf(members + used, "{'type':'armature','name':'%d'},", i);
        }
        used += sprintf(members + used, "null]}]}]" ARMATURE("%d"), i);
    }
    sprintf(members + used, "'bone':[]");
    stage_write(s, members);
}

static void small_files_that_would_grow_without_bound_are_refused(void **state) {
    scene *s = *state;
    write_chain(s, 16, 1);
    limber_rig_destroy(fixture_load(&s->files, STAGE_RIG));
    write_chain(s, 17, 1);
    fixture_assert_refused(&s->files, STAGE_RIG, LIMBER_ERROR_LIMIT, "display", "16 deep");
    write_chain(s, 15, 8);
    fixture_assert_refused(&s->files, STAGE_RIG, LIMBER_ERROR_LIMIT, "display", "4096 places");
    stage_write(s, BONE_B ANIMATION("'bone':[{'name':'b','scale':1e-8,'frame':[{},{}]}]"));
    fixture_assert_refused(&s->files, STAGE_RIG, LIMBER_ERROR_LIMIT, "animation", "limit");
}

/* Something of everything. */
static const char busy_rig[] =
    "'bone':[{'name':'b','length':'4'},{'name':'t','transform':{'x':3}}],"
    "'ik':[{'name':'k','bone':'b','target':'t'}]," SLOT_S
    "'skin':[{'slot':[{'name':'s','display':[{'type':'armature','name':'y'},{'name':'j'},"
    "{'type':'boundingBox','width':1,'height':1},{'type':'mesh','name':'i'," TRIANGLE ","
    "'slotPose':[1,0,0,1,0,0],'bonePose':[0,1,0,0,1,0,0],'weights':[1,0,1,1,0,1,1,0,1]}]}]},"
    "{'name':'w','slot':[{'name':'s','display':[{'type':'mesh','name':'j','share':'i'}]}]}],"
    "'animation':[{'name':'a','duration':9,'frame':[{'event':'e'}],'ik':[{'name':'k','frame':[{}]}]"
    ","
    "'bone':[{'name':'b','offset':0.3,'frame':[{'curve':[0,0,1,1]},{'tweenEasing':2}]}],"
    "'slot':[{'name':'s','frame':[{'action':'a'},{'displayIndex':1}]}],"
    "'ffd':[{'name':'i','slot':'s','offset':0.1,'frame':[{'tweenEasing':0,'duration':3},{'vertices'"
    ":[1]}]}]}]" ARMATURE("y") BONE_B SLOT_S DISPLAYS("{'name':'i'}") "," ANIMATION(
        "'zOrder':{'frame':[{'zOrder':[0,0]}]}");

static void each_failed_allocation_is_reported_and_leaks_nothing(void **state) {
    scene *s = *state;
    stage_write(s, busy_rig);
    fixture_fail_each_allocation(&s->files, STAGE_RIG);
}

static void files_cut_at_any_byte_are_refused(void **state) {
    scene *s = *state;
    stage_write(s, busy_rig);
    assert_int_equal(fixture_truncate_at_each_byte(&s->files, STAGE_RIG, STAGE_RIG), 0);
    assert_int_equal(fixture_truncate_at_each_byte(&s->files, STAGE_RIG, "x_tex.json"), 0);
}

/* Spoils one key or number at a time, so that the load fails, or not, at every stage. */
static void any_one_wrong_character_gives_a_pose_or_a_message(void **state) {
    scene *s = *state;
    char members[sizeof busy_rig];
    for (size_t i = 0; i + 1 < sizeof busy_rig; i++) {
        memcpy(members, busy_rig, sizeof members);
        members[i] = '7';
        stage_write(s, members);
        limber_error error = {0};
        limber_rig *rig = limber_load(STAGE_RIG, &s->files.options, &error);
        limber_instance *instance = rig ? limber_instance_create(rig, NULL, &error) : NULL;
        if (instance) {
            limber_play(instance, 0, 0, NULL);
            limber_update(instance, 0.25);
            assert_true(isfinite(limber_get_world(instance, 0).a));
        } else {
            assert_true(error.message[0] != '\0');
        }
        limber_instance_destroy(instance);
        limber_rig_destroy(rig);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SCENE_TEST(broken_rigs_are_refused_with_the_place_and_the_cause),
        SCENE_TEST(broken_atlases_are_named),
        SCENE_TEST(what_limber_cannot_play_is_refused_with_advice),
        SCENE_TEST(what_is_left_out_gets_a_warning),
        SCENE_TEST(small_files_that_would_grow_without_bound_are_refused),
        SCENE_TEST(each_failed_allocation_is_reported_and_leaks_nothing),
        SCENE_TEST(files_cut_at_any_byte_are_refused),
        SCENE_TEST(any_one_wrong_character_gives_a_pose_or_a_message),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
