/* From what is known of the rows to the design of each group's mean model. */
#ifndef NPN_PREPARE_DESIGNS_H
#define NPN_PREPARE_DESIGNS_H

#include "prepare/plan.h"

/* Makes the plan's designs, with no factors and no depth, and finds the columns that a group does
 * not show. `table` has the model's rows, column after column. */
npn_status npn_plan_design(npn_plan *plan, const npn_data *data, const double *table);

/* Gives every design a depth for each composition, whose loadings are the slopes of the starting
 * latent values on the logarithms of the table's. */
npn_status npn_plan_depths(npn_plan *plan, const double *table);

#endif
