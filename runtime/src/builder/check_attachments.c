#include "builder/check.h"
#include "builder/properties.h"

/* Exports round weights, so a few come out just below 0. More would let DLB's divisor vanish. */
#define MAX_NEGATIVE_SHARE 0.02f

static bool check_weights(limber_checker *checker, int32_t vertex,
                          const limber_influence *influences, int32_t count) {
    float sum = 0;
    float negative = 0;
    for (int32_t i = 0; i < count; i++) {
        const limber_influence *influence = &influences[i];
        if (!limber_check_index(checker, "vertices.influences", influence->bone, LIMBER_BONES) ||
            !limber_check_numbers(checker, "vertices.influences", &influence->position,
                                  sizeof influence->position)) {
            return false;
        }
        sum += influence->weight;
        negative += limber_max(-influence->weight, 0);
    }
    if (!(sum >= LIMBER_MIN_WEIGHT && sum <= LIMBER_MAX_WEIGHT)) {
        return limber_reject(checker, LIMBER_ERROR_INVALID, "vertices.influences",
                             "the weights of vertex %d sum to %g; they should sum to about 1",
                             (int)vertex, (double)sum);
    }
    return negative <= MAX_NEGATIVE_SHARE * sum ||
           limber_reject(checker, LIMBER_ERROR_INVALID, "vertices.influences",
                         "vertex %d has a negative weight", (int)vertex);
}

static bool check_influences(limber_checker *checker, const limber_vertices_def *vertices) {
    if (!vertices->influence_counts) {
        return limber_reject(checker, LIMBER_ERROR_INVALID, "vertices.influence_counts",
                             "it has influences but no counts");
    }
    int32_t total = 0;
    bool ok = true;
    for (int32_t vertex = 0; ok && vertex < vertices->count; vertex++) {
        const int32_t count = vertices->influence_counts[vertex];
        if (count > LIMBER_MAX_INFLUENCES - total) {
            return limber_reject(checker, LIMBER_ERROR_LIMIT, "vertices.influences",
                                 "it has more than the limit of %d influences",
                                 LIMBER_MAX_INFLUENCES);
        }
        ok = check_weights(checker, vertex, vertices->influences + total, count);
        total += count;
    }
    return ok;
}

static bool check_vertices(limber_checker *checker, const limber_vertices_def *vertices,
                           int32_t limit) {
    const void *either =
        vertices->positions ? (const void *)vertices->positions : vertices->influences;
    const size_t size = vertices->positions ? (size_t)vertices->count * sizeof(limber_vec2) : 0;
    return limber_check_array(checker, "vertices", either, vertices->count, limit) &&
           limber_check_numbers(checker, "vertices", vertices->positions, size) &&
           (!vertices->influences || vertices->count == 0 || check_influences(checker, vertices));
}

static bool check_frames(limber_checker *checker, const limber_attachment_def *attachment) {
    const int32_t count = attachment->frame_count;
    bool ok = limber_check_array(checker, "frames", attachment->frames, count, LIMBER_MAX_ITEMS) &&
              limber_check_that(checker, count > 0 || attachment->kind == LIMBER_ATTACHMENT_MESH,
                                "frames", "a region needs a frame") &&
              limber_check_that(checker,
                                limber_in_range(attachment->setup_frame, limber_max_int(count, 1)),
                                "setup_frame", "its setup frame is not one of its frames") &&
              LIMBER_CHECK_MEMBER(checker, attachment, color);
    for (int32_t i = 0; ok && i < count; i++) {
        const limber_frame_def *frame = &attachment->frames[i];
        ok = limber_check_optional_index(checker, "frames", frame->page, LIMBER_PAGES) &&
             LIMBER_CHECK_MEMBER(checker, frame, uv_map) &&
             LIMBER_CHECK_MEMBER(checker, frame, corners);
    }
    return ok;
}

static bool check_own_geometry(limber_checker *checker, const limber_attachment_def *mesh) {
    const int32_t vertex_count = mesh->vertices.count;
    if (!check_vertices(checker, &mesh->vertices, LIMBER_MAX_VERTICES) ||
        !limber_check_numbers(checker, "uvs", mesh->mesh.uvs,
                              mesh->mesh.uvs ? (size_t)vertex_count * sizeof(limber_vec2) : 0) ||
        !limber_check_array(checker, "triangles", mesh->mesh.triangles, mesh->mesh.triangle_count,
                            LIMBER_MAX_TRIANGLES)) {
        return false;
    }
    for (int32_t i = 0; i < 3 * mesh->mesh.triangle_count; i++) {
        if (!limber_in_range(mesh->mesh.triangles[i], vertex_count)) {
            return limber_reject(checker, LIMBER_ERROR_INVALID, "triangles",
                                 "triangle %d uses vertex %d, but there are %d vertices",
                                 (int)(i / 3), (int)mesh->mesh.triangles[i], (int)vertex_count);
        }
    }
    return true;
}

static bool check_mesh(limber_checker *checker, const limber_attachment_def *mesh) {
    const limber_attachment_def *source = limber_geometry_def(checker->def, checker->item);
    const bool has_uvs = source->mesh.uvs || source->vertices.count == 0;
    return limber_check_that(
               checker,
               source->kind == LIMBER_ATTACHMENT_MESH && source->geometry_from == LIMBER_NONE,
               "geometry_from", "it must borrow from a mesh that has its own vertices") &&
           (source != mesh || check_own_geometry(checker, mesh)) && check_frames(checker, mesh) &&
           limber_check_that(checker, has_uvs || mesh->frame_count == 0, "uvs",
                             "it has an image but no uvs") &&
           limber_check_that(checker, mesh->mesh.dlb >= 0 && mesh->mesh.dlb <= 1, "dlb",
                             "dlb must be from 0 to 1");
}

static bool check_path(limber_checker *checker, const limber_attachment_def *path) {
    const int32_t segment_count = path->vertices.count / 3 - !path->path.closed;
    return check_vertices(checker, &path->vertices, LIMBER_MAX_VERTICES) &&
           limber_check_that(checker, path->vertices.count % 3 == 0, "vertices",
                             "a path needs three vertices per knot") &&
           limber_check_array(checker, "lengths", path->path.lengths, path->path.length_count,
                              LIMBER_MAX_VERTICES) &&
           limber_check_numbers(checker, "lengths", path->path.lengths,
                                (size_t)path->path.length_count * sizeof(float)) &&
           limber_check_that(checker,
                             path->path.constant_speed || path->path.length_count >= segment_count,
                             "lengths", "without constant speed a path needs a length per segment");
}

static bool check_by_kind(limber_checker *checker, const limber_attachment_def *attachment) {
    switch (attachment->kind) {
    case LIMBER_ATTACHMENT_MESH:
        return check_mesh(checker, attachment);
    case LIMBER_ATTACHMENT_REGION:
        return check_frames(checker, attachment);
    case LIMBER_ATTACHMENT_BOX:
        return check_vertices(checker, &attachment->vertices, LIMBER_MAX_VERTICES);
    case LIMBER_ATTACHMENT_PATH:
        return check_path(checker, attachment);
    case LIMBER_ATTACHMENT_POINT:
        return LIMBER_CHECK_MEMBER(checker, attachment, point);
    case LIMBER_ATTACHMENT_CLIP:
        return check_vertices(checker, &attachment->vertices, LIMBER_MAX_CLIP_VERTICES) &&
               limber_check_optional_index(checker, "end", attachment->clip.end, LIMBER_SLOTS);
    case LIMBER_ATTACHMENT_GROUP:
        return limber_check_optional_index(checker, "animation", attachment->group.animation,
                                           LIMBER_ANIMATIONS);
    case LIMBER_ATTACHMENT_EMPTY:
        return true;
    }
    return limber_check_choice(checker, "kind", (int)attachment->kind, LIMBER_ATTACHMENT_EMPTY);
}

static bool check_links(limber_checker *checker, const limber_attachment_def *attachment) {
    const int32_t owner = attachment->keys_from;
    return limber_check_index(checker, "slot", attachment->slot, LIMBER_SLOTS) &&
           limber_check_optional_index(checker, "skin", attachment->skin, LIMBER_SKINS) &&
           limber_check_optional_index(checker, "geometry_from", attachment->geometry_from,
                                       LIMBER_ATTACHMENTS) &&
           limber_check_that(checker,
                             attachment->geometry_from == LIMBER_NONE ||
                                 attachment->kind == LIMBER_ATTACHMENT_MESH,
                             "geometry_from", "only a mesh can borrow vertices") &&
           limber_check_optional_index(checker, "keys_from", owner, LIMBER_ATTACHMENTS) &&
           limber_check_that(checker,
                             owner == LIMBER_NONE ||
                                 checker->def->attachments[owner].keys_from == LIMBER_NONE,
                             "keys_from", "it must obey an attachment that has its own keys");
}

bool limber_check_attachments(limber_checker *checker) {
    bool ok = true;
    for (int32_t i = 0; ok && i < checker->def->attachment_count; i++) {
        const limber_attachment_def *attachment = &checker->def->attachments[i];
        limber_check_at(checker, LIMBER_ATTACHMENTS, i);
        ok = check_links(checker, attachment) && check_by_kind(checker, attachment);
    }
    return ok;
}
