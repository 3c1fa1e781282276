/* Compiles every kernel against the vector layer that was included before this file. */
#ifndef LIMBER_KERNELS_KERNEL_TABLE_H
#define LIMBER_KERNELS_KERNEL_TABLE_H

#include "kernels/bone_kernels.h"
#include "kernels/curve_kernel.h"
#include "kernels/skin_kernels.h"
#include "kernels/spline_kernel.h"
#include "kernels/turn_kernel.h"

static const limber_kernels kernel_table = {
    .id = VEC_KERNEL,
    .sample_curves = sample_curves,
    .make_locals = make_locals,
    .tame_poses = tame_poses,
    .find_turns = find_turns,
    .skin_lbs = skin_lbs,
    .skin_dlb = skin_dlb,
    .skin_eased = skin_eased,
    .find_stations = find_stations,
};

#endif
