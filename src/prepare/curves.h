/* Where covariates, groups or subjects set the rows apart, a column's own distribution is a
 * mixture, and its normal scores suggest the wrong pre-map and too large a J. */
#ifndef NPN_PREPARE_CURVES_H
#define NPN_PREPARE_CURVES_H

#include "prepare/plan.h"

/* Models each smooth column anew, given its known means. `table` has the model's rows, column after
 * column. */
npn_status npn_refit_curves(npn_plan *plan, const double *table, npn_watch *watch);

#endif
