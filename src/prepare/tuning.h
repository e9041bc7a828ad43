#ifndef NPN_PREPARE_TUNING_H
#define NPN_PREPARE_TUNING_H

#include "prepare/plan.h"

/* The sweeps that the pilot needs to bring the groups' scales in line, for a `table` of the model's
 * rows, column after column. That is `usual`, unless some group has a rare answer. */
size_t npn_tuning_sweeps(const npn_plan *plan, const double *table, size_t usual);

#endif
