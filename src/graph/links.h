/* A weighted network as a list of its edges, and as each node's list of neighbours.
 *
 * Its structs are plain values, for any folder to read. */
#ifndef NPN_GRAPH_LINKS_H
#define NPN_GRAPH_LINKS_H

#include "core/arena.h"

typedef struct npn_links {
    size_t nodes, count;
    size_t *from, *to;
    double *weights;
} npn_links;

/* With no edges yet, and `room` for that many. */
npn_links npn_links_allocate(npn_arena *arena, size_t nodes, size_t room);

static inline void npn_links_add(npn_links *self, size_t from, size_t to, double weight)
{
    self->from[self->count] = from;
    self->to[self->count] = to;
    self->weights[self->count++] = weight;
}

/* An edge as one of its ends sees it. */
typedef struct npn_arc {
    size_t node;
    double size; /* the absolute weight */
} npn_arc;

/* Node j's arcs are from starts[j] to starts[j + 1]. */
typedef struct npn_adjacency {
    size_t *starts;
    npn_arc *arcs;
} npn_adjacency;

npn_adjacency npn_adjacency_allocate(npn_arena *arena, size_t nodes, size_t edges);

void npn_adjacency_fill(npn_adjacency self, npn_links network);

#endif
