/** @file
 *  What a fit of several groups says of how their networks differ. Single pairs are listed by
 *  npn_edges_create() with ::NPN_NETWORK_DIFFERENCES.
 *
 *  Each call gives the same on a result and on the view of any of its groups, and fails with
 *  ::NPN_ERROR_STATE on a result without groups.
 */
#ifndef NPN_COMPARISON_H
#define NPN_COMPARISON_H

#include <npn/result.h>

/** Gives the probability that the networks differ at any pair. Beforehand it is ½. */
NPN_API npn_status npn_result_difference_probability(const npn_result *result, double *probability);

/** Writes, for each group, the probability that it departs from the others at the pair of columns
 *  `from` and `to`: that it is not among the largest set of groups that agree there. Where no set
 *  is largest, as whenever two groups differ, all depart. */
NPN_API npn_status npn_result_differing_groups(const npn_result *result, size_t from, size_t to,
                                               double *probabilities, size_t length);

/** Writes each node's strength in the `second` group less that in the `first`: the `mean`, and the
 *  ends of an equal-tailed interval at a `level` in (0, 1). A strength is the sum of a node's
 *  absolute partial correlations, here over the pairs that both groups have: not those of a column
 *  that is constant or empty in either. Each output holds p values, or is NULL. */
NPN_API npn_status npn_result_strength_differences(const npn_result *result, size_t first,
                                                   size_t second, double level, double *mean,
                                                   double *lower, double *upper, size_t length);

/** The same for the overall strength, the sum of the absolute partial correlations of all pairs. */
NPN_API npn_status npn_result_overall_strength_difference(const npn_result *result, size_t first,
                                                          size_t second, double level, double *mean,
                                                          double *lower, double *upper);

#endif
