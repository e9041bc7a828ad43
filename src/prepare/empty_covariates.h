/* The prior of the covariates' empty cells, which the chains draw. */
#ifndef NPN_PREPARE_EMPTY_COVARIATES_H
#define NPN_PREPARE_EMPTY_COVARIATES_H

#include "prepare/plan.h"

/* Gives the plan's designs their empty cells. */
npn_status npn_plan_empty_covariates(npn_plan *plan, const npn_data *data);

#endif
