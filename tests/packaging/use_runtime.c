/* Builds a rig with no file, poses it, and checks where its second bone ends up. */
#include <limber/limber.h>

#include <stdio.h>
#include <string.h>

static bool uses_vector_kernel(const limber_rig *rig) {
#ifdef __aarch64__
    return limber_rig_kernel(rig) == LIMBER_KERNEL_NEON;
#else
    return limber_rig_kernel(rig) != LIMBER_KERNEL_PORTABLE;
#endif
}

int main(void) {
    limber_bone_def bones[] = {limber_bone_default(), limber_bone_default()};
    bones[0].name = "upper";
    bones[0].setup.rotation = LIMBER_PI / 2;
    bones[1].name = "fore";
    bones[1].parent = 0;
    bones[1].setup.x = 100;
    const limber_rig_def def = {.bones = bones, .bone_count = 2};

    limber_error error;
    limber_rig *rig = limber_rig_create(&def, NULL, &error);
    limber_instance *instance = rig ? limber_instance_create(rig, NULL, &error) : NULL;
    if (!instance) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    const limber_affine elbow = limber_get_world(instance, 1);
    printf("Limber %s, kernel %d: the elbow is at (%.2f, %.2f)\n", limber_version(),
           (int)limber_rig_kernel(rig), elbow.x, elbow.y);
    const bool right = hypotf(elbow.x, elbow.y - 100) < 0.01f && uses_vector_kernel(rig) &&
                       strcmp(limber_version(), LIMBER_VERSION) == 0;
    limber_instance_destroy(instance);
    limber_rig_destroy(rig);
    return right ? 0 : 1;
}
