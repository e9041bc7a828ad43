/* The Louvain method (Blondel et al., 2008). Units, which are single nodes or whole communities in
 * turn, each go to the neighbouring community where they raise the modularity most. */
#include "graph/modularity.h"

#include <gsl/gsl_randist.h>
#include <math.h>

/* A move must gain this share of its unit's strength, so that rounding cannot make a cycle. */
static const double least_gain = 1e-9;

/* Units and communities are numbered as nodes are, and most numbers may be unused. */
typedef struct louvain {
    npn_links network;
    size_t *communities; /* of each node */
    double total;        /* 2m */

    npn_links between; /* the edges that join different units */
    npn_adjacency graph;
    size_t *order;
    size_t *homes;     /* each unit's community */
    double *strengths; /* of each unit */
    double *totals;    /* d_c */
    double *ties;      /* from the present unit to each community; 0 between its turns */
} louvain;

static void form_units(louvain *self, bool single_nodes)
{
    const npn_links network = self->network;

    for (size_t j = 0; j < network.nodes; j++) {
        self->homes[j] = single_nodes ? self->communities[j] : j;
        self->strengths[j] = self->totals[j] = 0;
    }
    self->between.count = 0;
    for (size_t e = 0; e < network.count; e++) {
        const size_t from = single_nodes ? network.from[e] : self->communities[network.from[e]];
        const size_t to = single_nodes ? network.to[e] : self->communities[network.to[e]];
        self->strengths[from] += fabs(network.weights[e]);
        self->strengths[to] += fabs(network.weights[e]);
        if (from != to)
            npn_links_add(&self->between, from, to, network.weights[e]);
    }
    for (size_t unit = 0; unit < network.nodes; unit++)
        self->totals[self->homes[unit]] += self->strengths[unit];
    npn_adjacency_fill(self->graph, self->between);
}

/* m times the rise in Q if a unit that is in no community joins this one. */
static double gain(const louvain *self, size_t unit, size_t community)
{
    return self->ties[community] - self->strengths[unit] * self->totals[community] / self->total;
}

static bool move_unit(louvain *self, size_t unit)
{
    const npn_arc *first = self->graph.arcs + self->graph.starts[unit];
    const npn_arc *end = self->graph.arcs + self->graph.starts[unit + 1];
    const size_t home = self->homes[unit];
    size_t best = home;

    if (first == end)
        return false;
    self->totals[home] -= self->strengths[unit];
    for (const npn_arc *arc = first; arc < end; arc++)
        self->ties[self->homes[arc->node]] += arc->size;
    double most = gain(self, unit, home) + least_gain * self->strengths[unit];
    for (const npn_arc *arc = first; arc < end; arc++) {
        const size_t community = self->homes[arc->node];
        if (gain(self, unit, community) > most) {
            most = gain(self, unit, community);
            best = community;
        }
    }
    for (const npn_arc *arc = first; arc < end; arc++)
        self->ties[self->homes[arc->node]] = 0;
    self->totals[best] += self->strengths[unit];
    self->homes[unit] = best;
    return best != home;
}

/* Moves units until none gains, and tells whether any did. */
static bool improve(louvain *self, bool single_nodes)
{
    const size_t nodes = self->network.nodes;
    bool improved = false;

    form_units(self, single_nodes);
    for (bool moved = true; moved; improved |= moved) {
        moved = false;
        for (size_t i = 0; i < nodes; i++)
            moved |= move_unit(self, self->order[i]);
    }
    for (size_t j = 0; j < nodes; j++)
        self->communities[j] = self->homes[single_nodes ? j : self->communities[j]];
    return improved;
}

/* The units must be the communities. */
static double modularity_of(const louvain *self)
{
    double modularity = 1;

    for (size_t e = 0; e < self->between.count; e++)
        modularity -= 2 * fabs(self->between.weights[e]) / self->total;
    for (size_t c = 0; c < self->network.nodes; c++)
        modularity -= (self->strengths[c] / self->total) * (self->strengths[c] / self->total);
    return modularity;
}

npn_status npn_links_communities(npn_links network, npn_rng *rng, size_t *communities,
                                 double *modularity)
{
    const size_t nodes = network.nodes;
    const gsl_rng shuffler = npn_rng_for_gsl(rng);
    npn_arena arena = {0};
    louvain self = {.network = network,
                    .communities = communities,
                    .between = npn_links_allocate(&arena, nodes, network.count),
                    .graph = npn_adjacency_allocate(&arena, nodes, network.count),
                    .order = NPN_NEW(&arena, size_t, nodes),
                    .homes = NPN_NEW(&arena, size_t, nodes),
                    .strengths = NPN_NEW(&arena, double, nodes),
                    .totals = NPN_NEW(&arena, double, nodes),
                    .ties = NPN_NEW(&arena, double, nodes)};
    if (arena.failed)
        return npn_arena_abandon(&arena);

    for (size_t e = 0; e < network.count; e++)
        self.total += 2 * fabs(network.weights[e]);
    for (size_t j = 0; j < nodes; j++)
        communities[j] = self.order[j] = j;
    gsl_ran_shuffle(&shuffler, self.order, nodes, sizeof *self.order);
    do
        improve(&self, true);
    while (improve(&self, false));
    *modularity = self.total > 0 ? modularity_of(&self) : 0;
    npn_arena_free(&arena);
    return NPN_OK;
}
