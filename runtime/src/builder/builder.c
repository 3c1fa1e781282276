#include "builder/builder.h"

#include <string.h>

static void *take(limber_builder *builder, limber_pool *pool, size_t count, size_t size) {
    void *items = limber_pool_take(pool, count, size);
    if (!items) {
        limber_reject(&builder->checker, pool->status, "", "%s",
                      pool->status == LIMBER_ERROR_MEMORY
                          ? "out of memory"
                          : "the rig needs more than the limit of 512 MiB");
    }
    return items;
}

static void *take_zeroed(limber_builder *builder, limber_pool *pool, size_t count, size_t size) {
    void *items = take(builder, pool, count, size);
    return items ? memset(items, 0, count * size) : NULL;
}

void *limber_keep(limber_builder *builder, size_t count, size_t size) {
    return take(builder, &builder->rig->pool, count, size);
}

void *limber_keep_zeroed(limber_builder *builder, size_t count, size_t size) {
    return take_zeroed(builder, &builder->rig->pool, count, size);
}

void *limber_keep_copy(limber_builder *builder, const void *items, size_t count, size_t size) {
    void *copy = limber_keep(builder, count, size);
    return copy && count > 0 ? memcpy(copy, items, count * size) : copy;
}

bool limber_keep_text(limber_builder *builder, const char **text) {
    if (!*text) {
        return true;
    }
    *text = limber_keep_copy(builder, *text, strlen(*text) + 1, 1);
    return *text != NULL;
}

void *limber_borrow(limber_builder *builder, size_t count, size_t size) {
    return take_zeroed(builder, &builder->temporary, count, size);
}

bool limber_borrow_marks(limber_builder *builder, limber_marks *marks, int32_t count) {
    marks->round = 1;
    marks->items = limber_borrow(builder, count, sizeof *marks->items);
    return marks->items != NULL;
}

bool limber_charge(limber_builder *builder, int64_t work) {
    builder->repeated_work += work;
    return builder->repeated_work <= LIMBER_MAX_REPEATED_WORK ||
           limber_reject(&builder->checker, LIMBER_ERROR_LIMIT, "",
                         "constraints, groups and timelines would repeat more than the limit of %d "
                         "steps in each frame",
                         LIMBER_MAX_REPEATED_WORK);
}
