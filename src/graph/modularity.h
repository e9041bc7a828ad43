/* Communities of one network, by the absolute values of its weights. A negative edge ties its ends
 * as a positive one does, so reversing a column's scale changes nothing.
 *
 * With m the sum of all weights, m_c that within community c and d_c the strengths of its nodes,
 * the modularity is Q = Σ_c m_c / m − (d_c / 2m)² (Newman and Girvan, 2004). */
#ifndef NPN_GRAPH_MODULARITY_H
#define NPN_GRAPH_MODULARITY_H

#include "core/rng.h"
#include "graph/links.h"

/* Seeks the partition of highest modularity, and gives its Q, which is 0 without edges. Each node's
 * community is written as a number below that of the nodes. One without edges stays alone. */
npn_status npn_links_communities(npn_links network, npn_rng *rng, size_t *communities,
                                 double *modularity);

/* Makes a random network of `network`, with the same degrees and the same set of weights. */
npn_status npn_links_rewire(npn_links network, npn_rng *rng);

#endif
