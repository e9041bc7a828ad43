/** @file
 *  The sampler of several groups' precision matrices, which share their entries where they agree.
 *
 *  At each pair the groups fall into blocks. The groups of a block have the same scaled entry
 *  ω_jk / √(s_j s_k), each with its own scales s, and groups outside every block have no edge. So a
 *  pair is absent, equal in all groups, or different. Beforehand the networks are as likely to be
 *  alike as not, and if they are not, an edge differs with a probability that is Beta(1, 4).
 *
 *  Each group keeps an ::npn_precision, which is given its S and shows its Ω and its edges'
 *  probabilities as it would alone; only its slab variances mean nothing. npn_groups_sweep() takes
 *  the place of their own sweeps.
 */
#ifndef NPN_GROUPS_H
#define NPN_GROUPS_H

#include <npn/data.h>
#include <npn/precision.h>

/** A chain's blocks of groups at each pair, and its π and b1. */
typedef struct npn_groups npn_groups;

/** Joins `count` different samplers of the same variables, from 2 to ::NPN_MAX_GROUPS, which must
 *  outlive it. Their spikes must be point masses, and they should have one prior. The slab, π and
 *  the priors of single edges are those of the first. There, an edge means an edge in any group,
 *  and one that is certain is in every group. */
NPN_API npn_status npn_groups_create(npn_precision *const *precisions, size_t count,
                                     npn_groups **groups);

/** Frees the handle, but not the samplers that it joined. */
NPN_API void npn_groups_destroy(npn_groups *groups);

/** Says that a `column` is constant or empty in a `group`. It then has no edges there, and the
 *  group has no say in its pairs. */
NPN_API npn_status npn_groups_exclude(npn_groups *groups, size_t group, size_t column);

/** Does npn_precision_set_pilot_scales() for each group, whatever its S says of excluded columns.
 */
NPN_API npn_status npn_groups_set_pilot_scales(npn_groups *groups);

/** Moves the chain near the mode for the groups' present S. */
NPN_API npn_status npn_groups_start(npn_groups *groups, npn_rng *rng);

/** A sweep for the warm-up. It also moves each group's scales, in ever smaller steps, until they
 *  are one multiple of its diagonal of Ω in all groups. Equal entries then mean equal partial
 *  correlations, whatever the groups' spreads. A hundred calls are usually enough. */
NPN_API npn_status npn_groups_tune(npn_groups *groups, npn_rng *rng);

/** Redraws the hyperparameters, and then each column of every Ω with its blocks. After
 *  ::NPN_ERROR_NUMERIC, the chain must be started anew. */
NPN_API npn_status npn_groups_sweep(npn_groups *groups, npn_rng *rng);

/** Writes each pair's conditional probability of differing, p × p, averaged over the sweeps since
 *  npn_groups_reset_probabilities(); NaN with none. */
NPN_API npn_status npn_groups_difference_probabilities(const npn_groups *groups, double *values,
                                                       size_t length);

/** The number of pairs that differ in the present draw; 0 for NULL. */
NPN_API size_t npn_groups_difference_count(const npn_groups *groups);

/** Begins that average anew, and that of each group's edges. */
NPN_API npn_status npn_groups_reset_probabilities(npn_groups *groups);

#endif
