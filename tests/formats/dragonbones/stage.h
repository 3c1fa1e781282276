/* A small DragonBones export in a scene, at 10 frames a second. Files have y down and clockwise
 * angles, and poses have y up, so expected values have their signs turned.
 *
 * Beside x_ske.json lies x_tex.json: a page of 100 x 100 pixels whose top edge has "i", 10 x 10 at
 * x = 0, and "j", 20 x 10 at x = 10. */
#ifndef TESTS_DRAGONBONES_STAGE_H
#define TESTS_DRAGONBONES_STAGE_H

#include "scene.h"

#define STAGE_RIG "x_ske.json"

/* Pieces of an armature. */
#define BONE_B "'bone':[{'name':'b'}],"
#define SLOT_S "'slot':[{'name':'s','parent':'b'}],"
#define DISPLAYS(list) "'skin':[{'slot':[{'name':'s','display':[" list "]}]}]"
#define ANIMATION(members) "'animation':[{'name':'a','duration':10," members "}]"
#define TRIANGLE "'vertices':[0,0,10,0,0,10],'uvs':[0,0,1,0,0,1],'triangles':[0,1,2]"
/* Ends an armature and starts the next. */
#define ARMATURE(name) "},{'name':'" name "',"

/* `members` are those of the armature "x". */
void stage_write(scene *s, const char *members);
/* Also loads it, to be skinned by LBS. */
void stage_load(scene *s, const char *members);

/* Starts an animation anew, in a loop, and poses it at that time. */
void stage_loop(scene *s, const char *animation, double time);

#endif
