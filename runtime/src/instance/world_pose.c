/* What a game asks about a posed instance. */
#include "draw/shown.h"
#include "skin/skin.h"

bool limber_is_bone_active(const limber_instance *instance, int32_t bone) {
    return limber_in_range(bone, instance->rig->counts[LIMBER_BONES]) &&
           instance->outfit.active[bone];
}

limber_affine limber_get_world(const limber_instance *instance, int32_t bone) {
    const bool active = limber_is_bone_active(instance, bone);
    return limber_affine_mul(instance->placement,
                             active ? instance->world[bone].matrix : (limber_affine){0});
}

int32_t limber_get_attachment(const limber_instance *instance, int32_t slot) {
    const bool known = limber_in_range(slot, instance->rig->counts[LIMBER_SLOTS]);
    const limber_attachment *shown = known ? limber_shown_in(instance, slot) : NULL;
    const bool is_something = shown && shown->kind != LIMBER_ATTACHMENT_EMPTY;
    return is_something ? (int32_t)(shown - instance->rig->attachments) : LIMBER_NONE;
}

bool limber_get_point(const limber_instance *instance, int32_t slot, limber_vec2 *position,
                      float *rotation) {
    const int32_t index = limber_get_attachment(instance, slot);
    if (index == LIMBER_NONE || instance->rig->attachments[index].kind != LIMBER_ATTACHMENT_POINT) {
        return false;
    }
    const limber_attachment *point = &instance->rig->attachments[index];
    const limber_affine world = limber_get_world(instance, instance->rig->slots[slot].bone);
    if (position) {
        *position = limber_affine_apply(world, point->point.position);
    }
    if (rotation) {
        *rotation =
            limber_angle(limber_affine_direction(world, limber_direction(point->point.rotation)));
    }
    return true;
}

static bool is_visible(const limber_instance *instance, const limber_attachment *shown) {
    return limber_is_drawn(shown->kind) && limber_describe_part(instance, shown).color.a > 0;
}

bool limber_get_bounds(const limber_instance *instance, limber_vec2 *min, limber_vec2 *max) {
    float stack[LIMBER_STACK_ITEMS(float)];
    limber_skinner skinner = limber_start_skinning(instance, stack);
    limber_vec2 low = {INFINITY, INFINITY};
    limber_vec2 high = {-INFINITY, -INFINITY};
    for (int32_t slot = 0; slot < instance->rig->counts[LIMBER_SLOTS]; slot++) {
        const limber_attachment *shown = limber_shown_in(instance, slot);
        if (!shown || !is_visible(instance, shown)) {
            continue;
        }
        const limber_vec2 *points = limber_skin_to_scratch(&skinner, shown);
        for (int32_t i = 0; i < shown->geometry->vertices.count; i++) {
            low = limber_vec2_make(limber_min(low.x, points[i].x), limber_min(low.y, points[i].y));
            high =
                limber_vec2_make(limber_max(high.x, points[i].x), limber_max(high.y, points[i].y));
        }
    }
    const bool any = low.x <= high.x;
    if (min) {
        *min = any ? low : limber_origin(instance->placement);
    }
    if (max) {
        *max = any ? high : limber_origin(instance->placement);
    }
    return any;
}

/* Whether a ray from `point` towards +x crosses the edge. The ends are taken in one order, so that
 * two triangles agree about the edge between them. */
static bool crosses(limber_vec2 point, limber_vec2 from, limber_vec2 to) {
    const limber_vec2 low = from.y < to.y ? from : to;
    const limber_vec2 high = from.y < to.y ? to : from;
    return low.y <= point.y && point.y < high.y &&
           limber_cross(limber_sub(high, low), limber_sub(point, low)) > 0;
}

static bool polygon_covers(const limber_vec2 *corners, int32_t count, limber_vec2 point) {
    bool inside = false;
    for (int32_t i = 0; i < count; i++) {
        inside ^= crosses(point, corners[i], corners[(i + 1) % count]);
    }
    return inside;
}

static bool triangles_cover(const limber_geometry *geometry, const limber_vec2 *points,
                            limber_vec2 point) {
    const int32_t *triangle = geometry->triangles;
    for (int32_t i = 0; i < geometry->triangle_count; i++, triangle += 3) {
        const limber_vec2 corners[] = {points[triangle[0]], points[triangle[1]],
                                       points[triangle[2]]};
        if (polygon_covers(corners, 3, point)) {
            return true;
        }
    }
    return false;
}

static bool covers(limber_skinner *skinner, const limber_attachment *shown, limber_vec2 point,
                   limber_hit_target target) {
    if (target == LIMBER_HIT_BOXES) {
        return shown->kind == LIMBER_ATTACHMENT_BOX &&
               polygon_covers(limber_skin_to_scratch(skinner, shown),
                              shown->geometry->vertices.count, point);
    }
    return is_visible(skinner->instance, shown) &&
           triangles_cover(shown->geometry, limber_skin_to_scratch(skinner, shown), point);
}

int32_t limber_hit_test(const limber_instance *instance, limber_vec2 point,
                        limber_hit_target target) {
    float stack[LIMBER_STACK_ITEMS(float)];
    limber_skinner skinner = limber_start_skinning(instance, stack);
    for (int32_t place = instance->rig->counts[LIMBER_SLOTS] - 1; place >= 0; place--) {
        const limber_attachment *shown = limber_shown_in(instance, instance->shown.order[place]);
        if (shown && covers(&skinner, shown, point, target)) {
            return shown->slot;
        }
    }
    return LIMBER_NONE;
}
