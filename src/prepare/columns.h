/* Modelling each column of a table of rows: alone, and then, if there are terms, given those. */
#ifndef NPN_PREPARE_COLUMNS_H
#define NPN_PREPARE_COLUMNS_H

#include "prepare/plan.h"

/* Fills in the plan's transforms and terms, and the curves and empty cells of its schema. */
npn_status npn_plan_columns(npn_plan *plan, const npn_data *data, npn_watch *watch);

#endif
