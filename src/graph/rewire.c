/* Two edges exchange an end each, again and again, which keeps every node's degree (Maslov and
 * Sneppen, 2002). */
#include "graph/modularity.h"

#include <npn/graph.h>

#include <gsl/gsl_randist.h>

enum {
    TRIES_AN_EDGE = 4 /* each try takes two, so few edges are never moved */
};

static void try_exchange(npn_links network, npn_graph *joined, npn_rng *rng)
{
    const size_t e = npn_draw_index(rng, network.count);
    const size_t other = npn_draw_index(rng, 2 * network.count), f = other / 2;
    size_t *given = other % 2 == 0 ? &network.to[f] : &network.from[f];
    const size_t a = network.from[e], b = network.to[e];
    const size_t c = other % 2 == 0 ? network.from[f] : network.to[f], d = *given;

    if (a == d || c == b || npn_graph_has_edge(joined, a, d) || npn_graph_has_edge(joined, c, b))
        return;
    (void)npn_graph_set_edge(joined, a, b, 0);
    (void)npn_graph_set_edge(joined, c, d, 0);
    (void)npn_graph_set_edge(joined, a, d, 1);
    (void)npn_graph_set_edge(joined, c, b, 1);
    network.to[e] = d;
    *given = b;
}

npn_status npn_links_rewire(npn_links network, npn_rng *rng)
{
    const gsl_rng shuffler = npn_rng_for_gsl(rng);
    npn_graph *joined = NULL;

    if (network.count == 0)
        return NPN_OK;
    NPN_TRY(npn_graph_create(network.nodes, &joined));
    for (size_t e = 0; e < network.count; e++)
        (void)npn_graph_set_edge(joined, network.from[e], network.to[e], 1);
    for (size_t tries = 0; tries < TRIES_AN_EDGE * network.count; tries++)
        try_exchange(network, joined, rng);
    npn_graph_destroy(joined);

    /* In a dense network few ends can move, and the communities lie in the weights. */
    gsl_ran_shuffle(&shuffler, network.weights, network.count, sizeof *network.weights);
    return NPN_OK;
}
