/* One- and two-bone IK, solved in the space of the first bone's parent. */
#include "constraints/constraints.h"

typedef struct ik_problem {
    const limber_skeleton *skeleton;
    const limber_constraint_def *def;
    limber_affine parent; /* the world transform of the first bone's parent */
    limber_vec2 target;   /* in the world */
    float mix, softness;
    float bend; /* +1 or -1 */
    bool compress, stretch;
    limber_girth girth;
} ik_problem;

static limber_vec2 position_of(const limber_local *local) {
    return limber_vec2_make(local->x, local->y);
}

/* From a bone to a point of the world, along the axes of `frame`. Zero if that is flat. */
static limber_vec2 reach_for(const ik_problem *ik, limber_affine frame, const limber_local *local,
                             limber_vec2 point) {
    const float epsilon = ik->skeleton->rig->epsilon;
    if (!(fabsf(limber_affine_determinant(frame)) > epsilon)) {
        return limber_vec2_make(0, 0);
    }
    const limber_vec2 from_parent = limber_sub(point, limber_origin(ik->parent));
    return limber_sub(limber_undo(frame, from_parent, epsilon), position_of(local));
}

/* A bone as the solver wants it: its local pose, but with its x axis along `facing`. */
typedef struct ik_bone {
    limber_local local;
    limber_complex facing; /* of any length */
    bool turns;            /* if not, `facing` means nothing */
} ik_bone;

static void face(ik_bone *bone, limber_complex direction) {
    bone->facing = limber_complex_scale(direction, bone->local.scale_x < 0 ? -1 : 1);
    bone->turns = true;
}

/* The zero vector points along x. */
static limber_complex or_x_axis(limber_vec2 v) {
    return v.x == 0 && v.y == 0 ? limber_vec2_make(1, 0) : v;
}

static limber_complex turn_back(limber_complex direction, float angle) {
    return angle == 0 ? direction : limber_relative(direction, limber_direction(angle));
}

static void stretch_bone(const ik_problem *ik, limber_local *local, float ratio) {
    const float factor = limber_lerp(1, ratio, ik->mix);
    local->scale_x *= factor;
    local->scale_y *= limber_girth_factor(ik->girth, factor, true);
}

static void aim_one_bone(const ik_problem *ik, int32_t bone, ik_bone *solved) {
    limber_local *local = &solved->local;
    const limber_rig *rig = ik->skeleton->rig;
    const limber_inherit mode = limber_read_inherit(rig, ik->skeleton->locals, bone);
    const limber_vec2 in_world =
        limber_sub(ik->target, limber_origin(ik->skeleton->world[bone].matrix));
    limber_heritage frame = {.axes = ik->parent};
    if (mode == LIMBER_INHERIT_SCALE) {
        frame = limber_find_heritage(ik->skeleton, bone, mode, &ik->parent, 0);
    }
    const limber_vec2 aim =
        mode == LIMBER_INHERIT_POSITION ? in_world : reach_for(ik, frame.axes, local, ik->target);
    face(solved, turn_back(or_x_axis(aim), frame.offset + local->shear_x));

    const float length = rig->bones[bone].length * local->scale_x;
    if ((ik->compress || ik->stretch) && length > rig->epsilon) {
        const bool unscaled =
            mode == LIMBER_INHERIT_DIRECTION || mode == LIMBER_INHERIT_DIRECTION_UNMIRRORED;
        const float distance = limber_length(unscaled ? in_world : aim);
        if (distance < length ? ik->compress : ik->stretch) {
            stretch_bone(ik, local, distance / length);
        }
    }
}

/* Two bones with the first's origin at 0 and the joint at (upper, 0). Bending by an angle b puts
 * the tip on the ellipse (upper + along cos b, across sin b). */
typedef struct limb {
    float upper, along, across;
} limb;

static limber_vec2 tip_of(limb arm, limber_complex bend) {
    return limber_vec2_make(arm.upper + arm.along * bend.x, arm.across * bend.y);
}

static limber_complex bend_with_cosine(float cosine) {
    cosine = limber_clamp(cosine, -1, 1);
    return limber_vec2_make(cosine, sqrtf((1 - cosine) * (1 + cosine)));
}

/* The ellipse is a circle: the law of cosines. */
static limber_complex bend_round(limb arm, float distance) {
    const float excess = distance * distance - arm.upper * arm.upper - arm.along * arm.along;
    return bend_with_cosine(excess / (2 * arm.upper * arm.along));
}

/* The ellipse does not reach the target's circle: its nearest or its farthest point. */
static limber_complex bend_to_extreme(limb arm, float distance) {
    limber_complex nearest = {-1, 0};
    limber_complex farthest = {1, 0};
    float least = (arm.upper - arm.along) * (arm.upper - arm.along);
    float most = (arm.upper + arm.along) * (arm.upper + arm.along);
    const float cosine = arm.along * arm.upper / (arm.across * arm.across - arm.along * arm.along);
    if (fabsf(cosine) <= 1) {
        const limber_complex bend = bend_with_cosine(cosine);
        const float squared = limber_complex_dot(tip_of(arm, bend), tip_of(arm, bend));
        nearest = squared < least ? bend : nearest;
        farthest = squared > most ? bend : farthest;
        least = limber_min(least, squared);
        most = limber_max(most, squared);
    }
    return distance * distance <= (least + most) / 2 ? nearest : farthest;
}

/* Where the ellipse meets the circle of that radius: the smaller root of a quadratic in x. In
 * double, because its coefficients are fourth powers that nearly cancel. */
static limber_complex bend_oval(limb arm, float distance) {
    const double along2 = (double)arm.along * arm.along;
    const double across2 = (double)arm.across * arm.across;
    const double distance2 = (double)distance * distance;
    const double half_linear = across2 * arm.upper;
    const double constant = half_linear * arm.upper + along2 * (distance2 - across2);
    const double discriminant = half_linear * half_linear - (across2 - along2) * constant;
    const double x = discriminant >= 0 ? constant / (half_linear + sqrt(discriminant)) : INFINITY;
    if (!(x * x <= distance2)) {
        return bend_to_extreme(arm, distance);
    }
    return limber_unit(limber_vec2_make((float)(x - arm.upper) * arm.across,
                                        (float)sqrt(distance2 - x * x) * arm.along));
}

/* Within `softness` of full reach, the tip falls behind the target and arrives gently. */
static float soften(float distance, float reach, float softness) {
    if (!(softness > 0 && distance > reach - softness)) {
        return distance;
    }
    const float remaining = 1 - limber_min((distance - reach + softness) / (2 * softness), 1);
    return reach - softness * remaining * remaining;
}

static void aim_two_bones(ik_problem *ik, ik_bone solved[2]) {
    limber_local *upper = &solved[0].local;
    limber_local *lower = &solved[1].local;
    const limber_rig *rig = ik->skeleton->rig;
    const limber_ik_def *rules = &ik->def->ik;
    const float width = fabsf(upper->scale_x);
    const float height = fabsf(upper->scale_y);
    const bool round = fabsf(width - height) <= rig->epsilon;
    if (!round || (ik->stretch && !rules->stretch_keeps_offset)) {
        lower->y = 0;
    }
    const limber_vec2 joint =
        limber_affine_apply(ik->skeleton->world[ik->def->bones[0]].matrix, position_of(lower));
    const float lower_length = fabsf(lower->scale_x) * rig->bones[ik->def->bones[1]].length;
    const limb arm = {limber_length(reach_for(ik, ik->parent, upper, joint)), width * lower_length,
                      (round ? width : height) * lower_length};
    if (arm.upper < rig->epsilon) {
        ik->compress = false;
        ik->girth = LIMBER_GIRTH_KEEP;
        aim_one_bone(ik, ik->def->bones[0], &solved[0]);
        lower->rotation = 0;
        return;
    }

    const limber_vec2 aim = reach_for(ik, ik->parent, upper, ik->target);
    const float reach = arm.upper + arm.along;
    const float distance =
        soften(limber_length(aim), reach, ik->softness * width * (fabsf(lower->scale_x) + 1) / 2);
    limber_complex bend = round ? bend_round(arm, distance) : bend_oval(arm, distance);
    bend.y *= ik->bend;

    /* Angles add as their directions multiply, and a mirrored upper bone reverses those under
     * it. */
    const float hand = (upper->scale_x < 0) != (upper->scale_y < 0) ? -1 : 1;
    const limber_complex to_joint = or_x_axis(limber_vec2_make(lower->x, hand * lower->y));
    const limber_complex elbow = turn_back(limber_complex_mul(bend, to_joint), lower->shear_x);
    face(&solved[0],
         limber_relative(limber_relative(or_x_axis(aim), or_x_axis(tip_of(arm, bend))), to_joint));
    face(&solved[1], limber_vec2_make(elbow.x, hand * elbow.y));
    if (round && ik->stretch && distance > reach) {
        stretch_bone(ik, upper, distance / reach);
    }
    if (rules->clears_shear) {
        upper->shear_x = upper->shear_y = 0;
    }
}

static void deliver(const limber_solver *solver, int32_t bone, ik_bone *solved, float mix) {
    const limber_skeleton *skeleton = &solver->skeleton;
    const limber_bone *links = &skeleton->rig->bones[bone];
    limber_local *local = &solved->local;
    if (solved->turns && mix == 1 && !solver->recovers && links->plain && local->shear_x == 0 &&
        local->shear_y == 0) {
        /* The direction is the answer, and nothing will ask for the angle: no trigonometry. */
        const limber_vec2 along = limber_unit(solved->facing);
        limber_attach(skeleton->world, bone, links->parent,
                      limber_pose_facing(local, along, along, limber_vec2_make(0, 0)));
        return;
    }
    if (solved->turns) {
        local->rotation += mix * limber_fold(limber_angle(solved->facing) - local->rotation);
    }
    limber_write_local(skeleton->rig, skeleton->locals, bone, local);
    limber_rebuild_bone(skeleton, bone);
}

static bool can_bend(const limber_skeleton *skeleton, const limber_constraint_def *def) {
    return def->ik.any_inherit || (limber_read_inherit(skeleton->rig, skeleton->locals,
                                                       def->bones[0]) == LIMBER_INHERIT_ALL &&
                                   limber_read_inherit(skeleton->rig, skeleton->locals,
                                                       def->bones[1]) == LIMBER_INHERIT_ALL);
}

void limber_solve_ik(const limber_solver *solver, const limber_constraint_def *def,
                     const float *settings) {
    const limber_skeleton *skeleton = &solver->skeleton;
    const limber_rig *rig = skeleton->rig;
    const bool forgetful = rig->solver.settle == LIMBER_SETTLE_FORGETFUL;
    const bool two_bones = def->bone_count == 2;
    if (two_bones && (settings[LIMBER_IK_MIX] == 0 || !can_bend(skeleton, def))) {
        if (forgetful) {
            limber_refresh_bone(solver, def->bones[1]);
        }
        return;
    }
    if (settings[LIMBER_IK_MIX] == 0 && !forgetful) {
        return;
    }
    ik_problem ik = {
        .skeleton = skeleton,
        .def = def,
        .parent = skeleton->world[rig->bones[def->bones[0]].parent].matrix,
        .target = limber_origin(skeleton->world[def->target].matrix),
        .mix = settings[LIMBER_IK_MIX],
        .softness = settings[LIMBER_IK_SOFTNESS],
        .bend = settings[LIMBER_IK_BEND] > 0 ? 1 : -1,
        .compress = settings[LIMBER_IK_COMPRESS] > 0,
        .stretch = settings[LIMBER_IK_STRETCH] > 0,
        .girth = def->ik.girth,
    };
    ik_bone solved[2] = {{.local = limber_read_local(rig, skeleton->locals, def->bones[0])}};
    if (two_bones) {
        solved[1].local = limber_read_local(rig, skeleton->locals, def->bones[1]);
        aim_two_bones(&ik, solved);
    } else {
        aim_one_bone(&ik, def->bones[0], solved);
    }
    for (int i = 0; i < 1 + two_bones; i++) {
        deliver(solver, def->bones[i], &solved[i], ik.mix);
    }
}
