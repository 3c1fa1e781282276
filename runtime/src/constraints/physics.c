/* Physics constraints: four damped springs (x, y, angle, scale) that the bone's own motion kicks.
 * They take fixed steps, so the result hardly depends on the frame rate. */
#include "constraints/constraints.h"

/* A longer pause is simulated as this long, which bounds the steps in one pose. */
#define MAX_BALANCE 2.0

/* A frame that is one step long but for rounding gets its step. */
#define STEP_TOLERANCE 1e-7

typedef struct simulation {
    const limber_physics_def *def;
    const float *settings;
    int step_count;
    float step, decay;
    float max_kick;
    /* The share of the springs' last change that is not yet shown, before and after this pose. */
    float old_lag, lag;
} simulation;

static float lag_of(const limber_physics_def *def, double balance) {
    return def->smooth ? limber_max(1 - (float)(balance * def->rate), 0) : 0;
}

/* Moves time into the balance and takes whole steps out of it. */
static simulation start_simulation(const limber_physics_def *def, const float *settings,
                                   limber_springs *springs, double clock) {
    const double elapsed = clock - springs->clock;
    const double step = 1 / (double)def->rate;
    simulation run = {.def = def,
                      .settings = settings,
                      .step = (float)step,
                      .max_kick = def->limit * (float)elapsed,
                      .old_lag = lag_of(def, springs->balance)};
    springs->clock = clock;
    springs->balance = fmin(springs->balance + elapsed, MAX_BALANCE);
    for (; springs->primed && springs->balance >= step - STEP_TOLERANCE; run.step_count++) {
        springs->balance -= step;
    }
    const float damping = settings[LIMBER_PHYSICS_DAMPING];
    run.decay = def->rate == 60 ? damping : powf(damping, 60 * run.step);
    run.lag = lag_of(def, springs->balance);
    return run;
}

/* Semi-implicit Euler, then damping. */
static void take_step(const simulation *run, limber_spring *spring, float force, bool is_first) {
    const float pull = force - run->settings[LIMBER_PHYSICS_STRENGTH] * spring->offset;
    spring->velocity += run->step * pull / run->settings[LIMBER_PHYSICS_MASS];
    const float change = run->step * spring->velocity;
    spring->offset += change;
    spring->last_change = is_first ? change : spring->last_change + change;
    spring->velocity *= run->decay;
}

static float shown_offset(const limber_spring *spring, float lag) {
    return spring->offset - lag * spring->last_change;
}

static float limit_kick(const simulation *run, float kick) {
    return limber_clamp(kick, -run->max_kick, run->max_kick);
}

/* Returns how far the bone is displaced along one axis. */
static float slide(const simulation *run, limber_spring *spring, float weight, float moved,
                   float force) {
    if (!(weight > 0)) {
        return 0;
    }
    spring->offset += limit_kick(run, -moved * run->settings[LIMBER_PHYSICS_INERTIA]);
    for (int i = 0; i < run->step_count; i++) {
        take_step(run, spring, force * run->def->reference_scale, i == 0);
    }
    return run->settings[LIMBER_PHYSICS_MIX] * weight * shown_offset(spring, run->lag);
}

/* The angle and scale springs, which both depend on where the bone points. */
static void swing(const simulation *run, limber_springs *springs, limber_affine m, float length) {
    const limber_physics_def *def = run->def;
    const float inertia = run->settings[LIMBER_PHYSICS_INERTIA];
    const bool turns = def->rotation > 0 || def->shear_x > 0;
    const float gain =
        turns ? run->settings[LIMBER_PHYSICS_MIX] * (def->rotation + def->shear_x) : 0;
    const float incoming = limber_angle(limber_x_axis(m));
    const limber_vec2 drag = {limit_kick(run, springs->origin.x - m.x),
                              limit_kick(run, springs->origin.y - m.y)};
    if (turns) {
        const float pointing = incoming + gain * shown_offset(&springs->angle, run->old_lag);
        const float trailing = limber_angle(limber_complex_add(drag, springs->tip));
        springs->angle.offset += inertia * limber_wrap(trailing - pointing);
    }
    limber_vec2 heading =
        limber_direction(incoming + gain * shown_offset(&springs->angle, run->old_lag));
    const float reach = length * limber_length(limber_x_axis(m)) -
                        (turns ? 0 : run->old_lag * springs->scale.last_change);
    if (def->scale_x > 0 && reach > 0) {
        springs->scale.offset += inertia * limber_complex_dot(drag, heading) / reach;
    }
    const limber_vec2 force = {run->settings[LIMBER_PHYSICS_WIND],
                               -run->settings[LIMBER_PHYSICS_GRAVITY]};
    for (int i = 0; i < run->step_count; i++) {
        if (def->scale_x > 0) {
            take_step(run, &springs->scale, limber_complex_dot(heading, force), i == 0);
        }
        if (turns) {
            take_step(run, &springs->angle,
                      limber_cross(heading, force) * length / def->reference_scale, i == 0);
            heading = limber_direction(incoming + gain * springs->angle.offset);
        }
    }
}

static limber_affine show_swing(const simulation *run, const limber_springs *springs,
                                limber_affine m) {
    const limber_physics_def *def = run->def;
    const float mix = run->settings[LIMBER_PHYSICS_MIX];
    const float angle = mix * shown_offset(&springs->angle, run->lag);
    const float stretch = 1 + mix * def->scale_x * shown_offset(&springs->scale, run->lag);
    const float girth = limber_girth_factor(
        def->girth, def->girth == LIMBER_GIRTH_VOLUME ? fabsf(stretch) : stretch, false);
    return limber_turn_axes(
        m, limber_complex_scale(limber_direction(angle * (def->rotation + def->shear_x)), stretch),
        limber_complex_scale(limber_direction(angle * def->rotation), girth));
}

static bool is_sound(const limber_springs *springs) {
    const limber_spring all[] = {springs->x, springs->y, springs->angle, springs->scale};
    float sum = fabsf(springs->origin.x) + fabsf(springs->origin.y) + fabsf(springs->tip.x) +
                fabsf(springs->tip.y);
    for (int i = 0; i < 4; i++) {
        sum += fabsf(all[i].offset) + fabsf(all[i].velocity);
    }
    return sum <= LIMBER_MAX_VALUE;
}

void limber_solve_physics(const limber_solver *solver, const limber_constraint *constraint,
                          const float *settings) {
    if (!solver->physics || settings[LIMBER_PHYSICS_MIX] == 0) {
        return;
    }
    const limber_physics_def *def = &constraint->def.physics;
    const int32_t bone = constraint->def.bones[0];
    const float length = solver->skeleton.rig->bones[bone].length;
    limber_springs *springs = &solver->instance->springs[constraint->springs];
    const simulation run = start_simulation(def, settings, springs, solver->instance->clock);

    limber_affine m = solver->skeleton.world[bone].matrix;
    const limber_vec2 moved = limber_sub(limber_origin(m), springs->anchor);
    springs->anchor = limber_origin(m);
    if (springs->primed) {
        m.x += slide(&run, &springs->x, def->x, moved.x, settings[LIMBER_PHYSICS_WIND]);
        m.y += slide(&run, &springs->y, def->y, moved.y, -settings[LIMBER_PHYSICS_GRAVITY]);
        if (def->rotation > 0 || def->shear_x > 0 || def->scale_x > 0) {
            swing(&run, springs, m, length);
            m = show_swing(&run, springs, m);
        }
    }
    springs->primed = true;
    springs->origin = limber_origin(m);
    springs->tip = limber_complex_scale(limber_x_axis(m), length);
    if (is_sound(springs)) {
        limber_set_world(solver, bone, m);
    } else {
        limber_reset_springs(springs,
                             solver->instance->clock); /* settings such as mass 0 blew it up */
    }
}

void limber_feel_placement(limber_instance *instance) {
    const limber_vec2 origin = limber_origin(instance->placement);
    const limber_vec2 shift = limber_undo(
        instance->placement, limber_sub(instance->last_origin, origin), LIMBER_SINGULAR);
    instance->last_origin = origin;
    for (int32_t i = 0; i < instance->rig->spring_count; i++) {
        limber_springs *springs = &instance->springs[i];
        springs->anchor = limber_complex_add(springs->anchor, shift);
        springs->origin = limber_complex_add(springs->origin, shift);
    }
}
