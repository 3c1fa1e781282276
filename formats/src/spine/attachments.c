/* One attachment: its vertices, and which images it needs. */
#include "spine/reader.h"

#include <stdio.h>

enum { MAX_PICTURES = 250000, MAX_SEQUENCE_FRAMES = 10000, MAX_SEQUENCE_DIGITS = 32 };

/* ---- Vertices ---- */

static const limber_vec2 *read_pairs(limber_loader *loader, const cJSON *list, int32_t count) {
    limber_vec2 *pairs = LIMBER_KEEP(loader, limber_vec2, count);
    const cJSON *item = limber_json_first(list);
    for (int32_t i = 0; pairs && i < count; i++, item = item->next->next) {
        pairs[i].x = limber_json_as_float(loader, item);
        pairs[i].y = limber_json_as_float(loader, item->next);
    }
    return pairs;
}

/* Reads `count` groups of bone, x, y, weight that follow `head`. Returns the item after them. */
static const cJSON *read_influences(spine_reader *reader, const cJSON *head, int32_t count,
                                    limber_influence *influences) {
    limber_loader *loader = reader->loader;
    const cJSON *item = head->next;
    bool has_weight = false;
    for (limber_influence *influence = influences; influence < influences + count; influence++) {
        const cJSON *x = item->next, *y = x->next, *weight = y->next;
        influence->bone = limber_json_as_int(loader, item);
        if (influence->bone < 0 || influence->bone >= reader->def->bone_count) {
            limber_loader_invalid(loader, item, "there is no bone number %d: the rig has %d",
                                  influence->bone, reader->def->bone_count);
        }
        influence->position.x = limber_json_as_float(loader, x);
        influence->position.y = limber_json_as_float(loader, y);
        influence->weight = limber_json_as_float(loader, weight);
        has_weight |= influence->weight > 0;
        item = weight->next;
    }
    if (!has_weight) {
        limber_loader_invalid(loader, head, "this vertex has zero weight on every bone");
    }
    return item;
}

/* Each vertex is a count and that many influences, so `numbers` tells how many there are in all.
 * Returns that. */
static int32_t read_weighted(spine_reader *reader, const cJSON *list, int32_t numbers,
                             limber_vertices_def *vertices) {
    limber_loader *loader = reader->loader;
    const int32_t total = (numbers - vertices->count) / 4;
    if (total < vertices->count || vertices->count + 4 * total != numbers) {
        limber_loader_invalid(loader, list,
                              "%d numbers do not make %d vertices, either as x and y or with "
                              "weights",
                              numbers, vertices->count);
        return 0;
    }
    limber_influence *influences = LIMBER_KEEP(loader, limber_influence, total);
    int32_t *counts = LIMBER_KEEP(loader, int32_t, vertices->count);
    const cJSON *item = list->child;
    int32_t done = 0;
    for (int32_t i = 0; i < vertices->count && limber_loader_ok(loader); i++) {
        counts[i] = limber_json_as_int(loader, item);
        if (counts[i] < 0 || counts[i] > total - done) {
            limber_loader_invalid(
                loader, item, "the list has no room for the %d bones of vertex %d", counts[i], i);
            return 0;
        }
        item = read_influences(reader, item, counts[i], influences + done);
        done += counts[i];
    }
    if (done != total) {
        limber_loader_invalid(loader, item, "the list goes on after its %d vertices",
                              vertices->count);
    }
    vertices->influences = influences;
    vertices->influence_counts = counts;
    return total;
}

/* Returns the deform size. */
static int32_t read_vertices(spine_reader *reader, const cJSON *object, int32_t count,
                             limber_vertices_def *vertices) {
    limber_loader *loader = reader->loader;
    const cJSON *list =
        limber_json_as_array(loader, limber_json_require(loader, object, "vertices"));
    const int32_t numbers = limber_json_count(list);
    if (count < 0 || count > numbers / 2) {
        limber_loader_invalid(loader, list, "%d numbers do not make %d vertices", numbers, count);
    }
    if (!limber_loader_ok(loader)) {
        return 0;
    }
    vertices->count = count;
    if (numbers != 2 * count) {
        return 2 * read_weighted(reader, list, numbers, vertices);
    }
    vertices->positions = read_pairs(loader, list, count);
    return numbers;
}

static int32_t read_counted_vertices(spine_reader *reader, const cJSON *object,
                                     limber_vertices_def *vertices) {
    const cJSON *count = limber_json_require(reader->loader, object, "vertexCount");
    return read_vertices(reader, object, limber_json_as_int(reader->loader, count), vertices);
}

/* ---- Images ---- */

static void want_picture(spine_reader *reader, spine_picture wanted) {
    if (reader->picture_count == MAX_PICTURES) {
        limber_loader_fail(reader->loader, LIMBER_ERROR_LIMIT, wanted.at,
                           "the attachments show more images than the limit of %d", MAX_PICTURES);
    }
    spine_picture *picture = LIMBER_SCRATCH(reader->loader, spine_picture, 1);
    if (!picture) {
        return;
    }
    *picture = wanted;
    *(reader->last_picture ? &reader->last_picture->next : &reader->first_picture) = picture;
    reader->last_picture = picture;
    reader->picture_count++;
}

static int32_t read_bounded(limber_loader *loader, const cJSON *object, const char *key,
                            int32_t fallback, int32_t min, int32_t max) {
    const int32_t value = limber_json_int(loader, object, key, fallback);
    if (value < min || value > max) {
        limber_loader_fail(loader, value < min ? LIMBER_ERROR_INVALID : LIMBER_ERROR_LIMIT, object,
                           "\"%s\" is %d, but must be from %d to %d", key, value, min, max);
        return min;
    }
    return value;
}

/* Frame i shows the image whose name is that of `picture` with the number start + i added. */
static void read_sequence(spine_reader *reader, const cJSON *sequence, spine_picture picture,
                          limber_attachment_def *attachment) {
    limber_loader *loader = reader->loader;
    const int32_t count = read_bounded(loader, sequence, "count", 0, 1, MAX_SEQUENCE_FRAMES);
    const int32_t start = read_bounded(loader, sequence, "start", 1, 0, INT32_MAX - count);
    const int32_t digits = read_bounded(loader, sequence, "digits", 0, 0, MAX_SEQUENCE_DIGITS);
    const int32_t setup = read_bounded(loader, sequence, "setup", 0, 0, INT32_MAX);
    limber_frame_def *frames = LIMBER_KEEP(loader, limber_frame_def, count);
    const char *stem = picture.name;
    const size_t name_size = strlen(stem) + MAX_SEQUENCE_DIGITS + 1;
    for (int32_t i = 0; i < count; i++) {
        char *name = LIMBER_SCRATCH(loader, char, name_size);
        if (!name) {
            return;
        }
        snprintf(name, name_size, "%s%0*d", stem, digits, start + i);
        picture.name = name;
        picture.frame = &frames[i];
        want_picture(reader, picture);
    }
    attachment->frames = frames;
    attachment->frame_count = count;
    attachment->setup_frame = setup < count ? setup : count - 1;
}

/* `picture` comes with the placement, if it is a region's. */
static void read_look(spine_reader *reader, const cJSON *object, spine_picture picture,
                      limber_attachment_def *attachment) {
    limber_loader *loader = reader->loader;
    attachment->color = limber_json_as_hex_color(loader, limber_json_get(object, "color"));
    picture.at = object;
    picture.name = limber_json_string(loader, object, limber_spine_either(object, "path", "name"),
                                      object->string);
    const cJSON *sequence = limber_json_object(loader, object, "sequence");
    if (sequence) {
        read_sequence(reader, sequence, picture, attachment);
        return;
    }
    picture.frame = LIMBER_KEEP(loader, limber_frame_def, 1);
    want_picture(reader, picture);
    attachment->frames = picture.frame;
    attachment->frame_count = 1;
}

/* ---- The kinds ---- */

static limber_affine read_placement(limber_loader *loader, const cJSON *object) {
    const float width = limber_json_as_float(loader, limber_json_require(loader, object, "width")) *
                        limber_json_float(loader, object, "scaleX", 1);
    const float height =
        limber_json_as_float(loader, limber_json_require(loader, object, "height")) *
        limber_json_float(loader, object, "scaleY", 1);
    const limber_affine centred = {width, 0, 0, -height, -width / 2, height / 2};
    const float rotation = limber_spine_angle(loader, object, "rotation");
    limber_affine placed = {cosf(rotation), -sinf(rotation), sinf(rotation), cosf(rotation), 0, 0};
    placed.x = limber_json_float(loader, object, "x", 0);
    placed.y = limber_json_float(loader, object, "y", 0);
    return limber_affine_mul(placed, centred);
}

/* The member `key`, which must hold whole groups of `size` numbers. */
static const cJSON *read_groups(limber_loader *loader, const cJSON *object, const char *key,
                                int32_t size, int32_t *group_count) {
    const cJSON *list = limber_json_as_array(loader, limber_json_require(loader, object, key));
    const int32_t numbers = limber_json_count(list);
    if (numbers % size != 0) {
        limber_loader_invalid(loader, list, "expected a multiple of %d numbers, but found %d", size,
                              numbers);
    }
    *group_count = numbers / size;
    return list;
}

static int32_t read_mesh(spine_reader *reader, const cJSON *object, limber_attachment_def *mesh) {
    limber_loader *loader = reader->loader;
    int32_t vertex_count;
    const cJSON *uvs = read_groups(loader, object, "uvs", 2, &vertex_count);
    mesh->mesh.uvs = read_pairs(loader, uvs, vertex_count);

    const cJSON *list = read_groups(loader, object, "triangles", 3, &mesh->mesh.triangle_count);
    int32_t *corner = LIMBER_KEEP(loader, int32_t, 3 * mesh->mesh.triangle_count);
    mesh->mesh.triangles = corner;
    LIMBER_JSON_EACH(loader, item, list) {
        const int32_t vertex = limber_json_as_int(loader, item);
        if (vertex < 0 || vertex >= vertex_count) {
            limber_loader_invalid(loader, item, "there is no vertex %d: the mesh has %d", vertex,
                                  vertex_count);
        }
        *corner++ = vertex;
    }
    return read_vertices(reader, object, vertex_count, &mesh->vertices);
}

static void read_path(limber_loader *loader, const cJSON *object, limber_attachment_def *path) {
    if (limber_json_int(loader, object, "vertexCount", 0) % 3 != 0) {
        limber_loader_invalid(loader, object, "a path has three vertices for each knot");
    }
    path->path.closed = limber_json_bool(loader, object, "closed", false);
    path->path.constant_speed = limber_json_bool(loader, object, "constantSpeed", true);
    path->path.lengths = limber_json_as_floats(
        loader, limber_json_require(loader, object, "lengths"), &path->path.length_count);
}

static void read_clip(spine_reader *reader, const cJSON *object, limber_attachment_def *clip) {
    limber_loader *loader = reader->loader;
    clip->clip.end = limber_lookup_member(loader, &reader->slots, object, "end", "slot");
    clip->clip.convex = limber_json_bool(loader, object, "convex", false);
    clip->clip.inverse = limber_json_bool(loader, object, "inverse", false);
    clip->clip.sticky = reader->version <= SPINE_4_2;
}

const cJSON *limber_spine_link_source(const cJSON *attachment) {
    return limber_json_get(attachment, limber_spine_either(attachment, "source", "parent"));
}

int32_t limber_spine_read_attachment(spine_reader *reader, const cJSON *object,
                                     limber_attachment_def *attachment) {
    enum { REGION, MESH, LINKED_MESH, BOX, PATH, POINT, CLIP };
    static const char *const types[] = {"region", "mesh",  "linkedmesh", "boundingbox",
                                        "path",   "point", "clipping",   NULL};
    limber_loader *loader = reader->loader;
    const int32_t type = limber_json_choice(loader, object, "type", types, REGION);
    if (type == LINKED_MESH && !limber_spine_link_source(object) &&
        !limber_json_get(object, "uvs")) {
        limber_json_require(loader, object, reader->version >= SPINE_4_3 ? "source" : "parent");
    }
    switch (type) {
    case REGION:
        *attachment = limber_attachment_default(LIMBER_ATTACHMENT_REGION);
        read_look(reader, object,
                  (spine_picture){.is_region = true, .placement = read_placement(loader, object)},
                  attachment);
        return 0;
    case MESH:
    case LINKED_MESH:
        *attachment = limber_attachment_default(LIMBER_ATTACHMENT_MESH);
        read_look(reader, object, (spine_picture){0}, attachment);
        return limber_spine_link_source(object) ? 0 : read_mesh(reader, object, attachment);
    case POINT:
        *attachment = limber_attachment_default(LIMBER_ATTACHMENT_POINT);
        attachment->point.position.x = limber_json_float(loader, object, "x", 0);
        attachment->point.position.y = limber_json_float(loader, object, "y", 0);
        attachment->point.rotation = limber_spine_angle(loader, object, "rotation");
        return 0;
    case PATH:
        *attachment = limber_attachment_default(LIMBER_ATTACHMENT_PATH);
        read_path(loader, object, attachment);
        break;
    case CLIP:
        *attachment = limber_attachment_default(LIMBER_ATTACHMENT_CLIP);
        read_clip(reader, object, attachment);
        break;
    default:
        *attachment = limber_attachment_default(LIMBER_ATTACHMENT_BOX);
        break;
    }
    return read_counted_vertices(reader, object, &attachment->vertices);
}
