/* A short chain that settles what a plain fit reads off each column alone.
 *
 * With terms, a column's own distribution is a mixture, and its variance is not the residual's. So
 * the pre-maps, J, the depth's loadings, the room for factors and the prior's scales are all chosen
 * given the rest of the model. The pilot draws from a stream of its own, so that every chain of a
 * run finds the same, wherever it is run. */
#ifndef NPN_PREPARE_PILOT_H
#define NPN_PREPARE_PILOT_H

#include "chain/samplers.h"

/* The units of work that the pilot counts, if it needs no more room. */
size_t npn_pilot_length(const npn_sizes *sizes);

/* Replaces the transforms of a plan that has its designs, and fills in the rest of its terms.
 * `table` has the model's rows, column after column. */
npn_status npn_run_pilot(npn_plan *plan, const double *table, npn_watch *watch);

/* Moves new samplers to where the pilot ended. */
npn_status npn_start_after_pilot(npn_samplers *samplers, npn_rng *rng, npn_watch *watch);

#endif
