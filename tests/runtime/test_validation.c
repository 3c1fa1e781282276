/* Definitions that the builder must refuse, with the place and the cause. Each case spoils one
 * thing in the rig of everything.c, and then mends it. */
#include "fixture.h"
#include "suites.h"

#include <string.h>

static void expect_refusal(limber_status code, const char *path, const char *words, int line) {
    limber_error error = {0};
    limber_rig *rig = limber_rig_create(&draft.def, &draft.options, &error);
    limber_rig_destroy(rig);
    if (rig || error.code != code || strcmp(error.path, path) != 0 ||
        !strstr(error.message, words)) {
        print_error("status %d at \"%s\": %s\n", (int)error.code, error.path, error.message);
        _fail(__FILE__, line);
    }
    assert_null(limber_rig_create(&draft.def, &draft.options, NULL));
}

#define refused_as(code, field, value, path, words)                                                \
    do {                                                                                           \
        unsigned char sound[sizeof(limber_vertices_def)];                                          \
        const size_t size = (size_t)((char *)(&(field) + 1) - (char *)&(field));                   \
        memcpy(sound, &(field), size);                                                             \
        (field) = (value);                                                                         \
        expect_refusal(code, path, words, __LINE__);                                               \
        memcpy(&(field), sound, size);                                                             \
    } while (0)
#define invalid(...) refused_as(LIMBER_ERROR_INVALID, __VA_ARGS__)
#define too_large(...) refused_as(LIMBER_ERROR_LIMIT, __VA_ARGS__)

static void lists_bones_slots_and_skins_are_checked(void **state) {
    draft_everything();
    limber_bone_def *bone = &draft.bones[1];
    limber_slot_def *slot = &draft.slots[2];
    invalid(draft.def.bones, NULL, "bones", "missing");
    invalid(draft.def.skin_count, -1, "skins", "negative");
    too_large(draft.def.bone_count, 32769, "bones", "limit");
    invalid(bone->name, NULL, "bones[1].name", "no name");
    invalid(bone->name, "bone 0", "bones[1].name", "duplicate");
    invalid(bone->parent, 11, "bones[1].parent", "no bone 11");
    invalid(draft.bones[3].parent, 3, "bones[3].parent", "own ancestor");
    invalid(bone->length, INFINITY, "bones[1].length", "finite");
    invalid(bone->setup.shear_y, 2e9f, "bones[1].setup", "bone \"bone 1\"");
    invalid(bone->inherit, 8, "bones[1].inherit", "cannot be 8");
    invalid(slot->name, "slot 0", "slots[2].name", "duplicate");
    invalid(slot->bone, LIMBER_NONE, "slots[2].bone", "no bone");
    invalid(slot->color.a, NAN, "slots[2].color", "finite");
    invalid(slot->dark.g, NAN, "slots[2].dark", "finite");
    invalid(slot->blend, 4, "slots[2].blend", "cannot be 4");
    invalid(slot->group, 9, "slots[2].group", "no attachment");
    invalid(slot->group, 0, "slots[2].group", "not a group");
    invalid(slot->group, 6, "slots[2].group", "earlier slot");
    invalid(draft.skins[0].bones, LIST(int32_t, 11), "skins[0].bones", "no bone");
    invalid(draft.skins[0].constraint_count, 1, "skins[0].constraints", "missing");
    invalid(draft.pages[0].width, -1, "pages[0].width", "negative");
    invalid(draft.pages[0].height, -1, "pages[0].height", "negative");
    build_rig();
}

static void meshes_are_checked(void **state) {
    draft_everything();
    limber_attachment_def *mesh = &draft.attachments[1], *linked = &draft.attachments[8];
    limber_influence *influences = (limber_influence *)mesh->vertices.influences;
    const char *weights = "attachments[1].vertices.influences";
    invalid(mesh->slot, 8, "attachments[1].slot", "no slot");
    invalid(mesh->skin, 1, "attachments[1].skin", "no skin");
    invalid(mesh->kind, 8, "attachments[1].kind", "cannot be 8");
    invalid(mesh->vertices.count, -1, "attachments[1].vertices", "negative");
    too_large(mesh->vertices.count, INT32_MAX, "attachments[1].vertices", "limit");
    invalid(((limber_vec2 *)mesh->vertices.positions)[2].y, NAN, "attachments[1].vertices",
            "finite");
    invalid(mesh->vertices.influence_counts, NULL, "attachments[1].vertices.influence_counts",
            "no counts");
    invalid(mesh->vertices.influence_counts, LIST(int32_t, 1, 0, 1), weights, "vertex 1");
    invalid(mesh->vertices.influence_counts, LIST(int32_t, 1, -4, 1), weights, "vertex 1");
    too_large(mesh->vertices.influence_counts, LIST(int32_t, 1, INT32_MAX, 1), weights, "limit");
    invalid(influences[5].bone, 11, weights, "no bone");
    invalid(influences[5].position.x, NAN, weights, "finite");
    invalid(influences[0].weight, 0, weights, "vertex 0 sum to 0");
    invalid(influences[1].weight, NAN, weights, "vertex 1");
    invalid(influences[3].weight, -0.2f, weights, "vertex 2 has a negative");
    invalid(mesh->mesh.uvs, LIST(limber_vec2, {0, 0}, {0, 0}, {NAN, 0}), "attachments[1].uvs",
            "finite");
    invalid(mesh->mesh.triangles, NULL, "attachments[1].triangles", "missing");
    invalid(mesh->mesh.triangles, LIST(int32_t, 0, 1, 3), "attachments[1].triangles", "vertex 3");
    invalid(mesh->mesh.dlb, 1.5f, "attachments[1].dlb", "0 to 1");
    invalid(mesh->mesh.dlb, NAN, "attachments[1].dlb", "0 to 1");
    mesh->frames = draft.attachments[2].frames;
    invalid(mesh->frame_count, 1, "attachments[1].uvs", "no uvs");
    invalid(linked->skin, LIMBER_NONE, "attachments[8].name", "duplicate");
    invalid(linked->geometry_from, 9, "attachments[8].geometry_from", "no attachment");
    invalid(linked->geometry_from, 8, "attachments[8].geometry_from", "own vertices");
    invalid(linked->geometry_from, 3, "attachments[8].geometry_from", "own vertices");
    invalid(linked->keys_from, 9, "attachments[8].keys_from", "no attachment");
    invalid(linked->keys_from, 8, "attachments[8].keys_from", "own keys");
    invalid(linked->keys_from, 3, "attachments[8].keys_from", "do not match");
    draft.def.constraint_count = draft.def.animation_count = 0;
    draft.attachments[6].group.animation = LIMBER_NONE;
    invalid(draft.bones[1].setup.scale_y, 0, "attachments[1].vertices", "scaled to nothing");
    build_rig();
}

static void other_attachments_are_checked(void **state) {
    draft_everything();
    limber_attachment_def *region = &draft.attachments[2], *path = &draft.attachments[4];
    limber_frame_def *frame = (limber_frame_def *)&region->frames[1];
    too_large(draft.attachments[0].vertices.count, 1025, "attachments[0].vertices", "limit");
    invalid(draft.attachments[0].clip.end, 8, "attachments[0].end", "no slot");
    invalid(region->frames, NULL, "attachments[2].frames", "missing");
    invalid(region->frame_count, 0, "attachments[2].frames", "needs a frame");
    invalid(region->setup_frame, 2, "attachments[2].setup_frame", "not one of");
    invalid(region->color.r, NAN, "attachments[2].color", "finite");
    invalid(region->geometry_from, 1, "attachments[2].geometry_from", "only a mesh");
    invalid(frame->page, 1, "attachments[2].frames", "no page");
    invalid(frame->uv_map.y, NAN, "attachments[2].uv_map", "finite");
    invalid(frame->corners[3].y, NAN, "attachments[2].corners", "finite");
    invalid(draft.attachments[3].vertices.positions, NULL, "attachments[3].vertices", "missing");
    invalid(path->vertices.positions, NULL, "attachments[4].vertices", "missing");
    invalid(path->vertices.count, 5, "attachments[4].vertices", "three vertices");
    invalid(path->path.constant_speed, false, "attachments[4].lengths", "per segment");
    invalid(path->path.length_count, 1, "attachments[4].lengths", "missing");
    path->path.lengths = LIST(float, NAN);
    invalid(path->path.length_count, 1, "attachments[4].lengths", "finite");
    invalid(draft.attachments[5].point.rotation, NAN, "attachments[5].point", "finite");
    invalid(draft.attachments[6].group.animation, 3, "attachments[6].animation", "no animation");
    build_rig();
}

static void constraints_are_checked(void **state) {
    draft_everything();
    limber_constraint_def *ik = &draft.constraints[0], *follow = &draft.constraints[1];
    limber_constraint_def *path = &draft.constraints[2], *spring = &draft.constraints[3];
    limber_constraint_def *slider = &draft.constraints[4];
    limber_mapping *mapping = LIST(limber_mapping, {.scale = 1});
    follow->transform.mappings = mapping;
    follow->transform.mapping_count = 1;
    slider->bones = ik->bones;
    invalid(draft.def.solver.settle, 3, "solver.settle", "cannot be 3");
    invalid(draft.def.solver.recovery, 3, "solver.recovery", "cannot be 3");
    invalid(ik->kind, 5, "constraints[0].kind", "cannot be 5");
    invalid(ik->bones, LIST(int32_t, 1, 11), "constraints[0].bones", "no bone");
    invalid(ik->bones, LIST(int32_t, 2, 1), "constraints[0].bones", "then its child");
    invalid(ik->bone_count, 0, "constraints[0].bones", "one bone");
    invalid(ik->target, LIMBER_NONE, "constraints[0].target", "no bone");
    invalid(ik->target, 10, "constraints[0].target", "another space");
    invalid(ik->ik.softness, NAN, "constraints[0].softness", "finite");
    invalid(ik->ik.girth, 3, "constraints[0].girth", "cannot be 3");
    invalid(follow->target, 11, "constraints[1].target", "no bone");
    invalid(follow->transform.offsets[5], NAN, "constraints[1].offsets", "finite");
    too_large(follow->transform.mapping_count, 999, "constraints[1].mappings", "limit");
    invalid(mapping->from, 6, "constraints[1].from", "cannot be 6");
    invalid(mapping->to, 6, "constraints[1].to", "cannot be 6");
    invalid(mapping->max, NAN, "constraints[1].mappings", "finite");
    invalid(path->target, 8, "constraints[2].target", "no slot");
    invalid(path->path.rotation, NAN, "constraints[2].rotation", "finite");
    invalid(path->path.spacing_mode, 4, "constraints[2].spacing_mode", "cannot be 4");
    invalid(path->path.heading, 3, "constraints[2].heading", "cannot be 3");
    invalid(spring->bone_count, 0, "constraints[3].bones", "one bone");
    invalid(spring->physics.x, NAN, "constraints[3].x", "finite");
    invalid(spring->physics.y, NAN, "constraints[3].y", "finite");
    invalid(spring->physics.rotation, NAN, "constraints[3].rotation", "finite");
    invalid(spring->physics.scale_x, NAN, "constraints[3].scale_x", "finite");
    invalid(spring->physics.shear_x, NAN, "constraints[3].shear_x", "finite");
    invalid(spring->physics.limit, NAN, "constraints[3].limit", "finite");
    invalid(spring->physics.reference_scale, 0, "constraints[3].reference_scale", "above 0");
    invalid(spring->physics.rate, 0, "constraints[3].rate", "1 to 1000");
    invalid(spring->physics.rate, 1001, "constraints[3].rate", "1 to 1000");
    invalid(spring->physics.girth, 3, "constraints[3].girth", "cannot be 3");
    invalid(slider->bone_count, 1, "constraints[4].bones", "lists none");
    invalid(slider->target, 11, "constraints[4].target", "no bone");
    invalid(slider->slider.animation, 3, "constraints[4].animation", "no animation");
    invalid(slider->slider.axis, 6, "constraints[4].axis", "cannot be 6");
    invalid(slider->slider.from, NAN, "constraints[4].from", "finite");
    invalid(slider->slider.to, NAN, "constraints[4].to", "finite");
    invalid(slider->slider.scale, NAN, "constraints[4].scale", "finite");
    build_rig();
}

#define TIMELINE(index) "animations[0].timelines[" #index "]"

static void timelines_are_checked(void **state) {
    draft_everything();
    limber_animation_def *animation = &draft.animations[0];
    limber_timeline_def *lines = (limber_timeline_def *)animation->timelines;
    limber_key *keys = (limber_key *)lines[0].keys;
    invalid(animation->duration, -1, "animations[0].duration", "from 0");
    invalid(animation->duration, INFINITY, "animations[0].duration", "from 0");
    invalid(animation->repeats, -1, "animations[0].repeats", "cannot be -1");
    invalid(animation->timelines, NULL, "animations[0].timelines", "missing");
    invalid(lines[0].property, 99, TIMELINE(0) ".property", "cannot be 99");
    invalid(lines[0].target, 11, TIMELINE(0) ".target", "no bone");
    invalid(lines[0].property, LIMBER_PROPERTY_SOFTNESS, TIMELINE(0) ".target", "no such property");
    invalid(lines[1].property, LIMBER_PROPERTY_RESET, TIMELINE(1) ".target", "no such property");
    invalid(lines[2].target, 2, TIMELINE(2) ".target", "no such property");
    invalid(lines[3].target, 3, TIMELINE(3) ".target", "no such property");
    invalid(lines[6].target, 1, TIMELINE(6) ".target", "no such property");
    invalid(lines[0].keys, NULL, TIMELINE(0) ".keys", "missing");
    invalid(lines[0].loop_tail, 2, TIMELINE(0) ".loop_tail", "at least one key");
    invalid(keys[0].time, -1, TIMELINE(0) ".keys[0].time", "start at 0");
    invalid(keys[0].time, 2, TIMELINE(0) ".keys[1].time", "in order");
    invalid(keys[1].time, NAN, TIMELINE(0) ".keys[1].time", "finite");
    invalid(keys[1].values[1], NAN, TIMELINE(0) ".keys[1].values", "keys of bone \"bone 3\"");
    invalid(keys[0].curve, 5, TIMELINE(0) ".keys[0].curve", "cannot be 5");
    invalid(keys[0].curve, LIMBER_CURVE_BEZIER, TIMELINE(0) ".keys[0].curve", "needs 8");
    invalid(keys[0].curve_values, LIST(float, 0, 0, NAN, 0), TIMELINE(0) ".keys[0].curve",
            "finite");
    build_rig();
}

static limber_key *last_key(int32_t timeline) {
    const limber_timeline_def *line = &draft.animations[0].timelines[timeline];
    return (limber_key *)&line->keys[line->key_count - 1];
}

static void what_keys_hold_is_checked(void **state) {
    draft_everything();
    limber_deform_key *deform = &last_key(2)->deform;
    invalid(deform->offsets, NULL, TIMELINE(2) ".keys[1].offsets", "missing");
    invalid(deform->offsets, LIST(float, 0, NAN), TIMELINE(2) ".keys[1].offsets", "finite");
    invalid(deform->start, 5, TIMELINE(2) ".keys[1].offsets", "do not fit");
    invalid(deform->start, -1, TIMELINE(2) ".keys[1].offsets", "do not fit");
    invalid(deform->start, INT32_MAX, TIMELINE(2) ".keys[1].offsets", "do not fit");
    invalid(last_key(3)->sequence.mode, 7, TIMELINE(3) ".keys[0].mode", "cannot be 7");
    invalid(last_key(3)->sequence.frame, -1, TIMELINE(3) ".keys[0].frame", "cannot be -1");
    invalid(last_key(3)->sequence.delay, -1, TIMELINE(3) ".keys[0].delay", "from 0");
    invalid(last_key(4)->event, NULL, TIMELINE(4) ".keys[0].event", "no name");
    invalid(((limber_cue *)last_key(4)->event)->volume, NAN, TIMELINE(4) ".keys[0].volume",
            "finite");
    invalid(last_key(6)->play.animation, 3, TIMELINE(6) ".keys[0].animation", "no animation");
    invalid(last_key(7)->values[0], 8, TIMELINE(7) ".keys[0].values", "inherit mode");

    limber_timeline_def *order = (limber_timeline_def *)&draft.animations[0].timelines[5];
    limber_slot_move *moves = LIST(limber_slot_move, {1, 1}, {3, 1});
    const char *path = TIMELINE(5) ".keys[0].moves";
    last_key(5)->order = (limber_order_key){moves, 2};
    invalid(moves[1].slot, 8, path, "no slot");
    invalid(moves[1].slot, 1, path, "moved twice");
    invalid(moves[1].offset, -1, path, "same place");
    invalid(moves[1].offset, -4, path, "out of the draw order");
    invalid(moves[1].offset, INT32_MAX, path, "out of the draw order");
    order->slots = LIST(int32_t, 1, 2, 2, 8);
    invalid(order->slot_count, 2, path, "not one of");
    invalid(order->slot_count, 3, TIMELINE(5) ".slots", "twice");
    invalid(order->slot_count, 4, TIMELINE(5) ".slots", "no slot");
    build_rig();
}

static void rigs_that_would_make_a_frame_too_costly_are_refused(void **state) {
    add_bone(LIMBER_NONE, 0, 0, 0);
    for (int32_t depth = 0; depth < 34; depth++) {
        draft.slots[add_shown(0, LIMBER_ATTACHMENT_GROUP)->slot].group = depth - 1;
    }
    expect_refusal(LIMBER_ERROR_LIMIT, "slots[33].group", "nested", __LINE__);

    start_over();
    enum { BONES = 4000, CONSTRAINTS = 1100 };
    for (int32_t bone = 0; bone < BONES; bone++) {
        add_bone(bone - 1, 0, 0, 0);
    }
    const limber_constraint_def *model = add_constraint(LIMBER_CONSTRAINT_IK, 0, 1, 1);
    limber_constraint_def *constraints = scratch(CONSTRAINTS, sizeof *constraints);
    for (int32_t i = 0; i < CONSTRAINTS; i++) {
        constraints[i] = *model;
        constraints[i].name = draft.bones[i].name;
    }
    draft.def.constraints = constraints;
    draft.def.constraint_count = CONSTRAINTS;
    limber_error error;
    assert_null(limber_rig_create(&draft.def, &draft.options, &error));
    assert_int_equal(error.code, LIMBER_ERROR_LIMIT);
}

static void errors_hold_no_control_codes_and_wrong_calls_are_reported(void **state) {
    limber_error error;
    draft.bones[add_bone(5, 0, 0, 0)].name = "\x1b[2J\n\x7f\xff\xc2\x9b\xe9 é骨🦴";
    assert_null(limber_rig_create(&draft.def, NULL, &error));
    assert_null(strpbrk(error.message, "\x1b\n\x7f\xff\x9b"));
    assert_non_null(strstr(error.message, "? é骨🦴"));
    assert_null(limber_rig_create(NULL, NULL, &error));
    assert_int_equal(error.code, LIMBER_ERROR_ARGUMENT);
    assert_null(limber_instance_create(NULL, NULL, NULL));
    draft.def.bone_count = 0;
    assert_null(limber_instance_create(build_rig(),
                                       &(limber_instance_options){.max_animations = 257}, &error));
    assert_non_null(strstr(error.message, "max_animations"));
}

int run_validation_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(lists_bones_slots_and_skins_are_checked),
        rig_test(meshes_are_checked),
        rig_test(other_attachments_are_checked),
        rig_test(constraints_are_checked),
        rig_test(timelines_are_checked),
        rig_test(what_keys_hold_is_checked),
        rig_test(rigs_that_would_make_a_frame_too_costly_are_refused),
        rig_test(errors_hold_no_control_codes_and_wrong_calls_are_reported),
    };
    return cmocka_run_group_tests_name("validation", tests, NULL, NULL);
}
