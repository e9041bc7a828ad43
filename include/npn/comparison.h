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

/** Gives the probability that the networks differ, at some pair or by a common factor. Beforehand
 * it is ½. */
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

/** 1 if the groups have common factors and any lags were compared, and 0 without groups and in a
 *  result of release 1.1.0. The calls below then fail with ::NPN_ERROR_STATE. */
NPN_API int npn_result_has_strength_factors(const npn_result *result);

/** Gives the factor by which all partial correlations of a `group` exceed the first group's, apart
 *  from the pairs that differ: its `mean` and interval, and the `probability` that it is not
 * exactly
 *  1. Any output may be NULL. */
NPN_API npn_status npn_result_strength_factor(const npn_result *result, size_t group, double level,
                                              double *mean, double *lower, double *upper,
                                              double *probability);

/** Writes a group's mean lags, laid out as by npn_result_subject_lags(). They are standardised by
 *  deviations that are pooled over the groups, so that equal lags have equal values. */
NPN_API npn_status npn_result_comparable_lags(const npn_result *result, size_t group,
                                              double *values, size_t length);

/** Writes, in that layout and on that scale, each lag's `probability` of differing among the
 *  groups, and the `mean` and interval of the later group's less the earlier's, for the two that
 * are furthest apart. Any output may be NULL. */
NPN_API npn_status npn_result_lag_differences(const npn_result *result, double level,
                                              double *probability, double *mean, double *lower,
                                              double *upper, size_t length);

#endif
