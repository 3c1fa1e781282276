/* Attachments, with their vertices and pictures. */
#include "native/writer.h"

/* ---- Vertices ---- */

/* Whether {"bone": weight, ...} would read back as exactly these influences. */
static bool reads_as_weights(const limber_influence *influences, int32_t count) {
    enum { MOST_COMPARED = 64 };
    if (count > MOST_COMPARED) {
        return false;
    }
    double sum = 0;
    for (int32_t i = 0; i < count; i++) {
        for (int32_t earlier = 0; earlier < i; earlier++) {
            if (influences[earlier].bone == influences[i].bone) {
                return false;
            }
        }
        if (influences[i].weight <= 0) {
            return false;
        }
        sum += influences[i].weight;
    }
    return fabs(sum - 1) <= NATIVE_WEIGHT_SLACK;
}

static bool all_read_as_weights(const limber_vertices_def *vertices) {
    const limber_influence *influences = vertices->influences;
    for (int32_t i = 0; i < vertices->count; i++) {
        if (!reads_as_weights(influences, vertices->influence_counts[i])) {
            return false;
        }
        influences += vertices->influence_counts[i];
    }
    return true;
}

static void write_influence(native_writer *writer, const limber_influence *influence,
                            bool with_position) {
    native_printer *out = writer->out;
    limber_native_open(limber_native_item(out), '[', NATIVE_INLINE);
    limber_native_print_text(limber_native_item(out), writer->def->bones[influence->bone].name);
    if (with_position) {
        limber_native_print_number(limber_native_item(out), influence->position.x, NATIVE_PLAIN);
        limber_native_print_number(limber_native_item(out), influence->position.y, NATIVE_PLAIN);
    }
    limber_native_print_number(limber_native_item(out), influence->weight, NATIVE_PLAIN);
    limber_native_close(out);
}

static void write_binding(native_writer *writer, const limber_vertices_def *vertices) {
    const bool by_name = vertices->positions && all_read_as_weights(vertices);
    const limber_influence *influence = vertices->influences;
    limber_native_open(limber_native_key(writer->out, by_name ? "weights" : "influences"), '[',
                       NATIVE_LINES);
    for (int32_t vertex = 0; vertex < vertices->count; vertex++) {
        limber_native_open(limber_native_item(writer->out), by_name ? '{' : '[', NATIVE_INLINE);
        for (int32_t i = 0; i < vertices->influence_counts[vertex]; i++, influence++) {
            if (by_name) {
                limber_native_write_number(writer, writer->def->bones[influence->bone].name,
                                           influence->weight, NATIVE_PLAIN, 0);
            } else {
                write_influence(writer, influence, !vertices->positions);
            }
        }
        limber_native_close(writer->out);
    }
    limber_native_close(writer->out);
}

static void write_triangles(native_writer *writer, const int32_t *indices, int32_t count) {
    native_printer *out = writer->out;
    limber_native_open(limber_native_key(out, "triangles"), '[',
                       count > 4 ? NATIVE_ROWS_OF_4 : NATIVE_INLINE);
    for (int32_t i = 0; i < count; i++) {
        limber_native_open(limber_native_item(out), '[', NATIVE_INLINE);
        for (int corner = 0; corner < 3; corner++) {
            limber_native_print_int(limber_native_item(out), *indices++);
        }
        limber_native_close(out);
    }
    limber_native_close(out);
}

static void write_geometry(native_writer *writer, const limber_attachment_def *attachment) {
    const limber_vertices_def *vertices = &attachment->vertices;
    if (vertices->positions || !vertices->influences) {
        limber_native_write_points(writer, vertices->influences ? "vertices" : "localVertices",
                                   vertices->positions, vertices->count);
    }
    if (attachment->kind == LIMBER_ATTACHMENT_MESH) {
        if (attachment->mesh.uvs) {
            limber_native_write_points(writer, "uvs", attachment->mesh.uvs, vertices->count);
        }
        write_triangles(writer, attachment->mesh.triangles, attachment->mesh.triangle_count);
    }
    if (vertices->influences) {
        write_binding(writer, vertices);
    }
    if (attachment->kind == LIMBER_ATTACHMENT_PATH && attachment->path.length_count > 0) {
        limber_native_key(writer->out, "lengths");
        limber_native_write_floats(writer, attachment->path.lengths, attachment->path.length_count);
    }
}

/* ---- Pictures ---- */

/* By its file, unless an earlier page has the same one. */
static void write_image(native_writer *writer, int32_t page) {
    const char *file = writer->def->pages[page].name;
    limber_native_key(writer->out, "image");
    if (limber_rig_find(writer->rig, LIMBER_PAGES, file) == page) {
        limber_native_print_text(writer->out, file);
    } else {
        limber_native_print_int(writer->out, page);
    }
}

static void write_frame(native_writer *writer, const limber_frame_def *frame, bool of_region) {
    if (frame->page != LIMBER_NONE && writer->out->status == LIMBER_OK) {
        write_image(writer, frame->page);
    }
    const limber_affine map = frame->uv_map;
    if (map.a != 1 || map.b != 0 || map.c != 0 || map.d != 1 || map.x != 0 || map.y != 0) {
        limber_native_key(writer->out, "uvMap");
        limber_native_write_floats(writer,
                                   (const float[]){map.a, map.b, map.c, map.d, map.x, map.y}, 6);
    }
    if (of_region) {
        limber_native_write_points(writer, "corners", frame->corners, 4);
    }
}

static void write_frames(native_writer *writer, const limber_attachment_def *attachment) {
    const bool is_region = attachment->kind == LIMBER_ATTACHMENT_REGION;
    if (attachment->frame_count == 1 && (is_region || attachment->frames->page != LIMBER_NONE)) {
        write_frame(writer, attachment->frames, is_region);
    } else if (attachment->frame_count > 0) {
        limber_native_open(limber_native_key(writer->out, "frames"), '[', NATIVE_LINES);
        for (int32_t i = 0; i < attachment->frame_count; i++) {
            limber_native_open(limber_native_item(writer->out), '{', NATIVE_INLINE);
            write_frame(writer, &attachment->frames[i], is_region);
            limber_native_close(writer->out);
        }
        limber_native_close(writer->out);
    }
}

/* ---- The whole ---- */

static void write_attachment(native_writer *writer, int32_t index, int32_t first_root) {
    const limber_attachment_def *attachment = &writer->def->attachments[index];
    const limber_attachment_kind kind = attachment->kind;
    const limber_attachment_def defaults = limber_attachment_default(kind);
    const bool is_drawn = kind == LIMBER_ATTACHMENT_MESH || kind == LIMBER_ATTACHMENT_REGION;
    const int32_t bone = writer->def->slots[attachment->slot].bone;

    limber_native_open(limber_native_item(writer->out), '{',
                       is_drawn || native_has_vertices(kind) ? NATIVE_LINES : NATIVE_INLINE);
    limber_native_write_identity(writer, index);
    if (writer->slots_implied && bone != first_root) {
        limber_native_write_reference(writer, "bone", LIMBER_BONES, bone);
    }
    limber_native_write_fields(writer, &limber_native_attachments[kind].shape, attachment,
                               &defaults);
    if (is_drawn) {
        write_frames(writer, attachment);
    }
    const bool borrows = kind == LIMBER_ATTACHMENT_MESH && attachment->geometry_from != LIMBER_NONE;
    if (native_has_vertices(kind) && !borrows) {
        write_geometry(writer, attachment);
    }
    limber_native_close(writer->out);
}

void limber_native_write_attachments(native_writer *writer) {
    const limber_rig_def *def = writer->def;
    const int32_t first_root = limber_native_first_root(def);
    for (int kind = 0; kind < NATIVE_ATTACHMENT_KINDS; kind++) {
        bool listed = false;
        for (int32_t i = 0; i < def->attachment_count; i++) {
            if ((int)def->attachments[i].kind != kind) {
                continue;
            }
            if (!listed) {
                limber_native_open(
                    limber_native_key(writer->out, limber_native_attachments[kind].list), '[',
                    NATIVE_LINES);
                listed = true;
            }
            write_attachment(writer, i, first_root);
        }
        if (listed) {
            limber_native_close(writer->out);
        }
    }
}
