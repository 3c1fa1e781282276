#include "compare/measure.h"

#include "compare/follower.h"

#include <stdlib.h>
#include <string.h>

/* Positions keep this many binary digits of the rig's size. */
enum { POSITION_BITS = 15 };
static const double SMALLEST_SIZE = 1e-6;

typedef struct measurement measurement;

/* One variant's share of the work. */
typedef struct gauge {
    measurement *work;
    compare_subject subject;
    compare_follower *followers; /* by attachment */
    int32_t attachment_count;
    /* Physics moves in steps of its own, so jumps are looked for without it. */
    cli_cursor probe;
    metrics_jump_memory jump_memory;
    bool gave_up;
} gauge;

struct measurement {
    compare_record *record;
    compare_animation *animation;
    float doubt;
    gauge gauges[COMPARE_MAX_VARIANTS];
    int32_t frame;
    size_t packed;     /* bytes of positions that the record has yet to take */
    cli_status status; /* of the search for jumps, whose callbacks return nothing */
};

/* ---- The rig's size ---- */

/* For a rig whose setup pose shows nothing: the largest attachment, in its bones' own space. */
static double largest_attachment(const limber_rig *rig) {
    double largest = 0;
    for (int32_t i = 0; i < limber_rig_count(rig, LIMBER_ATTACHMENTS); i++) {
        const limber_vertices_def vertices = limber_rig_vertices(rig, i);
        raster_box box = raster_box_empty();
        for (int32_t v = 0; v < vertices.count; v++) {
            const limber_vec2 point =
                vertices.positions ? vertices.positions[v] : vertices.influences[v].position;
            raster_box_add(&box, point.x, point.y);
            largest = fmax(largest, fmax(box.xmax - box.xmin, box.ymax - box.ymin));
        }
    }
    return largest;
}

cli_status compare_measure_size(compare_record *record, compare_source source) {
    compare_subject subject;
    const cli_status status = compare_subject_open(&subject, source, "");
    raster_box box = raster_box_empty();
    double size = 0;
    for (int32_t i = 0; status == CLI_OK && i < subject.rest.part_count; i++) {
        const limber_part *part = &subject.rest.parts[i];
        for (int32_t v = 0; v < part->vertex_count && metrics_is_visible(part); v++) {
            const limber_vec2 point = subject.rest.positions[part->first_vertex + v];
            raster_box_add(&box, point.x, point.y);
            size = fmax(box.xmax - box.xmin, box.ymax - box.ymin);
        }
    }
    compare_subject_close(&subject);
    size = size > SMALLEST_SIZE ? size : largest_attachment(source.rig->rig);
    record->size = size > SMALLEST_SIZE ? fmin(size, LIMBER_MAX_VALUE) : 1;
    /* A power of two in rig units, so that it seldom changes when the rig does. */
    record->quantum = ldexp(1, ilogb(record->size) - POSITION_BITS);
    return status;
}

/* ---- Jumps ---- */

static void sample_probe(void *user, double time, bool linear, metrics_pose *pose) {
    gauge *self = user;
    if (self->work->status == CLI_OK) {
        self->work->status = cli_cursor_seek(&self->probe, time);
    }
    limber_set_dlb(self->probe.posed, linear ? 0 : self->subject.source.dlb);
    metrics_pose_capture(pose, self->probe.posed);
}

static void note_jump(void *user, const limber_part *part, metrics_jump jump) {
    const gauge *self = user;
    measurement *work = self->work;
    compare_follower *follower = &self->followers[part->attachment];
    if (work->status == CLI_OK && follower->track &&
        !compare_follower_add_jump(follower, work->record, work->frame, jump)) {
        work->status = compare_fail_for_memory(work->record);
    }
}

static cli_status find_jumps(gauge *self) {
    measurement *work = self->work;
    if (work->frame == 0 || self->gave_up) {
        return CLI_OK;
    }
    const metrics_jump_search search = {self->subject.source.rig->rig,
                                        (float)(COMPARE_SMALLEST_JUMP * work->record->size),
                                        sample_probe, note_jump, self};
    const double *time = &work->animation->times[work->frame];
    const limber_status result = metrics_find_jumps(&search, time[-1], time[0], &self->jump_memory);
    if (result == LIMBER_ERROR_LIMIT) {
        cli_warn("%s moves too wildly to look for jumps from frame %d on; a higher --fps may help",
                 work->animation->name, work->frame);
        self->gave_up = true;
    }
    return result == LIMBER_ERROR_MEMORY ? cli_out_of_memory() : work->status;
}

/* ---- Frames ---- */

/* How far a part is from the same one under the first variant; NaN if that has no such part. */
static float distance_from_first(const gauge *self, const limber_part *part) {
    const gauge *first = &self->work->gauges[0];
    const compare_follower *follower = &self->followers[part->attachment];
    const limber_rig *rig = first->subject.source.rig->rig;
    const metrics_pose *pose = &first->subject.pose;
    const int32_t slot = rig == self->subject.source.rig->rig
                             ? part->slot
                             : limber_rig_find(rig, LIMBER_SLOTS, follower->slot);
    if (slot == LIMBER_NONE || pose->part_of_slot[slot] == LIMBER_NONE) {
        return NAN;
    }
    const limber_part *same = &pose->parts[pose->part_of_slot[slot]];
    if (same->vertex_count != part->vertex_count || !metrics_is_visible(part) ||
        strcmp(first->followers[same->attachment].attachment, follower->attachment) != 0) {
        return NAN;
    }
    return metrics_distance(&pose->positions[same->first_vertex],
                            &self->subject.pose.positions[part->first_vertex], part->vertex_count,
                            NULL);
}

static bool measure_part(gauge *self, const limber_part *part) {
    measurement *work = self->work;
    compare_follower *follower = &self->followers[part->attachment];
    const size_t packed_before = follower->coder.length;
    if (!follower->track &&
        !compare_follower_start(follower, work->record, work->animation->frame_count,
                                &self->subject, part)) {
        return false;
    }
    if (!compare_follower_add_frame(follower, work->frame, &self->subject, part, work->doubt)) {
        return false;
    }
    follower->track->series[COMPARE_DISTANCE][work->frame] = distance_from_first(self, part);
    work->packed += follower->coder.length - packed_before;
    return true;
}

static cli_status measure_frame(gauge *self) {
    const measurement *work = self->work;
    const cli_status status =
        compare_subject_seek(&self->subject, work->animation->times[work->frame]);
    if (status != CLI_OK) {
        return status;
    }
    for (int32_t i = 0; i < self->subject.pose.part_count; i++) {
        if (!measure_part(self, &self->subject.pose.parts[i])) {
            return compare_fail_for_memory(work->record);
        }
    }
    /* At the rate so far, so that an animation far too long is refused at its start. */
    const double expected = (double)work->packed / (work->frame + 1) * work->animation->frame_count;
    if (work->frame >= 4 && expected > (double)work->record->arena.budget) {
        work->record->failure = LIMBER_ERROR_LIMIT;
        return compare_fail_for_memory(work->record);
    }
    return find_jumps(self);
}

/* ---- From each variant's tracks to one list of meshes ---- */

static int32_t count_tracks(const measurement *work) {
    int32_t count = 0;
    for (int32_t v = 0; v < work->record->variant_count; v++) {
        for (int32_t i = 0; i < work->gauges[v].attachment_count; i++) {
            count += work->gauges[v].followers[i].track != NULL;
        }
    }
    return count;
}

static void merge_namesakes(compare_animation *animation) {
    compare_mesh *meshes = animation->meshes;
    qsort(meshes, (size_t)animation->mesh_count, sizeof *meshes, compare_order_meshes);
    int32_t kept = 0;
    for (int32_t i = 0; i < animation->mesh_count; i++) {
        if (kept == 0 || compare_order_meshes(&meshes[kept - 1], &meshes[i]) != 0) {
            meshes[kept++] = meshes[i];
        }
        for (int32_t v = 0; v < COMPARE_MAX_VARIANTS; v++) {
            if (meshes[i].tracks[v]) {
                meshes[kept - 1].tracks[v] = meshes[i].tracks[v];
            }
        }
    }
    animation->mesh_count = kept;
}

static cli_status collect_meshes(measurement *work) {
    compare_animation *animation = work->animation;
    animation->meshes =
        compare_allocate(work->record, (size_t)count_tracks(work), sizeof *animation->meshes);
    bool ok = animation->meshes != NULL;
    for (int32_t v = 0; v < work->record->variant_count; v++) {
        for (int32_t i = 0; ok && i < work->gauges[v].attachment_count; i++) {
            compare_follower *follower = &work->gauges[v].followers[i];
            if (follower->track) {
                compare_mesh *mesh = &animation->meshes[animation->mesh_count++];
                *mesh = (compare_mesh){.slot = follower->slot, .attachment = follower->attachment};
                mesh->tracks[v] = follower->track;
                ok = compare_follower_finish(follower, work->record);
            }
        }
    }
    if (!ok) {
        return compare_fail_for_memory(work->record);
    }
    merge_namesakes(animation);
    return CLI_OK;
}

/* ---- An animation ---- */

static cli_status open_gauge(gauge *self, measurement *work, compare_source source) {
    self->work = work;
    self->attachment_count = limber_rig_count(source.rig->rig, LIMBER_ATTACHMENTS);
    self->followers = calloc((size_t)self->attachment_count + 1, sizeof *self->followers);
    if (!self->followers) {
        return cli_out_of_memory();
    }
    compare_subject *subject = &self->subject;
    const cli_status status = compare_subject_open(subject, source, work->animation->name);
    return status == CLI_OK
               ? cli_cursor_open(&self->probe, &subject->still, subject->animation, source.dlb)
               : status;
}

static void close_gauge(gauge *self) {
    for (int32_t i = 0; self->followers && i < self->attachment_count; i++) {
        compare_follower_free(&self->followers[i]);
    }
    free(self->followers);
    metrics_jump_memory_free(&self->jump_memory);
    cli_cursor_close(&self->probe);
    compare_subject_close(&self->subject);
}

cli_status compare_measure_animation(compare_record *record, compare_animation *animation,
                                     const compare_source *sources, float doubt) {
    measurement work = {.record = record, .animation = animation, .doubt = doubt};
    cli_status status = CLI_OK;
    for (int32_t v = 0; status == CLI_OK && v < record->variant_count; v++) {
        status = open_gauge(&work.gauges[v], &work, sources[v]);
    }
    for (; status == CLI_OK && work.frame < animation->frame_count; work.frame++) {
        for (int32_t v = 0; status == CLI_OK && v < record->variant_count; v++) {
            status = measure_frame(&work.gauges[v]);
        }
    }
    if (status == CLI_OK) {
        status = collect_meshes(&work);
    }
    for (int32_t v = 0; v < record->variant_count; v++) {
        close_gauge(&work.gauges[v]);
    }
    return status;
}
