#include "arm.h"

void arm_init_mesh(arm *subject, limber_vertices_def vertices, const int32_t *triangles,
                   int32_t triangle_count, const limber_timeline_def *timeline) {
    limber_bone_def bones[2] = {limber_bone_default(), limber_bone_default()};
    bones[ARM_UPPER].name = "upper";
    bones[ARM_FORE].name = "fore";
    bones[ARM_FORE].parent = ARM_UPPER;
    bones[ARM_FORE].setup.x = 100;
    limber_slot_def slot = limber_slot_default();
    slot.name = slot.attachment = "arm";
    limber_attachment_def meshes[2] = {limber_attachment_default(LIMBER_ATTACHMENT_MESH)};
    meshes[0].name = "arm";
    meshes[0].vertices = vertices;
    meshes[0].mesh.triangles = triangles;
    meshes[0].mesh.triangle_count = triangle_count;
    meshes[1] = meshes[0];
    meshes[1].name = "spare";
    const limber_animation_def animation = {
        .name = "move", .duration = 1, .timelines = timeline, .timeline_count = timeline != NULL};
    const limber_rig_def def = {.bones = bones,
                                .bone_count = 2,
                                .slots = &slot,
                                .slot_count = 1,
                                .attachments = meshes,
                                .attachment_count = 2,
                                .animations = &animation,
                                .animation_count = 1};
    limber_error error;
    subject->rig = limber_rig_create(&def, NULL, &error);
    if (!subject->rig) {
        fail_msg("%s: %s", error.path, error.message);
    }
    subject->instance = limber_instance_create(subject->rig, NULL, NULL);
    assert_true(metrics_pose_init(&subject->rest, subject->rig));
    assert_true(metrics_pose_init(&subject->pose, subject->rig));
    metrics_pose_capture(&subject->rest, subject->instance);
    assert_true(
        metrics_mesh_init(&subject->mesh, subject->rig, &subject->rest.parts[0], &subject->rest));
    assert_int_equal(limber_play(subject->instance, 0, 0, NULL), LIMBER_OK);
}

void arm_init(arm *subject, const limber_timeline_def *timeline) {
    static const limber_vec2 positions[] = {{0, -20}, {100, -20}, {200, -20},
                                            {0, 20},  {100, 20},  {200, 20}};
    static const int32_t triangles[] = {0, 1, 4, 0, 4, 3, 1, 2, 5, 1, 5, 4};
    static const int32_t counts[] = {1, 2, 1, 1, 2, 1};
    static const limber_influence influences[] = {
        {ARM_UPPER, {0, 0}, 1},   {ARM_UPPER, {0, 0}, 0.5f}, {ARM_FORE, {0, 0}, 0.5f},
        {ARM_FORE, {0, 0}, 1},    {ARM_UPPER, {0, 0}, 1},    {ARM_UPPER, {0, 0}, 0.5f},
        {ARM_FORE, {0, 0}, 0.5f}, {ARM_FORE, {0, 0}, 1}};
    arm_init_mesh(subject, (limber_vertices_def){6, positions, influences, counts}, triangles, 4,
                  timeline);
}

void arm_free(arm *subject) {
    metrics_mesh_free(&subject->mesh);
    metrics_pose_free(&subject->rest);
    metrics_pose_free(&subject->pose);
    limber_instance_destroy(subject->instance);
    limber_rig_destroy(subject->rig);
}

float arm_radians(float degrees) {
    return degrees * LIMBER_PI / 180;
}

void arm_set(arm *subject, int32_t bone, float degrees, float scale_x, float scale_y, float dlb) {
    limber_local local = limber_get_local(subject->instance, bone);
    local.rotation = arm_radians(degrees);
    local.scale_x = scale_x;
    local.scale_y = scale_y;
    limber_set_local(subject->instance, bone, local);
    limber_set_dlb(subject->instance, dlb);
    limber_pose(subject->instance);
    metrics_pose_capture(&subject->pose, subject->instance);
}
