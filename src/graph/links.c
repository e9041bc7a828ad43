#include "graph/links.h"

#include <math.h>
#include <string.h>

npn_links npn_links_allocate(npn_arena *arena, size_t nodes, size_t room)
{
    return (npn_links){.nodes = nodes,
                       .from = NPN_NEW(arena, size_t, room),
                       .to = NPN_NEW(arena, size_t, room),
                       .weights = NPN_NEW(arena, double, room)};
}

npn_adjacency npn_adjacency_allocate(npn_arena *arena, size_t nodes, size_t edges)
{
    return (npn_adjacency){.starts = NPN_NEW(arena, size_t, nodes + 1),
                           .arcs = NPN_NEW(arena, npn_arc, 2 * edges)};
}

void npn_adjacency_fill(npn_adjacency self, npn_links network)
{
    memset(self.starts, 0, (network.nodes + 1) * sizeof *self.starts);
    for (size_t e = 0; e < network.count; e++) {
        self.starts[network.from[e]]++;
        self.starts[network.to[e]]++;
    }
    for (size_t j = 0; j < network.nodes; j++)
        self.starts[j + 1] += self.starts[j];
    for (size_t e = 0; e < network.count; e++) {
        const double size = fabs(network.weights[e]);
        self.arcs[--self.starts[network.from[e]]] = (npn_arc){network.to[e], size};
        self.arcs[--self.starts[network.to[e]]] = (npn_arc){network.from[e], size};
    }
}
