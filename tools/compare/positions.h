/* Every vertex in every frame, packed as text at about three characters a vertex.
 *
 * A coordinate is rounded to a whole number of quanta. It is guessed to go on as it last moved, and
 * to miss that guess by as much as the vertex before it did; what remains is written in the
 * variable-length base 64 of source maps. This is part of the file format and cannot change. */
#ifndef COMPARE_POSITIONS_H
#define COMPARE_POSITIONS_H

#include <limber/affine.h>
#include <stddef.h>
#include <stdint.h>

/* Packs or unpacks one mesh, frame after frame. */
typedef struct compare_coder {
    int32_t vertex_count;
    double quantum;
    bool started;
    /* x and y of each vertex. Unsigned, so that nonsense from a file wraps and does no harm. */
    uint64_t *last, *velocity;
    char *text; /* what has been packed, ending in NUL */
    size_t length, capacity;
} compare_coder;

/* Returns false without memory. compare_coder_free is safe after that, and on a zeroed coder. */
bool compare_coder_init(compare_coder *coder, int32_t vertex_count, double quantum);
void compare_coder_free(compare_coder *coder);

/* Appends a frame to the coder's text. Returns false without memory. */
bool compare_pack(compare_coder *coder, const limber_vec2 *positions);

/* How many numbers a text holds, or -1 if it is not made of whole ones. */
int64_t compare_count_packed(const char *text);

/* Reads the frame at `*text`, which must hold one, and moves past it. */
void compare_unpack(compare_coder *coder, const char **text);

/* A coordinate of the latest frame, in rig units; `axis` is 0 for x and 1 for y. */
double compare_coordinate(const compare_coder *coder, int32_t vertex, int axis);

#endif
