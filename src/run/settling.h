/* Whether a graph has settled, although some of its pairs are still beyond the tolerance.
 *
 * It has if another seed would keep nineteen of its edges in twenty, and if the share of false
 * edges that it states is within a percentage point of what other chains would find in it. The
 * second can fail because a list favours the pairs whose Monte Carlo errors happened to be upward.
 */
#ifndef NPN_RUN_SETTLING_H
#define NPN_RUN_SETTLING_H

#include "posterior/contents.h"

/* Both are shares of a graph's edges. A plain value. */
typedef struct npn_unrest {
    double lost;     /* what another seed would not keep */
    double flattery; /* what is false beyond the stated share */
} npn_unrest;

/* Gives the worst of any network. There must be two chains or more, with equally many draws. */
npn_status npn_measure_unrest(const npn_chain_set *set, const npn_schema *schema,
                              npn_unrest *unrest);

/* The factor by which the chains must grow before the graph has settled; at most 1 if it has. */
double npn_growth_to_settle(npn_unrest unrest);

#endif
