/* A rig that a test drafts piece by piece, and then builds. All that a rig_test() makes here is
 * released after it, and it fails if the library leaks. */
#ifndef TESTS_RUNTIME_FIXTURE_H
#define TESTS_RUNTIME_FIXTURE_H

#include "exact.h"

#define rig_test(test) cmocka_unit_test_setup_teardown(test, enter_fixture, leave_fixture)

int enter_fixture(void **state);
int leave_fixture(void **state);

/* Releases everything, and starts an empty draft with the same seed. */
void start_over(void);

enum { MAX_DRAFT_BONES = 4096, MAX_DRAFT_ITEMS = 64 };

extern struct rig_draft {
    limber_rig_def def; /* its lists are these arrays */
    limber_bone_def bones[MAX_DRAFT_BONES];
    limber_slot_def slots[MAX_DRAFT_ITEMS];
    limber_attachment_def attachments[MAX_DRAFT_ITEMS];
    limber_skin_def skins[MAX_DRAFT_ITEMS];
    limber_constraint_def constraints[MAX_DRAFT_ITEMS];
    limber_animation_def animations[MAX_DRAFT_ITEMS];
    limber_page pages[MAX_DRAFT_ITEMS];
    limber_rig_options options; /* its allocator is `heap` */
    const limber_rig *rig;      /* the last one built */
} draft;

extern struct test_heap {
    int32_t requests, live;
    int32_t failing; /* the request that is refused, counting from 1 */
} heap;

/* Zeroed memory, or a copy, that lasts until the test ends. */
void *scratch(size_t count, size_t size);
void *keep(const void *data, size_t size);
#define LIST(type, ...) ((type *)keep((type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__})))
#define LIST_COUNT(type, ...) COUNT(((type[]){__VA_ARGS__}))

/* ---- Drafting. Things are named by kind and index, such as "bone 2". ---- */

int32_t add_bone(int32_t parent, double x, double y, double rotation);
int32_t add_slot(int32_t bone);
int32_t add_skin(void);
int32_t add_page(void);
limber_attachment_def *add_attachment(int32_t slot, limber_attachment_kind kind, const char *name);

/* These add a slot that shows a new attachment named "shown". */
limber_attachment_def *add_shown(int32_t bone, limber_attachment_kind kind);
limber_attachment_def *add_square(int32_t bone, float x, float y, float side);
limber_attachment_def *add_vertices(int32_t bone, limber_attachment_kind kind,
                                    limber_vertices_def vertices);
#define add_polygon(bone, kind, ...)                                                               \
    add_vertices(bone, kind,                                                                       \
                 (limber_vertices_def){.count = LIST_COUNT(limber_vec2, __VA_ARGS__),              \
                                       .positions = LIST(limber_vec2, __VA_ARGS__)})

/* An untextured square from (x, y) up and to the right. */
limber_frame_def square_frame(float x, float y, float side);

/* It drives `count` bones, from `first` on. */
limber_constraint_def *add_constraint(limber_constraint_kind kind, int32_t target, int32_t first,
                                      int32_t count);

int32_t add_animation(float duration);

/* Adds a timeline to the last animation. */
limber_timeline_def *add_timeline(limber_property property, int32_t target, const limber_key *keys,
                                  int32_t count);
#define add_keys(property, target, ...)                                                            \
    add_timeline(LIMBER_PROPERTY_##property, target, LIST(limber_key, __VA_ARGS__),                \
                 LIST_COUNT(limber_key, __VA_ARGS__))
#define KEY(at, ...) ((limber_key){.time = (at), .values = {__VA_ARGS__}})
limber_key cue_key(float time, int32_t integer);

/* Drafts a rig with something of every kind, which animates and draws. */
void draft_everything(void);

/* ---- Building ---- */

const limber_rig *build_rig(void);
limber_instance *add_instance(const limber_instance_options *options); /* of draft.rig */
limber_instance *build(void);                                          /* both of those */
limber_draw_list *add_draw_list(limber_draw_list_options options);

/* ---- Steering and reading an instance ---- */

#define OPTIONS(...) (&(limber_play_options){__VA_ARGS__})
#define assert_ok(status) assert_int_equal(status, LIMBER_OK)

/* Plays it alone on track 0, and poses that moment. */
void pose_at(limber_instance *instance, int32_t animation, double time);

/* These set a part of the local pose, and pose. */
void turn_bone(limber_instance *instance, int32_t bone, double rotation);
void scale_bone(limber_instance *instance, int32_t bone, double x, double y);
void place_bone(limber_instance *instance, int32_t bone, point place);

matrix world_of(const limber_instance *instance, int32_t bone);
point vertex_of(const limber_instance *instance, int32_t vertex); /* from limber_skin */
limber_part part_of(const limber_instance *instance, int32_t place);

#endif
