/** @file
 *  How central each node is in a network of partial correlations.
 *
 *  An edge's length is 1 / |its partial correlation|, as in qgraph, and the distance between two
 *  nodes is the length of the shortest path.
 */
#ifndef NPN_CENTRALITY_H
#define NPN_CENTRALITY_H

#include <npn/result.h>

/** A figure for each node. */
typedef enum npn_centrality {
    /** The sum of its absolute partial correlations. */
    NPN_CENTRALITY_STRENGTH = 0,
    /** Their sum with signs. */
    NPN_CENTRALITY_EXPECTED_INFLUENCE = 1,
    /** The mean over the other nodes of 1 / distance, with 0 for one that no path reaches. This is
     *  the harmonic form, which keeps its meaning in a graph of several parts. */
    NPN_CENTRALITY_CLOSENESS = 2,
    /** The number of pairs of other nodes whose shortest path goes through it. Paths of equal
     *  length share their pair. */
    NPN_CENTRALITY_BETWEENNESS = 3,
    /** The share of its latent variance that the other nodes explain, 1 − 1 / (Ω_jj Σ_jj), which
     *  is also called predictability. Under a mean model it is a share of what that leaves. */
    NPN_CENTRALITY_EXPLAINED_VARIANCE = 4
} npn_centrality;

/** Writes each node's centrality in one network. `partials` is the symmetric matrix of its partial
 *  correlations, with 0 where there is no edge and a diagonal that is finite but not used. The
 *  explained variance is NaN if no covariance matrix has those partial correlations. */
NPN_API npn_status npn_graph_centrality(const double *partials, size_t nodes,
                                        npn_centrality centrality, double *values, size_t length);

/** Writes the posterior mean and interval of each node's centrality, which is computed in each
 *  stored draw. Any output may be NULL. The strengths are those of npn_result_strengths().
 *
 *  Closeness and betweenness cost p searches of the graph for each draw, and the explained variance
 *  O(p³). Where all the draws would take more than a small part of the fit's own work, these use
 *  evenly spaced ones, and never fewer than 40; with thousands of columns that takes minutes. */
NPN_API npn_status npn_result_centrality(const npn_result *result, npn_centrality centrality,
                                         double level, double *mean, double *lower, double *upper,
                                         size_t length);

#endif
