/* The rig of draft_everything(). Tests rely on the indices noted here. */
#include "fixture.h"

enum { ROOT, UPPER, LOWER, GOAL, FOLLOWER, LINK, NEXT_LINK, TAIL, HAT, MOUNT, RIDER, BONE_COUNT };
enum { CLIP, SLEEVE, BADGE, BOX, PATH, POINT, GROUP, MEMBER };
enum { IK, TRANSFORM, ALONG_PATH, PHYSICS, SLIDER };
enum { MOVE, SWAP, INNER };

static void draft_bones(void) {
    const int32_t parents[BONE_COUNT] = {LIMBER_NONE, ROOT,  UPPER, ROOT, ROOT, ROOT,
                                         LINK,        LOWER, TAIL,  ROOT, MOUNT};
    for (int32_t bone = 0; bone < BONE_COUNT; bone++) {
        add_bone(parents[bone], bone == ROOT ? 0 : 100, bone == GOAL ? 120 : 0, 0.1 * bone);
        draft.bones[bone].inherit = bone > LOWER ? (limber_inherit)(bone - LOWER - 1) : 0;
    }
    draft.bones[HAT].skin_only = true;
    draft.bones[MOUNT].own_space = true;
    add_skin();
    draft.skins[0].bones = LIST(int32_t, HAT);
    draft.skins[0].bone_count = 1;
}

/* Slot i shows attachment i. */
static void draft_slots(void) {
    add_polygon(ROOT, LIMBER_ATTACHMENT_CLIP, {-50, -90}, {400, -90}, {150, 20}, {400, 300},
                {-50, 300})
        ->clip.end = BADGE;
    add_polygon(UPPER, LIMBER_ATTACHMENT_MESH, {0, 0}, {300, 0}, {100, 200});
    draft.attachments[SLEEVE].vertices.influence_counts = LIST(int32_t, 1, 2, 3);
    draft.attachments[SLEEVE].vertices.influences =
        LIST(limber_influence, {UPPER, {0, 0}, 1}, {UPPER, {0, 0}, 0.5f}, {LOWER, {0, 0}, 0.5f},
             {LINK, {0, 0}, 0.2f}, {TAIL, {0, 0}, 0.3f}, {FOLLOWER, {0, 0}, 0.5f});
    limber_frame_def frames[] = {square_frame(0, 0, 40), square_frame(0, 0, 60)};
    frames[1].page = add_page();
    add_shown(LOWER, LIMBER_ATTACHMENT_REGION)->frames = keep(frames, sizeof frames);
    draft.attachments[BADGE].frame_count = 2;
    draft.slots[BADGE].has_dark = true;
    add_polygon(LOWER, LIMBER_ATTACHMENT_BOX, {0, 0}, {50, 0}, {0, 50});
    add_polygon(ROOT, LIMBER_ATTACHMENT_PATH, {-50, 0}, {0, 0}, {100, 90}, {200, -90}, {300, 0},
                {350, 0});
    add_shown(TAIL, LIMBER_ATTACHMENT_POINT);
    add_shown(MOUNT, LIMBER_ATTACHMENT_GROUP)->group.animation = INNER;
    add_square(RIDER, 0, 0, 30);
    draft.slots[MEMBER].group = GROUP;
    limber_attachment_def *linked = add_attachment(SLEEVE, LIMBER_ATTACHMENT_MESH, "shown");
    linked->skin = 0;
    linked->geometry_from = linked->keys_from = SLEEVE;
}

static void draft_constraints(void) {
    add_constraint(LIMBER_CONSTRAINT_IK, GOAL, UPPER, 2)->ik.softness = 10;
    add_constraint(LIMBER_CONSTRAINT_TRANSFORM, LOWER, FOLLOWER, 1);
    add_constraint(LIMBER_CONSTRAINT_PATH, PATH, LINK, 2)->path.heading =
        LIMBER_HEADING_CHAIN_SCALE;
    limber_physics_def *physics =
        &add_constraint(LIMBER_CONSTRAINT_PHYSICS, LIMBER_NONE, TAIL, 1)->physics;
    physics->x = physics->y = physics->rotation = physics->scale_x = physics->shear_x = 1;
    limber_slider_def *slider = &add_constraint(LIMBER_CONSTRAINT_SLIDER, GOAL, 0, 0)->slider;
    slider->animation = INNER;
    slider->mix = 0.5f;
}

static void draft_animations(void) {
    add_animation(1);
    add_keys(TRANSLATE, GOAL,
             {.curve = LIMBER_CURVE_EASE,
              .curve_values = LIST(float, 0.3f, 0, 0.6f, 1),
              .curve_value_count = 4},
             KEY(1, 60, -200));
    add_keys(MOTION_SLERP, ROOT, KEY(0, 0), KEY(1, 30, 10, 1));
    add_keys(DEFORM, SLEEVE, {.time = 0}, {.time = 1, .deform = {LIST(float, 5, 6), 2, 2}});
    add_keys(SEQUENCE, BADGE, {.sequence = {LIMBER_SEQUENCE_LOOP, 0, 0.1f}});
    add_keys(EVENT, LIMBER_NONE, cue_key(0.5f, 1));
    add_keys(DRAW_ORDER, LIMBER_NONE,
             {.time = 0.5f, .order = {LIST(limber_slot_move, {SLEEVE, 1}), 1}});
    add_keys(PLAY, GROUP, {.time = 0.25f, .play = {INNER, false}});
    add_keys(INHERIT, FOLLOWER, KEY(0.5f, LIMBER_INHERIT_POSITION));

    add_animation(0.7f);
    add_keys(MOTION_DLB, MOUNT, KEY(0, 0), KEY(0.7f, 30, 10, -2));
    add_keys(SCALE, UPPER, KEY(0, 1, 1), KEY(0.7f, 1.5f, -1));
    add_keys(ATTACHMENT, BADGE, {.time = 0.3f}, {.time = 0.5f, .attachment = "shown"});
    add_keys(COLOR, SLEEVE, KEY(0, 1, 1, 1, 1), KEY(0.7f, 0, 1, 0, 0.5f));
    add_keys(POSITION, ALONG_PATH, KEY(0, 0), KEY(0.7f, 1));
    add_keys(RESET, PHYSICS, {.time = 0.6f});

    add_animation(0.4f);
    add_keys(ROTATE, RIDER, KEY(0, 0), KEY(0.4f, 3));
}

void draft_everything(void) {
    draft_bones();
    draft_slots();
    draft_constraints();
    draft_animations();
}
