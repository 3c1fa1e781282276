/* Checks of what Limber gives back: numbers are finite, indices in range, and text printable. */
#ifndef TESTS_FUZZ_OUTPUTS_H
#define TESTS_FUZZ_OUTPUTS_H

#include <limber/limber.h>

/* An error or a warning. */
void check_message(const limber_error *error);

/* Bones, points, bounds, tracks, events and root motion. It takes the last two. */
void check_pose(const limber_rig *rig, limber_instance *instance);

/* Parts and their skinned vertices, the palette, the draw list, and hit tests at `point`. */
void check_drawing(const limber_rig *rig, const limber_instance *instance, limber_draw_list *list,
                   limber_vec2 point);

#endif
