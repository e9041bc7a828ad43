/** @file
 *  Analyses that fit again, with a result's own options: its table under another prior, or
 *  synthetic tables of another size.
 *
 *  Their `work` may be NULL. It gives each fit its threads, its callback, and its limits on memory
 *  and time. A result of release 1.0.0 that does not know its options fails with ::NPN_ERROR_STATE.
 */
#ifndef NPN_REFITS_H
#define NPN_REFITS_H

#include <npn/data.h>
#include <npn/edges.h>

/** Another prior. What is changed is then fixed, since a fit that learned it would undo the change.
 */
typedef enum npn_prior_change {
    NPN_PRIOR_NARROWER = 0, /**< The slab has about half the width that it had in the fit. */
    NPN_PRIOR_WIDER = 1,    /**< It has twice that. */
    NPN_PRIOR_SPARSER = 2,  /**< The prior odds of an edge are a third of those in the fit. */
    NPN_PRIOR_DENSER = 3    /**< They are three times those. */
} npn_prior_change;

/** Fits `data` again under another prior. Any table but the one that was fitted fails with
 *  ::NPN_ERROR_MISMATCH. */
NPN_API npn_status npn_result_refit(const npn_result *result, const npn_data *data,
                                    npn_prior_change change, const npn_options *work,
                                    npn_result **refit);

/** How well a study recovers the main network, over all its groups. */
typedef enum npn_recovery {
    NPN_RECOVERY_SENSITIVITY = 0, /**< The share of the true edges that it selects, each counted by
                                     its probability in the result. */
    NPN_RECOVERY_FALSE_SHARE = 1, /**< The share of its edges that are false; 0 if it has none. */
    NPN_RECOVERY_STRENGTH_CORRELATION = 2, /**< Of the nodes' estimated and true strengths. */
    NPN_RECOVERY_STRENGTH_RMSE = 3,        /**< The root-mean-square error of those strengths. */
    NPN_RECOVERY_CONVERGED = 4             /**< 1 if its chains converged, and otherwise 0. */
} npn_recovery;

/** Simulates and fits `replicates` ≥ 2 studies of `rows` rows, and writes the `mean` of each
 *  ::npn_recovery, in that order, with its standard `error`. The seed is that of `work`.
 *
 *  The truth is the selected graph, as in npn_result_synthesise_selected(), and each study selects
 *  its edges by the same `rule` and `bound`. Covariates are held at their means. A selected graph
 *  without edges fails with ::NPN_ERROR_STATE. */
NPN_API npn_status npn_result_recovery(const npn_result *result, npn_rule rule, double bound,
                                       size_t rows, size_t replicates, const npn_options *work,
                                       double *mean, double *error, size_t length);

#endif
