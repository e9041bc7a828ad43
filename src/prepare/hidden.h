/* The number of hidden factors, and the loadings that every chain starts from. */
#ifndef NPN_PREPARE_HIDDEN_H
#define NPN_PREPARE_HIDDEN_H

#include "prepare/plan.h"

/* Fills in the factors of a plan that has its curves and its depth. `table` has the model's rows,
 * column after column. */
npn_status npn_plan_hidden(npn_plan *plan, const double *table, npn_watch *watch);

#endif
