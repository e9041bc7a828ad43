/* The selected graph of a result's main network. */
#ifndef NPN_ANALYSIS_SELECTED_H
#define NPN_ANALYSIS_SELECTED_H

#include <npn/edges.h>

#include "graph/links.h"

/* Lists the pairs that meet a rule, with their mean partial correlations, in `arena`. */
npn_status npn_selected_links(const npn_result *result, npn_rule rule, double bound,
                              npn_arena *arena, npn_links *links);

#endif
