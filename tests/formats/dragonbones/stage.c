#include "stage.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void stage_write(scene *s, const char *members) {
    const size_t size = strlen(members) + 100;
    char *text = malloc(size);
    snprintf(text, size, "{'version':'5.5','name':'x','frameRate':10,'armature':[{'name':'x',%s}]}",
             members);
    fixture_add_json(&s->files, STAGE_RIG, text);
    free(text);
    fixture_add_json(&s->files, "x_tex.json",
                     "{'imagePath':'x_tex.png','width':100,'height':100,'SubTexture':["
                     "{'name':'i','x':0,'y':0,'width':10,'height':10},"
                     "{'name':'j','x':10,'y':0,'width':20,'height':10}]}");
}

void stage_load(scene *s, const char *members) {
    stage_write(s, members);
    scene_open(s, STAGE_RIG);
}

void stage_loop(scene *s, const char *animation, double time) {
    const int32_t index = limber_rig_find(s->rig, LIMBER_ANIMATIONS, animation);
    assert_int_not_equal(index, LIMBER_NONE);
    assert_int_equal(limber_play(s->instance, 0, index, &(limber_play_options){.loop = true}),
                     LIMBER_OK);
    limber_update(s->instance, time);
}
