/* The inner loops, and the data laid out for them. Each is written once, over the vector layer
 * (vector_*.h), and compiled once per instruction set. They work on eight lanes at a time: one
 * AVX2 register, two of SSE2, NEON or WebAssembly, or eight floats. */
#ifndef LIMBER_KERNELS_KERNELS_H
#define LIMBER_KERNELS_KERNELS_H

#include "support/quad.h"

#include <limber/dcn.h>
#include <limber/rig.h>

#define LIMBER_LANES 8

/* ---- Curves ---- */

#define LIMBER_CURVE_CHORDS 10

/* A curve from one key to the next: time and value as cubics in a parameter from 0 to 1, constant
 * term first. Held and linear spans are cubics too, so sampling has no cases. */
typedef struct limber_span {
    float time[4];
    float value[4];
} limber_span;

/* Eight curves that are searched as one. From times[i] on, lane n is in span rows[i][n]. */
typedef struct limber_curve_block {
    const float *times; /* the first is 0 */
    const int32_t *rows;
    int32_t row_count;
} limber_curve_block;

/* ---- Bones ---- */

/* The local pose keeps a row of all bones for each of these. */
enum {
    LIMBER_ROW_X,
    LIMBER_ROW_Y,
    LIMBER_ROW_ROTATION,
    LIMBER_ROW_SCALE_X,
    LIMBER_ROW_SCALE_Y,
    LIMBER_ROW_SHEAR_X,
    LIMBER_ROW_SHEAR_Y,
    LIMBER_ROW_INHERIT,
    LIMBER_ROW_COUNT
};

/* A bone's transform: a unit DCN p0 + p1 e and a residual stretch, stored in the form that is read
 * most. The origin of `matrix` is 2 p0 p1, and its axes are p0^2 times the stretch. */
typedef struct limber_bone_pose {
    limber_affine matrix;
    /* p0 while the stretch is a uniform scale. Otherwise zero, which every product passes on, and
     * which says: take the rotor from the matrix. */
    limber_complex rotor;
} limber_bone_pose;

/* How a bone has changed since the rest pose. Turns lie in blocks of eight with a row for each
 * field, as they are computed, so a turn is a `float *` that these index. */
enum {
    /* The bone's world matrix times ~r, with r the rotor below. */
    LIMBER_TURN_A = 0 * LIMBER_LANES,
    LIMBER_TURN_B = 1 * LIMBER_LANES,
    LIMBER_TURN_C = 2 * LIMBER_LANES,
    LIMBER_TURN_D = 3 * LIMBER_LANES,
    LIMBER_TURN_X = 4 * LIMBER_LANES,
    LIMBER_TURN_Y = 5 * LIMBER_LANES,
    /* The rest are those of limber_palette_bone. The rotor has Re >= 0. */
    LIMBER_TURN_ROTOR_X = 6 * LIMBER_LANES,
    LIMBER_TURN_ROTOR_Y = 7 * LIMBER_LANES,
    LIMBER_TURN_AREA = 8 * LIMBER_LANES,
    LIMBER_TURN_SIZE = 9 * LIMBER_LANES,
    LIMBER_TURN_BLOCK = 10 * LIMBER_LANES /* floats in a block */
};

static inline limber_complex limber_turn_rotor(const float *turn) {
    return limber_vec2_make(turn[LIMBER_TURN_ROTOR_X], turn[LIMBER_TURN_ROTOR_Y]);
}

/* The extremes of some turns. */
typedef struct limber_turn_range {
    float least_sine, greatest_sine; /* the rotors' imaginary parts */
    float least_area, greatest_area, greatest_size;
} limber_turn_range;

/* Eight bones in the rest pose. */
typedef struct limber_rest_block {
    float rotor_x[LIMBER_LANES], rotor_y[LIMBER_LANES];
    float inverse_area[LIMBER_LANES], inverse_size[LIMBER_LANES];
    float idle[LIMBER_LANES]; /* 1 for a bone that is switched off, which counts as unturned; else
                               * 0 */
} limber_rest_block;

/* ---- Weighted vertices ---- */

/* DLB eases to LBS as a vertex's two most different bones go from 170 to 180 degrees apart. This is
 * the cosine between their rotors at 170. */
#define LIMBER_EASE_ARC 0.08715574f

/* It also eases as the least area among them, over the greatest size, falls from this to 0: as one
 * flattens, shrinks to nothing or is about to mirror. */
#define LIMBER_EASE_AREA 0.02f
#define LIMBER_LEAST_SIZE 1e-12f

/* What one bone adds to eight vertices. x and y are in its space, times the weight. */
typedef struct limber_term {
    float x[LIMBER_LANES], y[LIMBER_LANES], weight[LIMBER_LANES];
} limber_term;

/* Where a term's bone is among the world poses, and among the turns. */
typedef struct limber_term_source {
    int32_t bone, turn;
} limber_term_source;

/* Eight vertices with much the same bones, and a term for each of those. */
typedef struct limber_vertex_block {
    int32_t vertices[LIMBER_LANES]; /* a short block repeats its last */
    int32_t term_count;
} limber_vertex_block;

typedef struct limber_packed_vertices {
    const limber_vertex_block *blocks;
    int32_t block_count;
    const limber_term *terms;
    const limber_term_source *term_sources;
    const int32_t *term_influences; /* per term and lane: whose deform offset it takes */
} limber_packed_vertices;

/* What the meshes of one instance share. */
typedef struct limber_skin_job {
    limber_affine placement;
    size_t stride; /* of the output, in bytes */
    const limber_bone_pose *world;
    float *turns; /* from find_turns */
} limber_skin_job;

/* `deform` may be NULL. It is read up to two floats past its end. */
typedef void limber_skin_kernel(const limber_skin_job *job, const limber_packed_vertices *vertices,
                                const float *deform, float dlb, char *positions);

/* ---- Splines ---- */

#define LIMBER_FINE_CHORDS 10

/* A segment of a path, constant term first. */
typedef struct limber_cubic {
    limber_vec2 terms[4];
} limber_cubic;

typedef struct limber_station {
    limber_vec2 point;
    limber_vec2 tangent; /* of any length */
} limber_station;

typedef struct limber_kernels {
    limber_kernel id;

    /* Writes eight values per block. `time` is not below 0. */
    void (*sample_curves)(const limber_curve_block *blocks, int32_t block_count,
                          const limber_span *spans, float time, float *values);

    /* The transform of each bone in its parent's space. `stride` is a multiple of eight. */
    void (*make_locals)(const float *rows, int32_t stride, limber_bone_pose *locals);

    /* Brings every number within LIMBER_MAX_VALUE, and turns NaN into 0. */
    void (*tame_poses)(limber_bone_pose *poses, int32_t count);

    /* Writes the job's turns for the eight `bones` of each block. */
    void (*find_turns)(const limber_skin_job *job, const int32_t *bones,
                       const limber_rest_block *rest, int32_t block_count,
                       limber_turn_range *range);

    limber_skin_kernel *skin_lbs;
    limber_skin_kernel *skin_dlb;   /* pure DLB, for turns that are known to lie close together */
    limber_skin_kernel *skin_eased; /* any turns, and any share of DLB */

    /* Finds eight stations, each at a fraction of its segment: of the length if `even`, else of the
     * parameter. */
    void (*find_stations)(const limber_cubic *cubics, const int32_t *segments,
                          const float *fractions, bool even, limber_station *stations);
} limber_kernels;

/* NULL if this build or processor lacks it. */
const limber_kernels *limber_choose_kernels(limber_kernel wanted);

/* Each is NULL where the compiler does not target its instruction set. */
const limber_kernels *limber_kernels_portable(void);
const limber_kernels *limber_kernels_sse2(void);
const limber_kernels *limber_kernels_avx2(void);
const limber_kernels *limber_kernels_neon(void);
const limber_kernels *limber_kernels_wasm(void);

#endif
