#include "rig/rig.h"
#include "support/scalar.h"

#include <limber/draw.h>

int32_t limber_rig_count(const limber_rig *rig, limber_list list) {
    return limber_in_range((int32_t)list, LIMBER_LIST_COUNT) ? rig->counts[list] : 0;
}

const char *limber_rig_name(const limber_rig *rig, limber_list list, int32_t index) {
    return limber_in_range(index, limber_rig_count(rig, list)) ? rig->names[list][index] : NULL;
}

int32_t limber_rig_find(const limber_rig *rig, limber_list list, const char *name) {
    if (limber_rig_count(rig, list) == 0) {
        return LIMBER_NONE;
    }
    return limber_directory_find(&rig->directory, limber_list_scope(list), name);
}

int32_t limber_rig_find_attachment(const limber_rig *rig, int32_t skin, int32_t slot,
                                   const char *name) {
    if (skin < LIMBER_NONE || slot < 0) {
        return LIMBER_NONE;
    }
    return limber_directory_find(&rig->directory, limber_attachment_scope(skin, slot), name);
}

float limber_rig_duration(const limber_rig *rig, int32_t animation) {
    const bool known = limber_in_range(animation, rig->counts[LIMBER_ANIMATIONS]);
    return known ? rig->animations[animation].duration : 0;
}

const limber_page *limber_rig_page(const limber_rig *rig, int32_t page) {
    return limber_in_range(page, rig->counts[LIMBER_PAGES]) ? &rig->pages[page] : NULL;
}

limber_vertices_def limber_rig_vertices(const limber_rig *rig, int32_t attachment) {
    if (!limber_in_range(attachment, rig->counts[LIMBER_ATTACHMENTS])) {
        return (limber_vertices_def){0};
    }
    return rig->attachments[attachment].geometry->vertices;
}

limber_kernel limber_rig_kernel(const limber_rig *rig) {
    return rig->kernels->id;
}

int32_t limber_rig_max_vertices(const limber_rig *rig) {
    return rig->max_vertices;
}
