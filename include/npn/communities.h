/** @file
 *  The communities of the main network, and how sure they are.
 *
 *  Communities are sought by the Louvain method, on the absolute partial correlations: once in the
 *  selected graph, and again in stored draws. Any sparse network can be cut into modules, so each
 *  draw is also rewired at random, with the same degrees and weights. A draw *has communities* if
 *  its modularity is above that of 99% of those rewirings.
 */
#ifndef NPN_COMMUNITIES_H
#define NPN_COMMUNITIES_H

#include <npn/edges.h>

/** The communities of one group's network. It does not refer to its result. */
typedef struct npn_communities npn_communities;

/** Finds them. The selected graph has the pairs that npn_edges_create() lists for this `rule` and
 *  `bound`. The result's seed fixes the outcome. */
NPN_API npn_status npn_communities_create(const npn_result *result, npn_rule rule, double bound,
                                          npn_communities **communities);

/** Frees communities. */
NPN_API void npn_communities_destroy(npn_communities *communities);

/** Writes each node's community in the selected graph, numbered from 0 in the order of their first
 *  nodes. A node without edges is alone in its own.
 *
 *  `probabilities` receives how sure each is: the probability that the network has communities, and
 *  that another node of this one, taken at random, is in the same; for a node that is alone, that
 *  it is alone. Either output may be NULL. */
NPN_API npn_status npn_communities_of_nodes(const npn_communities *communities, size_t *numbers,
                                            double *probabilities, size_t length);

/** Writes the p × p shares of the draws in which two nodes are in one community. */
NPN_API npn_status npn_communities_co_membership(const npn_communities *communities, double *shares,
                                                 size_t length);

/** Gives the `modularity` of the communities in the selected graph, and the `probability` that the
 *  network has communities. Either output may be NULL. */
NPN_API npn_status npn_communities_modularity(const npn_communities *communities,
                                              double *modularity, double *probability);

#endif
