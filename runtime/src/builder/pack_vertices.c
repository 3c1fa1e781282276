/* Groups weighted vertices into blocks of eight with much the same bones. A block costs the kernel
 * one term per bone that any of its vertices has, so the fewer they have in all, the faster. */
#include "builder/builder.h"
#include "support/sort.h"

/* Vertices are regrouped only within runs of this many, so that writes stay in the cache. */
#define RUN_LENGTH 16384

typedef struct packer {
    const limber_bone *bones;
    const limber_vertices_def *vertices;
    const int32_t *first_influences; /* by vertex */
    limber_marks *term_of_bone;
    /* NULL while the terms are only being counted. */
    limber_term *terms;
    limber_term_source *term_sources;
    int32_t *term_influences;
    int32_t term_count;
} packer;

/* A vertex's four lowest bones, the lowest in the highest bits. */
static uint64_t rank_bones(const limber_influence *influences, int32_t count) {
    uint16_t lowest[4] = {UINT16_MAX, UINT16_MAX, UINT16_MAX, UINT16_MAX};
    for (int32_t i = 0; i < count; i++) {
        uint16_t bone = influences[i].weight == 0 ? UINT16_MAX : (uint16_t)influences[i].bone;
        for (int place = 0; place < 4; place++) {
            const uint16_t held = lowest[place];
            lowest[place] = bone < held ? bone : held;
            bone = bone < held ? held : bone;
        }
    }
    uint64_t rank = 0;
    for (int place = 0; place < 4; place++) {
        rank = rank << 16 | (uint16_t)(lowest[place] + 1); /* an empty place sorts first */
    }
    return rank;
}

static void assign_blocks(const packer *p, limber_ranked *run, limber_vertex_block *blocks) {
    const limber_vertices_def *vertices = p->vertices;
    for (int32_t start = 0; start < vertices->count; start += RUN_LENGTH) {
        const int32_t length = limber_min_int(RUN_LENGTH, vertices->count - start);
        for (int32_t i = 0; i < length; i++) {
            const int32_t vertex = start + i;
            const limber_influence *influences = vertices->influences + p->first_influences[vertex];
            run[i] =
                (limber_ranked){rank_bones(influences, vertices->influence_counts[vertex]), vertex};
        }
        limber_sort(run, run + length, length);
        for (int32_t i = 0; i < limber_block_count(length) * LIMBER_LANES; i++) {
            blocks[(start + i) / LIMBER_LANES].vertices[i % LIMBER_LANES] =
                run[limber_min_int(i, length - 1)].index;
        }
    }
}

/* The mark of a bone is its latest term and the last lane that used it. A vertex that names a bone
 * twice gets a second term. */
static void add_influence(packer *p, int32_t index, int lane) {
    const limber_influence *influence = &p->vertices->influences[index];
    const int32_t mark = limber_get_mark(p->term_of_bone, influence->bone);
    const bool is_new = mark == LIMBER_NONE || mark % LIMBER_LANES == lane;
    const int32_t term = is_new ? p->term_count++ : mark / LIMBER_LANES;
    limber_set_mark(p->term_of_bone, influence->bone, term * LIMBER_LANES + lane);
    if (p->terms) {
        p->terms[term].x[lane] = influence->position.x * influence->weight;
        p->terms[term].y[lane] = influence->position.y * influence->weight;
        p->terms[term].weight[lane] = influence->weight;
        p->term_sources[term] =
            (limber_term_source){influence->bone, p->bones[influence->bone].turn};
        p->term_influences[(size_t)term * LIMBER_LANES + lane] = index;
    }
}

static void add_terms(packer *p, limber_vertex_block *blocks, int32_t block_count) {
    p->term_count = 0;
    for (limber_vertex_block *block = blocks; block < blocks + block_count; block++) {
        const int32_t first_term = p->term_count;
        limber_clear_marks(p->term_of_bone);
        for (int lane = 0; lane < LIMBER_LANES; lane++) {
            const int32_t vertex = block->vertices[lane];
            for (int32_t i = p->first_influences[vertex]; i < p->first_influences[vertex + 1];
                 i++) {
                if (p->vertices->influences[i].weight != 0) {
                    add_influence(p, i, lane);
                }
            }
        }
        block->term_count = p->term_count - first_term;
    }
}

const int32_t *limber_index_influences(limber_builder *builder,
                                       const limber_vertices_def *vertices) {
    int32_t *first = limber_borrow(builder, (size_t)vertices->count + 1, sizeof *first);
    for (int32_t i = 0; first && i < vertices->count; i++) {
        first[i + 1] = first[i] + vertices->influence_counts[i];
    }
    return first;
}

bool limber_pack_vertices(limber_builder *builder, limber_geometry *geometry) {
    const limber_vertices_def *vertices = &geometry->vertices;
    const int32_t block_count = limber_block_count(vertices->count);
    packer p = {.bones = builder->rig->bones,
                .vertices = vertices,
                .first_influences = limber_index_influences(builder, vertices),
                .term_of_bone = &builder->bone_marks};
    limber_ranked *run = limber_borrow(
        builder, 2 * (size_t)limber_min_int(RUN_LENGTH, vertices->count), sizeof *run);
    limber_vertex_block *blocks = limber_keep(builder, block_count, sizeof *blocks);
    if (!p.first_influences || !run || !blocks) {
        return false;
    }
    assign_blocks(&p, run, blocks);
    add_terms(&p, blocks, block_count);

    p.terms = limber_keep_zeroed(builder, p.term_count, sizeof *p.terms);
    p.term_sources = limber_keep(builder, p.term_count, sizeof *p.term_sources);
    p.term_influences = limber_keep_zeroed(builder, p.term_count, LIMBER_LANES * sizeof(int32_t));
    if (!p.terms || !p.term_sources || !p.term_influences) {
        return false;
    }
    add_terms(&p, blocks, block_count);
    geometry->packed =
        (limber_packed_vertices){blocks, block_count, p.terms, p.term_sources, p.term_influences};
    return true;
}
