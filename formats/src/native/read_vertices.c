/* Vertices in each of their forms, and the triangles between them. */
#include "native/reader.h"

static bool has_one_per_vertex(native_reader *reader, const cJSON *list, int32_t count,
                               int32_t vertex_count) {
    if (count != vertex_count) {
        limber_loader_invalid(reader->loader, list,
                              "there are %d vertices, but \"%s\" has %d entries", (int)vertex_count,
                              list->string, (int)count);
    }
    return limber_loader_ok(reader->loader);
}

/* Reads {"bone": weight, ...}, and returns how many of the weights are above 0. */
static int32_t read_weights(native_reader *reader, const cJSON *object,
                            limber_influence *influences) {
    limber_loader *loader = reader->loader;
    int32_t count = 0;
    double sum = 0;
    reader->stamp++;
    LIMBER_JSON_EACH(loader, member, limber_json_as_object(loader, object)) {
        const int32_t bone = limber_native_resolve_key(reader, member, LIMBER_BONES);
        const float weight = limber_json_as_float(loader, member);
        if (weight < 0) {
            limber_loader_invalid(loader, member, "a weight may not be negative");
        }
        if (limber_native_mark(reader, bone, member) && weight > 0) {
            influences[count++] = (limber_influence){.bone = bone, .weight = weight};
            sum += weight;
        }
    }
    if (count == 0) {
        limber_loader_invalid(loader, object, "the weights of this vertex sum to zero");
    }
    for (int32_t i = 0; i < count && fabs(sum - 1) > NATIVE_WEIGHT_SLACK; i++) {
        influences[i].weight = (float)(influences[i].weight / sum);
    }
    return count;
}

/* Reads [["bone", x, y, weight], ...], or without x and y if the vertex has a position. */
static int32_t read_influences(native_reader *reader, const cJSON *list, bool positioned,
                               limber_influence *influences) {
    limber_loader *loader = reader->loader;
    int32_t count = 0;
    float sum = 0;
    LIMBER_JSON_EACH(loader, item, limber_json_as_array(loader, list)) {
        if (!limber_json_is(item, cJSON_Array) || limber_json_count(item) != (positioned ? 2 : 4)) {
            limber_loader_invalid(loader, item, "expected %s",
                                  positioned ? "[bone, weight], as there are \"vertices\""
                                             : "[bone, x, y, weight]");
            break;
        }
        limber_influence *influence = &influences[count++];
        influence->bone = limber_native_read_reference(reader, item->child, LIMBER_BONES);
        const cJSON *number = item->child->next;
        if (!positioned) {
            influence->position.x = limber_json_as_float(loader, number);
            influence->position.y = limber_json_as_float(loader, number->next);
            number = number->next->next;
        }
        influence->weight = limber_json_as_float(loader, number);
        sum += influence->weight;
    }
    if (sum <= 0) {
        limber_loader_invalid(loader, list, "the weights of this vertex sum to zero");
    }
    return count;
}

static void read_binding(native_reader *reader, const cJSON *list, bool by_name,
                         limber_vertices_def *vertices) {
    limber_loader *loader = reader->loader;
    int32_t count = 0, total = 0;
    LIMBER_JSON_EACH(loader, item, list) {
        count++;
        total += limber_json_count(item);
    }
    if (vertices->positions) {
        has_one_per_vertex(reader, list, count, vertices->count);
    }
    limber_influence *influences = LIMBER_KEEP(loader, limber_influence, total);
    int32_t *counts = LIMBER_KEEP(loader, int32_t, count);
    vertices->count = count;
    vertices->influences = influences;
    vertices->influence_counts = counts;
    LIMBER_JSON_EACH(loader, item, list) {
        *counts = by_name ? read_weights(reader, item, influences)
                          : read_influences(reader, item, vertices->positions != NULL, influences);
        influences += *counts++;
    }
}

static void bind_to_bone(native_reader *reader, int32_t bone, limber_vertices_def *vertices) {
    limber_influence *influences = LIMBER_KEEP(reader->loader, limber_influence, vertices->count);
    int32_t *counts = LIMBER_KEEP(reader->loader, int32_t, vertices->count);
    for (int32_t i = 0; counts && i < vertices->count; i++) {
        influences[i] = (limber_influence){.bone = bone, .weight = 1};
        counts[i] = 1;
    }
    vertices->influences = influences;
    vertices->influence_counts = counts;
}

void limber_native_read_vertices(native_reader *reader, const cJSON *object, int32_t bone,
                                 limber_vertices_def *vertices) {
    limber_loader *loader = reader->loader;
    const cJSON *at_rest = limber_json_array(loader, object, "vertices");
    const cJSON *local = limber_json_array(loader, object, "localVertices");
    const cJSON *weights = limber_json_array(loader, object, "weights");
    const cJSON *influences = limber_json_array(loader, object, "influences");
    if (local && (at_rest || weights || influences)) {
        limber_loader_invalid(loader, local,
                              "\"localVertices\" follow the slot's bone, so they take no "
                              "\"vertices\", \"weights\" or \"influences\"");
    } else if (weights && influences) {
        limber_loader_invalid(loader, influences,
                              "give either \"weights\" or \"influences\", not both");
    } else if (!local && !influences) {
        limber_json_require(loader, object, "vertices");
    }

    vertices->positions =
        limber_native_read_points(reader, local ? local : at_rest, &vertices->count);
    if (weights || influences) {
        read_binding(reader, weights ? weights : influences, weights != NULL, vertices);
    } else if (!local && bone != LIMBER_NONE) {
        bind_to_bone(reader, bone, vertices);
    } else if (!local) {
        limber_loader_invalid(loader, object,
                              "\"weights\" is missing; give them, or one \"bone\" to follow");
    }
}

void limber_native_read_triangles(native_reader *reader, const cJSON *object,
                                  limber_attachment_def *mesh) {
    limber_loader *loader = reader->loader;
    const int32_t vertex_count = mesh->vertices.count;
    const cJSON *uvs = mesh->frame_count > 0 ? limber_json_require(loader, object, "uvs")
                                             : limber_json_get(object, "uvs");
    if (uvs) {
        int32_t count = 0;
        mesh->mesh.uvs = limber_native_read_points(reader, uvs, &count);
        has_one_per_vertex(reader, uvs, count, vertex_count);
    }

    native_cells cells =
        limber_native_first_cell(reader, limber_json_require(loader, object, "triangles"), 3);
    int32_t *index = LIMBER_KEEP(loader, int32_t, 3 * cells.row_count);
    mesh->mesh.triangles = index;
    mesh->mesh.triangle_count = cells.row_count;
    for (; cells.cell && limber_loader_ok(loader); native_next_cell(&cells), index++) {
        *index = limber_json_as_int(loader, cells.cell);
        if (*index < 0 || *index >= vertex_count) {
            limber_loader_invalid(loader, cells.cell,
                                  "vertex index %d is out of range: the mesh \"%.80s\" has %d "
                                  "vertices, counted from 0",
                                  (int)*index, mesh->name, (int)vertex_count);
        }
    }
}
