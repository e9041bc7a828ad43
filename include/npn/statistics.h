/** @file
 *  The posterior of any figures of a network. They are computed in each stored draw, and then
 *  summarised, compared or ranked. All belong to the group whose view is passed.
 */
#ifndef NPN_STATISTICS_H
#define NPN_STATISTICS_H

#include <npn/centrality.h>
#include <npn/edges.h>

/** Some statistics, with the value of each in the stored draws. It does not refer to its result. */
typedef struct npn_statistics npn_statistics;

/** Writes the `values` of the statistics in one draw, whose network has `edges` edges with these
 *  ends and weights. The values start as 0, and one that is set to NaN is passed over. Anything but
 *  ::NPN_OK stops the work, and is returned to the caller; npn_error_set() gives it a message.
 *
 *  In the temporal network `from[e]` is l · p + k for column k at lag l + 1. In the others it is
 *  above `to[e]`. */
typedef npn_status npn_statistic_function(void *user, size_t edges, const size_t *from,
                                          const size_t *to, const double *weights, double *values);

/** Computes `count` ≥ 1 statistics of the caller's own, by calling `function` on this thread for
 *  each stored draw. A network that the result lacks fails with ::NPN_ERROR_STATE, and so do the
 *  differences, which have no draws of their own. */
NPN_API npn_status npn_statistics_create(const npn_result *result, npn_network network,
                                         npn_statistic_function *function, void *user, size_t count,
                                         npn_statistics **statistics);

/** Computes each node's centrality, in the draws that npn_result_centrality() uses. */
NPN_API npn_status npn_statistics_create_centralities(const npn_result *result,
                                                      npn_centrality centrality,
                                                      npn_statistics **statistics);

/** Computes each node's bridge strength or bridge expected influence: that `centrality` over its
 *  edges to other sets than its own. `node_sets` has a number for each of the `count` = p nodes.
 *  One with ::NPN_NO_INDEX is in no set: its figure is NaN, and its edges count for no other. */
NPN_API npn_status npn_statistics_create_bridges(const npn_result *result,
                                                 npn_centrality centrality, const size_t *node_sets,
                                                 size_t count, npn_statistics **statistics);

/** Computes the absolute partial correlations of `count` ≥ 1 pairs of columns. */
NPN_API npn_status npn_statistics_create_edge_strengths(const npn_result *result,
                                                        const size_t *from, const size_t *to,
                                                        size_t count, npn_statistics **statistics);

/** Computes the rank of each of the `statistics` among them all, in each draw. The largest has rank
 *  1, and equal ones share the mean of their ranks. */
NPN_API npn_status npn_statistics_create_ranks(const npn_statistics *statistics,
                                               npn_statistics **ranks);

/** Frees statistics. */
NPN_API void npn_statistics_destroy(npn_statistics *statistics);

/** Writes the mean and the equal-tailed interval of each statistic. Any output may be NULL. */
NPN_API npn_status npn_statistics_summarise(const npn_statistics *statistics, double level,
                                            double *mean, double *lower, double *upper,
                                            size_t length);

/** Gives the mean and the interval of the `first` statistic less the `second`, and the
 *  `probability` that the first is larger, in which a tie counts a half. Any output may be NULL. */
NPN_API npn_status npn_statistics_contrast(const npn_statistics *statistics, size_t first,
                                           size_t second, double level, double *mean, double *lower,
                                           double *upper, double *probability);

#endif
