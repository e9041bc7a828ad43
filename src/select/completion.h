/* Dempster's covariance selection. Of the matrices W that agree with a correlation matrix on the
 * diagonal and on a graph's edges, the one of largest determinant has an inverse that is zero off
 * the graph: the maximum likelihood estimate. It exists just when some such W is positive definite.
 */
#ifndef NPN_SELECT_COMPLETION_H
#define NPN_SELECT_COMPLETION_H

#include <npn/graph.h>

#include "core/watch.h"

/* Replaces the correlation `matrix` by that inverse. Fails with NPN_ERROR_NO_ESTIMATE if no W has
 * all of its eigenvalues clear of rounding error. */
npn_status npn_select_covariance(double *matrix, const npn_graph *graph, npn_watch *watch);

#endif
