#include "envelope.h"

/* Twice what a square mesh of the greatest size takes. */
static const double MOST_ENTRIES = 4e7, MOST_PRODUCTS = 1e10;

/* Lists the island of `start` breadth first, marking it with `mark`. Returns its size. */
static int32_t list_island(const limber_mesh_graph *graph, int32_t start, int32_t *marks,
                           int32_t mark, int32_t *list) {
    int32_t count = 0;
    list[count++] = start;
    marks[start] = mark;
    for (int32_t head = 0; head < count; head++) {
        const int32_t vertex = list[head];
        for (int32_t i = graph->first_link[vertex]; i < graph->first_link[vertex + 1]; i++) {
            const int32_t next = graph->links[i].vertex;
            if (marks[next] != mark) {
                marks[next] = mark;
                list[count++] = next;
            }
        }
    }
    return count;
}

/* The first search only finds a far end of the island: from there, the levels are narrow. */
static void choose_rows(limber_envelope *envelope, const limber_mesh_graph *graph, int32_t *marks,
                        int32_t *order) {
    enum { UNSEEN = 0, SCOUTED, LISTED };
    int32_t listed = 0;
    for (int32_t vertex = 0; vertex < envelope->size; vertex++) {
        if (marks[vertex] == UNSEEN) {
            int32_t *island = order + listed;
            const int32_t count = list_island(graph, vertex, marks, SCOUTED, island);
            listed += list_island(graph, island[count - 1], marks, LISTED, island);
        }
    }
    for (int32_t i = 0; i < envelope->size; i++) {
        envelope->rows[order[i]] = envelope->size - 1 - i;
    }
}

/* Returns false if the envelope would be too large to store or to factor. */
static bool lay_out_rows(limber_envelope *envelope, const limber_mesh_graph *graph) {
    for (int32_t vertex = 0; vertex < envelope->size; vertex++) {
        int32_t first = envelope->rows[vertex];
        for (int32_t i = graph->first_link[vertex]; i < graph->first_link[vertex + 1]; i++) {
            const int32_t column = envelope->rows[graph->links[i].vertex];
            first = column < first ? column : first;
        }
        envelope->first_columns[envelope->rows[vertex]] = first;
    }
    double entries = 0, products = 0;
    for (int32_t row = 0; row < envelope->size && entries <= MOST_ENTRIES; row++) {
        const double width = row - envelope->first_columns[row] + 1;
        entries += width;
        products += width * width / 2;
        envelope->row_starts[row + 1] = (size_t)entries;
    }
    return entries <= MOST_ENTRIES && products <= MOST_PRODUCTS;
}

static double *entry(const limber_envelope *envelope, int32_t row, int32_t column) {
    return envelope->entries + envelope->row_starts[row] + (column - envelope->first_columns[row]);
}

static void fill_matrix(limber_envelope *envelope, const limber_mesh_graph *graph,
                        const double *diagonal) {
    for (int32_t vertex = 0; vertex < envelope->size; vertex++) {
        const int32_t row = envelope->rows[vertex];
        *entry(envelope, row, row) = diagonal[vertex];
        for (int32_t i = graph->first_link[vertex]; i < graph->first_link[vertex + 1]; i++) {
            const limber_link link = graph->links[i];
            const int32_t column = envelope->rows[link.vertex];
            *entry(envelope, row, row) += link.conductance;
            if (column <= row) {
                *entry(envelope, row, column) -= link.conductance;
            }
        }
    }
}

/* Four sums, so that each addition need not wait for the one before. */
static double dot(const double *a, const double *b, int32_t count) {
    double sums[4] = {0};
    int32_t i = 0;
    for (; i + 4 <= count; i += 4) {
        for (int lane = 0; lane < 4; lane++) {
            sums[lane] += a[i + lane] * b[i + lane];
        }
    }
    for (; i < count; i++) {
        sums[0] += a[i] * b[i];
    }
    return sums[0] + sums[1] + sums[2] + sums[3];
}

static void factor_row(limber_envelope *envelope, int32_t row) {
    const int32_t first = envelope->first_columns[row];
    for (int32_t column = first; column <= row; column++) {
        const int32_t other_first = envelope->first_columns[column];
        const int32_t shared = first > other_first ? first : other_first;
        double *value = entry(envelope, row, column);
        *value -=
            dot(entry(envelope, row, shared), entry(envelope, column, shared), column - shared);
        *value = column < row ? *value / *entry(envelope, column, column) : sqrt(*value);
    }
}

limber_status limber_envelope_factor(limber_envelope *envelope, const limber_mesh_graph *graph,
                                     const double *diagonal, limber_store *store) {
    const size_t size = (size_t)graph->mesh->vertex_count;
    envelope->size = graph->mesh->vertex_count;
    envelope->rows = limber_store_array(store, size, sizeof(int32_t));
    envelope->first_columns = limber_store_array(store, size, sizeof(int32_t));
    envelope->row_starts = limber_store_array(store, size + 1, sizeof(size_t));
    int32_t *marks = limber_store_array(store, size, sizeof(int32_t));
    int32_t *order = limber_store_array(store, size, sizeof(int32_t));
    if (store->failed) {
        return LIMBER_ERROR_MEMORY;
    }
    choose_rows(envelope, graph, marks, order);
    if (!lay_out_rows(envelope, graph)) {
        return LIMBER_ERROR_LIMIT;
    }
    envelope->entries = limber_store_array(store, envelope->row_starts[size], sizeof(double));
    if (store->failed) {
        return LIMBER_ERROR_MEMORY;
    }
    fill_matrix(envelope, graph, diagonal);
    for (int32_t row = 0; row < envelope->size; row++) {
        factor_row(envelope, row);
    }
    return LIMBER_OK;
}

void limber_envelope_solve(const limber_envelope *envelope, double *values) {
    for (int32_t row = 0; row < envelope->size; row++) {
        const int32_t first = envelope->first_columns[row];
        values[row] -= dot(entry(envelope, row, first), values + first, row - first);
        values[row] /= *entry(envelope, row, row);
    }
    for (int32_t row = envelope->size - 1; row >= 0; row--) {
        const int32_t first = envelope->first_columns[row];
        const double *factors = entry(envelope, row, first);
        const double solved = values[row] / *entry(envelope, row, row);
        values[row] = solved;
        for (int32_t column = first; column < row; column++) {
            values[column] -= factors[column - first] * solved;
        }
    }
}
