/* Mesh displays. A file stores a weighted vertex once, with the matrices of the moment of binding;
 * the rig gets its position in each of its bones. */
#include "armature.h"

enum { MATRIX_LENGTH = 6, BONE_POSE_LENGTH = 1 + MATRIX_LENGTH };

typedef struct numbers {
    const cJSON *json;
    const float *values;
    int32_t count;
} numbers;

/* The list must be there, and hold whole groups. */
static numbers read_numbers(limber_loader *loader, const cJSON *mesh, const char *key,
                            int32_t group_size) {
    numbers list = {.json = limber_json_require(loader, mesh, key)};
    list.values = limber_json_as_floats(loader, list.json, &list.count);
    if (list.count % group_size != 0) {
        limber_loader_invalid(loader, list.json, "expected groups of %d numbers, but found %d",
                              group_size, list.count);
    }
    return list;
}

static int32_t read_bone_index(const limber_db_armature *armature, const cJSON *at, float number) {
    if (number >= 0 && number < (float)armature->bone_count && number == floorf(number)) {
        return (int32_t)number;
    }
    limber_loader_invalid(armature->import->loader, at,
                          "there is no bone number %.0f: the armature has %d", number,
                          armature->bone_count);
    return LIMBER_NONE;
}

static void bind_bones(limber_db_armature *armature, const cJSON *geometry) {
    limber_loader *loader = armature->import->loader;
    const numbers slot_pose = read_numbers(loader, geometry, "slotPose", MATRIX_LENGTH);
    const numbers poses = read_numbers(loader, geometry, "bonePose", BONE_POSE_LENGTH);
    if (slot_pose.count != MATRIX_LENGTH) {
        limber_loader_invalid(loader, slot_pose.json, "expected the 6 numbers of one matrix");
        return;
    }
    for (int32_t at = 0; at < poses.count && limber_loader_ok(loader); at += BONE_POSE_LENGTH) {
        const int32_t bone = read_bone_index(armature, poses.json, poses.values[at]);
        if (bone == LIMBER_NONE) {
            return;
        }
        limber_affine inverse = {0};
        if (!limber_affine_invert(limber_db_matrix(poses.values + at + 1), &inverse)) {
            limber_loader_warn(loader, poses.json,
                               "bone %d was bound at a scale of 0, so it draws its vertices to "
                               "its origin",
                               bone);
        }
        armature->bindings[bone] = (limber_db_binding){
            geometry, limber_affine_mul(inverse, limber_db_matrix(slot_pose.values))};
    }
}

/* Per vertex, `weights` has a count and then that many pairs of a bone and a weight. */
static int32_t *count_influences(limber_loader *loader, numbers weights, int32_t vertex_count) {
    int32_t *counts = LIMBER_KEEP(loader, int32_t, vertex_count);
    int32_t at = 0;
    for (int32_t vertex = 0; counts && vertex < vertex_count; vertex++) {
        const float count = at < weights.count ? weights.values[at] : 1;
        const int32_t pairs_left = (weights.count - at - 1) / 2;
        if (count < 1 || count != floorf(count) || count > (float)pairs_left) {
            limber_loader_invalid(loader, weights.json, "vertex %d %s", vertex,
                                  count < 1 ? "has no weights"
                                            : "runs past the end of the weights");
            return NULL;
        }
        counts[vertex] = (int32_t)count;
        at += 1 + 2 * counts[vertex];
    }
    return counts;
}

static void read_weighted(limber_db_armature *armature, const cJSON *geometry, numbers positions,
                          limber_vertices_def *vertices, limber_db_mesh *mesh) {
    limber_loader *loader = armature->import->loader;
    bind_bones(armature, geometry);
    const numbers weights = read_numbers(loader, geometry, "weights", 1);
    const int32_t *counts = count_influences(loader, weights, vertices->count);
    const int32_t most = (weights.count - vertices->count) / 2;
    limber_influence *influences = LIMBER_KEEP(loader, limber_influence, most);
    limber_affine *maps = LIMBER_SCRATCH(loader, limber_affine, most);
    int32_t *first = LIMBER_SCRATCH(loader, int32_t, vertices->count + 1);
    if (!counts || !first) {
        return;
    }
    for (int32_t vertex = 0; vertex < vertices->count; vertex++) {
        const float *xy = positions.values + 2 * vertex;
        float total = 0;
        first[vertex + 1] = first[vertex] + counts[vertex];
        for (int32_t i = first[vertex]; i < first[vertex + 1]; i++) {
            const float *pair = weights.values + (vertex + 1) + 2 * i;
            const int32_t bone = read_bone_index(armature, weights.json, pair[0]);
            if (bone == LIMBER_NONE || armature->bindings[bone].mesh != geometry) {
                limber_loader_invalid(loader, weights.json,
                                      "vertex %d uses bone %d, which \"bonePose\" does not list",
                                      vertex, bone);
                return;
            }
            maps[i] = armature->bindings[bone].to_bone;
            const limber_vec2 position =
                limber_affine_apply(maps[i], limber_db_point(xy[0], xy[1]));
            influences[i] = (limber_influence){armature->first_bone + bone, position, pair[1]};
            total += pair[1];
        }
        if (!(total > 0)) {
            limber_loader_invalid(loader, weights.json, "the weights of vertex %d sum to 0 or less",
                                  vertex);
        }
    }
    vertices->influences = influences;
    vertices->influence_counts = counts;
    mesh->maps = maps;
    mesh->first_influence = first;
}

static void read_rigid(limber_loader *loader, const cJSON *display, numbers positions,
                       limber_vertices_def *vertices, limber_db_mesh *mesh) {
    limber_vec2 *points = LIMBER_KEEP(loader, limber_vec2, vertices->count);
    limber_affine *to_bone = LIMBER_SCRATCH(loader, limber_affine, 1);
    if (!to_bone) {
        return;
    }
    *to_bone = limber_db_transform_matrix(loader, display);
    for (int32_t i = 0; i < vertices->count; i++) {
        const float *xy = positions.values + 2 * i;
        points[i] = limber_affine_apply(*to_bone, limber_db_point(xy[0], xy[1]));
    }
    vertices->positions = points;
    mesh->maps = to_bone;
}

static void read_surface(limber_loader *loader, const cJSON *geometry,
                         limber_attachment_def *attachment) {
    const int32_t vertex_count = attachment->vertices.count;
    const numbers uvs = read_numbers(loader, geometry, "uvs", 2);
    if (uvs.count != 2 * vertex_count) {
        limber_loader_invalid(loader, uvs.json, "the mesh has %d vertices, but uvs for %d",
                              vertex_count, uvs.count / 2);
    }
    limber_vec2 *pairs = LIMBER_KEEP(loader, limber_vec2, vertex_count);
    for (int32_t i = 0; pairs && i < vertex_count; i++) {
        pairs[i] = limber_vec2_make(uvs.values[2 * i], uvs.values[2 * i + 1]);
    }
    attachment->mesh.uvs = pairs;

    const cJSON *triangles = limber_json_require(loader, geometry, "triangles");
    int32_t count = 0;
    const int32_t *indices = limber_json_as_ints(loader, triangles, &count);
    if (count % 3 != 0) {
        limber_loader_invalid(loader, triangles, "expected groups of 3 numbers, but found %d",
                              count);
    }
    for (int32_t i = 0; i < count; i++) {
        if (indices[i] < 0 || indices[i] >= vertex_count) {
            limber_loader_invalid(loader, triangles,
                                  "there is no vertex number %d: the mesh has %d", indices[i],
                                  vertex_count);
        }
    }
    attachment->mesh.triangles = indices;
    attachment->mesh.triangle_count = count / 3;
}

static void obey(limber_loader *loader, limber_db_named_mesh *timelines, limber_db_mesh mesh) {
    limber_db_mesh *link = LIMBER_SCRATCH(loader, limber_db_mesh, 1);
    if (link) {
        *link = mesh;
        link->next = timelines->obeying;
        timelines->obeying = link;
    }
}

/* The display that has this one's geometry: itself, or the one it shares, in its own slot if there
 * is one there. `inherited` is set if that one's deform timelines apply too. NULL on failure. */
static const cJSON *find_geometry(const limber_db_armature *armature, int32_t slot,
                                  const cJSON *display, limber_db_named_mesh **inherited) {
    limber_loader *loader = armature->import->loader;
    const char *name = limber_json_string(loader, display, "share", "");
    if (!name[0]) {
        return display;
    }
    const char *skin = limber_db_name(loader, display, "skin");
    limber_db_named_mesh *source = limber_db_find_mesh(armature, skin, slot, name);
    if (source && !limber_json_get(source->display, "share")) {
        *inherited = limber_db_bool(loader, display, "inheritDeform", true) ? source : NULL;
    } else {
        source = limber_db_find_mesh(armature, skin, LIMBER_NONE, name);
    }
    if (!source) {
        limber_loader_invalid(loader, display,
                              "the skin \"%.60s\" has no mesh named \"%.60s\" with vertices of its "
                              "own to share",
                              skin, name);
        return NULL;
    }
    return limber_db_spend_on(armature->import, source->display) ? source->display : NULL;
}

void limber_db_read_mesh(limber_db_armature *armature, const limber_db_slot *slot,
                         const cJSON *display, limber_attachment_def *attachment) {
    limber_db_import *import = armature->import;
    limber_loader *loader = import->loader;
    const int32_t local_slot = (int32_t)(slot - armature->slots);
    limber_db_named_mesh *inherited = NULL;
    const cJSON *geometry = find_geometry(armature, local_slot, display, &inherited);
    const numbers positions = read_numbers(loader, geometry, "vertices", 2);
    limber_frame_def *frame = LIMBER_KEEP(loader, limber_frame_def, 1);
    limber_db_picture picture;
    if (!frame || positions.count == 0 ||
        !limber_db_find_picture(import, display, limber_db_path_of(loader, display), &picture)) {
        return;
    }
    *frame = (limber_frame_def){.page = picture.page, .uv_map = picture.uv_map};
    attachment->kind = LIMBER_ATTACHMENT_MESH;
    attachment->frames = frame;
    attachment->frame_count = 1;
    attachment->vertices.count = positions.count / 2;
    read_surface(loader, geometry, attachment);

    limber_db_mesh mesh = {import->attachments.count, positions.count / 2, NULL, NULL, NULL};
    if (limber_db_list(loader, geometry, "weights")) {
        read_weighted(armature, geometry, positions, &attachment->vertices, &mesh);
    } else {
        read_rigid(loader, display, positions, &attachment->vertices, &mesh);
    }
    if (inherited) {
        obey(loader, inherited, mesh);
    }
    /* Of two meshes with one name in a slot, timelines mean the first. */
    const int32_t own =
        limber_lookup_find(&armature->mesh_names, limber_lookup_scope(attachment->skin, local_slot),
                           limber_json_string(loader, display, "name", ""));
    if (limber_loader_ok(loader) && armature->meshes.items[own].display == display) {
        obey(loader, &armature->meshes.items[own], mesh);
    }
}
