/* Draw lists: skins each part straight into the vertex array, clips, and merges batches. */
#include "draw/clipper.h"
#include "draw/shown.h"
#include "skin/skin.h"

#include <string.h>

/* Per array. Clipping can multiply triangles without bound. */
#define MAX_BUFFER_BYTES ((size_t)256 * 1024 * 1024)

typedef struct buffer {
    void *items;
    size_t capacity; /* bytes */
    int32_t count;
} buffer;

struct limber_draw_list {
    limber_allocator allocator;
    bool premultiply;
    limber_status status; /* why the last reserve failed */
    buffer vertices, indices, batches;
    buffer clip_memory;
};

/* One call of limber_draw_list_add. */
typedef struct painter {
    limber_draw_list *list;
    limber_skinner skinner;
    const limber_attachment *clip; /* the one in force, or NULL */
    limber_clipper clipper;
    limber_vertex model; /* the colours of the part at hand */
} painter;

/* Makes room for `more` items, and returns where they go. NULL on failure. */
static void *reserve(limber_draw_list *list, buffer *array, size_t more, size_t item_size) {
    const size_t used = (size_t)array->count * item_size;
    const size_t needed = used + more * item_size;
    if (needed > array->capacity || !array->items) {
        const size_t capacity = needed + needed / 2 + 256;
        void *items =
            needed <= MAX_BUFFER_BYTES ? limber_heap_allocate(&list->allocator, capacity) : NULL;
        if (!items) {
            list->status = needed <= MAX_BUFFER_BYTES ? LIMBER_ERROR_MEMORY : LIMBER_ERROR_LIMIT;
            return NULL;
        }
        if (array->items) {
            memcpy(items, array->items, used);
            limber_heap_release(&list->allocator, array->items);
        }
        array->items = items;
        array->capacity = capacity;
    }
    return (char *)array->items + used;
}

limber_draw_list *limber_draw_list_create(const limber_draw_list_options *options) {
    const limber_draw_list_options chosen = options ? *options : (limber_draw_list_options){0};
    limber_draw_list *list = limber_heap_allocate(&chosen.allocator, sizeof *list);
    if (!list) {
        return NULL;
    }
    *list = (limber_draw_list){.allocator = chosen.allocator, .premultiply = chosen.premultiply};
    const size_t room = (size_t)limber_min_int(limber_max_int(chosen.vertex_capacity, 0), 1 << 23);
    if (!reserve(list, &list->vertices, room, sizeof(limber_vertex)) ||
        !reserve(list, &list->indices, 4 * room, sizeof(uint32_t)) ||
        !reserve(list, &list->batches, room / 16, sizeof(limber_batch)) ||
        !reserve(list, &list->clip_memory, room > 0 ? limber_clipper_size(64) : 0, 1)) {
        limber_draw_list_destroy(list);
        return NULL;
    }
    return list;
}

void limber_draw_list_destroy(limber_draw_list *list) {
    if (list) {
        const limber_allocator allocator = list->allocator;
        limber_heap_release(&allocator, list->vertices.items);
        limber_heap_release(&allocator, list->indices.items);
        limber_heap_release(&allocator, list->batches.items);
        limber_heap_release(&allocator, list->clip_memory.items);
        limber_heap_release(&allocator, list);
    }
}

void limber_draw_list_clear(limber_draw_list *list) {
    list->vertices.count = list->indices.count = list->batches.count = 0;
}

limber_draw_data limber_draw_list_data(const limber_draw_list *list) {
    return (limber_draw_data){list->vertices.items, list->vertices.count, list->indices.items,
                              list->indices.count,  list->batches.items,  list->batches.count};
}

static uint8_t to_byte(float channel) {
    return (uint8_t)(channel * 255 + 0.5f);
}

static limber_vertex colored_vertex(const limber_part *part, bool premultiply) {
    const limber_color light = part->color;
    const limber_color dark = part->dark;
    const float k = premultiply ? light.a : 1;
    return (limber_vertex){
        .color = {to_byte(light.r * k), to_byte(light.g * k), to_byte(light.b * k),
                  to_byte(light.a)},
        .dark = {to_byte(dark.r * k), to_byte(dark.g * k), to_byte(dark.b * k), 0}};
}

static bool add_whole(painter *paint, const limber_attachment *attachment,
                      const limber_part *part) {
    limber_draw_list *list = paint->list;
    const int32_t index_count = 3 * part->triangle_count;
    limber_vertex *vertices = reserve(list, &list->vertices, part->vertex_count, sizeof *vertices);
    uint32_t *indices = reserve(list, &list->indices, index_count, sizeof *indices);
    if (!vertices || !indices) {
        return false;
    }
    const limber_vertex model = paint->model;
    const limber_vec2 *uvs = part->uvs;
    for (size_t i = 0, count = (size_t)part->vertex_count; i < count; i++) {
        /* Two copies of eight bytes; skinning supplies the position. */
        char *vertex = (char *)&vertices[i];
        memcpy(vertex + offsetof(limber_vertex, u), &uvs[i], sizeof *uvs);
        memcpy(vertex + offsetof(limber_vertex, color),
               (const char *)&model + offsetof(limber_vertex, color),
               sizeof model.color + sizeof model.dark);
    }
    limber_skin_attachment(&paint->skinner, attachment, vertices, sizeof *vertices);
    const int32_t first_vertex = list->vertices.count;
    const int32_t *triangles = part->triangles;
    for (int32_t i = 0; i < index_count; i++) {
        indices[i] = (uint32_t)(first_vertex + triangles[i]);
    }
    list->vertices.count += part->vertex_count;
    list->indices.count += index_count;
    return true;
}

static bool add_fan(void *user, const limber_corner *corners, int32_t count) {
    const painter *paint = user;
    limber_draw_list *list = paint->list;
    limber_vertex *vertices = reserve(list, &list->vertices, count, sizeof *vertices);
    uint32_t *indices = reserve(list, &list->indices, 3 * ((size_t)count - 2), sizeof *indices);
    if (!vertices || !indices) {
        return false;
    }
    const uint32_t first = (uint32_t)list->vertices.count;
    for (int32_t i = 0; i < count; i++) {
        vertices[i] = paint->model;
        vertices[i].x = corners[i].point.x;
        vertices[i].y = corners[i].point.y;
        vertices[i].u = corners[i].uv.x;
        vertices[i].v = corners[i].uv.y;
    }
    for (uint32_t i = 2; i < (uint32_t)count; i++) {
        *indices++ = first;
        *indices++ = first + i - 1;
        *indices++ = first + i;
    }
    list->vertices.count += count;
    list->indices.count += 3 * (count - 2);
    return true;
}

static bool add_clipped(painter *paint, const limber_attachment *attachment,
                        const limber_part *part) {
    const limber_vec2 *points = limber_skin_to_scratch(&paint->skinner, attachment);
    const int32_t *indices = part->triangles;
    bool ok = true;
    for (int32_t i = 0; ok && i < part->triangle_count; i++) {
        limber_corner triangle[3];
        for (int corner = 0; corner < 3; corner++, indices++) {
            triangle[corner] = (limber_corner){points[*indices], part->uvs[*indices]};
        }
        ok = limber_clip_triangle(&paint->clipper, triangle, add_fan, paint);
    }
    return ok;
}

static bool add_to_batches(limber_draw_list *list, limber_batch batch) {
    limber_batch *last = list->batches.count > 0
                             ? (limber_batch *)list->batches.items + list->batches.count - 1
                             : NULL;
    if (last && last->rig == batch.rig && last->page == batch.page && last->blend == batch.blend) {
        last->index_count += batch.index_count;
        return true;
    }
    limber_batch *next = reserve(list, &list->batches, 1, sizeof *next);
    if (next) {
        *next = batch;
        list->batches.count++;
    }
    return next != NULL;
}

static bool add_part(painter *paint, const limber_attachment *attachment) {
    limber_draw_list *list = paint->list;
    const limber_instance *instance = paint->skinner.instance;
    const limber_part part = limber_describe_part(instance, attachment);
    if (part.color.a == 0) {
        return true;
    }
    limber_batch batch = {instance->rig, part.page, part.blend, list->indices.count, 0};
    paint->model = colored_vertex(&part, list->premultiply);
    if (!(paint->clip ? add_clipped(paint, attachment, &part)
                      : add_whole(paint, attachment, &part))) {
        return false;
    }
    batch.index_count = list->indices.count - batch.first_index;
    return batch.index_count == 0 || add_to_batches(list, batch);
}

static bool start_clip(painter *paint, const limber_attachment *clip) {
    const int32_t count = clip->geometry->vertices.count;
    if (count < 3) {
        return true;
    }
    void *memory = reserve(paint->list, &paint->list->clip_memory, limber_clipper_size(count), 1);
    if (memory) {
        paint->clip = clip;
        limber_start_clipper(&paint->clipper, memory, clip,
                             limber_skin_to_scratch(&paint->skinner, clip));
    }
    return memory != NULL;
}

/* Clips do not nest: one that is met while another is in force does nothing. */
static bool add_slot(painter *paint, int32_t slot) {
    const limber_attachment *shown = limber_shown_in(paint->skinner.instance, slot);
    const bool ends_clip = paint->clip && paint->clip->clip.end == slot;
    if (shown && shown->kind == LIMBER_ATTACHMENT_CLIP) {
        if (ends_clip && !paint->clip->clip.sticky) {
            paint->clip = NULL;
        }
        return paint->clip || start_clip(paint, shown);
    }
    const bool ok = !shown || !limber_is_drawn(shown->kind) || add_part(paint, shown);
    paint->clip = ends_clip ? NULL : paint->clip;
    return ok;
}

limber_status limber_draw_list_add(limber_draw_list *list, const limber_instance *instance) {
    float stack[LIMBER_STACK_ITEMS(float)];
    painter paint = {.list = list, .skinner = limber_start_skinning(instance, stack)};
    const limber_draw_data before = limber_draw_list_data(list);
    bool ok = true;
    for (int32_t place = 0; ok && place < instance->rig->counts[LIMBER_SLOTS]; place++) {
        ok = add_slot(&paint, instance->shown.order[place]);
    }
    if (ok) {
        return LIMBER_OK;
    }
    list->vertices.count = before.vertex_count;
    list->indices.count = before.index_count;
    list->batches.count = before.batch_count;
    if (before.batch_count > 0) {
        limber_batch *last = (limber_batch *)list->batches.items + before.batch_count - 1;
        last->index_count = before.index_count - last->first_index;
    }
    return list->status;
}
