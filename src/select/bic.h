/* The graph-constrained estimate, for a caller that may be asked to stop. */
#ifndef NPN_SELECT_BIC_H
#define NPN_SELECT_BIC_H

#include <npn/bic.h>

#include "core/watch.h"

/* npn_bic_create(), polling the watch. */
npn_status npn_bic_fit(const double *scatter, size_t p, size_t n, const npn_graph *graph,
                       npn_watch *watch, npn_bic **bic);

#endif
