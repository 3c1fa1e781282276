/* An animated PNG, streamed: each frame's own PNG gives up its one IDAT chunk. */
#include "cli/protect.h"
#include "render/png_chunks.h"
#include "render/writers.h"

#include <libdeflate.h>

typedef struct apng {
    cli_output output;
    uint32_t sequence; /* numbers the fcTL and fdAT chunks together */
} apng;

/* A chunk's data is `fields`, as 32-bit numbers, and then `tail`. */
typedef struct chunk {
    const char *type;
    uint32_t fields[6];
    int32_t field_count;
    const uint8_t *tail;
    uint32_t tail_size;
} chunk;

static uint32_t put_bytes(FILE *stream, uint32_t crc, const void *bytes, size_t size) {
    fwrite(bytes, 1, size, stream);
    return libdeflate_crc32(crc, bytes, size);
}

static uint32_t put_u32(FILE *stream, uint32_t crc, uint32_t value) {
    uint8_t bytes[4];
    png_write_u32(bytes, value);
    return put_bytes(stream, crc, bytes, sizeof bytes);
}

static void put_chunk(FILE *stream, chunk contents) {
    put_u32(stream, 0, 4 * (uint32_t)contents.field_count + contents.tail_size);
    uint32_t crc = put_bytes(stream, 0, contents.type, 4);
    for (int32_t i = 0; i < contents.field_count; i++) {
        crc = put_u32(stream, crc, contents.fields[i]);
    }
    if (contents.tail) {
        crc = put_bytes(stream, crc, contents.tail, contents.tail_size);
    }
    put_u32(stream, 0, crc);
}

/* Seconds a frame, as a 16-bit numerator above a 16-bit denominator. */
static uint32_t frame_delay(double fps) {
    uint32_t numerator = 1;
    while (numerator < 1000 && fabs(numerator * fps - round(numerator * fps)) > 1e-6 &&
           10 * numerator * fps < UINT16_MAX) {
        numerator *= 10;
    }
    return numerator << 16 | (uint32_t)round(numerator * fps);
}

static cli_status add_frame(void *user, const render_frame *frame) {
    apng *file = user;
    FILE *stream = file->output.stream;
    const render_clip *clip = frame->clip;
    const bool first = frame->number == clip->wanted.first;
    if (first) {
        const uint32_t plays = clip->timing.once ? 1 : 0; /* 0 is for ever */
        fwrite(frame->png.data, 1, PNG_HEAD_SIZE, stream);
        put_chunk(stream,
                  (chunk){"acTL", {(uint32_t)render_clip_wanted(clip), plays}, .field_count = 2});
    }
    static const uint8_t replace_whole_frame[] = {0, 0}; /* no disposal, no blending */
    put_chunk(stream, (chunk){"fcTL",
                              {file->sequence++, (uint32_t)frame->canvas.width,
                               (uint32_t)frame->canvas.height, 0, 0, frame_delay(clip->timing.fps)},
                              .field_count = 6,
                              .tail = replace_whole_frame,
                              .tail_size = sizeof replace_whole_frame});
    const uint8_t *idat = frame->png.data + PNG_HEAD_SIZE;
    chunk pixels = {
        .type = "IDAT", .tail = idat + PNG_DATA_OFFSET, .tail_size = png_read_u32(idat)};
    if (!first) {
        pixels.type = "fdAT";
        pixels.fields[pixels.field_count++] = file->sequence++;
    }
    put_chunk(stream, pixels);
    if (frame->number == clip->wanted.end - 1) {
        put_chunk(stream, (chunk){.type = "IEND"});
    }
    return cli_flush(stream, file->output.path.text);
}

static cli_status write_apng(const render_plan *plan, const render_clip *clip) {
    const render_settings *settings = plan->settings;
    cli_path path;
    apng file = {0};
    cli_status status =
        settings->output_is_file
            ? cli_path_format(&path, "%s", settings->output)
            : cli_path_format(&path, "%s/%s.png", settings->output, clip->file_name.text);
    if (status == CLI_OK) {
        status = cli_protect_rig(plan->rig, path.text);
    }
    if (status == CLI_OK) {
        status = cli_output_open(&file.output, path.text);
    }
    if (status == CLI_OK) {
        const render_sink sink = {.wants_png = true, .take = add_frame, .user = &file};
        status = cli_output_close(&file.output, render_frames(plan, clip, &sink));
    }
    if (status == CLI_OK) {
        render_report(render_report_stream(plan), clip, path.text);
    }
    return status;
}

cli_status render_write_apngs(const render_plan *plan) {
    if (plan->settings->output_is_file && plan->clip_count > 1) {
        return cli_fail(CLI_USAGE, "an animated PNG holds one animation: choose it with --anim, or "
                                   "give --format apng and a folder");
    }
    cli_status status = CLI_OK;
    for (int32_t i = 0; status == CLI_OK && i < plan->clip_count; i++) {
        status = write_apng(plan, &plan->clips[i]);
    }
    return status;
}
