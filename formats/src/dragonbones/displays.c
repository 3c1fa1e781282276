/* A slot's displays, as attachments. Meshes are in meshes.c, nested armatures in armature.c. */
#include "armature.h"

enum { ELLIPSE_CORNERS = 32 };

limber_db_display_type limber_db_type_of(limber_loader *loader, const cJSON *display) {
    static const char *const types[] = {"image", "armature", "mesh", "boundingBox", "path", NULL};
    if (!display || limber_json_is(display, cJSON_NULL)) {
        return LIMBER_DB_NOTHING;
    }
    return (limber_db_display_type)limber_db_choice(loader, display, "type", types);
}

const char *limber_db_path_of(limber_loader *loader, const cJSON *display) {
    const char *path = limber_json_string(loader, display, "path", "");
    return path[0] ? path : limber_json_string(loader, display, "name", "");
}

int32_t limber_db_displayed_armature(const limber_db_import *import, const cJSON *display) {
    if (limber_db_type_of(import->loader, display) != LIMBER_DB_ARMATURE) {
        return LIMBER_NONE;
    }
    return limber_lookup_find(&import->armature_names, 0,
                              limber_db_path_of(import->loader, display));
}

static void read_image(limber_db_import *import, const cJSON *display,
                       limber_attachment_def *attachment) {
    limber_loader *loader = import->loader;
    limber_db_picture picture;
    limber_frame_def *frame = LIMBER_KEEP(loader, limber_frame_def, 1);
    if (!frame ||
        !limber_db_find_picture(import, display, limber_db_path_of(loader, display), &picture)) {
        return;
    }
    const cJSON *pivot = limber_json_object(loader, display, "pivot");
    const double pivot_x = pivot ? limber_db_number(loader, pivot, "x", 0) : 0.5;
    const double pivot_y = pivot ? limber_db_number(loader, pivot, "y", 0) : 0.5;
    const double left = picture.margin.x - pivot_x * picture.untrimmed_size.x;
    const double top = picture.margin.y - pivot_y * picture.untrimmed_size.y;
    const double right = left + picture.size.x, bottom = top + picture.size.y;
    const limber_vec2 corners[4] = {limber_db_point(left, bottom), limber_db_point(left, top),
                                    limber_db_point(right, top), limber_db_point(right, bottom)};

    const limber_affine to_bone = limber_db_transform_matrix(loader, display);
    *frame = (limber_frame_def){.page = picture.page, .uv_map = picture.uv_map};
    for (int i = 0; i < 4; i++) {
        frame->corners[i] = limber_affine_apply(to_bone, corners[i]);
    }
    attachment->kind = LIMBER_ATTACHMENT_REGION;
    attachment->frames = frame;
    attachment->frame_count = 1;
}

static limber_vec2 *read_polygon(limber_loader *loader, const cJSON *display, int32_t *count) {
    int32_t length = 0;
    const float *numbers =
        limber_json_as_floats(loader, limber_json_get(display, "vertices"), &length);
    if (length % 2 != 0) {
        limber_loader_invalid(loader, display, "\"vertices\" has an x without a y");
    }
    *count = length / 2;
    limber_vec2 *points = LIMBER_KEEP(loader, limber_vec2, *count);
    for (int32_t i = 0; points && i < *count; i++) {
        points[i] = limber_db_point(numbers[2 * i], numbers[2 * i + 1]);
    }
    return points;
}

/* A rectangle or an ellipse round the origin. */
static limber_vec2 *read_shape(limber_loader *loader, const cJSON *display, int32_t count) {
    static const limber_vec2 square[4] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    const float half_width = (float)limber_db_number(loader, display, "width", 0) / 2;
    const float half_height = (float)limber_db_number(loader, display, "height", 0) / 2;
    limber_vec2 *points = LIMBER_KEEP(loader, limber_vec2, count);
    for (int32_t i = 0; points && i < count; i++) {
        const float angle = 2 * LIMBER_PI * (float)i / (float)count;
        const limber_vec2 unit =
            count == 4 ? square[i] : limber_vec2_make(cosf(angle), sinf(angle));
        points[i] = limber_vec2_make(half_width * unit.x, half_height * unit.y);
    }
    return points;
}

static void read_box(limber_loader *loader, const cJSON *display,
                     limber_attachment_def *attachment) {
    enum { RECTANGLE, ELLIPSE, POLYGON };
    static const char *const shapes[] = {"rectangle", "ellipse", "polygon", NULL};
    const int32_t shape = limber_db_choice(loader, display, "subType", shapes);
    int32_t count = shape == ELLIPSE ? ELLIPSE_CORNERS : 4;
    limber_vec2 *points = shape == POLYGON ? read_polygon(loader, display, &count)
                                           : read_shape(loader, display, count);
    if (!points || count < 3) { /* nothing is inside it */
        return;
    }
    const limber_affine to_bone = limber_db_transform_matrix(loader, display);
    for (int32_t i = 0; i < count; i++) {
        points[i] = limber_affine_apply(to_bone, points[i]);
    }
    attachment->kind = LIMBER_ATTACHMENT_BOX;
    attachment->vertices = (limber_vertices_def){.count = count, .positions = points};
}

/* `attachment` comes empty, and stays so for a display that shows nothing. */
static void read_display(limber_db_armature *armature, const limber_db_slot *slot,
                         const cJSON *display, limber_attachment_def *attachment) {
    limber_loader *loader = armature->import->loader;
    switch (limber_db_type_of(loader, display)) {
    case LIMBER_DB_IMAGE:
        read_image(armature->import, display, attachment);
        break;
    case LIMBER_DB_MESH:
        limber_db_read_mesh(armature, slot, display, attachment);
        break;
    case LIMBER_DB_BOX:
        read_box(loader, display, attachment);
        break;
    case LIMBER_DB_ARMATURE:
        if (limber_db_displayed_armature(armature->import, display) != LIMBER_NONE) {
            attachment->kind = LIMBER_ATTACHMENT_GROUP;
        } else {
            limber_loader_warn(loader, display,
                               "the file has no armature named \"%.80s\", so this display draws "
                               "nothing",
                               limber_db_path_of(loader, display));
        }
        break;
    case LIMBER_DB_PATH:
        limber_loader_warn(loader, display, "paths belong to DragonBones data 5.6 and are ignored");
        break;
    case LIMBER_DB_NOTHING:
        break;
    }
}

/* Every list gives an attachment for every index of the slot: a skin replaces the whole list, and
 * an index past the end of a list means its last display. */
static void add_list(limber_db_armature *armature, limber_db_slot *slot,
                     const limber_db_display_list *list) {
    limber_db_import *import = armature->import;
    const cJSON *display = limber_json_first(list->displays);
    for (int32_t i = 0; i < slot->display_count; i++) {
        limber_attachment_def attachment = limber_attachment_default(LIMBER_ATTACHMENT_EMPTY);
        attachment.name = slot->display_names[i];
        attachment.slot = slot->index;
        attachment.skin = list->skin;
        limber_origin_note(&import->loader->origin, display, "attachments[%d]",
                           import->attachments.count);
        read_display(armature, slot, display, &attachment);
        LIMBER_DB_APPEND(import->loader, import->attachments, attachment);
        if (!limber_loader_ok(import->loader)) {
            return;
        }
        if (attachment.kind == LIMBER_ATTACHMENT_GROUP) {
            limber_db_nest(armature, slot, display);
        }
        if (display && display->next) {
            display = display->next;
        } else if (display) {
            limber_db_spend_on(import, display);
        }
    }
}

void limber_db_add_displays(limber_db_armature *armature, limber_db_slot *slot) {
    for (const limber_db_display_list *list = slot->lists;
         list && limber_loader_ok(armature->import->loader); list = list->next) {
        add_list(armature, slot, list);
    }
}
