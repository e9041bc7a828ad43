#include <npn/graph.h>

#include "core/arena.h"

enum {
    WORD_BITS = 64
};

/* The adjacency matrix, a bit an entry, with both triangles. */
struct npn_graph {
    npn_arena arena;
    size_t nodes, edges;
    size_t row_words;
    uint64_t *bits;
};

static size_t word_of(const npn_graph *graph, size_t from, size_t to)
{
    return from * graph->row_words + to / WORD_BITS;
}

static uint64_t bit_of(size_t node)
{
    return UINT64_C(1) << node % WORD_BITS;
}

npn_status npn_graph_create(size_t nodes, npn_graph **graph)
{
    NPN_REQUIRE_POINTER(graph);
    NPN_REQUIRE_RANGE(nodes, 1, NPN_MAX_ORDER);
    const size_t row_words = (nodes + WORD_BITS - 1) / WORD_BITS;
    npn_arena arena = {0};
    npn_graph *self = NPN_NEW(&arena, npn_graph, 1);
    uint64_t *bits = NPN_NEW(&arena, uint64_t, nodes * row_words);
    if (arena.failed)
        return npn_arena_abandon(&arena);
    *self = (npn_graph){.arena = arena, .nodes = nodes, .row_words = row_words, .bits = bits};
    *graph = self;
    return NPN_OK;
}

void npn_graph_destroy(npn_graph *graph)
{
    if (graph != NULL)
        npn_arena_free(&graph->arena);
}

npn_status npn_graph_set_edge(npn_graph *graph, size_t from, size_t to, int present)
{
    NPN_REQUIRE_POINTER(graph);
    NPN_REQUIRE_INDEX(from, graph->nodes);
    NPN_REQUIRE_INDEX(to, graph->nodes);
    NPN_REQUIRE(from != to, "from and to are both %zu, but a graph has no loops", from);
    if (npn_graph_has_edge(graph, from, to) != (present != 0)) {
        graph->bits[word_of(graph, from, to)] ^= bit_of(to);
        graph->bits[word_of(graph, to, from)] ^= bit_of(from);
        graph->edges = present ? graph->edges + 1 : graph->edges - 1;
    }
    return NPN_OK;
}

int npn_graph_has_edge(const npn_graph *graph, size_t from, size_t to)
{
    return graph != NULL && from < graph->nodes && to < graph->nodes &&
           (graph->bits[word_of(graph, from, to)] & bit_of(to)) != 0;
}

size_t npn_graph_node_count(const npn_graph *graph)
{
    return graph == NULL ? 0 : graph->nodes;
}

size_t npn_graph_edge_count(const npn_graph *graph)
{
    return graph == NULL ? 0 : graph->edges;
}

npn_status npn_graph_edges(const npn_graph *graph, size_t *from, size_t *to, size_t length)
{
    NPN_REQUIRE_POINTER(graph);
    NPN_REQUIRE_BUFFER(from, length, graph->edges);
    NPN_REQUIRE_POINTER(to);
    for (size_t i = 0; i < graph->nodes; i++) {
        for (size_t j = i + 1; j < graph->nodes; j++) {
            if (npn_graph_has_edge(graph, i, j)) {
                *from++ = i;
                *to++ = j;
            }
        }
    }
    return NPN_OK;
}

npn_status npn_graph_degrees(const npn_graph *graph, size_t *degrees, size_t length)
{
    NPN_REQUIRE_POINTER(graph);
    NPN_REQUIRE_BUFFER(degrees, length, graph->nodes);
    for (size_t i = 0; i < graph->nodes; i++) {
        const uint64_t *row = graph->bits + word_of(graph, i, 0);
        degrees[i] = 0;
        for (size_t word = 0; word < graph->row_words; word++)
            degrees[i] += (size_t)__builtin_popcountll(row[word]);
    }
    return NPN_OK;
}
