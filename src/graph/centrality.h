/* The centralities of a network of partial correlations, in which each pair is at most once. */
#ifndef NPN_GRAPH_CENTRALITY_H
#define NPN_GRAPH_CENTRALITY_H

#include <npn/centrality.h>

#include "graph/links.h"

/* Writes a value for each node. */
npn_status npn_links_centrality(npn_links network, npn_centrality centrality, double *values);

/* Writes each node's strength or expected influence over its edges to other sets than its own. A
 * node whose set is NPN_NO_INDEX gets NaN, and its edges count for no other. */
void npn_links_bridges(npn_links network, npn_centrality centrality, const size_t *node_sets,
                       double *values);

/* Roughly the nanoseconds that a centrality takes for `edges` edges; 0 for a mere sum. */
double npn_centrality_cost(npn_centrality centrality, size_t nodes, size_t edges);

#endif
