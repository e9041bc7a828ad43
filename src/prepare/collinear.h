#ifndef NPN_PREPARE_COLLINEAR_H
#define NPN_PREPARE_COLLINEAR_H

#include "prepare/plan.h"

/* If the columns of a `table`, which lie one after another, are nearly collinear, models those that
 * are anew, so that their curves' own errors are not taken for dependence, and marks them. */
npn_status npn_refine_collinear(npn_plan *plan, const double *table, npn_watch *watch);

#endif
