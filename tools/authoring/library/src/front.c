#include "front.h"

#include "handle.h"

bool limber_front_start(limber_front *front, const limber_mesh_graph *graph,
                        const limber_handle *sources, limber_store *store) {
    const size_t count = (size_t)graph->mesh->vertex_count;
    *front = (limber_front){.graph = graph, .sources = sources};
    front->nearest = limber_store_array(store, count, sizeof(int32_t));
    front->distances = limber_store_array(store, count, sizeof(double));
    front->heap = limber_store_array(store, count, sizeof(int32_t));
    front->places = limber_store_array(store, count, sizeof(int32_t));
    if (store->failed) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        front->nearest[i] = LIMBER_NONE;
        front->distances[i] = INFINITY;
        front->places[i] = LIMBER_NONE;
    }
    return true;
}

static double distance_at(const limber_front *front, int32_t place) {
    return front->distances[front->heap[place]];
}

static void put(limber_front *front, int32_t place, int32_t vertex) {
    front->heap[place] = vertex;
    front->places[vertex] = place;
}

static void offer(limber_front *front, int32_t vertex, int32_t source, double distance) {
    if (!(distance < front->distances[vertex])) {
        return;
    }
    front->distances[vertex] = distance;
    front->nearest[vertex] = source;
    int32_t place =
        front->places[vertex] == LIMBER_NONE ? front->heap_size++ : front->places[vertex];
    for (; place > 0 && distance < distance_at(front, (place - 1) / 2); place = (place - 1) / 2) {
        put(front, place, front->heap[(place - 1) / 2]);
    }
    put(front, place, vertex);
}

static int32_t take_nearest(limber_front *front) {
    const int32_t nearest = front->heap[0], last = front->heap[--front->heap_size];
    int32_t place = 0;
    for (int32_t child = 1; child < front->heap_size; child = 2 * place + 1) {
        if (child + 1 < front->heap_size &&
            distance_at(front, child + 1) < distance_at(front, child)) {
            child++;
        }
        if (front->distances[last] <= distance_at(front, child)) {
            break;
        }
        put(front, place, front->heap[child]);
        place = child;
    }
    put(front, place, last);
    front->places[nearest] = LIMBER_NONE;
    return nearest;
}

static double straight_distance(const limber_front *front, int32_t vertex, int32_t source) {
    return limber_handle_distance(front->sources[source], front->graph->mesh->vertices[vertex]);
}

void limber_front_seed(limber_front *front, int32_t vertex, int32_t source) {
    offer(front, vertex, source, straight_distance(front, vertex, source));
}

void limber_front_spread(limber_front *front) {
    const limber_mesh_graph *graph = front->graph;
    while (front->heap_size > 0) {
        const int32_t vertex = take_nearest(front), source = front->nearest[vertex];
        const double straight = straight_distance(front, vertex, source);
        for (int32_t i = graph->first_link[vertex]; i < graph->first_link[vertex + 1]; i++) {
            const int32_t next = graph->links[i].vertex;
            const double step = fabs(straight_distance(front, next, source) - straight);
            offer(front, next, source, front->distances[vertex] + step);
        }
    }
}
