/* An instance: one character on the screen. A frame is
 *
 *     limber_animate(instance, dt);   clocks advance; tracks write the local pose (playback.h)
 *     ...                             the game sets bones, colours and constraints, if it likes
 *     limber_pose(instance);          world transforms, with constraints and physics
 *     limber_draw_list_add(...);      vertices (draw.h)
 *
 * An instance is one allocation, and nothing here allocates after it is created. Use it from one
 * thread at a time, also through a const pointer; different instances need no locking. Setters
 * ignore an index that is out of range, and getters answer it with a neutral value. */
#ifndef LIMBER_INSTANCE_H
#define LIMBER_INSTANCE_H

#include "rig.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct limber_instance limber_instance;

typedef struct limber_instance_options {
    /* How many animations may be playing, fading out or queued at once, over all tracks.
     * 0 means 8; at most 256. */
    int32_t max_animations;
    bool no_physics;
} limber_instance_options;

/* A new instance stands posed in the setup pose, in the base skin, and skins with DLB.
 * Returns NULL on failure. The rig must outlive it. */
LIMBER_API limber_instance *limber_instance_create(const limber_rig *rig,
                                                   const limber_instance_options *options,
                                                   limber_error *error);

/* Accepts NULL. */
LIMBER_API void limber_instance_destroy(limber_instance *instance);

/* Makes `to` the same as `from` in everything: pose, tracks, physics. For rollback and look-ahead.
 * LIMBER_ERROR_ARGUMENT unless both were made from the same rig with the same max_animations. */
LIMBER_API limber_status limber_instance_copy(limber_instance *to, const limber_instance *from);

/* ---- Settings: these last until they are set again ---- */

/* Wears the skins over the base skin, later ones on top, and poses the instance anew. */
LIMBER_API limber_status limber_set_skins(limber_instance *instance, const int32_t *skins,
                                          int32_t count);

/* For limber_set_attachment: give the slot back to the animation and the skins. */
#define LIMBER_ANIMATED (-2)

/* Makes a slot show one of its attachments, from any skin, or LIMBER_NONE, whatever the animation
 * says. */
LIMBER_API limber_status limber_set_attachment(limber_instance *instance, int32_t slot,
                                               int32_t attachment);

/* The skinning method, from 0 (LBS) to 1 (DLB). */
LIMBER_API void limber_set_dlb(limber_instance *instance, float dlb);

/* Multiplies the colour of everything drawn. */
LIMBER_API void limber_set_tint(limber_instance *instance, limber_color tint);

/* Maps rig space to the game's world: any affine map, so also a mirror or y down. It applies after
 * skinning, and needs no new pose. Physics feels its translation change from pose to pose. */
LIMBER_API void limber_set_placement(limber_instance *instance, limber_affine placement);

/* Brings every spring to rest at the next pose, as after a teleport. */
LIMBER_API void limber_reset_physics(limber_instance *instance);

/* ---- The local pose: limber_animate writes it anew; changes show at the next pose ---- */

LIMBER_API limber_local limber_get_local(const limber_instance *instance, int32_t bone);
LIMBER_API void limber_set_local(limber_instance *instance, int32_t bone, limber_local local);

/* Sets the bone's x and y so that it stands at a point of the game's world, as an IK target does.
 * It goes by where the animation has its ancestors now, before any constraint moves them. */
LIMBER_API void limber_move_bone(limber_instance *instance, int32_t bone, limber_vec2 point);

LIMBER_API void limber_set_slot_color(limber_instance *instance, int32_t slot, limber_color color);

/* `setting` is one of LIMBER_PROPERTY_MIX to LIMBER_PROPERTY_TIME that the constraint has. */
LIMBER_API limber_status limber_set_constraint(limber_instance *instance, int32_t constraint,
                                               limber_property setting, float value);

/* ---- The world pose ---- */

/* Computes world transforms from the local pose, which it leaves as it is. Physics runs for the
 * time that limber_animate has passed since the last call. */
LIMBER_API void limber_pose(limber_instance *instance);

/* From the bone's space to the game's world, placement included. A bone that the skins leave
 * switched off has zero axes. */
LIMBER_API limber_affine limber_get_world(const limber_instance *instance, int32_t bone);

/* False for a skin-only bone that no skin in use lists. */
LIMBER_API bool limber_is_bone_active(const limber_instance *instance, int32_t bone);

/* The attachment that a slot shows, or LIMBER_NONE. */
LIMBER_API int32_t limber_get_attachment(const limber_instance *instance, int32_t slot);

/* Where the point attachment that a slot shows is in the game's world, and its direction. Returns
 * false if it shows none. Either output may be NULL. */
LIMBER_API bool limber_get_point(const limber_instance *instance, int32_t slot,
                                 limber_vec2 *position, float *rotation);

/* The box round every region and mesh whose alpha is above 0, before clipping. Returns false if
 * there is none. Either output may be NULL. */
LIMBER_API bool limber_get_bounds(const limber_instance *instance, limber_vec2 *min,
                                  limber_vec2 *max);

typedef enum limber_hit_target {
    LIMBER_HIT_BOXES = 0, /* box attachments */
    LIMBER_HIT_TRIANGLES  /* regions and meshes whose alpha is above 0, before clipping */
} limber_hit_target;

/* The frontmost slot that covers a point of the game's world, or LIMBER_NONE. */
LIMBER_API int32_t limber_hit_test(const limber_instance *instance, limber_vec2 point,
                                   limber_hit_target target);

#ifdef __cplusplus
}
#endif
#endif
