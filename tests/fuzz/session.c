#include "session.h"

#include "outputs.h"
#include "require.h"

#include <float.h>

enum { FRAMES = 12, MAX_CALLS_A_FRAME = 6, TRACKS = 3, MAX_SAMPLES = 4, MAX_SKINS = 3 };

typedef struct session {
    const limber_rig *rig;
    limber_instance *instance;
    dice *dice;
    int wildness; /* one number in this many is extreme */
} session;

static float any_number(session *s) {
    static const float plain[] = {0, 1, 1, 0.5F, 0.25F, 0.016F, 0.1F, 0.9F, 2, -1, 3.14159265F, 30};
    static const float extreme[] = {NAN,  INFINITY, -INFINITY, FLT_MAX, 1e9F,   -1e9F, 1e9F,
                                    1e5F, -0.0F,    1e-6F,     1e-19F,  1e-30F, 1e-44F};
    return dice_one_in(s->dice, s->wildness) ? DICE_PICK(s->dice, extreme)
                                             : DICE_PICK(s->dice, plain);
}

static void any_numbers(session *s, float *numbers, int count) {
    for (int i = 0; i < count; i++) {
        numbers[i] = any_number(s);
    }
}

static double any_time(session *s) {
    static const double extreme[] = {DBL_MAX, -DBL_MAX, DBL_MIN, 1e-320, 1e18, 4294967296.0};
    return dice_one_in(s->dice, 4 * s->wildness) ? DICE_PICK(s->dice, extreme) : any_number(s);
}

static limber_vec2 any_point(session *s) {
    float n[2];
    any_numbers(s, n, COUNT_OF(n));
    return limber_vec2_make(n[0], n[1]);
}

static limber_color any_color(session *s) {
    float n[4];
    any_numbers(s, n, COUNT_OF(n));
    return (limber_color){n[0], n[1], n[2], n[3]};
}

/* Mostly from 0 to count - 1. */
static int32_t any_below(session *s, int32_t count) {
    const int32_t outside[] = {LIMBER_NONE, LIMBER_ANIMATED, count, INT32_MAX, INT32_MIN};
    return dice_one_in(s->dice, 12) ? DICE_PICK(s->dice, outside) : dice_below(s->dice, count);
}

static int32_t any_index(session *s, limber_list list) {
    return any_below(s, limber_rig_count(s->rig, list));
}

static limber_interpolation any_interpolation(session *s) {
    return (limber_interpolation)any_below(s, LIMBER_INTERPOLATE_SLERP + 1);
}

/* ---- The calls ---- */

static void play(session *s) {
    limber_play_options options = {.interpolation = any_interpolation(s)};
    options.loop = dice_one_in(s->dice, 2);
    options.reverse = dice_one_in(s->dice, 4);
    options.additive = dice_one_in(s->dice, 4);
    options.fade = any_number(s);
    options.speed = any_number(s);
    options.delay = any_number(s);
    const int32_t track = any_below(s, TRACKS);
    const int32_t animation = any_index(s, LIMBER_ANIMATIONS);
    (dice_one_in(s->dice, 3) ? limber_queue : limber_play)(s->instance, track, animation, &options);
}

static void steer_track(session *s) {
    const int32_t track = any_below(s, TRACKS);
    switch (dice_below(s->dice, 3)) {
    case 0:
        limber_seek(s->instance, track, any_time(s));
        break;
    case 1:
        limber_set_speed(s->instance, track, any_number(s));
        break;
    default:
        limber_set_weight(s->instance, track, any_number(s));
    }
}

static void blend_poses(session *s) {
    limber_sample samples[MAX_SAMPLES];
    const int count = dice_below(s->dice, MAX_SAMPLES + 1);
    for (int i = 0; i < count; i++) {
        samples[i].animation = any_index(s, LIMBER_ANIMATIONS);
        samples[i].time = any_time(s);
        samples[i].weight = any_number(s);
        samples[i].loop = dice_one_in(s->dice, 2);
    }
    limber_blend_poses(s->instance, samples, count, any_interpolation(s));
}

static void set_skins(session *s) {
    int32_t skins[MAX_SKINS];
    const int count = dice_below(s->dice, MAX_SKINS + 1);
    for (int i = 0; i < count; i++) {
        skins[i] = any_index(s, LIMBER_SKINS);
    }
    limber_set_skins(s->instance, skins, count);
}

/* Few slots accept a given attachment, so it is offered to all. */
static void set_attachment(session *s) {
    const int32_t attachment = any_index(s, LIMBER_ATTACHMENTS);
    for (int32_t slot = -1; slot <= limber_rig_count(s->rig, LIMBER_SLOTS); slot++) {
        limber_set_attachment(s->instance, slot, attachment);
    }
}

static void set_method(session *s) {
    limber_set_dlb(s->instance, any_number(s));
}

static void set_colors(session *s) {
    const int32_t slot = any_index(s, LIMBER_SLOTS);
    limber_set_slot_color(s->instance, slot, any_color(s));
    limber_set_tint(s->instance, any_color(s));
}

static void set_placement(session *s) {
    float n[6];
    any_numbers(s, n, COUNT_OF(n));
    limber_set_placement(s->instance, (limber_affine){n[0], n[1], n[2], n[3], n[4], n[5]});
}

static void set_local(session *s) {
    float n[7];
    any_numbers(s, n, COUNT_OF(n));
    const limber_local local = {n[0], n[1], n[2], n[3], n[4], n[5], n[6]};
    limber_set_local(s->instance, any_index(s, LIMBER_BONES), local);
}

static void move_bone(session *s) {
    const int32_t bone = any_index(s, LIMBER_BONES);
    limber_move_bone(s->instance, bone, any_point(s));
}

static void set_constraint(session *s) {
    const int32_t constraint = any_index(s, LIMBER_CONSTRAINTS);
    for (int setting = LIMBER_PROPERTY_MIX - 1; setting <= LIMBER_PROPERTY_TIME + 1; setting++) {
        if (dice_one_in(s->dice, 2)) {
            limber_set_constraint(s->instance, constraint, (limber_property)setting, any_number(s));
        }
    }
}

static void set_root_motion(session *s) {
    limber_set_root_motion(s->instance, any_index(s, LIMBER_BONES));
}

static void reset_physics(session *s) {
    limber_reset_physics(s->instance);
}

static void make_some_calls(session *s) {
    static void (*const calls[])(session *) = {
        play,      play,           play,       steer_track,    steer_track,     blend_poses,
        set_skins, set_attachment, set_method, set_method,     set_colors,      set_placement,
        set_local, set_local,      move_bone,  set_constraint, set_root_motion, reset_physics};
    for (int left = dice_below(s->dice, MAX_CALLS_A_FRAME + 1); left > 0; left--) {
        DICE_PICK(s->dice, calls)(s);
    }
}

/* ---- The frames ---- */

static void play_frame(session *s, limber_draw_list *list) {
    limber_animate(s->instance, any_time(s));
    make_some_calls(s);
    if (!dice_one_in(s->dice, FRAMES)) { /* a game may forget */
        limber_pose(s->instance);
    }
    check_pose(s->rig, s->instance);
    check_drawing(s->rig, s->instance, list, any_point(s));
}

/* Goes on with a copy, as after a rollback, so that a pointer into the original would dangle. */
static void move_to_copy(session *s, const limber_instance_options *options) {
    limber_instance *copy = limber_instance_create(s->rig, options, NULL);
    REQUIRE(copy && limber_instance_copy(copy, s->instance) == LIMBER_OK);
    limber_instance_destroy(s->instance);
    s->instance = copy;
}

void play_session(const limber_rig *rig, dice *d) {
    static const int wildness[] = {2, 4, 16, 1000};
    limber_instance_options options = {.max_animations = dice_below(d, 5)};
    options.no_physics = dice_one_in(d, 8);
    limber_draw_list *list =
        limber_draw_list_create(&(limber_draw_list_options){.premultiply = dice_one_in(d, 2)});
    session s = {rig, limber_instance_create(rig, &options, NULL), d, DICE_PICK(d, wildness)};
    REQUIRE(list && s.instance);

    check_pose(rig, s.instance);
    limber_play(s.instance, 0, any_index(&s, LIMBER_ANIMATIONS), NULL);
    for (int frame = 0; frame < FRAMES; frame++) {
        if (frame == FRAMES / 2) {
            move_to_copy(&s, &options);
        }
        play_frame(&s, list);
    }
    limber_instance_destroy(s.instance);
    limber_draw_list_destroy(list);
}
