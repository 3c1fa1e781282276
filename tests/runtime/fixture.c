#include "fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct rig_draft draft;
struct test_heap heap;

/* Something to release after the test. The newest goes first. */
typedef struct possession {
    struct possession *older;
    enum kind { BYTES, RIG, INSTANCE, DRAW_LIST } kind;
    void *item;
} possession;

static possession *newest;

static void *own(enum kind kind, void *item) {
    possession *entry = malloc(sizeof *entry);
    if (!entry) {
        abort();
    }
    *entry = (possession){newest, kind, item};
    newest = entry;
    assert_non_null(item);
    return item;
}

static void release(const possession *entry) {
    switch (entry->kind) {
    case BYTES:
        free(entry->item);
        break;
    case RIG:
        limber_rig_destroy(entry->item);
        break;
    case INSTANCE:
        limber_instance_destroy(entry->item);
        break;
    case DRAW_LIST:
        limber_draw_list_destroy(entry->item);
        break;
    }
}

/* Blocks come full of NaN, so that reading before writing shows. */
static void *heap_allocate(void *user, size_t size) {
    void *block = ++heap.requests == heap.failing ? NULL : malloc(size);
    heap.live += block != NULL;
    return block ? memset(block, 0xff, size) : NULL;
}

static void heap_release(void *user, void *block) {
    assert_non_null(block);
    heap.live--;
    free(block);
}

static void clear_draft(void) {
    heap = (struct test_heap){0};
    draft.def = (limber_rig_def){.bones = draft.bones,
                                 .slots = draft.slots,
                                 .attachments = draft.attachments,
                                 .skins = draft.skins,
                                 .constraints = draft.constraints,
                                 .animations = draft.animations,
                                 .pages = draft.pages};
    draft.options = (limber_rig_options){.allocator = {heap_allocate, heap_release, NULL}};
    draft.rig = NULL;
}

int enter_fixture(void **state) {
    seed_random(1601);
    clear_draft();
    return 0;
}

int leave_fixture(void **state) {
    while (newest) {
        possession *entry = newest;
        newest = entry->older;
        release(entry);
        free(entry);
    }
    assert_int_equal(heap.live, 0);
    return 0;
}

void start_over(void) {
    leave_fixture(NULL);
    enter_fixture(NULL);
}

void *scratch(size_t count, size_t size) {
    return own(BYTES, calloc(count > 0 ? count : 1, size > 0 ? size : 1));
}

void *keep(const void *data, size_t size) {
    return memcpy(scratch(1, size), data, size);
}

static const char *name_of(const char *kind, int32_t index) {
    char name[32] = "";
    (void)snprintf(name, sizeof name, "%s %d", kind, (int)index);
    return keep(name, sizeof name);
}

static int32_t next_item(int32_t *count) {
    assert_true(*count < MAX_DRAFT_ITEMS);
    return (*count)++;
}

int32_t add_bone(int32_t parent, double x, double y, double rotation) {
    assert_true(draft.def.bone_count < MAX_DRAFT_BONES);
    limber_bone_def *bone = &draft.bones[draft.def.bone_count];
    *bone = limber_bone_default();
    bone->name = name_of("bone", draft.def.bone_count);
    bone->parent = parent;
    bone->length = 100;
    bone->setup.x = (float)x;
    bone->setup.y = (float)y;
    bone->setup.rotation = (float)rotation;
    return draft.def.bone_count++;
}

int32_t add_slot(int32_t bone) {
    const int32_t index = next_item(&draft.def.slot_count);
    draft.slots[index] = limber_slot_default();
    draft.slots[index].name = name_of("slot", index);
    draft.slots[index].bone = bone;
    return index;
}

int32_t add_skin(void) {
    const int32_t index = next_item(&draft.def.skin_count);
    draft.skins[index] = (limber_skin_def){.name = name_of("skin", index)};
    return index;
}

int32_t add_page(void) {
    const int32_t index = next_item(&draft.def.page_count);
    draft.pages[index] = (limber_page){.name = name_of("page", index), .width = 64, .height = 32};
    return index;
}

limber_attachment_def *add_attachment(int32_t slot, limber_attachment_kind kind, const char *name) {
    limber_attachment_def *attachment = &draft.attachments[next_item(&draft.def.attachment_count)];
    *attachment = limber_attachment_default(kind);
    attachment->name = name;
    attachment->slot = slot;
    if (kind == LIMBER_ATTACHMENT_REGION) {
        attachment->frames = LIST(limber_frame_def, square_frame(0, 0, 1));
        attachment->frame_count = 1;
    }
    return attachment;
}

limber_attachment_def *add_shown(int32_t bone, limber_attachment_kind kind) {
    const int32_t slot = add_slot(bone);
    draft.slots[slot].attachment = "shown";
    return add_attachment(slot, kind, "shown");
}

limber_frame_def square_frame(float x, float y, float side) {
    return (limber_frame_def){
        .page = LIMBER_NONE,
        .uv_map = {.a = 1, .d = 1},
        .corners = {{x, y}, {x, y + side}, {x + side, y + side}, {x + side, y}}};
}

limber_attachment_def *add_square(int32_t bone, float x, float y, float side) {
    limber_attachment_def *region = add_shown(bone, LIMBER_ATTACHMENT_REGION);
    region->frames = LIST(limber_frame_def, square_frame(x, y, side));
    return region;
}

limber_attachment_def *add_vertices(int32_t bone, limber_attachment_kind kind,
                                    limber_vertices_def vertices) {
    limber_attachment_def *attachment = add_shown(bone, kind);
    attachment->vertices = vertices;
    if (kind == LIMBER_ATTACHMENT_MESH && vertices.count >= 3) {
        attachment->mesh.triangles = LIST(int32_t, 0, 1, 2);
        attachment->mesh.triangle_count = 1;
    }
    return attachment;
}

limber_constraint_def *add_constraint(limber_constraint_kind kind, int32_t target, int32_t first,
                                      int32_t count) {
    const int32_t index = next_item(&draft.def.constraint_count);
    int32_t *bones = scratch(count, sizeof *bones);
    for (int32_t i = 0; i < count; i++) {
        bones[i] = first + i;
    }
    limber_constraint_def *constraint = &draft.constraints[index];
    *constraint = limber_constraint_default(kind);
    constraint->name = name_of("constraint", index);
    constraint->target = target;
    constraint->bones = bones;
    constraint->bone_count = count;
    return constraint;
}

int32_t add_animation(float duration) {
    const int32_t index = next_item(&draft.def.animation_count);
    draft.animations[index] =
        (limber_animation_def){.name = name_of("animation", index),
                               .duration = duration,
                               .timelines = scratch(MAX_DRAFT_ITEMS, sizeof(limber_timeline_def))};
    return index;
}

limber_timeline_def *add_timeline(limber_property property, int32_t target, const limber_key *keys,
                                  int32_t count) {
    limber_animation_def *animation = &draft.animations[draft.def.animation_count - 1];
    limber_timeline_def *timeline =
        (limber_timeline_def *)&animation->timelines[next_item(&animation->timeline_count)];
    *timeline = (limber_timeline_def){
        .property = property, .target = target, .keys = keys, .key_count = count};
    return timeline;
}

limber_key cue_key(float time, int32_t integer) {
    return (limber_key){.time = time,
                        .event = LIST(limber_cue, {.name = "cue", .integer = integer})};
}

const limber_rig *build_rig(void) {
    limber_error error;
    limber_rig *rig = limber_rig_create(&draft.def, &draft.options, &error);
    if (!rig) {
        fail_msg("%s: %s", error.path, error.message);
    }
    return draft.rig = own(RIG, rig);
}

limber_instance *add_instance(const limber_instance_options *options) {
    return own(INSTANCE, limber_instance_create(draft.rig, options, NULL));
}

limber_instance *build(void) {
    build_rig();
    return add_instance(NULL);
}

limber_draw_list *add_draw_list(limber_draw_list_options options) {
    options.allocator = draft.options.allocator;
    return own(DRAW_LIST, limber_draw_list_create(&options));
}

void pose_at(limber_instance *instance, int32_t animation, double time) {
    assert_ok(limber_play(instance, 0, animation, NULL));
    limber_update(instance, time);
}

void turn_bone(limber_instance *instance, int32_t bone, double rotation) {
    limber_local local = limber_get_local(instance, bone);
    local.rotation = (float)rotation;
    limber_set_local(instance, bone, local);
    limber_pose(instance);
}

void scale_bone(limber_instance *instance, int32_t bone, double x, double y) {
    limber_local local = limber_get_local(instance, bone);
    local.scale_x = (float)x;
    local.scale_y = (float)y;
    limber_set_local(instance, bone, local);
    limber_pose(instance);
}

void place_bone(limber_instance *instance, int32_t bone, point place) {
    limber_move_bone(instance, bone, vec2_of(place));
    limber_pose(instance);
}

matrix world_of(const limber_instance *instance, int32_t bone) {
    return matrix_of(limber_get_world(instance, bone));
}

point vertex_of(const limber_instance *instance, int32_t vertex) {
    limber_vec2 positions[256];
    assert_true(limber_rig_max_vertices(draft.rig) <= COUNT(positions));
    assert_true(vertex < limber_skin(instance, positions, 0));
    return point_of(positions[vertex]);
}

limber_part part_of(const limber_instance *instance, int32_t place) {
    limber_part parts[MAX_DRAFT_ITEMS];
    assert_true(place < limber_get_parts(instance, parts, MAX_DRAFT_ITEMS));
    return parts[place];
}
