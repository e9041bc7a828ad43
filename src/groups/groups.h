/* What other folders may ask of the groups' sampler, beyond its public calls. */
#ifndef NPN_GROUPS_GROUPS_H
#define NPN_GROUPS_GROUPS_H

#include <npn/groups.h>

#include "core/archive.h"
#include "core/watch.h"

/* A sweep that the watch may abandon part way. */
npn_status npn_groups_watched_sweep(npn_groups *self, npn_rng *rng, npn_watch *watch);

/* The share of the way that a scale goes after so many `steps`. It forgets the early draws, in
 * which latent tables are still finding their spread. */
static inline double npn_tuning_gain(size_t steps)
{
    return 3 / ((double)steps + 6);
}

/* What npn_groups_tune() does before its sweep. */
npn_status npn_groups_align_scales(npn_groups *self);

/* Before the start, gives each group but the first a factor on all its edges. Without, each is 1.
 */
void npn_groups_allow_factors(npn_groups *self);
double npn_groups_factor(const npn_groups *self, size_t group);

/* Whether the networks differ in the present draw, at a pair or by a factor. */
bool npn_groups_differ(const npn_groups *self);

/* The share of the edges that differ in the present draw. */
double npn_groups_difference_share(const npn_groups *self);

/* Writes what the pairs (j, k) with k < j have summed since the last reset: the probability of
 * differing; what that would be if the data fitted a difference only as well as they fit the better
 * of no edge and an equal one, so that their ratio is a Bayes factor; and pair after pair, each
 * group's probability of departing from the others. */
void npn_groups_summed_row(const npn_groups *self, size_t j, double *probability, double *reference,
                           double *departures);

/* All that the next sweep depends on, with the state and the scales of each group's sampler. The
 * exclusions must have been made. */
void npn_groups_describe(npn_archive *archive, npn_groups *self);

/* The memory that the handle will touch, beside that of the samplers that it joins. */
double npn_groups_bytes(size_t p, size_t count);

#endif
